"""The six models: their fit, their projection and their backtest."""

from functools import partial

import numpy as np
import pytest
from scipy import optimize, stats

from nenkin.annuities.interest import Interest
from nenkin.annuities.scenario_values import scenario_values
from nenkin.annuities.terms import Annuity
from nenkin.mortality.lee_carter import AgeYearGrid
from nenkin.mortality.models import MODELS, NoConvergence, fit_model, project, simulate, usable_experience
from nenkin.mortality.models.backtest import BacktestPlan, backtest, ranked, usual_jump_offs
from nenkin.mortality.models.indexes import future_cohorts
from nenkin.mortality.tail import with_tail
from tests.support.mortality_histories import history, interval_holds

every_model = pytest.mark.parametrize("key", MODELS)
every_link = pytest.mark.parametrize("logit", [False, True])


def fitted(key, seed=1, clip=0, logit=False, **size):
    past = history(key, seed, logit=logit, **size)
    return past, fit_model(MODELS[key], usable_experience(past.deaths, past.exposure, logit, clip))


def dense_design(key, ages, years):
    """A column for every parameter, constraints or no."""
    age, year = (each.ravel() for each in np.meshgrid(np.arange(ages), np.arange(years), indexing="ij"))
    degree = {"cbd": 1, "apc": 0, "m7": 2, "plat": 1}[key]
    blocks = [np.eye(years)[year] * (age[:, None] / ages) ** power for power in range(degree + 1)]
    blocks += [np.eye(ages)[age]] * (key in ("apc", "plat")) + [np.eye(ages + years - 1)[year - age]] * (key != "cbd")
    return np.hstack(blocks)


@every_link
@pytest.mark.parametrize("key", ["cbd", "apc", "m7", "plat"])
def test_a_linear_model_agrees_with_a_dense_regression(key, logit):
    past, fit = fitted(key, logit=logit, ages=7, years=9)
    design, deaths = dense_design(key, 7, 9), past.deaths.values.ravel()
    lives = past.exposure.ravel() + deaths / 2 * logit
    predictor = np.log(deaths / lives)
    for _ in range(8):
        rate = np.exp(predictor) / (1 + logit * np.exp(predictor))
        root = np.sqrt(lives * rate * (1 - logit * rate))
        working = predictor + (deaths - lives * rate) / root**2
        predictor = design @ np.linalg.lstsq(design * root[:, None], working * root)[0]
    law = stats.binom(lives.round(), rate) if logit else stats.poisson(lives * rate)
    assert fit.log_likelihood == pytest.approx(law.logpmf(deaths).sum(), abs=1e-6)
    assert fit.parameters == np.linalg.matrix_rank(design)
    assert project(fit, 1998).table().q[:7].ravel() == pytest.approx(rate if logit else rate / (1 + rate / 2))


def test_renshaw_haberman_is_a_maximum_in_its_usual_form():
    past, fit = fitted("rh", ages=6, years=8)
    born = np.arange(8) - np.arange(6)[:, None] + 5

    def residuals(p):
        mean, deaths = (
            past.exposure * np.exp(p[:6, None] + np.outer(p[6:12], p[12:20]) + p[20:][born]),
            past.deaths.values,
        )
        return (np.sign(deaths - mean) * np.sqrt(np.abs(2 * (deaths * np.log(deaths / mean) - deaths + mean)))).ravel()

    a, b, k, g = fit.reported_terms()
    assert (b.sum(), k.sum(), g.sum()) == pytest.approx((1, 0, 0), abs=1e-9)
    ours = np.concatenate([a, b[0], k[0], g])
    assert residuals(ours) @ residuals(ours) == pytest.approx(fit.deviance)
    assert 2 * optimize.least_squares(residuals, ours).cost == pytest.approx(fit.deviance, abs=1e-6)
    assert fit.residuals().ravel() == pytest.approx(residuals(ours) / np.sqrt(fit.deviance / (48 - 30)), abs=1e-5)


def identified(key, a, b, k, g):
    """True terms under the model's constraints: the cohort's polynomial trend moves into a and the k's."""
    ages, years = b.shape[1], k.shape[1]
    born = np.arange(years) - np.arange(ages)[:, None] + ages - 1
    if cohort := MODELS[key].cohort:
        trend = np.polynomial.Polynomial.fit(np.arange(len(g)), g, cohort.degree)(np.arange(len(g)))
        g, rest = g - trend, a[:, None] + b.T @ k + trend[born]
    else:
        rest = a[:, None] + b.T @ k
    a = rest.mean(axis=1) * MODELS[key].age_effect
    b = b / b.sum() if MODELS[key].bilinear else b
    return a, b, np.linalg.lstsq(b.T, rest - a[:, None])[0], g


@every_link
@every_model
def test_simulated_deaths_give_back_their_parameters(key, logit):
    past, fit = fitted(key, logit=logit, lives=1e12)
    for estimate, truth in zip(fit.reported_terms(), identified(key, *past.terms), strict=True):
        assert estimate == pytest.approx(truth, abs=2e-4 * max(1, np.abs(truth).max()))


@pytest.mark.parametrize("key", ["lc", "apc", "m7"])
def test_drawn_parameters_vary_as_estimates_do_from_sample_to_sample(key):
    past, fit = fitted(key, ages=8, years=10)
    means, random = past.exposure * past.q / (1 - past.q / 2), np.random.default_rng(2)
    samples = (AgeYearGrid(1.0 * random.poisson(means), 65, past.deaths.years) for _ in range(150))
    refits = [project(fit_model(MODELS[key], usable_experience(each, past.exposure)), 1999) for each in samples]
    spread = np.std([each.period(1999)[0, :8] for each in refits], axis=0) * np.sqrt(max(fit.dispersion, 1))
    assert simulate(fit, 1999, 2000, random).period(1999)[:, :8].std(axis=0) == pytest.approx(spread, rel=0.2)


@pytest.mark.slow
def test_95_per_cent_intervals_hold_about_that_often():
    """Forty histories for each model. The limits are those of 240 trials at 95%, to two and a half standard errors."""
    held = [interval_holds(key, 40 * i + seed, paths=200) for i, key in enumerate(MODELS) for seed in range(40)]
    assert 0.915 < np.mean(held) < 0.985


def test_the_period_index_is_a_random_walk_with_an_uncertain_drift():
    _, fit = fitted("cbd")
    k, ahead = fit.terms.k[0], 10
    assert project(fit, 2029).terms.k[0, :, -1] == pytest.approx(k[:, -1] + ahead * np.diff(k).mean(axis=1))
    paths = simulate(fit, 2029, 20_000, np.random.default_rng(1), parameter_error=False).terms.k[..., -1]
    expected = np.cov(np.diff(k)) * (ahead + ahead**2 / 29)
    assert paths.std(axis=0) == pytest.approx(np.sqrt(expected.diagonal()), rel=0.02)
    assert np.corrcoef(paths.T)[0, 1] == pytest.approx(np.corrcoef(np.diff(k))[0, 1], abs=0.02)


@pytest.mark.parametrize(("differenced", "first", "second"), [(False, 1.1, -0.4), (True, 0.6, 0.0)])
def test_the_cohort_effect_follows_its_autoregression(differenced, first, second):
    series = [0.0, 0.0]
    for shock in np.random.default_rng(3).standard_normal(40_000):
        series.append(first * series[-1] + second * series[-2] + shock)
    g = np.cumsum(np.add(series, 0.5)) if differenced else np.add(series, 0.5)
    expected = 0.5 + first * series[-1] + second * series[-2] + g[-1] * differenced
    assert future_cohorts(g, g[None], differenced, 1, 1, None, False).item() == pytest.approx(expected, abs=0.05)
    drawn = future_cohorts(g, g[None], differenced, 1, 5000, np.random.default_rng(1), True)
    assert drawn.std() == pytest.approx(1, abs=0.03)


@every_model
def test_a_cohorts_rates_are_the_diagonal_of_its_table(key):
    paths = simulate(fitted(key, clip=3)[1], 2060, 3, np.random.default_rng(1))
    assert paths.cohort(70, 2015)[2] == pytest.approx(paths.table(2).path(70, 2015))


@every_model
def test_a_longer_horizon_leaves_a_scenario_as_it_was(key):
    fit = fitted(key)[1]
    short, long = (simulate(fit, end, 5, np.random.default_rng(1)).period(2030) for end in (2030, 2080))
    assert short == pytest.approx(long)


def test_the_tail_carries_on_a_straight_logit_and_closes_at_120():
    q = 1 / (1 + np.exp(11 - 0.1 * np.arange(60, 120)))
    assert with_tail(q[None, :30], 89)[0] == pytest.approx([*q, 1])


def test_cells_that_no_model_can_use_are_left_out_and_reported():
    past = history("apc", 1)
    deaths, exposure = past.deaths.values, past.exposure
    deaths[-1], deaths[-2, 0], deaths[-3, 5], deaths[-4, 7], exposure[-2, 9] = 0, 0, np.nan, 0, 0
    data = usable_experience(past.deaths, exposure)
    assert [note.en for note in data.notes] == [
        "Left out for missing values: 1 cell at age 82.",
        "Left out for no exposure: 1 cell at age 83.",
        "Left out for end ages with deaths in under two years: 30 cells at age 84.",
        "Left out for cohorts with no deaths: 1 cell at age 83.",
        "Zero deaths, which count: 1 cell at age 81.",
    ]
    assert data.cells_left_out == 33
    assert fit_model(MODELS["apc"], data).cells == 600 - 33


def test_a_likelihood_with_no_maximum_gives_no_fit():
    past = history("apc", 1)
    past.deaths.values[7] = 0
    data = usable_experience(past.deaths, past.exposure)
    with pytest.raises(NoConvergence, match="lack of deaths at age 72"):
        fit_model(MODELS["apc"], data)
    assert fit_model(MODELS["cbd"], data).cells == 600


def test_parameters_that_the_years_do_not_determine_give_no_fit():
    """Data for every fifth year cannot tell a five-year cycle in age from one in cohort."""
    past = history("apc", 1)
    data = usable_experience(past.deaths.cut(65, 84, range(1990, 2020, 5)), past.exposure[:, ::5])
    with pytest.raises(NoConvergence, match="do not determine"):
        fit_model(MODELS["apc"], data)


def backtested(past, models, jump_offs):
    measures = partial(scenario_values, annuity=Annuity(), interest=Interest(0.02))
    plan = BacktestPlan(65, measures, jump_offs, paths=100)
    return backtest([MODELS[key] for key in models], past.deaths, past.exposure, plan)


def test_a_backtest_sets_a_fit_that_sees_nothing_later_against_the_crude_rates():
    past = history("lc", 1)
    before = backtested(past, ["lc"], [2009])["lc"].forecasts
    past.deaths.values[:, 20:] *= 2
    result = backtested(past, ["lc"], [2009])["lc"]
    assert [each.year for each in result.forecasts] == list(range(2010, 2020))
    assert np.array_equal([each.central for each in result.forecasts], [each.central for each in before])
    m = past.deaths.values[:, -1] / past.exposure[:, -1]
    alive = np.cumprod(1 - with_tail((m / (1 + m / 2))[None], 84)[0])
    assert result.forecasts[-1].actual == pytest.approx([alive.sum() + 0.5, 1 + alive @ 1.02 ** -np.arange(1, 57)])
    scores = result.scores(["e"])
    assert (scores["e_bias"], scores["e_coverage"]) == (scores["e_mae"], 0)


def test_a_model_that_misses_a_jump_off_is_reported_and_not_ranked():
    """To 1992 there are 12 cells, too few for Renshaw-Haberman's 14 parameters."""
    results = backtested(history("cbd", 1, ages=4), ["cbd", "rh"], [1992, 2010])
    assert "more parameters" in results["rh"].failures[1992].en
    assert ranked([results]) == ["cbd"]


@pytest.mark.parametrize(("first", "expected"), [(1970, [1994, 1999, 2004, 2009, 2014]), (2004, [2019]), (2010, [])])
def test_the_usual_jump_offs(first, expected):
    assert usual_jump_offs(np.arange(first, 2025)) == expected
