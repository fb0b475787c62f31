import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import interpolate, stats

from nenkin.errors import InputError
from nenkin.markets.nelson_siegel import PEAK, best_decay, fit_factors, loadings, spot_rates
from nenkin.markets.nelson_siegel_dynamics import FactorModel, fit_ar1
from nenkin.markets.par_yields import bootstrap, natural_spline

MATURITIES = np.array([1, 2, 5, 10, 20, 30.0])


@pytest.mark.parametrize("count", [2, 3, 6])
def test_the_spline_is_scipys_and_runs_straight_beyond_its_knots(count):
    knots, values = MATURITIES[:count], np.random.default_rng(0).normal(size=(3, count))
    spline = interpolate.CubicSpline(knots, values, axis=1, bc_type="natural")
    at = np.linspace(1, knots[-1], 50)
    assert natural_spline(knots, values, at) == pytest.approx(spline(at))
    assert natural_spline(knots, values, np.array([0.5]))[:, 0] == pytest.approx(spline(1) - 0.5 * spline(1, 1))


@given(st.floats(-0.01, 0.05), st.floats(0, 0.02), st.sampled_from([1, 2, 4]))
def test_the_spot_rates_price_every_bond_at_par(short, spread, frequency):
    par = short + spread * (1 - np.exp(-MATURITIES / 5))
    dates, spots = bootstrap(MATURITIES, par, frequency)
    for maturity, coupon in zip(MATURITIES, par, strict=True):
        discount = np.exp(-spots * dates)[dates <= maturity]
        assert coupon / frequency * discount.sum() + discount[-1] == pytest.approx(1, abs=1e-12)


def test_yields_that_no_prices_can_give_are_refused():
    with pytest.raises(InputError, match="discount factor of zero or less"):
        bootstrap(np.array([1, 20, 30.0]), np.array([0.0, 0.0, 0.5]))


def test_the_fit_is_not_caught_by_the_false_optimum():
    """Yields computed from factors 0.02, -0.022 and -0.01 with 1/λ = 4. A local optimum lies near 10.8."""
    spots = np.array([-0.00052549, 0.00088327, 0.00459957, 0.00907154, 0.01371050, 0.01574122])
    decay = best_decay(MATURITIES, spots)
    assert 1 / decay == pytest.approx(4, abs=1e-4)
    assert fit_factors(MATURITIES, spots, decay) == pytest.approx([0.02, -0.022, -0.01], abs=1e-7)


@given(st.floats(0.08, 1.5), st.floats(-0.03, 0.03), st.floats(0.005, 0.04), st.sampled_from([-1, 1]))
def test_a_curve_gives_back_its_parameters(decay, slope, curvature, sign):
    spots = spot_rates(np.array([0.03, slope, sign * curvature]), decay, MATURITIES)
    assert best_decay(MATURITIES, spots) == pytest.approx(decay, rel=1e-4)


def test_the_curvature_peaks_where_the_constant_says():
    assert np.exp(PEAK) == pytest.approx(1 + PEAK + PEAK**2, abs=1e-12)
    assert loadings(np.array([5.99, 6, 6.01]), PEAK / 6)[:, 2].argmax() == 1


def test_decay_from_a_list_of_peaks():
    spots = spot_rates(np.array([[0.03, -0.02, 0.02], [0.02, -0.01, -0.02]]), 0.3, MATURITIES)
    assert best_decay(MATURITIES, spots, np.arange(1.0, 21)) == PEAK / 6


def test_the_instantaneous_rate_is_level_plus_slope():
    assert spot_rates(np.array([0.02, -0.015, 0.5]), 0.3, np.zeros(1)) == pytest.approx(0.005)


def test_the_ar1_is_an_ordinary_regression():
    factors = np.random.default_rng(4).normal(size=(25, 3)).cumsum(axis=0)
    fit = fit_ar1(factors)
    lines = [stats.linregress(column[:-1], column[1:]) for column in factors.T]
    residuals = [f[1:] - line.intercept - line.slope * f[:-1] for f, line in zip(factors.T, lines, strict=True)]
    assert fit.model.c == pytest.approx([line.intercept for line in lines])
    assert fit.model.gamma == pytest.approx([line.slope for line in lines])
    assert fit.r2 == pytest.approx([line.rvalue**2 for line in lines])
    assert fit.model.sigma == pytest.approx(np.std(residuals, axis=1, ddof=2))
    assert fit.correlation == pytest.approx(np.corrcoef(residuals))


def test_simulation_from_given_shocks():
    """By hand: 1 + 0.5 x 4 + 0.1 = 3.1, then 1 + 0.5 x 3.1 - 0.2 = 2.35."""
    model = FactorModel(np.ones(1), np.array([0.5]), np.array([0.1]))
    assert model.simulate(np.array([4.0]), np.array([[[1.0], [-2.0]]])).ravel() == pytest.approx([4, 3.1, 2.35])
