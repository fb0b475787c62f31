"""From the assumptions to a household whose plans can be tried."""

from dataclasses import replace

import numpy as np

from nenkin.annuities.lives import Life
from nenkin.arrays import Ints
from nenkin.household.defaults import DOMESTIC_BONDS, DOMESTIC_SHARES, MAN_YEN
from nenkin.household.world import RiskModel, Scenarios, expected_world, simulate
from nenkin.law.claiming import age_in_months
from nenkin.law.valuation2024 import CASES
from nenkin.markets.assets import allocation
from nenkin.retirement.appraisal import Appraiser
from nenkin.retirement.budget import Ledger
from nenkin.retirement.client import STANDARD, Household, Plan
from nenkin.retirement.options import options_of
from nenkin.retirement.prospects import death_rates, real_markets
from nenkin.retirement.search import Search
from nenkin.retirement.timeline import Timeline
from nenkin.studies.claim_plan.assumptions import ClaimPlanAssumptions
from nenkin.studies.mortality_input import TableInput, blaming

LAST_AGE = 105
"""The plan runs until the younger member is this old."""
CHECK_MULTIPLE = 10
_MOST_CHECK_PATHS = 100_000


class ClientModel:
    def __init__(self, given: ClaimPlanAssumptions) -> None:
        self.given = given
        members = tuple(map(given.member, given.prefixes))
        self.household = Household(
            members,
            given.initial_wealth * MAN_YEN,
            given.spending * MAN_YEN,
            given.survivor_spending,
            given.medical_scale,
        )
        self.law = given.law()
        youngest = min(age_in_months(member.birth, given.start) for member in members) // 12
        self.timeline = Timeline(given.start, LAST_AGE - youngest, int(self.law["arrears_months"]))
        self.ledger = self.ledger_under(given.case)
        self.options = [options_of(career) for career in self.ledger.careers]
        self.standard = self.all_at(STANDARD)
        self.mortality = TableInput(given, "mortality")
        self.chances = self._chances()

    def ledger_under(self, case: str) -> Ledger:
        return Ledger(self.household, self.law, CASES[case], self.timeline)

    def all_at(self, age: int) -> Plan:
        """Every claim that is still open, at that age or as near to it as can be."""
        return tuple(each.claim(age, age) for each in self.options)

    def life_expectancy(self, who: int) -> float:
        """The years that the member lives on average, within the plan."""
        return float(self.chances.survival[who].sum())

    def search(self) -> Search:
        world = simulate(self.chances, self.given.paths, (self.given.seed, 0))
        return Search(self._appraiser(world).score, self.options, self.given.tie * MAN_YEN)

    def fresh(self, *, reduce_variance: bool) -> Appraiser:
        """On paths that the search has not seen, since its winner is flattered by those that chose it."""
        paths = min(CHECK_MULTIPLE * self.given.paths, _MOST_CHECK_PATHS)
        return self._appraiser(simulate(self.chances, paths, (self.given.seed, 1), reduce_variance=reduce_variance))

    def unsurprising(self, years_lived: Ints) -> Appraiser:
        """On the one path with those lifetimes, expected returns and mean medical costs."""
        return self._appraiser(expected_world(self.chances, years_lived[:, None]))

    def _appraiser(self, world: Scenarios) -> Appraiser:
        discount = (1 + self.given.rate) ** -np.arange(1.0, world.years + 1)
        return Appraiser(self.ledger, replace(world, discount=discount), self.chances.survival)

    def _chances(self) -> RiskModel:
        given, years = self.given, self.timeline.years
        with blaming("mortality"):
            rates = death_rates([self._life(who) for who in range(len(given.prefixes))], years)
        markets = real_markets(given.share_return, given.bond_return, given.deposit_return)
        mix = allocation(np.full(years, given.shares), np.full(years, given.bonds), DOMESTIC_SHARES, DOMESTIC_BONDS)
        scale = given.volatility_scale
        return RiskModel(rates, markets.scaled(scale), mix, given.medical_sigma * scale, given.medical_autocorrelation)

    def _life(self, who: int) -> Life:
        given, prefix = self.given, self.given.prefixes[who]
        # A plan's month starts, on average, half a month before the age of that month is reached.
        age = (self.ledger.careers[who].age_now - 0.5) / 12
        table = self.mortality.table(getattr(given, prefix + "sex"))
        return Life(table, age, given.start.year, multiplier=getattr(given, prefix + "health"))
