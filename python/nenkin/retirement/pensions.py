"""One member's pensions, year by year, while the spouse lives and after a death at the start of each year."""

from dataclasses import dataclass

import numpy as np

from nenkin.arrays import Bools, Floats, Ints
from nenkin.law.additions import widow_addition
from nenkin.law.survivor import survivor_may_defer, survivor_paid_after, survivor_pension, survivor_qualifies
from nenkin.law.working import payable_in_work
from nenkin.retirement.career import Career
from nenkin.retirement.client import STANDARD, Claim

_NEVER = 10**6


@dataclass(frozen=True)
class Pensions:
    """Columns are years. In row 0 the spouse lives; in row `1 + d` the spouse dies as year `d` begins."""

    basic: Floats
    earnings: Floats
    addition: Floats
    """加給年金."""
    survivor: Floats
    unpaid: Floats
    """What this member's own death as year `d` begins leaves to the spouse (未支給年金)."""

    @property
    def taxed(self) -> Floats:
        return self.basic + self.earnings + self.addition


def last_month_of_addition(own: Career, spouse: Career, spouse_claim: Claim) -> int:
    """加給年金 ends when the spouse is 65, and stops once the spouse has a pension of long service."""
    if spouse.wages_at(spouse.age_now + STANDARD - own.age_now) >= own.law["dependence_wages"]:
        return -_NEVER
    has_pension_at = min(spouse_claim.earnings, spouse.earnings_age) if spouse.has_long_service else STANDARD
    return has_pension_at - spouse.age_now


def pensions(own: Career, claim: Claim, spouse: Career | None, addition_until: int, death_years: int) -> Pensions:
    months = own.timeline.months
    widowed_from = np.array([_NEVER, *range(0, 12 * death_years, 12)])[:, None]
    bereaved, basic_asked, earnings_asked = _after_a_death(own, claim, spouse, widowed_from)

    basic = own.member.basic * own.basic_index
    main, increment = _earnings_related(own, earnings_asked)
    payable = payable_in_work(own.law, main, own.pay_at(own.age)) * own.earnings_index
    increment = increment * own.earnings_index
    addition = own.spouse_addition * (
        (own.age > STANDARD) & (months <= addition_until) & (months < widowed_from) & (payable > 0)
    )

    # Deferral withholds only the months after 65: the special pension before it is paid regardless.
    running = (own.age > own.rule.start(earnings_asked)) | ((own.age > own.earnings_age) & (own.age <= STANDARD))
    basic_due = basic * own.rule.factor(basic_asked) * (own.age > own.rule.start(basic_asked))
    earnings_due = (payable + increment) * running
    survivor = np.zeros_like(earnings_due)
    if spouse is not None:
        offset = main * own.earnings_index + increment
        survivor = _survivor(own, spouse, offset, widowed_from) * (bereaved & (months >= widowed_from))
        # Under 65 only one pension may be drawn, and the larger is chosen.
        young = own.age <= STANDARD
        gives_up_own = young & (survivor > basic_due + earnings_due)
        survivor = survivor * (gives_up_own | ~young)
        basic_due, earnings_due = basic_due * ~gives_up_own, earnings_due * ~gives_up_own

    return Pensions(
        _received(own, basic_due, basic_asked),
        _received(own, earnings_due, earnings_asked),
        _received(own, addition * running, earnings_asked),
        own.timeline.yearly(survivor),
        _unpaid(own, basic, claim.basic, widowed_from[1:])
        + _unpaid(own, payable[0] + addition[0], claim.earnings, widowed_from[1:]),
    )


def awarded(own: Career, claim: Claim) -> tuple[float, float]:
    """The basic and earnings-related pensions that a claim gives once work has ended, before any indexation."""
    main, increment = _earnings_related(own, np.array([claim.earnings]))
    return own.member.basic * float(own.rule.factor(claim.basic)), float((main + increment)[-1])


def _after_a_death(own: Career, claim: Claim, spouse: Career | None, widowed_from: Ints) -> tuple[Bools, Ints, Ints]:
    """Whether a survivor's pension is claimed, and the ages at which the member's own two pensions then are.

    It is claimed whenever it would pay anything at once. One who has not yet claimed early then waits for 65.
    """
    age = own.age_now + widowed_from - 1
    deceased = spouse.record_at(spouse.age_now + widowed_from) * (widowed_from < _NEVER) if spouse else 0.0
    entitled = survivor_qualifies(own.law, own.member.female, age, own.wages_at(age)) & (deceased > 0)
    pays = survivor_pension(own.law, deceased, own.record_at(age) * (age >= STANDARD)) > 0
    may_defer = survivor_may_defer(own.law, own.member.birth, age)
    claims = entitled & (pays | ~may_defer)

    def asked(planned: int, overtaken: Bools) -> Ints:
        return np.where(overtaken & (planned > age), np.maximum(age, STANDARD), planned)

    return claims, asked(claim.basic, claims & (~may_defer | (claim.basic < STANDARD))), asked(claim.earnings, claims)


def _earnings_related(own: Career, asked: Ints) -> tuple[Floats, Floats]:
    """The pension that work can cut, and the deferral increment, which it cannot. Neither is indexed yet."""
    early = np.maximum(own.earnings_age - asked, 0)
    at_first = own.record_at(own.earnings_age - early)
    reduction = at_first * (1 - own.rule.factor(STANDARD - early))
    main = np.where(own.age > STANDARD, own.credited, at_first) - reduction
    deferred = np.maximum(own.rule.start(asked) - STANDARD, 0)
    increment = own.deferrable[deferred - 1] * (own.rule.factor(STANDARD + deferred) - 1)
    return main, increment * (own.age > STANDARD)


def _survivor(own: Career, spouse: Career, offset: Floats, widowed_from: Ints) -> Floats:
    law, age_at_death = own.law, spouse.age_now + widowed_from
    deceased = spouse.record_at(age_at_death) * spouse.earnings_index
    young = own.age <= STANDARD
    widow_qualifies = own.member.female & (spouse.months_insured_at(age_at_death) >= law["long_service"])
    addition = (widow_qualifies & young) * own.addition_index * widow_addition(law)
    paid: Floats = survivor_pension(law, deceased, offset * ~young) + addition
    return paid * (own.age > survivor_paid_after(law, own.member.female))


def _received(own: Career, due: Floats, asked: Ints) -> Floats:
    """Yearly totals. A claim made between 65 and 66 brings the months since 65 as arrears in the month after it."""
    waiting = (own.age > STANDARD) & (own.age <= asked)
    arrears = (due * waiting).sum(axis=1, keepdims=True) / 12
    paid_in = (asked - own.age_now + 1) // 12 == np.arange(own.timeline.years)
    received: Floats = own.timeline.yearly(due * ~waiting) + arrears * paid_in
    return received


def _unpaid(own: Career, ordinary: Floats, planned: int, dead_from: Ints) -> Floats:
    """A death during deferral leaves the pension as if claimed at 65, with no increment, for five years at most."""
    months = own.timeline.months
    owed = (own.age > STANDARD) & (months < dead_from) & (months >= dead_from - own.law["arrears_months"])
    unpaid: Floats = (owed & (planned >= own.age_now + dead_from)) @ ordinary / 12
    return unpaid
