"""Mortality data from sheets of cells, whether of a file or a pasted range."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nenkin.cells import Block, shown, tidy
from nenkin.errors import InputError
from nenkin.files.mortality.data import AgeSeries, Reading, SeriesByKey
from nenkin.files.mortality.headings import AgeRow, Region, ValueColumn, regions_of
from nenkin.files.mortality.labels import NO_LABEL, Sex, read_title
from nenkin.files.mortality.layout import find_strips
from nenkin.files.mortality.options import ReadOptions
from nenkin.files.mortality.selection import measured, selected
from nenkin.files.mortality.series import CLASS_NOTICES, KIND_OF, Point, build_series, highest_central_rate, in_classes
from nenkin.files.mortality.sheet import CellRectangle
from nenkin.files.mortality.units import check_unit
from nenkin.files.mortality.values import read_value
from nenkin.text import Text

_Key = tuple[Sex | None, int | None]

_ALL_CAUSES = ("total", "all", "all causes", "総数", "全死因", "全国")
_NEARLY_EXTINCT, _CENTENARIANS = 95, 100


class _Entry(NamedTuple):
    region: Region
    column: ValueColumn
    row: AgeRow

    @property
    def cell(self) -> object:
        return self.region.sheet.rows[self.row.number][self.column.index]

    @property
    def tags(self) -> tuple[str, ...]:
        return (*self.row.tags, *self.column.heading, self.region.sheet.block.sheet)

    def blame(self, error: InputError) -> InputError:
        return self.region.sheet.blame(self.row.number, self.column.index, error)


def read_cells(blocks: Sequence[Block], options: ReadOptions, *, sheets_are_titles: bool) -> Reading:
    """A workbook's sheet names may give the sex and year; the name of a sheet that was pasted onto does not."""
    regions = selected(_find_regions(blocks, sheets_are_titles), options.select)
    kind, series, notices = _read(regions, options)
    if options.measure is None and kind == "deaths" and _holds(regions, "exposure"):
        exposure = _read(regions, replace(options, measure="exposure")).series
        return Reading("m", _central_rates(series, exposure), [*notices, _FROM_COUNTS])
    return Reading(kind, series, notices)


def _find_regions(blocks: Sequence[Block], sheets_are_titles: bool) -> list[Region]:
    sheets = [find_strips(CellRectangle.of(block)) for block in blocks]
    # Beside a real table, a numbered list on a cover sheet must not pass for ages.
    sheets = [strips for strips in sheets if strips and strips[0].heading_row is not None] or sheets
    regions = [
        region
        for strips in filter(None, sheets)
        for region in regions_of(strips, read_title(strips[0].sheet.block.sheet) if sheets_are_titles else NO_LABEL)
    ]
    if not regions:
        raise InputError(
            'no ages were found. Give a column headed "Age" with the rates beside it',
            "年齢が見つかりません。「年齢」という見出しの列と、その右に死亡率の列を用意してください",
        )
    return regions


def _holds(regions: list[Region], measure: str) -> bool:
    return any(column.label.measure == measure for region in regions for column in region.columns)


def _read(regions: list[Region], options: ReadOptions) -> Reading:
    regions, measure, notices = measured(regions, options)
    groups = _grouped(regions)
    if next(_clashes(groups), None) and (total := _all_causes(regions)):
        groups = _grouped(selected(regions, (tidy(total),)))
        notices.append(_TOTAL_ROWS.format(name=total))
    for first, second in _clashes(groups):
        raise _given_twice(first, second)
    _check_keys(groups)
    groups = _by_calendar_year(groups)
    points = _read_points(groups, measure, options.per)
    notices += _drop_rateless_last_age(points)
    if any(in_classes([point.ages for point in each]) for each in points.values()):
        notices.append(CLASS_NOTICES[measure])
    if measure == "l":
        notices.append(_FROM_SURVIVORS)
    return Reading(KIND_OF[measure], {key: build_series(each, measure) for key, each in points.items()}, notices)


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


def _given_twice(first: _Entry, second: _Entry) -> InputError:
    text = Text("age {age} is given twice, here and at {place}. ", "{age}歳の値が {place} にもあります。").format(
        age=first.row.ages.low, place=first.region.sheet.place(first.row.number, first.column.index)
    )
    own = [[tag for tag in a.tags if tag and tag not in b.tags] for a, b in ((first, second), (second, first))]
    if all(own):
        text += Text(
            "Choose one table with select={a} or select={b}, or keep only one",
            "select={a} や select={b} で表を選ぶか、一方だけを残してください",
        ).format(a=shown(own[0][0]), b=shown(own[1][0]))
    else:
        text += Text(
            "Remove one, or give each table a heading or title with its sex or year",
            "一方を削除するか、それぞれの表に性別や年の見出しを付けてください",
        )
    return second.blame(InputError(text.en, text.ja))


def _check_keys(groups: dict[_Key, list[_Entry]]) -> None:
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
            "a title or heading says that the rates are by year of birth (cohort). Give them by calendar year, or keep "
            "one generation only; if the years are calendar years already, remove those words",
            "表題または見出しによれば生年（コーホート）別の表です。暦年別の表にするか、1つの世代だけを残してください。"
            "すでに暦年別であれば、その語を削除してください",
        )
    )


def _read_points(groups: dict[_Key, list[_Entry]], measure: str, per: int | None) -> dict[_Key, list[Point]]:
    """Blanks may end a finished column before another, or leave holes in a surface. Any other is an oversight."""
    given = {entry.row.ages.low for entries in groups.values() for entry in entries if entry.cell is not None}
    is_surface = len({year for _, year in groups}) > 1
    points = {}
    for key, entries in groups.items():
        filled = [index for index, entry in enumerate(entries) if entry.cell is not None] or [0, -1]
        kept = range(filled[0], filled[-1] + 1)
        if kept and not _is_finished(_point(entries[kept[-1]], measure, per), measure):
            kept = range(kept[0], len(entries))
        for index, entry in enumerate(entries):
            age = entry.row.ages.low
            if entry.cell is None and (age not in given or (index in kept and not is_surface)):
                raise entry.blame(InputError(f"the value at age {age} is blank", f"{age}歳の値が空欄です"))
        if kept:
            points[key] = [_point(entries[index], measure, per) for index in kept]
            check_unit(points[key], measure, per or entries[0].column.label.per)
    return points


def _is_finished(last: Point, measure: str) -> bool:
    return last.ages.low >= _NEARLY_EXTINCT or last.ages.open or last.value == (0 if measure == "l" else 1)


def _point(entry: _Entry, measure: str, per: int | None) -> Point:
    cell = entry.cell
    unit = 1 if measure in ("l", "deaths", "exposure") else per or entry.column.label.per or 1
    try:
        return Point(entry.row.ages, math.nan if cell is None else read_value(cell, unit), entry.blame)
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


_TOTAL_ROWS = Text(
    'The source has several tables, and the rows marked "{name}" are used.',
    "複数の表のうち、「{name}」の行を使っています。",
)
_FROM_SURVIVORS = Text("q is derived from the survivors l.", "死亡率は生存数から求めています。")
_FROM_COUNTS = Text("Central rates are deaths divided by exposure.", "中央死亡率は死亡数を人口で割って求めています。")
_NO_LAST_RATE = Text(
    "The source gives no rate at age {age}, so the table ends at {last}.",
    "{age}歳の率が記載されていないため、表は{last}歳までとしています。",
)
