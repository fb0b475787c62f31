"""What each path comes to."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nenkin.arrays import Floats
from nenkin.scheme.basis import Basis
from nenkin.scheme.engine import Engine, Projection

HORIZON = 2120
FLOOR = 0.5
"""The replacement rate that the 2004 Act promises (附則2条)."""
RATIO_YEAR = 2060
_KEPT = (
    *("replacement_basic", "replacement_earnings", "fund_ratio"),
    *("national_fund_ratio", "national_contributions", "national_subsidy", "national_outgo"),
)


@dataclass(frozen=True, eq=False)
class Outcomes:
    """Figures by path. A year is infinite where the event has not come by the horizon.

    The engine lets a scheme borrow. Here, as in the valuation, a National Pension whose reserve runs out before its
    slide has ended turns pay-as-you-go: from the next year the basic pension is what premiums and the subsidy pay for.
    """

    run: Projection

    @classmethod
    def expected(cls, basis: Basis) -> "Outcomes":
        """The one path on which every assumption comes true, with all its series."""
        return cls(Engine(basis, HORIZON).project())

    @classmethod
    def simulated(cls, basis: Basis, shocks: Iterable[Floats]) -> "Outcomes":
        return cls(Engine(basis, HORIZON).simulate(shocks, _KEPT))

    @cached_property
    def pay_as_you_go(self) -> Floats:
        """The year in which the National Pension's reserve runs out, if its slide is still going on."""
        year = self.exhausted("national_")
        return np.where(year <= np.ceil(self.run.basic_end), year, np.inf)

    @cached_property
    def basic(self) -> Floats:
        """The basic part of the replacement rate, by year and path."""
        run = self.run
        affordable = run["national_contributions"] / (run["national_outgo"] - run["national_subsidy"])
        return run["replacement_basic"] * np.where(run.years[:, None] > self.pay_as_you_go, affordable, 1)

    @cached_property
    def replacement(self) -> Floats:
        """By year and path."""
        return self.basic + self.run["replacement_earnings"]

    def figures(self) -> dict[str, Floats]:
        """A slide that ends in the base year was never needed."""
        run, row = self.run, RATIO_YEAR - self.run.years[0]
        return {
            "replacement": self.replacement[-1],
            "basic": self.basic[-1],
            "earnings_related": run["replacement_earnings"][-1],
            "basic_end": np.where(np.isinf(self.pay_as_you_go), np.ceil(run.basic_end), np.inf),
            "earnings_end": np.ceil(run.earnings_end),
            "fund_ratio": self.fund_ratio()[row],
            "national_fund_ratio": self.fund_ratio("national_")[row],
        }

    def chances(self) -> dict[str, float]:
        final = self.replacement[-1]
        employees, national = np.isfinite(self.exhausted()), np.isfinite(self.exhausted("national_"))
        happened = {
            "below_50": final < FLOOR,
            "below_45": final < 0.45,
            "pay_as_you_go": np.isfinite(self.pay_as_you_go),
            "national_exhausted": national,
            "exhausted": employees,
            "any_failure": (final < FLOOR) | national | employees,
        }
        return {name: float(paths.mean()) for name, paths in happened.items()}

    def exhausted(self, prefix: str = "") -> Floats:
        """The first fiscal year at whose end the reserve is negative. `prefix` names the scheme, as in the series."""
        # A fund ratio is of the reserve at the end of the year before.
        negative = self.run[prefix + "fund_ratio"] < 0
        return np.where(negative.any(axis=0), self.run.years[negative.argmax(axis=0)] - 1, np.inf)

    def fund_ratio(self, prefix: str = "") -> Floats:
        """By year and path, and 0 once the reserve has run out."""
        return np.where(self.run.years[:, None] > self.exhausted(prefix), 0.0, self.run[prefix + "fund_ratio"])
