"""The search over every member's claiming ages at once.

A couple has up to 150 million lawful plans, so the search narrows in stages: a grid of whole ages, each member's
whole ages with the two pensions apart, then single months. Tax bands and the spouse's addition put cliffs in the
landscape, which is why each pension's every month is tried and not only the neighbouring ones.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, product

from nenkin.retirement.appraisal import Score
from nenkin.retirement.client import Plan, with_claim
from nenkin.retirement.options import ClaimOptions

Order = Callable[[Plan], tuple[float, ...]]
Moves = Callable[[Plan], Iterable[Plan]]

_STRIDES = (12, 6, 3, 1)


class Search:
    """Ranks by risk rounded to a multiple of `tie`, then by the higher expected value, then by the earlier ages."""

    def __init__(self, score: Callable[[Plan], Score], options: Sequence[ClaimOptions], tie: float) -> None:
        self._score, self.options, self.tie = score, options, tie
        self.whole_ages = [each.thinned(12) for each in options]
        self.tried: dict[Plan, Score] = {}

    def score(self, plan: Plan) -> Score:
        if plan not in self.tried:
            self.tried[plan] = self._score(plan)
        return self.tried[plan]

    def rank(self, plan: Plan) -> tuple[float, ...]:
        risk, value = self.score(plan)
        return round(risk / self.tie) if self.tie else risk, -round(value), sum(map(sum, plan))

    def best(self, plans: Iterable[Plan]) -> Plan:
        return min(plans, key=self.rank)

    def exhaustively(self) -> Plan:
        return self.best(product(*(each.every() for each in self.options)))

    def in_stages(self, report: Callable[[float], None] = lambda done: None) -> Plan:
        plan = min(product(*(each.together() for each in self.whole_ages)), key=self._safety)
        report(0.15)
        plan = self._climb(plan, self._safety, self._one_member)
        report(0.4)
        # Rounded risk has plateaus on which a climb would stall, so the least risk is found first.
        self._refine(plan, self._safety)
        report(0.7)
        # Among the plans that tie with it, the most valuable may be far away.
        self._climb(self.best(list(self.tried)), self.rank, self._one_member)
        return self._refine(self.best(list(self.tried)), self.rank)

    def _safety(self, plan: Plan) -> tuple[float, ...]:
        return self.score(plan).risk, *self.rank(plan)[1:]

    def _refine(self, plan: Plan, order: Order) -> Plan:
        while True:
            for stride in _STRIDES:
                plan = self._climb(plan, order, self._neighbours(stride))
            if (found := min(self._one_pension(plan), key=order)) == plan:
                return plan
            plan = found

    def _climb(self, plan: Plan, order: Order, moves: Moves) -> Plan:
        while (found := min([plan, *moves(plan)], key=order)) != plan:
            plan = found
        return plan

    def _one_member(self, plan: Plan) -> Iterator[Plan]:
        for who, options in enumerate(self.whole_ages):
            yield from (with_claim(plan, who, claim) for claim in options.every())

    def _one_pension(self, plan: Plan) -> Iterator[Plan]:
        yield plan
        for who, (options, claim) in enumerate(zip(self.options, plan, strict=True)):
            yield from (with_claim(plan, who, options.claim(age, claim.earnings)) for age in options.basic)
            yield from (with_claim(plan, who, options.claim(claim.basic, age)) for age in options.earnings)

    def _neighbours(self, stride: int) -> Moves:
        """One pension moved, or two: savings that can bridge only so much make one deferral trade against another."""
        parts = 2 * len(self.options)
        steps = [
            [dict(zip(moving, signs, strict=True)).get(part, 0) for part in range(parts)]
            for count in (1, 2)
            for moving in combinations(range(parts), count)
            for signs in product((-stride, stride), repeat=count)
        ]

        def moves(plan: Plan) -> Iterator[Plan]:
            for step in steps:
                yield tuple(
                    each.moved(plan[who], *step[2 * who : 2 * who + 2]) for who, each in enumerate(self.options)
                )

        return moves
