"""The 2024 basis of the cohort model, fitted to the high-growth case alone, and the volatilities around it."""

from dataclasses import asdict
from pathlib import Path
from typing import Any

import numpy as np

from nenkin.arrays import Floats
from nenkin.calibration.fit import Fit
from nenkin.calibration.outlook import labour, sources
from nenkin.calibration.outlook.demography import fit_demography
from nenkin.calibration.outlook.drivers import fit_drivers
from nenkin.calibration.scheme.demography import population_errors
from nenkin.calibration.scheme.finances import fit_scalars
from nenkin.law.valuation2024 import CASES
from nenkin.scheme.basis import Basis, Scalars, inputs, load_basis
from nenkin.scheme.cases2024 import FITTED_CASE, assemble_case, beside_official
from nenkin.scheme.engine import Engine
from nenkin.scheme.plan import Tabulation
from nenkin.scheme.profiles import AgeProfile

SCALARS = (
    "pay_level",
    "earnings_level",
    "earnings_past",
    "earnings_distant",
    "basic_level",
    "basic_past",
    "basic_distant",
    "survivor_level",
)
"""The others stay at their defaults: cover and payers are the valuation's own, and few pensions start before 65."""
BALANCE_WEIGHT = 0.1
"""The error charged for each year's outgo by which the National Pension misses its closing reserve."""
_AGE_GROUPS = np.arange(65, 91, 5)


def calibrate(data: Path) -> list[Fit]:
    return [_fit_basis(data), fit_drivers(data)]


def _fit_basis(data: Path) -> Fit:
    projected = sources.ipss_2023(data)
    fitted = _profiles(data, projected)
    basis = assemble_case(FITTED_CASE, fitted)
    ends = _official_end(basis), float(basis.base_year)
    start = {name: getattr(Scalars(pay_level=1.2), name) for name in SCALARS}
    basis = fit_scalars(basis, start, lambda trial: np.concatenate(_errors(trial, ends)))
    table, opening, by_age, _ = _errors(basis, ends)
    rate = Engine(basis, basis.slide.horizon).project()["replacement"][-1, 0] - CASES[FITTED_CASE].replacement
    total, old = population_errors(basis.demography, {year: projected[year] for year in range(2020, 2121, 5)})
    errors = {
        "total population against the IPSS projection to 2120, at worst": total,
        "population aged 65 and over against the IPSS projection to 2120, at worst": old,
        "the Employees' Pension's income, outgo and reserve under high growth, RMS": float(np.sqrt(np.mean(table**2))),
        "the same, at worst": float(np.abs(table).max()),
        "its benefits and survivors' pensions in 2024, at worst": float(np.abs(opening).max()),
        "the basic pension's shape by age, at worst": float(np.abs(by_age).max()),
        "the final replacement rate under high growth": float(rate),
    }
    return Fit("scheme/fitted/2024.json", fitted | {"scalars": asdict(basis.scalars)}, errors)


def _official_end(basis: Basis) -> float:
    """The end of the basic slide that gives the official final rate. No fitted scalar bears on it."""
    engine = Engine(basis, basis.slide.horizon)
    ends = engine.years[::-1].astype(float)
    rates = engine.project((ends, basis.base_year))["replacement"][-1]
    return float(np.interp(CASES[FITTED_CASE].replacement, rates, ends))


def _errors(basis: Basis, ends: tuple[float, float]) -> tuple[Floats, Floats, Floats, Floats]:
    """With the slides ended as given: in the official table, benefits in 2024, the shape by age, and the balance."""
    engine, known = Engine(basis, basis.slide.horizon), inputs("2024")["calibration"]
    run = engine.project(ends)
    table = beside_official(run)
    by_age = _basic_by_age(engine.plan) / known["basic_by_age"]
    return (
        (table.computed / table.official - 1).ravel(),
        _opening_benefits(engine.plan) / [known["benefits"], known["survivors"]] - 1,
        by_age / by_age.mean() - 1,
        BALANCE_WEIGHT * (run["national_fund_ratio"][-1] - 1),
    )


def _opening_benefits(plan: Tabulation) -> Floats:
    """All the Employees' Pension's own, and the survivors', in the base year."""
    each = plan.benefits
    streams = each.old_age + each.survivor + each.disability + each.flat, each.survivor
    return np.array([plan.total(stream)[plan.steps[0] - 1] for stream in streams])


def _basic_by_age(plan: Tabulation) -> Floats:
    """For each resident in fiscal 2023."""
    step = 2023 - plan.years[0]
    people, pensions = plan.people[step], plan.benefits.basic[step] + plan.benefits.exempt[step]
    paid, heads = (np.add.reduceat(each.sum(axis=1), _AGE_GROUPS) for each in (people * pensions, people))
    return np.asarray(paid / heads)


def _profiles(data: Path, projected: dict[int, Floats]) -> dict[str, Any]:
    """All but the scalars. Pay by age, exemptions, awards and cover before 2022 are those of the 2014 basis."""
    earlier, demography = load_basis("2014"), fit_demography(data, projected)
    scenarios = {name: labour.scenario_profiles(data, name, projected, earlier.cover) for name in sources.LABOUR_FILES}
    shared = {name: value for name, value in vars(earlier.cover).items() if name not in scenarios["gradual"]}
    rates = {str(year): rate for year, rate in demography.fertility_rate.knots}
    return {
        "demography": _data(vars(demography)) | {"fertility_rate": rates},
        "cover": _data(shared | {"payers": labour.payer_profile(data, projected, earlier.cover)}),
        "labour": {name: _data(profiles) for name, profiles in scenarios.items()},
        "claiming": {"early_share": earlier.claiming.early_share, "early_age": earlier.claiming.early_age},
    }


def _data(fields: dict[str, Any]) -> dict[str, object]:
    return {name: value.data() for name, value in fields.items() if isinstance(value, AgeProfile)}
