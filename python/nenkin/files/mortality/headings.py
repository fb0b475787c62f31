"""Reads the titles and headings of each table on a sheet, to say what every column and row holds."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import reduce
from itertools import islice
from typing import NamedTuple, TypeVar

from nenkin.errors import InputError
from nenkin.files.mortality.ages import Span
from nenkin.files.mortality.labels import (
    NO_LABEL,
    Key,
    Label,
    Sex,
    is_by_year_of_birth,
    is_note,
    key_of,
    read_heading,
    read_title,
    sex_of,
    to_calendar_year,
    to_sex,
    words,
)
from nenkin.files.mortality.layout import Strip, StripSection, is_age_heading, split_parts
from nenkin.files.mortality.sheet import CellRectangle
from nenkin.files.mortality.values import is_missing, is_number

_Value = TypeVar("_Value")
_SAMPLED_ROWS = 200


@dataclass(frozen=True)
class ValueColumn:
    index: int
    label: Label = NO_LABEL
    heading: tuple[str, ...] = ()
    """Its own headings as written, from the top down."""
    key: Key | None = None
    named: bool = False
    """Its own heading is understood, so it comes before columns whose headings are not."""
    textual: bool = False


class AgeRow(NamedTuple):
    number: int
    ages: Span
    sex: Sex | None
    year: int | None
    tags: tuple[str, ...]
    """What its other columns say, such as the cause of death or the variant of a projection."""


@dataclass(frozen=True)
class Region:
    """One table's rows and its columns of values."""

    sheet: CellRectangle
    age_column: int
    columns: list[ValueColumn]
    rows: list[AgeRow]
    by_birth: bool
    """Its titles or headings say that its years are years of birth."""


def regions_of(strips: list[Strip], context: Label) -> Iterator[Region]:
    """The tables of one sheet. Blocks side by side share what their titles say, where those do not differ."""
    if len(strips) > 1:
        titles = [_read_preamble(strip, part)[0] for strip in strips for part in islice(split_parts(strip), 1)]
        said = [set(filter(None, field)) for field in zip(NO_LABEL, *titles, strict=True)]
        context = Label._make(each.pop() if len(each) == 1 else None for each in said).over(context)
    for strip in strips:
        yield from _regions_down(strip, context)


def _regions_down(strip: Strip, context: Label) -> Iterator[Region]:
    """A part keeps the titles and headings of the part above, as far as it has none of its own."""
    headed = [ValueColumn(index) for index in strip.columns if index != strip.age_column]
    for part in split_parts(strip):
        title, heading_rows = _read_preamble(strip, part)
        context = title.over(context)
        if heading_rows:
            headed = _read_headings(strip, heading_rows)
            _check_alignment(strip, part, heading_rows, headed)
        yield _region(strip, part, headed, context)


def _check_alignment(strip: Strip, part: StripSection, heading_rows: list[int], headed: list[ValueColumn]) -> None:
    """Refuses numbers beyond the last heading where they show that the columns have slipped under the wrong ones.

    That comes of a comma inside a number in a CSV file, or of headings that leave out the column of ages. A workbook
    may well have scratch work there.
    """
    sheet = strip.sheet
    last = max((column.index for column in headed if column.heading), default=strip.age_column)
    if last + 1 not in strip.columns or sheet.turned:
        return
    corner = sheet.rows[heading_rows[-1]][strip.age_column]
    is_slipped = not is_age_heading(corner) and any(read_heading(corner)[:3])
    is_cut_short = all(len(sheet.block.rows[row]) <= last + 1 for row in heading_rows)
    for row in part.ages:
        cell = sheet.rows[row][last + 1]
        if is_number(cell) and (is_slipped or (is_cut_short and isinstance(cell, str))):
            error = InputError(
                "this number has no heading, so the headings may be over the wrong columns. Give every column a "
                "heading, the ages too, and put any number that has a comma in it in quotation marks",
                "この数値に見出しがなく、列がずれているおそれがあります。年齢を含むすべての列に見出しを付け、"
                "カンマを含む数値は引用符で囲んでください",
            )
            raise sheet.blame(row, last + 1, error)


def _read_preamble(strip: Strip, part: StripSection) -> tuple[Label, list[int]]:
    """What the titles say, the nearest winning, and which rows head single columns."""
    rows = strip.sheet.rows
    filled = {row: [c for c in strip.columns if rows[row][c] is not None] for row in part.preamble}
    filled = {row: columns for row, columns in filled.items() if columns and not is_note(rows[row][columns[0]])}
    age_headed = [row for row in filled if is_age_heading(rows[row][strip.age_column])]
    main = min(age_headed, default=max((row for row in filled if len(filled[row]) > 1), default=len(rows)))
    title, heading_rows = NO_LABEL, []
    for row, columns in filled.items():
        cells = {column: rows[row][column] for column in columns if not key_of(rows[row][column])}
        right = [column for column in cells if column > strip.age_column]
        labelled = [column for column in right if read_title(cells[column]) != NO_LABEL]
        groups = len(right) > 1 and sum(read_heading(cells[column]) != NO_LABEL for column in right) > 1
        shared = len(columns) > 1 and labelled and read_title(cells.get(strip.age_column)) != NO_LABEL
        if row == main or (right and row > main) or groups or shared:
            heading_rows.append(row)
            cells = {
                c: cell for c, cell in cells.items() if c == strip.age_column or (c < strip.age_column and row != main)
            }
            if strip.sheet.turned:
                cells |= {c: rows[row][c] for c in columns if c < strip.age_column}
        title = reduce(Label.over, [*map(read_title, cells.values()), title])
    return title, heading_rows


def _read_headings(strip: Strip, heading_rows: list[int]) -> list[ValueColumn]:
    grid = [strip.sheet.rows[row] for row in heading_rows]
    has_female = [any({"f", "w"} & set(words(row[column]).split()) for column in strip.columns) for row in grid]
    columns: list[ValueColumn] = []
    to_the_left: list[object] = [None] * len(grid)
    for index in strip.columns:
        own = [row[index] for row in grid]
        if index == strip.age_column:
            to_the_left = [None] * len(grid)
            continue
        # A merged heading is stored in its first cell only, and covers the headings under it.
        lowest = max((level for level, cell in enumerate(own) if cell is not None), default=0)
        cells = [to_the_left[level] if cell is None and level < lowest else cell for level, cell in enumerate(own)]
        to_the_left = cells
        labels = [NO_LABEL if key_of(c) else read_heading(c, f) for c, f in zip(cells, has_female, strict=True)]
        label = reduce(Label.over, reversed(labels))
        key = next(filter(None, map(key_of, own)), None) if label == NO_LABEL else None
        heading = tuple(_written(cell) for cell in cells if cell is not None)
        columns.append(ValueColumn(index, label, heading, key, named=any(label[:3])))
    return _without_person_years(columns)


def _without_person_years(columns: list[ValueColumn]) -> list[ValueColumn]:
    """`Lx` is not the survivors where `lx` stands beside it."""
    if not any({"l", "lx"} & set(column.heading) for column in columns):
        return columns
    return [column for column in columns if not {"L", "Lx"} & set(column.heading)]


def _region(strip: Strip, part: StripSection, headed: list[ValueColumn], context: Label) -> Region:
    cells = {column.index: [strip.sheet.rows[row][column.index] for row in part.ages] for column in headed}
    columns = [
        replace(column, textual=not column.named and _is_textual(cells[column.index]))
        for column in headed
        if any(cell is not None for cell in cells[column.index])
    ]
    keys = {column.key: column.index for column in reversed(columns) if column.key}
    for column in columns:
        if column.textual and "sex" not in keys and _holds_sexes(cells[column.index]):
            keys["sex"] = column.index
    others = [column for column in columns if not column.key and column.index not in keys.values()]
    values = [column for column in others if column.index > strip.age_column or column.named]
    # The title of a life table speaks of one of its columns, and the headings say which.
    elsewhere = context._replace(measure=None) if any(column.label.measure for column in values) else context
    tagged = [cells[c.index] for c in others if c.textual or (c.index < strip.age_column and not c.named)]
    tags = [tuple(_written(column[at]) for column in tagged if column[at] is not None) for at in range(len(part.ages))]
    sexes = _read_key(strip.sheet, part, keys.get("sex"), to_sex)
    years = _read_key(strip.sheet, part, keys.get("year"), to_calendar_year)
    return Region(
        strip.sheet,
        strip.age_column,
        [replace(column, label=column.label.over(context if column.named else elsewhere)) for column in values],
        list(map(AgeRow, part.ages, part.ages.values(), sexes, years, tags)),
        _is_by_birth(strip, part, keys.get("year")),
    )


def _is_by_birth(strip: Strip, part: StripSection, year_column: int | None) -> bool:
    """A column of cohorts beside a column of calendar years does not count."""
    rows = [strip.sheet.rows[row] for row in part.preamble]
    rows = [row for row in rows if year_column is None or key_of(row[year_column]) != "year"]
    return any(is_by_year_of_birth(row[column]) for row in rows for column in strip.columns)


def _is_textual(cells: list[object]) -> bool:
    given = [cell for cell in cells[:_SAMPLED_ROWS] if cell is not None and not is_missing(cell)]
    return 2 * sum(map(is_number, given)) < len(given)


def _holds_sexes(cells: list[object]) -> bool:
    sexes = {sex_of(text) for text in {str(cell) for cell in cells if cell is not None}}
    return None not in sexes and {"male", "female"} <= sexes


def _read_key(
    sheet: CellRectangle, part: StripSection, column: int | None, read: Callable[[object], _Value]
) -> list[_Value | None]:
    """A blank repeats the cell above it, as in a merged cell or a pivot table."""
    if column is None:
        return [None] * len(part.ages)
    values: list[_Value | None] = []
    known: dict[str, _Value] = {}
    for row in part.ages:
        cell = sheet.rows[row][column]
        if cell is None and values:
            values.append(values[-1])
            continue
        if (text := repr(cell)) not in known:
            try:
                known[text] = read(cell)
            except InputError as error:
                raise sheet.blame(row, column, error) from None
        values.append(known[text])
    return values


def _written(cell: object) -> str:
    return f"{cell:g}" if isinstance(cell, float) else str(cell).strip()
