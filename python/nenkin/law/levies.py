"""Everything that a household of one or two pays out of a year's income.

Resident tax and local premiums are in fact billed a year after the income they rest on; here they fall in the same
year.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nenkin.arrays import Bools, Floats
from nenkin.law import nursing, premiums, tax
from nenkin.law.income import NOBODY, Person, income_of
from nenkin.law.medical import means_tested_share
from nenkin.law.parameters import Law


@dataclass(frozen=True)
class Levies:
    """One person's, in yen a year. The means tests are worked out only when asked for."""

    income_tax: Floats
    resident_tax: Floats
    health: Floats
    """The late-elderly premium, and the household's National Health Insurance if this is the higher income."""
    care: Floats
    employee: Floats
    household_taxed: Bools
    """Somebody in the household pays resident tax."""
    payer: tax.Taxpayer
    taxable: tuple[Floats, Floats]
    """This person's and the spouse's taxable incomes for resident tax."""

    @property
    def national_pension(self) -> Floats:
        return self.payer.own.national_pension

    @property
    def total(self) -> Floats:
        return self.income_tax + self.resident_tax + self.health + self.care + (self.employee + self.national_pension)

    @property
    def pension_and_other(self) -> Floats:
        return self.payer.own.pension_and_other

    @cached_property
    def copayment(self) -> Floats:
        """The share of medical costs that this person pays."""
        return means_tested_share(self.payer.law, self.payer.own, self.payer.spouse, *self.taxable)

    @cached_property
    def care_copayment(self) -> Floats:
        """The share of insured nursing care that this person pays."""
        return nursing.care_copayment(self.payer.law, self.payer.own, self.payer.spouse)

    @cached_property
    def care_cap(self) -> Floats:
        return nursing.care_cap(self.payer.law, self.payer.own, self.payer.spouse, *self.taxable, self.household_taxed)


def levies(law: Law, first: Person, second: Person = NOBODY) -> tuple[Levies, Levies]:
    """Each person's tax and premiums. One who is not alive pays nothing and counts for nothing.

    The higher income pays, and so deducts, the household's National Health Insurance and National Pension premiums.
    """
    payers = tax.taxpayers(law, income_of(law, first), income_of(law, second))
    household_taxed = payers[0].pays_resident_tax | payers[1].pays_resident_tax
    national_health = premiums.national_health_premium(law, payers[0].own, payers[1].own)
    national_pension = payers[0].own.national_pension + payers[1].own.national_pension
    paid, deducted = [], []
    for payer in payers:
        is_head = payer.supports | ~payer.spouse.alive
        health = premiums.late_elderly_premium(law, payer.own, payer.spouse) + np.where(is_head, national_health, 0.0)
        care = premiums.care_premium(law, payer.own, payer.pays_resident_tax, household_taxed)
        employee = premiums.employee_premiums(law, payer.own)
        paid.append((health, care, employee))
        deducted.append(health + care + employee + is_head * national_pension)
    taxable = [tax.resident_taxable(payer, amount) for payer, amount in zip(payers, deducted, strict=True)]

    def of(who: int) -> Levies:
        payer = payers[who]
        taxes = tax.income_tax(payer, deducted[who]), tax.resident_tax(payer, taxable[who])
        return Levies(*taxes, *paid[who], household_taxed, payer, (taxable[who], taxable[1 - who]))

    return of(0), of(1)
