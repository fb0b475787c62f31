"""The assumptions of a valuation (計算基礎)."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from nenkin.annuities.interest import Interest, SpotCurve
from nenkin.arrays import Floats
from nenkin.obligation.members import OLDEST
from nenkin.obligation.survival import CohortRates

AGES = np.arange(OLDEST + 1)


@dataclass(frozen=True, eq=False)
class ValuationBasis:
    interest: Interest
    mortality: CohortRates
    withdrawal: Floats = field(default_factory=lambda: np.zeros((2, len(AGES))))
    """By sex and whole age."""
    salary_growth: float = 0.0
    salary_scale: Floats = field(default_factory=lambda: np.ones(len(AGES)))
    point_scale: Floats = field(default_factory=lambda: np.ones(len(AGES)))
    interest_credit: float = 0.0

    @cached_property
    def pay_index(self) -> Floats:
        """By whole age. The ratio of two entries is the rise in one member's pay between those ages."""
        return np.asarray(self.salary_scale * (1 + self.salary_growth) ** AGES)

    def discount(self, times: Floats, to: int = 0) -> Floats:
        """The value of 1 at each time, `to` years from now. Each payment earns its own spot rate meanwhile."""
        return np.asarray(np.exp((to - times) * np.log1p(self.interest.spot(times))))

    def decrements(self, sex: int, age: int, years: int) -> tuple[Floats, Floats, Floats]:
        """Each coming year's rates of death and withdrawal, and the probability of service after 0, 1, ... years."""
        steps = np.arange(years)
        rates = self.mortality.q[self.mortality.cohort(np.array(sex), np.array(age))]
        death = rates[np.minimum(steps, len(rates) - 1)]
        withdrawal = np.minimum(self.withdrawal[sex, age + steps], 1 - death)
        return death, withdrawal, np.concatenate([[1.0], np.cumprod(1 - death - withdrawal)])

    def a_year_on(self, mortality: CohortRates) -> "ValuationBasis":
        """The basis at the next valuation if nothing has changed: each payment keeps the spot rate that it had."""
        curve = self.interest.curve and SpotCurve(self.interest.curve.maturities - 1, self.interest.curve.rates)
        return replace(self, interest=Interest(self.interest.rate, curve), mortality=mortality)


def by_bands(rows: Floats) -> Floats:
    """A rate by sex and whole age, from rows of age, rate and women's rate (NaN if it is the same).

    A row holds until the next, and there is none before the first.
    """
    rates = np.where(np.isnan(rows[:, 1:]), rows[:, 1:2], rows[:, 1:]).T
    return np.pad(rates, ((0, 0), (1, 0)))[:, np.searchsorted(rows[:, 0], AGES, "right")]


def by_lines(ages: Floats, index: Floats) -> Floats:
    """An index for each whole age: straight lines between the rows, and level outside them."""
    return np.asarray(np.interp(AGES, ages, index))
