"""What Shibahara and Hibiki estimate but do not print, and the four parameters that they do not state.

Mortality and the yield curve are fitted to the data that the paper names. The four are fitted to its tables 9 and 10.
"""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from nenkin.arrays import Floats
from nenkin.calibration.fit import Fit
from nenkin.files.mortality.tables import read_grid
from nenkin.files.yields import read_yields
from nenkin.household.defaults import DECAY, FACTOR_INTERCEPTS, FACTOR_PERSISTENCE
from nenkin.household.pooled import Pooled
from nenkin.markets.nelson_siegel import fit_factors
from nenkin.markets.nelson_siegel_dynamics import fit_ar1
from nenkin.markets.par_yields import bootstrap
from nenkin.mortality.lee_carter import fit_svd, variance_explained
from nenkin.studies.household.assumptions import HouseholdAssumptions
from nenkin.studies.household.model import SEXES, CoupleModel
from nenkin.studies.household.printed import FINAL_WEALTH, RISKS
from nenkin.studies.household.wording import STATISTICS

_FOLDER = "household/fitted"
_MORTALITY_YEARS = [year for year in range(1970, 2016) if year not in (1995, 2011)]
_MATURITIES = np.array([*range(1, 11), 15, 20], dtype=float)

# Lowest, first guess, highest and decimals kept. A slide above the paper's inflation acts just as one equal to it.
RANGES = {
    "slide": (0.0, 0.003, 0.0065, 4),
    "medical_sigma": (0.3, 1.0, 1.6, 2),
    "medical_autocorrelation": (0.0, 0.5, 0.9, 2),
}
# Not the study's own seeds, so that its default run is not the sample that was fitted.
_SAMPLE = {"seed": 101, "seeds": 3}
_RISK_NOISE = 0.01
"""Added to a risk before its logarithm is taken, because printed risks of this size are mostly sampling error."""


def calibrate(data: Path) -> list[Fit]:
    """The last fit runs on the installed results of the first two, so run it again if they have changed."""
    return [fit_mortality(data), fit_yield_curve(data), fit_unstated()]


def fit_mortality(data: Path) -> Fit:
    parameters: dict[str, object] = {"first_age": 0, "years": _MORTALITY_YEARS}
    errors = {}
    for sex in SEXES:
        rates = read_grid(data / "mortality/jmd/Mx_1x1.txt", "m", sex).cut(0, 100, _MORTALITY_YEARS)
        model = fit_svd(rates)
        parameters[sex] = {name: getattr(model, name).round(6).tolist() for name in "abk"}
        errors[f"share of the log rates' variance left unexplained, {sex}"] = 1 - variance_explained(model, rates)
    return Fit(f"{_FOLDER}/lee_carter.json", parameters, errors)


def fit_yield_curve(data: Path) -> Fit:
    history = read_yields(data / "markets/jgbcm_all.csv").period_ends("year").between(1993, 2015)
    par_yields = history.yields[:, np.isin(history.maturities, _MATURITIES)]
    factors = fit_factors(*bootstrap(_MATURITIES, par_yields), DECAY)
    model = fit_ar1(factors).model
    return Fit(
        f"{_FOLDER}/yield_curve.json",
        {"factors": factors[-1].round(6).tolist(), "deviations": model.sigma.round(6).tolist()},
        {
            "largest difference from table 3's intercepts": float(np.abs(model.c - FACTOR_INTERCEPTS).max()),
            "largest difference from table 3's coefficients": float(np.abs(model.gamma - FACTOR_PERSISTENCE).max()),
        },
    )


def fit_unstated() -> Fit:
    """The three numbers are fitted with the increment taxed and untaxed, and the closer fit is kept."""
    parameters = min(map(_fit_numbers, (True, False)), key=lambda each: float(np.sum(misses(each) ** 2)))
    risk, mean, deviation = np.exp(np.abs(np.log(_ratios(parameters, noise=0))).max(axis=1))
    errors = {
        "table 9: largest factor between ours and the printed risk": risk,
        "table 10: largest factor between the means": mean,
        "table 10: largest factor between the deviations": deviation,
    }
    return Fit(f"{_FOLDER}/unstated.json", parameters, errors)


def misses(parameters: Mapping[str, object]) -> Floats:
    """Log errors, in which a factor of 3 in a risk counts as much as 15% in a mean or deviation."""
    return np.asarray(np.log(_ratios(parameters, _RISK_NOISE)) / np.log([[3.0], [1.15], [1.15]])).ravel()


def _ratios(parameters: Mapping[str, object], noise: float) -> Floats:
    """Ours over the printed, by claiming age: table 9, and table 10's means and deviations."""
    model = CoupleModel(HouseholdAssumptions().changed({**_SAMPLE, **parameters}))
    results = Pooled(model.experiment().run(model.seeds, [model.plans()]))
    risks = np.array([results.risk(plan).value for plan in model.plans()])
    wealth = dict(zip(STATISTICS, model.final_wealth(results), strict=True))
    return np.array(
        [(risks + noise) / np.add(RISKS["base"], noise), *(wealth[key] / FINAL_WEALTH[key] for key in ("mean", "sd"))]
    )


def _fit_numbers(tax_on_increment: bool) -> dict[str, object]:
    from scipy.optimize import least_squares

    def named(values: list[float]) -> dict[str, object]:
        return {**dict(zip(RANGES, values, strict=True)), "tax_on_increment": tax_on_increment}

    def errors(values: Floats) -> Floats:
        return misses(named(values.tolist()))

    low, start, high, decimals = np.array(list(RANGES.values())).T
    # The best purchases move in small jumps, so slopes are taken over wide steps.
    steps = [0.05] * len(start)
    found = least_squares(errors, start, bounds=(low, high), x_scale=high - low, diff_step=steps, ftol=0.01).x
    return named([round(float(value), int(places)) for value, places in zip(found, decimals, strict=True)])
