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


NOBODY = Person(age=0, pension=0.0, alive=False)


@dataclass(frozen=True)
class Income:
    """A `Person` as arrays, with nothing received by the dead."""

    age: Floats
    alive: Bools
    widow: Bools
    employed: Floats
    pension: Floats
    wages: Floats
    from_pension: Floats
    """公的年金等に係る雑所得."""
    from_wages: Floats
    """給与所得, after the adjustment for having a pension too."""
    total: Floats
    """合計所得金額."""

    @property
    def receipts(self) -> Floats:
        return self.pension + self.wages

    @property
    def pension_and_other(self) -> Floats:
        """年金収入＋その他の合計所得金額, on which care premiums and co-payments turn."""
        return self.pension + self.from_wages


def income_of(law: Law, person: Person) -> Income:
    age = np.asarray(person.age, dtype=float)
    alive = np.asarray(person.alive, dtype=bool)
    pension, wages, employed = (
        np.asarray(amount, dtype=float) * alive for amount in (person.pension, person.wages, person.employed)
    )
    from_wages = np.maximum(wages - _deduction(law, "wage_deduction", wages), 0)
    (least,) = law.band("pension_deduction_minimum", age, below=True)
    (cut,) = law.band("pension_deduction_cut", from_wages)
    from_pension = np.maximum(pension - np.maximum(_deduction(law, "pension_deduction", pension), least) + cut, 0)
    most = law["wage_and_pension_adjustment"]
    from_wages = from_wages - np.maximum(np.minimum(from_wages, most) + np.minimum(from_pension, most) - most, 0)
    widow = np.asarray(person.widow, dtype=bool) & alive
    return Income(age, alive, widow, employed, pension, wages, from_pension, from_wages, from_pension + from_wages)


def _deduction(law: Law, key: str, receipts: Floats) -> Floats:
    rate, plus = law.band(key, receipts)
    deduction: Floats = receipts * rate + plus
    return deduction
