"""What a user of 65 or over pays of insured nursing care: a share of the cost, under the 高額介護サービス費 cap."""

import numpy as np

from nenkin.arrays import Bools, Floats
from nenkin.law.income import Income
from nenkin.law.parameters import Law


def care_copayment(law: Law, own: Income, spouse: Income) -> Floats:
    """It rises only if both the user's own income and that of the household's over-65s pass their limits."""
    joint = _is_insured(law, spouse)
    together = own.pension_and_other + joint * spouse.pension_and_other
    income = own.total - law["care_income_allowance"] * (own.from_pension + own.wages > 0)
    share: Floats = np.zeros(())
    for fraction, least_income, of_one, of_two in law.table("care_copayment"):
        share = np.where((income >= least_income) & (together >= np.where(joint, of_two, of_one)), fraction, share)
    return share


def care_cap(
    law: Law, own: Income, spouse: Income, taxable: Floats, spouse_taxable: Floats, household_taxed: Bools
) -> Floats:
    """The most in a year, where only this person uses care. The taxable incomes are resident tax's."""
    highest = np.maximum(taxable, _is_insured(law, spouse) * spouse_taxable)
    (taxed,) = law.band("care_cap_taxed", highest, below=True)
    (untaxed,) = law.band("care_cap_untaxed", own.pension_and_other)
    cap: Floats = 12 * np.where(household_taxed, taxed, untaxed)
    return cap


def _is_insured(law: Law, person: Income) -> Bools:
    return person.alive & (person.age >= law["care_age"])
