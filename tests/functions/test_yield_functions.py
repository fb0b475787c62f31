import numpy as np
import pytest

import nenkin
from nenkin import InputError

# Shibahara and Hibiki, table 3: c, γ and R² of the level, slope and curvature.
TABLE_3 = {
    "yield.beta1": (0.00430, 0.818, 0.792),
    "yield.beta2": (-0.00826, 0.689, 0.464),
    "yield.beta3": (-0.00890, 0.632, 0.394),
}
CURVE = [(1, -0.00052549), (2, 0.00088327), (5, 0.00459957), (10, 0.00907154), (20, 0.01371050), (30, 0.01574122)]
FIT = [("level", "slope", "curvature", "decay"), (0.02, -0.022, -0.01, 0.25)]


def model(gamma=0.8, sigma=0.004, correlation=-0.6):
    return [
        ["factor", "c", "gamma", "sigma", "start", "decay", "corr_level", "corr_slope", "corr_curvature"],
        ["level", 0.004, gamma, sigma, 0.01, 0.3, 1, correlation, 0],
        ["slope", 0, 0.7, 0.006, -0.01, 0.3, correlation, 1, 0],
        ["curvature", 0, 0.6, 0.01, 0, 0.3, 0, 0, 1],
    ]


@pytest.fixture(scope="module")
def ministry(reference_data):
    return nenkin.read_yields(reference_data / "markets" / "jgbcm_all.csv")


def papers_spots(ministry, continuous=True):
    return nenkin.spot_rates(nenkin.yield_history(ministry, "year", 1993, 2015), longest=20, continuous=continuous)


def test_table_3_from_the_ministrys_file(ministry):
    spots = papers_spots(ministry)
    assert (len(spots), len(spots[0])) == (1 + 23, 1 + 40)
    rows = nenkin.nelson_siegel_ar1(nenkin.nelson_siegel(spots, 0.299))[1:]
    for (_, c, gamma, _, r2, *_), printed in zip(rows, TABLE_3.values(), strict=True):
        assert c == pytest.approx(printed[0], abs=1e-4)
        assert (gamma, r2) == pytest.approx(printed[1:], abs=0.01)


def test_regression_snapshots_of_what_differs_from_the_paper(ministry):
    """The paper has λ = 0.299, a peak at 6 years; annual compounding misses its γ by up to 0.017."""
    fit = nenkin.nelson_siegel(papers_spots(ministry), peaks=range(1, 21))
    assert fit[1][4] == pytest.approx(0.256, abs=5e-4)
    annual = nenkin.nelson_siegel_ar1(nenkin.nelson_siegel(papers_spots(ministry, continuous=False), 0.299))
    assert [row[2] for row in annual[1:]] == pytest.approx([0.822, 0.702, 0.615], abs=5e-4)


def test_each_date_of_a_history_with_gaps_is_treated_as_a_curve_alone(ministry):
    history = nenkin.yield_history(ministry)
    spots = nenkin.spot_rates(history)
    fit = nenkin.nelson_siegel(spots, 0.3)
    for row in (1, 6, 20, 50):
        curve = [(term, rate) for term, rate in zip(history[0][1:], history[row][1:], strict=True) if rate is not None]
        alone = nenkin.spot_rates(curve)
        assert [rate for rate in spots[row][1:] if rate is not None] == pytest.approx([rate for _, rate in alone[1:]])
        assert fit[row][1:] == pytest.approx(nenkin.nelson_siegel(alone, 0.3)[1][1:])


def test_a_curve_may_lie_across_or_have_a_header():
    expected = nenkin.nelson_siegel(CURVE)
    assert expected[1][1:5] == pytest.approx([0.02, -0.022, -0.01, 0.25], abs=1e-6)
    assert nenkin.nelson_siegel(np.array(CURVE).T) == expected
    assert nenkin.nelson_siegel([("年限", "金利"), *CURVE, (None, None)]) == expected


def test_a_flat_par_curve_discounts_an_annuity_at_its_effective_rate():
    curve = nenkin.spot_rates([(1, 0.02), (30, 0.02)])
    assert nenkin.annuity_certain(10, 0, curve=curve) == pytest.approx(sum(1.01 ** (-2 * t) for t in range(10)))


def test_a_fitted_curve_discounts_an_annuity():
    curve = nenkin.nelson_siegel_curve(FIT, continuous=True)
    expected = np.exp(0.00052549) + np.exp(-2 * 0.00088327)
    assert nenkin.annuity_certain(2, 0, timing="arrears", curve=curve) == pytest.approx(expected, abs=1e-7)


def test_simulated_short_rates_have_the_models_mean_and_variance():
    """At maturity 0 the rate is level plus slope, so one step has a mean of 0.012 - 0.007."""
    rates = np.array(nenkin.nelson_siegel_simulate(model(), 0, 1, paths=40_000)[1:])[:, 2]
    assert rates.mean() == pytest.approx(0.005, abs=1e-4)
    assert rates.var() == pytest.approx(0.004**2 + 0.006**2 - 2 * 0.6 * 0.004 * 0.006, rel=0.02)


def test_quantiles_summarise_the_same_floored_paths():
    paths = np.array(nenkin.nelson_siegel_simulate(model(), 1, 5, 101, seed=7, floor=0.00001)[1:])[:, 1:]
    lowest, median = nenkin.nelson_siegel_simulate(model(), 1, 5, 101, seed=7, quantiles=[0, 0.5], floor=0.00001)[1:]
    assert median[1:] == pytest.approx(np.median(paths, axis=0))
    assert min(lowest[1:]) == 0.00001


def scattered_gaps(count):
    curves = ((row, *(None if at == row else 0.01 for at in range(count))) for row in range(count))
    return [("date", *np.arange(1, count + 1) / 4), *curves]


def history(*years):
    factors = np.random.default_rng(0).normal(0, 0.01, (len(years), 3))
    return [("date", *FIT[0]), *((f"{year}-12-30", *row, 0.3) for year, row in zip(years, factors, strict=True))]


@pytest.mark.parametrize(
    ("call", "message", "index"),
    [
        (lambda: nenkin.spot_rates([(1, 0.01), (2, 1.2)]), "divide percentages", (1, 1)),
        (lambda: nenkin.spot_rates([(2, 0.01), (1, 0.02)]), "must ascend", (1, 0)),
        (lambda: nenkin.spot_rates([(1, 0.01), (2, "x")]), "is not a number", (1, 1)),
        (lambda: nenkin.spot_rates([("基準日", "1年", "2年"), ("R2.1.6", 0.1, 0.2)]), "NK_YIELD_HISTORY", (0, 1)),
        (lambda: nenkin.spot_rates([(1, 2, 3), (0.01,) * 3, (0.02,) * 3]), "row for each date", (0, 0)),
        (
            lambda: nenkin.spot_rates(scattered_gaps(299)),
            "sets of maturities",
            None,
        ),
        (lambda: nenkin.nelson_siegel(CURVE[:3]), "4 or more maturities", None),
        (lambda: nenkin.nelson_siegel(CURVE, 500), "cannot tell", None),
        (lambda: nenkin.nelson_siegel(CURVE, 0.3, [5, 6]), "not both", None),
        (lambda: nenkin.nelson_siegel_curve(CURVE), "with its header row", None),
        (lambda: nenkin.nelson_siegel_ar1(history(2001, 2002, 2003)), "at least 4 dates", None),
        (lambda: nenkin.nelson_siegel_ar1(history(2001, 2002, 2004, 2005)), "no period left out", (3, 0)),
        (lambda: nenkin.nelson_siegel_ar1(history(2004, 2003, 2002, 2001)), "must ascend", (2, 0)),
        (lambda: nenkin.nelson_siegel_simulate(model(gamma=9), 1, 1000, 10), "gamma", None),
        (lambda: nenkin.nelson_siegel_simulate(model(sigma=-1), 1, 5), "negative", None),
        (lambda: nenkin.nelson_siegel_simulate(model(correlation=2), 1, 5), "cannot all hold", (1, 7)),
        (lambda: nenkin.nelson_siegel_simulate(model(), 1, 1000, 100_000), "limit of 2,000,000", None),
        (lambda: nenkin.yield_history("jgbcm_all.csv"), "range", None),
        (lambda: nenkin.yield_history([("基準日", "1年", "2年"), ("R2.1.6", 1, 2)]), "no period ends", None),
    ],
)
def test_bad_input_is_explained(call, message, index):
    with pytest.raises(InputError, match=message) as caught:
        call()
    assert caught.value.argument
    assert caught.value.index == index
