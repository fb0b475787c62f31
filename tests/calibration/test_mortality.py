"""The built-in tables against the official files that they are fitted to."""

from functools import cache

import numpy as np
import pytest

from nenkin.calibration.mortality import RECIPES, calibrate, errors, source_tables
from nenkin.calibration.mortality.surface import ANNUITY_AGES, RATE, annuities, fit_surface
from nenkin.mortality.builtin import BUILTIN, builtin_tables, fitted_tables, spline_basis
from nenkin.mortality.table import MortalityTable

source_tables = cache(source_tables)


def annuity_due(q, rate):
    """Term by term."""
    value, alive = 0.0, 1.0
    for years, dying in enumerate(q):
        value += alive / (1 + rate) ** years
        alive *= 1 - dying
    return value


def test_every_built_in_table_has_a_recipe():
    assert list(RECIPES) == list(BUILTIN)


def test_the_shipped_tables_equal_a_refit(reference_data):
    for name, fit in zip(RECIPES, calibrate(reference_data), strict=True):
        assert fit.file == f"mortality/fitted/{name}.json"
        refitted = fitted_tables(fit.parameters)
        for sex, shipped in builtin_tables(name).items():
            assert shipped.years == refitted[sex].years
            np.testing.assert_allclose(shipped.central, refitted[sex].central, rtol=1e-3)


@pytest.mark.parametrize("sex", ["male", "female", "total"])
@pytest.mark.parametrize("rate", [0, 0.025])
def test_the_2023_fit_gives_annuities_at_65_within_its_target(reference_data, sex, rate):
    source, fitted = source_tables(reference_data, "japan-2023")[sex], builtin_tables("japan-2023")[sex]
    for year in range(2025, 2071):
        for cohort in (True, False):
            expected = annuity_due(source.path(65, year, cohort), rate)
            assert annuity_due(fitted.path(65, year, cohort), rate) == pytest.approx(expected, rel=0.003)


@pytest.mark.parametrize(
    ("name", "cohort", "rates"),
    [("japan", 0.006, 0.008), ("japan-2017", 0.0003, 0.001), ("japan-2023", 0.0003, 0.001), ("finland", 0.018, 0.03)],
)
def test_the_fits_are_as_close_as_the_manual_says(reference_data, name, cohort, rates):
    """A regression snapshot of the figures in docs/data.md."""
    measured = errors(builtin_tables(name), source_tables(reference_data, name))
    assert measured["period annuities at 60, 65, ..., 80: largest relative error"] < 0.0001
    assert measured["cohort annuities at 65: largest relative error"] < cohort
    assert measured["rates at 60-99: median relative error"] < rates


def test_the_fit_recovers_a_gompertz_surface():
    """Its log m is a straight line in age, which a cubic spline holds exactly and the penalty leaves alone."""
    ages, years = np.arange(50, 101)[:, None], np.arange(6)
    m = np.exp(-10 - 0.03 * years + (0.09 + 0.0002 * years) * ages)
    knots = [50, 60, 70, 80, 90, 100]
    age, year = fit_surface(MortalityTable.from_m(m, 50, 2020 + years), knots, rank=2, lives=1e5)
    np.testing.assert_allclose(np.exp(spline_basis(knots) @ age.T @ year), m, rtol=1e-6)


def test_the_annuities_that_the_fit_aims_at_and_their_elasticities():
    m = 0.004 * np.exp(0.1 * np.arange(45))[:, None]
    values, elasticities = annuities(m, 58)
    q = [*(m / (1 + m / 2))[:, 0], 1]
    assert values[0] == pytest.approx([annuity_due(q[age - 58 :], RATE) for age in ANNUITY_AGES])
    nudged = m.copy()
    nudged[14] *= np.exp(1e-6)
    assert elasticities[0, :, 14] == pytest.approx(np.log(annuities(nudged, 58)[0] / values)[0] / 1e-6, abs=1e-7)
