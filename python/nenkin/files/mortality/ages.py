"""Ages as tables write them: `65`, `65歳`, `105+`, `60～64歳`."""

import re
from functools import lru_cache
from numbers import Real
from typing import NamedTuple

from nenkin.cells import tidy
from nenkin.mortality.table import MAX_AGE

_UNIT = r"(?: ?(?:歳|才|年|years?(?: old)?|yrs?\.?|y))?"
_DASH = "[-‐‑–—−ー~〜]"
_AGE = re.compile(
    rf"(?:満|ages? ?|x)?(?P<from>>= ?|[≥≧] ?)?(?P<low>\d{{1,3}})(?:\.0*)?{_UNIT}"
    rf"(?: ?(?:{_DASH}|to) ?(?P<high>\d{{1,3}})"
    rf"| ?(?P<open>\+|{_DASH}|以上|plus|(?:and|or|&) (?:over|above|more|older)))?"
    rf"{_UNIT}",
    re.ASCII,
)
_EXPONENT = re.compile(r"\d(?:\.\d*)?e\+?\d{1,3}", re.ASCII)
_INFANT = re.compile(r"(?:< ?|under )1(?: year)?|1歳未満")
# Life tables open with the weeks and months of the first year, and statistics with totals. Neither is a year of age.
_BESIDE_THE_AGES = re.compile(
    r"\d+ ?\(?(?:日|週間?|[かヶヵカ]?月|days?|weeks?|months?|[dw])\)?"
    r"|(?:grand )?totals?|sum|average|mean|all(?: ages)?|unknown|not stated"
    r"|総 ?[数計]|合? ?計|全年齢|平均|(?:年齢)?不 ?詳"
)


class Span(NamedTuple):
    """A single age, a class of ages, or an open class."""

    low: int
    high: int
    open: bool = False


def read_age(cell: object) -> Span | None:
    if isinstance(cell, str):
        return _spelt_age(cell) if len(cell) < 40 else None
    if isinstance(cell, Real) and not isinstance(cell, bool) and not cell < 0 and cell <= MAX_AGE:
        age = float(cell)
        return Span(int(age), int(age)) if age.is_integer() else None
    return None


@lru_cache(maxsize=2048)
def _spelt_age(text: str) -> Span | None:
    text = tidy(text)
    if _INFANT.fullmatch(text):
        return Span(0, 0)
    if _EXPONENT.fullmatch(text):
        return read_age(float(text))
    if not (match := _AGE.fullmatch(text)):
        return None
    low, high = int(match["low"]), int(match["high"] or match["low"])
    return Span(low, high, bool(match["open"] or match["from"])) if low <= high <= MAX_AGE else None


def is_beside_the_ages(cell: object) -> bool:
    return isinstance(cell, str) and _BESIDE_THE_AGES.fullmatch(tidy(cell)) is not None
