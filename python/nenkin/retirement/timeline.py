"""The months of a plan, and what indexation makes of a pension in each."""

import datetime as dt
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nenkin.arrays import Bools, Floats, Ints
from nenkin.law.basic_pension import INDICATORS
from nenkin.law.indexation import apply_slide, base_revisions
from nenkin.law.parameters import Law
from nenkin.law.valuation2024 import OPENING, VALUATION_YEAR, EconomicCase

_APRIL = 3
_A_YEAR = np.ones(12)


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

    @property
    def first_month(self) -> int:
        """Counted from January of year 0."""
        return 12 * self.start.year + self.start.month - 1

    @cached_property
    def month_of_year(self) -> Ints:
        """0 is January."""
        return (self.first_month + self.months) % 12

    @cached_property
    def fiscal_years(self) -> Ints:
        return (self.first_month + self.months - _APRIL) // 12

    def yearly(self, rates: Floats | Bools) -> Floats:
        """Each year's total of amounts given month by month at a yearly rate."""
        ahead = rates[..., self.past :]
        total: Floats = ahead.reshape(*ahead.shape[:-1], self.years, 12) @ _A_YEAR / 12
        return total


def real_index(law: Law, case: EconomicCase, basic: bool, existing_from: float, fiscal_years: Ints) -> Floats:
    """A pension's buying power in each fiscal year, as a multiple of today's.

    It follows wages until the fiscal year `existing_from` and prices from then, less the slide.
    """
    new, existing = base_revisions((1 + case.inflation) * (1 + case.real_wage) - 1, case.inflation)
    index, carried = [1.0], 0.0
    for year in range(law.year + 1, int(fiscal_years[-1]) + 1):
        slide = _slide(law, case, basic, year)
        base = existing if year >= existing_from else new
        # What is still carried when the adjustment ends is never taken.
        revision, carried = map(float, apply_slide(base, slide, carried if slide else 0.0))
        index.append(index[-1] * (1 + revision) / (1 + case.inflation))
    return np.array(index)[np.maximum(fiscal_years - law.year, 0)]


def price_index(law: Law, case: EconomicCase, fiscal_years: Ints) -> Floats:
    """Prices in each fiscal year, as a multiple of today's."""
    index: Floats = (1 + case.inflation) ** np.maximum(fiscal_years - law.year, 0)
    return index


def _slide(law: Law, case: EconomicCase, basic: bool, year: int) -> float:
    if case.reserve_exhausted:
        return _even_slide(law, case.replacement / OPENING["total"], law.year, case.reserve_exhausted)
    assert case.basic and case.basic_slide_ends, "a case that balances says where the slide ends"
    slide = _even_slide(law, case.basic / OPENING["basic"], law.year, case.basic_slide_ends)
    if basic:
        return slide * (year <= case.basic_slide_ends)
    divisor, last_year = map(int, law.table("transitional_slide"))
    if year <= last_year:
        return slide / divisor
    if not (case.earnings_related and case.earnings_slide_ends and year <= case.earnings_slide_ends):
        return 0.0
    transitional = (1 + slide / divisor) ** max(last_year - law.year, 0)
    remaining = case.earnings_related / OPENING["earnings_related"] / transitional
    return _even_slide(law, remaining, max(last_year, law.year), case.earnings_slide_ends)


def _even_slide(law: Law, remaining: float, after: int, last_year: int) -> float:
    """The yearly slide that, with those already made, leaves that share of the replacement rate in the last year."""
    years = INDICATORS[:, 0]
    made = np.prod(1 + INDICATORS[(years > VALUATION_YEAR) & (years <= law.year), -1])
    return float((remaining / made) ** (1 / (last_year - after)) - 1)
