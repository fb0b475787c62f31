"""Tax on retirement lump sums (退職所得): 退職金, and a DC account taken at once.

They are taxed apart from all other income, and count in no premium or means test. The statutes' rounding is kept,
since the tax is withheld once and an adviser will compare it with the slip.
"""

import datetime as dt
import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from nenkin.arrays import Floats
from nenkin.law.parameters import Law
from nenkin.law.rounding import rounded_down

_TAXABLE_UNIT, _RESIDENT_TAX_UNIT = 1000, 100


@dataclass(frozen=True)
class Payment:
    amount: float
    year: int
    """The calendar year in which it is paid."""
    service_from: int
    service_to: int
    """Months on any one scale, the last excluded. For a DC account, those of contributions."""
    dc: bool = False
    officer: bool = False
    """For service as a director or a public servant (役員等)."""


def retirement_tax(
    law: Law, amount: ArrayLike, years: ArrayLike, overlap_years: ArrayLike = 0, officer: ArrayLike = False
) -> Floats:
    """Income tax, surtax and resident tax (所得税法30条, 地方税法328条の3).

    Part of a year of service counts as a whole one. Part of a year of `overlap_years`, the service that an earlier
    lump sum has already had a deduction for, counts as none.
    """
    service = np.ceil(np.round(np.asarray(years, dtype=float), 9))
    overlap = _deduction(law, rounded_down(overlap_years))
    deduction = np.maximum(_deduction(law, service) - overlap, law.table("retirement_deduction")[-1])
    excess = np.maximum(np.asarray(amount, dtype=float) - deduction, 0)
    most_halved = np.where(service > law["short_service"], np.inf, np.where(officer, 0, law["short_service_halved"]))
    relief = np.minimum(excess, most_halved) * (1 - law["retirement_taxed_share"])
    taxable = rounded_down(excess - relief, _TAXABLE_UNIT)
    rate, less = law.band("income_tax_rates", taxable)
    tax = rounded_down((taxable * rate - less) * (1 + law["income_tax_surtax"]))
    for local_rate in law.table("retirement_resident_tax"):
        tax = tax + rounded_down(taxable * local_rate, _RESIDENT_TAX_UNIT)
    return tax


def lump_sum_taxes(law: Law, payments: Sequence[Payment]) -> list[float]:
    """The tax on each of one person's lump sums (所得税法施行令69条, 70条).

    Those of one year are taxed as one, for all the months that any of them covers, and share the tax by amount.
    """
    paid = [each for each in payments if each.amount > 0]
    by_year = {year: [each for each in paid if each.year == year] for year in {each.year for each in paid}}
    rates = {year: _tax_of_year(law, year, by_year) / _total(group) for year, group in by_year.items()}
    return [each.amount * rates.get(each.year, 0.0) for each in payments]


def _tax_of_year(law: Law, year: int, by_year: dict[int, list[Payment]]) -> float:
    now = by_year[year]
    service = _months(now)
    used = {month for earlier in _years_counted(law, year, by_year) for month in _months_used(law, by_year[earlier])}
    officer = all(each.officer for each in now)
    return float(retirement_tax(law, _total(now), len(service) / 12, len(service & used) / 12, officer))


def _years_counted(law: Law, year: int, by_year: dict[int, list[Payment]]) -> list[int]:
    """The earlier years whose lump sums reduce this year's deduction."""

    def has_dc(when: int) -> bool:
        return any(each.dc for each in by_year[when])

    earlier = [each for each in by_year if each < year]
    if has_dc(year):
        return [each for each in earlier if year - each <= law["overlap_years_before_dc"]]
    longer = [each for each in earlier if year - each <= law.on("overlap_years_after_dc", dt.date(each, 1, 1))]
    ordinary = [each for each in earlier if year - each <= law["overlap_years"]]
    return longer if any(map(has_dc, longer)) else ordinary


def _months_used(law: Law, payments: list[Payment]) -> list[int]:
    """A sum smaller than its deduction has used only the first years of service, as many as it would fill."""
    months, amount = sorted(_months(payments)), _total(payments)
    if amount >= _deduction(law, math.ceil(len(months) / 12)):
        return months
    first, first_years, later, _ = law.table("retirement_deduction")
    years = min(amount / first, first_years + (amount - first * first_years) / later)
    return months[: 12 * int(years)]


def _deduction(law: Law, years: ArrayLike) -> Floats:
    first, first_years, later, _ = law.table("retirement_deduction")
    years = np.asarray(years, dtype=float)
    deduction: Floats = first * np.minimum(years, first_years) + later * np.maximum(years - first_years, 0)
    return deduction


def _months(payments: list[Payment]) -> set[int]:
    return {month for each in payments for month in range(each.service_from, each.service_to)}


def _total(payments: list[Payment]) -> float:
    return sum(each.amount for each in payments)
