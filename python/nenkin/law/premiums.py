"""Premiums for health, long-term care and the employees' insurances."""

import numpy as np

from nenkin.arrays import Bools, Floats
from nenkin.law.income import Income
from nenkin.law.parameters import Law

_CARE_COVER_AGE = 40


def employee_premiums(law: Law, own: Income) -> Floats:
    """The employee's own share of the pension, health, care and employment insurances."""
    months = 12 * own.employed
    pension_pay = np.minimum(own.wages, months * own.pay_cap)
    health_pay = np.minimum(own.wages, months * law["employee_health_pay_cap"])
    health_rate = (own.age < law["late_elderly_age"]) * law["employee_health"]
    premiums: Floats = (
        pension_pay * (own.age < law["employee_pension_age"]) * law["employee_pension"]
        + health_pay * (health_rate + _pays_care_with_health(law, own) * law["employee_care"])
        + own.wages * (months > 0) * law["employment_insurance"]
    )
    return premiums


def national_health_premium(law: Law, first: Income, second: Income) -> Floats:
    """国民健康保険料, which is levied on the household."""
    pair = (first, second)
    covered = (_national_health_share(law, first, second), _national_health_share(law, second, first))
    heads = sum(1.0 * ((share > 0) | _is_late_elderly(law, each)) for share, each in zip(covered, pair, strict=True))
    flat: Floats = 1 - _relief(law, "national_health_relief", first, second, np.asarray(heads))
    bases = [_levied_income(law, each) for each in pair]
    with_care = [share * _pays_care_with_health(law, each) for share, each in zip(covered, pair, strict=True)]
    premium: Floats = np.zeros(())
    for key, (one, other) in (("national_health", covered), ("national_health_care", with_care)):
        income, household = one * bases[0] + other * bases[1], np.maximum(one, other)
        premium = premium + _levy(law, key, income, (one + other) * flat, household, flat)
    return premium


def late_elderly_premium(law: Law, own: Income, spouse: Income) -> Floats:
    """後期高齢者医療保険料, which is levied on the person. The spouse is taken to count in the relief test."""
    insured = _is_late_elderly(law, own).astype(float)
    flat = 1 - _relief(law, "late_elderly_relief", own, spouse, insured + _is_late_elderly(law, spouse))
    return _levy(law, "late_elderly", _levied_income(law, own), flat, insured, flat)


def care_premium(law: Law, own: Income, taxed: Bools, household_taxed: Bools) -> Floats:
    """介護保険料 from 65, on the national standard scale."""
    (in_untaxed_household,) = law.band("care_untaxed_household", own.pension_and_other)
    (untaxed,) = law.band("care_untaxed_person", own.pension_and_other)
    (on_income,) = law.band("care_taxed", own.total, below=True)
    multiple = np.where(taxed, on_income, np.where(household_taxed, untaxed, in_untaxed_household))
    premium: Floats = (own.alive & (own.age >= law["care_age"])) * multiple * 12 * law["care_base"]
    return premium


def _levy(law: Law, key: str, income: Floats, heads: Floats, share_of_year: Floats, flat: Floats) -> Floats:
    """The sum of a premium's parts, each under its own cap."""
    premium: Floats = np.zeros(())
    for rate, a_head, a_household, cap in law.table(key):
        part = rate * income + a_head * heads + a_household * flat * share_of_year
        premium = premium + np.minimum(part, cap * share_of_year)
    return premium


def _relief(law: Law, key: str, first: Income, second: Income, heads: Floats) -> Floats:
    """The share of the flat parts that a low-income household is spared (7・5・2割軽減)."""
    one, other = _tested_income(law, first), _tested_income(law, second)
    # Anyone with some income to test is taken to count among the 給与所得者等.
    limit = law["premium_deduction"] + law["relief_per_extra_earner"] * ((one > 0) & (other > 0))
    excess = one + other - limit
    relief: Floats = np.zeros(())
    for share, a_head in law.table(key):
        relief = np.maximum(relief, share * (excess <= a_head * heads))
    return relief


def _tested_income(law: Law, own: Income) -> Floats:
    allowance = (own.age >= law["care_age"]) * law["relief_pension_allowance"]
    tested: Floats = own.total - np.minimum(own.from_pension, allowance)
    return tested


def _levied_income(law: Law, own: Income) -> Floats:
    return np.maximum(own.total - law["premium_deduction"], 0)


def _is_late_elderly(law: Law, own: Income) -> Bools:
    return own.alive & (own.age >= law["late_elderly_age"])


def _pays_care_with_health(law: Law, own: Income) -> Bools:
    return (own.age >= _CARE_COVER_AGE) & (own.age < law["care_age"])


def _national_health_share(law: Law, own: Income, spouse: Income) -> Floats:
    """The share of the year with no cover as an employee, an employee's dependant or one of the late elderly."""
    (limit,) = law.band("dependant_receipts", own.age, below=True)
    depends = (own.receipts < limit) & (own.receipts < spouse.receipts) & ~_is_late_elderly(law, spouse)
    share: Floats = (own.alive & ~_is_late_elderly(law, own)) * (
        1 - np.maximum(own.employed, depends * spouse.employed)
    )
    return share
