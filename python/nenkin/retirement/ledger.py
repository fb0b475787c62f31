"""A plan's income, tax and premiums in every state that the household can be in.

Nothing here is random. Arrays run by state and then by year. State 0 has everyone alive. For a couple there follow
the first member alone after a death at the start of year 0, 1, ..., then the second likewise. The last state has
nobody. Once every claim is made and work has ended, the year of a death no longer matters, so later deaths share a
state.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from nenkin.arrays import Bools, Floats, Ints
from nenkin.law.parameters import Law
from nenkin.law.valuation2024 import EconomicCase
from nenkin.retirement.budget import Budget, MemberYear, settle
from nenkin.retirement.career import Career
from nenkin.retirement.client import STANDARD, Household, Plan
from nenkin.retirement.pensions import Entitlement, Pensions
from nenkin.retirement.resources import Resources, resources_of
from nenkin.retirement.timeline import Timeline, price_index


@dataclass(frozen=True)
class PensionVariants:
    """One member's `Pensions` under many plans. Each variant is the sum of two parts, by field, part, row and year."""

    variant: Ints
    """Which each plan has."""
    parts: tuple[tuple[Floats, Ints], ...]
    """The parts of each kind, and which of them each variant has."""

    def at(self, rows: Ints, years: Ints) -> Floats:
        """By field, variant and cell."""
        basic, earnings = (parts[:, :, rows, years].take(which, axis=1) for parts, which in self.parts)
        basic += earnings
        return basic


class Ledger:
    """Draws up the budget of any plan for one household."""

    def __init__(self, household: Household, law: Law, case: EconomicCase, timeline: Timeline) -> None:
        self.household, self.law, self.case, self.timeline = household, law, case, timeline
        self.careers = tuple(Career(member, law, case, timeline) for member in household.members)
        self.is_couple = len(self.careers) == 2
        settled = max(max(12 * each.rule.latest_age, each.member.works_until) - each.age_now for each in self.careers)
        self.death_years = min(max(settled, 0) // 12 + 2, timeline.years) if self.is_couple else 0
        self.states = 2 + 2 * self.death_years
        self.budget = cache(self._budget)

    def pensions_of(self, who: int, ages: Ints) -> PensionVariants:
        """`ages` is by plan, member and pension."""
        entitlement, basic_part, earnings_part = self._entitlements[who]
        basic, earnings = ages[:, who].T
        until = entitlement.addition_until(ages[:, -1 - who, 1])
        early = np.minimum(basic, STANDARD) if entitlement.may_have_to_choose else np.full_like(basic, STANDARD)
        keys, variant = _distinct(np.column_stack([basic, earnings, early, until]))
        parts = [
            (np.stack([part(*key) for key in distinct.tolist()], axis=1), which)
            for part, (distinct, which) in (
                (basic_part, _distinct(keys[:, :1])),
                (earnings_part, _distinct(keys[:, 1:])),
            )
        ]
        return PensionVariants(variant, tuple(parts))

    def settle(self, pensions: Sequence[Pensions | None], years: Ints, unpaid: Floats | float = 0.0) -> Budget:
        """The budget of some cells in which the same members, those with pensions, are alive."""
        members = [
            MemberYear(career, Resources(*(each[years] for each in resources)), own, np.array(own is not None), unpaid)
            for career, resources, own in zip(self.careers, self.resources, pensions, strict=True)
        ]
        return settle(self.law, self.household, members)

    def while_all_live(self, plans: Sequence[Plan]) -> Budget:
        """State 0 alone, by plan and year."""
        years, own = np.arange(self.timeline.years), (self.pensions_of(who, np.array(plans)) for who in self._members)
        return self.settle([Pensions(*each.at(0 * years, years)[:, each.variant]) for each in own], years)

    def rows_of(self, who: int) -> Ints:
        """The state of each of that member's rows of `Pensions`."""
        return np.append(0, 1 + who * self.death_years + np.arange(self.death_years))

    def state(self, years_lived: Ints) -> Ints:
        """By year and path, from the years that each member (rows) lives on each path."""
        alive = np.arange(self.timeline.years)[:, None] < years_lived[:, None]
        state = np.where(alive.all(axis=0), 0, self.states - 1)
        if self.is_couple:
            for who in (0, 1):
                alone = 1 + who * self.death_years + np.minimum(years_lived[1 - who], self.death_years - 1)
                state = np.where(alive[who] & ~alive[1 - who], alone, state)
        return state

    @cached_property
    def alive(self) -> Bools:
        """By member and state, with an axis for the year."""
        return np.array([np.isin(np.arange(self.states), self.rows_of(who)) for who in self._members])[:, :, None]

    @cached_property
    def spending(self) -> Floats:
        share = np.where(self.alive.all(axis=0), 1.0, self.alive.any(axis=0) * self.household.survivor_spending)
        return np.repeat(share * self.household.spending, self.timeline.years, axis=1)

    @cached_property
    def receipts(self) -> Floats:
        """The dated amounts that come in."""
        return self.dated(1)

    @cached_property
    def outlays(self) -> Floats:
        return self.dated(-1)

    def dated(self, sign: int, *, with_one_offs: bool = True) -> Floats:
        months, prices = self.timeline.months, price_index(self.law, self.case, self.timeline.fiscal_years)
        rate = np.zeros(len(months))
        for monthly, when, indexed, once in self.household.dated:
            if with_one_offs or not once:
                rate += 12 * max(sign * monthly, 0) * np.isin(months, when) / (1.0 if indexed else prices)
        return self.timeline.yearly(rate) * self.alive.any(axis=0)

    @cached_property
    def resources(self) -> list[Resources]:
        return [resources_of(self.careers[who], self._spouse(who)) for who in self._members]

    def _budget(self, plan: Plan) -> Budget:
        years, own = np.arange(self.timeline.years), []
        for who in self._members:
            by_state = np.zeros((len(Pensions._fields), *self.spending.shape))
            by_state[:, self.rows_of(who)] = sum(
                parts[:, 0] for parts, _ in self.pensions_of(who, np.array([plan])).parts
            )
            own.append(Pensions(*by_state))
        members = []
        for who, career in enumerate(self.careers):
            unpaid, deaths = np.zeros(self.spending.shape), years[: self.death_years]
            unpaid[self.rows_of(who)[1:], deaths] = own[-1 - who].unpaid[0, deaths]
            members.append(MemberYear(career, self.resources[who], own[who], self.alive[who], unpaid))
        return settle(self.law, self.household, members)

    @property
    def _members(self) -> range:
        return range(len(self.careers))

    def _spouse(self, who: int) -> Career | None:
        return self.careers[1 - who] if self.is_couple else None

    @cached_property
    def _entitlements(self) -> list[tuple[Entitlement, Callable[..., Floats], Callable[..., Floats]]]:
        entitlements = (Entitlement(self.careers[who], self._spouse(who), self.death_years) for who in self._members)
        return [(each, cache(each.basic_part), cache(each.earnings_part)) for each in entitlements]


def _distinct(rows: Ints) -> tuple[Ints, Ints]:
    """The distinct rows, and which of them each row is. Much quicker than `np.unique` along an axis."""
    low = rows.min(axis=0)
    codes = np.ravel_multi_index(tuple((rows - low).T), tuple(rows.max(axis=0) - low + 1))
    _, first, which = np.unique(codes, return_index=True, return_inverse=True)
    return rows[first], which
