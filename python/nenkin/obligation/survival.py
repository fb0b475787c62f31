"""The death rates ahead of every cohort of a plan: each sex at each whole age on the valuation date."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nenkin.arrays import Floats, Ints
from nenkin.mortality.improvement import ImprovementScale
from nenkin.mortality.rates import m_from_q, q_from_m
from nenkin.mortality.table import MortalityTable

ROUNDING = 1e-9
"""A time this close below a birthday or a payment date, in years, is that date."""


@dataclass(frozen=True)
class Improvement:
    """How death rates move from those of `base_year`, until `last_year`."""

    source: MortalityTable | ImprovementScale
    """A projection, which central rates follow in proportion (Anzawa), or yearly falls in q."""
    base_year: int
    last_year: int

    def applied(self, q: Floats, ages: Ints, years: Ints) -> Floats:
        """Outside the source's ages and years, its nearest holds."""
        years = np.minimum(years, max(self.last_year, self.base_year))
        if isinstance(self.source, ImprovementScale):
            factors = self.source.factors(np.arange(ages.max() + 1), self.base_year, int(years.max()))
            return np.asarray(np.minimum(q * factors[ages, np.maximum(years - self.base_year, 0)], 1.0))
        table = self.source
        m = m_from_q(table.closed)
        rows = np.clip(ages - table.first_age, 0, len(m) - 2)
        then, now = (m[rows, np.clip(year - table.years[0], 0, m.shape[1] - 1)] for year in (self.base_year, years))
        return q_from_m(m_from_q(q) * np.divide(now, then, out=np.full(now.shape, np.nan), where=then > 0))


@dataclass(frozen=True, eq=False)
class CohortRates:
    given: Floats
    """q by cohort (rows: men by age, then women) and coming year of age. NaN is a rate that the table lacks."""

    @classmethod
    def of(
        cls,
        tables: Sequence[MortalityTable],
        year: int,
        multipliers: Sequence[float] = (1.0, 1.0),
        improvements: Sequence[Improvement | None] = (None, None),
    ) -> "CohortRates":
        """From a table for each sex, read as `annuity_pv` reads it for lives of each age in `year`."""
        count = max(table.closing_age for table in tables) + 2
        ages, years = np.arange(count)[:, None] + np.arange(count), year + np.arange(count)
        sexes = []
        for table, multiplier, improvement in zip(tables, multipliers, improvements, strict=True):
            closed = table.closed
            columns = np.clip(years - table.years[0], 0, closed.shape[1] - 1) if table.is_surface else 0
            q = closed[np.clip(ages - table.first_age, 0, len(closed) - 1), columns]
            moved = improvement.applied(q, ages, years) if improvement else q
            q = np.where(q == 1, 1.0, np.minimum(moved * multiplier, 1.0))
            sexes.append(np.where(ages < table.first_age, np.nan, q))
        return cls(np.concatenate(sexes))

    @cached_property
    def q(self) -> Floats:
        """Whoever values on these rates has first asked `known_years` whether a missing one is needed."""
        return np.nan_to_num(self.given, nan=1.0)

    @cached_property
    def alive(self) -> Floats:
        """Survivors after 0, 1, ... years from the last birthday. The last column is 0."""
        return survivors(self.q)

    @cached_property
    def known_years(self) -> Floats:
        """For how many years of age each cohort has rates; infinite if it has them for life."""
        missing = np.isnan(self.given) & (self.alive > 0)
        return np.where(missing.any(axis=1), missing.argmax(axis=1), np.inf)

    def cohort(self, sex: Ints, age: Floats | Ints) -> Ints:
        count = len(self.given) // 2
        return sex * count + np.minimum(whole(age), count - 1)

    def surviving(self, cohort: Ints, years: Floats) -> Floats:
        """Survivors so many years after the last birthday, with deaths uniform within each year of age."""
        step = np.minimum(whole(years), self.q.shape[1] - 1)
        at = cohort * self.q.shape[1] + step
        return np.asarray(self.alive.take(at) * (1 - (years - step) * self.q.take(at)))

    def times(self, multiplier: float) -> "CohortRates":
        return CohortRates(np.where(self.given == 1, 1.0, np.minimum(self.given * multiplier, 1.0)))


def survivors(q: Floats) -> Floats:
    alive = np.ones_like(q)
    np.cumprod(1 - q[..., :-1], axis=-1, out=alive[..., 1:])
    return alive


def whole(years: Floats | Ints) -> Ints:
    return np.asarray(years + ROUNDING).astype(np.int64)
