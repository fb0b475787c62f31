"""The rules of law in cells."""

import numpy as np
import pytest

from nenkin import InputError, in_work_reduction, low_income_supplement, lump_sum_tax, survivor_pension, take_home

YEAR = {"law_year": 2026}


def test_take_home_by_hand_in_two_years():
    """A pension of 2,000,000 at 70 is an income of 900,000: 20% relief, care at 1.2 and no income tax."""
    for year, rate, a_head in ((2025, 0.104, 64_100), (2026, 0.1058, 67_073)):
        premiums = 470_000 * rate + 0.8 * a_head + 1.2 * 74_700
        resident = (470_000 - premiums) / 10 - 2_500 + 5_000
        assert take_home(2_000_000, 70, law_year=year) == pytest.approx(2_000_000 - premiums - resident)


def test_take_home_of_an_employee_by_hand():
    """Incomes of 2,440,000 - 100,000 and 900,000; the employees' premiums at 14.69%; care at 1.7."""
    premiums = 3_600_000 * 0.1469 + 1.7 * 74_700
    taxes = (2_200_000 - premiums) * 0.05 * 1.021 + (2_810_000 - premiums) / 10 - 2_500 + 5_000
    assert take_home("200万円", "66歳", "360万円", **YEAR) == pytest.approx(5_600_000 - premiums - taxes)


def test_a_small_job_carries_no_insurance_unless_it_is_said_to():
    small, large = (take_home(2e6, 66, wages, **YEAR) for wages in (1_055_999, 1_056_000))
    assert (
        small
        == take_home(2e6, 66, 1_055_999, covered=False, **YEAR)
        != take_home(2e6, 66, 1_055_999, covered=True, **YEAR)
    )
    assert large == take_home(2e6, 66, 1_056_000, covered=True, **YEAR)


def test_someone_under_60_and_out_of_covered_work_pays_national_pension_premiums():
    assert take_home(0, 60, **YEAR) - take_home(0, 59, **YEAR) == pytest.approx(12 * 17_920)


def test_a_widow_pays_no_resident_tax_on_an_income_of_1_350_000():
    """By hand at 76: the late-elderly premium with no relief, care at 0.685, and no income tax."""
    premiums = 920_000 * 0.1014 + 54_600 + 0.685 * 74_700
    assert take_home(2_450_000, 76, widow=True, **YEAR) == pytest.approx(2_450_000 - premiums)


def test_lump_sum_tax_takes_typed_amounts_and_an_overlap():
    """タックスアンサー2732's second example; then 1,500万円 less 400万円 is deducted, leaving 600万円 taxable."""
    assert lump_sum_tax("2,300万円", "29年2か月") == 380_322 + 400_000
    assert lump_sum_tax(23e6, 30, overlap_years=10.9) == 788_722 + 600_000


@pytest.mark.parametrize(
    ("pension", "paid", "more", "monthly"),
    [
        (826_500, 480, {}, 5_620),
        (800_000, 500, {}, 5_620),
        (876_500, 480, {}, 2_810),
        (926_500, 480, {}, 0),
        (600_000, 240, {"exempt_months": 60}, 4_281),  # 日本年金機構's example, as a third party quotes it
        (826_501, 240, {"exempt_months": 240}, 2_810),
        (500_000, 0, {"exempt_months": 480, "birth_date": "1956-04-01"}, 11_734),
        (826_500, 480, {"birth_date": "1956-04-01"}, 5_485),
        (800_000, 480, {"other_income": 101_500}, 1_405),
        (859_000, 480, {"law_year": 2025}, 2_725),
        (700_000, 480, {"law_year": 2018, "exempt_months": 0}, 0),
    ],
)
def test_the_supplement(pension, paid, more, monthly):
    """年金生活者支援給付金の支給に関する法律3条 and 11条, by hand."""
    assert low_income_supplement(pension, paid, **{**YEAR, **more}) == 12 * monthly


def test_a_column_of_births_goes_with_a_row_of_pensions():
    yearly = low_income_supplement([[824_100, 826_500]], 480, birth_date=[["1960-01-01"], ["1950-01-01"]], **YEAR)
    np.testing.assert_array_equal(yearly, 12 * np.array([[5_620, 5_620], [5_620, 5_485]]))


def test_the_cut_while_working():
    """日本年金機構's examples, as third parties quote them; then by hand, with pay at its cap of 650,000."""
    assert in_work_reduction(1_200_000, 12 * 470_000, 1_320_000, 2026) == 180_000
    assert [in_work_reduction(1_200_000, 12 * 460_000, law_year=year) for year in (2025, 2026)] == [300_000, 0]
    assert in_work_reduction(1_200_000, 2e7, [0, 1e7], 2026).tolist() == [600_000, 1_200_000]


def test_the_survivors_pension_before_and_after_65():
    """By hand: 900,000 with 635,500 before 65; then 21,147 for a widow born by 1 April 1956, less her own."""
    widow = {"widow_addition": True, **YEAR}
    assert survivor_pension(1_200_000, 300_000, age=[64, 65], **widow).tolist() == [1_535_500, 600_000]
    assert survivor_pension(1_200_000, 300_000, age=71, birth_date="S31.4.1", **widow) == 621_147
    assert survivor_pension(0, age=60, **widow) == 0


@pytest.mark.parametrize(
    ("call", "argument", "words"),
    [
        (lambda: take_home(2e6, 70, law_year=2024), "law_year", "FY2024 is not held"),
        (lambda: take_home(-1, 70), "pension", "too small"),
        (lambda: lump_sum_tax(1e7, 0), "years", "more than 0"),
        (lambda: lump_sum_tax(1e7, [30, 10], overlap_years=20), "overlap_years", "more than the years of service"),
        (lambda: low_income_supplement(7e5, 400, exempt_months=81), "exempt_months", "more than 480"),
        (lambda: survivor_pension(1e6, birth_date="1940-01-01"), "birth_date", "1941"),
    ],
)
def test_bad_input_is_explained(call, argument, words):
    with pytest.raises(InputError, match=words) as refusal:
        call()
    assert refusal.value.argument == argument
