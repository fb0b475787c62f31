"""Runs the study."""

from collections.abc import Mapping, Sequence

import numpy as np

from nenkin.scheme.balance_sheet import BalanceSheet
from nenkin.studies.declare import Progress, Results, TableData
from nenkin.studies.deferral_cost.assumptions import (
    CASES,
    INCREMENTS,
    MIXES,
    DeferralCostAssumptions,
    case_label,
)
from nenkin.studies.deferral_cost.findings import findings
from nenkin.studies.deferral_cost.readings import reading_tables
from nenkin.studies.deferral_cost.reforms import EVERYONE_AT, LATE_AGES, LONGER, Baseline, Finances
from nenkin.studies.deferral_cost.sheets import CURRENT, ITEMS
from nenkin.studies.finances.accounts import scalars_table
from nenkin.studies.printed_values import leaves
from nenkin.text import Text

SOURCE = Text(
    "The 2014 basis: age profiles fitted to the 2010 census, life tables and MHLW's 2024 valuation inputs; benefit "
    "levels carried over from the 2004 basis; and two scalars fitted to the current column of the paper's table 12.",
    "2014年基準：年齢別の基礎率は2010年国勢調査、完全生命表、2024年財政検証の入力データから推定。給付水準のスカラーは"
    "2004年基準から引き継ぎ、2個のスカラーを論文の表12（現状）に合わせています。",
)
Runs = Mapping[str, Finances]


def run(given: DeferralCostAssumptions, progress: Progress) -> Results:
    def by_mix(baseline: Baseline) -> dict[str, float | None]:
        return {mix: baseline.neutral_increment(given.shares(mix)) for mix in MIXES}

    baselines, neutral = {}, {}
    for done, case in enumerate(CASES):
        progress(done / (len(CASES) + 1), Text("Solving {case}", "{case}を計算中").format(case=case_label(case)))
        baselines[case] = Baseline.of(given.basis(case))
        neutral[case] = by_mix(baselines[case])

    progress(len(CASES) / (len(CASES) + 1), Text("Drawing up the balance sheets", "バランスシートを作成中"))
    baseline, chosen = baselines[given.case], given.shares(given.mix)
    current, tried = {"current": baseline.current}, dict(zip(INCREMENTS, given.increments, strict=True))
    mixes = current | {mix: baseline.reformed(given.shares(mix), given.increment) for mix in MIXES}
    lowered = current | {name: baseline.reformed(chosen, rate) for name, rate in tried.items()}
    widows = baseline.with_claiming(widow_inherits_increment=True)
    inherited = current | {name: widows.reformed(chosen, rate) for name, rate in tried.items()}
    neutral_inherited, neutral_longer = by_mix(widows), by_mix(baseline.lengthened(LONGER))

    rates, course = (given.increment, *given.increments), baseline.current.projection
    shown = ("reserve", "national_reserve", "fund_ratio", "national_fund_ratio", "replacement")
    tables = {
        "table12": _balance_sheets(mixes, [given.increment] * len(mixes)),
        "table13": _balance_sheets(lowered, rates),
        "survivor_reform": _balance_sheets(inherited, rates),
        "table14": _neutral_rates(neutral),
        "survivor_neutral": _neutral_rates({given.case: neutral_inherited}),
        "longer_neutral": _neutral_rates({given.case: neutral_longer}),
        "age_neutral": _neutral_rates(
            {
                case: {f"at{age}": each.neutral_increment(shares) for age, shares in EVERYONE_AT.items()}
                for case, each in baselines.items()
            }
        ),
        "slides": _slides(baselines),
        "take_up": TableData(
            {"age": [LATE_AGES[0] - 1, *LATE_AGES]}
            | {mix.lower(): [max(1 - sum(given.shares(mix)), 0), *given.shares(mix)] for mix in MIXES}
        ),
        "figure6": TableData({"year": course.years} | {name: course[name][:, 0] for name in shown}),
        "figure14": _reserves(mixes),
        "figure15": _reserves(lowered),
        "figure18": _reserves(inherited),
        "scalars": scalars_table(baseline.basis),
    }
    items = {
        item.key: {name: _item(each.sheet, item.key) for name, each in (mixes | lowered).items()} for item in ITEMS
    }
    computed = {".".join(("deferral-cost", *path)): value for path, value in leaves(items | {"neutral_rate": neutral})}
    costs = {mix: mixes[mix].sheet.net_liability - baseline.current.sheet.net_liability for mix in MIXES}
    statutory = baseline.with_claiming(new_award_at_claim=False).line(chosen).neutral
    sentences = findings(
        given, costs[given.mix], neutral, neutral_inherited[given.mix], neutral_longer[given.mix], statutory
    )
    final = course["replacement"][-1, 0]
    return Results(
        tables | reading_tables(given, baselines),
        {"findings": sentences},
        computed,
        # Contributions and the reserve are the same in every column.
        [key for key in computed if key.endswith(".current") or key.split(".")[1] in ("contributions", "reserve")],
        [SOURCE],
        {"cost": costs[given.mix], "neutral_increment": neutral[given.case][given.mix], "replacement": final},
    )


def _item(sheet: BalanceSheet, key: str) -> float:
    return float(getattr(sheet, key.removeprefix("basic_")))


def _balance_sheets(runs: Runs, increments: Sequence[float]) -> TableData:
    items = {item.key: [_item(each.sheet, item.key) for each in runs.values()] for item in ITEMS if not item.formula}
    labels = [CURRENT if name == "current" else case_label(name) for name in runs]
    return TableData({"case": labels, "increment": increments, **items})


def _reserves(runs: Runs) -> TableData:
    reserves = {name.lower(): each.projection["reserve"][:, 0] for name, each in runs.items()}
    return TableData({"year": runs["current"].projection.years, **reserves})


def _neutral_rates(by_case: Mapping[str, Mapping[str, float | None]]) -> TableData:
    rates = {mix.lower(): [each[mix] for each in by_case.values()] for mix in next(iter(by_case.values()))}
    return TableData({"case": [case_label(case) for case in by_case], **rates})


def _slides(baselines: Mapping[str, Baseline]) -> TableData:
    courses = [each.current.projection for each in baselines.values()]
    return TableData(
        {
            "case": [case_label(case) for case in baselines],
            "basic_end": [np.ceil(course.basic_end[0]) for course in courses],
            "earnings_end": [np.ceil(course.earnings_end[0]) for course in courses],
            "basic": [course["replacement_basic"][-1, 0] for course in courses],
            "earnings": [course["replacement_earnings"][-1, 0] for course in courses],
        }
    )
