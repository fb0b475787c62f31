"""A year's pensions under one index, on a block of paths."""

from dataclasses import dataclass

from nenkin.arrays import Floats
from nenkin.scheme.revisions import Index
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
