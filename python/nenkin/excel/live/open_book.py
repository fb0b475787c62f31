"""Reads a workbook that is open in Excel, through xlwings, so that every cell arrives as what it is.

xlwings' own `value` will not do. It reads an error as a blank or as a large negative number, rounds a cell formatted
as currency to four places on Windows, and on a Mac may drop error cells and shift the others into their place.
"""

import datetime as dt
import itertools
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from nenkin.cells import Block
from nenkin.errors import InputError
from nenkin.excel.lean_xlwings import xw
from nenkin.excel.live.com import SOME_ERROR, cell_value
from nenkin.excel.setup.profile import System
from nenkin.files.atomic import write_bytes
from nenkin.files.limits import check_size

Grid = list[list[Any]]


@dataclass(frozen=True)
class OpenBook:
    """The `NamedCells` of an `xlwings.Book`."""

    book: Any
    system: System

    def area(self, name: str) -> Any:
        """The `xlwings.Range` of that name, or None."""
        if name not in self.book.names:
            return None
        defined = self.book.names[name]
        return None if "#REF!" in defined.refers_to else defined.refers_to_range

    def named(self, name: str) -> Block | None:
        area = self.area(name)
        return None if area is None else self._block(area)

    def whole_sheet(self, name: str) -> Block | None:
        area = self.area(name)
        if area is None:
            return None
        last = area.sheet.used_range.last_cell
        return self._block(area.sheet.range((1, 1), (last.row, last.column)))

    @property
    def path(self) -> Path | None:
        """None if it is unsaved, or on OneDrive or SharePoint with no local copy that xlwings can find."""
        try:
            path = Path(self.book.fullname)
        except Exception:  # xlwings raises several kinds when it cannot map an address.
            return None
        return path if path.is_absolute() else None

    def open_new(self, wanted: Path, content: bytes) -> Path:
        """Under a name that no file there has, nor any open workbook: Excel cannot open two of one name."""
        books = self.book.app.books
        taken = {each.name.casefold() for each in books}
        paths = itertools.chain([wanted], (wanted.with_stem(f"{wanted.stem} ({n})") for n in itertools.count(2)))
        path = next(each for each in paths if not each.exists() and each.name.casefold() not in taken)
        write_bytes(path, content)
        books.open(path)
        return path

    def selection(self) -> Block | None:
        """The selected cells, as far as the sheet is in use. None if fewer than two of them are filled."""
        # xlwings' own `selection` counts the cells, which overflows when a whole sheet is selected.
        if (selected := self.book.app.impl.selection) is None:
            return None
        area = xw.Range(impl=selected)
        if "," in area.address:
            raise InputError(
                "select one block of cells, not several", "離れた範囲ではなく、ひと続きの範囲を選択してください"
            )
        corner, used = area.last_cell, area.sheet.used_range.last_cell
        bottom, right = min(corner.row, used.row), min(corner.column, used.column)
        if bottom < area.row or right < area.column:
            return None
        block = self._block(area.sheet.range((area.row, area.column), (bottom, right)))
        return block if sum(cell is not None for row in block.rows for cell in row) > 1 else None

    def is_filtered(self, sheet: Any) -> bool:
        return (sheet.api.filter_mode.get() if self.system == "mac" else sheet.api.FilterMode) is True

    def values(self, area: Any) -> Grid:
        height, width = area.shape
        exact = as_grid(area.api.value2.get() if self.system == "mac" else area.api.Value2)
        try:
            typed = as_grid(area.raw_value)
        except Exception:  # COM overflows on a number such as 19630215 in a cell that is formatted for dates.
            typed = exact if height * width == 1 else []
        if all([len(row) for row in grid] == [width] * height for grid in (exact, typed)):
            return [list(map(_value, *rows)) for rows in zip(exact, typed, strict=True)]
        # Cells are missing, so narrow down which.
        if height > 1:
            return self.values(area[: height // 2, :]) + self.values(area[height // 2 :, :])
        if width > 1:
            return [self.values(area[:, : width // 2])[0] + self.values(area[:, width // 2 :])[0]]
        return [[SOME_ERROR]]

    def _block(self, area: Any) -> Block:
        height, width = area.shape
        try:
            check_size(height, width, height * width)
        except InputError as error:
            raise error.at(area.sheet.name) from None
        return Block(tuple(map(tuple, self.values(area))), area.sheet.name, area.row, area.column)


def as_grid(raw: Any) -> Grid:
    """One cell comes as a scalar, and on a Mac one row as a flat list."""
    if not isinstance(raw, list | tuple):
        return [[raw]]
    return [list(row) for row in raw] if raw and isinstance(raw[0], list | tuple) else [list(raw)]


def _value(exact: object, typed: object) -> object:
    if isinstance(typed, dt.datetime):
        return dt.datetime.combine(typed.date(), typed.time())
    if exact is None or exact == "":
        return None
    # On a Mac an error is AppleScript's `missing value`.
    return cell_value(exact) if isinstance(exact, str | int | float) else SOME_ERROR
