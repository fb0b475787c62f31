"""What goes into each named range of results. A report and the Run button both write exactly this."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache

from nenkin.cells import column_letters
from nenkin.studies.declare import Sheet, Table
from nenkin.studies.declare.blocks import WORDS, Prose
from nenkin.studies.declare.formulas import Formula
from nenkin.text import Lang, Text, say
from nenkin.workbook import names, styles
from nenkin.workbook.long_tables import cut_short, is_too_long
from nenkin.workbook.page import Live, line_height

Corner = Callable[[str], tuple[int, int]]
"""Gives the row and column at which a named range starts."""

FEWEST_ROWS = 2
"""A range grows when rows are inserted inside it, so a table's body always keeps an inside."""
_NARROWEST_SHEET = 106.0
_FIGURE_WIDTH = 12.0


@dataclass(frozen=True)
class TableOutput:
    """A header row and a body."""

    table: Table
    lang: Lang
    columns: Mapping[str, Sequence[object]] | None
    """None in a blank template."""
    labels: Mapping[str, Text] = field(default_factory=dict)
    above: Mapping[str, "TableOutput"] = field(default_factory=dict)
    """The tables higher up on the sheet, to which a formula may refer."""

    @property
    def name(self) -> str:
        return names.for_output(self.table.key)

    @property
    def records(self) -> int:
        return len(self.columns[self.table.columns[0].key]) if self.columns else 0

    @property
    def shape(self) -> tuple[int, int]:
        if self.table.transposed:
            return len(self.table.columns), 1 + self.table.records
        return 1 + max(FEWEST_ROWS, self.records if self.columns else self.table.records), len(self.table.columns)

    def address(self, top: int, left: int, key: str, record: int, absolute: bool) -> str:
        along = 1 + (record if record >= 0 else max(self.records - 1, 0))
        across = [column.key for column in self.table.columns].index(key)
        row, column = (across, along) if self.table.transposed else (along, across)
        fixed = "$" * absolute
        return f"{fixed}{column_letters(left + column)}{fixed}{top + row}"

    def rows(self, top: int, left: int, corner: Corner | None = None) -> list[list[object]]:
        """The cells of a range that starts at that row and column: `Live` formulas, or values where a str is text."""
        corners = cache(corner) if corner else None

        def locate(key: str, record: int, absolute: bool) -> str:
            table, _, column = key.rpartition(".")
            if corners and table in self.above:
                return self.above[table].address(*corners(self.above[table].name), column, record, absolute)
            return self.address(top, left, key, record, absolute)

        length = self.shape[self.table.transposed]
        lines = []
        for column in self.table.columns:
            line: list[object] = [self.labels.get(column.key, column.label)[self.lang]]
            for record, value in enumerate(self.columns[column.key] if self.columns else ()):
                if column.formula is not None and isinstance(value, int | float):
                    value = Live("=" + column.formula.excel(locate, record), value)
                line.append(value[self.lang] if isinstance(value, Text) else value)
            lines.append(line + [None] * (length - len(line)))
        return lines if self.table.transposed else [list(row) for row in zip(*lines, strict=True)]


@dataclass(frozen=True)
class ProseOutput:
    """A fixed number of rows, each merged across the page and as high as its text needs."""

    name: str
    paragraphs: Sequence[str]
    heights: Sequence[float]

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.paragraphs), 1

    def rows(self, top: int, left: int, corner: Corner | None = None) -> list[list[object]]:
        return [[paragraph or None] for paragraph in self.paragraphs]


Output = TableOutput | ProseOutput


@dataclass(frozen=True)
class Contents:
    """The values for some sheets, by block key. A key that is absent gives an empty block."""

    tables: Mapping[str, Mapping[str, Sequence[object]]] = field(default_factory=dict)
    labels: Mapping[str, Mapping[str, Text]] = field(default_factory=dict)
    notes: Mapping[str, Text | None] = field(default_factory=dict)
    prose: Mapping[str, Sequence[Text]] = field(default_factory=dict)
    formulas: Mapping[str, Mapping[str, Formula]] = field(default_factory=dict)
    formats: Mapping[tuple[str, str], Sequence[str]] = field(default_factory=dict)
    """Number formats record by record, for a table and column whose records are the same in every run."""


def sheet_outputs(sheet: Sheet, contents: Contents, lang: Lang) -> dict[str, Output]:
    width = sum(column_widths(sheet, lang))

    def prose(name: str, paragraphs: Sequence[str], style: styles.Style) -> ProseOutput:
        return ProseOutput(name, paragraphs, [line_height(text, width, lang, style) for text in paragraphs])

    outputs: list[Output] = []
    for block in sheet.blocks:
        if isinstance(block, Table):
            notes = [say(note, lang) for note in (block.note, contents.notes.get(block.key)) if note]
            table, columns = block.with_formulas(contents.formulas.get(block.key, {})), contents.tables.get(block.key)
            if columns and is_too_long(block, columns):
                notes.append(cut_short(block, columns)[lang])
                columns = {key: values[: block.longest] for key, values in columns.items()}
            above = {each.table.key: each for each in outputs if isinstance(each, TableOutput)}
            outputs.append(TableOutput(table, lang, columns, contents.labels.get(block.key, {}), above))
            outputs.append(prose(names.for_note(block.key), [" ".join(notes)], styles.NOTE))
        elif isinstance(block, Prose):
            given = [paragraph[lang] for paragraph in contents.prose.get(block.key, ())]
            last = block.paragraphs - 1
            paragraphs = [*(given + [""] * last)[:last], "\n".join(given[last:])]
            outputs.append(prose(names.for_output(block.key), paragraphs, styles.PROSE))
    return {output.name: output for output in outputs}


def column_widths(sheet: Sheet, lang: Lang) -> list[float]:
    """Tables share a sheet's columns, so each is as wide as its most demanding table needs."""
    needs = [_needs(block, lang) for block in sheet.blocks if isinstance(block, Table)]
    widths = [max(need[i] for need in needs if i < len(need)) for i in range(max(map(len, needs), default=0))]
    # One column that is wider than the paper would not be scaled to fit.
    widths = widths or [2 * _FIGURE_WIDTH]
    if sum(widths) < 0.6 * _NARROWEST_SHEET:
        widths = [1.25 * width for width in widths]
        return [*widths, _NARROWEST_SHEET - sum(widths)]
    return [round(width * max(1.0, _NARROWEST_SHEET / sum(widths)), 1) for width in widths]


def _needs(table: Table, lang: Lang) -> list[float]:
    if table.transposed:
        longest = max(styles.text_width(column.label[lang]) for column in table.columns)
        return [min(42.0, longest + 4), *[table.columns[0].width or _FIGURE_WIDTH] * table.records]
    return [
        column.width or (20.0 if column.format == WORDS else 9.0 if table.heat and i else _FIGURE_WIDTH)
        for i, column in enumerate(table.columns)
    ]
