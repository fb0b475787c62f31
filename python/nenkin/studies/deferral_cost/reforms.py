"""What a change in claiming does to the finances, with the slide held where today's claiming ends it."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nenkin.arrays import Floats
from nenkin.scheme.balance_sheet import BalanceSheet
from nenkin.scheme.basis import Basis
from nenkin.scheme.engine import Engine, Projection

LATE_AGES = range(66, 71)
EVERYONE_AT = {age: tuple(float(age == each) for each in LATE_AGES) for age in LATE_AGES}
"""The shares claiming at each late age when all claim at one."""
_TRIAL = 0.01


class Finances(NamedTuple):
    projection: Projection
    sheet: BalanceSheet


@dataclass(frozen=True, eq=False)
class Baseline:
    basis: Basis
    current: Finances
    widow_inherits: bool = False
    """Widows' pensions include the increment of every reform tried."""

    @classmethod
    def of(cls, basis: Basis) -> "Baseline":
        return cls(basis, _finances(basis, None))

    def lengthened(self, years: int) -> "Baseline":
        """With a longer balance sheet and the same slide."""
        basis = replace(self.basis, slide=replace(self.basis.slide, horizon=self.basis.slide.horizon + years))
        return replace(self, basis=basis, current=_finances(basis, self._ends))

    def reformed(self, deferring: tuple[float, ...], increment: float) -> Finances:
        claiming = replace(
            self.basis.claiming, deferring=deferring, increment=increment, widow_inherits_increment=self.widow_inherits
        )
        return _finances(replace(self.basis, claiming=claiming), self._ends)

    def neutral_increment(self, deferring: tuple[float, ...]) -> float | None:
        """The monthly increment that leaves the net liability as it is. None if nobody defers."""
        if not any(deferring):
            return None
        unpaid, paid = deferring @ self._costs
        return float(_TRIAL * unpaid / (unpaid - paid))

    @property
    def _ends(self) -> tuple[float, float]:
        return self.current.projection.basic_end[0], self.current.projection.earnings_end[0]

    @cached_property
    def _costs(self) -> Floats:
        """If all claim at each late age, with no increment and with a trial one.

        The increment is simple, not compound, so the liability is a straight line in it, as it is in each share.
        """
        liabilities = [
            [self.reformed(shares, increment).sheet.net_liability for increment in (0.0, _TRIAL)]
            for shares in EVERYONE_AT.values()
        ]
        return np.asarray(np.subtract(liabilities, self.current.sheet.net_liability))


def _finances(basis: Basis, ends: tuple[float, float] | None) -> Finances:
    engine = Engine(basis, basis.slide.horizon)
    projection = engine.project(ends)
    return Finances(projection, BalanceSheet.of(engine, projection))
