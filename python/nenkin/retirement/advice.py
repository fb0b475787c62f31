"""From the best plan on the search's paths to what an adviser can stand behind."""

from collections.abc import Callable, Iterator
from itertools import chain, product, takewhile
from typing import NamedTuple

from nenkin.arrays import Floats
from nenkin.household.sample import Estimate, Sample
from nenkin.household.wealth import shortfall_risk
from nenkin.retirement.appraisal import Appraisal
from nenkin.retirement.batch import PlanBatch
from nenkin.retirement.client import STANDARD, Claim, Plan, with_claim
from nenkin.retirement.search import Search

MATERIAL = 0.01
"""Of the expected value; and, as a probability, of running out."""
_STANDARD_ERRORS = 2


class Advice(NamedTuple):
    search: Search
    """Over the options from which the plan was chosen."""
    plan: Plan
    declined: Plan | None
    """A plan with an early claim that ranks higher, but not by enough."""


def advise(search: Search, best: Plan, appraise: Callable[[Plan], Appraisal], sample: Sample) -> Advice:
    """Puts the search's winner to two tests on fresh paths.

    An early claim cannot be undone, so each must clearly beat the best plan without it. And the winner must not give
    up a material amount for a lower risk that was only the search's sampling error.
    """
    years = search.appraiser.scenarios.years
    for who, options in enumerate(search.options):
        if options.is_early(best[who]) and options.without_early() != options:
            rest = search.without_early(who)
            waiting = rest.in_stages()
            if not is_clearly_better(appraise(best), appraise(waiting), sample, years, search.tie):
                return advise(rest, waiting, appraise, sample)._replace(declined=best)
    waiting_ones = [who for who, claim in enumerate(best) if claim.basic >= STANDARD]
    no_sooner = (plan for plan in search.screened if all(plan[who].basic >= STANDARD for who in waiting_ones))
    richest = max(no_sooner, key=search.screened.__getitem__)
    is_material = search.screened[richest] >= (1 + MATERIAL) * search.screened[best]
    if is_material and is_clearly_better(appraise(richest), appraise(best), sample, years, search.tie):
        return Advice(search, richest, None)
    return Advice(search, best, None)


def is_clearly_better(one: Appraisal, other: Appraisal, sample: Sample, years: int, tie: float) -> bool:
    """Safer by more than sampling error and by a material amount, or as safe and worth materially more."""
    saved = sample.estimate(other.risk_by_path - one.risk_by_path)
    noise, material = _STANDARD_ERRORS * saved.error, MATERIAL * other.value
    if saved.value > noise and (saved.value * years >= material or other.ruin - one.ruin >= MATERIAL):
        return True
    return -saved.value <= max(noise, tie) and one.value - other.value >= material


def is_as_good(extra_risk: Estimate, value_lost: float, pension_value: float, tie: float) -> bool:
    """As the best: its risk ties or is within sampling error, and it loses no material part of the pension at stake."""
    return extra_risk.value <= max(_STANDARD_ERRORS * extra_risk.error, tie) and value_lost <= MATERIAL * pension_value


def ages_as_good(search: Search, best: Plan) -> list[tuple[range, ...]]:
    """For each member and pension, the unbroken run of ages that do as well as the best's, the rest staying put.

    The run does not cross between early claims and others, or between backdated claims and others.
    """
    appraiser, sample = search.appraiser, search.appraiser.scenarios.sample
    lines = {
        key: list(_outwards(search, best, *key)) for key in product(range(len(best)), range(len(best[0])), (-1, 1))
    }
    places = {plan: place for place, plan in enumerate(dict.fromkeys(chain([best], *lines.values())))}
    batch = PlanBatch(appraiser.ledger, list(places))
    values = batch.values(appraiser.value_weights)

    def risks(plan: Plan) -> Floats:
        return shortfall_risk(appraiser.wealth(batch.net(places[plan])), appraiser.scenarios)

    least, members = risks(best), appraiser.ledger.budget(best).members

    def ages(who: int, part: int) -> range:
        # Pensions that must be claimed together have one range.
        moving = Claim._fields if best[who].basic < search.options[who].together_before else [Claim._fields[part]]
        at_stake = sum(appraiser.present_value(getattr(members[who].pensions, name)) for name in moving)

        def holds(plan: Plan) -> bool:
            lost = values[0] - values[places[plan]]
            return is_as_good(sample.estimate(risks(plan) - least), lost, at_stake, search.tie)

        first, last = ([best, *takewhile(holds, lines[who, part, way])][-1][who][part] for way in (-1, 1))
        return range(first, last + 1)

    return [tuple(ages(who, part) for part in range(len(claim))) for who, claim in enumerate(best)]


def _outwards(search: Search, best: Plan, who: int, part: int, way: int) -> Iterator[Plan]:
    options, claim = search.options[who], best[who]
    together = claim.basic < options.together_before
    step = (way, 0) if together or not part else (0, way)

    def kind(claim: Claim) -> tuple[bool, bool]:
        return options.is_early(claim), claim[part] < options.now

    while (moved := options.moved(claim, *step)) != claim and kind(moved) == kind(claim):
        claim = moved
        yield with_claim(best, who, claim)
