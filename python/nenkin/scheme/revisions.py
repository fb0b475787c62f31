"""The statute's lagged averages, and the index that they give each cohort's pension."""

from dataclasses import dataclass

import numpy as np

from nenkin.arrays import Floats
from nenkin.law.claiming import STANDARD_AGE
from nenkin.law.indexation import NOTHING_CARRIED, Carried, Rule, base_revisions, revise
from nenkin.law.parameters import parameters
from nenkin.scheme.insured import LAW
from nenkin.scheme.profiles import AGES

LAGS = 4
"""A year's wages are felt in revisions up to this many years later."""
EXISTING_FROM: int = STANDARD_AGE + parameters("indexation")["years_as_new_award"].value
"""The age from which the rule for existing awards applies."""


def lagged_wage(cpi: Floats, real_wage: Floats) -> Floats:
    """Growth factors from last year's prices and the real wages of two to four years ago.

    The first axis is the year, and the result starts `LAGS` years after the arguments do.
    """
    return np.asarray((1 + cpi[LAGS - 1 : -1]) * _three_year_mean(1 + real_wage[:-2]))


def take_home_change(rate: Floats) -> Floats:
    """可処分所得割合変化率, starting `LAGS` years after the contribution rates do."""
    share = LAW["take_home_share"].value - rate / 2
    return np.asarray(share[1 : 1 - LAGS] / share[:-LAGS])


def slide_rate(insured_two_years_ago: Floats, insured_five_years_ago: Floats) -> Floats:
    """調整率 less 1."""
    return np.asarray(np.cbrt(insured_two_years_ago / insured_five_years_ago) * LAW["longevity_factor"].value - 1)


def unslid_revisions(net_wage: Floats, cpi: Floats, rule: Rule) -> Floats:
    """Factors by year and age, from each year's lagged net wage growth and its own inflation."""
    new, existing = base_revisions(net_wage, np.roll(cpi, 1), rule)
    return np.asarray(1 + np.where(AGES < EXISTING_FROM, new[:, None], existing[:, None]))


def catch_up(revisions: Floats, first: int, share: float) -> Floats:
    """By year and age, the multiple that holds a pension at `share` of a new award's growth from the step `first`."""
    relative = np.ones_like(revisions)
    for step in range(first, len(revisions)):
        relative[step, 1:] = relative[step - 1, :-1] * revisions[step, 1:] / revisions[step, 0]
    # No existing award outgrows a new one, so a cohort that has reached the share stays there.
    return np.maximum(share / relative, 1)


def _three_year_mean(factors: Floats) -> Floats:
    return np.cbrt(factors[:-2] * factors[1:-1] * factors[2:])


@dataclass(frozen=True, eq=False)
class Indicators:
    """What one year's revision is worked out from, by path."""

    net_wage: Floats
    cpi: Floats
    slide: Floats
    adjustment: float
    rule: Rule


@dataclass(frozen=True, eq=False)
class Index:
    """What one yen of the base year's pension has become, for one part of the pension."""

    values: Floats
    """By age and path."""
    level: Floats
    """New awards against net wages, as a multiple of the base year's ratio."""
    new: Floats
    existing: Floats
    """The latest revisions."""
    carried: Carried = NOTHING_CARRIED

    @classmethod
    def opening(cls, paths: int) -> "Index":
        return cls(np.ones((len(AGES), paths)), np.ones(paths), np.zeros(paths), np.zeros(paths))

    def revised(self, by: Indicators, depth: Floats) -> "Index":
        """A year on. `depth` is how much of the slide's cut each path takes, from 0 to 1."""
        uncut = revise(by.net_wage, by.cpi, 0.0, rule=by.rule)
        cut = revise(by.net_wage, by.cpi, by.slide, self.carried, by.rule) if depth.any() else uncut
        new = (1 + uncut.new + depth * (cut.new - uncut.new)) * by.adjustment
        existing = (1 + uncut.existing + depth * (cut.existing - uncut.existing)) * by.adjustment
        values = np.empty_like(self.values)
        values[:EXISTING_FROM] = self.values[0] * new
        np.multiply(self.values[EXISTING_FROM - 1 : -1], existing, out=values[EXISTING_FROM:])
        carried = Carried(cut.carried.new * depth, cut.carried.existing * depth)
        return Index(values, self.level * new / (1 + by.net_wage), new - 1, existing - 1, carried)
