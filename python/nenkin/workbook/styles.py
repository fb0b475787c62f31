"""How each kind of cell looks, and how much room its text needs."""

import math
import unicodedata
from dataclasses import dataclass, field

from openpyxl.styles import Alignment, Border, PatternFill, Side

from nenkin.text import Lang

NAVY = "1F3864"
GREY = "595959"
RULE = "D9D9D9"
RED = "C00000"
FONTS: dict[Lang, str] = {"en": "Calibri", "ja": "Yu Gothic"}
LINE_HEIGHT: dict[Lang, float] = {"en": 13.0, "ja": 15.0}
ROW_HEIGHT = 16.5

_UNDERLINED = Border(bottom=Side("thin", color=RULE))
_EDGE = Side("thin", color="D8C78A")
_BOXED = Border(left=_EDGE, right=_EDGE, top=_EDGE, bottom=_EDGE)


def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=colour)


def _wrapped(horizontal: str, vertical: str = "center", indent: int = 0) -> Alignment:
    return Alignment(horizontal=horizontal, vertical=vertical, wrap_text=True, indent=indent)


@dataclass(frozen=True, eq=False)
class Style:
    size: float = 10
    bold: bool = False
    colour: str = "000000"
    alignment: Alignment = field(default_factory=lambda: _wrapped("left", "top"))
    fill: PatternFill = field(default_factory=PatternFill)
    border: Border = field(default_factory=Border)


TITLE = Style(15, True, NAVY, _wrapped("left"))
HEADING = Style(11, True, NAVY, _wrapped("left", "bottom"))
PROSE = Style()
NOTE = Style(9, colour=GREY)
WARNING = Style(bold=True, colour=RED)
HEADER = Style(bold=True, colour="FFFFFF", alignment=_wrapped("right"), fill=_fill(NAVY))
HEADER_WORDS = Style(bold=True, colour="FFFFFF", alignment=_wrapped("left", indent=1), fill=_fill(NAVY))
SECTION = Style(bold=True, colour=NAVY, alignment=_wrapped("left", indent=1), fill=_fill("DDE4F0"))
FIGURE = Style(alignment=_wrapped("right"), border=_UNDERLINED)
WORDS = Style(alignment=_wrapped("left", indent=1), border=_UNDERLINED)
SMALL = Style(9, colour=GREY, alignment=_wrapped("left", indent=1), border=_UNDERLINED)
LINK = Style(colour="0563C1", alignment=_wrapped("left", indent=1), border=_UNDERLINED)
FLAG = Style(9, True, RED, _wrapped("left"), border=_UNDERLINED)
INPUT = Style(colour="0000FF", alignment=_wrapped("right"), fill=_fill("FFF9E5"), border=_BOXED)
STATUS = Style(alignment=_wrapped("left", indent=1), fill=_fill("F2F2F2"))


def text_width(text: str) -> float:
    """In column-width units at 10 points, erring on the wide side."""
    return sum(1.95 if unicodedata.east_asian_width(character) in "WFA" else 0.95 for character in text)


def text_height(text: str, width: float, lang: Lang, size: float = 10) -> float:
    """The row height, in points, that wrapped text needs. Excel does not work this out for merged cells."""
    lines = sum(max(1, math.ceil(text_width(line) * size / 10 / (width - 2))) for line in text.split("\n"))
    return min(409.0, lines * LINE_HEIGHT[lang] * size / 10 + 3.0)
