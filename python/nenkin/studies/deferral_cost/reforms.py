"""What a change in claiming does to the finances, with the slide held where today's claiming ends it."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from nenkin.scheme.balance_sheet import BalanceSheet
from nenkin.scheme.basis import Basis
from nenkin.scheme.engine import Engine, Projection


class Finances(NamedTuple):
    projection: Projection
    sheet: BalanceSheet


@dataclass(frozen=True, eq=False)
class Baseline:
    basis: Basis
    current: Finances

    @classmethod
    def of(cls, basis: Basis) -> "Baseline":
        return cls(basis, _finances(basis, None))

    def reformed(self, deferring: tuple[float, ...], increment: float, widow_inherits: bool = False) -> Finances:
        claiming = replace(
            self.basis.claiming, deferring=deferring, increment=increment, widow_inherits_increment=widow_inherits
        )
        held = self.current.projection
        return _finances(replace(self.basis, claiming=claiming), (held.basic_end[0], held.earnings_end[0]))

    def neutral_increment(self, deferring: tuple[float, ...], widow_inherits: bool = False) -> float | None:
        """The monthly increment that leaves the net liability as it is. None if nobody defers."""
        if not any(deferring):
            return None
        # The increment is simple, not compound, so the liability is a straight line in it.
        step = 0.01
        low, high = (self.reformed(deferring, each, widow_inherits).sheet.net_liability for each in (0.0, step))
        return step * (self.current.sheet.net_liability - low) / (high - low)


def _finances(basis: Basis, ends: tuple[float, float] | None) -> Finances:
    engine = Engine(basis, basis.slide.horizon)
    projection = engine.project(ends)
    return Finances(projection, BalanceSheet.of(engine, projection))
