"""The valuation's cases, variants and options as they stand, and the model's figures for them."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from nenkin.arrays import Floats
from nenkin.law.valuation2024 import CASES, CASES_AND_OPTIONS, VALUATION_YEAR
from nenkin.scheme.basis import Basis
from nenkin.scheme.cases2024 import case_basis, monthly_a_head, with_act_2025, with_aligned_slides, with_extension
from nenkin.scheme.revisions import slide_rate
from nenkin.studies.outlook.assumptions import ALIGNMENT_GAP, COVERAGE, REFORM_NAMES
from nenkin.studies.outlook.outcomes import HORIZON, YEARS, Simulator
from nenkin.text import Text

PAST = "past-30-years"
CASE_SCENARIOS = {"high-growth": "high_growth", "growth": "growth", PAST: "past30", "zero-growth": "zero_growth"}


class OfficialScenario(NamedTuple):
    name: Text
    basis: Callable[[], Basis]


def _case(key: str) -> OfficialScenario:
    return OfficialScenario(CASES[key].name, lambda: case_basis(key))


def _higher_cap(basis: Basis) -> Basis:
    return replace(basis, cover=replace(basis.cover, pay_factor=with_act_2025(basis, 0).cover.pay_factor))


OPTIONS = {
    "high_fertility": OfficialScenario(Text("High fertility", "出生高位"), lambda: case_basis(PAST, "high")),
    "low_fertility": OfficialScenario(Text("Low fertility", "出生低位"), lambda: case_basis(PAST, "low")),
    "high_mortality": OfficialScenario(
        Text("High mortality", "死亡高位"), lambda: case_basis(PAST, death_rates="high")
    ),
    "low_mortality": OfficialScenario(Text("Low mortality", "死亡低位"), lambda: case_basis(PAST, death_rates="low")),
    "aligned": OfficialScenario(REFORM_NAMES["align_slides"], lambda: with_aligned_slides(case_basis(PAST))),
    "some_more_cover": OfficialScenario(COVERAGE["2.0m"], lambda: with_extension(case_basis(PAST), "2.0m")),
    "wider_cover": OfficialScenario(COVERAGE["8.6m"], lambda: with_extension(case_basis(PAST), "8.6m")),
    "act_2025": OfficialScenario(REFORM_NAMES["act_2025"], lambda: with_act_2025(case_basis(PAST), ALIGNMENT_GAP)),
    "low_fertility_cap": OfficialScenario(
        Text("Low fertility, cap on pay of 750,000 yen", "出生低位・標準報酬月額の上限75万円"),
        lambda: _higher_cap(case_basis(PAST, "low")),
    ),
}
"""Each a change to the case of the past 30 years."""
SCENARIOS = {
    **{name: _case(key) for key, name in CASE_SCENARIOS.items()},
    **{key: each._replace(name=CASES[PAST].name + Text(": ", "・") + each.name) for key, each in OPTIONS.items()},
    "high_growth_aligned": OfficialScenario(
        CASES["high-growth"].name + Text(": ", "・") + REFORM_NAMES["align_slides"],
        lambda: with_aligned_slides(case_basis("high-growth")),
    ),
}
PUBLISHED = {name: CASES[key] for key, name in CASE_SCENARIOS.items()} | {
    "aligned": CASES_AND_OPTIONS[PAST + "-aligned"]
}


class ModelFigures(NamedTuple):
    final: dict[str, float | None]
    """As `EconomicCase` defines them, with None for a year that does not come."""
    yearly: dict[str, Floats]


@cache
def model_figures(scenario: str) -> ModelFigures:
    simulator = Simulator(SCENARIOS[scenario].basis())
    return ModelFigures(_final(simulator), _yearly(simulator))


def _final(simulator: Simulator) -> dict[str, float | None]:
    outcomes = simulator.expected
    exhausted = float(outcomes.pay_as_you_go[0])
    lasts, row = math.isinf(exhausted), int(min(exhausted, HORIZON)) - YEARS[0]
    ends = {"basic_slide_ends": outcomes.basic_end[0], "earnings_slide_ends": outcomes.earnings_end[0]}
    return {
        "replacement": outcomes.replacement[row, 0],
        "basic": outcomes.basic[row, 0],
        "earnings_related": outcomes.earnings[row, 0],
        **{name: year if lasts and year > VALUATION_YEAR else None for name, year in ends.items()},
        "reserve_exhausted": None if lasts else exhausted,
        "replacement_2029": outcomes.replacement[2029 - YEARS[0], 0],
    }


def _yearly(simulator: Simulator) -> dict[str, Floats]:
    run, outcomes, plan = simulator.projection, simulator.expected, simulator.engine.plan
    insured, steps = plan.total(plan.insured.everyone), np.array(plan.steps)
    by_path = {
        **{name: run[name] for name in ("category1", "category3", "payers", "outgo", "reserve")},
        "income": run["contributions"] + run["subsidy"] + run["investment"],
        "all_benefits": run["benefits"] + run["basic"] + run["exempt"],
        "rate": outcomes.replacement,
        "fund_ratio": outcomes.fund_ratio,
        "national_fund_ratio": outcomes.national_fund_ratio,
    }
    return {name: values[:, 0] for name, values in by_path.items()} | {
        **monthly_a_head(run),
        "levied": plan.total(plan.insured.levied)[steps],
        # The ministry states the rate by which a revision is divided.
        "slide": 1 / (1 + slide_rate(insured[steps - 2], insured[steps - 5])) - 1,
    }
