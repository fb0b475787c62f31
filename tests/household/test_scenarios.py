import numpy as np
import pytest

from nenkin.household.sample import Estimate, Sample, pooled
from nenkin.household.scenarios import Scenarios, expected_scenarios, simulate
from nenkin.household.wealth import ruin, shortfall_risk, wealth
from tests.support.couples import risk_model


def assert_near(estimate, truth):
    assert abs(estimate.value - truth) < 4 * estimate.error


@pytest.mark.parametrize("reduce_variance", [False, True])
@pytest.mark.parametrize("lives", [1, 2])
def test_weighted_paths_follow_the_laws_given(lives, reduce_variance):
    model = risk_model(lives=lives)
    scenarios = simulate(model, 20_001, 1, reduce_variance=reduce_variance)
    estimate = scenarios.sample.estimate
    for life in range(lives):
        assert_near(estimate(scenarios.alive[life, 14]), np.prod(1 - model.death_rates[life, :15]))
        assert_near(estimate(scenarios.medical[life, 3]), 1)
        logs = (np.log(scenarios.medical[life]) + 0.32) / 0.8
        assert_near(estimate(logs[5] ** 2), 1)
        assert_near(estimate(logs[5] * logs[6]), 0.5)
    assert_near(estimate(scenarios.returns[0]), model.markets.expected_returns(model.allocation)[0])


def test_the_same_seed_gives_the_same_world():
    first, again, other = (simulate(risk_model(), 200, seed).returns for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


@pytest.mark.slow
def test_standard_errors_match_the_spread_between_seeds():
    def risk(seed):
        scenarios = simulate(risk_model(), 1000, seed)
        return scenarios.sample.estimate(
            shortfall_risk(wealth(1000, -55 * scenarios.anyone_alive, scenarios), scenarios)
        )

    estimates = [risk(seed) for seed in range(150)]
    spread = np.std([each.value for each in estimates], ddof=1)
    # The spread of 150 values is itself known to about 6%.
    assert pooled(estimates).error * np.sqrt(150) == pytest.approx(spread, rel=0.2)


def test_without_volatility_every_pair_of_deaths_is_counted_exactly():
    model = risk_model(volatility=0)
    scenarios = simulate(model, 100, 1)
    assert scenarios.sample.mean(scenarios.alive) == pytest.approx(model.survival, abs=1e-14)
    assert scenarios.sample.estimate(scenarios.alive[0, 5]).error == 0


def test_a_certain_death_and_a_certain_survival():
    model = risk_model(years=3)
    model.death_rates[:] = [[0, 1, 0], [0, 0, 0]]
    assert (simulate(model, 100, 1).years_lived.T == [1, 3]).all()


def test_the_estate_earns_nothing_after_the_year_of_the_last_death():
    scenarios = expected_scenarios(risk_model(years=5), np.array([[0], [2]]))
    assert scenarios.dies[:, :, 0].tolist() == [[1, 0, 0, 0, 0], [0, 0, 1, 0, 0]]
    assert (scenarios.returns[:, 0] != 0).tolist() == [1, 1, 1, 0, 0]


def test_wealth_and_risk_by_hand():
    scenarios = Scenarios(
        np.array([[3]]), np.full((4, 1), 0.1), np.ones((1, 4, 1)), 0.5 ** np.arange(1, 5), Sample(np.ones(1))
    )
    held = wealth(100, np.array([[-150.0], [10], [20], [0]]), scenarios)
    assert held[:, 0] == pytest.approx([-40, -30, -10, -10])
    assert shortfall_risk(held, scenarios) == pytest.approx([(40 / 2 + 30 / 4 + 10 / 8) / 4])
    assert ruin(held, scenarios) == [1]
    assert ruin(held + 40, scenarios) == [0]


def test_plain_estimates_are_the_textbook_ones():
    values = np.array([1.0, 2, 3, 6])
    estimate = Sample(np.full(4, 0.25)).estimate(values)
    assert (estimate.value, estimate.error) == pytest.approx((3, values.std(ddof=1) / 2))
    assert pooled([Estimate(1, 3), Estimate(2, 4)]) == Estimate(1.5, 2.5)
    assert Sample(np.array([0.1, 0.1, 0.1, 0.7])).quantiles(values, [0.15, 0.5]).tolist() == [2, 6]
