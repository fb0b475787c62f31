"""Annuities against a plain sum of instalments, and against the textbook identities."""

import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import nenkin
from nenkin import InputError
from tests.support.lives import SURFACE, T, column, payments, slow_annuity, survival_curve

death_rates = st.lists(st.floats(0, 0.9) | st.sampled_from([0.0, 1.0]), min_size=4, max_size=8)
ages = st.integers(60, 63) | st.integers(720, 767).map(lambda months: months / 12)
rates = st.floats(-0.05, 0.1) | st.just(0.0)
years = st.integers(0, 10) | st.integers(0, 72).map(lambda months: months / 12)
fractionals = st.sampled_from(["udd", "udd", "constant_force", "balducci"])


@st.composite
def terms(draw, guarantees=years):
    guarantee = draw(guarantees)
    return {
        "frequency": draw(st.sampled_from([1, 2, 6, 12])),
        "timing": draw(st.sampled_from(["due", "arrears"])),
        "defer": draw(st.just(0) | years),
        "term": draw(st.none() | years.map(lambda more: guarantee + more)),
        "growth": draw(rates),
    } | ({"guarantee": guarantee} if guarantee else {})


def table(q):
    return list(enumerate(q, 60))


def tight(expected):
    return approx(expected, rel=1e-10, abs=1e-12)


@settings(max_examples=400)
@given(death_rates, ages, rates, terms(), fractionals)
def test_the_value_is_the_sum_of_its_instalments(q, age, rate, terms, fractional):
    expected = slow_annuity(survival_curve(q, 60, age, fractional), rate, **terms)
    assert nenkin.annuity_pv(table(q), age, rate, fractional=fractional, **terms) == tight(expected)
    flows = nenkin.annuity_cash_flows(table(q), age, rate, fractional=fractional, **terms)
    assert sum(column(flows, "present_value")) == tight(expected)


@pytest.mark.parametrize("method", ["exact", "woolhouse"])
@pytest.mark.parametrize("source", [T, SURFACE], ids=["period table", "surface"])
@pytest.mark.parametrize("basis", ["cohort", "period"])
@pytest.mark.parametrize("rate", [0.03, [[-0.01], [0.04]]])
def test_the_recursion_agrees_with_the_sum_of_instalments(method, source, basis, rate):
    """A flat curve of zero changes no value, but takes the other route."""
    lives = {"age": [[60, 62, 61, 60] * 9], "year": [[2020, 2021, 2024] * 12], "basis": basis, "multiplier": 1.1}
    for timing, defer, (term, guarantee) in itertools.product(
        ["due", "arrears"], [0, 1, 3, 9], [(None, 0), (None, 2), (None, 7), (0, 0), (2, 1), (2, 2), (9, 0)]
    ):
        terms = {"timing": timing, "defer": defer, "term": term, "guarantee": guarantee, "method": method, **lives}
        quick, summed = (
            nenkin.annuity_pv(source, rate=rate, frequency=6, growth=0.01, curve=curve, **terms)
            for curve in (None, [(1, 0)])
        )
        np.testing.assert_allclose(quick, summed, rtol=1e-12, atol=1e-15, strict=True)


@given(st.integers(0, 10**6), st.integers(60, 64), st.integers(2020, 2028), st.booleans(), terms())
def test_a_surface_is_read_along_the_cohort_or_down_the_year(seed, age, year, cohort, terms):
    q = np.random.default_rng(seed).uniform(0, 0.6, (6, 7))
    grid = [["age", *range(2020, 2027)], *([60 + row, *q[row].tolist()] for row in range(6))]
    met = [q[row, min(year - 2020 + cohort * (60 + row - age), 6)] for row in range(age - 60, 6)]
    value = nenkin.annuity_pv(grid, age, 0.02, year, basis="cohort" if cohort else "period", **terms)
    assert value == tight(slow_annuity(survival_curve(met, age, age), 0.02, **terms))


@given(death_rates, ages, death_rates, ages, rates, terms(st.just(0)), st.floats(0, 1), fractionals)
def test_two_lives_by_who_is_alive(q, age, q2, age2, rate, terms, share, fractional):
    x, y = survival_curve(q, 60, age, fractional), survival_curve(q2, 60, age2, fractional)
    for status, part, paid in (
        ("joint", 1, lambda t: x(t) * y(t)),
        ("last", share, lambda t: x(t) * y(t) + share * (x(t) * (1 - y(t)) + y(t) * (1 - x(t)))),
        ("reversionary", share, lambda t: share * y(t) * (1 - x(t))),
    ):
        couple = (table(q), age, table(q2), age2, rate, status)
        options = {"share": part, "fractional": fractional, **terms}
        expected = tight(slow_annuity(paid, rate, **terms))
        assert nenkin.joint_annuity_pv(*couple, **options) == expected
        assert sum(column(nenkin.joint_annuity_cash_flows(*couple, **options), "present_value")) == expected


def test_each_of_two_lives_has_its_own_cohort_and_rating():
    ratings = {"multiplier": 0.5, "setback": 1, "multiplier2": 1.2, "setback2": -1}
    x, y = survival_curve([0.05, 0.09, 0.2], 60, 60), survival_curve([0.24, 0.54], 61, 61)
    expected = slow_annuity(lambda t: x(t) + y(t) - x(t) * y(t), 0.05)
    assert nenkin.joint_annuity_pv(SURFACE, 61, SURFACE, 60, 0.05, "last", 2020, **ratings) == tight(expected)


@given(st.integers(0, 60), st.floats(0.001, 0.1) | st.floats(-0.05, -0.001), st.sampled_from([1, 6, 12]))
def test_an_annuity_certain_has_its_closed_form(term, rate, frequency):
    due = (1 - (1 + rate) ** -term) / (frequency * (1 - (1 + rate) ** (-1 / frequency)))
    assert nenkin.annuity_certain(term, rate, frequency) == tight(due)
    later = nenkin.annuity_certain(term, rate, frequency, "arrears", 2.5)
    assert later == tight(due * (1 + rate) ** -(2.5 + 1 / frequency))
    assert nenkin.annuity_certain(term, rate, growth=rate) == tight(term)


@given(death_rates, rates, st.integers(0, 3), st.integers(1, 4), st.sampled_from([2, 6, 12]))
def test_woolhouses_correction_is_weighted_by_the_pure_endowments(q, rate, defer, term, frequency):
    life = (table(q), 60, rate)
    start, end = nenkin.pure_endowment(*life, [defer, defer + term])
    expected = nenkin.annuity_pv(*life, defer=defer, term=term) - (frequency - 1) / (2 * frequency) * (start - end)
    assert nenkin.annuity_pv(*life, None, frequency, defer=defer, term=term, method="woolhouse") == tight(expected)


@given(death_rates, ages, rates, st.integers(0, 9))
def test_a_guaranteed_annuity_is_a_certain_one_and_a_deferred_one(q, age, rate, period):
    life = (table(q), age, rate, None, 6)
    deferred = nenkin.annuity_pv(*life, defer=period)
    assert nenkin.annuity_pv(*life, guarantee=period) == tight(nenkin.annuity_certain(period, rate, 6) + deferred)
    assert nenkin.annuity_pv(*life) == tight(nenkin.annuity_pv(*life, term=period) + deferred)


def test_a_curve_is_joined_by_lines_and_flat_beyond_its_ends():
    expected = 1 + 0.9 / 1.015 + 0.72 / 1.025**2 + 0.36 / 1.035**3
    assert nenkin.annuity_pv(T, 60, 0.005, curve=[("term", "spot"), (1, 0.01), (3, 0.03), (None, None)]) == tight(
        expected
    )
    assert nenkin.annuity_pv(T, 60, 0, curve=[(1.5, 0.05), (2, 0.05)]) == tight(nenkin.annuity_pv(T, 60, 0.05))


def test_a_multiplier_is_capped_and_leaves_the_end_of_the_table_alone():
    """By hand, at no interest: q is 0.05, 0.1, 0.25, 1 or 0.3, 0.6, 1."""
    assert nenkin.annuity_pv(T, 60, 0, multiplier=[0, 0.5, 3]) == tight([4, 1 + 0.95 + 0.855 + 0.64125, 1.98])


def test_a_setback_uses_a_younger_age():
    assert nenkin.annuity_pv(T, [63, 59.5], 0.05, setback=[3, -1]) == approx([2.821186, 2.491279], abs=5e-7)


@given(death_rates, ages, rates)
def test_duration_is_the_mean_time_and_the_slope_of_the_value(q, age, rate):
    terms = {"frequency": 6, "timing": "arrears", "guarantee": 1, "growth": 0.01}
    paid = [(time, amount * (1 + rate) ** -time) for time, amount in payments(survival_curve(q, 60, age), **terms)]
    mean = sum(time * value for time, value in paid) / sum(value for _, value in paid)
    assert nenkin.annuity_duration(table(q), age, rate, **terms) == tight(mean)
    terms["curve"] = [(1, 0.01), (5, 0.03)]
    lower, value, higher = nenkin.annuity_pv(table(q), age, [rate - 1e-6, rate, rate + 1e-6], **terms)
    slope = (lower - higher) / 2e-6 / value
    assert nenkin.annuity_duration(table(q), age, rate, kind="modified", **terms) == approx(slope, rel=1e-6)


def test_the_cash_flows_by_hand():
    assert nenkin.annuity_cash_flows(T, 61, 0.25, timing="arrears") == [
        ["year", "age", "time", "expected_payment", "discount", "present_value"],
        tight([1, 61, 1, 0.8, 0.8, 0.64]),
        tight([2, 62, 2, 0.4, 0.64, 0.256]),
    ]


def test_months_typed_to_six_decimals_are_whole_instalments():
    for timing in ("due", "arrears"):
        assert nenkin.annuity_certain([0.583333, 0.666667], 0, 12, timing) == tight([7 / 12, 8 / 12])


def test_an_age_a_hair_short_of_a_birthday_is_that_birthday():
    assert nenkin.annuity_pv(SURFACE, 61 - 1e-12, 0.05, 2020) == nenkin.annuity_pv(SURFACE, 61, 0.05, 2020)


def test_a_missing_rate_matters_only_to_those_who_need_it():
    holed = [SURFACE[0], SURFACE[1], [61, 0.2, None, 0.16], SURFACE[3]]
    for arguments in ({"year": 2021}, {"year": 2020, "term": 2}, {"year": 2020, "basis": "period"}):
        expected = nenkin.annuity_pv(SURFACE, 60, 0.05, **arguments)
        assert nenkin.annuity_pv(holed, 60, 0.05, **arguments) == tight(expected)
    for year in (2020, [2021, 2020] * 20):
        with pytest.raises(InputError, match="no rate for age 61 in 2021"):
            nenkin.annuity_pv(holed, 60, 0.05, year)


def test_many_distinct_cases_keep_their_order():
    generator = np.random.default_rng(3)
    age, rate = generator.uniform(60, 64, 5000), generator.uniform(0, 0.05, 5000)
    values = nenkin.annuity_pv(T, age, rate)
    for case in range(0, 5000, 333):
        assert values[case] == tight(nenkin.annuity_pv(T, age[case], rate[case]))


def test_japanese_words_are_understood():
    japanese = nenkin.annuity_pv(SURFACE, 60, 0.05, 2020, 6, "期末払", fractional="死力一定", basis="期間")
    assert japanese == nenkin.annuity_pv(
        SURFACE, 60, 0.05, 2020, 6, " In Arrears", fractional="CONSTANT-FORCE", basis="ｐｅｒｉｏｄ"
    )
    assert japanese == tight(
        slow_annuity(survival_curve([0.1, 0.2, 0.5], 60, 60, "constant_force"), 0.05, frequency=6, timing="arrears")
    )


@pytest.mark.parametrize(
    ("arguments", "argument", "index", "message"),
    [
        ({"rate": 2.5}, "rate", None, "write 2.5%"),
        ({"rate": 1}, "rate", None, "write 1%"),
        ({"rate": [[0.01, 0.02], [None, 0.03]]}, "rate", (1, 0), "is blank"),
        ({"age": [60, True]}, "age", (1, 0), "not a number"),
        ({"age": [60, "61円"]}, "age", (1, 0), "is not a number"),
        ({"age": [60, 61, 64]}, "age", (2, 0), "outside the table"),
        ({"age": [60, 61], "rate": [0.01] * 3}, "rate", None, "does not match"),
        ({"setback": 1}, "age", None, "after the setback"),
        ({"frequency": 2.5}, "frequency", None, "not a whole number"),
        ({"timing": "monthly"}, "timing", None, '"due", "arrears"'),
        ({"defer": -1}, "defer", None, "least allowed is 0"),
        ({"term": 2, "guarantee": 3}, "guarantee", None, "longer than the term"),
        ({"multiplier": 90}, "multiplier", None, "too large"),
        ({"table": SURFACE}, "year", None, "a year must be given"),
        ({"table": SURFACE, "year": 2019}, "year", None, "no year 2019"),
        ({"table": ["01", "11"]}, "table", None, "rows of cells"),
        ({"curve": [(2, 0.01), (1, 0.02)]}, "curve", (1, 0), "not longer"),
        ({"curve": [("term", "spot"), (1, 0.01), (2, 1.5)]}, "curve", (2, 1), "write 1.5%"),
        ({"curve": 0.02}, "curve", None, "rows of cells"),
    ],
)
def test_bad_input_is_explained(arguments, argument, index, message):
    with pytest.raises(InputError, match=message) as caught:
        nenkin.annuity_pv(**{"table": T, "age": 60, "rate": 0.05, **arguments})
    assert (caught.value.argument, caught.value.index) == (argument, index)


def test_what_has_no_meaning_is_refused():
    with pytest.raises(InputError, match="no duration"):
        nenkin.annuity_duration(T, 60, 0.05, defer=10)
    with pytest.raises(InputError, match="stops at the first death"):
        nenkin.joint_annuity_pv(T, 60, T, 62, 0.05, share=0.5)
    with pytest.raises(InputError, match="age2: age 70"):
        nenkin.joint_annuity_pv(T, 60, T, 70, 0.05)
    with pytest.raises(InputError, match="single value"):
        nenkin.annuity_cash_flows(T, [60, 61], 0.05)
