"""Words that several parts of the study share."""

import datetime as dt
from collections.abc import Iterable, Mapping

from nenkin.household.defaults import MAN_YEN
from nenkin.law.claiming import month_reaching
from nenkin.studies.declare import TableData
from nenkin.text import Text

MEMBERS = (Text("Client", "本人"), Text("Spouse", "配偶者"))
PENSIONS = (Text("basic pension", "老齢基礎年金"), Text("earnings-related pension", "老齢厚生年金"))
PREFIXES = ("", "spouse_")
"""Of each member's assumptions and columns."""
# Not the calendar module's, which follow the machine's language.
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


def age_words(months: int) -> Text:
    years, rest = divmod(months, 12)
    return Text(f"{years}y {rest}m", f"{years}歳{rest}か月") if rest else Text(f"{years}", f"{years}歳")


def age_in_full(months: int) -> Text:
    """For the client's page."""
    years, rest = divmod(months, 12)
    short = age_words(months)
    return Text(f"{years} years {rest} month{'s' * (rest > 1)}", short.ja) if rest else short


def month_words(birth: dt.date, age: int) -> Text:
    year, month = month_reaching(birth, age)
    return month_name(year, month)


def month_name(year: int, month: int) -> Text:
    return Text(f"{_MONTHS[month - 1]} {year}", f"{year}年{month}月")


def money(yen: float) -> Text:
    """To the nearest 10,000 yen."""
    man = round(yen / MAN_YEN)
    return Text(f"¥{man * MAN_YEN:,}", f"{man:,}万円")


def by_column(records: Iterable[Mapping[str, object]]) -> TableData:
    rows = list(records)
    return TableData({key: [row[key] for row in rows] for key in rows[0]} if rows else {})
