"""From the assumptions to a household whose plans can be tried."""

from copy import copy
from dataclasses import replace
from functools import cache, cached_property
from typing import Self

import numpy as np

from nenkin.annuities.lives import Life
from nenkin.arrays import Floats, Ints
from nenkin.household.defaults import DOMESTIC_BONDS, DOMESTIC_SHARES, MAN_YEN
from nenkin.household.scenarios import RiskModel, Scenarios, expected_scenarios, simulate
from nenkin.law.claiming import age_in_months
from nenkin.law.valuation2024 import CASES_AND_OPTIONS
from nenkin.markets.assets import allocation
from nenkin.retirement.appraisal import Appraisal, Appraiser
from nenkin.retirement.care import care_probabilities, prevalence
from nenkin.retirement.client import STANDARD, Household, Plan
from nenkin.retirement.ledger import Ledger
from nenkin.retirement.options import options_of
from nenkin.retirement.prospects import death_rates, real_markets
from nenkin.retirement.search import Search
from nenkin.retirement.timeline import Timeline
from nenkin.studies.claim_plan.assumptions import ClaimPlanAssumptions
from nenkin.studies.claim_plan.members import dated_amounts, member_of, own_ages, own_claim
from nenkin.studies.mortality_input import TableInput, blaming

LAST_AGE = 105
"""The plan runs until the younger member is this old."""
CHECK_MULTIPLE = 10
_MOST_CHECK_PATHS = 100_000
_SEARCH, _CHECK, _CARE = range(3)
"""Streams of random numbers."""


class ClientModel:
    def __init__(self, given: ClaimPlanAssumptions) -> None:
        self.given, self.law = given, given.law()
        self.ages_now = [age_in_months(getattr(given, prefix + "birth"), given.start) for prefix in given.prefixes]
        self.timeline = Timeline(given.start, LAST_AGE - min(self.ages_now) // 12, int(self.law["arrears_months"]))
        self.mortality = TableInput(given, "mortality")
        self.risk_model = self._risk_model()
        self.expected_return = float(self.risk_model.markets.expected_returns(self.risk_model.allocation)[0])
        self._take_in(given)
        self._simulated = cache(self._simulate)

    def varied(self, **changes: object) -> Self:
        """The same people on the same scenarios, with another case or other entries for work and income."""
        model = copy(self)
        model._take_in(self.given.changed(changes))
        return model

    def all_at(self, age: int) -> Plan:
        """Every claim that is still open, at that age or as near to it as can be."""
        return tuple(each.unbackdated(age, age) for each in self.options)

    def nearest(self, plan: Plan) -> Plan:
        return tuple(each.claim(*claim) for each, claim in zip(self.options, plan, strict=True))

    def own_plan(self) -> Plan | None:
        given = self.given
        if not any(any(own_ages(given, prefix)) for prefix in given.prefixes):
            return None
        return tuple(own_claim(given, *each) for each in zip(given.prefixes, self.options, strict=True))

    def life_expectancy(self, who: int) -> float:
        """The years that the member lives on average, within the plan."""
        return float(self.risk_model.survival[who].sum())

    def search(self) -> Search:
        return Search(self._simulated(_SEARCH).of(self.ledger), self.options, self.given.tie * MAN_YEN)

    @property
    def fresh(self) -> Appraiser:
        """On paths that the search has not seen, since its winner is flattered by those that chose it."""
        return self._simulated(_CHECK).of(self.ledger)

    def plain(self) -> Appraiser:
        """On paths that all count the same, as percentiles need."""
        return self._simulate(_CHECK, reduce_variance=False)

    def unsurprising(self, years_lived: Ints) -> Appraiser:
        """On the one path with those lifetimes, expected returns, and each age's mean medical and care costs."""
        scenarios = expected_scenarios(self.risk_model, years_lived[:, None])
        return self._appraiser(scenarios, self._prevalence[:, :, None] * scenarios.alive)

    def _take_in(self, given: ClaimPlanAssumptions) -> None:
        self.given = given
        self.household = Household(
            tuple(member_of(given, prefix, self.expected_return) for prefix in given.prefixes),
            given.initial_wealth * MAN_YEN,
            given.spending * MAN_YEN,
            given.survivor_spending,
            given.medical_scale,
            tuple(dated_amounts(given)),
            given.nursing_care * given.care_services * MAN_YEN,
            given.nursing_care * given.care_uninsured * MAN_YEN,
        )
        self.ledger = Ledger(self.household, self.law, CASES_AND_OPTIONS[given.case], self.timeline)
        self.options = [options_of(career) for career in self.ledger.careers]
        self.standard = self.all_at(STANDARD)
        self.appraise = cache(self._appraise)

    def _appraise(self, plan: Plan) -> Appraisal:
        return self.fresh.appraise(plan, self.given.ruin_target)

    def _simulate(self, stream: int, *, reduce_variance: bool = True) -> Appraiser:
        given = self.given
        paths = given.paths if stream == _SEARCH else min(CHECK_MULTIPLE * given.paths, _MOST_CHECK_PATHS)
        scenarios = simulate(self.risk_model, paths, (given.seed, stream), reduce_variance=reduce_variance)
        lives = zip(self.risk_model.survival, self._prevalence, scenarios.years_lived, strict=True)
        in_care = np.array([care_probabilities(survival, share)[:, lived] for survival, share, lived in lives])
        if scenarios.sample.strata:
            draws = np.random.default_rng((given.seed, stream, _CARE)).random((len(in_care), 1, paths))
            in_care = draws < in_care
        return self._appraiser(scenarios, in_care)

    def _appraiser(self, scenarios: Scenarios, in_care: Floats) -> Appraiser:
        discount = (1 + self.given.rate) ** -np.arange(1.0, scenarios.years + 1)
        return Appraiser(self.ledger, replace(scenarios, discount=discount), self.risk_model.survival, in_care)

    @cached_property
    def _prevalence(self) -> Floats:
        by_sex = self.given.nursing_care * np.transpose(self.given.care_prevalence)
        return np.array(
            [prevalence(by_sex[int(each.member.female)], each.year_end_age) for each in self.ledger.careers]
        )

    def _risk_model(self) -> RiskModel:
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
        age = (self.ages_now[who] - 0.5) / 12
        table = self.mortality.table(getattr(given, prefix + "sex"))
        return Life(table, age, given.start.year, multiplier=getattr(given, prefix + "health"))
