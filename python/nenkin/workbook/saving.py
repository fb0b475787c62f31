"""Turns drawn pages into a file in which every formula is stored with its value.

openpyxl writes a formula with no value, which Protected View, previewers and pandas all show as a blank.
"""

import io
import re
import zipfile
from collections.abc import Mapping, Sequence
from xml.sax.saxutils import escape

from nenkin.workbook.page import Page

_FORMULA_CELL = re.compile(r'<c r="(?P<at>\w+)"(?P<style>[^>]*)>(?P<formula><f>[^<]*</f>)<v ?(?:/>|></v>)</c>')
_FONT = re.compile(r"<font>(.*?)</font>")
_FONT_ORDER = (
    *("b", "i", "strike", "condense", "extend", "outline", "shadow", "u", "vertAlign"),
    *("sz", "color", "name", "family", "charset", "scheme"),
)


def to_bytes(pages: Sequence[Page]) -> bytes:
    """The workbook of these pages, with its sheets in their order and the first one showing."""
    book = pages[0].book
    for unused in set(book.sheetnames) - {page.sheet.title for page in pages}:
        del book[unused]
    for position, page in enumerate(pages):
        book.move_sheet(page.sheet, position - book.index(page.sheet))
        page.sheet.sheet_view.tabSelected = position == 0
    book.active = 0
    book.properties.creator = "nenkin"
    drawn, finished = io.BytesIO(), io.BytesIO()
    book.save(drawn)
    stored = {page.sheet.path.lstrip("/"): page.stored for page in pages}
    with zipfile.ZipFile(drawn) as source, zipfile.ZipFile(finished, "w", zipfile.ZIP_DEFLATED) as target:
        for part in source.namelist():
            content = source.read(part)
            if part in stored:
                content = _with_values(content.decode(), stored[part]).encode()
            elif part == "xl/styles.xml":
                content = _FONT.sub(_in_excels_order, content.decode()).encode()
            target.writestr(part, content)
    return finished.getvalue()


def _in_excels_order(font: re.Match[str]) -> str:
    """openpyxl writes a font's elements in an order that Microsoft's schema does not allow."""
    elements = sorted(re.finditer(r"<(\w+)[^>]*/>", font[1]), key=lambda element: _FONT_ORDER.index(element[1]))
    return f"<font>{''.join(element[0] for element in elements)}</font>"


def _with_values(sheet_xml: str, values: Mapping[str, float | str]) -> str:
    def store(cell: re.Match[str]) -> str:
        value = values[cell["at"]]
        kind, text = (' t="str"', escape(value)) if isinstance(value, str) else ("", repr(value))
        return f'<c r="{cell["at"]}"{cell["style"]}{kind}>{cell["formula"]}<v>{text}</v></c>'

    sheet_xml, count = _FORMULA_CELL.subn(store, sheet_xml)
    if count != len(values):
        raise RuntimeError(f"found {count} of {len(values)} formulas; openpyxl has changed how it writes them")
    return sheet_xml
