"""Everything that a household of one or two pays out of a year's pensions and wages.

Resident tax and local premiums are in fact billed a year after the income they rest on; here they fall in the same
year.
"""

from dataclasses import dataclass

import numpy as np

from nenkin.arrays import Bools, Floats
from nenkin.law import premiums, tax
from nenkin.law.income import NOBODY, Person, income_of
from nenkin.law.medical import means_tested_share
from nenkin.law.parameters import Law


@dataclass(frozen=True)
class Levies:
    """One person's, in yen a year."""

    income_tax: Floats
    resident_tax: Floats
    health: Floats
    """The late-elderly premium, and the household's National Health Insurance if this is the higher income."""
    care: Floats
    employee: Floats
    copayment: Floats
    """The share of medical costs that this person pays."""
    household_taxed: Bools
    """Somebody in the household pays resident tax."""

    @property
    def total(self) -> Floats:
        return self.income_tax + self.resident_tax + self.health + self.care + self.employee


def levies(law: Law, first: Person, second: Person = NOBODY) -> tuple[Levies, Levies]:
    """Each person's tax and premiums. One who is not alive pays nothing and counts for nothing."""
    payers = tax.taxpayers(law, income_of(law, first), income_of(law, second))
    household_taxed = payers[0].pays_resident_tax | payers[1].pays_resident_tax
    national_health = premiums.national_health_premium(law, payers[0].own, payers[1].own)
    paid = [
        (
            premiums.late_elderly_premium(law, payer.own, payer.spouse)
            + np.where(payer.supports | ~payer.spouse.alive, national_health, 0.0),
            premiums.care_premium(law, payer.own, payer.pays_resident_tax, household_taxed),
            premiums.employee_premiums(law, payer.own),
        )
        for payer in payers
    ]
    deducted = [health + care + employee for health, care, employee in paid]
    taxable = [tax.resident_taxable(payer, amount) for payer, amount in zip(payers, deducted, strict=True)]

    def of(who: int) -> Levies:
        payer = payers[who]
        return Levies(
            tax.income_tax(payer, deducted[who]),
            tax.resident_tax(payer, taxable[who]),
            *paid[who],
            means_tested_share(law, payer.own, payer.spouse, taxable[who], taxable[1 - who]),
            household_taxed,
        )

    return of(0), of(1)
