import numpy as np
import pytest

from nenkin.markets.processes import MeanReverting

SPEEDS, VOLATILITIES = np.array([5.27, 0.3, 0.0]), np.array([0.0298, 0.02, 0.05])
CORRELATION = np.array([[1, 0.6, -0.3], [0.6, 1, 0.2], [-0.3, 0.2, 1]])
PROCESS = MeanReverting(SPEEDS, VOLATILITIES, CORRELATION)


def test_covariance_is_the_integral_of_the_decayed_shocks():
    step = 1e-5
    decayed = VOLATILITIES * np.exp(-np.outer(np.arange(step / 2, 3, step), SPEEDS))
    assert PROCESS.covariance(3) == pytest.approx(decayed.T @ decayed * step * CORRELATION, rel=1e-6)


def test_yearly_steps_compound_to_the_exact_covariance():
    # One path for each single unit draw: their outer products sum to the covariance, with no sampling error.
    deviations = PROCESS.simulate(np.eye(30).reshape(10, 3, 30))
    for year in (1, 10):
        assert deviations[year - 1] @ deviations[year - 1].T == pytest.approx(PROCESS.covariance(year))


def test_one_volatility_leaves_the_other_processes_alone():
    draws = np.random.default_rng(0).standard_normal((5, 3, 4))
    calm = MeanReverting(SPEEDS, VOLATILITIES * [1, 0, 1], CORRELATION).simulate(draws)
    assert calm == pytest.approx(PROCESS.simulate(draws) * np.array([1, 0, 1])[:, None])


def test_perfect_correlation_is_allowed():
    twins = MeanReverting(np.ones(2), np.ones(2), np.ones((2, 2)))
    deviations = twins.simulate(np.random.default_rng(0).standard_normal((5, 2, 4)))
    assert deviations[:, 0] == pytest.approx(deviations[:, 1], abs=1e-7)
