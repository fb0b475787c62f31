"""The benefits that active members will leave with, for each coming year's end and each reason.

A benefit is a member's amount, times a growth that depends on age alone, times a multiple that depends on service
alone. Multiples are worked out once for each length of service, and the rest once for each cohort.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from nenkin.arrays import Floats, Ints
from nenkin.obligation.basis import ValuationBasis
from nenkin.obligation.benefits import Attribution, BenefitRules, MultipleTable, Reason
from nenkin.obligation.grouping import grouped, members_of
from nenkin.obligation.members import Members
from nenkin.obligation.payments import ExpectedPayments
from nenkin.obligation.pensions import Annuitants, pension_payments, pension_values
from nenkin.obligation.survival import ROUNDING, whole

_FOR_CREDITS: dict[Attribution, Attribution] = {"formula": "all", "corrected": "straight-line"}


def years_to_retirement(age: Floats | Ints, rules: BenefitRules) -> Ints:
    """To the end of the year in which the retirement age is reached. Whoever has reached it leaves now."""
    return np.maximum(rules.retirement_age - whole(age), 0)


def amounts(members: Members, rules: BenefitRules) -> tuple[Floats, Floats]:
    """What the multiple applies to: its amount now, and the credit that the coming year adds to it."""
    if rules.design == "points":
        return members.points * rules.point_value, members.yearly_points * rules.point_value
    if rules.design == "cash-balance":
        return members.balance, members.salary * rules.pay_credit
    return members.salary, np.zeros(len(members))


def growth(age: int, years: int, rules: BenefitRules, basis: ValuationBasis) -> tuple[Floats, Floats]:
    """After 0, 1, ... years: what an amount of 1 has grown to, and that year's credit over the first year's."""
    elapsed = np.arange(years + 1)
    index = basis.point_scale if rules.design == "points" else basis.pay_index
    rise = index[age + np.maximum(elapsed - 1, 0)] / index[age]
    if rules.design == "final-pay":
        return rise, np.zeros(years + 1)
    interest = basis.interest_credit if rules.design == "cash-balance" else 0.0
    return np.power(1 + interest, elapsed), rise * (elapsed > 0)


@dataclass(frozen=True, eq=False)
class _Exits:
    """One cohort's exits for one reason. The expected benefit is an amount × `multiple` × `weight`."""

    members: Ints
    reason: Reason
    years: slice
    weight: Floats
    """By year."""
    multiple: Floats
    """By member and year."""
    past: Floats
    """By member, the amount for past service."""
    coming: Floats
    """And that for the coming year's."""


@dataclass(frozen=True, eq=False)
class ExpectedExits:
    """Expected benefits for past service, by member or group (rows) and year of leaving (columns, from 0)."""

    lump_sums: Floats
    on_death: Floats
    converted: Floats
    """The lump sums that buy pensions."""


class ActiveMembers:
    def __init__(self, members: Members, rules: BenefitRules, basis: ValuationBasis) -> None:
        self.members, self.rules, self.basis = members, rules, basis
        self.ages = whole(members.age)
        self.years = np.arange(int(years_to_retirement(self.ages, rules).max(initial=0)) + 1)
        self._cohorts = members_of(self.ages * 2 + members.sex)
        one, self._service_group = grouped(_key(members.service))
        self._services = members.service[one, None]

    def values(self, attribution: Attribution, to: int = 0, first_year: bool = False) -> tuple[Floats, Floats]:
        """The value `to` years from now of past service and of the coming year's, or of the coming year's payments."""
        discount = self.basis.discount(self.years.astype(np.float64), to) * (self.years <= 1 if first_year else 1)
        share = self.rules.pensions.share
        if share:
            places, leavers = self._leavers
            extra = np.zeros((len(self._birthdays[0]), len(self.years)))
            pensions = pension_values(leavers, self.rules.pensions, self.basis, to, first_year)
            extra[places] = share * (pensions * self._bought(leavers) - discount[places[1]])
        past, coming = np.zeros((2, len(self.members)))
        for exits in self._exits(attribution):
            value = exits.multiple @ (exits.weight * discount[exits.years])
            if share and exits.reason != "death":
                gain = extra[self._birthdays[1][exits.members], exits.years] * self._eligible(exits)
                value += (gain * exits.multiple) @ exits.weight
            past[exits.members] += exits.past * value
            coming[exits.members] += exits.coming * value
        return past, coming

    def expected_exits(self, attribution: Attribution, group: Ints) -> ExpectedExits:
        sums = np.zeros((3, int(group.max(initial=-1)) + 1, len(self.years)))
        for exits in self._exits(attribution):
            if not exits.past.any():
                continue
            places = (group[exits.members, None] * len(self.years) + self.years[exits.years]).ravel()
            benefits = exits.past[:, None] * exits.multiple * exits.weight
            if exits.reason != "death" and self.rules.pensions.share:
                converted = benefits * self._eligible(exits) * self.rules.pensions.share
                np.add.at(sums[2].reshape(-1), places, converted.ravel())
                benefits -= converted
            np.add.at(sums[int(exits.reason == "death")].reshape(-1), places, benefits.ravel())
        return ExpectedExits(*sums)

    def payments(self, attribution: Attribution) -> ExpectedPayments:
        exits = self.expected_exits(attribution, self._birthdays[1])
        lump_sums = (exits.lump_sums + exits.on_death).sum(axis=0)
        parts = [ExpectedPayments(self.years.astype(np.float64), np.maximum(self.years, 1), lump_sums)]
        if self.rules.pensions.share:
            places, leavers = self._leavers
            pensions = exits.converted[places] * self._bought(leavers)
            parts.append(pension_payments(leavers, pensions, self.rules.pensions, self.basis.mortality))
        return ExpectedPayments.joined(parts)

    def remaining_service(self) -> Floats:
        """Each member's expected years until leaving."""
        years = np.zeros(len(self.members))
        for members, sex, age, last in self._each_cohort():
            years[members] = self.basis.decrements(sex, age, last)[2][:-1].sum()
        return years

    def _each_cohort(self) -> Iterator[tuple[Ints, int, int, int]]:
        for members in self._cohorts:
            age = int(self.ages[members[0]])
            yield members, int(self.members.sex[members[0]]), age, max(self.rules.retirement_age - age, 0)

    def _exits(self, attribution: Attribution) -> Iterator[_Exits]:
        rules = self.rules
        opening, credit = amounts(self.members, rules)
        has_credits = rules.design != "final-pay"
        # Under the formula, points and balances are earned as they are credited. Corrected, they are earned evenly.
        as_credited = has_credits and attribution == "formula"
        method = _FOR_CREDITS.get(attribution, attribution) if has_credits else attribution
        by_service = cache(lambda table: _multiples(table, self._services, self.years, method))
        for members, sex, age, last in self._each_cohort():
            service, group = self.members.service[members], self._service_group[members]
            grown, credits = growth(age, last, rules, self.basis)
            counted = credits * (np.arange(last + 1) == 1) if as_credited else credits
            terms = [(opening[members], grown), (credit[members], grown * np.cumsum(counted / grown))]
            if method == "straight-line":
                shares: list[tuple[Floats | int, int]] = [(service, last > 0)]
            else:
                shares = [(1, 0), (0, 1)]
            for reason, years, probability in self._probabilities(sex, age, last):
                if reason == "retirement":
                    multiples = _multiples(rules.multiples[reason], service[:, None], self.years[years], method)
                else:
                    multiples = [each.take(group, axis=0)[:, years] for each in by_service(rules.multiples[reason])]
                if as_credited:
                    parts = list(zip(terms, multiples * 2, shares, strict=True))
                else:
                    parts = [
                        (term, *each)
                        for term in terms[: 1 + has_credits]
                        for each in zip(multiples, shares, strict=False)
                    ]
                for (amount, rise), multiple, (past, coming) in parts:
                    yield _Exits(
                        members, reason, years, probability * rise[years], multiple, amount * past, amount * coming
                    )

    def _probabilities(self, sex: int, age: int, last: int) -> list[tuple[Reason, slice, Floats]]:
        death, withdrawal, in_service = self.basis.decrements(sex, age, last)
        reasons: list[tuple[Reason, slice, Floats]] = [
            ("withdrawal", slice(1, last + 1), in_service[:-1] * withdrawal),
            ("death", slice(1, last + 1), in_service[:-1] * death),
            ("retirement", slice(last, last + 1), in_service[-1:]),
        ]
        return [each for each in reasons if each[2].any()]

    def _eligible(self, exits: _Exits) -> Floats:
        needed = self.rules.pensions.least_service - ROUNDING - self.members.service[exits.members, None]
        return np.asarray(self.years[exits.years] >= needed)

    @cached_property
    def _birthdays(self) -> tuple[Ints, Ints]:
        return grouped(_key(self.members.age), self.members.sex)

    @cached_property
    def _leavers(self) -> tuple[tuple[Ints, Ints], Annuitants]:
        """A pension for each sex, date of birth and year of leaving."""
        one, birthday = self._birthdays
        longest = np.zeros(len(one))
        np.maximum.at(longest, birthday, self.members.service)
        last = years_to_retirement(self.ages[one], self.rules)[:, None]
        eligible = longest[:, None] + self.years >= self.rules.pensions.least_service - ROUNDING
        rows, years = np.nonzero(eligible & (self.years <= last))
        sex, age = self.members.sex[one][rows], self.members.age[one][rows]
        return (rows, years), Annuitants.of_leavers(sex, age, years, self.rules.pensions)

    def _bought(self, leavers: Annuitants) -> Floats:
        ages = whole(leavers.age + leavers.alive_at)
        return self.rules.pensions.bought(np.arange(ages.max(initial=0) + 1))[ages]


def _multiples(table: MultipleTable, service: Floats, years: Ints, attribution: Attribution) -> list[Floats]:
    """On leaving so many years from now: the multiple, its share for each year of service, or its two earned parts."""
    if attribution == "all":
        return [table.at(service + years)]
    if attribution == "straight-line":
        return [table.at(at_exit := service + years) / np.maximum(at_exit, ROUNDING)]
    return list(table.attributed(service, years, corrected=attribution == "corrected"))


def _key(years: Floats) -> Ints:
    return (years * 1e10 + 0.5).astype(np.int64)
