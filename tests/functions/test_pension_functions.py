import datetime as dt

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import nenkin
from nenkin import InputError

AGES = np.arange(55, 116)
TABLE = np.column_stack([AGES, np.minimum(0.004 * 1.11 ** (AGES - 55), 1)])
claims = st.integers(720, 900).filter(lambda months: not 780 <= months < 792)


def test_rounded_and_exact_months_are_the_same_claim():
    assert nenkin.claiming_factor(62.083333) == nenkin.claiming_factor(62 + 1 / 12) == 0.86


def test_ages_broadcast_against_dates_of_birth_however_written():
    """The serial number 22737 is 1 April 1962."""
    born = [["S27.4.1", 22737.0, dt.date(1962, 4, 2)]]
    assert nenkin.claiming_factor([[60], [75]], born).tolist() == [[0.7, 0.7, 0.76], [1.42, 1.84, 1.84]]
    assert nenkin.claiming_factor(60, np.array(["1962-04-01"], dtype="datetime64[ns]")) == 0.7


def test_a_reform_overrides_the_law():
    assert nenkin.claiming_factor(80, "1950-01-01", increment=[0.005, 0.006], latest_age=80).tolist() == [1.9, 2.08]


@pytest.mark.parametrize(
    ("born", "claimed", "months"),
    [
        ("1960-04-01", "2025-03-15", 780),
        ("1960-04-02", "2025-03-31", 779),
        ("1960-04-15", "2030-04-01", 840),
        # 国民年金法28条1項: a deferred claim is possible only from the day of reaching 66.
        ("1960-04-15", "2026-04-13", 791),
        ("1960-04-15", "2026-04-14", 792),
        ("1960-04-01", "2026-03-30", 791),
        ("1960-04-01", "2026-03-31", 792),
        ("1960-02-29", "2026-02-28", 792),
        ("1965-07-20", "2025-07-18", 719),
    ],
)
def test_the_age_that_a_claim_counts_as(born, claimed, months):
    assert nenkin.claiming_age(born, claimed) == months / 12


def test_break_even_ages_by_hand():
    """60 against 65 is 65 + 5 x 0.76 / 0.24, or with the older reduction 65 + 5 x 0.7 / 0.3."""
    assert nenkin.break_even_age([60, 70, 75]) == pytest.approx([80 + 10 / 12, 70 + 5 / 0.42, 75 + 10 / 0.84])
    assert nenkin.break_even_age(60, birth_date="1960-01-01") == pytest.approx(76 + 8 / 12)


@given(claims, claims, st.floats(-0.01, 0.025), st.floats(0, 0.02))
def test_break_even_is_the_month_in_which_the_running_totals_cross(first, second, rate, growth):
    if first == second:
        second = 780
    months = np.arange(720, 2400)
    worth = ((1 + growth) / (1 + rate)) ** (months / 12)
    early, late = (np.cumsum(nenkin.claiming_factor(m / 12) * worth * (months >= m)) for m in sorted((first, second)))
    crossing = months[np.argmax(late > early)]
    age = nenkin.break_even_age(first / 12, second / 12, rate=rate, growth=growth)
    assert crossing - 1e-6 <= 12 * age <= crossing + 1 + 1e-6


@given(claims, st.floats(-0.01, 0.05), st.floats(0, 0.02))
def test_the_neutral_increment_equates_the_sums_of_monthly_payments(claim, rate, growth):
    months = np.arange(720, 1400)
    alive = np.interp(months / 12, np.append(AGES, 116), np.append(1, np.cumprod(1 - TABLE[:, 1])))
    worth = alive * ((1 + growth) / (1 + rate)) ** (months / 12)
    factor = 1 + (claim - 780) * nenkin.neutral_increment(TABLE, claim / 12, rate, growth=growth)
    assert factor * worth[months >= claim].sum() == pytest.approx(worth[months >= 780].sum())


def test_the_neutral_increment_follows_the_cohort_that_turns_65_in_the_year():
    years = np.arange(2020, 2091)
    q = TABLE[:, 1:] * 0.98 ** (years - 2020)
    surface = [["age", *years.tolist()], *np.column_stack([AGES, q]).tolist()]
    cohort = np.column_stack([AGES, q[np.arange(len(AGES)), 2030 - 65 + AGES - 2020]])
    ages = [60.5, 64, 70]
    expected = nenkin.neutral_increment(cohort, ages, 0.02)
    assert nenkin.neutral_increment(surface, ages, 0.02, 2030) == pytest.approx(expected)


def test_the_announced_revisions_and_carry_over_of_2021_to_2023():
    rows = nenkin.pension_revision([-0.001, -0.004, 0.028], [0, -0.002, 0.025], [-0.001, -0.002, -0.003], 0, 2021)
    assert rows[1:] == [
        [2021, -0.001, -0.001, -0.001, -0.001],
        [2022, -0.004, -0.004, -0.003, -0.003],
        [2023, 0.022, 0.019, 0, 0],
    ]


def test_the_options_of_a_revision():
    def first_row(**options):
        return nenkin.pension_revision(-0.011, -0.001, -0.005, **options)[1][1:]

    assert first_row(first_year=2017) == [-0.001, -0.001, 0, 0]
    assert first_row() == [-0.011, -0.011, -0.005, -0.005]
    assert first_row(carry_over=False) == [-0.011, -0.011, 0, 0]
    assert first_row(nominal_floor=False, rounded=False)[0] == pytest.approx(0.989 * 0.995 - 1)


def test_the_two_series_part_at_2_april_1956():
    amounts = nenkin.basic_pension([[2022], [2023], [2026]], [["1956-04-01", "1956-04-02"]])
    assert amounts.tolist() == [[777_800, 777_800], [792_600, 795_000], [844_900, 847_300]]


def test_a_future_pension_switches_to_prices_in_the_year_of_turning_68():
    """By hand: 1.085 x 1.027 rounds to 1.114, then 1.114 x 1.007 to 1.122 or 1.114 x 1.027 to 1.144."""
    future = {"wage": 0.03, "cpi": 0.01, "slide": -0.003}
    assert nenkin.basic_pension([2027, 2028], "1960-04-02", **future).tolist() == [869_900, 876_200]
    assert nenkin.basic_pension(2028, **future) == 893_300


@pytest.mark.parametrize(
    ("call", "argument", "message"),
    [
        (lambda: nenkin.claiming_factor(69.11), "age", "whole number of months"),
        (lambda: nenkin.claiming_factor(59), "age", "least allowed is 60"),
        (lambda: nenkin.claiming_factor(70, 1960), "birth_date", "not a date"),
        (lambda: nenkin.claiming_factor(70, ["1960-01-01", None]), "birth_date", "not a date"),
        (lambda: nenkin.claiming_factor(70, "1941-04-01"), "birth_date", "yearly factors"),
        (lambda: nenkin.claiming_factor(70, increment=0.7), "increment", "too large"),
        (lambda: nenkin.claiming_factor([60, 70], ["1960-01-01"] * 3), "birth_date", "size"),
        (lambda: nenkin.claiming_age("2025-01-01", "1960-01-01"), "claim_date", "before the date of birth"),
        (lambda: nenkin.break_even_age(65.5), "age", "same as"),
        (lambda: nenkin.break_even_age(76), "age", "after the latest"),
        (lambda: nenkin.break_even_age(70, rate=[0, 0.08]), "age", "never catches up"),
        (lambda: nenkin.break_even_age(70, increment=0), "age", "never catches up"),
        (lambda: nenkin.neutral_increment(TABLE, 65, 0.02), "age", "same as"),
        (lambda: nenkin.neutral_increment([(65, 1.0)], 70, 0.02), "age", "nobody"),
        (lambda: nenkin.pension_revision(1.021, 1.032, 0.998), "wage", "as a fraction"),
        (lambda: nenkin.pension_revision(0.021, 0.032, 0.002), "slide", "zero or negative"),
        (lambda: nenkin.pension_revision(0.021, 0.032, -0.2), "slide", "as a fraction"),
        (lambda: nenkin.pension_revision([0, 0], [0, 0, 0], 0), "cpi", "size"),
        (lambda: nenkin.basic_pension(2027), "fiscal_year", "give wage, cpi and slide"),
        (lambda: nenkin.basic_pension(2029, None, [0, 0], 0, 0), "fiscal_year", "end with fiscal 2028"),
        (lambda: nenkin.basic_pension(2014), "fiscal_year", "least allowed is 2015"),
    ],
)
def test_bad_input_is_explained(call, argument, message):
    with pytest.raises(InputError, match=message) as caught:
        call()
    assert caught.value.argument == argument
