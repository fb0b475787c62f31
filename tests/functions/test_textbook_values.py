"""Published values, each within half of its last printed digit.

SULT is the Society of Actuaries' Standard Ultimate Life Table: Makeham's law with A = 0.00022, B = 2.7e-6 and
c = 1.124, at 5%. DHW is Dickson, Hardy and Waters, "Actuarial Mathematics for Life Contingent Risks".
"""

import math

import pytest
from pytest import approx

import nenkin
from tests.support.lives import column

SULT = nenkin.gompertz_makeham(0.00022, 2.7e-6, 1.124, 20)


@pytest.mark.parametrize(
    ("age", "alive", "q", "annuities", "endowment"),
    [
        (20, 100000, 0.000250, (19.9664, 8.0991, 13.0559), 0.61224),
        (40, 99338.3, 0.000527, (18.4578, 8.0863, 12.9935), 0.60920),
        (60, 96634.1, 0.003398, (14.9041, 7.9555, 12.3816), 0.57864),
        (70, 91082.4, 0.010413, (12.0083, 7.6491, 11.1109), 0.50994),
        (80, 75657.2, 0.032658, (8.5484, 6.7885, 8.4639), 0.33952),
        (100, 6248.2, 0.289584, (2.7156, 2.7137, 2.7156), 0.00136),
    ],
)
def test_the_standard_ultimate_life_table(age, alive, q, annuities, endowment):
    """SOA LTAM tables (2018), as R's lifecontingencies quotes them: ä for life, 10 and 20 years, and 10E."""
    row = nenkin.life_table(SULT)[1 + age - 20]
    assert row[:3] == [age, approx(q, abs=5e-7), approx(alive, abs=0.05)]
    assert [nenkin.annuity_pv(SULT, age, 0.05, term=term) for term in (None, 10, 20)] == approx(annuities, abs=5e-5)
    assert nenkin.pure_endowment(SULT, age, 0.05, 10) == approx(endowment, abs=5e-6)


@pytest.mark.parametrize(
    ("ages", "term", "printed"),
    [
        ((50, 50), None, 15.8195),
        ((50, 60), None, 14.2699),
        ((50, 60), 10, 7.9044),
        ((60, 60), None, 13.2497),
        ((60, 60), 10, 7.8080),
        ((60, 70), None, 11.2220),
        ((60, 70), 10, 7.5110),
        ((65, 65), None, 11.6831),
        ((65, 65), 10, 7.5934),
        ((65, 75), None, 9.4898),
        ((65, 75), 10, 7.0978),
        ((70, 70), None, 9.9774),
        ((70, 80), None, 7.7208),
        ((70, 80), 10, 6.4497),
    ],
)
def test_joint_lives(ages, term, printed):
    """SULT as R's AutoSULT tabulates it, after DHW's third edition."""
    assert nenkin.joint_annuity_pv(SULT, ages[0], SULT, ages[1], 0.05, term=term) == approx(printed, abs=5e-5)


def test_one_life_and_a_reversion():
    """AutoSULT. The reversion is the difference of two rounded figures, ä(60) - ä(60:70)."""
    assert nenkin.annuity_pv(SULT, 65, 0.05) == approx(13.5498, abs=5e-5)
    assert nenkin.joint_annuity_pv(SULT, 70, SULT, 60, 0.05, "reversionary") == approx(3.6821, abs=1e-4)


@pytest.mark.parametrize(
    ("age", "term", "printed"),
    [
        (20, None, (18.966, 19.338, 19.588)),
        (20, 10, (7.711, 7.855, 7.952)),
        (80, None, (7.548, 7.917, 8.167)),
        (80, 10, (6.128, 6.373, 6.539)),
    ],
)
def test_quarterly_annuities(age, term, printed):
    """DHW, second edition, tables 5.1 and 5.2. They follow Makeham's law between birthdays, not uniform deaths."""
    values = [
        nenkin.annuity_pv(SULT, age, 0.05, None, frequency, timing, term=term, fractional="gompertz")
        for frequency, timing in ((1, "arrears"), (4, "arrears"), (4, "due"))
    ]
    assert values == approx(printed, abs=5e-4)


def test_the_fam_l_sample_questions():
    """Society of Actuaries, questions 5.3 and 5.8."""
    assert 10.5 * nenkin.pure_endowment(SULT, 40, 0.05, 10.5) == approx(6.239, abs=5e-4)
    years = math.floor(nenkin.annuity_pv(SULT, 55, 0.05, guarantee=5))
    assert nenkin.survival(SULT, 55, years) == approx(0.92118, abs=5e-6)


@pytest.mark.parametrize(
    ("fractional", "printed"),
    [("balducci", [0.9888, 0.9362]), ("udd", [0.9900, 0.9400]), ("constant_force", [0.9894, 0.9381])],
)
def test_survival_for_one_month_and_six(fractional, printed):
    """Society of Actuaries, "Experience Study Calculations" (2016), pages 41 to 45."""
    assert nenkin.survival([[0, 0.12]], 0, [1 / 12, 0.5], fractional=fractional) == approx(printed, abs=5e-5)


def test_life_expectancy_under_gompertzs_law():
    """DHW, chapter 2: B = 0.0003 and c = 1.07."""
    table = nenkin.gompertz_makeham(0, 0.0003, 1.07)
    assert nenkin.life_expectancy(table, [0, 50], fractional="gompertz") == approx([71.938, 26.691], abs=5e-4)


def test_a_last_survivor_annuity_from_survivors():
    """DHW, chapter 9."""
    man = [("age", "lx"), *zip(range(65, 70), (43302, 42854, 42081, 41351, 40050), strict=True)]
    woman = [("age", "lx"), *zip(range(60, 65), (47260, 47040, 46755, 46500, 46227), strict=True)]
    assert nenkin.joint_annuity_pv(man, 65, woman, 60, 0.05, "last", term=5) == approx(4.5437, abs=5e-5)


def test_curtate_expectancy_on_the_1980_cso_table(soa_tables):
    """Basic male, age nearest birthday, as MortalityTables.jl asserts it."""
    table = nenkin.read_table(soa_tables / "t20.xml")
    assert nenkin.life_expectancy(table, 55, kind="curtate") == approx(22.16469212, abs=1e-6)


def test_the_2012_iar_table(soa_tables):
    """Minnesota Rules 2752.0025, before rounding: the 2012 IAM period table with scale G2, for a man of 30."""
    rows = nenkin.improve_table(nenkin.read_table(soa_tables / "t2585.xml"), soa_tables / "t2583.xml", 2012, 2014)
    assert rows[1 + 30] == approx([30, 0.000741, 0.00073359, 0.0007262541], abs=5e-11)


def test_the_pbgc_example_of_a_scale_by_age_and_year():
    """29 CFR 4044.53(c)(3): MP-2021 for a male annuitant of 67."""
    basis_points = (52, 27, 9, -3, -10, -16, -16, -10, 0, 15, 33, 52)
    scale = [["age", *range(2013, 2025)], [67, *(each / 10_000 for each in basis_points)]]
    (q,) = column(nenkin.improve_table([[67, 0.01288]], scale, 2012, 2024), 2024)
    assert (q / 0.01288, q) == (approx(0.9867, abs=5e-5), approx(0.01271, abs=5e-6))
