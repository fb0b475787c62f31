"""From what age each cohort draws its pension, and at what multiple of the standard amount."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from nenkin.arrays import Floats, Ints
from nenkin.law.claiming import STANDARD_AGE, ClaimingRule
from nenkin.scheme.basis import Basis
from nenkin.scheme.insured import LAW
from nenkin.scheme.profiles import AGES

_AGE = AGES[:, None]


@dataclass(frozen=True, eq=False)
class Awards:
    """The pension in payment by year, age and sex, for each unit earned."""

    earnings: Floats
    flat: Floats
    """The flat part (定額部分), which bridges the years to the basic pension."""
    basic: Floats
    bequeathed: Floats
    """What a widow's pension is reckoned on if the man dies at that age."""

    @classmethod
    def of(cls, basis: Basis, years: Ints, wait_gain: Callable[[int], Floats] | None = None) -> "Awards":
        """`wait_gain` gives, for an age of claiming, a further multiple by year and age."""
        born = years[:, None, None] - _AGE - np.zeros(2, dtype=np.int64)
        levers, claiming = basis.levers, basis.claiming
        earnings_age = _statutory_age("earnings_pension_age", born)
        earnings_age = earnings_age + levers.earnings_age * (born + earnings_age >= levers.year)
        basic_age = STANDARD_AGE + levers.basic_age * (born + STANDARD_AGE >= levers.year)
        phase = np.clip((born + STANDARD_AGE - basis.base_year) / claiming.phase_years, 0, 1)
        phase *= 1 - claiming.early_share
        rule = ClaimingRule(claiming.reduction, claiming.increment, STANDARD_AGE + len(claiming.deferring))

        # The special pension before 65 (特別支給) cannot be deferred.
        deferrable_from = np.maximum(earnings_age, STANDARD_AGE)
        earnings, basic, bequeathed = _reached(earnings_age), _reached(basic_age), np.ones(born.shape)
        for delay, share in enumerate(claiming.deferring, start=1):
            if not share:
                continue
            factor = rule.factor(12 * (STANDARD_AGE + delay)) * (wait_gain(STANDARD_AGE + delay) if wait_gain else 1)
            earnings += phase * share * (factor * _reached(deferrable_from + delay) - _reached(deferrable_from))
            basic += phase * share * (factor * _reached(basic_age + delay) - _reached(basic_age))
            if claiming.widow_inherits_increment:
                bequeathed += phase * share * (factor - 1) * _reached(deferrable_from + delay)
        early = rule.factor(12 * claiming.early_age) * _reached(basic_age + claiming.early_age - STANDARD_AGE)
        basic += claiming.early_share * (early - _reached(basic_age))
        flat = _reached(_statutory_age("flat_pension_age", born)) * (_AGE < STANDARD_AGE)
        return cls(earnings, flat, basic, bequeathed)


def _reached(age: Floats) -> Floats:
    """The share of each age last birthday that is past an exact age."""
    return np.asarray(np.clip(_AGE + 1.0 - age, 0, 1))


def _statutory_age(key: str, born: Ints) -> Floats:
    """Those of one age on 1 October were born half in the fiscal year `born` and half in the one before."""
    first_years, ages = LAW[key].table.T
    as_men = born - np.array([0, LAW["women_lag"].value])
    this, previous = (ages[np.searchsorted(first_years, as_men - back, side="right") - 1] for back in (0, 1))
    return np.asarray((this + previous) / 2)
