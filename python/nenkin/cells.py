"""Cell values as people type them: full-width digits, `2.5%`, `1,552`, era dates."""

import datetime as dt
import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real

from nenkin.errors import InputError

_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,3})?", re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", re.ASCII)
_MINUS = str.maketrans("−‐‑–▲△", "------")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b"))

# The calendar year that is year 1 of each era.
_ERAS = {"m": 1868, "t": 1912, "s": 1926, "h": 1989, "r": 2019}
_ERA_LETTERS = {"明治": "m", "大正": "t", "昭和": "s", "平成": "h", "令和": "r"}
_YEAR = rf"(?:(?P<era>[mtshr]|{'|'.join(_ERA_LETTERS)})\.? ?(?P<count>\d{{1,2}}|元)|(?P<year>\d{{4}}))"
_ERA_YEAR = re.compile(rf"{_YEAR} ?(?:年度?)?", re.ASCII)
_DATE = re.compile(
    rf"{_YEAR} ?[年./-] ?(?P<month>\d{{1,2}}) ?[月./-] ?(?P<day>\d{{1,2}}) ?日?(?:[ t]0?0:00(?::00)?)?", re.ASCII
)


@dataclass(frozen=True, slots=True)
class CellError:
    """An error value in a cell, such as `#N/A`. It is never a number and never a blank."""

    code: str

    def __str__(self) -> str:
        return self.code


@dataclass(frozen=True)
class Block:
    """Rows of raw cell values and where they came from, so that a message can name a cell."""

    rows: Sequence[Sequence[object]]
    sheet: str = ""
    top: int = 1
    left: int = 1

    def address(self, row: int = 0, column: int = 0) -> str:
        """The A1 address of a zero-based position in the block."""
        cell = f"{column_letters(self.left + column)}{self.top + row}"
        return f"{self.sheet}!{cell}" if self.sheet else cell


def column_letters(column: int) -> str:
    """1 is A and 27 is AA."""
    letters = ""
    while column:
        column, remainder = divmod(column - 1, 26)
        letters = chr(ord("A") + remainder) + letters
    return letters


def tidy(text: str) -> str:
    """Half-width, lower-case and trimmed: the form in which typed words are compared."""
    return " ".join(unicodedata.normalize("NFKC", text).translate(_INVISIBLE).split()).casefold()


def is_blank(value: object) -> bool:
    return value is None or (isinstance(value, str) and not tidy(value))


def shown(value: object) -> str:
    """A value as a message quotes it."""
    text = f"{value:.10g}" if isinstance(value, float) else str(value)
    text = text if len(text) <= 40 else text[:39] + "…"
    return f'"{text}"' if isinstance(value, str) else text


def to_number(value: object) -> float:
    """The finite number that a value spells. Blanks, TRUE and FALSE, errors and dates are refused."""
    if is_blank(value):
        raise InputError("is blank, but a number is needed", "空欄です。数値を入力してください")
    number = math.nan
    if isinstance(value, str):
        number = _spelt_number(value)
    elif isinstance(value, Real | Decimal) and not isinstance(value, bool) and abs(value) < 1e308:  # type: ignore[operator]
        number = float(value)
    if not math.isfinite(number):
        raise InputError(f"{shown(value)} is not a number", f"{shown(value)} は数値ではありません")
    return number


def _spelt_number(text: str) -> float:
    # Compatibility forms other than full-width ones would turn "10²" into 102.
    if any(unicodedata.category(character) == "No" for character in text):
        return math.nan
    digits = tidy(text).translate(_MINUS)
    places = {"%": 2, "‰": 3}.get(digits[-1:], 0)
    if places:
        digits = digits[:-1].rstrip()
    if _GROUPED.fullmatch(digits):
        digits = digits.replace(",", "")
    # Decimal, so that "1.1%" is the very same float as 0.011.
    return float(Decimal(digits).scaleb(-places)) if _PLAIN.fullmatch(digits) else math.nan


def to_year(value: object) -> int:
    """A calendar year from 2024, `2024年`, `令和6年` or `R6`."""
    if isinstance(value, str) and (match := _ERA_YEAR.fullmatch(tidy(value))):
        return _calendar_year(match)
    number = to_number(value)
    if not number.is_integer():
        raise InputError(f"{shown(value)} is not a year", f"{shown(value)} は年として読めません")
    return int(number)


def to_date(value: object) -> dt.date:
    """A date from a date cell, Excel's serial number, `1961-04-02`, `昭和36年4月2日` or `S36.4.2`."""
    if isinstance(value, dt.date):
        return dt.date(value.year, value.month, value.day)
    # Serials below 3000 (March 1908) are far more likely to be a year or an age than a date.
    if isinstance(value, int | float) and 3000 <= value < 110_000:
        return dt.date(1899, 12, 30) + dt.timedelta(days=int(value))
    if isinstance(value, str) and (match := _DATE.fullmatch(tidy(value))):
        try:
            return dt.date(_calendar_year(match), int(match["month"]), int(match["day"]))
        except ValueError:
            pass
    raise InputError(
        f"{shown(value)} is not a date; write the year first, as in 1961-04-02 or S36.4.2",
        f"{shown(value)} は日付として読めません。1961/4/2 や 昭和36年4月2日 のように入力してください",
    )


def _calendar_year(match: re.Match[str]) -> int:
    if match["year"]:
        return int(match["year"])
    first_year = _ERAS[_ERA_LETTERS.get(match["era"], match["era"])]
    return first_year - 1 + (1 if match["count"] == "元" else int(match["count"]))
