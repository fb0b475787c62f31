"""From last year's obligation to this year's: what was expected, and what experience added or took away."""

from dataclasses import dataclass, replace

import numpy as np

from nenkin.annuities.interest import Interest
from nenkin.arrays import Bools, Floats, Ints
from nenkin.obligation.actives import amounts, growth, years_to_retirement
from nenkin.obligation.basis import ValuationBasis
from nenkin.obligation.benefits import Attribution, BenefitRules
from nenkin.obligation.members import ACTIVE, DEFERRED, PENSIONER, Members
from nenkin.obligation.survival import ROUNDING, whole
from nenkin.obligation.valuation import PlanValuation


@dataclass(frozen=True)
class RollForward:
    """All on last year's assumptions. Each item adds to the obligation, so a gain or a payment is negative."""

    opening: float
    service_cost: float
    interest_cost: float
    benefits: float
    """As the two files imply them: lump sums to those who left, and the pensions that were expected."""
    interest_on_benefits: float
    payment_dates: float
    """A pension that began in the year moves from its own payment dates to those counted from the valuation date."""
    entrants: float
    pay: float
    leavers: float
    pensioners: float
    closing: float


def roll_forward(
    before: PlanValuation, now: Members, found: Ints, died: Bools, rolled: ValuationBasis, attribution: Attribution
) -> RollForward:
    """`found` is where each of last year's members is in `now`, or -1. `rolled` is last year's basis a year on."""
    then, rules = before.members, before.rules

    def obligations(members: Members) -> Floats:
        return PlanValuation(members, rules, rolled).discounted(attribution)[0]

    opening = before.values(attribution)
    with_interest = np.sum(before.discounted(attribution, to=1, first_year=True), axis=0)
    undiscounted = PlanValuation(then, rules, replace(before.basis, interest=Interest(0.0)))
    expected_paid = np.sum(undiscounted.discounted(attribution, first_year=True), axis=0)
    expected = opening.obligation + opening.service_cost + opening.interest_cost - with_interest

    closing = obligations(now)
    actual, status, pension = (np.append(each, -1)[found] for each in (closing, now.status, now.pension))
    actual[found < 0] = 0.0
    active = then.status == ACTIVE
    stayed, left = active & (status == ACTIVE), active & (status != ACTIVE)
    pay = actual[stayed].sum() - obligations(_a_year_older(then[stayed], rules, before.basis)).sum()
    paid = np.where(active, 0.0, expected_paid)
    paid[left] = _paid_on_leaving(then[left], died[left], np.maximum(pension[left], 0), rules, before.basis)

    began = (then.status == DEFERRED) & (status == PENSIONER) & (then.start < 1)
    period, elapsed = 1 / rules.pensions.frequency, 1 - then.start[began]
    periods = (
        np.floor((elapsed + ROUNDING) / period) if rules.pensions.arrears else np.ceil((elapsed - ROUNDING) / period)
    )
    dates = actual[began].sum() - obligations(replace(now[found[began]], start=periods * period - elapsed)).sum()

    loss = actual + paid - expected - expected_paid
    return RollForward(
        opening=opening.obligation.sum(),
        service_cost=opening.service_cost.sum(),
        interest_cost=opening.interest_cost.sum(),
        benefits=-paid.sum(),
        interest_on_benefits=expected_paid.sum() - with_interest.sum(),
        payment_dates=dates,
        entrants=closing.sum() - actual.sum(),
        pay=pay,
        leavers=loss[active].sum() - pay,
        pensioners=loss[~active].sum() - dates,
        closing=closing.sum(),
    )


def _a_year_older(members: Members, rules: BenefitRules, basis: ValuationBasis) -> Members:
    """Active members who stay, with pay, points and balances as assumed."""
    age = whole(members.age)
    return replace(
        members,
        age=members.age + 1,
        service=members.service + 1,
        salary=members.salary * basis.pay_index[age + 1] / basis.pay_index[age],
        points=members.points + members.yearly_points,
        yearly_points=members.yearly_points * basis.point_scale[age + 1] / basis.point_scale[age],
        balance=members.balance * (1 + basis.interest_credit) + members.salary * rules.pay_credit,
    )


def _paid_on_leaving(
    members: Members, died: Bools, pension: Floats, rules: BenefitRules, basis: ValuationBasis
) -> Floats:
    """The benefit under the rules, less the lump sum that bought any pension which this year's file shows."""
    remaining = years_to_retirement(members.age, rules)
    years = np.minimum(remaining, 1)
    opening, credit = amounts(members, rules)
    base = opening * growth(0, 1, rules, basis)[0][years] + credit * years
    multiple = {reason: table.at(members.service + years) for reason, table in rules.multiples.items()}
    benefit = base * np.where(
        died, multiple["death"], np.where(remaining > 1, multiple["withdrawal"], multiple["retirement"])
    )
    if not rules.pensions.share:
        return np.where(pension > 0, 0.0, benefit)
    return np.asarray(np.maximum(benefit - pension / rules.pensions.bought(whole(members.age) + years), 0.0))
