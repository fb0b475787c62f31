"""One batch of rows: which of them are members, and what is wrong with those that are."""

import datetime as dt
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from nenkin.arrays import Bools, Floats
from nenkin.cells import tidy
from nenkin.files.members.headings import FACTS, MONEY, headings_of
from nenkin.files.members.sources import Batch
from nenkin.files.members.values import (
    DIED,
    LEFT,
    READERS,
    as_words,
    day_or_month,
    distinct,
    is_empty,
    money,
    read_column,
)
from nenkin.obligation.dates import years_since
from nenkin.obligation.members import ACTIVE, DEFERRED, OLDEST, PENSIONER
from nenkin.text import Text

OtherRow = Literal["blank", "total", "note", "heading"]
YOUNGEST_HIRE = 15
AMOUNTS = (*MONEY, "points", "yearly_points")

_TOTAL = re.compile(
    r"(?:.*[合小総累]計|計|.* 計|.*[部課者員性]計|(?:grand |sub ?)?totals?|sum|平均|average|件数|人数)\b.*"
)
_NOTE = re.compile(r"[※注*#(<【■●・]|以上|以下余白|備考|出力|作成|notes?\b|source\b|page\b|.*(?:[:。]|ページ|頁)")
_SECTION = re.compile(r"\D+(?:[部課室店所場社者]|部門)")
_EPOCH = dt.date(1970, 1, 1).toordinal()
_BLANK = Text("is blank", "空欄です")
_SPLIT = Text(
    "seems to be cut at a comma, as the row has more cells than headings; put the amount in quotation marks",
    "桁区切りのカンマで分かれているようです（見出しよりセルが多い行です）。金額を引用符で囲んでください",
)
_STILL_OWED = Text(
    "is owed nothing, but the row has a pension; write deferred or pensioner, or lapsed if it has ended",
    "評価対象外の区分ですが、年金額があります。待期か受給に（支給が終わっていれば失権に）してください",
)
_INSTALMENT = Text(
    "is headed as one instalment; give the column as pensions a year or a month",
    "1回分の支給額のようです。この列は年額か月額にしてください",
)
_PAID_TOO = Text("Valued as active, and their pensions left out", "年金額がある在職者（年金額は評価していません）")
_LEAVING = Text("Leaving on the valuation date, and valued as staying", "計算基準日に退職する人（在職者として評価）")
_GUARANTEED = Text(
    "Dead, with a guarantee still to run that is not valued",
    "保証期間が残っている死亡者（残りの給付は評価していません）",
)
_PENSION_FACTS = ("pension_from", "guaranteed_until", "pension_until", "survivor_share", "spouse_birth")
_TERMS = {"guarantee_years": "guaranteed_until", "pension_years": "pension_until"}


@dataclass(frozen=True)
class MemberNeeds:
    """What the plan's rules ask of a file."""

    valuation_date: dt.date
    of_actives: tuple[str, ...] = ("salary",)
    start_age: int | None = None
    """For a deferred member whose `pension_from` is blank."""
    fixed_term: tuple[int, ...] = ()
    """The statuses whose pensions are certain, with an end that only the file can give."""


class CheckedBatch:
    def __init__(
        self, batch: Batch, needs: MemberNeeds, known: dict[str, dict[object, float]], earlier: Mapping[str, float]
    ) -> None:
        """`known` has the cells that have been read already, and `earlier` the sums of the rows above this batch."""
        self.batch, self.needs, self._earlier = batch, needs, earlier
        columns = batch.headings.columns
        readers = READERS | {fact: money(batch.headings.yen(fact)) for fact in MONEY if fact in columns}
        readers |= dict.fromkeys(batch.headings.by_month, day_or_month)
        self.read = {
            # Amounts seldom repeat, so they are not kept.
            fact: read_column(batch.columns[columns[fact]], read, {} if fact in MONEY else known.setdefault(fact, {}))
            for fact, read in readers.items()
            if fact in columns
        }
        self.ids, self.groups = self._words("id"), self._words("group")
        self.others: dict[int, OtherRow] = {
            row: kind for row in np.flatnonzero(np.isnan(self["birth"])).tolist() if (kind := self._kind_of(row))
        }
        self.is_person = np.ones(len(batch), np.bool_)
        self.is_person[list(self.others)] = False
        self.age, self.service = self._since("birth"), self._since("hired")
        self.spouse_age = self._since("spouse_birth")
        self.start, self.guarantee_end, self.end = map(self._until, _PENSION_FACTS[:3])
        self.status = np.where(
            self.is_person, self["status"] if "status" in columns else self._implied_status(), np.nan
        )
        if needs.start_age is not None:
            self.start = np.where(
                np.isnan(self.start) & (self.status == DEFERRED), needs.start_age - self.age, self.start
            )
        self.guarantee_end, self.end = (
            np.where(np.isnan(end), self.start + self[term], end)
            for end, term in zip((self.guarantee_end, self.end), _TERMS, strict=True)
        )

    def __getitem__(self, fact: str) -> Floats:
        return self.read[fact].values if fact in self.read else np.full(len(self.batch), np.nan)

    def cells(self, row: int) -> list[object]:
        return [cell for column in self.batch.columns if not is_empty(cell := column[row])]

    def faults(self) -> Iterator[tuple[str, Bools, Text | None]]:
        """A fact, the rows in which it is wrong, and why. With no cause, the cell cannot be read."""
        active, deferred, pensioner = (self.status == each for each in (ACTIVE, DEFERRED, PENSIONER))
        valued, former = self.is_person & ~(self.status >= LEFT), deferred | pensioner
        needed = {"sex": valued, "birth": valued, "hired": active, **dict.fromkeys(self.needs.of_actives, active)}
        needed |= {"pension": former} | ({"status": valued} if "status" in self.read else {})
        optional = {"left": active, **dict.fromkeys(_PENSION_FACTS, former)}
        by_term = {term: former & np.isnan(self[end]) for term, end in _TERMS.items()}
        yield "id", valued & (self.ids == ""), _BLANK
        for fact, rows in (needed | optional | by_term).items():
            yield fact, rows & self._faulty(fact), None
        for fact, rows in needed.items():
            yield fact, rows & np.isnan(self[fact]) & ~self._faulty(fact), _BLANK
        needs_start = deferred | np.any([rows & (self[term] > 0) for term, rows in by_term.items()], axis=0)
        yield (
            "pension_from",
            needs_start & np.isnan(self.start) & (self.age > 0) & ~self._faulty("pension_from"),
            _BLANK,
        )
        yield from ((fact, self._is_split(fact), _SPLIT) for fact in AMOUNTS if fact in self.read)
        yield "status", (self.status == LEFT) & (self["pension"] > 0) & ~(self.end <= 0), _STILL_OWED
        if self.batch.headings.pension_is_an_instalment:
            yield "pension", former & (np.cumsum(former) == 1), _INSTALMENT
        after = Text("is after the valuation date, {day}", "計算基準日（{day}）より後です")
        after = after.format(day=self.needs.valuation_date)
        for fact, age, rows in (("birth", self.age, valued), ("spouse_birth", self.spouse_age, former)):
            yield fact, rows & (age <= 0), after
            yield fact, rows & (age >= OLDEST), Text(f"gives an age of {OLDEST} or more", f"{OLDEST}歳以上になります")
        hired_at = np.where(self.age > 0, self.age - self.service, np.nan)
        yield "hired", valued & (hired_at < 0), Text("is before the date of birth", "生年月日より前です")
        young = Text(f"is before age {YOUNGEST_HIRE}", f"{YOUNGEST_HIRE}歳未満での入社になります")
        yield "hired", active & (hired_at >= 0) & (hired_at < YOUNGEST_HIRE - 1e-9), young
        yield "hired", active & (self.service < 0), after
        gone = Text("has passed, but the member is active", "計算基準日より前ですが、区分は在職です")
        yield "left", active & self._has_left(), gone
        early = Text("is still to come, so the member is deferred", "計算基準日より後です。区分を待期にしてください")
        yield "pension_from", pensioner & (self.start > 1 / 12 + 1e-9), early
        over = Text("leaves nothing to pay", "支給期間が残っていません")
        ended = former & (self.end <= np.fmax(self.start, 0))
        yield "pension_until", ended & ~by_term["pension_years"], over
        yield "pension_years", ended & by_term["pension_years"], over
        endless = ~np.any([self[fact] > 0 for fact in (*_TERMS, *_TERMS.values())], axis=0)
        needed_end = Text("is needed for an annuity-certain", "確定年金には支給終了の日付か年齢が必要です")
        yield "pension_until", np.isin(self.status, self.needs.fixed_term) & endless, needed_end

    def doubts(self) -> dict[Text, Bools]:
        """Rows that may be right as they are, and that whoever signs should look at."""
        active = self.status == ACTIVE
        return {
            _PAID_TOO: active & (self["pension"] > 0),
            _LEAVING: active & (self["left"] == self.needs.valuation_date.toordinal()),
            _GUARANTEED: (self.status == DIED) & (self["pension"] > 0) & (self.guarantee_end > 0),
        }

    def label(self, fact: str) -> Text | str:
        return self.batch.headings.words(fact) if fact in self.batch.headings.columns else FACTS[fact].label

    def _faulty(self, fact: str) -> Bools:
        return self.read[fact].faulty if fact in self.read else np.zeros(len(self.batch), np.bool_)

    def _is_split(self, fact: str) -> Bools:
        """Whether 400,000 with no quotation marks has become two cells, in a row that is then too long."""
        columns, headings = self.batch.columns, self.batch.headings
        split, at = np.zeros(len(self.batch), np.bool_), headings.columns[fact]
        if len(columns) > len(headings.cells):
            for row in np.flatnonzero(self.is_person & (self[fact] < 1000)):
                after, spare = columns[at + 1][row], columns[len(headings.cells)][row]
                split[row] = spare is not None and isinstance(after, str) and bool(re.fullmatch(r"\d{3}", after))
        return split

    def _is_sum(self, row: int, filled: int) -> bool:
        """Whether a row holds nothing but the sums of several members above it."""
        facts = [fact for fact in AMOUNTS if fact in self.read and self[fact][row] >= 0]
        if len(facts) != filled:
            return False
        above = np.flatnonzero(self["birth"][:row] > 0)
        sums = [self._earlier.get(fact, 0.0) + np.nansum(self[fact][above]) - self[fact][row] for fact in facts]
        return (len(above) > 1 or bool(self._earlier)) and bool(np.all(np.abs(sums) <= 0.5))

    def _kind_of(self, row: int) -> OtherRow | None:
        """Of a row with no date of birth. Whatever is not plainly something else is a member, and so a fault."""
        cells = self.cells(row)
        words = [tidy(cell) for cell in cells if isinstance(cell, str)]
        if not cells:
            return "blank"
        if self["hired"][row] > 0 or (self["sex"][row] >= 0 and re.search(r"\d", self.ids[row])):
            return None
        if any(_TOTAL.fullmatch(each) for word in words for each in (word, word.replace(" ", "").strip("【】[]<>*"))):
            return "total"
        if self._is_sum(row, len(cells)):
            return "total"
        if len(cells) == 1 and words and (_NOTE.match(words[0]) or _SECTION.fullmatch(self.ids[row])):
            return "note"
        headings = headings_of([column[row] for column in self.batch.columns]) if len(words) == len(cells) else None
        return "heading" if headings and headings.columns == self.batch.headings.columns else None

    def _words(self, fact: str) -> np.ndarray[tuple[int], np.dtype[np.object_]]:
        if fact not in self.batch.headings.columns:
            return np.full(len(self.batch), "", object)
        codes, found = distinct(self.batch.columns[self.batch.headings.columns[fact]])
        return np.array([as_words(cell) for cell in found], object)[codes]

    def _since(self, fact: str) -> Floats:
        days = self[fact]
        known = np.flatnonzero(days > OLDEST)
        years = np.full(len(days), np.nan)
        years[known] = years_since((days[known] - _EPOCH).astype(np.int64).view("M8[D]"), self.needs.valuation_date)
        return years

    def _until(self, fact: str) -> Floats:
        """The years until an age or a day."""
        return np.where(self[fact] <= OLDEST, self[fact] - self.age, -self._since(fact))

    def _has_left(self) -> Bools:
        return self["left"] < self.needs.valuation_date.toordinal()

    def _implied_status(self) -> Floats:
        """With no column for it, whoever has a pension and no pay is a pensioner, or deferred until it starts."""
        earning = np.any([self[fact] > 0 for fact in self.needs.of_actives], axis=0) & ~self._has_left()
        former = ((self["pension"] > 0) & ~earning | (self["pension"] == 0) & np.isnan(self["hired"])) | (
            "pension" in self.read and "hired" not in self.read
        )
        return np.select([former & (self.start > 0), former, self._has_left()], [DEFERRED, PENSIONER, LEFT], ACTIVE)
