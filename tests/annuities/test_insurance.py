"""Insurance and premiums against plain sums, commutation columns and the textbook identities."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import nenkin
from nenkin import InputError
from tests.support.lives import T, column, slow_annuity, survival_curve

death_rates = st.lists(st.floats(0, 0.9), min_size=4, max_size=8)
rates = st.floats(-0.05, 0.1)
quarters = st.integers(0, 40).map(lambda count: count / 4)


@given(death_rates, st.floats(60, 63.9).map(lambda age: round(age, 2)), rates, quarters, quarters, st.booleans())
def test_insurance_is_the_sum_of_each_years_claims(q, age, rate, term, defer, middle):
    alive = survival_curve(q, 60, age)
    expected = 0.5 * alive(defer + term) * (1 + rate) ** -(defer + term)
    for year in range(math.ceil(term)):
        start, end = defer + year, defer + min(year + 1, term)
        expected += (alive(start) - alive(end)) * (1 + rate) ** -((start + end) / 2 if middle else end)
    policy = (list(enumerate(q, 60)), age, rate, None, term, defer, 0.5, "middle" if middle else "end")
    assert nenkin.insurance_pv(*policy) == approx(expected, abs=1e-12)
    assert sum(column(nenkin.insurance_cash_flows(*policy), "present_value")) == approx(expected, abs=1e-12)


@given(death_rates, st.sampled_from([60, 61.5]), rates, st.integers(1, 10))
def test_insurance_is_one_less_the_interest_on_an_annuity(q, age, rate, term):
    """A = 1 - d ä and P = 1 / ä - d, for life and for an endowment."""
    life, discount = (list(enumerate(q, 60)), age, rate), rate / (1 + rate)
    for cover in ({"term": None}, {"term": term, "endowment": 1}):
        annuity = nenkin.annuity_pv(*life, term=cover["term"])
        assert nenkin.insurance_pv(*life, **cover) == approx(1 - discount * annuity)
        assert nenkin.level_premium(*life, **cover) == approx(1 / annuity - discount)


@given(death_rates, rates, st.sampled_from(["end", "middle"]))
def test_commutation_columns_give_the_same_values(q, rate, claims):
    life = (list(enumerate(q, 60)), 61, rate)
    rows = nenkin.commutation_table(life[0], rate, claims=claims)
    at_61 = dict(zip(rows[0], rows[2], strict=True))
    later = list(range(10))
    assert at_61["N"] / at_61["D"] == approx(nenkin.annuity_pv(*life))
    assert at_61["S"] / at_61["D"] == approx(nenkin.annuity_pv(*life, defer=later).sum())
    assert at_61["C"] / at_61["D"] == approx(nenkin.insurance_pv(*life, term=1, claims=claims))
    assert at_61["M"] / at_61["D"] == approx(nenkin.insurance_pv(*life, claims=claims))
    assert at_61["R"] / at_61["D"] == approx(nenkin.insurance_pv(*life, defer=later, claims=claims).sum())


def test_a_loaded_premium_paid_monthly_for_part_of_the_term():
    cover = 0.1 / 1.05 + 0.18 / 1.05**2 + 0.36 / 1.05**3
    net = cover / slow_annuity(survival_curve([0.1, 0.2], 60, 60), 0.05, frequency=12, term=2)
    premium = nenkin.level_premium(T, 60, 0.05, term=3, premium_term=2, frequency=12, loading=0.156)
    assert premium == approx(1.156 * net)
    assert nenkin.expense_loading(premium, net) == approx(0.156)


@pytest.mark.parametrize(
    ("call", "argument"),
    [
        (lambda: nenkin.insurance_pv(T, 60, 0.05, endowment=1), "endowment"),
        (lambda: nenkin.level_premium(T, 60, 0.05, term=0), "term"),
        (lambda: nenkin.level_premium(T, 60, 0.05, term=2, premium_term=3), "premium_term"),
        (lambda: nenkin.level_premium(T, 60, 0.05, loading=15.6), "loading"),
        (lambda: nenkin.expense_loading(1, 0), "net_premium"),
    ],
)
def test_bad_input_names_its_argument(call, argument):
    with pytest.raises(InputError) as caught:
        call()
    assert caught.value.argument == argument
