"""Any text file or workbook as blocks of raw cells, one for each sheet. The content decides, not the extension."""

import io
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from nenkin.cells import Block, CellError
from nenkin.errors import InputError
from nenkin.files.blocks.decoding import decode
from nenkin.files.blocks.delimited import split_rows
from nenkin.files.limits import OLE_SIGNATURE, ZIP_SIGNATURE, check_archive, check_size, damaged_workbook, read_bytes

_Sheets = Iterator[tuple[str, Iterable[list[object]]]]
_ZEROS = re.compile("00+")


def load_grids(path: Path, encoding: str | None = None) -> list[Block]:
    """Rows may differ in length. Cells of a text file are trimmed strings, for `cells.to_number` and its kin."""
    try:
        content = read_bytes(path)
        return workbook_grids(content) if is_workbook(content) else [Block(split_rows(decode(content, encoding)))]
    except InputError as error:
        raise error.at(str(path)) from error


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP_SIGNATURE, OLE_SIGNATURE))


def workbook_grids(content: bytes, keep_zeros: bool = False) -> list[Block]:
    """With `keep_zeros`, 12 in a cell of an .xlsx file formatted as 0000 is the text "0012", as Excel shows it."""
    try:
        with warnings.catch_warnings():
            # openpyxl warns of every feature that it would not save again, and nothing is saved here.
            warnings.simplefilter("ignore")
            is_xlsx = content.startswith(ZIP_SIGNATURE)
            return _blocks(_xlsx_sheets(content, keep_zeros) if is_xlsx else _xls_sheets(content))
    except InputError:
        raise
    except Exception as error:
        # Neither library has an error of its own for a damaged file: they raise whatever the damage leads to.
        raise damaged_workbook() from error


def _blocks(sheets: _Sheets) -> list[Block]:
    blocks, cells = [], 0
    for name, sheet in sheets:
        rows: list[list[object]] = []
        for number, row in enumerate(sheet, 1):
            cells += len(row)
            while row and row[-1] is None:
                row.pop()
            # Formatting alone can stretch a sheet to its last row, so empty rows count only once a full one follows.
            check_size(number if row else number // 6, len(row), cells)
            if row:
                rows.extend([[]] * (number - 1 - len(rows)))
                rows.append(row)
        blocks.append(Block(rows, name))
    if not blocks:
        raise damaged_workbook()
    return blocks


def _xlsx_sheets(content: bytes, keep_zeros: bool) -> _Sheets:
    import openpyxl
    from openpyxl.utils.datetime import from_excel

    def value(cell: Any) -> object:
        if cell.data_type == "n" and cell.value is not None and cell._style_id in date_styles:
            with suppress(OverflowError, ValueError):
                return from_excel(cell.value, book.epoch, timedelta=cell._style_id in styles._timedelta_formats)
        if keep_zeros and cell._style_id and type(cell.value) is int and _ZEROS.fullmatch(cell.number_format):
            return str(cell.value).zfill(len(cell.number_format))
        return CellError(str(cell.value)) if cell.data_type == "e" else cell.value

    check_archive(content)
    with closing(openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)) as book:
        sheet: Any
        styles: Any = book
        # openpyxl would make #VALUE! of a number such as 19630215 in a cell that is formatted as a date.
        date_styles, styles._date_formats = styles._date_formats, set()
        for sheet in book.worksheets:
            # The size that a sheet states for itself is often wrong, and rows beyond it would be lost.
            sheet.reset_dimensions()
            yield sheet.title, ([value(cell) for cell in row] for row in sheet.iter_rows())


def _xls_sheets(content: bytes) -> _Sheets:
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return CellError(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
        if cell.ctype == xlrd.XL_CELL_DATE:
            with suppress(OverflowError):
                return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        return None if cell.value == "" else cell.value

    with xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), on_demand=True, ragged_rows=True) as book:
        for number in range(book.nsheets):
            sheet = book.sheet_by_index(number)
            yield sheet.name, ([value(cell) for cell in row] for row in sheet.get_rows())
            book.unload_sheet(number)
