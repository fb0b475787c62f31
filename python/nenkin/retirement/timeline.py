"""The months of a plan, and what indexation makes of a pension in each."""

import datetime as dt
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nenkin.arrays import Floats, Ints
from nenkin.law.basic_pension import INDICATORS, LAST_YEAR
from nenkin.law.indexation import apply_slide, base_revisions
from nenkin.law.parameters import Law
from nenkin.law.valuation2024 import OPENING, VALUATION_YEAR, EconomicCase

_APRIL = 3


@dataclass(frozen=True, eq=False)
class Timeline:
    """Monthly arrays start `past` months before the plan does, since arrears reach back that far."""

    start: dt.date
    years: int
    past: int

    @cached_property
    def months(self) -> Ints:
        """0 is the plan's first."""
        return np.arange(-self.past, 12 * self.years)

    @cached_property
    def month_of_year(self) -> Ints:
        """0 is January."""
        return (self.start.month - 1 + self.months) % 12

    @cached_property
    def fiscal_years(self) -> Ints:
        return self.start.year + (self.start.month - 1 + self.months - _APRIL) // 12

    def yearly(self, rates: Floats) -> Floats:
        """Each year's total of amounts given month by month at a yearly rate."""
        ahead = rates[..., self.past :]
        total: Floats = ahead.reshape(*ahead.shape[:-1], self.years, 12).sum(axis=-1) / 12
        return total


def real_index(law: Law, case: EconomicCase, basic: bool, existing_from: float, fiscal_years: Ints) -> Floats:
    """A pension's buying power in each fiscal year, as a multiple of today's.

    It follows wages until the fiscal year `existing_from` and prices from then, less the slide.
    """
    new, existing = base_revisions((1 + case.inflation) * (1 + case.real_wage) - 1, case.inflation)
    index, carried = [1.0], 0.0
    for year in range(LAST_YEAR + 1, int(fiscal_years[-1]) + 1):
        slide = _slide(law, case, basic, year)
        base = existing if year >= existing_from else new
        # What is still carried when the adjustment ends is never taken.
        revision, carried = map(float, apply_slide(base, slide, carried if slide else 0.0))
        index.append(index[-1] * (1 + revision) / (1 + case.inflation))
    return np.array(index)[np.maximum(fiscal_years - LAST_YEAR, 0)]


def _slide(law: Law, case: EconomicCase, basic: bool, year: int) -> float:
    if case.reserve_exhausted:
        return _even_slide(case.replacement / OPENING["total"], case.reserve_exhausted)
    assert case.basic and case.basic_slide_ends, "a case that balances says where the slide ends"
    slide = _even_slide(case.basic / OPENING["basic"], case.basic_slide_ends)
    if basic:
        return slide * (year <= case.basic_slide_ends)
    divisor, last_year = law.table("transitional_slide")
    return float(slide / divisor * (year <= last_year))


def _even_slide(remaining: float, last_year: int) -> float:
    """The yearly slide that, after those already made, leaves that share of the replacement rate in the last year."""
    made = np.prod(1 + INDICATORS[INDICATORS[:, 0] > VALUATION_YEAR, -1])
    return float((remaining / made) ** (1 / (last_year - LAST_YEAR)) - 1)
