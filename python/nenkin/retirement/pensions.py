"""One member's public pensions, year by year, while the spouse lives and after a death at the start of each year."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from nenkin.arrays import Bools, Floats, Ints
from nenkin.law.additions import transfer_addition
from nenkin.law.claiming import FIRST_DEFERRED_AGE
from nenkin.law.working import payable_in_work
from nenkin.retirement.bereavement import NEVER, Bereavement
from nenkin.retirement.career import Career
from nenkin.retirement.client import STANDARD, Claim

_NIL = np.zeros(())


class Pensions(NamedTuple):
    """As first worked out, columns are years. In row 0 the spouse lives; in row `1 + d` they die as year `d` begins."""

    basic: Floats
    earnings: Floats
    addition: Floats
    """加給年金."""
    transfer_addition: Floats
    """振替加算."""
    survivor: Floats
    arrears: Floats
    """For the years before the plan, on a backdated claim."""
    supplement_share: Floats
    """The part of the year in which a basic pension is paid after 65, as the low-income supplement requires."""
    unpaid: Floats
    """What this member's own death as the year begins leaves to the spouse (未支給年金)."""

    @property
    def taxed(self) -> Floats:
        return self.basic + self.earnings + self.addition + self.transfer_addition


@dataclass(frozen=True, eq=False)
class Entitlement:
    """Works out `Pensions` in two parts that add up, one for each claim, so that plans can share them."""

    own: Career
    spouse: Career | None
    death_years: int

    def basic_part(self, age: int) -> Floats:
        own = self.own
        backdated = is_backdated(own, own.member.basic_claimed, age)
        asked = self._bereavement.basic_asked(age)
        paid = (own.age > _start(own, asked, backdated)) & ~self._gives_up_own(min(age, STANDARD))
        due = own.basic * own.basic_index * _factor(own, asked, backdated) * paid
        after_65 = paid & (own.age > STANDARD)
        transfer = self._transfer_addition * after_65
        return self._part(
            basic=_received(own, due, asked),
            transfer_addition=_received(own, transfer, asked),
            arrears=_arrears(own, due + transfer) if backdated else _NIL,
            supplement_share=own.timeline.yearly(after_65 & (own.age > asked)),
            unpaid=self._unpaid(own.basic * own.basic_index + self._transfer_addition[0], age, backdated),
        )

    def earnings_part(self, age: int, early_basic: int, addition_until: int) -> Floats:
        """`early_basic` is the age of the basic claim, or 65 if that is later."""
        own, months = self.own, self.own.timeline.months
        backdated = bool(own.record_at(STANDARD)) and is_backdated(own, own.member.earnings_claimed, age)
        asked, amounts, running = self._earnings(age, backdated)
        addition = own.spouse_addition * (
            (own.age > STANDARD) & (months <= addition_until) & ~self._bereavement.alone & (amounts.payable > 0)
        )
        gives_up_own = self._gives_up_own(early_basic)
        due = (amounts.payable + amounts.flat + amounts.increment) * (running & ~gives_up_own)
        survivor = self._bereavement.survivor_pension(amounts.in_full) * (gives_up_own | (own.age > STANDARD))
        return self._part(
            earnings=_received(own, due, asked),
            addition=_received(own, addition * running, asked),
            survivor=own.timeline.yearly(survivor),
            arrears=_arrears(own, due + addition * running) if backdated else _NIL,
            unpaid=self._unpaid((amounts.payable + amounts.flat + addition)[0], age, backdated),
        )

    @property
    def may_have_to_choose(self) -> bool:
        """Between a survivor's pension and their own. If not, the basic claim has no bearing on `earnings_part`."""
        return self.spouse is not None or self.own.member.survivor_pension > 0

    def addition_until(self, spouse_earnings: Ints) -> Ints:
        """加給年金 ends when the spouse is 65, and stops once the spouse has a pension of long service."""
        own, spouse = self.own, self.spouse
        if spouse is None or not own.has_long_service or not _depends(spouse, STANDARD - own.age_now):
            return np.full(spouse_earnings.shape, -NEVER)
        has_pension_at = np.minimum(spouse_earnings, spouse.earnings_age)
        return np.where(spouse.has_long_service, has_pension_at, STANDARD) - spouse.age_now

    @cached_property
    def _bereavement(self) -> Bereavement:
        return Bereavement(self.own, self.spouse, self.death_years)

    def _earnings(self, age: int, backdated: bool = False) -> tuple[Ints, "_EarningsRelated", Bools]:
        """The age of the claim in each row, the amounts, and the months for which they are paid."""
        own, asked = self.own, self._bereavement.earnings_asked(age)
        # Deferral withholds only the months after 65: the special pension before it is paid regardless.
        running = (own.age > _start(own, asked, backdated)) | ((own.age > own.earnings_age) & (own.age <= STANDARD))
        return asked, _earnings_related(own, asked, backdated, own.earnings_index, own.basic_index), running

    @cached_property
    def _gives_up_own(self) -> Callable[[int], Bools]:
        """Under 65 only one pension may be drawn, and the larger is chosen."""
        own, young = self.own, self.own.age <= STANDARD
        survivor = self._bereavement.survivor_pension(np.zeros(())) * young

        @cache
        def in_months(early_basic: int) -> Bools:
            asked = self._bereavement.basic_asked(early_basic)
            basic = own.basic * own.basic_index * own.rule.factor(asked) * (own.age > asked)
            _, amounts, running = self._earnings(early_basic if early_basic < own.earnings_age else STANDARD)
            gives_up: Bools = young & (survivor > basic + (amounts.payable + amounts.flat) * running)
            return gives_up

        return in_months

    @cached_property
    def _transfer_addition(self) -> Floats:
        """It is added once both are 65, if only the spouse has long service, and it outlives the spouse."""
        own, spouse = self.own, self.spouse
        amount = transfer_addition(own.law, own.member.birth) * own.addition_index * np.ones((1 + self.death_years, 1))
        amount = amount * (own.months_insured_at(own.credited_age) < own.law["long_service"])
        if spouse is None:
            return amount * own.member.has_transfer_addition
        both_65 = STANDARD - min(own.age_now, spouse.age_now)
        arises = spouse.has_long_service and _depends(own, both_65) and own.basic > 0
        return amount * (arises & (own.timeline.months > both_65) & (self._bereavement.months > both_65))

    def _unpaid(self, ordinary: Floats, planned: int, backdated: bool) -> Floats:
        """A death during deferral leaves the pension as if claimed at 65, with no increment, for five years at most."""
        own, months = self.own, self.own.timeline.months
        dead_from = 12 * np.arange(self.death_years)[:, None]
        owed = (own.age > STANDARD) & (months < dead_from) & (months >= dead_from - own.law["arrears_months"])
        waiting = (own.age_now if backdated else planned) >= own.age_now + dead_from
        unpaid = np.zeros(own.timeline.years)
        unpaid[: self.death_years] = (owed & waiting) @ ordinary / 12
        return unpaid

    def _part(self, **amounts: Floats) -> Floats:
        part = np.zeros((len(Pensions._fields), 1 + self.death_years, self.own.timeline.years))
        for name, amount in amounts.items():
            part[Pensions._fields.index(name)] = amount
        return part


def is_backdated(own: Career, claimed: int | None, age: int) -> bool:
    """A claim still to be made, for a pension from an age that has passed."""
    return claimed is None and age == own.backdated_age


def awarded(own: Career, claim: Claim) -> tuple[float, float]:
    """The basic and earnings-related pensions that a claim gives once work has ended, before any indexation."""
    member = own.member
    basic = own.basic * _factor(own, np.array(claim.basic), is_backdated(own, member.basic_claimed, claim.basic))
    backdated = is_backdated(own, member.earnings_claimed, claim.earnings)
    return float(basic), float(_earnings_related(own, np.array([claim.earnings]), backdated).in_full[-1])


class _EarningsRelated(NamedTuple):
    """By month, at a yearly rate. Work cuts neither the flat part nor the deferral increment."""

    payable: Floats
    flat: Floats
    increment: Floats
    in_full: Floats
    """All of them before any cut, which is what a survivor's pension is offset by."""


def _earnings_related(
    own: Career, asked: Ints, backdated: bool, index: Floats | float = 1.0, flat_index: Floats | float = 1.0
) -> _EarningsRelated:
    after_65, early = own.age > STANDARD, np.maximum(own.earnings_age - asked, 0)
    at_first = own.record_at(own.earnings_age - early)
    main = np.where(after_65, own.record_at(own.credited_age), at_first)
    main = main - at_first * (1 - own.rule.factor(STANDARD - early))
    change = _factor(own, asked, backdated) - 1
    flat_at_first = own.flat_part_at(np.minimum(asked, STANDARD))
    flat = np.where(after_65, own.flat_part_at(own.credited_age), flat_at_first * (early > 0))
    flat = (flat + flat_at_first * np.minimum(change, 0)) * flat_index
    deferred = np.maximum(_start(own, asked, backdated) - STANDARD, 0)
    increment = (own.deferrable[deferred - 1] * index + flat_at_first * flat_index) * (np.maximum(change, 0) * after_65)
    payable = payable_in_work(own.law, main, own.pay) * index
    return _EarningsRelated(payable, flat, increment, main * index + flat + increment)


def _start(own: Career, asked: Ints, backdated: bool) -> Ints:
    return asked if backdated else own.rule.start(asked)


def _factor(own: Career, asked: Ints, backdated: bool) -> Floats:
    return np.asarray(own.rule.in_arrears(own.age_now, own.law)[1]) if backdated else own.rule.factor(asked)


def _depends(dependant: Career, month: int) -> bool:
    return bool(dependant.wages_at(dependant.age_now + month) < dependant.law["dependence_wages"])


def _received(own: Career, due: Floats, asked: Ints) -> Floats:
    """Yearly totals. A claim made between 65 and 66 brings the months since 65 as arrears in the month after it."""
    if not ((asked > STANDARD) & (asked < 12 * FIRST_DEFERRED_AGE)).any():
        return own.timeline.yearly(due)
    waiting = (own.age > STANDARD) & (own.age <= asked)
    arrears = (due * waiting).sum(axis=1, keepdims=True) / 12
    paid_in = (asked - own.age_now + 1) // 12 == np.arange(own.timeline.years)
    received: Floats = own.timeline.yearly(due * ~waiting) + arrears * paid_in
    return received


def _arrears(own: Career, due: Floats) -> Floats:
    past = (due * (own.age > STANDARD))[:, : own.timeline.past]
    arrears: Floats = past.sum(axis=1, keepdims=True) / 12 * (np.arange(own.timeline.years) == 0)
    return arrears
