"""The tables that follow the recommended plan through the years."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from nenkin.arrays import Floats, Ints
from nenkin.household.defaults import MAN_YEN
from nenkin.household.sample import Sample
from nenkin.retirement.appraisal import Appraiser
from nenkin.retirement.client import Plan
from nenkin.studies.claim_plan.future_sheets import LEVIES, PERCENTILES
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.wording import MEMBERS, PREFIXES, by_column
from nenkin.studies.declare import TableData
from nenkin.text import Text

_DEATH_AGES = (63, 68, 73, 80, 90)
_LEAST_ALIVE = 0.05
"""Percentiles stop where too few paths are left to give them."""


class Bereavement(NamedTuple):
    """The survivor's second year alone, in yen."""

    dies: int
    death_age: int
    survivor_age: int
    unpaid: float
    wages: float
    own_pension: float
    survivor_pension: float
    levies: float
    spending: float
    standard_take_home: float

    @property
    def take_home(self) -> float:
        return self.wages + self.own_pension + self.survivor_pension - self.levies


def wealth_table(model: ClientModel, best: Plan, plain: Appraiser) -> TableData:
    world, ledger = plain.world, model.ledger
    held, standard = (plain.wealth(ledger.budget(plan)) / MAN_YEN for plan in (best, model.standard))
    alive = 1 - (1 - plain.survival).prod(axis=0)

    def row(year: int) -> dict[str, object]:
        paths = world.anyone_alive[year]
        living = Sample(world.sample.weights[paths] / world.sample.weights[paths].sum())
        levels = living.quantiles(held[year, paths], [level / 100 for level in PERCENTILES])
        return {
            "year": model.given.start.year + year,
            **{prefix + "age": each.year_end_age[year] for prefix, each in zip(PREFIXES, ledger.careers, strict=False)},
            "alive": alive[year],
            **{f"p{level}": amount for level, amount in zip(PERCENTILES, levels, strict=True)},
            "standard_p50": living.quantiles(standard[year, paths], [0.5])[0],
        }

    return by_column(map(row, np.flatnonzero(alive >= _LEAST_ALIVE).tolist()))


def bereavements(model: ClientModel, best: Plan) -> Iterator[Bereavement]:
    ledger = model.ledger
    if not ledger.is_couple:
        return
    budget, standard = ledger.budget(best), ledger.budget(model.standard)
    levies = budget.gross - budget.take_home
    for dies, (dead, survivor) in enumerate((ledger.careers, ledger.careers[::-1])):
        for age in _DEATH_AGES:
            year = _death_year(model, dies, age)
            if age < dead.age_now // 12 or year + 1 >= model.timeline.years:
                continue
            lived = np.where(np.arange(2) == dies, year, model.timeline.years)
            state = ledger.state(lived[:, None])[year, 0]
            second = (budget.wages, budget.old_age, budget.survivor, levies, ledger.spending, standard.take_home)
            yield Bereavement(
                dies,
                age,
                (survivor.age_now + 12 * year) // 12,
                budget.unpaid[state, year],
                *(amounts[state, year + 1] for amounts in second),
            )


def survivor_table(deaths: list[Bereavement]) -> TableData:
    if not deaths:
        return TableData({}, note=Text("This sheet is for a couple only.", "この表はご夫婦の場合のみ作成します。"))
    return by_column(
        {key: value if key.endswith("_age") else value / MAN_YEN for key, value in each._asdict().items()}
        | {"dies": MEMBERS[each.dies]}
        for each in deaths
    )


def cash_flow_tables(model: ClientModel, best: Plan) -> dict[str, TableData]:
    ledger, given = model.ledger, model.given
    ages = [getattr(given, prefix + "shown_death_age") for prefix in given.prefixes]
    lived: Ints = np.array(
        [_death_year(model, who, age) if age else math.ceil(model.life_expectancy(who)) for who, age in enumerate(ages)]
    )
    path, budget = model.unsurprising(lived), ledger.budget(best)
    shown = slice(int(lived.max()))

    def on_path(by_state: Floats) -> Floats:
        return path.on_paths(by_state)[shown, 0] / MAN_YEN

    closing = path.wealth(budget)[:, 0] / MAN_YEN
    opening = np.append(given.initial_wealth, closing)[shown]
    year = {"year": (given.start.year + np.arange(model.timeline.years))[shown]}
    members = list(enumerate(zip(PREFIXES, ledger.careers, budget.pensions, budget.levies, strict=False)))
    when = year | {
        prefix + "age": np.where(path.world.alive[who, :, 0], career.year_end_age, np.nan)[shown]
        for who, (prefix, career, _, _) in members
    }
    # A single person's spouse columns hold nil, so that the totals can still be formulas.
    pensions = dict.fromkeys(("spouse_basic", "spouse_earnings"), 0 * opening) | {
        prefix + part: on_path(ledger.spread(who, getattr(own, part)))
        for who, (prefix, _, own, _) in members
        for part in ("basic", "earnings")
    }
    levies = {"spouse_" + key: 0 * opening for key in LEVIES} | {
        prefix + key: on_path(getattr(levied, key)) for _, (prefix, _, _, levied) in members for key in LEVIES
    }
    others = {
        "wages": on_path(budget.wages),
        "addition": on_path(
            np.sum([ledger.spread(who, own.addition) for who, own in enumerate(budget.pensions)], axis=0)
        ),
        "survivor_pension": on_path(budget.survivor),
        "unpaid": on_path(budget.unpaid),
    }
    savings = {
        "opening": opening,
        "income": on_path(budget.gross),
        "levies": on_path(budget.gross - budget.take_home),
        "spending": on_path(ledger.spending),
        "medical": path.medical(budget)[shown, 0] / MAN_YEN,
        "investment": np.maximum(opening, 0) * path.world.returns[shown, 0],
    }
    return {
        "income": TableData({**when, **pensions, **others}),
        "levies": TableData({**year, **levies}),
        "cash_flow": TableData({**when, **savings}),
    }


def _death_year(model: ClientModel, who: int, age: int) -> int:
    """The first year that the member begins at that age or older, within the plan."""
    return min(max(age - (model.ledger.careers[who].age_now - 1) // 12, 0), model.timeline.years)
