"""The results in a few sentences."""

import math
from collections.abc import Mapping
from typing import Any

from nenkin.law.valuation2024 import CASES, VALUATION_YEAR
from nenkin.studies.declare import TableData
from nenkin.studies.finances.drivers import DRIVERS
from nenkin.studies.outlook.assumptions import OutlookAssumptions
from nenkin.studies.outlook.official import model_figures
from nenkin.studies.outlook.outcomes import Outcomes
from nenkin.studies.outlook.simulation import spread
from nenkin.text import Text, listed

_SPREAD = Text(
    "Across {paths:,} paths the final rate averages {mean:.1%}, and nine in ten lie between {p5:.1%} and {p95:.1%}. It "
    "ends below 50% on {below_50:.0%} of them.",
    "{paths:,}本のパスでは、最終的な所得代替率の平均は{mean:.1%}で、9割が{p5:.1%}～{p95:.1%}に収まります。"
    "50%を下回る確率は{below_50:.0%}です。",
)
_RESERVES = Text(
    "The National Pension turns pay-as-you-go before its slide ends on {pay_as_you_go:.0%} of paths. If no slide is "
    "ever restarted, its reserve runs out before 2120 on {national_exhausted:.0%}, and the Employees' Pension's on "
    "{exhausted:.0%}.",
    "国民年金が調整終了前に完全な賦課方式へ移行する確率は{pay_as_you_go:.0%}です。調整を再開しない場合、2120年度より前に"
    "積立金が枯渇する確率は、国民年金で{national_exhausted:.0%}、厚生年金で{exhausted:.0%}です。",
)
_CONDITIONAL = Text(
    "These chances take the long-run averages as right. Doubt about the case itself comes on top of them.",
    "これらの確率は、長期の平均的な前提が正しいとした場合のものです。前提そのものの不確実性は含みません。",
)


def findings(
    given: OutlookAssumptions, expected: Outcomes, paths: Outcomes, tables: Mapping[str, TableData]
) -> list[Text]:
    values = spread(paths.figures()["replacement"]) | paths.chances()
    return [
        _without_shocks(given, expected),
        _SPREAD.format(paths=given.paths, **values),
        _RESERVES.format(**values),
        _levers(given, tables["levers"]),
        _largest_risk(tables["drivers"]) + _CONDITIONAL,
        _against_official(given.case),
    ]


def _without_shocks(given: OutlookAssumptions, expected: Outcomes) -> Text:
    figures = {name: values[0] for name, values in expected.figures().items()}
    exhausted = expected.pay_as_you_go[0]
    if math.isfinite(exhausted):
        result = Text(
            "the National Pension's reserve runs out in {year:.0f}, when the replacement rate is {rate:.1%}. "
            "Pay-as-you-go affords {last:.1%} in 2120.",
            "国民年金の積立金は{year:.0f}年度に枯渇し、その時点の所得代替率は{rate:.1%}です。"
            "完全な賦課方式で賄える水準は2120年度に{last:.1%}となります。",
        ).format(year=exhausted, rate=expected.run.at("replacement", int(exhausted))[0], last=figures["replacement"])
    else:
        result = Text(
            "the replacement rate comes to {rate:.1%}: the basic slide {basic}, and the earnings-related one "
            "{earnings}.",
            "最終的な所得代替率は{rate:.1%}です（基礎年金は{basic}、報酬比例は{earnings}）。",
        ).format(
            rate=figures["replacement"], basic=_ending(figures["basic_end"]), earnings=_ending(figures["earnings_end"])
        )
    changed = Text(", as changed here,", "（前提を変更）") if given.alters_case() else Text("", "")
    opening = Text('If the case "{case}"{changed} comes true, ', "{case}{changed}の前提どおりに推移した場合、")
    return opening.format(case=CASES[given.case].name, changed=changed) + result


def _ending(year: float) -> Text:
    if math.isinf(year):
        return Text("never restores balance", "調整を続けても均衡せず")
    if year == VALUATION_YEAR:
        return Text("is not needed", "調整なし")
    return Text(f"ends in {year:.0f}", f"{year:.0f}年度に調整終了")


def _levers(given: OutlookAssumptions, table: TableData) -> Text:
    columns: dict[str, list[Any]] = {name: list(values) for name, values in table.columns.items()}
    (_, before), *after = zip(columns["lever"], columns["mean"], strict=True)
    gains = [
        Text(f"{lever.en[0].lower()}{lever.en[1:]}: ", f"{lever.ja}：") + f"{100 * (mean - before):+z.1f}"
        for lever, mean in after
    ]
    return Text(
        "From {year}, each lever alone moves the mean by these points: {gains}.",
        "{year}年度から各措置を単独で講じた場合の平均の増分（ポイント）は、{gains}です。",
    ).format(year=given.reform_year, gains=listed(gains))


def _largest_risk(table: TableData) -> Text:
    shares: list[Any] = list(table.columns["share"])
    share, driver = max(zip(shares, DRIVERS, strict=False), key=lambda pair: pair[0])
    if not math.isfinite(share):
        return Text("", "")
    return Text(
        "{driver} is the largest risk, with {share:.0%} of the variance. ",
        "最大のリスク要因は{driver}で、分散の{share:.0%}を占めます。",
    ).format(driver=driver, share=share)


def _against_official(key: str) -> Text:
    """The model's error on the chosen case shifts the whole distribution, so it belongs beside the chances."""
    case, model = CASES[key], model_figures(key)
    if case.reserve_exhausted:
        return Text(
            "On this case as published, the valuation has the reserve run out in {official} and this model in "
            "{model:.0f}.",
            "このケースの枯渇年度は、公表値が{official}年度、本モデルが{model:.0f}年度です。",
        ).format(official=case.reserve_exhausted, model=model["reserve_exhausted"])
    return Text(
        "On this case as published, the valuation gives {rate:.1%} in {end} and this model {replacement:.1%} in "
        "{basic_slide_ends:.0f}. Any gap between them is in the figures above too.",
        "このケースの公表値は{rate:.1%}（{end}年度）、本モデルは{replacement:.1%}（{basic_slide_ends:.0f}年度）です。"
        "両者の差は上記の結果にも含まれます。",
    ).format(rate=case.replacement, end=case.basic_slide_ends, **model)
