"""Years, months and dates, in the Western calendar or by era."""

import datetime as dt
import re
from numbers import Real

from nenkin.cells.numbers import to_number
from nenkin.cells.raw import shown, tidy
from nenkin.errors import InputError

# The calendar year that is year 1 of each era.
_ERAS = {"m": 1868, "t": 1912, "s": 1926, "h": 1989, "r": 2019}
_ERA_LETTERS = {"明治": "m", "大正": "t", "昭和": "s", "平成": "h", "令和": "r"}
_ERA_LETTERS |= {name[0]: letter for name, letter in _ERA_LETTERS.items()}
_ERA = rf"(?P<era>[mtshr]|{'|'.join(_ERA_LETTERS)})"
_YEAR = rf"(?:{_ERA}\.? ?(?P<count>\d{{1,2}}|元)|(?:西暦)?(?P<year>\d{{4}}))"
_YEAR_AND_MONTH = rf"{_YEAR} ?[年./-] ?(?P<month>\d{{1,2}}) ?"
_COMPACT = rf"(?:{_ERA}(?P<count>\d\d)|(?P<year>(?:1[89]|2[0-2])\d\d))(?P<month>\d\d)"

_ERA_YEAR = re.compile(rf"{_YEAR} ?(?:年度?)?", re.ASCII)
_DATES = (
    re.compile(rf"{_YEAR_AND_MONTH}[月./-] ?(?P<day>\d{{1,2}}) ?日?(?: ?生(?:まれ|れ)?|[ t]0?0:00(?::00)?)?", re.ASCII),
    re.compile(rf"{_COMPACT}(?P<day>\d\d)", re.ASCII),
)
_MONTHS = (re.compile(rf"{_YEAR_AND_MONTH}月?", re.ASCII), re.compile(_COMPACT, re.ASCII))


def to_year(value: object) -> int:
    """A calendar year from 2024, `2024年`, `令和6年` or `R6`."""
    if isinstance(value, str) and (match := _ERA_YEAR.fullmatch(tidy(value))):
        return _calendar_year(match)
    number = to_number(value)
    if not number.is_integer():
        raise InputError(f"{shown(value)} is not a year", f"{shown(value)} は年として読めません")
    return int(number)


def to_date(value: object) -> dt.date:
    """A date from a date cell, Excel's serial number, `1961-04-02`, 19610402, `昭和36年4月2日` or `S36.4.2`."""
    if date := _date(value, _DATES):
        return date
    raise InputError(
        f"{shown(value)} is not a date; write the year first, as in 1961-04-02 or S36.4.2",
        f"{shown(value)} は日付として読めません。1961/4/2 や 昭和36年4月2日 のように入力してください",
    )


def to_month(value: object) -> dt.date:
    """A date as `to_date` reads it, or the first day of a month such as `2028年2月`, `R10.2` or 202802."""
    if date := _date(value, _DATES + _MONTHS):
        return date
    raise InputError(
        f"{shown(value)} is not a date or a month; write the year first, as in 2028-02 or R10.2",
        f"{shown(value)} は年月として読めません。2028年2月 や R10.2 のように入力してください",
    )


def _date(value: object, forms: tuple[re.Pattern[str], ...]) -> dt.date | None:
    if isinstance(value, dt.date):
        # The missing time of pandas is a date that does not equal itself.
        return dt.date(value.year, value.month, value.day) if value == value else None
    if isinstance(value, Real) and 3000 <= value < 10**8:  # type: ignore[operator]
        # Serials below 3000 (March 1908) are far more likely to be a year or an age than a date.
        if (number := float(value)) < 110_000:
            return dt.date(1899, 12, 30) + dt.timedelta(days=int(number))
        value = f"{number:.15g}"
    text = tidy(value) if isinstance(value, str) else ""
    match = next(filter(None, (form.fullmatch(text) for form in forms)), None)
    if not match or match["count"] in ("0", "00"):
        return None
    try:
        return dt.date(_calendar_year(match), int(match["month"]), int(match.groupdict().get("day", 1)))
    except ValueError:
        return None


def _calendar_year(match: re.Match[str]) -> int:
    if match["year"]:
        return int(match["year"])
    first_year = _ERAS[_ERA_LETTERS.get(match["era"], match["era"])]
    return first_year - 1 + (1 if match["count"] == "元" else int(match["count"]))
