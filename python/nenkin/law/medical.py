"""What a patient pays of insured medical costs: the co-payment share, under the 高額療養費 cap."""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.arrays import Bools, Floats
from nenkin.law.income import Income
from nenkin.law.parameters import Law


def copayment_share(law: Law, age: ArrayLike) -> Floats:
    """At an ordinary income."""
    share: Floats = law.band("copayment", np.asarray(age, dtype=float), below=True)[0]
    return share


def medical_cap(law: Law, household_taxed: Bools | bool = True) -> Floats:
    """The most that a household of ordinary or untaxed income pays in a year, with costs spread evenly over it."""
    ordinary = min(12 * law["medical_cap_monthly"], law["medical_cap_yearly"])
    return np.where(household_taxed, ordinary, law["medical_cap_untaxed"])


def means_tested_share(law: Law, own: Income, spouse: Income, taxable: Floats, spouse_taxable: Floats) -> Floats:
    """The co-payment share, raised where the incomes of those in the same scheme pass a limit.

    The taxable incomes are resident tax's.
    """
    first_tested_age = law.table("copayment")[0, 0]
    late = own.age >= law["late_elderly_age"]
    joint = spouse.alive & (spouse.age >= first_tested_age) & ((spouse.age >= law["late_elderly_age"]) == late)
    highest = np.maximum(taxable, joint * spouse_taxable)

    def raised(key: str, mine: Floats, theirs: Floats) -> Floats:
        share, least_taxable, of_one, of_two = law.table(key)
        passes = (highest >= least_taxable) & (mine + joint * theirs >= np.where(joint, of_two, of_one))
        return np.where(passes, share, 0.0)

    middle = late * raised("copayment_middle_income", own.pension_and_other, spouse.pension_and_other)
    high = raised("copayment_high_income", own.receipts, spouse.receipts)
    return np.maximum(copayment_share(law, own.age), np.maximum(middle, high))
