import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import optimize, stats

from nenkin.errors import InputError
from nenkin.mortality.lee_carter import AgeYearGrid, LeeCarter, fit_svd, refit_to_deaths, variance_explained
from nenkin.mortality.lee_carter_likelihood import experience, fit_likelihood
from nenkin.mortality.lee_carter_trend import central_k, random_walk


def read(folder, name):
    frame = pd.read_csv(folder / "mortality" / name, index_col=0)
    return AgeYearGrid(frame.to_numpy(), 0, frame.columns.astype(int).to_numpy())


def sample(seed, ages=6, years=8, lives=5000.0):
    generator = np.random.default_rng(seed)
    exposure = lives * generator.uniform(0.5, 1.5, (ages, years))
    rates = np.exp(np.linspace(-4, -2, ages)[:, None] + np.outer(np.linspace(1, 0.5, ages), np.linspace(1, -1, years)))
    return AgeYearGrid(generator.poisson(exposure * rates).astype(float), 60, 2000 + np.arange(years)), exposure


def with_k(years, k):
    return LeeCarter(0, np.array(years), np.zeros(1), np.ones(1), np.array(k, dtype=float))


def test_finland_as_in_r_demography(reference_data):
    """`lca` and `forecast` on both sexes, 1950-2022, as stored in RcmdrPlugin.RiskDemo 3.2."""
    rates, exposure = read(reference_data, "finland_rates.csv"), read(reference_data, "finland_exposure.csv")
    model = fit_svd(rates)
    assert model.a[[0, 65, 100]] == pytest.approx([-4.99920226, -3.97632539, -0.71165120], abs=1e-8)
    assert model.b[[0, 65, 100]] == pytest.approx([0.02171974, 0.00936178, 0.00177481], abs=1e-8)
    assert variance_explained(model, rates) == pytest.approx(0.87708159, abs=1e-8)
    refitted = refit_to_deaths(model, rates, exposure.values)
    assert refitted.k[[0, 40, 72]] == pytest.approx([71.1085, -1.2715, -58.6643], abs=1e-3)
    walk = random_walk(refitted)
    assert walk.drift == pytest.approx(-1.80240, abs=1e-4)
    assert 10 * walk.drift + stats.norm.ppf(0.9) * walk.standard_error(10) == pytest.approx(-4.9093, abs=1e-3)


def test_england_and_wales_as_in_the_stmomo_vignette(reference_data):
    """Villegas, Kaishev and Millossovich, table 2: the three oldest and youngest cohorts have no weight."""
    deaths, exposure = (
        read(reference_data, f"ew_male_{name}.csv").cut(55, 89, range(1961, 2012)) for name in ("Dxt", "Ext")
    )
    cohort = deaths.years - np.arange(55, 90)[:, None]
    weights = 1.0 * ((cohort > cohort.min() + 2) & (cohort < cohort.max() - 2))
    data = experience(deaths, exposure.values, weights, logit=True)
    fit = fit_likelihood(data)[1]
    assert (fit.parameters, fit.aic, fit.bic) == pytest.approx((119, 29866, 30518), abs=0.5)


def test_a_zero_stops_the_svd_by_name_but_not_the_poisson_fit(reference_data):
    deaths, exposure = read(reference_data, "ew_male_Dxt.csv"), read(reference_data, "ew_male_Ext.csv").values
    deaths = AgeYearGrid(deaths.values.copy(), 0, deaths.years)
    deaths.values[10, -1] = 0
    with pytest.raises(InputError, match="age 10 in 2011"):
        fit_svd(AgeYearGrid(deaths.values / exposure, 0, deaths.years))
    model, _ = fit_likelihood(experience(deaths, exposure))
    assert (exposure * np.exp(model.predictor(model.k))).sum(axis=1) == pytest.approx(deaths.values.sum(axis=1), 1e-10)


def test_the_poisson_fit_is_the_maximum_that_a_general_optimiser_finds():
    deaths, exposure = sample(3, ages=3, years=4)

    def loss(p):
        return -stats.poisson.logpmf(deaths.values, exposure * np.exp(p[:3, None] + np.outer(p[3:6], p[6:]))).sum()

    best = optimize.minimize(loss, [-3, -3, -3, 1, 1, 1, 1, 0.3, -0.3, -1])
    data = experience(deaths, exposure)
    fit = fit_likelihood(data)[1]
    assert fit.log_likelihood == pytest.approx(-best.fun, abs=1e-6)
    assert fit.deviance == pytest.approx(
        2 * (stats.poisson.logpmf(deaths.values, deaths.values).sum() + best.fun), 1e-6
    )


@given(st.integers(0, 10_000), st.booleans())
def test_the_likelihood_equations_hold(seed, logit):
    data = experience(*sample(seed, lives=500.0), logit=logit)
    model, _ = fit_likelihood(data)
    odds = np.exp(model.predictor(model.k))
    residual = data.deaths.values - data.exposure * (odds / (1 + odds) if logit else odds)
    scores = np.concatenate([residual.sum(axis=1), residual @ model.k, model.b @ residual])
    assert scores == pytest.approx(0, abs=1e-4)
    assert (model.b.sum(), model.k.sum()) == pytest.approx((1, 0), abs=1e-10)


def test_a_missing_cell_counts_for_nothing():
    deaths, exposure = sample(1)
    weights = np.ones_like(exposure)
    weights[2, 3] = 0
    weighted, _ = fit_likelihood(experience(deaths, exposure, weights))
    deaths.values[2, 3] = np.nan
    assert fit_likelihood(experience(deaths, exposure))[0].k == pytest.approx(weighted.k)


def test_an_age_without_deaths_is_named():
    deaths, exposure = sample(1)
    deaths.values[4] = 0
    with pytest.raises(InputError, match="age 64"):
        experience(deaths, exposure)


@given(st.integers(0, 10_000))
def test_refitted_k_gives_each_years_deaths(seed):
    deaths, exposure = sample(seed)
    rates = AgeYearGrid(deaths.values / exposure, 60, deaths.years)
    model = refit_to_deaths(fit_svd(rates), rates, exposure)
    assert (exposure * np.exp(model.predictor(model.k))).sum(axis=0) == pytest.approx(deaths.values.sum(axis=0))


def test_a_random_walk_across_an_excluded_year():
    """By hand: the drift is -8 / 4, and the changes miss it by 1, -2 over two years, and 1."""
    model = with_k([2000, 2001, 2003, 2004], [4, 3, -3, -4])
    walk = random_walk(model)
    assert (walk.drift, walk.sigma**2, walk.drift_error**2) == pytest.approx((-2, 2, 0.5))
    assert central_k(model, np.array([2002, 2004, 2006]), "drift").tolist() == [0, -4, -8]


def test_simulated_errors_have_the_stated_spread():
    walk = random_walk(with_k([2000, 2001, 2003, 2004], [4, 3, -3, -4]))
    horizons = np.array([0, 0, 5, 6, 7, 7, 30])
    errors = walk.errors(horizons, 40_000, np.random.default_rng(1))
    assert errors.std(axis=1) == pytest.approx(walk.standard_error(horizons), rel=0.015)


@pytest.mark.parametrize(
    ("trend", "curve"),
    [
        ("exponential", lambda t: -90 + 40 * np.exp((t - 2000) / -35)),
        ("logarithmic", lambda t: 300 - 80 * np.log(t - 1950)),
    ],
)
def test_komatsus_curves_are_recovered(trend, curve):
    past, future = np.delete(np.arange(1970, 2016), [25, 41]), np.arange(2016, 2100)
    assert central_k(with_k(past, curve(past)), future, trend) == pytest.approx(curve(future), abs=1e-5)


def test_komatsus_trend_is_the_mean_of_the_curves_that_scipy_fits():
    t = np.arange(40)
    k = 80 * np.exp(-t / 30) + np.random.default_rng(2).normal(0, 1, 40)
    curves = [
        (lambda t, a, b, c: a + b * np.exp(t / c), (0, 80, -30)),
        (lambda t, a, b, c: a + b * np.log(t + c), (200, -40, 10)),
    ]
    expected = np.mean([f(70, *optimize.curve_fit(f, t, k, start)[0]) for f, start in curves])
    assert central_k(with_k(1970 + t, k), np.array([2040]), "komatsu") == pytest.approx(expected, abs=1e-3)


def test_a_fall_that_is_not_slowing_goes_on_in_a_line():
    model = with_k(range(2000, 2010), -np.arange(10))
    assert central_k(model, np.array([2050]), "komatsu") == pytest.approx(-50, abs=0.02)
