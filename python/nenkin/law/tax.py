"""Income tax (所得税) and resident tax (住民税) on pensions and wages.

The statutes round taxable income down to 1,000 yen and tax to 100. That is left out, so that a yen more of pension
never costs 50 yen of tax and a search over claiming ages is not led by rounding.
"""

from dataclasses import dataclass

import numpy as np

from nenkin.arrays import Bools, Floats
from nenkin.law.income import Income
from nenkin.law.parameters import Law

_SPOUSE_DEDUCTION_STEP = 10_000


@dataclass(frozen=True)
class Taxpayer:
    own: Income
    spouse: Income
    supports: Bools
    """Both are alive, and this is the one who claims for the other: only one of a couple may."""

    def has_dependant(self, law: Law) -> Bools:
        return self.supports & (self.spouse.total <= law["dependent_spouse_income"])


def taxpayers(first: Income, second: Income) -> tuple[Taxpayer, Taxpayer]:
    """The spouse with the higher income claims for the other."""
    together = first.alive & second.alive
    higher = first.total >= second.total
    return Taxpayer(first, second, together & higher), Taxpayer(second, first, together & ~higher)


def income_tax(law: Law, payer: Taxpayer, premiums: Floats) -> Floats:
    """With the reconstruction surtax. `premiums` are the social insurance premiums that this person deducts."""
    taxable = _taxable(law, "income_tax", payer, premiums)
    rate, less = law.band("income_tax_rates", taxable)
    tax: Floats = (taxable * rate - less) * (1 + law["income_tax_surtax"])
    return tax


def pays_resident_tax(law: Law, payer: Taxpayer) -> Bools:
    """住民税課税: the test on which care premiums and medical caps depend."""
    own = payer.own
    a_head, plus, with_dependant = law.table("resident_tax_exempt_per_head")
    limit = law["resident_tax_area"] * (a_head + payer.has_dependant(law) * (a_head + with_dependant)) + plus
    taxed: Bools = (own.total > limit) & ~(own.widow & (own.total <= law["resident_tax_exempt_widow"]))
    return taxed


def resident_taxable(law: Law, payer: Taxpayer, premiums: Floats) -> Floats:
    """住民税の課税所得."""
    return _taxable(law, "resident_tax", payer, premiums)


def resident_tax(law: Law, payer: Taxpayer, taxable: Floats) -> Floats:
    """The levy on income, less the adjustment credit, and the levy per head."""
    on_income = taxable * law["resident_tax_rate"] - _adjustment_credit(law, payer, taxable)
    a_head, plus, with_dependant = law.table("resident_tax_exempt_on_income")
    # The levy may not take income below the exempt amount (地方税法附則3条の3).
    room = payer.own.total - (a_head + plus + payer.has_dependant(law) * (a_head + with_dependant))
    on_income = np.maximum(np.minimum(on_income, room), 0)
    tax: Floats = pays_resident_tax(law, payer) * (on_income + law["resident_tax_per_head"])
    return tax


def _taxable(law: Law, tax: str, payer: Taxpayer, premiums: Floats) -> Floats:
    (basic,) = law.band(f"{tax}_basic", payer.own.total)
    deductions = premiums + basic + _spouse_deduction(law, tax, payer) + _widow_deduction(law, tax, payer.own)
    taxable: Floats = np.maximum(payer.own.total - deductions, 0)
    return taxable


def _spouse_deduction(law: Law, tax: str, payer: Taxpayer) -> Floats:
    (full,) = law.band(f"{tax}_spouse", payer.spouse.total)
    elderly = payer.has_dependant(law) & (payer.spouse.age >= law["elderly_spouse_age"])
    full = np.where(elderly, law[f"{tax}_elderly_spouse"], full)
    (thirds,) = law.band("spouse_deduction_thirds", payer.own.total)
    deduction: Floats = payer.supports * np.ceil(full * thirds / (3 * _SPOUSE_DEDUCTION_STEP)) * _SPOUSE_DEDUCTION_STEP
    return deduction


def _widow_deduction(law: Law, tax: str, own: Income) -> Floats:
    return (own.widow & (own.total <= law["widow_income"])) * law[f"{tax}_widow"]


def _adjustment_credit(law: Law, payer: Taxpayer, taxable: Floats) -> Floats:
    """調整控除, which makes up for resident tax's personal deductions being smaller than income tax's."""
    rate, basic, tapers_from, most_income = law.table("resident_tax_credit")
    spouse = _spouse_deduction(law, "income_tax", payer) - _spouse_deduction(law, "resident_tax", payer)
    widow = _widow_deduction(law, "income_tax", payer.own) - _widow_deduction(law, "resident_tax", payer.own)
    difference = basic + payer.has_dependant(law) * spouse + widow
    credited = np.minimum(np.maximum(difference - np.maximum(taxable - tapers_from, 0), basic), taxable)
    credit: Floats = rate * credited * (payer.own.total <= most_income)
    return credit
