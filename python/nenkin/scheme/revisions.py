"""The lagged averages behind each revision, and the index that they give each cohort's pension."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from nenkin.arrays import Floats
from nenkin.law.indexation import NOTHING_CARRIED, Carried, Revision, Rule, apply_slide, base_revisions, revise
from nenkin.scheme.insured import LAW
from nenkin.scheme.method import STATUTE, IndexationMethod
from nenkin.scheme.profiles import AGES

LAGS = 4
"""A year's wages are felt in revisions up to this many years later."""


def lagged_wage(cpi: Floats, real_wage: Floats, method: IndexationMethod = STATUTE) -> Floats:
    """Growth factors, under the statute from last year's prices and the real wages of two to four years ago.

    The first axis is the year, and the result starts `LAGS` years after the arguments do.
    """
    if method.printed_revisions:
        # The paper adds rates, so its real wage growth is nominal growth less inflation.
        real = real_wage * (1 + cpi)
        return np.asarray(1 + cpi[LAGS:] + (real[1:-3] + real[2:-2] + real[3:-1]) / 3)
    return np.asarray((1 + cpi[LAGS - 1 : -1]) * _three_year_mean(1 + real_wage[:-2]))


def take_home_share(rate: Floats) -> Floats:
    """可処分所得割合, at those contribution rates."""
    return np.asarray(LAW["take_home_share"].value - rate / 2)


def take_home_change(rate: Floats) -> Floats:
    """可処分所得割合変化率, starting `LAGS` years after the contribution rates do."""
    share = take_home_share(rate)
    return np.asarray(share[1 : 1 - LAGS] / share[:-LAGS])


def slide_rate(insured_two_years_ago: Floats, insured_five_years_ago: Floats) -> Floats:
    """調整率 less 1."""
    return np.asarray(np.cbrt(insured_two_years_ago / insured_five_years_ago) * LAW["longevity_factor"].value - 1)


def printed_slide_rates(insured: Sequence[Floats]) -> tuple[Floats, Floats]:
    """The terms that equations 8 and 10 add to new and to existing awards, from the insured up to this year."""
    *earlier, latest = (after / before - 1 for before, after in pairwise(insured[-5:]))
    return sum(earlier) / 3 + LAW["longevity_factor"].value - 1, latest


def unslid_revisions(net_wage: Floats, cpi: Floats, rule: Rule, method: IndexationMethod = STATUTE) -> Floats:
    """Factors by year and age, from each year's lagged net wage growth and its own inflation."""
    new, existing = base_revisions(net_wage, np.roll(cpi, 1), rule)
    return np.asarray(1 + np.where(method.existing_from > AGES, new[:, None], existing[:, None]))


def against_new_awards(revisions: Floats, first: int, up_to_age: int = len(AGES)) -> Floats:
    """By year and age, a cohort's growth from the step `first` over a new award's, counting the ages up to one."""
    own = np.where(up_to_age >= AGES, revisions, revisions[:, :1])
    relative = np.ones_like(revisions)
    for step in range(first, len(revisions)):
        relative[step, 1:] = relative[step - 1, :-1] * own[step, 1:] / revisions[step, 0]
    return relative


def catch_up(revisions: Floats, first: int, share: float) -> Floats:
    """By year and age, the multiple that holds a pension at `share` of a new award's growth from the step `first`."""
    # No existing award outgrows a new one, so a cohort that has reached the share stays there.
    return np.maximum(share / against_new_awards(revisions, first), 1)


def _three_year_mean(factors: Floats) -> Floats:
    return np.cbrt(factors[:-2] * factors[1:-1] * factors[2:])


class NewPay(NamedTuple):
    """A year's pay, where it joins each career's revalued pay in full."""

    share: Floats
    """Of the career to date, by age."""
    wage_index: Floats

    def added(self, last_year: Floats, factors: Floats) -> Floats:
        """Equation 9 on indices by age and path, with each age's revision."""
        share = self.share[:, None]
        indices = share * self.wage_index
        indices[1:] += (1 - share[1:]) * last_year[:-1] * factors[1:]
        return indices


@dataclass(frozen=True, eq=False)
class Indicators:
    """What one year's revision is worked out from, by path."""

    net_wage: Floats
    cpi: Floats
    slide: Floats
    adjustment: float
    rule: Rule
    method: IndexationMethod = STATUTE
    existing_slide: Floats | None = None
    """For existing awards, where both slides are the terms of equations 8 and 10."""
    take_home_growth: Floats | None = None
    """Where the replacement rate is over take-home pay itself."""
    new_pay: NewPay | None = None

    @cached_property
    def uncut(self) -> Revision:
        return revise(self.net_wage, self.cpi, 0.0, rule=self.rule)

    def cut(self, carried: Carried) -> Revision:
        """The revision with the whole of the year's slide."""
        if self.existing_slide is None:
            return revise(self.net_wage, self.cpi, self.slide, carried, self.rule)
        # Adding a term to a rate is multiplying its factor by 1 + term / factor.
        new, new_left = apply_slide(self.net_wage, self.slide / (1 + self.net_wage), carried.new, self.rule)
        existing, left = apply_slide(self.cpi, self.existing_slide / (1 + self.cpi), carried.existing, self.rule)
        return Revision(new, np.minimum(new, existing), Carried(new_left, left))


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
    earned: Floats | None = None
    """The earnings-related pensions' own `values`, where pay joins them in full."""

    @classmethod
    def opening(cls, paths: int) -> "Index":
        return cls(np.ones((len(AGES), paths)), np.ones(paths), np.zeros(paths), np.zeros(paths))

    def revised(self, by: Indicators, depth: Floats) -> "Index":
        """A year on. `depth` is how much of the slide's cut each path takes, from 0 to 1."""
        uncut = by.uncut
        cut = by.cut(self.carried) if depth.any() else uncut
        new = (1 + uncut.new + depth * (cut.new - uncut.new)) * by.adjustment
        existing = (1 + uncut.existing + depth * (cut.existing - uncut.existing)) * by.adjustment
        first = by.method.existing_from
        values = np.empty_like(self.values)
        values[:first] = self.values[0] * new
        np.multiply(self.values[first - 1 : -1], existing, out=values[first:])
        earned = None
        if by.new_pay:
            factors = np.where(AGES[:, None] < first, new, existing)
            earned = by.new_pay.added(self.values if self.earned is None else self.earned, factors)
        carried = Carried(cut.carried.new * depth, cut.carried.existing * depth)
        pay_growth = by.net_wage if by.take_home_growth is None else by.take_home_growth
        return Index(values, self.level * new / (1 + pay_growth), new - 1, existing - 1, carried, earned)
