import datetime as dt
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin.errors import InputError
from nenkin.law.claiming import ClaimingRule, age_in_months, fiscal_year_reaching, month_reaching


@pytest.mark.parametrize(
    ("birth", "years", "months", "factor"),
    [
        # 国民年金法施行令4条の5 and 12条, by hand. Compounding 0.7% to 70 would give 1.5197.
        ("1970-01-15", 69, 11, 1.413),
        ("1970-01-15", 70, 0, 1.42),
        ("1970-01-15", 64, 11, 0.996),
        ("1962-04-01", 60, 0, 0.70),
        ("1962-04-02", 60, 0, 0.76),
        # 国民年金法28条1項: no deferral before 66.
        ("1970-01-15", 65, 11, 1.0),
        ("1970-01-15", 66, 0, 1.084),
        # 28条2項 and 令和2年法律第40号附則6条: the increase stops at 70 or 75.
        ("1952-04-01", 75, 0, 1.42),
        ("1952-04-02", 75, 0, 1.84),
        ("1952-04-02", 78, 3, 1.84),
    ],
)
def test_factor_by_month_and_birth_date(birth, years, months, factor):
    assert ClaimingRule.for_birth(dt.date.fromisoformat(birth)).factor(12 * years + months) == factor


def test_a_reform_is_a_changed_field():
    rule = replace(ClaimingRule.for_birth(), increment=0.0054, reduction=0.003, latest_age=80)
    assert rule.factor(np.array([720, 960])).tolist() == [0.82, 1.972]


def test_no_claim_before_sixty():
    with pytest.raises(InputError, match="before age 60"):
        ClaimingRule.for_birth().factor(719)


def test_the_older_yearly_factors_are_not_held():
    with pytest.raises(InputError, match="1941-04-02"):
        ClaimingRule.for_birth(dt.date(1941, 4, 1))


def test_an_age_is_reached_on_the_eve_of_the_birthday():
    """年齢計算ニ関スル法律 with 民法143条2項."""
    assert month_reaching(dt.date(1960, 4, 1), 780) == (2025, 3)
    assert month_reaching(dt.date(1960, 4, 2), 780) == (2025, 4)
    assert month_reaching(dt.date(1960, 2, 29), 780) == (2025, 2)
    assert [fiscal_year_reaching(dt.date(1960, 4, day), 65) for day in (1, 2)] == [2024, 2025]


@given(st.dates(dt.date(1941, 4, 2), dt.date(2030, 1, 1)), st.integers(60, 75))
def test_the_month_of_an_age_is_that_of_the_day_before_the_birthday(birth, age):
    eve = dt.date(birth.year + age, birth.month, 1) + dt.timedelta(days=birth.day - 2)
    assert month_reaching(birth, 12 * age) == (eve.year, eve.month)
    assert age_in_months(birth, eve) == 12 * age
