"""One member month by month, whatever they claim: age, pay, the pension that work adds, and indexation."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from nenkin.arrays import Floats, Ints
from nenkin.law.additions import earnings_pension_age, spouse_addition
from nenkin.law.claiming import EARLIEST_AGE, STANDARD_AGE, ClaimingRule, age_in_months, fiscal_year_reaching
from nenkin.law.parameters import Law, parameters
from nenkin.law.valuation2024 import EconomicCase
from nenkin.law.working import deferrable, standard_pay
from nenkin.retirement.client import STANDARD, Member
from nenkin.retirement.timeline import Timeline, real_index

_OCTOBER = 9


@dataclass(frozen=True, eq=False)
class Career:
    member: Member
    law: Law
    case: EconomicCase
    timeline: Timeline

    @cached_property
    def rule(self) -> ClaimingRule:
        return ClaimingRule.for_birth(self.member.birth)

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

    def wages_at(self, age: ArrayLike) -> Floats:
        return np.where(np.asarray(age) < self.member.works_until, self.member.salary + self.member.bonus, 0.0)

    def pay_at(self, age: ArrayLike) -> Floats:
        """Standard pay, which is nil out of covered work."""
        return np.where(np.asarray(age) < self.member.works_until, self._standard_pay, 0.0)

    def months_insured_at(self, age: ArrayLike) -> Floats:
        return self.member.insured_months + self._months_worked(self.age_now, age)

    def record_at(self, age: ArrayLike) -> Floats:
        """The earnings-related pension earned by that age."""
        counted_until = min(max(self.age_now, 12 * EARLIEST_AGE), STANDARD)
        months = self._months_worked(counted_until, age)
        return self.member.earnings + self.law["accrual"] * self._standard_pay / 12 * months

    @cached_property
    def credited(self) -> Floats:
        """The record on which each month after 65 is paid: revised each October, and when cover ends."""
        last_september = self.age - 1 - (self.timeline.month_of_year - _OCTOBER) % 12
        return self.record_at(np.where(self.age > self._cover_ends, self.age, np.maximum(last_september, STANDARD)))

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
        years_as_new_award = int(parameters("indexation")["years_as_new_award"].value)
        return fiscal_year_reaching(self.member.birth, STANDARD_AGE) + years_as_new_award

    @cached_property
    def _standard_pay(self) -> float:
        return self.member.covered * standard_pay(self.law, self.member.salary, self.member.bonus)

    @cached_property
    def _cover_ends(self) -> int:
        return min(self.member.works_until, 12 * int(self.law["employee_pension_age"])) if self._standard_pay else 0

    def _months_worked(self, since: int, until: ArrayLike) -> Floats:
        months: Floats = np.maximum(np.minimum(until, self._cover_ends) - since, 0.0)
        return months
