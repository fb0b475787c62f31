"""Life tables, projections and the longevity indicator."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.integrate import quad

import nenkin
from nenkin import InputError
from tests.support.lives import SURFACE, T, column, survival_curve

death_rates = st.lists(st.floats(0, 0.9), min_size=4, max_size=8)
ages = st.integers(720, 767).map(lambda months: months / 12)
fractionals = st.sampled_from(["udd", "constant_force", "balducci"])


def body(rows):
    return np.array(rows[1:], dtype=float)[:, 1:]


def central(rows):
    return body(rows) / (1 - body(rows) / 2)


@given(st.floats(0, 1), st.floats(0.05, 1))
def test_q_and_m_are_inverses(q, a):
    m = nenkin.m_from_q(q, a)
    assert m == approx(q / (1 - q + a * q))
    assert nenkin.q_from_m(m, a) == approx(q)


@given(death_rates, ages, fractionals)
def test_life_expectancy_is_the_area_under_survival(q, age, fractional):
    table, alive = list(enumerate(q, 60)), survival_curve(q, 60, age, fractional)
    times = [0, 0.3, 1, 2.75, 12]
    assert nenkin.survival(table, age, times, fractional=fractional) == approx([alive(time) for time in times])
    area = quad(alive, 0, 10, points=[birthday - age % 1 for birthday in range(1, 10)])[0]
    assert nenkin.life_expectancy(table, age, fractional=fractional) == approx(area, abs=1e-7)
    curtate = nenkin.life_expectancy(table, age, kind="curtate", fractional=fractional)
    assert curtate == approx(sum(map(alive, range(1, 12))))


@given(st.floats(30, 100), st.floats(0, 20))
def test_a_smoothly_growing_force_is_exact_for_gompertzs_law(age, years):
    exact = np.exp(-3e-5 * 1.1**age * (1.1**years - 1) / np.log(1.1))
    table = nenkin.gompertz_makeham(0, 3e-5, 1.1)
    assert nenkin.survival(table, age, years, fractional="gompertz") == approx(exact, rel=1e-6)


def test_a_life_table_by_hand():
    rows = nenkin.life_table(T[:3], radix=100)
    assert rows[0] == ["age", "q", "l", "d", "L", "T", "e"]
    assert np.array(rows[1:]) == approx(
        np.array(
            [
                [60, 0.1, 100, 10, 95, 248, 2.48],
                [61, 0.2, 90, 18, 81, 153, 1.7],
                [62, 0.5, 72, 36, 54, 72, 1],
                [63, 1, 36, 36, 18, 18, 0.5],
            ]
        )
    )
    assert nenkin.annuity_pv(rows, 60, 0.05) == nenkin.annuity_pv(T, 60, 0.05)


def test_a_cohort_life_table_with_a_rating():
    rows = nenkin.life_table(SURFACE, year=2020, multiplier=0.5, setback=2)
    assert (column(rows, "age"), column(rows, "q")) == ([62, 63, 64, 65], approx([0.05, 0.09, 0.2, 1]))


def test_life_expectancy_is_the_ministrys(reference_data):
    """令和6年簡易生命表 prints e(65) as 19.47 and 24.38. It has its own rule for the ages from 105."""
    path = reference_data / "mortality" / "mhlw_abridged_2024.xlsx"
    found = [nenkin.life_expectancy(nenkin.read_table(path, sex), 65) for sex in ("male", "female")]
    assert found == approx([19.47, 24.38], abs=0.02)


def test_an_open_last_age_closes_the_table():
    table = [("age", "qx"), (60, 0.1), ("61+", 0.3)]
    assert nenkin.life_expectancy(table, 60) == approx(1.4)
    assert nenkin.mortality_table(table) == [["age", "q"], [60, 0.1], [61, 1]]
    assert "61歳以上" in nenkin.table_info(table, "ja")[-1][1]


@pytest.mark.parametrize("name", ["japan:female", "japan-2023:male", "finland:total:2020"])
def test_a_spilt_table_is_the_table(name):
    spilt = nenkin.mortality_table(name)
    assert nenkin.annuity_pv(spilt, 65, 0.02, 2020) == approx(nenkin.annuity_pv(name, 65, 0.02, 2020), rel=1e-12)


def test_an_improvement_scale_holds_its_nearest_rates():
    scale = [["age", 2021, 2022], [61, 0.1, 0.2], [62, 0.0, -0.1]]
    expected = [[0.1, 0.09, 0.072, 0.0576], [0.2, 0.18, 0.144, 0.1152], [0.5, 0.5, 0.55, 0.605], [1, 1, 1, 1]]
    assert body(nenkin.improve_table(T, scale, 2020, 2023)) == approx(np.array(expected))


def test_scaling_keeps_the_projections_ratios_of_central_rates():
    base = [["age", "q"], [60, 0.05], [61, 0.1], [62, 0.3]]
    scaled = nenkin.scale_table(base, SURFACE, 2021)
    assert scaled[0] == ["age", 2021, 2022]
    assert central(scaled) == approx(central(base) * central(SURFACE)[:, 1:] / central(SURFACE)[:, 1:2])


def test_an_extension_keeps_the_slope_of_log_m():
    m = central(nenkin.extend_table(SURFACE, 2026, span=2))
    assert m[:, :3] == approx(central(SURFACE))
    assert m[:, 6] == approx(m[:, 2] * (m[:, 2] / m[:, 0]) ** 2)


def slow_indicator(q, rate):
    alive, total = 1.0, 0.0
    for elapsed, each in enumerate(q):
        following = alive * (1 - each) if elapsed < len(q) - 1 else 0
        total += (alive + following) / 2 / (1 + rate) ** (elapsed + 0.5)
        alive = following
    return total


@given(death_rates, st.floats(-0.01, 0.05))
def test_the_longevity_indicator_by_its_formula(q, rate):
    table = list(enumerate(q, 62))
    assert nenkin.longevity_indicator(table, rate=rate) == approx(slow_indicator([*q, 1], rate))
    assert nenkin.longevity_indicator(table, 63, rate, last_age=65) == approx(slow_indicator(q[1:4], rate))
    shifted = nenkin.longevity_table(table, 62, rate, last_age=65, reading="shifted")
    assert sum(column(shifted, "present_value")) == approx(slow_indicator([*q[1:4], 1], rate))


def test_the_coefficient_averages_the_years_from_six_to_two_before():
    q = np.random.default_rng(1).uniform(0.1, 0.4, (5, 12))
    grid = [["age", *range(2000, 2012)], *([62 + row, *q[row].tolist()] for row in range(5))]
    base, later = (slow_indicator([*q[:, first : first + 5].mean(axis=1), 1], 0.02) for first in (0, 7))
    assert nenkin.le_coefficient(grid, grid, base_year=2006, year=[2006, 2013]) == approx([1, base / later])


@pytest.mark.parametrize(
    ("call", "argument", "message"),
    [
        (lambda: nenkin.q_from_m(-0.1), "m", "too small"),
        (lambda: nenkin.q_from_m(0.1, 2), "a", "at most 1"),
        (lambda: nenkin.m_from_q(1, 0), "a", "above 0"),
        (lambda: nenkin.life_table(SURFACE), "year", "must be given"),
        (lambda: nenkin.improve_table(T, 1.5, 2020, 2030), "scale", "write 1.5%"),
        (lambda: nenkin.improve_table(T, SURFACE, 2010, 2030), "scale", "no rates for 2011"),
        (lambda: nenkin.scale_table(T, SURFACE, 2010), "projection", "no year 2010"),
        (lambda: nenkin.scale_table([(20, 0.1)], SURFACE, 2020), "projection", "no age in common"),
        (lambda: nenkin.extend_table(T, 2030), "table", "no trend"),
        (lambda: nenkin.extend_table(SURFACE, 2030), "table", "no year 2017"),
        (lambda: nenkin.le_coefficient(SURFACE, T), "base_year", "must be given"),
        (lambda: nenkin.longevity_indicator(SURFACE, year=2024), "table", "no year 2018"),
        (lambda: nenkin.longevity_indicator(T, last_age=61), "last_age", "below the age"),
    ],
)
def test_bad_input_is_explained(call, argument, message):
    with pytest.raises(InputError, match=message) as caught:
        call()
    assert caught.value.argument == argument
