import numpy as np
import pytest

from nenkin.calibration import household
from nenkin.household.defaults import estimates


def test_the_shipped_mortality_is_what_the_fit_gives(reference_data):
    fit, shipped = household.fit_mortality(reference_data), estimates("lee_carter")
    assert len(shipped["years"]) == 44
    assert fit.parameters["years"] == shipped["years"]
    for sex in ("male", "female"):
        for name in "abk":
            assert fit.parameters[sex][name] == pytest.approx(shipped[sex][name], abs=2e-6)


def test_the_shipped_yield_curve_is_what_the_fit_gives(reference_data):
    fit = household.fit_yield_curve(reference_data)
    for name, values in estimates("yield_curve").items():
        assert fit.parameters[name] == pytest.approx(values, abs=2e-6)
    assert max(fit.errors.values()) < 0.01


def test_the_shipped_unstated_parameters_fit_better_than_their_neighbours():
    """Repeating the whole search would take a minute."""
    shipped = estimates("unstated")
    assert len(shipped) == 4

    def cost(**changes):
        return np.sum(household.misses({**shipped, "seeds": 1, **changes}) ** 2)

    least = cost()
    assert cost(tax_on_increment=not shipped["tax_on_increment"]) > least
    for name, (low, _, high, _) in household.RANGES.items():
        assert low < shipped[name] < high
        for step in (-0.25, 0.25):
            assert cost(**{name: shipped[name] + step * (high - low)}) > least
