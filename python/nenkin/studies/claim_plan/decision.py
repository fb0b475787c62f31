"""The recommendation, and everything that is weighed beside it."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from nenkin.errors import InputError
from nenkin.household.sample import Estimate
from nenkin.retirement.advice import Advice, advise, ages_as_good, is_as_good
from nenkin.retirement.appraisal import Appraisal
from nenkin.retirement.client import Plan
from nenkin.retirement.search import Search
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.personal import BEST_WAY
from nenkin.studies.claim_plan.wording import DC_WAYS


class Advised(NamedTuple):
    """One way of taking the DC accounts, with the claims that suit it."""

    model: ClientModel
    search: Search
    """Over every lawful plan."""
    advice: Advice

    @property
    def rank(self) -> tuple[float, ...]:
        return self.advice.search.rank(self.advice.plan)

    @property
    def appraisal(self) -> Appraisal:
        return self.model.appraise(self.advice.plan)


class Step(NamedTuple):
    """Something that one member could do besides choosing when to claim."""

    who: int
    months_of_cover: int
    """Of voluntary cover; 0 for another year of work."""
    appraisal: Appraisal


@dataclass(frozen=True, eq=False)
class Decision:
    chosen: Advised
    dc_ways: dict[int, dict[str, Advised]]
    """For each member who has an account."""

    @property
    def model(self) -> ClientModel:
        return self.chosen.model

    @property
    def plan(self) -> Plan:
        return self.chosen.advice.plan

    @property
    def best(self) -> Appraisal:
        return self.chosen.appraisal

    @cached_property
    def ranges(self) -> list[tuple[range, ...]]:
        return ages_as_good(self.chosen.advice.search, self.plan)

    def extra_risk(self, other: Appraisal) -> Estimate:
        """Over the recommended plan's, path by path."""
        return self.model.fresh.scenarios.sample.estimate(other.risk_by_path - self.best.risk_by_path)

    def is_as_good(self, other: Appraisal) -> bool:
        pensions = self.model.fresh.present_value(self.model.ledger.budget(self.plan).income("old_age"))
        return is_as_good(self.extra_risk(other), self.best.value - other.value, pensions, self.chosen.search.tie)

    @cached_property
    def steps(self) -> list[Step]:
        """With the recommended claims."""
        steps = []
        for who, months, changes in _steps(self.model):
            try:
                model = self.model.varied(**changes)
            except InputError:
                # Another year would pass the oldest age of work, or leave no room for the cover that is planned.
                continue
            steps.append(Step(who, months, model.appraise(model.nearest(self.plan))))
        return steps


def decide(model: ClientModel, report: Callable[[float], None]) -> Decision:
    """Each member's DC account is tried each way in turn, with a search of its own."""
    holders = [who for who, member in enumerate(model.household.members) if member.dc.balance]
    searches, done = 1 + (len(DC_WAYS) - 1) * len(holders), 0

    def advised(model: ClientModel) -> Advised:
        nonlocal done
        search = model.search()
        best = search.in_stages(lambda part: report((done + part) / searches))
        done += 1
        return Advised(model, search, advise(search, best, model.appraise, model.fresh.scenarios.sample))

    chosen, dc_ways = advised(model), {}
    for who in holders:
        name, share = model.given.prefixes[who] + "dc_payment", model.household.members[who].dc.lump_share
        ways = dc_ways[who] = {
            key: chosen if way.lump_share == share else advised(chosen.model.varied(**{name: key}))
            for key, way in DC_WAYS.items()
        }
        if getattr(model.given, name) == BEST_WAY:
            chosen = min(ways.values(), key=lambda each: each.rank)
    return Decision(chosen, dc_ways)


def _steps(model: ClientModel) -> Iterator[tuple[int, int, dict[str, object]]]:
    given = model.given
    for who, (prefix, career) in enumerate(zip(given.prefixes, model.ledger.careers, strict=True)):
        if career.wages_at(career.age_now):
            until, paid_at, served = (
                getattr(given, prefix + name) for name in ("works_until", "lump_sum_age", "service_years")
            )
            changes = {"works_until": until + 1}
            if paid_at in (None, until):
                changes |= {"lump_sum_age": until + 1, "service_years": served + 1}
            yield who, 0, {prefix + name: value for name, value in changes.items()}
        if career.voluntary_room > career.member.voluntary_months:
            yield who, career.voluntary_room, {prefix + "voluntary_months": career.voluntary_room}
