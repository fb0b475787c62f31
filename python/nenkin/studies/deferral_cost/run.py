"""Runs the study."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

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
from nenkin.studies.deferral_cost.reforms import EVERYONE_AT, LATE_AGES, Baseline, Finances
from nenkin.studies.deferral_cost.sheets import CURRENT, ITEMS, LONGER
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
    widows = replace(baseline, widow_inherits=True)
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
    final = course["replacement"][-1, 0]
    return Results(
        tables,
        {
            "findings": _findings(
                given, costs[given.mix], neutral, neutral_inherited[given.mix], neutral_longer[given.mix]
            )
        },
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


def _findings(
    given: DeferralCostAssumptions,
    cost: float,
    neutral: Mapping[str, Mapping[str, float | None]],
    inherited: float | None,
    longer: float | None,
) -> list[Text]:
    sentences = [
        Text(
            "In case {case}, take-up {mix} at an increment of {increment:.2%} a month changes the Employees' Pension's "
            "net liability by {cost:+.1f} trillion yen.",
            "ケース{case}で受給開始割合が{mix}となり、増額率が月{increment:.2%}の場合、"
            "厚生年金の純債務の増減は{cost:+.1f}兆円です。",
        ).format(case=given.case, mix=given.mix, increment=given.increment, cost=cost)
    ]
    rates = {case: rate for case, each in neutral.items() if (rate := each[given.mix]) is not None}
    if rates:
        lowest, highest = min(rates, key=rates.__getitem__), max(rates, key=rates.__getitem__)
        sentences += [
            Text(
                "An increment of {rate:.3%} would leave it unchanged, or {inherited:.3%} if widows' pensions included "
                "it.",
                "純債務を変えない増額率は月{rate:.3%}で、遺族厚生年金にも増額分を反映する場合は月{inherited:.3%}です。",
            ).format(rate=rates[given.case], inherited=inherited),
            Text(
                "Over the six cases it runs from {low:.3%} in case {lowest} to {high:.3%} in case {highest}.",
                "6つの経済前提では、ケース{lowest}の{low:.3%}からケース{highest}の{high:.3%}までの幅があります。",
            ).format(low=rates[lowest], lowest=lowest, high=rates[highest], highest=highest),
            Text(
                "The balance sheet stops at {horizon}, so it counts the saving from the last cohorts' deferral but not "
                "all of their later increments. Run on for {more} years, it gives {longer:.3%}.",
                "バランスシートは{horizon}年度までのため、終期に近い世代については繰下げによる支出減は含み、"
                "その後の増額分の一部は含みません。終期を{more}年延ばすと月{longer:.3%}となります。",
            ).format(horizon=given.horizon, more=LONGER, longer=longer),
        ]
    return sentences
