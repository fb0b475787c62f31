"""The four official cases as they stand, beside the ministry's figures, and what the basis was fitted to."""

import math
from collections.abc import Callable, Mapping
from functools import cache
from typing import Any

from nenkin.arrays import Floats
from nenkin.law.valuation2024 import CASES, VALUATION_YEAR, EconomicCase
from nenkin.scheme.cases2024 import FITTED_CASE, FITTED_ITEMS, beside_official, case_basis
from nenkin.studies.declare import WORDS, Chart, Column, Printed, Series, Sheet, Table, TableData, col
from nenkin.studies.finances.accounts import (
    FUND_RATIO,
    ITEM_LABELS,
    MODEL,
    OFFICIAL,
    REPLACEMENT,
    TRILLIONS,
    beside_official_columns,
    scalars_table,
)
from nenkin.studies.finances.drivers import DRIVERS
from nenkin.studies.finances.fans import DATA, FISCAL_YEAR, YEAR
from nenkin.studies.outlook.outcomes import HORIZON, Outcomes
from nenkin.text import Text, listed

EVERY_FIFTH = slice(None, None, 5)
"""The projected years that charts show: 2025, 2030 and so on."""
CHARTED_YEARS = len(range(VALUATION_YEAR, HORIZON)[EVERY_FIFTH])
FINAL_RATE = Text("Final replacement rate", "最終的な所得代替率")
BASIC_END = Text("Basic slide ends", "基礎年金の調整終了年度")
EARNINGS_END = Text("Earnings-related slide ends", "報酬比例の調整終了年度")
NATIONAL_RATIO = Text("National Pension fund ratio", "国民年金の積立度合")
_FIGURES = {
    "replacement": (FINAL_RATE, "0.0%"),
    "basic": (Text("Basic part", "うち基礎年金"), "0.0%"),
    "earnings_related": (Text("Earnings-related part", "うち報酬比例"), "0.0%"),
    "basic_slide_ends": (BASIC_END, "0"),
    "earnings_slide_ends": (EARNINGS_END, "0"),
    "reserve_exhausted": (Text("National Pension's reserve runs out", "国民年金の積立金が枯渇する年度"), "0"),
    "replacement_2029": (Text("Replacement rate in 2029", "2029年度の所得代替率"), "0.0%"),
}
"""By the fields of `EconomicCase`."""
_PRINTED = {
    "outlook.high_growth.replacement": ("high-growth", "replacement"),
    "outlook.high_growth.end_year": ("high-growth", "basic_slide_ends"),
    "outlook.growth.replacement": ("growth", "replacement"),
    "outlook.growth.end_year": ("growth", "basic_slide_ends"),
    "outlook.past30.replacement": ("past-30-years", "replacement"),
    "outlook.past30.end_year": ("past-30-years", "basic_slide_ends"),
    "outlook.zero_growth.exhausted": ("zero-growth", "reserve_exhausted"),
}
_SOURCE = Text("MHLW, summary of the 2024 valuation", "厚生労働省「令和6(2024)年財政検証結果の概要」")
PRINTED = tuple(
    Printed(key, getattr(CASES[case], name), listed([CASES[case].name, _FIGURES[name][0]]), _SOURCE, _FIGURES[name][1])
    for key, (case, name) in _PRINTED.items()
)
CALIBRATED = tuple(key for key, (case, _) in _PRINTED.items() if case == FITTED_CASE)
_ECONOMY = {
    "inflation": DRIVERS[0],
    "real_wage": DRIVERS[1],
    "real_return": Text("Real return", "実質運用利回り"),
}


def _pair(name: str) -> tuple[Column, ...]:
    label, format = _FIGURES[name]
    pair = Column(f"official_{name}", label + OFFICIAL, format), Column(name, label + MODEL, format)
    if name not in ("replacement", "basic_slide_ends"):
        return pair
    difference = col(name) - col(f"official_{name}")
    return *pair, Column(f"{name}_error", Text("Difference", "差"), f"+{format};-{format};{format}", difference)


def _by_case(key: str, title: Text, y_title: Text, format: str, floor: float) -> tuple[Chart, Table]:
    columns = tuple(Column(name.replace("-", "_"), case.name, format) for name, case in CASES.items())
    series = tuple(Series(key, column.key) for column in columns)
    return (
        Chart(title, "line", "year", series, FISCAL_YEAR, y_title, floor=floor),
        Table(key, title + DATA, (YEAR, *columns), CHARTED_YEARS),
    )


CASES_SHEET = Sheet(
    Text("Official cases", "4ケース"),
    Text("The four official cases, whatever the assumptions", "財政検証の4ケースの再現（前提の変更には連動しません）"),
    (
        Table(
            "cases",
            Text("The model beside the valuation", "公表値とモデルの比較"),
            (
                Column("case", Text("Case", "ケース"), WORDS),
                Column("role", Text("Use of the official figures", "公表値の扱い"), WORDS),
                *(Column(name, label + Text(" from 2034", "（長期）"), "0.0%") for name, label in _ECONOMY.items()),
                *(column for name in _FIGURES for column in _pair(name)),
            ),
            len(CASES),
            Text(
                "Where the National Pension's reserve runs out, the rate is that year's, and no end of a slide is "
                "given; the chart goes on to show what pay-as-you-go affords. Elsewhere a blank end means that no "
                "slide is needed.",
                "国民年金の積立金が枯渇するケースの所得代替率は枯渇年度の値で、調整終了年度は示していません"
                "（図の枯渇後は完全な賦課方式で賄える水準）。"
                "それ以外の空欄は「調整なし」です。",
            ),
            transposed=True,
        ),
        *_by_case("case_rates", Text("The model's replacement rate", "モデルの所得代替率"), REPLACEMENT, "0.0%", 0.3),
        *_by_case(
            "case_ratios",
            Text("The model's National Pension fund ratio", "モデルの国民年金の積立度合"),
            FUND_RATIO,
            "0.0",
            0,
        ),
    ),
)
_ITEMS = ITEM_LABELS | {"income": Text("Income", "収入合計")}
FIT_SHEET = Sheet(
    Text("Calibration", "キャリブレーション"),
    Text(
        "What the 2024 basis was fitted to, whatever the assumptions",
        "基礎率を合わせた値（前提の変更には連動しません）",
    ),
    (
        Table(
            "fitted",
            Text("The Employees' Pension under high growth", "厚生年金の財政見通し（高成長実現ケース）"),
            (YEAR, *(column for item in FITTED_ITEMS for column in beside_official_columns(item, _ITEMS[item]))),
            12,
            TRILLIONS
            + Text(
                ". The official figures are from a third party's run of the ministry's published program. The fit also "
                "uses this case's final replacement rate, benefits in 2024 and the basic pension by age in 2023.",
                "。公表値は、厚生労働省が公開した計算プログラムを第三者が実行した結果です。このほか、同ケースの最終的な"
                "所得代替率、2024年度の給付費、2023年度の年齢階級別の基礎年金額に合わせています。",
            ),
        ),
    ),
)


@cache
def _projected(case: str) -> Outcomes:
    return Outcomes.expected(case_basis(case))


def model_figures(case: str) -> dict[str, Any]:
    """As `EconomicCase` defines them, with None for a year that does not come."""
    outcomes = _projected(case)
    run, figures, exhausted = outcomes.run, outcomes.figures(), float(outcomes.pay_as_you_go[0])
    lasts, row = math.isinf(exhausted), int(min(exhausted, HORIZON)) - run.years[0]
    total, basic = outcomes.replacement[row, 0], outcomes.basic[row, 0]
    ends = {f"{part}_slide_ends": figures[f"{part}_end"][0] for part in ("basic", "earnings")}
    return {
        "replacement": total,
        "basic": basic,
        "earnings_related": total - basic,
        **{name: year if lasts and year > VALUATION_YEAR else None for name, year in ends.items()},
        "reserve_exhausted": None if lasts else exhausted,
        "replacement_2029": run.at("replacement", 2029)[0],
    }


def computed() -> dict[str, float | None]:
    return {key: model_figures(case)[name] for key, (case, name) in _PRINTED.items()}


def official_tables() -> dict[str, TableData]:
    records = [_record(key, case) for key, case in CASES.items()]
    table = beside_official(_projected(FITTED_CASE).run)
    official = {f"official_{item}": values for item, values in zip(FITTED_ITEMS, table.official.T, strict=True)}
    return {
        "cases": TableData({name: [record[name] for record in records] for name in records[0]}),
        "case_rates": _courses(lambda outcomes: outcomes.replacement),
        "case_ratios": _courses(lambda outcomes: outcomes.fund_ratio("national_")),
        "fitted": TableData(
            {"year": table.years, **official, **dict(zip(FITTED_ITEMS, table.computed.T, strict=True))}
        ),
        "scalars": scalars_table(case_basis(FITTED_CASE)),
    }


def _record(key: str, case: EconomicCase) -> Mapping[str, object]:
    return {
        "case": case.name,
        "role": Text("Fitted", "推定に使用") if key == FITTED_CASE else Text("Check only", "検証のみ"),
        **{name: getattr(case, name) for name in _ECONOMY},
        **{f"official_{name}": getattr(case, name) for name in _FIGURES},
        **model_figures(key),
    }


def _courses(series: Callable[[Outcomes], Floats]) -> TableData:
    courses = {case.replace("-", "_"): series(_projected(case))[EVERY_FIFTH, 0] for case in CASES}
    return TableData({"year": _projected(FITTED_CASE).run.years[EVERY_FIFTH], **courses})
