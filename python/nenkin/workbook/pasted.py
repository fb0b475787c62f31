"""The sheets on which a user pastes a table of data.

The whole sheet is the input, so that a whole sheet of an official workbook can be pasted over it.
"""

import datetime as dt
import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from openpyxl import Workbook
from openpyxl.utils import quote_sheetname
from openpyxl.utils.datetime import to_excel
from openpyxl.workbook.defined_name import DefinedName

from nenkin.cells import Block, is_blank
from nenkin.studies.declare import Source
from nenkin.text import LANGS, Lang, Text
from nenkin.workbook import names, styles
from nenkin.workbook.page import Page

_SHADED_ROWS = 41


def _spellings(words: Iterable[Text]) -> set[str]:
    return {each[lang] for each in words for lang in LANGS}


def _numbers(block: Block, column: int | None = None) -> Iterator[float]:
    for row in block.rows:
        for j, value in enumerate(row, block.left):
            value = to_excel(value) if isinstance(value, dt.date) else value
            if isinstance(value, int | float) and not isinstance(value, bool) and column in (None, j):
                yield value


@dataclass(frozen=True)
class CheckTotal:
    """A total that both Python and Excel can take of a sheet, and that almost any edit changes."""

    label: Text
    formula: str
    of: Callable[[Block], float]


CHECK_TOTALS = (
    CheckTotal(
        Text("Filled cells", "入力セル数"), "COUNTA({0})", lambda b: sum(v is not None for row in b.rows for v in row)
    ),
    CheckTotal(Text("Column B", "B列の合計"), "SUM(INDEX({0},0,2))", lambda b: math.fsum(_numbers(b, 2))),
    CheckTotal(Text("Below 1", "1未満の合計"), 'SUMIF({0},"<1")', lambda b: math.fsum(n for n in _numbers(b) if n < 1)),
    CheckTotal(Text("All", "総合計"), "SUM({0})", lambda b: math.fsum(_numbers(b))),
)


def sheet_for(kind: Source, value: object, lang: Lang) -> Block:
    """The cells of a fresh sheet: the table that was pasted, or else headers and a hint."""
    if isinstance(value, Block):
        return value
    headers = [header[lang] for header in kind.headers()]
    empty = [None] * len(headers)
    return Block([[*(empty if i else headers), None, hint[lang]] for i, hint in enumerate(kind.hints())])


def users_table(kind: Source, sheet: Block) -> Block | None:
    """What the user put on the sheet, or None if it holds only what we did."""
    hints = _spellings(kind.hints())
    rows = [[None if value in hints or is_blank(value) else value for value in row] for row in sheet.rows]
    filled = [(i, j) for i, row in enumerate(rows) for j, value in enumerate(row) if value is not None]
    if {rows[i][j] for i, j in filled} <= _spellings(kind.headers()):
        return None
    height, width = 1 + max(i for i, _ in filled), 1 + max(j for _, j in filled)
    kept = tuple(tuple([*row, *[None] * width][:width]) for row in rows[:height])
    return Block(kept, sheet.sheet, sheet.top, sheet.left)


def draw_paste_sheet(book: Workbook, name: str, kind: Source, cells: Block, lang: Lang) -> Page:
    widest = max(len(row) for row in cells.rows) + cells.left - 1
    title, hints, blank = kind.sheet[lang], _spellings(kind.hints()), users_table(kind, cells) is None
    page = Page(book, title, lang, [*[14] * (widest - 2), 3, 54] if blank else [13] * widest)
    page.row = cells.top
    for row in cells.rows:
        for column, value in enumerate(row, cells.left):
            if value is not None:
                header = styles.HEADER if blank else styles.INPUT
                page.put(column, value, styles.NOTE if value in hints else header)
        page.advance()
    if blank:
        for page.row in range(2, 2 + _SHADED_ROWS):
            for column in range(1, widest - 1):
                page.put(column, None, styles.INPUT)
    area = names.for_paste(name)
    book.defined_names[area] = DefinedName(area, attr_text=f"{quote_sheetname(title)}!$A:$IV")
    return page
