"""Made-up populations whose deaths follow one of the six models, written out from the formulas."""

from dataclasses import dataclass

import numpy as np

from nenkin.mortality.lee_carter import AgeYearGrid
from nenkin.mortality.models import MODELS, fit_model, simulate, usable_experience


@dataclass
class History:
    deaths: AgeYearGrid
    exposure: np.ndarray
    terms: tuple
    """The true a, b, k and g, with k and g running on into the future."""
    q: np.ndarray
    """The true rates by age and year, past and future."""

    def ranges(self):
        header = ["age", *self.deaths.years.tolist()]
        return [
            [header, *([age, *row] for age, row in zip(self.deaths.ages.tolist(), values.tolist(), strict=True))]
            for values in (self.deaths.values, self.exposure)
        ]


def history(key, seed, ages=20, years=30, ahead=0, lives=50_000.0, logit=False):
    """From age 65 and 1990. `lives` is the exposure at the first age."""
    random, x, span = np.random.default_rng(seed), np.arange(ages) - (ages - 1) / 2, years + ahead

    def walk(start, drift, sigma):
        return start + np.cumsum(drift + sigma * random.standard_normal(span))

    a = -3.5 + 0.1 * x + 0.02 * np.sin(x) if key not in ("cbd", "m7") else 0 * x
    b = [1 - 0.03 * x + 0.3 * np.cos(x / 3) if key in ("lc", "rh") else 1 + 0 * x]
    k = [walk(0.0 if a.any() else -3.5, -0.02, 0.025)]
    if key in ("cbd", "m7", "plat"):
        b, k = [*b, x], [*k, walk(0.0 if a.any() else 0.1, 0.0003, 0.001)]
    if key == "m7":
        b, k = [*b, x**2 - x.var()], [*k, walk(0.0, 0.0, 0.00005)]
    g = np.zeros(span + ages - 1)
    if key not in ("lc", "cbd"):
        for cohort in range(len(g)):
            g[cohort] = 0.4 * g[cohort - 1] + 0.015 * random.standard_normal()
        g = g.cumsum() if key in ("apc", "rh") else g
    born = np.arange(span) - np.arange(ages)[:, None] + ages - 1
    odds = np.exp(a[:, None] + np.array(b).T @ np.array(k) + g[born])
    q = odds / (1 + odds) if logit else odds / (1 + odds / 2)
    exposure = np.outer(lives * np.exp(-0.05 * np.arange(ages)), np.ones(years)).round()
    if logit:
        deaths = random.binomial(exposure.astype(int), q[:, :years])
        exposure = exposure - deaths / 2
    else:
        deaths = random.poisson(exposure * odds[:, :years])
    return History(
        AgeYearGrid(1.0 * deaths, 65, 1990 + np.arange(years)), exposure, (a, np.array(b), np.array(k), g), q
    )


def interval_holds(key, seed, parameter_error=True, paths=400, **size):
    """Whether the 95% interval held the years lived from 65 to 85 by those who are 65 just after the data."""
    past = history(key, seed, ahead=20, **size)
    fit = fit_model(MODELS[key], usable_experience(past.deaths, past.exposure, clip=3))
    year, fitted = int(past.deaths.years[-1]) + 1, len(past.deaths.years)
    q = simulate(fit, year + 20, paths, np.random.default_rng([seed, 1]), parameter_error).cohort(65, year)[:, :20]
    lower, upper = np.quantile(np.cumprod(1 - q, axis=1).sum(axis=1), [0.025, 0.975])
    return lower <= np.cumprod(1 - past.q[:, fitted:].diagonal()).sum() <= upper
