"""The cells of one table, gathered by sex and year and read as numbers."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nenkin.cells import tidy
from nenkin.errors import InputError
from nenkin.files.blocks.values import is_missing, read_value
from nenkin.files.mortality.ages import in_classes
from nenkin.files.mortality.cells_to_columns.headings import ValueColumn
from nenkin.files.mortality.cells_to_columns.regions import AgeRow, Region
from nenkin.files.mortality.columns_to_tables.measures import measured
from nenkin.files.mortality.columns_to_tables.selection import exactly
from nenkin.files.mortality.data import KIND_OF, READ_AS_Q, STOPS_EARLY, AgeSeries, Reading, SeriesByKey
from nenkin.files.mortality.labels import Sex
from nenkin.files.mortality.options import ReadOptions
from nenkin.files.mortality.tables_to_rates.series import CLASS_NOTICES, Point, build_series, highest_central_rate
from nenkin.files.mortality.tables_to_rates.units import check_unit
from nenkin.mortality.extinction import FEW_REACH
from nenkin.text import Text

_Key = tuple[Sex | None, int | None]

_ALL_CAUSES = ("total", "all", "all causes", "総数", "全死因", "全国")
_NEARLY_EXTINCT, _CENTENARIANS = 95, 100


class OverlapError(InputError):
    """What was read as one table may be several."""


class _Entry(NamedTuple):
    region: Region
    column: ValueColumn
    row: AgeRow

    @property
    def cell(self) -> object:
        return self.region.sheet.rows[self.row.number][self.column.index]

    def blame(self, error: InputError) -> InputError:
        return self.region.sheet.blame(self.row.number, self.column.index, error)


def read_rates(regions: list[Region], options: ReadOptions) -> Reading:
    if select := next((region for region in regions if region.by_issue_age), None):
        raise select.sheet.blame(
            select.rows[0].number, select.age_column, InputError(_BY_ISSUE_AGE.en, _BY_ISSUE_AGE.ja)
        )
    reading = _read(regions, options)
    if options.measure is None and reading.kind == "deaths" and _holds(regions, "exposure"):
        exposure = _read(regions, replace(options, measure="exposure")).series
        return Reading("m", _central_rates(reading.series, exposure), [*reading.notices, _FROM_COUNTS])
    return reading


def _holds(regions: list[Region], measure: str) -> bool:
    return any(column.label.measure == measure for region in regions for column in region.columns)


def _read(regions: list[Region], options: ReadOptions) -> Reading:
    regions, measure, notices = measured(regions, options)
    groups = _grouped(regions)
    if next(_clashes(groups), None) and (total := _all_causes(regions)):
        groups = _grouped(exactly(regions, (total,)))
        notices.append(_TOTAL_ROWS.format(name=total))
    try:
        _check_is_one_table(groups)
    except InputError as error:
        raise OverlapError(error.cause.en, error.cause.ja, index=error.index) from None
    notices += dict.fromkeys(notice for region in regions for notice in region.notices)
    groups = _by_calendar_year(groups)
    points = _read_points(groups, measure, options.per)
    notices += _drop_rateless_last_age(points)
    if measure in _DERIVED:
        notices.append(_DERIVED[measure])
    measure = "q" if measure == "p" else measure
    spans = [[point.ages for point in each] for each in points.values()]
    if any(in_classes(each) or (each[0].up_to and measure != "improvement") for each in spans):
        notices.append(CLASS_NOTICES[measure])
    if measure == "q" and any(region.shares_ages for region in regions):
        notices += [STOPS_EARLY] * any(_stops_early(each[-1]) for each in points.values())
    series = {key: build_series(each, measure) for key, each in points.items()}
    # Numbers that end in exactly 1 show for themselves that they are probabilities.
    in_doubt = [STOPS_EARLY] + [READ_AS_Q] * any(each.values[-1] != 1 for each in series.values())
    return Reading(KIND_OF[measure], series, notices, tuple(notice for notice in notices if notice in in_doubt))


def _grouped(regions: list[Region]) -> dict[_Key, list[_Entry]]:
    groups: dict[_Key, list[_Entry]] = defaultdict(list)
    for region in regions:
        for column in region.columns:
            for row in region.rows:
                groups[row.sex or column.label.sex, row.year or column.label.year].append(_Entry(region, column, row))
    return {key: sorted(entries, key=lambda entry: entry.row.ages.low) for key, entries in groups.items()}


def _clashes(groups: dict[_Key, list[_Entry]]) -> Iterator[tuple[_Entry, _Entry]]:
    return ((a, b) for entries in groups.values() for a, b in pairwise(entries) if a.row.ages.low == b.row.ages.low)


def _all_causes(regions: list[Region]) -> str | None:
    tags = dict.fromkeys(tag for region in regions for row in region.rows for tag in row.tags)
    return next((tag for tag in tags if tidy(tag) in _ALL_CAUSES), None)


def _check_is_one_table(groups: dict[_Key, list[_Entry]]) -> None:
    for first, second in _clashes(groups):
        text = _GIVEN_TWICE.format(
            age=first.row.ages.low, place=first.region.sheet.place(first.row.number, first.column.index)
        )
        raise second.blame(InputError(text.en, text.ja))
    for (sex, year), entries in groups.items():
        if sex is None and any(other for other, _ in groups):
            raise entries[0].blame(
                InputError(
                    "these rates have no sex, while others do; give them a heading or title, or remove them",
                    "この列だけ性別がわかりません。性別の見出しを付けるか、削除してください",
                )
            )
        if year is None and any(other for of_sex, other in groups if of_sex == sex):
            raise entries[0].blame(
                InputError(
                    "these rates have no year, while others do; give them a heading or title, or remove them",
                    "この列だけ年がわかりません。年の見出しを付けるか、削除してください",
                )
            )


def _by_calendar_year(groups: dict[_Key, list[_Entry]]) -> dict[_Key, list[_Entry]]:
    """The table of one generation is read by age alone. Several would be taken for a surface, and read wrongly."""
    born = next((entries[0] for entries in groups.values() if entries[0].region.by_birth), None)
    if born is None:
        return groups
    if len({year for _, year in groups}) == 1:
        return {(sex, None): entries for (sex, _), entries in groups.items()}
    raise born.blame(
        InputError(
            "a title or heading says that the rates are by year of birth (cohort). Give them by calendar year, or pick "
            "one generation as in select=1960; if the years are calendar years already, remove those words",
            "表題または見出しによれば生年（コーホート）別の表です。暦年別の表にするか、select=1960 のように1つの世代を"
            "選んでください。すでに暦年別であれば、その語を削除してください",
        )
    )


def _read_points(groups: dict[_Key, list[_Entry]], measure: str, per: int | None) -> dict[_Key, list[Point]]:
    """Blanks may lie outside a column's own ages, or leave holes in a surface. Any other is an oversight."""
    given = {entry.row.ages.low for entries in groups.values() for entry in entries if entry.cell is not None}
    is_surface = len({year for _, year in groups}) > 1
    points = {}
    for key, entries in groups.items():
        own = _own_ages(entries, given, measure, per)
        for entry in own:
            age = entry.row.ages.low
            if entry.cell is None and not (is_surface and age in given):
                raise entry.blame(InputError(f"the value at age {age} is blank", f"{age}歳の値が空欄です"))
        if own:
            points[key] = [_point(entry, measure, per) for entry in own]
            check_unit(points[key], measure, per or entries[0].column.label.per)
    if not points:
        raise next(iter(groups.values()))[0].blame(InputError("the table has no values", "表に値がありません"))
    return points


def _own_ages(entries: list[_Entry], given: set[int], measure: str, per: int | None) -> list[_Entry]:
    """Without the rows before a column begins and after it ends, unless those look like rates left out."""
    filled = [index for index, entry in enumerate(entries) if entry.cell is not None]
    if not filled:
        return []
    start, stop = filled[0], filled[-1] + 1
    if entries[0].region.shares_ages:
        # Beside longer tables, a dash may stand for an age that this one does not have.
        known = [index for index in filled if not is_missing(entries[index].cell)] or filled
        is_closed = _is_closed(_point(entries[known[-1]], measure, per), measure)
        return entries[known[0] : known[-1] + 1 if is_closed else stop]
    if start == 1 and entries[0].row.ages.low not in given:
        start = 0
    last = _point(entries[stop - 1], measure, per)
    others_go_on = all(entry.row.ages.low in given for entry in entries[stop:])
    end = _NEARLY_EXTINCT if others_go_on else FEW_REACH - 1
    return entries[start : stop if _is_closed(last, measure) or last.ages.low >= end else None]


def _is_closed(last: Point, measure: str) -> bool:
    return last.ages.open or last.value == (0 if measure == "l" else 1)


def _stops_early(last: Point) -> bool:
    return last.ages.low < _NEARLY_EXTINCT and not _is_closed(last, "q")


def _point(entry: _Entry, measure: str, per: int | None) -> Point:
    cell = entry.cell
    unit = 1 if measure in ("l", "deaths", "exposure") else per or entry.column.label.per or 1
    try:
        value = math.nan if cell is None else read_value(cell, unit)
        return Point(entry.row.ages, 1 - value if measure == "p" else value, entry.blame)
    except InputError as error:
        age = entry.row.ages.low
        raise entry.blame(error.at(Text(f"age {age}", f"{age}歳"))) from None


def _drop_rateless_last_age(points: dict[_Key, list[Point]]) -> list[Text]:
    """Statistics Finland ends every table with a row for 100 that has survivors and no rate."""
    ends = [each[-1] for each in points.values()]
    age = ends[0].ages.low
    if age < _CENTENARIANS or not all(math.isnan(end.value) and end.ages.low == age for end in ends):
        return []
    if min(map(len, points.values())) == 1:
        return []
    for each in points.values():
        each.pop()
    return [_NO_LAST_RATE.format(age=age, last=age - 1)]


def _central_rates(deaths: SeriesByKey, exposure: SeriesByKey) -> SeriesByKey:
    rates: dict[_Key, AgeSeries] = {}
    for key, died in deaths.items():
        lived = exposure.get(key)
        if lived is None or (lived.first_age, lived.last_age) != (died.first_age, died.last_age):
            raise InputError(
                "deaths and exposures must be given for the same ages, sexes and years",
                "死亡数と人口は、同じ年齢・性別・年について入力してください",
            )
        with np.errstate(all="ignore"):
            rates[key] = replace(died, values=np.where(lived.values > 0, died.values / lived.values, np.nan))
        for age, rate in enumerate(rates[key].values, died.first_age):
            if rate > highest_central_rate(age):
                raise InputError(
                    f"deaths at age {age} are {rate:.3g} times the exposure; give both in persons, not thousands",
                    f"{age}歳の死亡数が人口の {rate:.3g} 倍です。どちらも千人単位ではなく人数で入力してください",
                )
    return rates


_GIVEN_TWICE = Text(
    "age {age} is given twice, here and at {place}. Remove one, or give each table a heading or title of its own",
    "{age}歳の値が {place} にもあります。一方を削除するか、それぞれの表に別の見出しを付けてください",
)
_TOTAL_ROWS = Text(
    'The source has several tables, and the rows marked "{name}" are used.',
    "複数の表のうち、「{name}」の行を使っています。",
)
_DERIVED = {
    "l": Text("q is derived from the survivors l.", "死亡率は生存数から求めています。"),
    "p": Text("q is 1 less the probability of survival p.", "死亡率は 1 − 生存率 p として求めています。"),
}
_BY_ISSUE_AGE = Text(
    "this is a select table, by age at issue and duration. Give its XTbML file with issue_age, or give the rates that "
    "apply by attained age",
    "加入年齢・経過年数別の選択表です。XTbML ファイルと issue_age を指定するか、到達年齢別の死亡率にしてください",
)
_FROM_COUNTS = Text("Central rates are deaths divided by exposure.", "中央死亡率は死亡数を人口で割って求めています。")
_NO_LAST_RATE = Text(
    "The source gives no rate at age {age}, so the table ends at {last}.",
    "{age}歳の率が記載されていないため、表は{last}歳までとしています。",
)
