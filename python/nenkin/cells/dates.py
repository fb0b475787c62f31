"""Years, months and dates, in the Western calendar or by era."""

import calendar
import datetime as dt
import re
from contextlib import suppress
from numbers import Real

from nenkin.cells.numbers import to_number
from nenkin.cells.raw import as_cell, shown, tidy
from nenkin.errors import InputError

# The calendar year that is year 1 of each era.
_ERAS = {"m": 1868, "t": 1912, "s": 1926, "h": 1989, "r": 2019}
_ERA_LETTERS = {"明治": "m", "大正": "t", "昭和": "s", "平成": "h", "令和": "r"}
_ERA_LETTERS |= {name[0]: letter for name, letter in _ERA_LETTERS.items()}
_ERA = rf"(?P<era>[mtshr]|{'|'.join(_ERA_LETTERS)})"
_YEAR = rf"(?:{_ERA}\.? ?(?P<count>\d{{1,2}}|元)|(?:西暦|fy ?)?(?P<year>\d{{4}}))"
_YEAR_AND_MONTH = rf"{_YEAR} ?[年./-] ?(?P<month>\d{{1,2}}) ?"
_COMPACT = rf"(?:{_ERA}(?P<count>\d\d)|(?P<year>(?:1[89]|2[0-2])\d\d))(?P<month>\d\d)"

_ERA_YEAR = re.compile(rf"{_YEAR} ?(?:年度?)?", re.ASCII)
_AFTER_A_DATE = r"(?: ?(?:生(?:まれ|れ)?|現在|時点|\([日月火水木金土]\))|[ t]0?0:00(?::00)?)?"
_DATES = (
    re.compile(rf"{_YEAR_AND_MONTH}[月./-] ?(?P<day>\d{{1,2}}|末) ?日?{_AFTER_A_DATE}", re.ASCII),
    re.compile(rf"{_COMPACT}(?P<day>\d\d)", re.ASCII),
)
_MONTHS = (re.compile(rf"{_YEAR_AND_MONTH}月?", re.ASCII), re.compile(_COMPACT, re.ASCII))
# What a Japanese keyboard gives for a hyphen and a slash.
_SEPARATORS = str.maketrans("−‐‑–―ー・", "------/")
_SERIAL_ZERO = dt.date(1899, 12, 30)
_LAST_SERIAL = 110_000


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


def serial_of(day: dt.date) -> float:
    """The number that was typed in a cell which shows it as a date. Excel counts a 29 February 1900."""
    fraction = (day.hour + day.minute / 60) / 24 if isinstance(day, dt.datetime) else 0
    days = day.toordinal() - _SERIAL_ZERO.toordinal()
    return days - (days < 61) + fraction


def _date(typed: object, forms: tuple[re.Pattern[str], ...]) -> dt.date | None:
    value = as_cell(typed)
    if isinstance(value, dt.date):
        # 202802, typed in a cell that is formatted for dates, arrives as a day in 2455.
        if serial_of(value) >= _LAST_SERIAL:
            with suppress(InputError):
                value = _date(serial_of(value), forms) or value
        return dt.date(value.year, value.month, value.day)
    if isinstance(value, Real) and 3000 <= value < 10**8:  # type: ignore[operator]
        # Serials below 3000 (March 1908) are far more likely to be a year or an age than a date.
        if (number := float(value)) < _LAST_SERIAL:
            return _SERIAL_ZERO + dt.timedelta(days=int(number))
        value = f"{number:.15g}"
    text = tidy(value).translate(_SEPARATORS) if isinstance(value, str) else ""
    match = next(filter(None, (form.fullmatch(text) for form in forms)), None)
    if not match or match["count"] in ("0", "00"):
        return None
    year, month, day = _calendar_year(match), int(match["month"]), match.groupdict().get("day", 1)
    try:
        return dt.date(year, month, calendar.monthrange(year, month)[1] if day == "末" else int(day))
    except ValueError:
        raise InputError(
            f"{shown(typed)} is not a date that the calendar has", f"{shown(typed)} は暦にない日付です"
        ) from None


def _calendar_year(match: re.Match[str]) -> int:
    if match["year"]:
        return int(match["year"])
    first_year = _ERAS[_ERA_LETTERS.get(match["era"], match["era"])]
    return first_year - 1 + (1 if match["count"] == "元" else int(match["count"]))
