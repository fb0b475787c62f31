"""How far the obligation may move with mortality: with the trend, and with the luck of the plan's own members.

Each member's benefits are laid out by the year in which the member dies, on a yearly grid and at the nearest whole
age, and scaled so that their mean is the member's obligation. Only departures from that mean are reported.
"""

from collections.abc import Iterable

import numpy as np

from nenkin.arrays import Floats, Ints
from nenkin.mortality.rates import m_from_q, q_from_m
from nenkin.obligation.actives import years_to_retirement
from nenkin.obligation.benefits import Attribution
from nenkin.obligation.grouping import grouped
from nenkin.obligation.pensions import Annuitants
from nenkin.obligation.survival import survivors, whole
from nenkin.obligation.valuation import PlanValuation

MOST_MEMBERS = 3000
"""A larger plan is sampled, each member with a probability in proportion to the obligation."""


class MortalityRisk:
    def __init__(self, valuation: PlanValuation, attribution: Attribution, generator: np.random.Generator) -> None:
        obligations = valuation.discounted(attribution)[0]
        chosen, self._stands_for = _sample(obligations, valuation.members.age, generator)
        plan = PlanValuation(valuation.members[chosen], valuation.rules, valuation.basis)
        self._plan, self._rates, self._generator = plan, plan.basis.mortality, generator
        members, width = plan.members, self._rates.q.shape[1]
        self._cohort = self._rates.cohort(members.sex, members.age + 0.5)
        # Moved down where the table has nobody of the next age, or no rate for it.
        self._cohort -= self._rates.q[self._cohort, 0] == 1
        self._cohort = np.maximum(self._cohort, self._rates.cohort(members.sex, members.age))
        self._own = np.zeros((len(members), width))
        """The value of the member's own benefits, by year of death."""
        self._for_life = np.zeros((len(members), width))
        """Of that, the pension that is not guaranteed. A survivor has a share of what the member did not live for."""
        self._share, self._spouse = np.zeros(len(members)), self._cohort.copy()
        self._covered_from = np.zeros(len(members), np.int64)
        self._add_actives(attribution)
        self._add_pensions(np.flatnonzero(~plan.is_active), plan.annuitants, plan.pensions)
        for_life = self._survivor_steps()
        alive = self._rates.alive
        mean = _expected(self._own, for_life, alive[self._cohort], alive[self._spouse], self._covered_from).sum(axis=-1)
        self._mean = obligations[chosen]
        scale = np.divide(self._mean, mean, out=np.zeros(len(mean)), where=mean > 0)[:, None]
        self._own *= scale
        self._for_life *= scale

    def trend(self, departures: Iterable[Floats]) -> Floats:
        """The change in the obligation on each path, from batches of factors on m by path, sex, age and year."""
        one, group = grouped(self._cohort, self._spouse, self._covered_from)
        own, for_life = np.zeros((2, len(one), self._own.shape[1]))
        np.add.at(own, group, self._own * self._stands_for[:, None])
        np.add.at(for_life, group, self._survivor_steps() * self._stands_for[:, None])
        cohorts, place = np.unique([self._cohort[one], self._spouse[one]], return_inverse=True)
        member, spouse = place.reshape(2, -1)
        q, steps = self._rates.q[cohorts], np.arange(self._own.shape[1])
        sex, age = np.divmod(cohorts[:, None], len(self._rates.q) // 2)
        changes = []
        for factors in departures:
            met = factors[
                :, sex, np.minimum(age + steps, factors.shape[2] - 1), np.minimum(steps, factors.shape[3] - 1)
            ]
            alive = survivors(np.where(q == 1, 1.0, q_from_m(m_from_q(q) * met)))
            values = _expected(own, for_life, alive[:, member], alive[:, spouse], self._covered_from[one])
            changes.append(values.sum(axis=(1, 2)) - self._mean @ self._stands_for)
        return np.concatenate(changes)

    def chance(self, paths: int) -> Floats:
        """The cost less the obligation on each path, when each life's year of death is drawn from the rates."""
        costs = np.zeros(paths)
        dead = 1 - self._rates.alive[:, 1:]
        for i, stands_for in enumerate(self._stands_for):
            death = np.searchsorted(dead[self._cohort[i]], self._generator.random(paths), "right")
            cost = self._own[i, death] - self._mean[i]
            if self._share[i]:
                spouse = np.searchsorted(dead[self._spouse[i]], self._generator.random(paths), "right")
                outlived = np.maximum(self._for_life[i, spouse] - self._for_life[i, death], 0)
                cost += self._share[i] * outlived * (death >= self._covered_from[i])
            # The root, because the lives that a member stands for die independently.
            costs += np.sqrt(stands_for) * cost
        return costs

    def _survivor_steps(self) -> Floats:
        return np.asarray(np.diff(self._for_life, prepend=0) * self._share[:, None])

    def _add_actives(self, attribution: Attribution) -> None:
        plan, rows = self._plan, np.flatnonzero(self._plan.is_active)
        actives, rules, width = plan.actives, plan.rules.pensions, self._own.shape[1]
        exits = actives.expected_exits(attribution, np.arange(len(rows)))
        alive = self._rates.alive[self._cohort[rows]]
        last = years_to_retirement(actives.ages, plan.rules)
        for year in actives.years[:width]:
            discount = plan.basis.discount(np.array(float(year)))
            self._own[rows, year:] += discount * _per_life(exits.lump_sums[:, year], alive[:, year])[:, None]
            if year:
                dying = alive[:, year - 1] - alive[:, year]
                self._own[rows, year - 1] += discount * _per_life(exits.on_death[:, year], dying)
            if rules.share:
                some = year <= last
                members, leaving = actives.members[some], np.full(some.sum(), year)
                pensions = _per_life(exits.converted[some, year], alive[some, year]) * rules.bought(
                    actives.ages[some] + year
                )
                self._add_pensions(
                    rows[some], Annuitants.of_leavers(members.sex, members.age, leaving, rules), pensions
                )

    def _add_pensions(self, rows: Ints, people: Annuitants, pensions: Floats) -> None:
        """Each instalment is spread over a period about its date, and a life ends in the middle of its year."""
        deaths = np.arange(self._own.shape[1]) + 0.5
        years, rules = np.arange(-1.0, 2 * len(deaths)), self._plan.rules.pensions
        shift = (rules.arrears - 0.5) / rules.frequency
        accrued = np.concatenate([[0.0], np.cumsum(self._plan.basis.discount(years[:-1] + 0.5))])
        start, guarantee_end, end = (
            np.interp(each + shift, years, accrued)[:, None]
            for each in (people.start, people.guarantee_end, people.end)
        )
        for_life = pensions[:, None] * (np.clip(np.interp(deaths, years, accrued), guarantee_end, end) - guarantee_end)
        covered_from = whole(np.where(people.secured, people.alive_at, people.start) + 0.5).clip(0, len(deaths) - 1)
        self._own[rows] += for_life + pensions[:, None] * (guarantee_end - start) * (deaths > covered_from[:, None])
        self._for_life[rows] += for_life
        self._share[rows], self._covered_from[rows] = people.survivor_share, covered_from
        self._spouse[rows] = self._rates.cohort(1 - people.sex, people.spouse_age + 0.5)


def _expected(own: Floats, survivor_steps: Floats, alive: Floats, spouse_alive: Floats, covered_from: Ints) -> Floats:
    """Terms by member and year that add up to the mean. The survival curves may have paths on a first axis."""
    terms = alive * np.diff(own, prepend=0)
    if survivor_steps.any():
        covered = alive[..., np.arange(len(own)), covered_from][..., None]
        terms += survivor_steps * spouse_alive * np.maximum(covered - alive, 0)
    return np.asarray(terms)


def _per_life(expected: Floats, probability: Floats) -> Floats:
    return np.asarray(np.divide(expected, probability, out=np.zeros(len(expected)), where=probability > 0))


def _sample(obligations: Floats, ages: Floats, generator: np.random.Generator) -> tuple[Ints, Floats]:
    """The members chosen, evenly along the ages, and how many like members each stands for."""
    order = np.argsort(ages, kind="stable")
    order = order[obligations[order] > 0]
    if len(order) <= MOST_MEMBERS:
        return order, np.ones(len(order))
    probability = np.minimum(MOST_MEMBERS * obligations[order] / obligations.sum(), 1.0)
    picked = np.diff(np.floor(np.cumsum(probability) + generator.random()), prepend=0) > 0
    return order[picked], 1 / probability[picked]
