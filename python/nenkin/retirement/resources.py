"""What no claim changes in one member's year: above all, their income from outside the public pension."""

from typing import NamedTuple

import numpy as np

from nenkin.arrays import Bools, Floats
from nenkin.law.basic_pension import national_pension_premium
from nenkin.law.income import Person, annuity_taxed_share
from nenkin.law.lump_sums import Payment, lump_sum_taxes
from nenkin.retirement.career import COMPULSORY_UNTIL, Career
from nenkin.retirement.client import STANDARD, FixedPension
from nenkin.retirement.timeline import price_index


class Resources(NamedTuple):
    """While the member lives, but for the last two."""

    age: Floats
    """At the end of the year."""
    basic_index: Floats
    wages: Floats
    employed: Floats
    """The part of the year in covered work."""
    pay_cap: Floats
    lump_sums: Floats
    """退職金, and the DC account's lump sum."""
    lump_sum_tax: Floats
    company_pension: Floats
    dc_instalments: Floats
    private_pension: Floats
    private_pension_taxed: Floats
    other_income: Floats
    national_pension: Floats
    """Premiums."""
    national_pension_alone: Floats
    """The same with no spouse to depend on."""
    bequeathed: Floats
    """Lump sums and pensions for a term are paid to the heirs when they would have been, free of income tax."""
    other_income_left: Floats


def resources_of(own: Career, spouse: Career | None) -> Resources:
    member, yearly = own.member, own.timeline.yearly
    fixed = [_fixed(own, each) for each in (member.company_pension, member.private_pension)]
    company, private = map(yearly, fixed)
    lump_sums, tax = _lump_sums(own)
    instalments = yearly(_instalments(own))
    rent = member.other_income
    other = np.where(own.age < (rent.until or np.inf), rent.amount, 0.0)
    for_a_term = company * bool(member.company_pension.years) + private * bool(member.private_pension.years)
    return Resources(
        own.year_end_age.astype(float),
        yearly(own.basic_index),
        yearly(own.wages_at(own.age)),
        yearly(np.sign(own.pay)),
        yearly(own.pay_cap_at(own.age)),
        lump_sums,
        tax,
        company,
        instalments,
        private,
        private * taxed_share(own),
        yearly(other),
        _national_pension(own, _is_dependant(own, spouse, sum(fixed, other))),
        _national_pension(own, np.array(False)),
        lump_sums + instalments + for_a_term,
        yearly(other) * rent.inherited,
    )


def person_last_month(own: Career) -> Person:
    """Their income just before the plan starts, at a yearly rate, but for the public pension."""
    member, month, age = own.member, own.timeline.past - 1, own.age_now - 1
    company, private = (_fixed(own, each)[month] for each in (member.company_pension, member.private_pension))
    other = member.other_income.amount + private * taxed_share(own)
    widow = member.female and member.widowed
    return Person(age // 12, company, True, widow, own.wages_at(age), np.sign(own.pay_at(age)), other=other)


def dc_balance_when_paid(own: Career) -> float:
    dc = own.member.dc
    return float(dc.balance * (1 + dc.growth) ** ((dc.age - own.age_now) / 12))


def _fixed(own: Career, pension: FixedPension) -> Floats:
    paid = _term(own, pension.age, pension.years)
    return pension.amount * paid / price_index(own.law, own.case, own.timeline.fiscal_years)


def _term(own: Career, age: int, years: int | None) -> Bools:
    return (own.age > age) & (own.age <= age + 12 * (years or np.inf))


def _instalments(own: Career) -> Floats:
    """Level in real terms, and enough to empty the account."""
    dc = own.member.dc
    annuity = ((1 + dc.growth) ** (-np.arange(1, 12 * dc.instalment_years + 1) / 12)).sum() / 12
    amount = dc_balance_when_paid(own) * (1 - dc.lump_share) / annuity
    return np.where(_term(own, dc.age, dc.instalment_years), amount, 0.0)


def _lump_sums(own: Career) -> tuple[Floats, Floats]:
    """The amounts and their tax."""
    allowance, dc = own.member.allowance, own.member.dc
    payments, ages = [], []
    served = range(allowance.age - round(12 * allowance.service_years), allowance.age)
    for amount, age, period, is_dc in (
        (allowance.amount, allowance.age, served, False),
        (dc_balance_when_paid(own) * dc.lump_share, dc.age, dc.contributed, True),
    ):
        if amount:
            paid, first, last = own.month_at([age, period.start, period.stop]).tolist()
            payments.append(Payment(amount, paid // 12, first, last, is_dc))
            ages.append(age)
    amounts, tax = np.zeros((2, own.timeline.years))
    for payment, age, taxed in zip(payments, ages, lump_sum_taxes(own.law, payments), strict=True):
        in_year = (age - own.age_now) // 12 == np.arange(own.timeline.years)
        amounts += payment.amount * in_year
        tax += taxed * in_year
    return amounts, tax


def taxed_share(own: Career) -> float:
    """Of the private pension."""
    pension = own.member.private_pension
    if not pension.amount:
        return 0.0
    return annuity_taxed_share(
        own.law, pension.premiums, pension.amount, pension.years, pension.age // 12, own.member.female
    )


def _is_dependant(own: Career, spouse: Career | None, other_income: Floats) -> Bools:
    """第3号被保険者: of an employee under 65, and with a small income."""
    if spouse is None:
        return np.array(False)
    (limit,) = own.law.band("dependant_receipts", own.age / 12, below=True)
    depends: Bools = (spouse.pay > 0) & (spouse.age < STANDARD) & (own.wages_at(own.age) + other_income < limit)
    return depends


def _national_pension(own: Career, is_dependant: Bools) -> Floats:
    """Someone with no basic pension is taken not to be insured."""
    compulsory = (own.age < COMPULSORY_UNTIL) & (own.pay == 0) & ~is_dependant & (own.member.basic > 0)
    return own.timeline.yearly(12 * national_pension_premium(own.law) * (compulsory | own.during(own.voluntary_ages)))
