"""The built-in tables, as far as they can be checked without their sources."""

import numpy as np
import pytest
from scipy.interpolate import BSpline

from nenkin.mortality.builtin import BUILTIN, builtin_tables, spline_basis


def test_the_spline_basis_is_scipys():
    knots = [0, 1, 2, 5, 10, 30, 31, 60]
    expected = BSpline.design_matrix(np.arange(61.0), np.pad(np.array(knots, float), 3, mode="edge"), 3).toarray()
    np.testing.assert_allclose(spline_basis(knots), expected, atol=1e-14)


@pytest.mark.parametrize(
    ("name", "ages", "years"),
    [
        ("japan", (0, 110), (1970, 2024)),
        ("japan-2017", (60, 104), (2020, 2065)),
        ("japan-2023", (0, 104), (2015, 2070)),
        ("finland", (0, 99), (2000, 2024)),
    ],
)
def test_each_table_covers_what_the_manual_says(name, ages, years):
    tables = builtin_tables(name)
    assert list(tables) == ["male", "female", "total"]
    for table in tables.values():
        assert (table.first_age, table.last_age) == ages
        assert table.years == tuple(range(years[0], years[1] + 1))


@pytest.mark.parametrize("name", BUILTIN)
def test_mortality_rises_with_age_and_is_higher_for_men(name):
    male, female, total = (table.central[60 - table.first_age :][:36] for table in builtin_tables(name).values())
    assert (np.diff(total, axis=0) > 0).all()
    assert (female[:30] < total[:30]).all()
    assert (total[:30] < male[:30]).all()


def test_life_expectancy_at_65_is_near_the_official_figure():
    """MHLW's abridged life table for 2024 gives 19.47 and 24.38 years, by a method a little unlike the JMD's."""
    for sex, official in (("male", 19.47), ("female", 24.38)):
        q = builtin_tables("japan")[sex].path(65, 2024, cohort=False)
        assert 0.5 + np.cumprod(1 - q).sum() == pytest.approx(official, abs=0.1)
