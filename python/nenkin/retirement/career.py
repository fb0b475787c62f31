"""One member month by month, whatever they claim: age, pay, the pension that work adds, and indexation."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from nenkin.arrays import Bools, Floats, Ints
from nenkin.law.additions import earnings_pension_age, spouse_addition, transitional_addition
from nenkin.law.basic_pension import full_basic_pension, voluntary_months
from nenkin.law.claiming import (
    EARLIEST_AGE,
    FIRST_DEFERRED_AGE,
    STANDARD_AGE,
    ClaimingRule,
    age_in_months,
    fiscal_year_reaching,
)
from nenkin.law.parameters import Law
from nenkin.law.valuation2024 import EconomicCase
from nenkin.law.working import deferrable, standard_pay
from nenkin.retirement.client import STANDARD, Member
from nenkin.retirement.timeline import Timeline, real_index

COMPULSORY_UNTIL = 12 * EARLIEST_AGE
"""The National Pension's compulsory cover."""
_OCTOBER = 9


@dataclass(frozen=True, eq=False)
class Career:
    member: Member
    law: Law
    case: EconomicCase
    timeline: Timeline

    @cached_property
    def rule(self) -> ClaimingRule:
        return ClaimingRule.for_birth(self.member.birth, self.law)

    @cached_property
    def age_now(self) -> int:
        return age_in_months(self.member.birth, self.timeline.start)

    @cached_property
    def age(self) -> Ints:
        """The age reached in each month. A pension is paid from the month after the age at which it starts."""
        return self.age_now + self.timeline.months

    @cached_property
    def year_end_age(self) -> Ints:
        """In whole years."""
        return (self.age_now + 11) // 12 + np.arange(self.timeline.years)

    def month_at(self, age: ArrayLike) -> Ints:
        """Counted from January of year 0."""
        return np.asarray(age, dtype=np.int64) + (self.timeline.first_month - self.age_now)

    def pay_cap_at(self, age: ArrayLike) -> Floats:
        return self.law.by_month("employee_pension_pay_cap", self.month_at(age))

    def wages_at(self, age: ArrayLike) -> Floats:
        return np.where(np.asarray(age) < self.member.works_until, self.member.salary + self.member.bonus, 0.0)

    def pay_at(self, age: ArrayLike) -> Floats:
        """Standard pay under that month's cap, which is nil out of covered work."""
        pay = standard_pay(self.law, self.member.salary, self.member.bonus, self.pay_cap_at(age))
        return np.where(self.member.covered & (np.asarray(age) < self.member.works_until), pay, 0.0)

    @cached_property
    def pay(self) -> Floats:
        return self.pay_at(self.age)

    def months_insured_at(self, age: ArrayLike) -> Ints:
        return self.member.insured_months + self._months_worked(self.age_now, age)

    def record_at(self, age: ArrayLike) -> Floats:
        """The earnings-related pension earned by that age."""
        return self.member.earnings + self._accrued.take(self._months_worked(self._counted_until, age))

    def flat_part_at(self, age: ArrayLike) -> Floats:
        """The 経過的加算 earned by that age: work after 60 adds no basic pension, and this makes up for it."""
        before = self.months_insured_at(self._counted_until) - self._months_worked(self._counted_until, self.age_now)
        return transitional_addition(self.law, self.member.birth, before, self._months_worked(self._counted_until, age))

    @cached_property
    def credited_age(self) -> Ints:
        """The age up to which work counts in each month after 65: revised each October, and when cover ends."""
        last_september = self.age - 1 - (self.timeline.month_of_year - _OCTOBER) % 12
        return np.where(self.age > self._cover_ends, self.age, np.maximum(last_september, STANDARD))

    @cached_property
    def deferrable(self) -> Floats:
        """What earns the increment after one, two, ... months of deferral."""
        pay = self.pay_at(np.arange(STANDARD, 12 * self.rule.latest_age) + 1)
        return deferrable(self.law, float(self.record_at(STANDARD)), pay)

    @cached_property
    def earnings_age(self) -> int:
        """65, or the age of the special pension."""
        months = float(self.months_insured_at(STANDARD))
        return earnings_pension_age(self.law, self.member.birth, self.member.female, months)

    @cached_property
    def has_long_service(self) -> bool:
        return bool(self.months_insured_at(STANDARD) >= self.law["long_service"])

    @cached_property
    def full_basic(self) -> float:
        return full_basic_pension(self.law, self.member.birth)

    @cached_property
    def basic(self) -> float:
        """With what voluntary cover buys."""
        return self.member.basic + self.full_basic * self.member.voluntary_months / self.law["full_months"]

    @cached_property
    def paid_months(self) -> float:
        """With voluntary cover. If not given, those that the basic pension implies, an exempt month earning half."""
        member = self.member
        paid = np.clip(round(self.counted_months - member.exempt_months / 2), 0, None)
        paid = min(paid, self.law["full_months"] - member.exempt_months)
        return float(paid if member.paid_months is None else member.paid_months) + member.voluntary_months

    @cached_property
    def voluntary_ages(self) -> range:
        """Voluntary cover starts at 60, or when covered work ends."""
        first = max(self.age_now, COMPULSORY_UNTIL, self._cover_ends)
        return range(first, first + self.member.voluntary_months)

    @cached_property
    def voluntary_room(self) -> int:
        """The most months of it that can be bought."""
        member = self.member
        claims = [age for age in (member.basic_claimed, member.earnings_claimed) if age and age < self.earnings_age]
        until = min(STANDARD, member.basic_claimed or STANDARD, *claims)
        first = self.voluntary_ages.start
        room = min(until - first, int(voluntary_months(self.law, round(self.counted_months), first)))
        return max(room, 0) if member.basic else 0

    @cached_property
    def backdated_age(self) -> int | None:
        """From 66, a pension not yet claimed may be had from 65 or from five years back, with arrears."""
        if self.age_now < 12 * FIRST_DEFERRED_AGE:
            return None
        return int(self.rule.in_arrears(self.age_now, self.law)[0])

    def during(self, ages: range) -> Bools:
        return (self.age >= ages.start) & (self.age < ages.stop)

    @cached_property
    def spouse_addition(self) -> Floats:
        """What it would be in each month, if the spouse qualified."""
        return self.has_long_service * spouse_addition(self.law, self.member.birth) * self.addition_index

    @cached_property
    def basic_index(self) -> Floats:
        return real_index(self.law, self.case, True, self._existing_from, self.timeline.fiscal_years)

    @cached_property
    def earnings_index(self) -> Floats:
        return real_index(self.law, self.case, False, self._existing_from, self.timeline.fiscal_years)

    @cached_property
    def addition_index(self) -> Floats:
        """The additions follow a newly awarded basic pension."""
        return real_index(self.law, self.case, True, np.inf, self.timeline.fiscal_years)

    @property
    def _existing_from(self) -> int:
        return fiscal_year_reaching(self.member.birth, STANDARD_AGE) + int(self.law["years_as_new_award"])

    @property
    def counted_months(self) -> float:
        """Those for which the basic pension is paid in full."""
        return self.law["full_months"] * min(self.member.basic / self.full_basic, 1)

    @cached_property
    def _counted_until(self) -> int:
        return min(max(self.age_now, COMPULSORY_UNTIL), STANDARD)

    @cached_property
    def _accrued(self) -> Floats:
        """By the number of months worked since `_counted_until`."""
        pay = self.pay_at(np.arange(self._counted_until, self._cover_ends))
        accrued: Floats = np.append(0.0, np.cumsum(pay)) * self.law["accrual"] / 12
        return accrued

    @cached_property
    def _cover_ends(self) -> int:
        member = self.member
        is_covered = member.covered and member.salary + member.bonus > 0
        return min(member.works_until, 12 * int(self.law["employee_pension_age"])) if is_covered else 0

    def _months_worked(self, since: int, until: ArrayLike) -> Ints:
        months: Ints = np.maximum(np.minimum(until, self._cover_ends) - since, 0)
        return months
