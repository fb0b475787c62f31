import numpy as np
import pandas as pd
import pytest

import nenkin
from nenkin import InputError
from tests.support.lives import column

A, B, K = np.array([-4, -3]), np.array([0.6, 0.4]), np.array([1, 0, -1])
RATES = np.exp(A[:, None] + np.outer(B, K))


def grid(values, first_age=65, first_year=2020):
    rows = np.asarray(values, dtype=object).tolist()
    header = ["age", *range(first_year, first_year + len(rows[0]))]
    return [header, *([first_age + number, *row] for number, row in enumerate(rows))]


def statistics(fit):
    return dict(zip(column(fit, "statistic"), column(fit, "value"), strict=True))


EXPOSURE = grid([[1000, 2000, 1500], [900, 800, 700]])


@pytest.fixture(scope="module")
def pensioners():
    k = -np.cumsum(np.random.default_rng(5).normal(1, 1, 20))
    rates = np.exp(np.linspace(-4.5, -0.8, 41)[:, None] + np.outer(np.linspace(0.035, 0.01, 41), k))
    return nenkin.lee_carter(grid(rates, 65, 2001), measure="m")


@pytest.mark.parametrize("method", ["svd", "svd_deaths", "poisson"])
@pytest.mark.parametrize("measure", ["m", "q", "deaths"])
def test_every_method_returns_the_parameters_of_an_exact_surface(method, measure):
    values = {"m": RATES, "q": RATES / (1 + RATES / 2), "deaths": RATES * np.array(EXPOSURE[1:])[:, 1:]}[measure]
    fit = nenkin.lee_carter(grid(values), EXPOSURE, method, measure)
    for header, expected in (("a", A), ("b", B), ("k", K)):
        assert column(fit, header) == pytest.approx(expected, abs=1e-10)


def test_a_binomial_fit_is_read_back_as_logits():
    q = RATES / (1 + RATES)
    fit = nenkin.lee_carter(grid(q), EXPOSURE, "binomial", "q")
    assert column(fit, "a_logit") == pytest.approx(A)
    assert np.array(nenkin.lee_carter_table(fit, 2022)[1:])[:, 1:] == pytest.approx(q)


def test_an_excluded_year_has_no_effect_and_is_interpolated():
    fit = nenkin.lee_carter(grid(np.insert(RATES, 1, [0.9, 0], axis=1)), measure="m", exclude=2021)
    assert (column(fit, "year"), column(fit, "k")) == ([2020, 2022, 2023], pytest.approx(K))
    assert column(nenkin.lee_carter_k(fit, 2023), "k") == pytest.approx([1, 0.5, 0, -1])


def test_exposure_is_matched_by_age_and_year():
    rates = grid(RATES * [[1, 1.1, 1], [1.2, 1, 1]])
    wider = grid(np.pad(np.array(EXPOSURE[1:])[:, 1:], 1, constant_values=5), 64, 2019)
    assert nenkin.lee_carter(rates, wider, "poisson", "m") == nenkin.lee_carter(rates, EXPOSURE, "poisson", "m")


def test_typed_headings_give_the_same_fit():
    typed = [["年齢", "令和2年", "２０２１", "2022年"], ["65歳", *RATES[0]], ["66歳", *RATES[1]]]
    assert nenkin.lee_carter(typed, measure="m") == nenkin.lee_carter(grid(RATES), measure="m")


def test_the_stmomo_vignette_through_the_function(reference_data):
    """Villegas, Kaishev and Millossovich, table 2."""
    deaths, exposure = (pd.read_csv(reference_data / "mortality" / f"ew_male_{name}.csv") for name in ("Dxt", "Ext"))
    deaths, exposure = (grid(frame.to_numpy()[:, 1:], 0, 1961) for frame in (deaths, exposure))
    cohort = np.arange(1961, 2012) - np.arange(55, 90)[:, None]
    weights = grid(1 * ((cohort > cohort.min() + 2) & (cohort < cohort.max() - 2)), 55, 1961)
    found = statistics(nenkin.lee_carter(deaths, exposure, "binomial", "deaths", None, 55, 89, weights=weights))
    assert (found["aic"], found["bic"], found["cells_left_out"]) == pytest.approx((29866, 30518, 12), abs=0.5)


def test_the_japanese_database_as_published(reference_data):
    """Deaths over exposure give the published rates, but for their rounding."""
    rates, deaths, exposure = (
        reference_data / "mortality" / "jmd" / f"{name}_1x1.txt" for name in ("Mx", "Deaths", "Exposures")
    )
    options = {"exclude": [1995, 2011], "first_age": 60, "last_age": 100, "first_year": 1970, "last_year": 2015}
    from_rates = nenkin.lee_carter(nenkin.read_table(rates, "female"), **options)
    from_deaths = nenkin.lee_carter(deaths, exposure, sex="女", **options)
    assert len(column(from_rates, "k")) == 44
    assert column(from_deaths, "k") == pytest.approx(column(from_rates, "k"), abs=0.01)


@pytest.mark.parametrize("trend", ["drift", "komatsu"])
@pytest.mark.parametrize("basis", ["cohort", "period"])
def test_the_central_values_are_those_of_the_projected_table(pensioners, trend, basis):
    table = nenkin.lee_carter_table(pensioners, 2070, trend)
    terms = {"frequency": 6, "timing": "arrears", "defer": 2, "guarantee": 10, "basis": basis}
    central = nenkin.lee_carter_interval(pensioners, 70, 2025, 0.02, trend, paths=100, **terms)[1]
    assert central[1] == pytest.approx(nenkin.life_expectancy(table, 70, 2025, basis=basis))
    assert central[2] == pytest.approx(nenkin.annuity_pv(table, 70, 0.02, 2025, **terms))


def test_a_period_interval_is_life_expectancy_at_the_bounds_of_k(pensioners):
    """Life expectancy falls as k rises, so its quantiles follow from k's, which have a closed form."""
    _, _, lower, upper = nenkin.lee_carter_k(pensioners, 2040, level=0.8)[-1]
    a, b = (np.array(column(pensioners, header)) for header in "ab")
    expected = [
        nenkin.life_expectancy(np.column_stack([np.arange(65, 106), nenkin.q_from_m(np.exp(a + b * k))]), 65)
        for k in (upper, lower)
    ]
    found = dict(nenkin.lee_carter_interval(pensioners, 65, 2040, level=0.8, paths=40_000, basis="period"))
    assert [found["lower"], found["upper"]] == pytest.approx(expected, abs=0.03)


def test_a_cohort_interval_agrees_with_a_plain_simulation(pensioners):
    a, b, k = (np.array(column(pensioners, header)) for header in "abk")
    steps, draws = np.diff(k), np.random.default_rng(9)
    drifts = draws.normal(steps.mean(), steps.std(ddof=1) / np.sqrt(19), (20_000, 1))
    m = np.exp(a + b * (k[-1] + draws.normal(drifts, steps.std(ddof=1), (20_000, 45)).cumsum(axis=1)[:, 4:]))
    annuities = 1 + np.cumprod((1 - m / (1 + m / 2)) / 1.02, axis=1).sum(axis=1)
    found = {row[0]: row[2] for row in nenkin.lee_carter_interval(pensioners, 65, 2025, 0.02, paths=20_001)}
    assert [found["lower"], found["upper"]] == pytest.approx(np.quantile(annuities, [0.025, 0.975]), abs=0.05)
    assert found["sd"] == pytest.approx(annuities.std(), rel=0.03)


def test_the_seed_decides_the_paths(pensioners):
    runs = [nenkin.lee_carter_interval(pensioners, 65, 2025, paths=100, seed=seed) for seed in (1, 1, 2)]
    assert runs[0] == runs[1] != runs[2]


FIT = [["age", "a", "b", "year", "k"], [65, -4, 0.6, 2020, 1], [66, -3, 0.4, 2021, 0], [None, None, None, 2022, -1]]


@pytest.mark.parametrize(
    ("call", "argument", "message"),
    [
        (lambda: nenkin.lee_carter(grid(RATES)), "measure", "do not say"),
        (lambda: nenkin.lee_carter(grid(RATES * [[1, 1, 1], [1, 0, 1]]), measure="m"), "rates", "age 66 in 2021"),
        (lambda: nenkin.lee_carter(grid(RATES * 1000), measure="m"), "rates", "per mille"),
        (lambda: nenkin.lee_carter(grid(-RATES), measure="m"), "rates", "below 0"),
        (lambda: nenkin.lee_carter(grid(np.full((2, 3), 0.1)), measure="m"), "rates", "no trend"),
        (lambda: nenkin.lee_carter(grid(RATES), method="poisson", measure="m"), "exposure", "is needed"),
        (lambda: nenkin.lee_carter(grid(RATES), EXPOSURE[:2], "poisson", "m"), "exposure", "no age 66"),
        (lambda: nenkin.lee_carter(EXPOSURE, grid(RATES), "poisson", "deaths"), "rates", "right way round"),
        (lambda: nenkin.lee_carter(grid(RATES), measure="m", exclude=2020), "rates", "at least 3 years"),
        (lambda: nenkin.lee_carter(grid(RATES), measure="m", exclude=1995), "exclude", "outside the data"),
        (lambda: nenkin.lee_carter(grid(RATES), measure="m", weights=EXPOSURE), "weights", "poisson"),
        (lambda: nenkin.lee_carter_k(FIT[1:], 2030), "fit", "header row"),
        (lambda: nenkin.lee_carter_k(FIT[:3], 2030), "fit", "3 or more"),
        (lambda: nenkin.lee_carter_k(FIT, 2030, "komatsu"), "trend", "at least 4"),
        (lambda: nenkin.lee_carter_k(FIT, 2030, level=95), "level", "too large"),
        (lambda: nenkin.lee_carter_interval(FIT, 64, 2025), "age", "least allowed is 65"),
        (lambda: nenkin.lee_carter_interval(FIT, 65, 2025, paths=10**7), "paths", "100000"),
    ],
)
def test_bad_input_is_explained(call, argument, message):
    with pytest.raises(InputError, match=message) as caught:
        call()
    assert caught.value.argument == argument
