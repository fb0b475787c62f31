import numpy as np
import pytest
from scipy.optimize import linprog

from nenkin.household.shortfall_function import ShortfallFunction, minimise


def by_highs(hinges, prices, budget):
    """The dual programme, which has a row for each variable and so is quick."""
    result = linprog(
        np.append(hinges.levels, budget),
        A_ub=np.hstack([hinges.slopes, -prices[:, None]]),
        b_ub=np.zeros(len(prices)),
        bounds=[*((0, weight) for weight in hinges.weights), (0, None)],
    )
    return -result.fun


@pytest.mark.parametrize("seed", range(60))
def test_the_minimum_is_that_of_the_linear_programme(seed):
    random = np.random.default_rng(seed)
    size, count = random.integers(1, 5), random.choice([1, 5, 200, 2500])
    levels, slopes = random.normal(1, 3, count), random.normal(0.3, 1, (size, count))
    if seed % 2:
        # Whole numbers make many kinks meet at a point, where a simplex method can go round in circles.
        levels, slopes = levels.round(), slopes.round()
    hinges = ShortfallFunction(levels, slopes, random.uniform(0, 1, count))
    prices, budget = random.uniform(0.5, 2, size), random.choice([0, 0.5, 100])
    start = random.uniform(0, 1, size) * budget / prices / size * (seed % 3 > 0)
    x = minimise(hinges, prices, budget, start)
    assert (x >= 0).all()
    assert prices @ x <= budget + 1e-9
    assert hinges(x) == pytest.approx(by_highs(hinges, prices, budget), abs=1e-7)


def test_of_equally_good_purchases_it_takes_the_cheapest():
    needs_two_of_either = ShortfallFunction(np.array([-2.0]), np.ones((2, 1)), np.ones(1))
    assert minimise(needs_two_of_either, np.array([3.0, 1.0]), 100, np.array([9.0, 9.0])) == pytest.approx([0, 2])
