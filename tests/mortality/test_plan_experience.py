import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, optimize, stats

from nenkin.mortality.graduation import graduate, graduated_table
from nenkin.mortality.plan_experience import PlanExperience, poisson_interval
from nenkin.mortality.table import MortalityTable


def plan(seed, ages=25, lives=300.0):
    x, exposure = np.arange(ages), np.full(ages, lives)
    deaths = np.random.default_rng(seed).poisson(exposure * 0.02 * np.exp(0.1 * x + 0.3 * np.sin(x / 3)))
    return PlanExperience(60 + x, 1.0 * deaths, exposure, exposure, ())


@pytest.mark.parametrize("count", [0, 0.4, 1, 7, 120, 5000, 99_999, 300_000])
@pytest.mark.parametrize("level", [0.5, 0.95, 0.9999])
def test_the_poisson_interval_is_that_of_the_gamma_distribution(count, level):
    lower = stats.gamma.ppf((1 - level) / 2, count) if count else 0
    assert poisson_interval(count, level) == pytest.approx(
        (lower, stats.gamma.ppf((1 + level) / 2, count + 1)), 1e-7, 1e-12
    )


@pytest.mark.parametrize("order", [1, 2, 3])
def test_the_graduation_is_what_a_general_optimiser_finds(order):
    data = plan(1, ages=8, lives=60.0)

    def loss(logs):
        return (
            -2 * stats.poisson.logpmf(data.deaths, data.expected * np.exp(logs)).sum()
            + 50 * (np.diff(logs, order) ** 2).sum()
        )

    assert graduate(data, 50, order).ratios == pytest.approx(np.exp(optimize.minimize(loss, np.full(8, -3.0)).x), 1e-4)


@given(st.integers(0, 10_000), st.sampled_from([1, 1e3, 1e8]))
def test_a_graduation_keeps_the_deaths_and_their_mean_age(seed, smoothing):
    data = plan(seed, lives=20.0)
    graduated = graduate(data, smoothing).ratios * data.exposure
    assert (graduated.sum(), graduated @ data.ages) == pytest.approx((data.deaths.sum(), data.deaths @ data.ages))


def test_the_marginal_likelihood_is_close_to_the_integral():
    """With three ages only the one second difference is penalised; the rest is integrated as a normal."""
    data = PlanExperience(np.arange(3), np.array([400.0, 520, 450]), np.ones(3), np.ones(3), ())
    weights = np.array([1, -2, 1])
    observed = stats.norm(weights @ np.log(data.deaths), np.sqrt(weights**2 @ (1 / data.deaths)))

    def exact(smoothing):
        return np.log(integrate.quad(lambda d: observed.pdf(d) * stats.norm.pdf(d, 0, smoothing**-0.5), -2, 2)[0])

    rough, smooth = (graduate(data, each).log_marginal_likelihood for each in (2, 200))
    assert rough - smooth == pytest.approx(exact(2) - exact(200), abs=0.1)


def test_the_chosen_smoothing_is_nearer_the_truth_than_none_or_a_straight_line():
    data, x = plan(1, lives=3000.0), np.arange(25)
    truth = np.log(0.02) + 0.1 * x + 0.3 * np.sin(x / 3)
    chosen, crude, line = (np.std(np.log(graduate(data, each).ratios) - truth) for each in (None, 1e-6, 1e9))
    assert chosen < 0.7 * min(crude, line)


def test_beyond_the_data_the_ratio_holds_below_and_fades_above():
    standard = MortalityTable.from_m(np.full(10, 0.1), 58)
    data = PlanExperience(np.arange(60, 64), np.full(4, 5.0), np.full(4, 100.0), np.full(4, 10.0), ())
    table = graduated_table(data, graduate(data), standard)
    assert table.central[:-1, 0] == pytest.approx(0.1 * 0.5 ** np.array([1, 1, 1, 1, 1, 1, 0.8, 0.6, 0.4, 0.2]))
    assert (table.last_age, table.q[-1, 0]) == (68, 1)
