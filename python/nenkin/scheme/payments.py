"""A year's pensions under one index, on a block of paths."""

from dataclasses import dataclass, replace

import numpy as np

from nenkin.arrays import Floats
from nenkin.scheme.revisions import LAGS, Index
from nenkin.scheme.valuation import present_value


@dataclass(frozen=True, eq=False)
class PensionsInPayment:
    revised: Index
    amounts: Floats
    """The population weighted by the index, with age and sex on one axis."""
    paid: dict[str, Floats]
    """Each field of `Benefits`, were it to follow this index."""
    earned: Floats
    """`amounts` for the earnings-related pensions, which differ only where pay joins them in full."""

    def value(self, outgo: str, weights: Floats, growth: Floats) -> Floats:
        """The present value of the outgo that `Weights` holds under that name."""
        return present_value(weights, self.earned if outgo == "earnings_outgo" else self.amounts, growth)


@dataclass(frozen=True, eq=False)
class ScaledPensions(PensionsInPayment):
    """The same, for trying several revisions on many paths.

    A revision moves all new awards by one factor and all existing ones by another. So totals are kept for each of the
    two, and another revision only scales them. `amounts` stay those of the first revision.
    """

    first_existing: int
    """On the axis of age and sex."""
    totals: dict[str, Floats]
    """By kind of award and path: each field of `paid`, and each present value that has been asked for."""
    scale: Floats

    @classmethod
    def of(cls, index: Index, amounts: Floats, names: tuple[str, ...], rows: Floats, split: int) -> "ScaledPensions":
        by_award = np.stack([rows[:, :split] @ amounts[:split], rows[:, split:] @ amounts[split:]], axis=1)
        paid = dict(zip(names, by_award.sum(axis=1), strict=True))
        return cls(index, amounts, paid, amounts, split, dict(zip(names, by_award, strict=True)), np.ones((2, 1)))

    def under(self, other: Index) -> "ScaledPensions":
        """Had last year's index been revised to `other` instead."""
        mine = self.revised
        scale = self.scale * [(1 + other.new) / (1 + mine.new), (1 + other.existing) / (1 + mine.existing)]
        paid = {name: (self.totals[name] * scale).sum(axis=0) for name in self.paid}
        return replace(self, revised=other, paid=paid, scale=scale)

    def value(self, outgo: str, weights: Floats, growth: Floats) -> Floats:
        if outgo not in self.totals:
            # Existing awards are all in the first of the weights' groups.
            split, first_group = self.first_existing, slice(None, None, LAGS + 1)
            new = present_value(weights[:, :split], self.amounts[:split], growth)
            existing = present_value(weights[first_group, split:], self.amounts[split:], growth[first_group])
            self.totals[outgo] = np.stack([new, existing])
        return np.asarray((self.totals[outgo] * self.scale).sum(axis=0))
