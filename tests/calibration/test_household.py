import numpy as np
import pytest

from nenkin.calibration import household
from nenkin.household.defaults import estimates


@pytest.mark.slow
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


@pytest.mark.slow
def test_the_shipped_medical_costs_are_what_the_fit_gives(reference_data):
    """The lifetime costs alone come within 4% of the official cost a head, which bears out the split."""
    fit = household.fit_medical_costs(reference_data)
    assert fit.parameters == estimates("medical_costs")
    assert max(fit.errors.values()) < 0.04


@pytest.mark.slow
def test_the_shipped_unstated_parameters_fit_better_than_their_neighbours():
    """Repeating the whole search would take four times as long."""
    shipped = estimates("medical_risk")
    assert set(shipped) == set(household.RANGES)

    def cost(**changes):
        return np.sum(household.misses({**shipped, "seeds": 1, "paths": 5000, **changes}) ** 2)

    least = cost()
    assert cost(widow_keeps_increment=True) > least
    for name, (low, _, high) in household.RANGES.items():
        assert low < shipped[name] < high
        for step in (-0.2, 0.2):
            assert cost(**{name: shipped[name] + step * (high - low)}) > least
