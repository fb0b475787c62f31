"""Income tax (所得税) and resident tax (住民税) on pensions and wages.

The statutes round taxable income down to 1,000 yen and tax to 100. That is left out, so that a yen more of pension
never costs 50 yen of tax and a search over claiming ages is not led by rounding.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nenkin.arrays import Bools, Floats
from nenkin.law.income import Income
from nenkin.law.parameters import Law

_SPOUSE_DEDUCTION_STEP = 10_000


@dataclass(frozen=True)
class Taxpayer:
    law: Law
    own: Income
    spouse: Income
    supports: Bools
    """Both are alive, and this is the one who claims for the other: only one of a couple may."""

    @cached_property
    def has_dependant(self) -> Bools:
        return self.supports & (self.spouse.total <= self.law["dependent_spouse_income"])

    @cached_property
    def spouse_deductions(self) -> dict[str, Floats]:
        """配偶者控除 or 配偶者特別控除, under each tax."""
        law = self.law
        elderly = self.has_dependant & (self.spouse.age >= law["elderly_spouse_age"])
        share = self.supports * law.band("spouse_deduction_thirds", self.own.total)[0]

        def under(tax: str) -> Floats:
            full = np.where(elderly, law[f"{tax}_elderly_spouse"], law.band(f"{tax}_spouse", self.spouse.total)[0])
            deduction: Floats = np.ceil(full * share / (3 * _SPOUSE_DEDUCTION_STEP)) * _SPOUSE_DEDUCTION_STEP
            return deduction

        return {tax: under(tax) for tax in ("income_tax", "resident_tax")}

    @cached_property
    def pays_resident_tax(self) -> Bools:
        """住民税課税: the test on which care premiums and medical caps depend."""
        law, own = self.law, self.own
        a_head, plus, with_dependant = law.table("resident_tax_exempt_per_head")
        limit = law["resident_tax_area"] * (a_head + self.has_dependant * (a_head + with_dependant)) + plus
        taxed: Bools = (own.total > limit) & ~(own.widow & (own.total <= law["resident_tax_exempt_widow"]))
        return taxed


def taxpayers(law: Law, first: Income, second: Income) -> tuple[Taxpayer, Taxpayer]:
    """The spouse with the higher income claims for the other."""
    together = first.alive & second.alive
    higher = first.total >= second.total
    return Taxpayer(law, first, second, together & higher), Taxpayer(law, second, first, together & ~higher)


def income_tax(payer: Taxpayer, premiums: Floats) -> Floats:
    """With the reconstruction surtax. `premiums` are the social insurance premiums that this person deducts."""
    law, taxable = payer.law, _taxable("income_tax", payer, premiums)
    rate, less = law.band("income_tax_rates", taxable)
    tax: Floats = (taxable * rate - less) * (1 + law["income_tax_surtax"])
    return tax


def resident_taxable(payer: Taxpayer, premiums: Floats) -> Floats:
    """住民税の課税所得."""
    return _taxable("resident_tax", payer, premiums)


def resident_tax(payer: Taxpayer, taxable: Floats) -> Floats:
    """The levy on income, less the adjustment credit, and the levy per head."""
    law = payer.law
    on_income = taxable * law["resident_tax_rate"] - _adjustment_credit(payer, taxable)
    a_head, plus, with_dependant = law.table("resident_tax_exempt_on_income")
    # The levy may not take income below the exempt amount (地方税法附則3条の3).
    room = payer.own.total - (a_head + plus + payer.has_dependant * (a_head + with_dependant))
    on_income = np.maximum(np.minimum(on_income, room), 0)
    tax: Floats = payer.pays_resident_tax * (on_income + law["resident_tax_per_head"])
    return tax


def _taxable(tax: str, payer: Taxpayer, premiums: Floats) -> Floats:
    law = payer.law
    (basic,) = law.band(f"{tax}_basic", payer.own.total)
    deductions = premiums + basic + payer.spouse_deductions[tax] + _widow_deduction(law, tax, payer.own)
    taxable: Floats = np.maximum(payer.own.total - deductions, 0)
    return taxable


def _widow_deduction(law: Law, tax: str, own: Income) -> Floats:
    return np.where(own.widow & (own.total <= law["widow_income"]), law[f"{tax}_widow"], 0.0)


def _adjustment_credit(payer: Taxpayer, taxable: Floats) -> Floats:
    """調整控除, which makes up for resident tax's personal deductions being smaller than income tax's."""
    law = payer.law
    rate, basic, tapers_from, most_income = law.table("resident_tax_credit")
    spouse = payer.spouse_deductions["income_tax"] - payer.spouse_deductions["resident_tax"]
    widow = _widow_deduction(law, "income_tax", payer.own) - _widow_deduction(law, "resident_tax", payer.own)
    difference = basic + payer.has_dependant * spouse + widow
    credited = np.minimum(np.maximum(difference - np.maximum(taxable - tapers_from, 0), basic), taxable)
    credit: Floats = rate * credited * (payer.own.total <= most_income)
    return credit
