from dataclasses import replace

import numpy as np
import pytest

from nenkin.errors import InputError
from nenkin.household.defaults import paper_markets
from nenkin.markets.assets import allocation, correlation_root, shares_by_age

MARKETS = paper_markets()
DRAWS = np.random.default_rng(1).standard_normal((2, 7, 100_000))


def only(asset):
    return np.tile(np.eye(5)[asset], (2, 1))


def test_returns_have_the_means_deviations_and_correlations_given():
    returns = np.array([MARKETS.returns(only(asset), DRAWS)[0] for asset in range(4)])
    # Four standard errors of 100,000 draws.
    assert returns.mean(axis=1) == pytest.approx(MARKETS.expected, abs=0.0031)
    assert returns.std(axis=1) == pytest.approx(MARKETS.volatilities, rel=0.009)
    assert np.corrcoef(returns) == pytest.approx(MARKETS.correlation[:4, :4], abs=0.013)


def test_next_years_deposit_rate_moves_with_this_years_bond_return():
    markets = replace(MARKETS, lowest_rate=-1)
    slope = (1 - np.exp(-0.299)) / 0.299
    weights = np.array([1, slope, slope - np.exp(-0.299)]) * markets.factors.sigma
    by_hand = weights @ markets.correlation[1, 4:] / np.sqrt(weights @ markets.correlation[4:, 4:] @ weights)
    deposits, bonds = markets.returns(only(4), DRAWS), markets.returns(only(1), DRAWS)
    assert np.ptp(deposits[0]) == 0
    assert np.corrcoef(deposits[1], bonds[0])[0, 1] == pytest.approx(by_hand, abs=0.013)


def test_deposits_never_earn_less_than_the_floor_and_nothing_loses_more_than_itself():
    assert MARKETS.returns(only(4), DRAWS).min() == 0.00001
    assert MARKETS.scaled(5).returns(only(0), DRAWS).min() == -1


def test_a_flat_curve_discounts_at_its_level():
    flat = replace(MARKETS, start=np.array([np.log(1.02), 0, 0]))
    assert flat.discount(3) == pytest.approx([1 / 1.02, 1 / 1.02**2, 1 / 1.02**3])


def test_100_minus_age_at_65():
    shares = shares_by_age(65, 37)
    mix = allocation(shares, 1 - shares, 0.5, 0.7)
    assert mix[0] == pytest.approx([0.175, 0.455, 0.175, 0.195, 0])
    assert mix[-1] == pytest.approx([0, 0.7, 0, 0.3, 0])
    assert not mix[:, 4].any()


def test_perfect_correlation_is_allowed():
    root = correlation_root(np.ones((3, 3)))
    assert root @ root.T == pytest.approx(np.ones((3, 3)))


@pytest.mark.parametrize(
    ("matrix", "words", "index"),
    [
        ([[1, 0], [0, 0.9]], "itself must be 1", (1, 1)),
        ([[1, 0.2], [0.3, 1]], "0.2 here but 0.3", (0, 1)),
        ([[1, 0.7, 0.7], [0.7, 1, -0.9], [0.7, -0.9, 1]], "not positive semi-definite", (1, 2)),
    ],
)
def test_an_impossible_matrix_is_refused_at_an_entry(matrix, words, index):
    with pytest.raises(InputError, match=words) as refusal:
        correlation_root(np.array(matrix))
    assert refusal.value.index == index
