"""The direct solver against the paper's linear programme, on the paper's own couple."""

import itertools

import numpy as np
import pytest

from nenkin.household.programme import solve_by_programme
from nenkin.household.purchases import solve_directly
from tests.support.couples import paper_problem


def problem_of(age, **changes):
    return paper_problem(age, **{"paths": 160} | changes)


@pytest.mark.parametrize(
    ("age", "changes"),
    [
        *((age, {"seed": age}) for age in range(65, 71)),
        (65, {"deposits": True}),
        (69, {"deposits": True}),
        (70, {"reduce_variance": False}),
        (68, {"target_wealth": 500}),
        (70, {"initial_wealth": 600}),
        (65, {"initial_wealth": 300, "life_annuity_prices": (300, 400)}),
        (66, {"death_ends_deferral": True, "initial_wealth": 900, "insurance_premiums": (5, 2)}),
        (70, {"volatility_scale": 0, "years": 12, "initial_wealth": 1300}),
    ],
)
def test_both_solvers_reach_the_same_risk(age, changes):
    problem = problem_of(age, **changes)
    assert solve_directly(problem).risk == pytest.approx(solve_by_programme(problem).risk, rel=1e-3, abs=1e-9)


@pytest.mark.parametrize("age", [65, 67, 69, 70])
def test_on_many_paths_no_nearby_purchase_is_better_and_the_start_does_not_matter(age):
    problem = problem_of(age, paths=4000)
    best = solve_directly(problem)
    for step in itertools.product([-0.02, 0, 0.02], repeat=4):
        assert problem.solution(np.maximum(best.units + step, 0)).risk > best.risk * 0.999
    assert solve_directly(problem, np.array([0.3, 0.1, 1, 1])).risk == pytest.approx(best.risk, rel=1e-3)


def test_premiums_stop_at_the_initial_wealth():
    problem = problem_of(70, initial_wealth=300, term_annuity_payout=2)
    assert problem.products.prices @ solve_directly(problem).units == pytest.approx(300)


def test_nothing_is_bought_with_no_savings_or_no_risk():
    assert not solve_directly(problem_of(68, initial_wealth=0)).units.any()
    rich = solve_directly(problem_of(68, initial_wealth=50_000), np.ones(4))
    assert (rich.risk, rich.units.tolist()) == (0, [0, 0, 0, 0])
