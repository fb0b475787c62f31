"""The search over every member's claiming ages at once.

Working out a plan's income is cheap, and simulating it is not. But risk is all but convex in income, so its tangent at
one simulated plan puts a floor under the risk of every other (Kelley's cutting planes). A screen simulates the most
promising plan of a set, raises the floors, drops the plans that can no longer win, and goes on until none is left.

A single person's plans are all screened. A couple has up to 150 million, so their whole ages are screened, and then
the months around the best.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np

from nenkin.arrays import Floats, Ints
from nenkin.retirement.appraisal import Appraiser, Score
from nenkin.retirement.batch import PlanBatch
from nenkin.retirement.client import Plan, with_claim
from nenkin.retirement.options import ClaimOptions

RUNNERS_UP = 10
_MOST_PLANS = 30_000
_MOST_CLAIMS_OF_A_SPOUSE = 1_000
"""Each of a spouse's claims needs a budget for every year of widowhood."""
_SLACK = 0.02
"""Of the rise that a tangent predicts. Debt earns nothing while savings may lose, so risk is not quite convex."""
_STRIDES, _STEPS = (4, 1), range(-2, 3)


class Search:
    """Ranks by risk rounded to a multiple of `tie`, then by the higher expected value, then by the earlier ages."""

    def __init__(self, appraiser: Appraiser, options: Sequence[ClaimOptions], tie: float) -> None:
        self.appraiser, self.options, self.tie = appraiser, options, tie
        self.tried: dict[Plan, Score] = {}
        """The plans that were simulated."""
        self.screened: dict[Plan, float] = {}
        """The expected value of every plan that was considered."""

    def scores(self, plans: Iterable[Plan]) -> list[Score]:
        plans = list(plans)
        if new := [plan for plan in dict.fromkeys(plans) if plan not in self.tried]:
            batch = self._batch(new)
            for place in range(len(new)):
                self._simulate(batch, place)
        return [self.tried[plan] for plan in plans]

    def score(self, plan: Plan) -> Score:
        return self.scores([plan])[0]

    def rank(self, plan: Plan) -> tuple[float, ...]:
        return ranking(*self.score(plan), sum(map(sum, plan)), self.tie)

    def best(self, plans: Iterable[Plan]) -> Plan:
        plans = list(plans)
        self.scores(plans)
        return min(plans, key=self.rank)

    @property
    def most_valuable(self) -> Plan:
        return max(self.screened, key=self.screened.__getitem__)

    def exhaustively(self) -> Plan:
        return self.best(_every(self.options))

    def without_early(self, who: int) -> "Search":
        """The search among the plans in which that member makes no early claim."""
        options = [each.without_early() if place == who else each for place, each in enumerate(self.options)]
        search = Search(self.appraiser, options, self.tie)
        search.screened, search._grid = self.screened, self._grid
        return search

    def in_stages(self, report: Callable[[float], None] = lambda done: None) -> Plan:
        batch, is_complete = self._grid
        lawful = [np.isin(batch.ages[:, who, 0], each.basic) for who, each in enumerate(self.options)]
        plan = self._screen(batch, self.tie, RUNNERS_UP if is_complete else 1, np.flatnonzero(np.all(lawful, axis=0)))
        if is_complete:
            return plan
        report(0.5)
        if self.tie and self.rank(plan)[0]:
            # Rounded risk has plateaus on which a climb would stall, so the least risk is found first.
            self._climb(min(self.tried, key=self.tried.__getitem__), 0.0)
        report(0.7)
        while True:
            plan = self._climb(self.best(self.tried), self.tie, RUNNERS_UP)
            # Tax bands and the spouse's addition make cliffs, so each pension's every month is tried too.
            if self._screen(self._batch([plan, *self._one_pension(plan)]), self.tie) == plan:
                return plan

    @cached_property
    def _grid(self) -> tuple[PlanBatch, bool]:
        """The plans to start from, and whether they are all that there are."""
        claims = [len(each.every()) for each in self.options]
        is_complete = math.prod(claims) <= _MOST_PLANS and (len(claims) == 1 or max(claims) <= _MOST_CLAIMS_OF_A_SPOUSE)
        return self._batch(_every([each if is_complete else each.thinned(12) for each in self.options])), is_complete

    def _climb(self, plan: Plan, tie: float, keep: int = 1) -> Plan:
        for stride in _STRIDES:
            while True:
                found = self._screen(self._batch([plan, *self._around(plan, stride)]), tie, keep if stride == 1 else 1)
                reach = np.abs(np.subtract(found, plan)).max()
                plan = found
                if reach < stride * _STEPS[-1]:
                    break
        return plan

    def _around(self, plan: Plan, stride: int) -> Iterator[Plan]:
        """Every pension may move: savings that can bridge only so much make one deferral trade against another."""
        steps = list(product([stride * step for step in _STEPS], repeat=2))
        claims = (
            {each.moved(claim, *step): None for step in steps} for each, claim in zip(self.options, plan, strict=True)
        )
        return product(*claims)

    def _one_pension(self, plan: Plan) -> Iterator[Plan]:
        for who, (options, claim) in enumerate(zip(self.options, plan, strict=True)):
            yield from (with_claim(plan, who, options.claim(age, claim.earnings)) for age in options.basic)
            yield from (with_claim(plan, who, options.claim(claim.basic, age)) for age in options.earnings)

    def _screen(self, batch: PlanBatch, tie: float, keep: int = 1, among: Ints | None = None) -> Plan:
        """The best of the plans, or of those in some places, having simulated at least the best `keep`."""
        values = batch.values(self.appraiser.value_weights)
        ages = batch.ages.sum(axis=(1, 2))
        # A plan's risk is only a floor until it is simulated.
        risks, simulated = np.zeros(len(values)), np.zeros(len(values), bool)
        contenders = np.arange(len(values)) if among is None else among
        place = contenders[0]
        while True:
            held, risk = self._simulate(batch, place)
            risks[place], simulated[place] = risk, True
            waiting = contenders[~simulated[contenders]]
            if risk:
                risks[waiting] = np.maximum(risks[waiting], risk + self._rises(batch, held, place, waiting))
            keys = ranking(risks[contenders], values[contenders], ages[contenders], tie)
            contenders = contenders[np.lexsort(keys[::-1])]
            done = np.flatnonzero(simulated[contenders])
            if len(done) >= keep:
                contenders = contenders[: done[keep - 1] + 1]
            if simulated[contenders].all():
                return batch.plans[int(contenders[0])]
            place = contenders[simulated[contenders].argmin()]

    def _rises(self, batch: PlanBatch, held: Floats, place: int, others: Ints) -> Floats:
        """The least by which the risk of the others exceeds that of the plan which left this wealth."""
        measures = batch.measures(self.appraiser.sensitivity(held, batch.medical_terms), np.append(place, others))
        rises: Floats = measures[1:] - measures[0]
        return rises - _SLACK * np.abs(rises)

    def _batch(self, plans: Iterable[Plan]) -> PlanBatch:
        batch = PlanBatch(self.appraiser.ledger, list(dict.fromkeys(plans)))
        self.screened.update(zip(batch.plans, batch.values(self.appraiser.value_weights).tolist(), strict=True))
        return batch

    def _simulate(self, batch: PlanBatch, place: int) -> tuple[Floats, float]:
        plan, held = batch.plans[place], self.appraiser.wealth(batch.net(place))
        score = self.tried.setdefault(plan, Score(self.appraiser.risk(held), self.screened[plan]))
        return held, score.risk


def ranking(risk: Floats | float, value: Floats | float, ages: Ints | int, tie: float) -> tuple[Any, ...]:
    """Lower is better."""
    return np.rint(risk / tie) if tie else risk, -np.rint(value), ages


def _every(options: Sequence[ClaimOptions]) -> Iterator[Plan]:
    return product(*(each.every() for each in options))
