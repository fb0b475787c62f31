"""A plan's shortfall risk on simulated paths, and its expected value, which needs none."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nenkin.arrays import Floats, Ints
from nenkin.household.defaults import MAN_YEN, medical_cost
from nenkin.household.wealth import shortfall_risk, wealth
from nenkin.household.world import Scenarios
from nenkin.law.medical import medical_cap
from nenkin.retirement.budget import Budget, Ledger
from nenkin.retirement.client import Plan


class Score(NamedTuple):
    risk: float
    value: float


@dataclass(frozen=True, eq=False)
class Appraiser:
    """Tries plans on one world, so that their differences are not noise."""

    ledger: Ledger
    world: Scenarios
    survival: Floats
    """The chance that each member (rows) lives each year."""

    def score(self, plan: Plan) -> Score:
        budget = self.ledger.budget(plan)
        risk = self.world.sample.mean(shortfall_risk(self.wealth(budget), self.world))
        return Score(float(risk), self.present_value(budget.take_home))

    def wealth(self, budget: Budget) -> Floats:
        flows = self.on_paths(budget.take_home - self.ledger.spending)
        flows -= self.medical(budget)
        return wealth(self.ledger.household.savings, flows, self.world)

    def medical(self, budget: Budget) -> Floats:
        """Co-payments, whose share and cap depend on the income that the plan brings."""
        paid = np.zeros(self._cells.shape)
        for levied, cost in zip(budget.levies, self._medical_costs, strict=True):
            share = self.on_paths(levied.copayment)
            share *= cost
            paid += share
        return np.minimum(paid, self.on_paths(medical_cap(self.ledger.law, budget.levies[0].household_taxed)), out=paid)

    def on_paths(self, by_state: Floats) -> Floats:
        """By year and path."""
        return np.broadcast_to(by_state, self.ledger.spending.shape).take(self._cells, mode="clip")

    def present_value(self, by_state: Floats) -> float:
        return float((by_state * self._chance).sum(axis=0) @ self.world.discount)

    @cached_property
    def _cells(self) -> Ints:
        return self._cells_of(self.world.years_lived)

    def _cells_of(self, years_lived: Ints) -> Ints:
        years = self.world.years
        return self.ledger.state(years_lived) * years + np.arange(years)[:, None]

    @cached_property
    def _chance(self) -> Floats:
        """Of each state in each year, summed over every combination of deaths."""
        deaths = -np.diff(self.survival, prepend=1, append=0)
        cases = np.indices([deaths.shape[1]] * len(deaths)).reshape(len(deaths), -1)
        cells = self._cells_of(cases)
        weights = np.broadcast_to(np.take_along_axis(deaths, cases, axis=1).prod(axis=0), cells.shape)
        chance = np.bincount(cells.ravel(), weights.ravel(), self.ledger.spending.size)
        return chance.astype(float).reshape(self.ledger.spending.shape)

    @cached_property
    def _medical_costs(self) -> Floats:
        mean = np.array([medical_cost(career.year_end_age) for career in self.ledger.careers])
        scale = MAN_YEN * self.ledger.household.medical_scale
        return scale * mean[:, :, None] * self.world.medical * self.world.alive
