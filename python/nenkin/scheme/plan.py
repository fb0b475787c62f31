"""A basis spelt out for every year, age and sex: all that does not differ from path to path."""

from dataclasses import dataclass, replace

import numpy as np

from nenkin.arrays import Floats, Ints
from nenkin.scheme.basis import Basis
from nenkin.scheme.benefits import Benefits, entitlements
from nenkin.scheme.insured import Insured
from nenkin.scheme.population import Vitals, expected_population
from nenkin.scheme.revisions import LAGS, lagged_wage, take_home_change, unslid_revisions


@dataclass(frozen=True, eq=False)
class Tabulation:
    """Every array starts in the census year. A `step` is a position in them."""

    basis: Basis
    steps: range
    """The years to project, from the one after the base year."""
    years: Ints
    horizons: Ints
    """For each of `steps`, the step of its horizon."""
    vitals: Vitals
    people: Floats
    insured: Insured
    benefits: Benefits
    cpi: Floats
    real_wage: Floats
    returns: Floats
    """Nominal."""
    contribution_rate: Floats
    """The average over the year."""
    premium: Floats
    """Millions of yen a year, to be multiplied by the index of `lagged_wage`. The statute revises the premium a year
    later than pensions (国民年金法87条5項), and this allows for that on the expected course."""
    expenses: Floats
    """The National Pension's for each member, to be multiplied by the same index."""
    subsidy: Floats
    take_home: Floats
    adjustment: Floats
    """Both are factors in each year's revision."""
    lagged_wage: Floats
    """The growth factor behind each year's revision."""
    revisions: Floats
    """Factors by year and age, before the slide and the adjustment."""

    @classmethod
    def of(cls, basis: Basis, last_year: int) -> "Tabulation":
        slide, finance, levers, economy = basis.slide, basis.finance, basis.levers, basis.economy
        first = basis.demography.census_year
        steps = range(basis.base_year + 1 - first, last_year + 1 - first)
        valued = steps - (np.arange(len(steps)) + 1) % slide.valuation_interval
        horizons = valued + slide.rolling_years if slide.rolling_years else np.full(len(steps), slide.horizon - first)
        years = first + np.arange(max(steps[-1], horizons[-1]) + LAGS + 1)
        people = expected_population(basis.demography, years)
        pulled = years >= levers.year
        rate = finance.contribution_rate.at(years) + levers.contribution_rate * pulled
        before_september = finance.contribution_rate.at(years - 1) + levers.contribution_rate * pulled
        take_home = take_home_change(finance.assumed_rate.at(years) if finance.assumed_rate else rate)
        take_home = np.concatenate([np.ones(LAGS), take_home])
        cpi, real_wage = economy.cpi.at(years), economy.real_wage.at(years)
        wage = np.concatenate([np.ones(LAGS), lagged_wage(cpi, real_wage, slide.method)])
        revisions = unslid_revisions(wage * take_home - 1, cpi, slide.rule, slide.method)
        benefits = entitlements(basis, years, people, revisions)
        prices = np.cumprod((1 + cpi) / wage)
        return cls(
            basis,
            steps,
            years,
            horizons,
            Vitals.of(basis.demography, years),
            people,
            Insured.of(basis.cover, basis.scalars, years),
            _in_arrears(_with_supplements(benefits, finance.supplements), people, revisions, finance.arrears_months),
            cpi,
            real_wage,
            (1 + cpi) * (1 + economy.real_return.at(years)) - 1,
            (5 * before_september + 7 * rate) / 12,
            12 * finance.premium.at(years) / 1e6 * wage[steps[0] - 1] / wage * finance.premium_yield,
            finance.expenses / 1e6 * prices / prices[steps[0] - 1],
            finance.subsidy.at(years) + levers.subsidy * pulled,
            take_home,
            np.array([1 + dict(slide.adjustments).get(year, 0.0) for year in years.tolist()]),
            wage,
            revisions,
        )

    def total(self, per_head: Floats) -> Floats:
        """By year, over the expected population."""
        return np.asarray((per_head * self.people).sum(axis=(1, 2)))

    def levy_shares(self) -> tuple[Floats, Floats]:
        """The Employees' and the National Pension's expected shares of the cost of the basic pension."""
        levied = self.total(self.insured.levied)
        return self.total(self.insured.levied_employees) / levied, self.total(self.insured.payers) / levied

    def discount(self) -> tuple[Floats, Floats]:
        """The worth at the end of the base year of a yen in the middle of each year, and at its end."""
        at_end = 1 / np.cumprod(1 + self.returns)
        at_end /= at_end[self.steps[0] - 1]
        return at_end * np.sqrt(1 + self.returns), at_end


def _with_supplements(benefits: Benefits, share: float) -> Benefits:
    own = {name: getattr(benefits, name) for name in ("old_age", "survivor", "disability")}
    flat = benefits.flat + share * sum(own.values())
    return replace(benefits, flat=flat, **{name: (1 - share) * amounts for name, amounts in own.items()})


def _in_arrears(benefits: Benefits, people: Floats, revisions: Floats, months: int) -> Benefits:
    """Cash paid in each year, whose first months pay last year's pensioners at last year's rate."""
    if not months:
        return benefits
    before = np.divide(people[:-1, :-1], people[1:, 1:], out=np.zeros_like(people[1:, 1:]), where=people[1:, 1:] > 0)
    before /= revisions[1:, 1:, None]

    def paid(due: Floats) -> Floats:
        cash = due.copy()
        cash[1:, 1:] += months / 12 * (due[:-1, :-1] * before - due[1:, 1:])
        return cash

    return Benefits(**{name: paid(due) for name, due in vars(benefits).items()})
