"""Work, the additions and the survivor's pension. Articles are those of 厚生年金保険法."""

import datetime as dt

import numpy as np
import pytest

from nenkin.law.additions import (
    earnings_pension_age,
    spouse_addition,
    transfer_addition,
    transitional_addition,
    transitional_widow_addition,
    widow_addition,
)
from nenkin.law.basic_pension import full_basic_pension, voluntary_months
from nenkin.law.claiming import ClaimingRule
from nenkin.law.parameters import law_of
from nenkin.law.survivor import survivor_after_offset, survivor_may_defer, survivor_pension, survivor_qualifies
from nenkin.law.working import deferrable, payable_in_work, standard_pay

LAW = law_of(2026)


@pytest.mark.parametrize(
    ("threshold", "pension", "pay", "cut"),
    [(65, 5, 65, 2.5), (65, 10, 60, 2.5), (65, 25, 45, 2.5), (65, 20, 50, 2.5), (65, 10, 46, 0), (51, 10, 46, 2.5)],
)
def test_the_cut_for_work_matches_the_pension_services_examples(threshold, pension, pay, cut):
    """日本年金機構「在職老齢年金早見表」 and its example of the 2026 change, in 万円 a month."""
    law = LAW.changed(work_threshold=threshold * 10_000)
    assert payable_in_work(law, pension * 120_000, pay * 120_000) == (pension - cut) * 120_000


def test_work_can_cut_the_whole_pension_but_no_pension_is_cut_without_work():
    assert payable_in_work(LAW, [1_200_000, 9_000_000], [10_800_000, 0]).tolist() == [0, 9_000_000]


def test_pay_counts_only_up_to_its_caps():
    """65万円 a month, and 150万円 for each of two bonuses (24条の4)."""
    assert standard_pay(LAW, 12_000_000, 5_000_000) == 7_800_000 + 3_000_000


def test_only_what_work_would_have_left_earns_the_increment():
    """日本年金機構's 平均支給率, by hand: 12 months at 75% and 48 in full average 95%."""
    amounts = deferrable(LAW, 1_200_000, np.repeat([7_200_000.0, 0.0], [12, 48]))
    assert amounts[[11, 59]] == pytest.approx([900_000, 1_140_000])


def test_the_additions_of_fy2026():
    """44条2項 and 62条1項 at the index of 1.085 give the published 243,800 + 179,900, and 635,500."""
    assert spouse_addition(LAW, dt.date(1963, 4, 1)) == 423_700
    assert widow_addition(LAW) == 635_500


def test_the_spouses_addition_is_smaller_for_those_who_reach_65_from_april_2028():
    """The reform is announced as 367,200 yen at FY2024's index of 1.045. Each figure is rounded to 100 yen."""
    assert spouse_addition(LAW, dt.date(1963, 4, 2)) == pytest.approx(367_200 / 1.045 * 1.085, abs=100)


@pytest.mark.parametrize(
    ("birth", "female", "months", "age"),
    [
        ("1961-04-01", False, 12, 64),
        ("1961-04-02", False, 480, 65),
        ("1964-04-01", True, 12, 63),
        ("1966-04-01", True, 12, 64),
        ("1966-04-01", True, 11, 65),
        ("1966-04-02", True, 480, 65),
    ],
)
def test_the_age_of_the_special_pension(birth, female, months, age):
    """附則8条 and the tables of 附則8条の2."""
    assert earnings_pension_age(LAW, dt.date.fromisoformat(birth), female, months) == 12 * age


@pytest.mark.parametrize(
    ("own", "paid"),
    [
        (0, 90),  # three quarters of 120
        (40, 50),  # 90 exceeds 60 + 20, and her own 40 is offset
        (80, 20),  # 60 + 40 exceeds 90
        (130, 0),  # her own exceeds 60 + 65
    ],
)
def test_the_survivors_pension_and_its_offset(own, paid):
    """60条1項 and 64条の2, by hand."""
    assert survivor_pension(LAW, 120, own) == pytest.approx(paid)


def test_a_widower_must_be_55_and_a_high_earner_gets_nothing():
    """59条1項, and the limit of 850万円 for having been supported."""
    ages, wages = 12 * np.array([54, 55, 55]), np.array([0, 8_499_999, 8_500_000])
    assert survivor_qualifies(LAW, False, ages, wages).tolist() == [False, True, False]
    assert survivor_qualifies(LAW, True, ages, wages).tolist() == [True, True, False]


def test_deferral_survives_a_death_from_april_2028_or_for_those_born_from_2_april_1963():
    march_and_april_2028 = np.array([780, 781])
    assert survivor_may_defer(LAW, dt.date(1963, 4, 1), march_and_april_2028).tolist() == [False, True]
    assert survivor_may_defer(LAW, dt.date(1963, 4, 2), np.array([760])).all()


def test_the_additions_follow_the_year_of_the_law():
    """The published amounts of FY2025: 239,300 + 176,600, 623,800, and 831,700 or 829,300."""
    law = law_of(2025)
    assert (spouse_addition(law, dt.date(1960, 6, 1)), widow_addition(law)) == (415_900, 623_800)
    assert [full_basic_pension(law, dt.date(1956, 4, day)) for day in (2, 1)] == [831_700, 829_300]


@pytest.mark.parametrize(
    ("year", "birth", "amount"),
    [(2026, "1961-04-02", 16_335), (2026, "1966-04-01", 16_335), (2026, "1966-04-02", 0), (2025, "1956-04-01", 54_162)],
)
def test_the_transfer_addition_matches_the_published_amounts(year, birth, amount):
    """日本年金機構's table of 振替加算, as third parties quote it."""
    assert transfer_addition(law_of(year), dt.date.fromisoformat(birth)) == amount


@pytest.mark.parametrize(
    ("birth", "amount"),
    [("1941-04-02", 633_700 - 316_838), ("1956-04-01", 633_700 - 612_553), ("1956-04-02", 0), ("1970-01-01", 0)],
)
def test_the_transitional_widow_addition(birth, amount):
    """昭和60年改正法附則73条 by hand: three quarters of 844,900, less 180 or 348 parts in 480 of it."""
    assert transitional_widow_addition(LAW, dt.date.fromisoformat(birth)) == amount


def test_an_awarded_survivors_pension_is_blended_and_offset():
    """60条1項2号 and 64条の2 by hand, on 900,000: the blend takes over at 600,000 and nothing is left at 1,200,000."""
    paid = survivor_after_offset(LAW, 900_000, [0, 300_000, 800_000, 1_200_000, 2_000_000])
    assert paid == pytest.approx([900_000, 600_000, 200_000, 0, 0])


def test_work_after_60_earns_the_transitional_addition_up_to_480_months():
    """昭和60年改正法附則59条2項 by hand: 1,628 x 1.085 is 1,766 yen a month insured."""
    added = transitional_addition(LAW, dt.date(1966, 1, 1), [300, 456, 480, 500], 60)
    assert added.tolist() == [60 * 1_766, 24 * 1_766, 0, 0]


def test_voluntary_cover_runs_from_60_until_65_or_480_months():
    """国民年金法附則5条."""
    months = voluntary_months(LAW, [400, 444, 400, 400, 480], [12 * 58, 12 * 60, 12 * 64, 12 * 66, 12 * 60])
    assert months.tolist() == [60, 36, 12, 0, 0]


@pytest.mark.parametrize(
    ("birth", "age", "paid_from", "factor"),
    [
        ("1955-01-01", 68, 65, 1),
        ("1955-01-01", 70, 65, 1),
        ("1955-01-01", 70.5, 65.5, 1.042),
        ("1955-01-01", 71, 66, 1.084),
        ("1955-01-01", 79, 74, 1.756),
        ("1955-01-01", 80, 75, 1),
        ("1952-04-01", 73, 68, 1),
    ],
)
def test_a_late_claim_brings_five_years_of_arrears(birth, age, paid_from, factor):
    """国民年金法28条5項 and 102条, by hand."""
    rule = ClaimingRule.for_birth(dt.date.fromisoformat(birth), LAW)
    assert rule.in_arrears(int(12 * age), LAW) == (12 * paid_from, factor)


def test_in_2018_deferral_ended_at_70_and_with_any_bereavement():
    law, birth = law_of(2018), dt.date(1970, 1, 1)
    assert ClaimingRule.for_birth(birth, law) == ClaimingRule(0.005, 0.007, 70)
    assert not survivor_may_defer(law, birth, np.array(12 * 67))
