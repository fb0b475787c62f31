"""A plan's income, tax and premiums in every state that the household can be in.

Nothing here is random. Arrays run by state and then by year. State 0 has everyone alive. For a couple there follow
the first member alone after a death at the start of year 0, 1, ..., then the second likewise. The last state has
nobody. Once every claim is made and work has ended, the year of a death no longer matters, so later deaths share a
state.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from nenkin.arrays import Bools, Floats, Ints
from nenkin.law.income import Person
from nenkin.law.levies import Levies, levies
from nenkin.law.parameters import Law
from nenkin.law.valuation2024 import EconomicCase
from nenkin.retirement.career import Career
from nenkin.retirement.client import Claim, Household, Plan
from nenkin.retirement.pensions import Pensions, last_month_of_addition, pensions
from nenkin.retirement.timeline import Timeline

_CLAIMS_REMEMBERED = 2000


@dataclass(frozen=True)
class Budget:
    pensions: tuple[Pensions, ...]
    """Each member's, in their own rows: `Ledger.spread` lays them out by state."""
    wages: Floats
    old_age: Floats
    survivor: Floats
    unpaid: Floats
    levies: tuple[Levies, ...]

    @property
    def gross(self) -> Floats:
        return self.wages + self.old_age + self.survivor + self.unpaid

    @cached_property
    def take_home(self) -> Floats:
        take_home: Floats = self.gross - sum(each.total for each in self.levies)
        return take_home


class Ledger:
    """Draws up the budget of any plan for one household."""

    def __init__(self, household: Household, law: Law, case: EconomicCase, timeline: Timeline) -> None:
        self.household, self.law, self.timeline = household, law, timeline
        self.careers = tuple(Career(member, law, case, timeline) for member in household.members)
        self.is_couple = len(self.careers) == 2
        settled = max(max(12 * each.rule.latest_age, each.member.works_until) - each.age_now for each in self.careers)
        self.death_years = min(max(settled, 0) // 12 + 2, timeline.years) if self.is_couple else 0
        self.states = 2 + 2 * self.death_years
        self._pensions = lru_cache(_CLAIMS_REMEMBERED)(self._work_out_pensions)

    def budget(self, plan: Plan) -> Budget:
        own = tuple(self._pensions(who, claim, self._addition_until(who, plan)) for who, claim in enumerate(plan))
        old_age = [self.spread(who, each.taxed) for who, each in enumerate(own)]
        unpaid = [self._inherited(who, own[-1 - who].unpaid) for who in range(len(own))]
        people = [self._person(who, old_age[who], unpaid[who]) for who in range(len(own))]
        survivor = [self.spread(who, each.survivor) for who, each in enumerate(own)]
        wages = np.sum([wages * alive for (wages, _), alive in zip(self._work, self.alive, strict=True)], axis=0)
        paid = levies(self.law, *people)[: len(own)]
        return Budget(own, wages, np.sum(old_age, axis=0), np.sum(survivor, axis=0), np.sum(unpaid, axis=0), paid)

    def spread(self, who: int, rows: Floats) -> Floats:
        """One member's rows of `Pensions`, by state."""
        by_state = np.zeros((self.states, self.timeline.years))
        by_state[self._rows_of(who)] = rows
        return by_state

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
        """By member, state and year."""
        ones = np.ones((1 + self.death_years, self.timeline.years))
        return np.array([self.spread(who, ones) > 0 for who in range(len(self.careers))])

    @cached_property
    def spending(self) -> Floats:
        share = np.where(self.alive.all(axis=0), 1.0, self.alive.any(axis=0) * self.household.survivor_spending)
        return self.household.spending * share

    def _rows_of(self, who: int) -> Ints:
        return np.append(0, 1 + who * self.death_years + np.arange(self.death_years))

    def _addition_until(self, who: int, plan: Plan) -> int:
        if not self.is_couple:
            return -self.timeline.past - 1
        return last_month_of_addition(self.careers[who], self.careers[1 - who], plan[1 - who])

    def _work_out_pensions(self, who: int, claim: Claim, addition_until: int) -> Pensions:
        spouse = self.careers[1 - who] if self.is_couple else None
        return pensions(self.careers[who], claim, spouse, addition_until, self.death_years)

    def _inherited(self, who: int, unpaid: Floats) -> Floats:
        inherited = np.zeros((self.states, self.timeline.years))
        inherited[self._rows_of(who)[1:], np.arange(self.death_years)] = unpaid
        return inherited

    @cached_property
    def _work(self) -> list[tuple[Floats, Floats]]:
        """Each member's wages, and the share of each year in covered work."""
        yearly = self.timeline.yearly
        return [(yearly(each.wages_at(each.age)), yearly(np.sign(each.pay_at(each.age)))) for each in self.careers]

    def _person(self, who: int, old_age: Floats, unpaid: Floats) -> Person:
        career, alive = self.careers[who], self.alive[who, :, :1]
        widow = career.member.female & (np.arange(self.states) > 0)[:, None]
        return Person(career.year_end_age, old_age, alive, widow, *self._work[who], unpaid)
