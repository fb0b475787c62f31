"""What a change in claiming does to the finances, with the slide held where today's claiming ends it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from nenkin.arrays import Floats
from nenkin.scheme.balance_sheet import FLOWS, BalanceSheet
from nenkin.scheme.basis import Basis
from nenkin.scheme.benefits import entitlements
from nenkin.scheme.engine import Engine, Projection
from nenkin.scheme.paths import walk
from nenkin.scheme.payments import PensionsInPayment
from nenkin.scheme.risk import no_shocks
from nenkin.scheme.stopping import PensionPart, Stopping
from nenkin.scheme.year import AmountsAHead, Year

LATE_AGES = range(66, 71)
EVERYONE_AT = {age: tuple(float(age == each) for each in LATE_AGES) for age in LATE_AGES}
"""The shares claiming at each late age when all claim at one."""
LONGER = 100
"""Years added to the balance sheet, to show what its horizon leaves out."""
LINE_ITEMS = ("benefits", "levy", "net_liability")
_TRIAL = 0.01


class Finances(NamedTuple):
    projection: Projection
    sheet: BalanceSheet


class IncrementLine(NamedTuple):
    """The change in each of `LINE_ITEMS` from the current balance sheet, with no increment and with a trial one.

    The increment is simple, not compound, so each item is a straight line in it, as it is in each share that defers.
    """

    unpaid: Floats
    paid: Floats

    def at(self, increment: float) -> Floats:
        return self.unpaid + (self.paid - self.unpaid) * increment / _TRIAL

    @property
    def neutral(self) -> float | None:
        """The monthly increment that leaves the net liability as it is. None if nobody defers."""
        unpaid, paid = self.unpaid[-1], self.paid[-1]
        return float(_TRIAL * unpaid / (unpaid - paid)) if unpaid != paid else None

    def beside(self, share: float, late: "IncrementLine", today: float) -> "IncrementLine":
        """If that share follows `late` in any event, so that only a change from today's increment alters its cost."""
        return IncrementLine(
            *((1 - share) * own + share * (other - late.at(today)) for own, other in zip(self, late, strict=True))
        )


@dataclass(frozen=True, eq=False)
class HeldSlide:
    """The people and indices of each year, which no rule of claiming changes once the slide's ends are held."""

    engine: Engine
    ends: tuple[float, float]

    def sheet(self, basis: Basis) -> BalanceSheet:
        """For a basis that differs from the engine's in claiming alone, and has no supplements or arrears."""
        plan = self.engine.plan
        rows = AmountsAHead.of(replace(plan, benefits=entitlements(basis, plan.years, plan.people, plan.revisions)))
        accounts = []
        for held, *parts in self._years:
            year = replace(held, rows=rows)
            accounts.append(year.employees(year.benefits(*(year.pensions(part.revised) for part in parts))))
        flows = {name: np.array([getattr(account, name) for account in accounts]) for name in FLOWS}
        return BalanceSheet.of(self.engine, flows)

    @cached_property
    def _years(self) -> list[tuple[Year, PensionsInPayment, PensionsInPayment]]:
        engine, parts = self.engine, (PensionPart(1, end) for end in self.ends)
        return list(walk(engine.plan, engine.rows, Stopping(), no_shocks(len(engine.years)), *parts))


@dataclass(frozen=True, eq=False)
class Baseline:
    basis: Basis
    current: Finances
    held: HeldSlide

    @classmethod
    def of(cls, basis: Basis, ends: tuple[float, float] | None = None) -> "Baseline":
        """By default the slide's ends are solved for."""
        engine = Engine(basis, basis.slide.horizon)
        projection = engine.project(ends)
        held = HeldSlide(engine, ends or (projection.basic_end[0], projection.earnings_end[0]))
        return cls(basis, Finances(projection, BalanceSheet.of(engine, projection)), held)

    def lengthened(self, years: int) -> "Baseline":
        """With a longer balance sheet and the same slide."""
        basis = replace(self.basis, slide=replace(self.basis.slide, horizon=self.basis.slide.horizon + years))
        return Baseline.of(basis, self.held.ends)

    def with_claiming(self, **rules: Any) -> "Baseline":
        """With other fields of `Claiming`, which touch only those who defer."""
        claiming = replace(self.basis.claiming, **rules)
        return self if claiming == self.basis.claiming else replace(self, basis=replace(self.basis, claiming=claiming))

    def reformed(self, deferring: tuple[float, ...], increment: float) -> Finances:
        return Baseline.of(self.with_claiming(deferring=deferring, increment=increment).basis, self.held.ends).current

    def line(self, deferring: tuple[float, ...]) -> IncrementLine:
        """Two balance sheets, made once for each set of shares."""
        if deferring not in self._lines:
            trials = (self.with_claiming(deferring=deferring, increment=each).basis for each in (0.0, _TRIAL))
            sheets = self.current.sheet, *map(self.held.sheet, trials)
            current, *reformed = np.array([[getattr(sheet, item) for item in LINE_ITEMS] for sheet in sheets])
            self._lines[deferring] = IncrementLine(*(each - current for each in reformed))
        return self._lines[deferring]

    def neutral_increment(self, deferring: tuple[float, ...]) -> float | None:
        """From the lines for each late age, which serve every mix."""
        costs = np.array([self.line(shares) for shares in EVERYONE_AT.values()])[..., -1].copy()
        return IncrementLine(*(deferring @ costs)[:, None]).neutral

    @cached_property
    def _lines(self) -> dict[tuple[float, ...], IncrementLine]:
        return {}
