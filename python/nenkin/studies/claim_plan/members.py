"""From what was entered to the people and amounts that the engine takes, with each blank filled in."""

import datetime as dt
from collections.abc import Iterator
from types import SimpleNamespace

from nenkin.household.defaults import MAN_YEN
from nenkin.law.claiming import EARLIEST_AGE, FIRST_DEFERRED_AGE, age_in_months
from nenkin.retirement.client import (
    STANDARD,
    Claim,
    DatedAmount,
    DcAccount,
    FixedPension,
    Member,
    OtherIncome,
    RetirementAllowance,
)
from nenkin.retirement.options import ClaimOptions
from nenkin.studies.claim_plan.people_inputs import PeopleInputs
from nenkin.studies.claim_plan.personal import QUESTIONS
from nenkin.studies.claim_plan.wording import DC_WAYS
from nenkin.studies.declare import Age

_LAST_DC_AGE = 12 * 75
_LAST_CONTRIBUTION = 12 * 70
_FIRST_DC_MONTH = dt.date(2001, 10, 1)
_FOR_LIFE = 120


def answers(given: PeopleInputs, prefix: str) -> SimpleNamespace:
    """One person's entries, by their names without the prefix."""
    return SimpleNamespace(**{name: getattr(given, prefix + name) for name in QUESTIONS})


def age_at(birth: dt.date, when: dt.date | Age | None) -> int | None:
    if isinstance(when, dt.date):
        return age_in_months(birth, when)
    return None if when is None else when.months


def member_of(given: PeopleInputs, prefix: str, dc_growth: float = 0.0) -> Member:
    own = answers(given, prefix)
    now = age_in_months(own.birth, given.start)
    works_until = round(12 * own.works_until)
    retires = works_until if own.salary + own.bonus else min(works_until, now)
    retires = now if 0 <= now - retires < 12 else retires

    def paid_at(years: float | None, otherwise: int) -> int:
        return otherwise if years is None else _this_year_is_now(round(12 * years), now)

    def pension(name: str, premiums: float = 0.0) -> FixedPension:
        amount, starts, years = (getattr(own, name + part) for part in ("", "_from", "_years"))
        return FixedPension(amount, retires if starts is None else round(12 * starts), years, premiums)

    # A survivor's pension has ended deferral, so past 65 an old-age pension with no date is one in payment.
    in_payment = STANDARD if own.survivor_pension and now >= 12 * FIRST_DEFERRED_AGE else None
    alone = not given.couple
    allowance = RetirementAllowance(own.lump_sum * MAN_YEN, paid_at(own.lump_sum_age, retires), own.service_years)
    dc_age = paid_at(own.dc_age, max(min(max(retires, 12 * EARLIEST_AGE), _LAST_DC_AGE), now))
    return Member(
        own.birth,
        own.sex == "female",
        own.basic_pension,
        own.earnings_pension,
        own.insured_months,
        own.salary * MAN_YEN,
        own.bonus * MAN_YEN,
        works_until,
        own.covered,
        *_claimed(age_at(own.birth, own.basic_claimed), age_at(own.birth, own.earnings_claimed), in_payment),
        paid_months=own.paid_months,
        exempt_months=own.exempt_months,
        voluntary_months=own.voluntary_months,
        widowed=alone and (given.widowed or own.survivor_pension > 0),
        survivor_pension=own.survivor_pension,
        has_widow_addition=alone and given.widow_addition,
        has_transfer_addition=alone and given.transfer_addition,
        allowance=allowance,
        company_pension=pension("company_pension"),
        private_pension=pension("private_pension", own.private_pension_premiums * MAN_YEN),
        dc=DcAccount(
            own.dc_balance * MAN_YEN,
            dc_age,
            _contributed(own, allowance, dc_age, works_until if own.salary + own.bonus else 0),
            own.dc_instalment_years,
            DC_WAYS.get(own.dc_payment, DC_WAYS["lump-sum"]).lump_share,
            dc_growth,
        ),
        other_income=OtherIncome(
            own.other_income * MAN_YEN,
            own.other_income_until and round(12 * own.other_income_until),
            own.other_income_inherited,
        ),
    )


def own_claim(given: PeopleInputs, prefix: str, options: ClaimOptions) -> Claim:
    """The lawful claim nearest to the client's own. A blank means 65, unless the other pension is early."""
    basic, earnings = own_ages(given, prefix)
    if basic is None and earnings is not None and earnings < options.together_before:
        basic = earnings
    usual = options.unbackdated(STANDARD, STANDARD)
    asked = Claim(basic or usual.basic, earnings or usual.earnings)
    nearest = options.claim(*asked)
    # The search skips the year after 65, in which waiting earns nothing, but a client may still plan on it.
    return Claim(
        *(
            age if max(STANDARD, options.now) < age < lawful == 12 * FIRST_DEFERRED_AGE else lawful
            for age, lawful in zip(asked, nearest, strict=True)
        )
    )


def own_ages(given: PeopleInputs, prefix: str) -> tuple[int | None, int | None]:
    own = answers(given, prefix)
    return age_at(own.birth, own.own_basic_claim), age_at(own.birth, own.own_earnings_claim)


def month_of_one_off(given: PeopleInputs, when: dt.date | Age) -> int:
    """Counted from the start."""
    now = age_in_months(given.birth, given.start)
    age = _this_year_is_now(when.months, now) if isinstance(when, Age) else age_in_months(given.birth, when)
    return age - now


def dated_amounts(given: PeopleInputs) -> Iterator[DatedAmount]:
    now = age_in_months(given.birth, given.start)
    for _, when, received, paid in given.one_offs:
        month = month_of_one_off(given, when)
        for amount in _signed(received, paid):
            yield DatedAmount(amount, range(month, month + 1), once=True)
    for _, first, last, received, paid, fixed in given.recurring:
        months = range(round(12 * (first or 0)) - now, 12 * _FOR_LIFE if last is None else round(12 * last) - now)
        for amount in _signed(received, paid):
            yield DatedAmount(amount / 12, months, indexed=not fixed)


def _contributed(own: SimpleNamespace, allowance: RetirementAllowance, dc_age: int, works_until: int) -> range:
    """Contributions end with the job that pays the lump sum, or else with work or at 60, whichever is later.

    If their years are not given, they ran through that job, but not from before there were DC plans.
    """
    ends = allowance.age if allowance.amount else max(works_until, 12 * EARLIEST_AGE)
    ends = min(ends, dc_age, _LAST_CONTRIBUTION)
    if own.dc_contribution_years:
        return range(ends - round(12 * own.dc_contribution_years), ends)
    hired = allowance.age - round(12 * allowance.service_years) if allowance.amount else 0
    return range(min(max(hired, age_in_months(own.birth, _FIRST_DC_MONTH)), ends - 1), ends)


def _signed(received: float | None, paid: float | None) -> list[float]:
    return [sign * amount * MAN_YEN for sign, amount in ((1, received), (-1, paid)) if amount]


def _claimed(basic: int | None, earnings: int | None, in_payment: int | None) -> tuple[int | None, int | None]:
    return (in_payment, in_payment) if basic is None and earnings is None else (basic, earnings)


def _this_year_is_now(age: int, now: int) -> int:
    """Money due "at 63" to someone who is 63 and some months is still to come."""
    return now if age % 12 == 0 and 0 <= now - age < 12 else age
