"""Reads a plan's members, accounts for every row of the file, and lists every fault at once."""

import re
from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from nenkin.arrays import Floats, Ints
from nenkin.cells import Block, shown, tidy, to_number
from nenkin.errors import InputError, InputErrors
from nenkin.files.members.checks import AMOUNTS, CheckedBatch, MemberNeeds
from nenkin.files.members.headings import FACTS, MONEY, Headings
from nenkin.files.members.sources import Batch, MemberSource, OpenedMembers, open_members
from nenkin.files.members.values import DIED, LEFT, distinct, is_empty
from nenkin.obligation.members import DEFERRED, Members
from nenkin.text import Text, listed

MOST_FAULTS = 10_000
_BEARS_ON_BENEFITS = re.compile(
    r"保証|確定|有期|終身|年金の?種[類別]|(?:休職|除算|控除)(?:期間|[年月]数)|(?:加入|資格取得|起算)(?:年月|日)|guarantee"
)
_HEADCOUNT = re.compile(r"(\d[\d,]*) ?(?:名|人|件|members)")


@dataclass(frozen=True)
class ControlTotal:
    """A total that the file states, beside that of the rows that were read."""

    sheet: str
    heading: Text | str
    stated: float
    read: float

    @property
    def agrees(self) -> bool:
        return abs(self.stated - self.read) <= 0.5 + 1e-12 * self.read


@dataclass(frozen=True, eq=False)
class MemberFile:
    members: Members
    ids: Any
    """Text, as typed."""
    groups: Any
    dates: dict[str, Floats]
    """Of `birth` and `hired`, as `date.toordinal` counts days."""
    died: set[str]
    """The ids of those whom the file shows as dead."""
    rows: Counter[str]
    """How many rows are not valued, by kind: `left`, `title`, or an `OtherRow`."""
    control_totals: list[ControlTotal]
    origin: Text
    notices: list[Text]
    doubts: list[Text]
    """What may be right, and would change the result if it is not."""
    unit: int
    """The yen that 1 stands for."""


def id_key(name: str) -> str:
    """What is left of an id that has been through Excel, or been typed in full-width letters."""
    return (name.lower() if name.isascii() else tidy(name)).lstrip("0")


def counted(label: Text, ids: Any) -> Text:
    words = Text("{label}: {count:,}, such as {ids}.", "{label}: {count:,}名（{ids} など）。")
    return words.format(label=label, count=len(ids), ids=listed(ids[:5]))


def read_members(source: MemberSource, needs: MemberNeeds) -> MemberFile:
    try:
        opened, reader = open_members(source), _MemberReader(needs)
        for batch in opened.batches:
            reader.add(batch)
        return reader.finished(opened)
    except InputError as error:
        if not isinstance(source, str):
            raise
        name = source if len(error.problems) == 1 else re.split(r"[\\/]", source)[-1]
        raise InputErrors(problem.at(name) for problem in error.problems) from None


@dataclass
class _SectionTotals:
    """Of the rows under one row of headings."""

    sheet: str
    headings: Headings
    people: int = 0
    read: defaultdict[str, float] = field(default_factory=lambda: defaultdict(float))
    stated: defaultdict[str, list[float]] = field(default_factory=lambda: defaultdict(list))


class _MemberReader:
    def __init__(self, needs: MemberNeeds) -> None:
        self._needs = needs
        self._known: dict[str, dict[object, float]] = {}
        self._sections: dict[Headings, _SectionTotals] = {}
        self._columns: defaultdict[str, list[Any]] = defaultdict(list)
        self._places: list[Block] = []
        """Where each batch's first id is."""
        self._rows: Counter[str] = Counter()
        self._notes: list[str] = []
        self._died: set[str] = set()
        self._doubts: defaultdict[Text, list[str]] = defaultdict(list)
        self._faults: list[tuple[tuple[int, int, int], InputError]] = []
        self._unlisted = 0
        self._missing: dict[tuple[str, str], InputError] = {}

    def add(self, batch: Batch) -> None:
        place = batch.place
        section = self._sections.setdefault(batch.headings, _SectionTotals(place.sheet, batch.headings))
        rows = CheckedBatch(batch, self._needs, self._known, section.read)
        self._places.append(Block((), place.sheet, place.top, place.left + batch.headings.columns.get("id", 0)))
        self._list_faults(rows)
        self._count(rows, section)
        facts = {fact: rows[fact] for fact in ("sex", "survivor_share", "birth", "hired", *AMOUNTS)}
        for name in ("status", "age", "service", "start", "guarantee_end", "end", "spouse_age", "ids", "groups"):
            facts[name] = getattr(rows, name)
        for fact in MONEY:
            facts[fact] = facts[fact] * (batch.headings.yen(fact) if fact in rows.read else 1)
        facts["pension"] *= 12 if batch.headings.pension_is_monthly else 1
        facts |= {"row": np.arange(len(batch)), "batch": np.full(len(batch), len(self._places) - 1)}
        valued = rows.is_person & ~(rows.status >= LEFT)
        for name, values in facts.items():
            self._columns[name].append(values[valued])

    def finished(self, opened: OpenedMembers) -> MemberFile:
        facts = {name: np.concatenate(self._columns.pop(name)) for name in list(self._columns)}
        if not facts or not (len(facts["ids"]) or self._faults):
            raise InputError(_NO_MEMBERS.en, _NO_MEMBERS.ja)
        ids, groups = facts.pop("ids"), facts.pop("groups")
        dates = {fact: facts.pop(fact) for fact in ("birth", "hired")}
        self._list_duplicates(ids, facts.pop("batch"), facts.pop("row"))
        problems = [*self._missing.values(), *(error for _, error in sorted(self._faults, key=lambda each: each[0]))]
        if self._unlisted:
            problems.append(
                InputError(f"and {self._unlisted:,} more faults", f"ほかに{self._unlisted:,}件の誤りがあります")
            )
        if problems:
            raise InputErrors(problems)
        headings = list(self._sections)
        units = {each.yen(fact) for each in headings for fact in MONEY if fact in each.columns}
        unit = min(units) if len(units) == 1 else 1
        for fact in MONEY:
            facts[fact] /= unit
        deferred = facts["status"] == DEFERRED
        notices = self._notices(opened, len(units) > 1, int((deferred & (facts["start"] < 0)).sum()))
        facts["start"] = np.where(deferred, np.maximum(facts["start"], 0), 0.0)
        members = Members(facts.pop("status").astype(np.int64), facts.pop("sex").astype(np.int64), **facts)
        self._rows["title"] = opened.title_rows + self._rows.pop("heading", 0)
        totals = [total for section in self._sections.values() for total in _control_totals(section)]
        doubts = [counted(label, who) for label, who in self._doubts.items() if who]
        if ignored := [name for each in headings for name in each.unused if _BEARS_ON_BENEFITS.search(tidy(name))]:
            doubts.append(_IGNORED.format(names=listed(dict.fromkeys(ignored))))
        return MemberFile(
            members, ids, groups, dates, self._died, self._rows, totals, opened.origin, notices, doubts, unit
        )

    def _list_faults(self, rows: CheckedBatch) -> None:
        batch = rows.batch
        for fact, wrong, cause in rows.faults():
            column = batch.headings.columns.get(fact)
            if column is None:
                if wrong.any():
                    text = _NO_COLUMN.format(fact=FACTS[fact].label, cell=batch.place.address(int(wrong.argmax())))
                    self._missing.setdefault((batch.place.sheet, fact), InputError(text.en, text.ja))
                continue
            for row in self._with_room(np.flatnonzero(wrong)):
                why, cell = cause or rows.read[fact].cause(row), batch.columns[column][row]
                if cause and not is_empty(cell):
                    why = Text("{cell} {why}", "{cell} は{why}").format(
                        cell=shown(cell).removesuffix(" 00:00:00"), why=why
                    )
                who = f", {shown(rows.ids[row])}" if rows.ids[row] else ""
                place = Text("{cell} ({label}{who})", "{cell}（{label}{who}）")
                place = place.format(cell=batch.place.address(row, column), label=rows.label(fact), who=who)
                self._faults.append(((len(self._places) - 1, row, column), InputError(why.en, why.ja).at(place)))

    def _list_duplicates(self, ids: Any, batches: Ints, rows: Ints) -> None:
        codes, _ = distinct([each if each.isascii() else tidy(each).upper() for each in ids])
        first = np.unique(codes, return_index=True)[1][codes]
        for member in self._with_room(np.flatnonzero((first != np.arange(len(ids))) & (ids != ""))):
            here, there = (self._places[batches[each]].address(int(rows[each])) for each in (member, first[member]))
            who = shown(ids[member])
            error = InputError(f"the id {who} is a duplicate of {there}", f"番号 {who} が {there} と重複しています")
            self._faults.append(((int(batches[member]), int(rows[member]), -1), error.at(here)))

    def _with_room(self, rows: Ints) -> list[int]:
        room = MOST_FAULTS - len(self._faults)
        self._unlisted += max(len(rows) - room, 0)
        return list(rows[:room].tolist())

    def _count(self, rows: CheckedBatch, section: _SectionTotals) -> None:
        place = rows.batch.place
        for label, doubtful in rows.doubts().items():
            self._doubts[label] += rows.ids[doubtful].tolist()
        section.people += int(rows.is_person.sum())
        self._rows.update(rows.others.values())
        self._rows["left"] += int((rows.status >= LEFT).sum())
        self._died.update(rows.ids[rows.status == DIED])
        self._notes += [place.address(row) for row, kind in rows.others.items() if kind == "note"]
        amounts: dict[str, Floats] = {fact: rows[fact] for fact in AMOUNTS if fact in rows.read}
        for fact, values in amounts.items():
            section.read[fact] += float(np.nansum(values[rows.is_person]))
        for row in (row for row, kind in rows.others.items() if kind == "total"):
            words = tidy(" ".join(cell for cell in rows.cells(row) if isinstance(cell, str)))
            if re.search("平均|average", words):
                continue
            for fact in (fact for fact, values in amounts.items() if not np.isnan(values[row])):
                section.stated[fact].append(float(amounts[fact][row]))
            if count := _HEADCOUNT.search(words):
                with suppress(InputError):
                    section.stated["id"].append(to_number(count[1]))

    def _notices(self, opened: OpenedMembers, mixed_units: bool, overdue: int) -> list[Text]:
        headings = list(self._sections)
        unused = list(dict.fromkeys(name for each in headings for name in each.unused))
        used = dict.fromkeys(
            FACTS[fact].label + f" = {each.words(fact)}"
            for each in headings
            for fact in each.columns
            if each.words(fact) not in (fact, FACTS[fact].label.ja)
        )
        notices = {
            _UNUSED.format(names=listed(unused[:40])): unused,
            _OTHER_SHEETS.format(names=listed(opened.other_sheets)): opened.other_sheets,
            _NOTES.format(cells=listed(self._notes[:20])): self._notes,
            _IMPLIED: any("status" not in each.columns for each in headings),
            _MIXED_UNITS: mixed_units,
            _MONTHLY: any(each.pension_is_monthly for each in headings),
            _USED.format(names=listed(used)): used,
            _BY_MONTH: any(each.by_month for each in headings),
            _OVERDUE.format(count=overdue): overdue,
        }
        return [notice for notice, applies in notices.items() if applies]


def _control_totals(section: _SectionTotals) -> list[ControlTotal]:
    """The last total row is the grand total, unless the total rows are subtotals that add up to what was read."""
    totals = []
    for fact, stated in section.stated.items():
        heading = Text("People", "人数") if fact == "id" else section.headings.words(fact)
        read = section.people if fact == "id" else section.read[fact]
        readings = [ControlTotal(section.sheet, heading, each, read) for each in (stated[-1], stated[0], sum(stated))]
        totals.append(next((each for each in readings if each.agrees), readings[0]))
    return totals


_NO_MEMBERS = Text(
    "has no members under a row of headings such as id, status, sex, birth, hired, salary and pension",
    "見出し行（社員番号、区分、性別、生年月日、入社年月日、給与、年金額など）とその下の加入者が見つかりません",
)
_NO_COLUMN = Text(
    'has no column headed "{fact}", which the member at {cell} needs',
    "「{fact}」の列がありません（{cell} の行の計算に必要です）",
)
_UNUSED = Text("Columns that were not used: {names}.", "使用しなかった列: {names}。")
_USED = Text("Headings were read as follows: {names}.", "見出しの読み替え: {names}。")
_IGNORED = Text(
    "Columns that may bear on benefits, and were not used: {names}.",
    "給付に関わる可能性があるのに使用しなかった列: {names}。",
)
_BY_MONTH = Text("A date given as a month is taken as its first day.", "年月だけの日付は、その月の1日としました。")
_OTHER_SHEETS = Text(
    "Sheets with no members' headings, which were not read: {names}.", "見出し行がないため読まなかったシート: {names}。"
)
_NOTES = Text("Rows taken for notes: {cells}.", "注記とみなした行: {cells}。")
_IMPLIED = Text(
    "With no column for status, a row with a pension and no pay is a pensioner, or deferred until the pension starts.",
    "区分の列がないため、年金額があり給与のない行を受給者（支給開始前は待期者）としました。",
)
_MIXED_UNITS = Text(
    "The columns of money differ in unit, so all were converted to yen.",
    "金額の単位が列ごとに異なるため、円に換算しました。",
)
_MONTHLY = Text("Pensions are headed as monthly, and were multiplied by 12.", "年金額は月額のため、12倍しました。")
_OVERDUE = Text(
    "Deferred members whose pension should have started, valued as starting now with no arrears: {count}.",
    "支給開始時期を過ぎた待期者{count}名は、過去分を含めず、直ちに支給が始まるものとしました。",
)
