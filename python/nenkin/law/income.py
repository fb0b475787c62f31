"""A person's receipts for a year, and the income (所得) that tax and premiums see in them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from nenkin.arrays import Bools, Floats
from nenkin.errors import InputError
from nenkin.law.parameters import Law
from nenkin.law.rounding import rounded_down


@dataclass(frozen=True)
class Person:
    """One year of one person, in yen. The fields broadcast against each other and against the spouse's."""

    age: ArrayLike
    """At the end of the year."""
    pension: ArrayLike
    """公的年金等: old-age and company pensions, and DC instalments. A survivor's pension is not taxed."""
    alive: ArrayLike = True
    widow: ArrayLike = False
    """A woman whose husband has died (寡婦). A widower without children has no such relief."""
    wages: ArrayLike = 0.0
    employed: ArrayLike = 0.0
    """The share of the year spent in a job that carries the employees' insurances."""
    one_off: ArrayLike = 0.0
    """一時所得, such as a dead spouse's unpaid pension."""
    other: ArrayLike = 0.0
    """Any other income, net of its costs: rent, or the taxed share of a private annuity."""
    national_pension: ArrayLike = 0.0
    """The National Pension premiums that fall due."""
    pay_cap: ArrayLike | None = None
    """The Employees' Pension's cap on a month's pay, where it is not the law's own."""


NOBODY = Person(age=0, pension=0.0, alive=False)


@dataclass(frozen=True)
class Income:
    """A `Person` as arrays, with nothing received by the dead."""

    age: Floats
    alive: Bools
    widow: Bools
    employed: Floats
    wages: Floats
    receipts: Floats
    from_pension: Floats
    """公的年金等に係る雑所得."""
    total: Floats
    """合計所得金額."""
    pension_and_other: Floats
    """年金収入＋その他の合計所得金額, on which care premiums and co-payments turn."""
    national_pension: Floats
    pay_cap: Floats


def income_of(law: Law, person: Person) -> Income:
    age = np.asarray(person.age, dtype=float)
    alive = np.asarray(person.alive, dtype=bool)
    pension, wages, employed, one_off, rest, national_pension = (
        _while_alive(amount, alive)
        for amount in (
            person.pension,
            person.wages,
            person.employed,
            person.one_off,
            person.other,
            person.national_pension,
        )
    )
    from_wages = np.maximum(wages - _deduction(law, "wage_deduction", wages), 0)
    allowance, taxed_share = law.table("one_off_income")
    other = from_wages + rest + np.maximum(one_off - allowance, 0) * taxed_share
    (least,) = law.band("pension_deduction_minimum", age, below=True)
    (cut,) = law.band("pension_deduction_cut", other)
    deduction = np.maximum(_deduction(law, "pension_deduction", pension), least)
    cut = np.maximum(cut, deduction + (wages - from_wages - law["combined_deduction_cap"]))
    from_pension = np.maximum(pension - deduction + cut, 0)
    most = law["wage_and_pension_adjustment"]
    other = other - np.maximum(np.minimum(from_wages, most) + np.minimum(from_pension, most) - most, 0)
    widow = np.asarray(person.widow, dtype=bool) & alive
    receipts = pension + (wages + rest) + one_off
    cap = np.asarray(law["employee_pension_pay_cap"] if person.pay_cap is None else person.pay_cap, dtype=float)
    incomes = from_pension, from_pension + other, pension + other
    return Income(age, alive, widow, employed, wages, receipts, *incomes, national_pension, cap)


def annuity_taxed_share(
    law: Law, premiums: float, yearly: float, years: float | None = None, age: int = 65, female: bool = False
) -> float:
    """The share of each payment of a private annuity (個人年金) that is income (所得税法施行令183条1項).

    The rest returns the premiums. An annuity with no term of `years` is for life, and starts at `age`.
    """
    if years is None:
        rows = law.table("annuity_expected_years")
        if not rows[0, 0] <= age <= rows[-1, 0]:
            first, last = int(rows[0, 0]), int(rows[-1, 0])
            raise InputError(
                f"the tax on a life annuity is held only for a start at {first} to {last}, not at {age}",
                f"終身年金の課税は{first}～{last}歳で開始する場合のみ収録しています（指定: {age}歳）",
            )
        years = float(law.band("annuity_expected_years", np.asarray(age, dtype=float))[int(female)])
    # The share of costs is rounded up to a hundredth, and so this one down.
    return float(rounded_down(max(100 - 100 * premiums / (yearly * years), 0)) / 100) if yearly * years else 0.0


def _while_alive(amount: ArrayLike, alive: Bools) -> Floats:
    """A plain zero stays one number, so that what a household does not have costs no time."""
    amount = np.asarray(amount, dtype=float)
    return amount * alive if amount.ndim or amount else amount


def _deduction(law: Law, key: str, receipts: Floats) -> Floats:
    rate, plus = law.band(key, receipts)
    deduction: Floats = receipts * rate + plus
    return deduction
