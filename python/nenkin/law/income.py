"""A person's receipts for a year, and the income (所得) that tax and premiums see in them."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from nenkin.arrays import Bools, Floats
from nenkin.law.parameters import Law


@dataclass(frozen=True)
class Person:
    """One year of one person, in yen. The fields broadcast against each other and against the spouse's."""

    age: ArrayLike
    """At the end of the year."""
    pension: ArrayLike
    """Old-age pensions, which are taxed. A survivor's pension is not, and has no place here."""
    alive: ArrayLike = True
    widow: ArrayLike = False
    """A woman whose husband has died (寡婦). A widower without children has no such relief."""
    wages: ArrayLike = 0.0
    employed: ArrayLike = 0.0
    """The share of the year spent in a job that carries the employees' insurances."""
    one_off: ArrayLike = 0.0
    """一時所得, such as a dead spouse's unpaid pension."""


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


def income_of(law: Law, person: Person) -> Income:
    age = np.asarray(person.age, dtype=float)
    alive = np.asarray(person.alive, dtype=bool)
    pension, wages, employed, one_off = (
        np.asarray(amount, dtype=float) * alive
        for amount in (person.pension, person.wages, person.employed, person.one_off)
    )
    from_wages = np.maximum(wages - _deduction(law, "wage_deduction", wages), 0)
    allowance, taxed_share = law.table("one_off_income")
    other = from_wages + np.maximum(one_off - allowance, 0) * taxed_share
    (least,) = law.band("pension_deduction_minimum", age, below=True)
    (cut,) = law.band("pension_deduction_cut", other)
    from_pension = np.maximum(pension - np.maximum(_deduction(law, "pension_deduction", pension), least) + cut, 0)
    most = law["wage_and_pension_adjustment"]
    other = other - np.maximum(np.minimum(from_wages, most) + np.minimum(from_pension, most) - most, 0)
    widow = np.asarray(person.widow, dtype=bool) & alive
    receipts = pension + wages + one_off
    return Income(age, alive, widow, employed, wages, receipts, from_pension, from_pension + other, pension + other)


def _deduction(law: Law, key: str, receipts: Floats) -> Floats:
    rate, plus = law.band(key, receipts)
    deduction: Floats = receipts * rate + plus
    return deduction
