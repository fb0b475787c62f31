"""A sheet drawn with XlsxWriter, which alone can write a formula that spills, in the look of the reports."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from nenkin.cells import CellError, column_letters
from nenkin.text import Lang, Text
from nenkin.workbook import styles
from nenkin.workbook.styles import Style

_STORED_DIGITS = 12  # Fewer than differ from one machine to the next.


@dataclass
class Canvas:
    """Rows and columns count from 0."""

    book: Any
    name: str
    lang: Lang
    widths: Sequence[float]
    row: int = 0
    _formats: dict[tuple[int, str], Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.sheet = self.book.add_worksheet(self.name)
        self.sheet.hide_gridlines(2)
        self.sheet.set_paper(9)  # A4
        self.sheet.set_landscape()
        self.sheet.fit_to_pages(1, 0)
        for column, width in enumerate(self.widths):
            self.sheet.set_column(column, column, width)

    def put(self, column: int, value: object, style: Style, number_format: str = "General", down: int = 0) -> None:
        """Write a constant, in the current row or `down` from it. Any string stays text."""
        value = value[self.lang] if isinstance(value, Text) else stored(value)
        write = self.sheet.write_string if isinstance(value, str) and value else self.sheet.write
        write(self.row + down, column, value, self.format(style, number_format))

    def formula(self, column: int, formula: str, value: object, style: Style, number_format: str = "General") -> None:
        self.sheet.write_formula(self.row, column, formula, self.format(style, number_format), stored(value))

    def spill(self, column: int, formula: str, values: Sequence[Sequence[object]], style: Style) -> None:
        """Also for a single value: any other kind of formula would show an `@` before the function's name."""
        corners = self.row, column, self.row + len(values) - 1, column + len(values[0]) - 1
        self.sheet.write_dynamic_array_formula(*corners, formula, self.format(style), stored(values[0][0]))
        for i, row in enumerate(values):
            for j, value in enumerate(row):
                if i or j:
                    self.put(column + j, value, style, down=i)

    def line(self, words: Text | str, style: Style, first: int = 0) -> None:
        """Text from the column `first` to the last, then move to the next row."""
        text = words[self.lang] if isinstance(words, Text) else words
        self.sheet.merge_range(self.row, first, self.row, len(self.widths) - 1, "", self.format(style))
        self.put(first, text, style)
        self.advance(styles.text_height(text, sum(self.widths[first:]), self.lang, style.size))

    def advance(self, height: float = styles.ROW_HEIGHT) -> None:
        self.sheet.set_row(self.row, max(height, styles.ROW_HEIGHT))
        self.row += 1

    def address(self, column: int, height: int = 1, width: int = 1, down: int = 0) -> str:
        top = self.row + down + 1
        first, last = f"{column_letters(column + 1)}{top}", f"{column_letters(column + width)}{top + height - 1}"
        return first if first == last else f"{first}:{last}"

    def external(self, address: str) -> str:
        return "'{}'!{}".format(self.name.replace("'", "''"), address)

    def name_cells(self, name: str, address: str) -> None:
        self.book.define_name(name, "=" + self.external(re.sub(r"([A-Z]+)(\d+)", r"$\1$\2", address)))

    def format(self, style: Style, number_format: str = "General") -> Any:
        key = id(style), number_format
        if key not in self._formats:
            look = {"font_name": styles.FONTS[self.lang], "num_format": number_format, **_look(style)}
            self._formats[key] = self.book.add_format(look)
        return self._formats[key]


def stored(value: object) -> object:
    if isinstance(value, CellError):
        return value.code
    return float(f"{value:.{_STORED_DIGITS}g}") if isinstance(value, float) else value


def _look(style: Style) -> dict[str, object]:
    look: dict[str, object] = {
        "font_size": style.size,
        "bold": style.bold,
        "font_color": f"#{style.colour}",
        "align": style.alignment.horizontal,
        "valign": "vcenter",
        "indent": int(style.alignment.indent),
        "text_wrap": True,
    }
    if style.fill.fill_type:
        look["bg_color"] = f"#{style.fill.fgColor.rgb[-6:]}"
    if style.border.bottom and style.border.bottom.style:
        look |= {"bottom": 1, "bottom_color": f"#{styles.RULE}"}
    return look
