"""The projected unit credit valuation of a whole plan."""

from copy import copy
from dataclasses import dataclass

import numpy as np

from nenkin.arrays import Bools, Floats
from nenkin.obligation.actives import ActiveMembers
from nenkin.obligation.basis import ValuationBasis
from nenkin.obligation.benefits import Attribution, BenefitRules
from nenkin.obligation.members import ACTIVE, Members
from nenkin.obligation.payments import ExpectedPayments
from nenkin.obligation.pensions import Annuitants, pension_payments, pension_values


@dataclass(frozen=True, eq=False)
class MemberValues:
    obligation: Floats
    service_cost: Floats
    """The coming year's share, valued at that year's end."""
    interest_cost: Floats
    """A whole year's interest on the obligation."""


class PlanValuation:
    def __init__(self, members: Members, rules: BenefitRules, basis: ValuationBasis) -> None:
        self.members, self.rules, self.basis = members, rules, basis
        self.is_active = members.status == ACTIVE
        self.actives = ActiveMembers(_some(members, self.is_active), rules, basis)
        former = _some(members, ~self.is_active)
        self.annuitants, self.pensions = Annuitants.of_members(former, rules.pensions), former.pension

    def with_basis(self, basis: ValuationBasis) -> "PlanValuation":
        """Without sorting the members again."""
        other = copy(self)
        other.actives = copy(self.actives)
        other.basis = other.actives.basis = basis
        return other

    def values(self, attribution: Attribution) -> MemberValues:
        past, coming = self.discounted(attribution)
        if self.basis.interest.curve is None:
            rate = self.basis.interest.rate
            return MemberValues(past, coming * (1 + rate), past * rate)
        later, coming = self.discounted(attribution, to=1)
        return MemberValues(past, coming, later - past)

    def obligation(self, attribution: Attribution) -> float:
        return float(self.discounted(attribution)[0].sum())

    def discounted(self, attribution: Attribution, to: int = 0, first_year: bool = False) -> tuple[Floats, Floats]:
        """Each member's past service and coming year's, valued `to` years from now; or only that year's payments."""
        past, coming = np.zeros((2, len(self.members)))
        past[self.is_active], coming[self.is_active] = self.actives.values(attribution, to, first_year)
        values = pension_values(self.annuitants, self.rules.pensions, self.basis, to, first_year)
        past[~self.is_active] = self.pensions * values
        return past, coming

    def former_payments(self) -> ExpectedPayments:
        """To deferred members and pensioners."""
        return pension_payments(self.annuitants, self.pensions, self.rules.pensions, self.basis.mortality)


def _some(members: Members, chosen: Bools) -> Members:
    return members if chosen.all() else members[np.flatnonzero(chosen)]
