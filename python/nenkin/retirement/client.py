"""The people, what they have earned and saved, and the choice before them."""

import datetime as dt
from dataclasses import dataclass
from typing import NamedTuple

from nenkin.law.claiming import STANDARD_AGE

STANDARD = 12 * STANDARD_AGE


class Claim(NamedTuple):
    """The ages from which one person asks for each pension."""

    basic: int
    earnings: int


Plan = tuple[Claim, ...]
"""A claim for each member of the household."""


def with_claim(plan: Plan, who: int, claim: Claim) -> Plan:
    return (*plan[:who], claim, *plan[who + 1 :])


@dataclass(frozen=True)
class RetirementAllowance:
    """退職金. One paid before the plan starts is already in the savings, but still uses up the deduction."""

    amount: float = 0.0
    age: int = 0
    service_years: float = 0.0


@dataclass(frozen=True)
class FixedPension:
    """A company or private pension, which is not indexed."""

    amount: float = 0.0
    """A year."""
    age: int = 0
    years: int | None = None
    """None for life."""
    premiums: float = 0.0
    """All that a private pension cost. That much of it is not taxed."""


@dataclass(frozen=True)
class DcAccount:
    balance: float = 0.0
    age: int = 0
    """When the lump sum is paid, and after which the instalments are."""
    contributed: range = range(0)
    """The ages at which contributions were paid, which set the lump sum's deduction."""
    instalment_years: int = 1
    lump_share: float = 1.0
    growth: float = 0.0
    """The real return until it is paid."""


@dataclass(frozen=True)
class OtherIncome:
    """Such as rent, net of its costs. It keeps pace with prices."""

    amount: float = 0.0
    until: int | None = None
    inherited: bool = True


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
    paid_months: int | None = None
    """保険料納付済期間 by 60; None to infer it from the basic pension."""
    exempt_months: int = 0
    voluntary_months: int = 0
    """Of voluntary cover still to be bought (任意加入)."""
    widowed: bool = False
    survivor_pension: float = 0.0
    """遺族厚生年金 already awarded, before any offset and without the widow's additions."""
    has_widow_addition: bool = False
    has_transfer_addition: bool = False
    """振替加算 that came from a marriage which has ended."""
    allowance: RetirementAllowance = RetirementAllowance()
    company_pension: FixedPension = FixedPension()
    private_pension: FixedPension = FixedPension()
    dc: DcAccount = DcAccount()
    other_income: OtherIncome = OtherIncome()


class DatedAmount(NamedTuple):
    """Money that comes in untaxed, or goes out if negative, in each of some months of the plan."""

    monthly: float
    months: range
    indexed: bool = True
    once: bool = False


@dataclass(frozen=True)
class Household:
    members: tuple[Member, ...]
    savings: float
    spending: float
    """A year, apart from tax, premiums, medical co-payments, nursing care and the dated amounts."""
    survivor_spending: float
    """One survivor's, as a share of the couple's."""
    medical_scale: float = 1.0
    dated: tuple[DatedAmount, ...] = ()
    care_services: float = 0.0
    """The insured services that one person in nursing care uses in a year, before the insurance pays its part."""
    care_uninsured: float = 0.0
    """What else that care costs in a year."""
