"""The population side of the 2024 basis, from the IPSS projection of 2023."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from nenkin.arrays import Floats
from nenkin.calibration.outlook import sources
from nenkin.calibration.scheme.demography import (
    FERTILITY_KNOTS,
    MIGRATION_KNOTS,
    MORTALITY_KNOTS,
    POPULATION_KNOTS,
    fit_migration,
)
from nenkin.calibration.scheme.smoothing import smooth
from nenkin.scheme.basis import Demography
from nenkin.scheme.population import Vitals
from nenkin.scheme.profiles import NOBODY, WOMEN, AgeProfile, Schedule, hats

FERTILITY_YEARS = (2021, 2023, 2033, 2050, 2070, 2120)
MORTALITY_YEARS = (2023, 2030, 2045, 2070)
MIGRATION_PERIODS = ((2020, 2030), (2030, 2040), (2040, 2070), (2070, 2120))
"""IPSS holds net arrivals of foreigners constant in number to 2040, and as a rate after it."""


def fit_demography(data: Path, projected: Mapping[int, Floats]) -> Demography:
    census = min(projected)
    q = sources.by_year_and_age(data / "mortality/ipss2023_qx.csv", np.array(MORTALITY_YEARS))
    closed = Demography(
        census,
        Schedule.of(1.0),
        smooth({census: projected[census]}, POPULATION_KNOTS),
        smooth(dict(zip(MORTALITY_YEARS, q, strict=True)), MORTALITY_KNOTS, log=True),
        smooth({2040: sources.fertility_rates(data, 2040)}, FERTILITY_KNOTS),
        NOBODY,
    )
    return replace(closed, fertility_rate=_fertility(closed, projected), migration=_migration(closed, projected))


def _fertility(closed: Demography, projected: Mapping[int, Floats]) -> Schedule:
    """The rate that gives the projection's infants from its women.

    It lies below the published rate, which is for Japanese women alone, and more so as the share of foreigners grows.
    """
    years = np.arange(FERTILITY_YEARS[0], FERTILITY_YEARS[-1] + 1)
    vitals = Vitals.of(closed, years)
    rates = [
        projected[year][0].sum() / (births @ projected[year - 1][:, WOMEN] * infants.sum())
        for year, births, infants in zip(years.tolist(), vitals.births, vitals.infants, strict=True)
    ]
    knots = np.linalg.lstsq(hats(years, FERTILITY_YEARS), np.array(rates))[0]
    return Schedule(tuple(zip(FERTILITY_YEARS, knots.round(4).tolist(), strict=True)))


def _migration(closed: Demography, projected: Mapping[int, Floats]) -> AgeProfile:
    """Each period's rates stand at its middle."""
    periods = [
        fit_migration(replace(closed, census_year=first), {year: projected[year] for year in range(first, last + 1)})
        for first, last in MIGRATION_PERIODS
    ]
    middles = tuple((first + last) // 2 for first, last in MIGRATION_PERIODS)
    return AgeProfile(MIGRATION_KNOTS, middles, np.concatenate([period.values for period in periods]))
