"""A household's year: its income from every source, its tax and premiums, and its share of medical and care bills.

Arrays may have any shape, so the same rules serve one plan in every state and many plans in one.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from nenkin.arrays import Bools, Floats
from nenkin.law.income import Person
from nenkin.law.levies import Levies, levies
from nenkin.law.medical import medical_cap
from nenkin.law.parameters import Law
from nenkin.law.supplement import low_income_supplement, supplement_limit
from nenkin.retirement.career import Career
from nenkin.retirement.client import STANDARD, Claim, Household
from nenkin.retirement.pensions import Pensions, awarded
from nenkin.retirement.resources import Resources, person_last_month

TAKE_HOME, MEDICAL, CARE = 0, 1, slice(2, None)
"""The fields of `Budget.net`."""
_PERCENT = 100
_NONE = np.zeros(())
_NO_PENSIONS = Pensions(*[_NONE] * len(Pensions._fields))


class MemberYear(NamedTuple):
    career: Career
    resources: Resources
    pensions: Pensions | None
    """None for one who is dead throughout. Otherwise they are nil wherever the member is dead."""
    alive: Bools
    unpaid: Floats | float
    """The pension that the spouse's death leaves."""


@dataclass(frozen=True)
class MemberBudget:
    pensions: Pensions
    income: dict[str, Floats]
    """By source."""
    levies: Levies
    one_off_tax: Floats
    """On lump sums and arrears."""
    care_bill: Floats
    """For a year in nursing care."""


@dataclass(frozen=True)
class Budget:
    members: tuple[MemberBudget, ...]
    """Those who are alive anywhere in it."""
    bequeathed: Floats
    medical_terms: Floats
    care_bills: tuple[Floats, ...]

    def income(self, source: str) -> Floats:
        return _total([each.income[source] for each in self.members])

    @cached_property
    def gross(self) -> Floats:
        return _total([self.bequeathed, *(amount for each in self.members for amount in each.income.values())])

    @cached_property
    def take_home(self) -> Floats:
        paid = [amount for each in self.members for amount in (each.one_off_tax, each.levies.total)]
        return self.gross - _total(paid)

    @cached_property
    def net(self) -> Floats:
        """All that a simulation needs, as one array: take-home income, the medical terms and each one's care bill."""
        return np.array(np.broadcast_arrays(self.take_home, self.medical_terms, *self.care_bills))


def settle(law: Law, household: Household, members: Sequence[MemberYear]) -> Budget:
    living = [who for who, each in enumerate(members) if each.pensions is not None]
    spouses = [members[1 - who] if len(members) == 2 else None for who in living]
    years = [_MemberAccount(law, members[who], spouse) for who, spouse in zip(living, spouses, strict=True)]
    paid = levies(law, *(each.person for each in years)) if years else ()
    budgets = tuple(each.budget(levied, household) for each, levied in zip(years, paid, strict=False))
    by_member = dict(zip(living, budgets, strict=True))
    return Budget(
        budgets,
        _total([each.resources.bequeathed * ~each.alive for each in members]),
        _medical_terms(law, [each.levies for each in budgets]),
        tuple(by_member[who].care_bill if who in by_member else _NONE for who in range(len(members))),
    )


def read_medical_terms(terms: Floats) -> tuple[Floats, Floats, Floats]:
    """Each member's co-payment share, and the household's yearly cap."""
    rest, second = np.divmod(terms, _PERCENT)
    cap, first = np.divmod(rest, _PERCENT)
    return first / _PERCENT, second / _PERCENT, cap


def _medical_terms(law: Law, paid: Sequence[Levies]) -> Floats:
    """The shares and the cap packed into one number, since the search groups years by them."""
    if not paid:
        return _NONE
    first, second = (np.rint(_PERCENT * each.copayment) for each in (paid[0], paid[-1]))
    terms: Floats = (np.rint(medical_cap(law, paid[0].household_taxed)) * _PERCENT + first) * _PERCENT + second
    return terms


class _MemberAccount:
    def __init__(self, law: Law, own: MemberYear, spouse: MemberYear | None) -> None:
        self.law, self.own, self.pensions = law, own, own.pensions or _NO_PENSIONS
        given, member = own.resources, own.career.member
        self.alone = np.array(True) if spouse is None else ~spouse.alive
        self.other = given.other_income + (0.0 if spouse is None else spouse.resources.other_income_left * self.alone)
        national_pension = np.where(self.alone, given.national_pension_alone, given.national_pension)
        self.old_age = self.pensions.taxed
        self.person = Person(
            given.age,
            self.old_age + (given.company_pension + given.dc_instalments),
            own.alive,
            member.female & (member.widowed if spouse is None else self.alone),
            given.wages,
            given.employed,
            own.unpaid,
            other=self.other + given.private_pension_taxed,
            national_pension=national_pension,
            pay_cap=given.pay_cap,
        )

    def budget(self, paid: Levies, household: Household) -> MemberBudget:
        given, alive = self.own.resources, self.own.alive
        income = {
            "wages": given.wages * alive,
            "lump_sums": given.lump_sums * alive,
            "company_pension": given.company_pension * alive,
            "dc_instalments": given.dc_instalments * alive,
            "private_pension": given.private_pension * alive,
            "other_income": self.other * alive,
            "unpaid": np.asarray(self.own.unpaid) * alive,
            "old_age": self.old_age,
            "arrears": self.pensions.arrears,
            "survivor_pension": self.pensions.survivor,
            "supplement": self._supplement(paid),
        }
        care = _NONE
        if household.care_services or household.care_uninsured:
            care = household.care_uninsured + np.minimum(paid.care_copayment * household.care_services, paid.care_cap)
        tax = given.lump_sum_tax * alive + self._tax_on_arrears()
        return MemberBudget(self.pensions, income, paid, tax, care)

    def _supplement(self, paid: Levies) -> Floats:
        """The limit is last year's full basic pension and tests last year's income, so income is scaled alike."""
        career, law = self.own.career, self.law
        share = self.pensions.supplement_share * ~paid.household_taxed
        if not share.any():
            return _NONE
        birth = career.member.birth
        income = paid.pension_and_other * (
            supplement_limit(law, birth) / career.full_basic / self.own.resources.basic_index
        )
        return share * low_income_supplement(law, income, career.paid_months, career.member.exempt_months, birth)

    def _tax_on_arrears(self) -> Floats:
        """Arrears are income of the years that they are for. Those are taken to be like today, and taxed alone."""
        arrears, career = self.pensions.arrears, self.own.career
        if not arrears.any():
            return _NONE
        member, past = career.member, career.timeline.past
        years = min(career.age_now - STANDARD, past) / 12
        claimed = (member.basic_claimed, member.earnings_claimed)
        amounts = awarded(career, Claim(*(age or STANDARD for age in claimed)))
        drawn = sum(amount for amount, age in zip(amounts, claimed, strict=True) if age and age < career.age_now)
        without = person_last_month(career)
        before = replace(without, pension=np.add(without.pension, drawn))
        after = replace(before, pension=np.add(before.pension, arrears[arrears > 0] / years))
        tax = np.zeros(arrears.shape)
        tax[arrears > 0] = years * (levies(self.law, after)[0].total - levies(self.law, before)[0].total)
        return tax


def _total(amounts: Sequence[Floats]) -> Floats:
    """The small arrays are added first."""
    return sum(sorted(amounts, key=np.size), _NONE)
