"""What the Employees' Pension adds for a younger spouse, for a widow under 65, and in the early sixties."""

import datetime as dt
import math

from nenkin.law.basic_pension import replay
from nenkin.law.claiming import STANDARD_AGE, month_reaching
from nenkin.law.parameters import Law

_ROUNDED_TO = 100
_NEW_AWARD = replay(None)[-1]


def spouse_addition(law: Law, birth: dt.date) -> float:
    """加給年金 with its special supplement, in yen a year, for a pensioner born on that day.

    Deferral does not increase it, and what falls due during deferral is lost.
    """
    scale = law.figures["spouse_addition_scale"].at(dt.date(*month_reaching(birth, 12 * STANDARD_AGE), 1))
    return sum(_rounded(_rounded(part * scale) * _NEW_AWARD.revision_index) for part in law.table("spouse_addition"))


def widow_addition(law: Law) -> float:
    """中高齢寡婦加算, in yen a year."""
    return _rounded(law["widow_addition"] * _NEW_AWARD.amount)


def earnings_pension_age(law: Law, birth: dt.date, female: bool, insured_months: float) -> int:
    """The age in months from which the earnings-related pension is paid unreduced.

    Before 65 it is the special pension (特別支給の老齢厚生年金), which cannot be deferred.
    """
    if insured_months < law["special_service"]:
        return 12 * STANDARD_AGE
    return 12 * int(law.figures["special_age_women" if female else "special_age_men"].at(birth))


def _rounded(yen: float) -> float:
    return float(math.floor(yen / _ROUNDED_TO + 0.5) * _ROUNDED_TO)
