"""When the slide ends on each path."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nenkin.arrays import Floats
from nenkin.scheme.revisions import Index, Indicators
from nenkin.scheme.valuation import Weights
from nenkin.scheme.year import PensionsInPayment, Year


class BalanceTest(NamedTuple):
    """The slide ends once `margin` is no longer negative."""

    margin: Callable[[PensionsInPayment], Floats]
    trims: bool


@dataclass(frozen=True, eq=False)
class Relief:
    """How the basic slide, by going on, lightens both schemes' outgo on the basis's own course.

    For each projected year (rows) and each later end of that slide (columns, latest first): the present value of the
    outgo that follows the basic index, against its value if the slide stops in that year.
    """

    national: Floats
    employees: Floats

    def basic_left(self, valuation: int, national_cover: Floats) -> Floats:
        """The Employees' Pension's ratio, when the slide goes on until the National Pension's meets its assets."""
        return np.asarray(np.interp(national_cover, self.national[valuation], self.employees[valuation]))


class PensionPart:
    """The index of one part of the pension on a block of paths, and where its slide ended."""

    def __init__(self, paths: int, imposed_end: Floats | float | None) -> None:
        self.index = Index.opening(paths)
        self.imposed = imposed_end is not None
        self.end: Floats = np.full(paths, np.inf if imposed_end is None else imposed_end, dtype=float)
        """2022.4 means full cuts to 2022 and 40% of the cut of 2023. It is infinite while the slide goes on."""

    def revise(self, year: Year, by: Indicators, tests: Sequence[BalanceTest]) -> PensionsInPayment:
        last_year = year.plan.years[year.step] - 1

        def cut_by(depth: Floats) -> PensionsInPayment:
            return year.pensions(self.index.revised(by, depth))

        depth = np.clip(self.end - last_year, 0, 1)
        pensions = cut_by(depth)
        sliding = np.isinf(self.end) & (not self.imposed)
        for test in tests if sliding.any() else ():
            after = test.margin(pensions)
            ends = sliding & (after >= 0)
            if test.trims and ends.any():
                # Every margin is linear in the depth of the cut.
                before = test.margin(cut_by(np.zeros_like(depth)))
                needed = np.divide(before, before - after, out=np.zeros_like(depth), where=ends & (before < 0))
                depth = np.where(ends, depth * needed, depth)
                pensions = cut_by(depth)
            self.end = np.where(ends, last_year + depth, self.end)
        self.index = pensions.revised
        return pensions


@dataclass(frozen=True, eq=False)
class Stopping:
    """A plan's rule for ending the slide."""

    weights: Weights | None = None
    relief: Relief | None = None

    def revise(
        self, year: Year, by: Indicators, basic: PensionPart, earnings: PensionPart
    ) -> tuple[PensionsInPayment, PensionsInPayment]:
        """Both parts after this year's revision. Under a common slide they are one object."""
        finance, slide = year.plan.basis.finance, year.plan.basis.slide
        valuation = year.step - year.plan.steps[0]
        due = year.plan.years[year.step] >= slide.earliest_end and year.step < year.plan.horizons[valuation]
        weights = self.weights if due else None

        def tests(
            surplus: Callable[[Weights, PensionsInPayment], Floats], share: float, other: Floats | float
        ) -> list[BalanceTest]:
            floor = slide.floor
            return [
                *([BalanceTest(lambda p: surplus(weights, p), slide.trim_last_cut)] if weights else []),
                *([BalanceTest(lambda p: floor - other - share * p.revised.level, True)] if floor else []),
            ]

        if basic is earnings:
            whole = finance.replacement_basic + finance.replacement_earnings
            both = basic.revise(year, by, tests(lambda w, p: year.employees_surplus(w, p, p), whole, 0.0))
            return both, both

        def national_surplus(weights: Weights, pensions: PensionsInPayment) -> Floats:
            assets, liabilities = year.national_balance(weights, pensions)
            return assets - liabilities

        other = finance.replacement_earnings * earnings.index.level
        first = basic.revise(year, by, tests(national_surplus, finance.replacement_basic, other))
        left: Floats | float = 1.0
        if weights and self.relief and np.isinf(earnings.end).any():
            assets, liabilities = year.national_balance(weights, first)
            left = np.where(np.isinf(basic.end), self.relief.basic_left(valuation, assets / liabilities), 1.0)
        other = finance.replacement_basic * basic.index.level
        balance = tests(lambda w, p: year.employees_surplus(w, first, p, left), finance.replacement_earnings, other)
        return first, earnings.revise(year, by, balance)
