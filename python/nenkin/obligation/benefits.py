"""A plan's rules: what is paid on leaving, how much of it past service has earned, and the pension that it may buy."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

import numpy as np

from nenkin.annuities.terms import Annuity
from nenkin.arrays import Floats, Ints
from nenkin.obligation.survival import ROUNDING

Design = Literal["final-pay", "points", "cash-balance"]
Attribution = Literal["straight-line", "formula", "corrected", "all"]
"""`corrected` is the formula with the straight-line correction (均等補正). `all` counts future service as earned."""
Reason = Literal["withdrawal", "death", "retirement"]
REASONS: tuple[Reason, ...] = ("withdrawal", "death", "retirement")


@dataclass(frozen=True, eq=False)
class MultipleTable:
    """A multiple by years of service (支給率). There is none before the first row, and the last holds from then on."""

    service: Floats
    multiples: Floats
    stepped: bool = False
    """Each row holds until the next. Otherwise straight lines join them."""

    def at(self, service: Floats) -> Floats:
        if self.stepped:
            return np.append(0.0, self.multiples).take(np.searchsorted(self.service - ROUNDING, service, "right"))
        edge = self.service[0] - ROUNDING
        return np.asarray(
            np.interp(service, np.append(edge, self.service), np.append(self.multiples[0], self.multiples), 0)
        )

    def earned(self, service: Floats) -> Floats:
        """The multiple that the formula gives to so much service. A rise is earned evenly since the one before it."""
        rises = np.diff(self._highest, prepend=0) > 0
        years, levels = self.service[rises], self._highest[rises]
        if not len(years) or years[0] > 0:
            years, levels = np.append(0.0, years), np.append(0.0, levels)
        return np.asarray(np.interp(service, years, levels))

    def earning_period(self, service: Floats) -> Floats:
        """The part of so much service that ends when its multiple is first reached."""
        row = np.searchsorted(self._highest, self.at(service)).clip(max=len(self.service) - 1)
        return np.asarray(np.minimum(service, self.service[row]))

    def attributed(self, service: Floats, years: Ints, corrected: bool) -> tuple[Floats, Floats]:
        """Of the multiple on leaving in so many years, the formula's parts for past service and the coming year."""
        multiple = self.at(service + years)
        if corrected:
            period = self.earning_period(service + years)
            past, after = (
                multiple * np.divide(each, period, out=np.ones_like(period), where=each < period)
                for each in (service, service + 1)
            )
        else:
            past, after = (np.minimum(self.earned(each), multiple) for each in (service, service + 1))
        return past, (after - past) * (years > 0)

    @cached_property
    def _highest(self) -> Floats:
        return np.maximum.accumulate(self.multiples)


IN_FULL = MultipleTable(np.zeros(1), np.ones(1))


def multiples_by_reason(rows: Floats, stepped: bool = False) -> dict[Reason, MultipleTable]:
    """From rows of service and the multiples on retirement, withdrawal and death. NaN is as on retirement."""
    service, usual, *others = rows.T
    retirement = MultipleTable(service, usual, stepped)
    withdrawal, death = (
        retirement if np.isnan(each).all() else MultipleTable(service, np.where(np.isnan(each), usual, each), stepped)
        for each in others
    )
    return {"withdrawal": withdrawal, "death": death, "retirement": retirement}


@dataclass(frozen=True)
class PensionRules:
    frequency: int = 1
    arrears: bool = False
    share: float = 0.0
    """Of a leaver's benefit, the part that is taken as a pension (年金選択率)."""
    least_service: float = 0.0
    start_age: int = 0
    guarantee: float = 0.0
    certain: bool = False
    """The pension ends with its guarantee."""
    conversion_rate: float = 0.0
    conversion_factor: float | None = None
    """The lump sum that buys 1 a year. None is the annuity-certain for the guarantee, at the conversion rate."""
    paid_on_early_death: bool = False
    """The guarantee and the survivor's pension hold even if the member dies before the pension starts."""
    survivor_share: float = 0.0
    married: float = 1.0
    """The probability of a spouse, for a member whose spouse's age is not known."""
    husband_older_by: int = 0

    def instalments_in(self, years: Floats) -> Floats:
        return Annuity(self.frequency, self.arrears).instalments_in(years)

    def deferral(self, age_at_exit: Ints) -> Ints:
        return np.maximum(self.start_age - age_at_exit, 0)

    @property
    def factor(self) -> float:
        times = (np.arange(int(self.instalments_in(np.array(self.guarantee)))) + self.arrears) / self.frequency
        return self.conversion_factor or float(np.sum((1 + self.conversion_rate) ** -times)) / self.frequency

    def bought(self, age_at_exit: Ints) -> Floats:
        """The yearly pension that a lump sum of 1 buys. The sum earns the conversion rate until the pension starts."""
        return np.asarray((1 + self.conversion_rate) ** self.deferral(age_at_exit) / self.factor)

    def spouse_age(self, sex: Ints, age: Floats) -> Floats:
        return np.asarray(np.maximum(age + (2 * sex - 1) * self.husband_older_by, 0.0))


@dataclass(frozen=True, eq=False)
class BenefitRules:
    retirement_age: int
    multiples: dict[Reason, MultipleTable] = field(default_factory=lambda: dict.fromkeys(REASONS, IN_FULL))
    """Of final pay, or of the points' value or the balance."""
    design: Design = "final-pay"
    point_value: float = 0.0
    pay_credit: float = 0.0
    """The share of each year's pay that is added to a cash balance at the year's end."""
    pensions: PensionRules = field(default_factory=PensionRules)
