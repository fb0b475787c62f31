"""What a spouse's death brings one member: a survivor's pension, and perhaps an end to deferral.

Rows are as in `Pensions`, and columns are months. Someone who is widowed already has only row 0.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nenkin.arrays import Bools, Floats, Ints
from nenkin.law.additions import transitional_widow_addition, widow_addition
from nenkin.law.survivor import (
    survivor_after_offset,
    survivor_may_defer,
    survivor_paid_after,
    survivor_pension,
    survivor_qualifies,
)
from nenkin.retirement.career import Career
from nenkin.retirement.client import STANDARD

NEVER = 10**6


@dataclass(frozen=True, eq=False)
class Bereavement:
    own: Career
    spouse: Career | None
    death_years: int

    @cached_property
    def months(self) -> Ints:
        """The first month alone."""
        return np.array([NEVER, *range(0, 12 * self.death_years, 12)])[:, None]

    @cached_property
    def alone(self) -> Bools:
        return self.own.timeline.months >= self.months

    def basic_asked(self, planned: int) -> Ints:
        """The age at which the basic pension is then claimed. One who has not yet claimed early waits for 65."""
        return self._asked(planned, self._claims & (~self._may_defer | (planned < STANDARD)))

    def earnings_asked(self, planned: int) -> Ints:
        return self._asked(planned, self._claims)

    def survivor_pension(self, own_earnings: Floats) -> Floats:
        """With the widow's additions. From 65 the survivor's own earnings-related pension is offset."""
        own, law = self.own, self.own.law
        paid = self._claims & self.alone if self.spouse else np.array([[own.member.survivor_pension > 0]])
        amount = np.where(own.age > STANDARD, survivor_after_offset(law, self._awarded, own_earnings), self._awarded)
        return amount * (paid & (own.age > survivor_paid_after(law, own.member.female)))

    @cached_property
    def _awarded(self) -> Floats:
        own = self.own
        if self.spouse is None:
            return own.member.survivor_pension * own.earnings_index + self._widow_addition
        return survivor_pension(own.law, self._deceased) * self.spouse.earnings_index + self._widow_addition

    @cached_property
    def _deceased(self) -> Floats:
        """The dead spouse's earnings-related pension, before any early reduction or increment; nil in row 0."""
        if self.spouse is None:
            return np.zeros((1, 1))
        return self.spouse.record_at(self.spouse.age_now + self.months) * (self.months < NEVER)

    @cached_property
    def _widow_addition(self) -> Floats:
        """中高齢寡婦加算 until 65, and 経過的寡婦加算 after."""
        own, spouse, law = self.own, self.spouse, self.own.law
        qualifies = np.array(own.member.has_widow_addition)
        if spouse is not None:
            qualifies = spouse.months_insured_at(spouse.age_now + self.months) >= law["long_service"]
        amount = np.where(own.age > STANDARD, transitional_widow_addition(law, own.member.birth), widow_addition(law))
        addition: Floats = (own.member.female & qualifies) * amount * own.addition_index
        return addition

    @cached_property
    def _age(self) -> Ints:
        return self.own.age_now + self.months - 1

    @cached_property
    def _may_defer(self) -> Bools:
        return survivor_may_defer(self.own.law, self.own.member.birth, self._age)

    @cached_property
    def _claims(self) -> Bools:
        """A survivor's pension is claimed whenever it would pay anything at once."""
        own, age, deceased = self.own, self._age, self._deceased
        entitled = survivor_qualifies(own.law, own.member.female, age, own.wages_at(age)) & (deceased > 0)
        pays = survivor_pension(own.law, deceased, (own.record_at(age) + own.flat_part_at(age)) * (age >= STANDARD)) > 0
        claims: Bools = entitled & (pays | ~self._may_defer)
        return claims

    def _asked(self, planned: int, overtaken: Bools) -> Ints:
        return np.where(overtaken & (planned > self._age), np.maximum(self._age, STANDARD), planned)
