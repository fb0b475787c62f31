"""One worksheet, drawn from top to bottom and set up to print."""

import datetime as dt
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.styles import Font
from openpyxl.utils import quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.dimensions import RowDimension
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from nenkin.cells import column_letters
from nenkin.text import Lang, Text, say
from nenkin.workbook import styles
from nenkin.workbook.styles import Style

# A4 less the margins set below, in points.
_SHORT_SIDE, _LONG_SIDE = 595.0, 842.0
_SIDE_MARGINS, _END_MARGINS = 72.0, 94.0
_POINTS_PER_WIDTH = 5.6
_WIDEST_PORTRAIT = 128


@dataclass(frozen=True)
class Live:
    """A formula, with its leading `=`, and the value that is stored beside it."""

    formula: str
    value: float | str


@dataclass(frozen=True)
class Area:
    """A rectangle of cells, counted from 1."""

    sheet: str
    top: int
    left: int
    height: int = 1
    width: int = 1

    @property
    def cells(self) -> str:
        first = f"${column_letters(self.left)}${self.top}"
        last = f"${column_letters(self.left + self.width - 1)}${self.top + self.height - 1}"
        return first if first == last else f"{first}:{last}"

    @property
    def reference(self) -> str:
        return f"{quote_sheetname(self.sheet)}!{self.cells}"

    def part(self, row: int, column: int, height: int = 1, width: int = 1) -> "Area":
        return Area(self.sheet, self.top + row, self.left + column, height, width)


class _SelfFitting(RowDimension):
    """A row that opens at our estimate of its height, and that Excel fits again when its text changes."""

    @property
    def customHeight(self) -> bool:
        return False


class Page:
    def __init__(self, book: Workbook, name: str, lang: Lang, widths: Sequence[float]) -> None:
        self.book = book
        self.sheet: Worksheet = book[name] if name in book.sheetnames else book.create_sheet(name)
        if self.sheet.merged_cells or self.sheet.title != name:
            raise TypeError(f'two sheets are named "{name}"')
        self.lang: Lang = lang
        self.widths = widths
        self.row = 1
        self.stored: dict[str, float | str] = {}
        self.corners: dict[str, tuple[int, int]] = {}
        self._heights: dict[int, float] = {}
        self._styled: dict[tuple[Style, str], object] = {}
        self._page_top = 1
        self._landscape = sum(widths) > _WIDEST_PORTRAIT
        self.sheet.sheet_view.showGridLines = False
        self.sheet.sheet_format.defaultRowHeight = styles.ROW_HEIGHT
        for column, width in enumerate(widths, 1):
            self.sheet.column_dimensions[column_letters(column)].width = width

    def put(self, column: int, value: object, style: Style, number_format: str = "General") -> Cell:
        """Write one cell of the current row. Only a `Live` becomes a formula: any string stays text."""
        cell = self.sheet.cell(self.row, column)
        assert isinstance(cell, Cell)
        self._style(cell, style, number_format)
        if isinstance(value, Live):
            cell.value = value.formula
            self.stored[cell.coordinate] = value.value
        elif isinstance(value, bool | int | float | dt.date | None):
            cell.value = value
        else:
            text = ILLEGAL_CHARACTERS_RE.sub("", value[self.lang] if isinstance(value, Text) else str(value))
            cell.value = text or None
            if text:
                cell.data_type = "s"
                # The prefix keeps it text when someone edits the cell in Excel.
                cell.quotePrefix = text.startswith(("=", "+", "-", "@"))
                width = self.widths[min(column, len(self.widths)) - 1]
                needed = styles.text_height(text, width, self.lang, style.size)
                self._heights[self.row] = max(self._heights.get(self.row, 0), needed)
        return cell

    def _style(self, cell: Any, style: Style, number_format: str) -> None:
        """openpyxl hashes every part of a style that it is given, so each is given once and then copied."""
        if (style, number_format) not in self._styled:
            cell.font = Font(name=styles.FONTS[self.lang], size=style.size, bold=style.bold, color=style.colour)
            cell.alignment, cell.fill, cell.border = style.alignment, style.fill, style.border
            cell.number_format, cell.quotePrefix = number_format, False
            self._styled[style, number_format] = cell._style
        cell._style = copy(self._styled[style, number_format])

    def line(self, value: Text | str | Live | None, style: Style, height: float | None = None) -> Area:
        """Write text across the whole page and move to the next row."""
        self.put(1, value, style)
        across = CellRange(None, 1, self.row, len(self.widths), self.row)
        # `merge_cells` copies the border to every cell, which is slow even where there is none.
        if style.border.bottom:
            self.sheet.merge_cells(across.coord)
        else:
            self.sheet.merged_cells.add(across)
        text = str(value.value) if isinstance(value, Live) else say(value or "", self.lang)
        area = self.here()
        self.advance(height or line_height(text, sum(self.widths), self.lang, style))
        return area

    def advance(self, height: float | None = None) -> None:
        """Move to the next row. Without a height, Excel fits this one to its text."""
        if height is not None:
            self.sheet.row_dimensions[self.row].height = self._heights[self.row] = height
        elif self._heights.get(self.row, 0) > styles.ROW_HEIGHT + 2:
            self.sheet.row_dimensions[self.row] = _SelfFitting(self.sheet, self.row, ht=self._heights[self.row])
        else:
            self._heights.pop(self.row, None)
        self.row += 1

    def here(self, column: int = 1, height: int = 1, width: int = 1) -> Area:
        return Area(self.sheet.title, self.row, column, height, width)

    def name(self, name: str, area: Area) -> None:
        self.book.defined_names[name] = DefinedName(name, attr_text=area.reference)
        self.corners[name] = area.top, area.left

    @contextmanager
    def together(self) -> Iterator[None]:
        """What is drawn inside starts a new printed page instead of straddling two, if one page can hold it."""
        top = self.row
        yield
        used, needed = self._height(self._page_top, top) / self._room(), self._height(top, self.row) / self._room()
        # A sheet's title is not left alone on a page.
        straddles = used + needed > 1 and (used > 0.7 or (used > 0.15 and needed <= 1))
        # Where the last block ran over is only an estimate, so one that fills a page does not rely on it.
        if straddles or (self._page_top > 1 and 0.9 < needed <= 1):
            self.sheet.row_breaks.append(Break(top - 1))
            self._page_top = top
        while self._height(self._page_top, self.row) > self._room():
            self._page_top = next(
                row
                for row in range(self._page_top + 1, self.row)
                if self._height(self._page_top, row + 1) > self._room()
            )

    def _height(self, first: int, stop: int) -> float:
        return sum(self._heights.get(row, styles.ROW_HEIGHT) for row in range(first, stop))

    def _room(self) -> float:
        """The height of the rows that fit on a page, once the sheet is scaled to the page's width."""
        across, down = (_LONG_SIDE, _SHORT_SIDE) if self._landscape else (_SHORT_SIDE, _LONG_SIDE)
        scale = min(1.0, (across - _SIDE_MARGINS) / (sum(self.widths) * _POINTS_PER_WIDTH))
        return 0.96 * (down - _END_MARGINS) / scale

    def set_up_printing(self, footer: str, one_page: bool = False) -> None:
        sheet = self.sheet
        sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
        sheet.page_setup.orientation = "landscape" if self._landscape else "portrait"
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, int(one_page)
        if one_page:
            sheet.row_breaks.brk = []
        margins = sheet.page_margins
        margins.left = margins.right = _SIDE_MARGINS / 144
        margins.top = margins.bottom = _END_MARGINS / 144
        margins.header = margins.footer = 0.3
        assert sheet.oddFooter is not None
        for part, text in ((sheet.oddFooter.left, footer), (sheet.oddFooter.right, "&A    &P / &N")):
            part.text, part.size, part.font = text, 8, styles.FONTS[self.lang]


def line_height(text: str, width: float, lang: Lang, style: Style) -> float:
    """The height of a row of text across the page; an empty one all but vanishes."""
    return styles.text_height(text, width, lang, style.size) if text else 3.0
