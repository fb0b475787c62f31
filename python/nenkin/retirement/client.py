"""The people, what they have earned, and the choice before them."""

import datetime as dt
from dataclasses import dataclass
from typing import NamedTuple

from nenkin.law.claiming import STANDARD_AGE

STANDARD = 12 * STANDARD_AGE


class Claim(NamedTuple):
    """The ages at which one person asks for each pension."""

    basic: int
    earnings: int


Plan = tuple[Claim, ...]
"""A claim for each member of the household."""


def with_claim(plan: Plan, who: int, claim: Claim) -> Plan:
    return (*plan[:who], claim, *plan[who + 1 :])


@dataclass(frozen=True)
class Member:
    birth: dt.date
    female: bool
    basic: float
    """A year, from 65, with no early reduction or deferral increment."""
    earnings: float
    """Likewise. As in a ねんきん定期便, it counts work up to now, but at least to 60 and at most to 65."""
    insured_months: int = 0
    """In the Employees' Pension, so far."""
    salary: float = 0.0
    bonus: float = 0.0
    works_until: int = 0
    covered: bool = True
    """The work carries the employees' insurances."""
    basic_claimed: int | None = None
    earnings_claimed: int | None = None
    """The age of a claim that has been made or decided."""


@dataclass(frozen=True)
class Household:
    members: tuple[Member, ...]
    savings: float
    spending: float
    """A year, apart from tax, premiums and medical co-payments."""
    survivor_spending: float
    """One survivor's, as a share of the couple's."""
    medical_scale: float = 1.0
