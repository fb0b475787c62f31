"""The workbook's sheets."""

from collections.abc import Mapping

import numpy as np

from nenkin.law.valuation2024 import VALUATION_YEAR
from nenkin.studies.declare import WORDS, Chart, Column, Prose, Series, Sheet, Table, col
from nenkin.studies.finances.accounts import FUND_RATIO, REPLACEMENT, SCALARS_SHEET
from nenkin.studies.finances.drivers import DRIVER_SHARES
from nenkin.studies.finances.fans import BINS_NOTE, DATA, FISCAL_YEAR, MEAN, MEDIAN, YEAR, charts_apart, fan, percentile
from nenkin.studies.outlook import official
from nenkin.studies.outlook.official import BASIC_END, CHARTED_YEARS, EARNINGS_END, FINAL_RATE, NATIONAL_RATIO
from nenkin.studies.outlook.outcomes import HORIZON, RATIO_YEAR
from nenkin.studies.outlook.projection import PROJECTION_SHEETS
from nenkin.text import Text

RATE_BINS = np.arange(38, 62) / 100
END_BINS = np.array([VALUATION_YEAR, *range(VALUATION_YEAR + 1, HORIZON + 1, 5)], dtype=float)
STATISTICS = {
    "expected": Text("No shocks", "決定論"),
    "mean": MEAN,
    "p5": percentile(5),
    "p25": percentile(25),
    "median": MEDIAN,
    "p75": percentile(75),
    "p95": percentile(95),
}
_EMPLOYEES_RATIO = Text("Employees' Pension fund ratio", "厚生年金の積立度合")
_IN_RATIO_YEAR = Text(f" in {RATIO_YEAR}", f"（{RATIO_YEAR}年度）")
_FIGURES = (
    Column("replacement", FINAL_RATE, "0.0%"),
    Column("basic", Text("Basic part", "うち基礎年金"), "0.0%"),
    Column("earnings_related", Text("Earnings-related part", "うち報酬比例"), "0.0%"),
    Column("basic_end", BASIC_END, "0"),
    Column("earnings_end", EARNINGS_END, "0"),
    Column("fund_ratio", _EMPLOYEES_RATIO + _IN_RATIO_YEAR, "0.0"),
    Column("national_fund_ratio", NATIONAL_RATIO + _IN_RATIO_YEAR, "0.0"),
)
EVENTS = {
    "below_50": Text("The final rate is below 50%", "最終的な所得代替率が50%を下回る"),
    "below_45": Text("The final rate is below 45%", "最終的な所得代替率が45%を下回る"),
    "pay_as_you_go": Text(
        "The National Pension turns pay-as-you-go before its slide ends",
        "調整終了前に国民年金が完全な賦課方式に移行する",
    ),
    "national_exhausted": Text(
        "The National Pension's reserve runs out before 2120", "2120年度より前に国民年金の積立金が枯渇する"
    ),
    "exhausted": Text(
        "The Employees' Pension's reserve runs out before 2120", "2120年度より前に厚生年金の積立金が枯渇する"
    ),
    "any_failure": Text("The rate is below 50%, or either reserve runs out", "50%割れ、またはいずれかの積立金の枯渇"),
}
LEVERS = {
    "contribution_rate": (0.01, Text("Contribution rate up 1 point", "保険料率を1ポイント引上げ")),
    "premium": (1000.0, Text("National premium up 1,000 yen", "国民年金保険料を1,000円引上げ")),
    "subsidy": (0.05, Text("State's share up 5 points", "国庫負担割合を5ポイント引上げ")),
    "pension_age": (1.0, Text("Pension age up 1 year", "支給開始年齢を1歳引上げ")),
}
"""By the assumption that each raises."""
AS_ASSUMED = Text("As assumed", "前提どおり")

_CHANCE = Text("Chance", "確率")
_BELOW = Text("Chance of below 50%", "50%を下回る確率")
_RUNS_OUT = {
    "national_exhausted": Text("Chance that the National reserve runs out", "国民年金の積立金が枯渇する確率"),
    "exhausted": Text("Chance that the Employees' reserve runs out", "厚生年金の積立金が枯渇する確率"),
}


def _histogram(
    key: str, title: Text, x_title: Text, start: Column, bins: int, series: Mapping[str, Text]
) -> tuple[Chart, Table]:
    columns = (start, *(Column(name, label, "0.0%") for name, label in series.items()))
    return (
        Chart(title, "bar", "from", tuple(Series(key, name) for name in series), x_title, _CHANCE),
        Table(key, title + DATA, columns, bins, BINS_NOTE),
    )


_SUMMARY = Sheet(
    Text("Summary", "結果の概要"),
    Text("The 2024 valuation, with probabilities", "2024年財政検証の確率的な見通し"),
    (
        Prose("findings", Text("Findings", "主な結果"), 6),
        Table(
            "distribution",
            Text("The spread over the paths", "結果の分布"),
            (Column("statistic", Text("Figure", "項目"), WORDS), *_FIGURES),
            len(STATISTICS),
            Text(
                "The rate of 2120 is taken as final. Each row is ranked on its own. A slide that ends in 2024 was not "
                "needed, and a blank that it never restores balance. A reserve that has run out counts as 0.",
                "2120年度の値を最終水準とします。分位点は行ごとに求めています。終了年度の2024は「調整なし」、空欄は"
                "財政が均衡しないことを表します。枯渇後の積立度合は0としています。",
            ),
            transposed=True,
        ),
        *fan(
            "rates",
            Text("The replacement rate", "所得代替率の分布の推移"),
            REPLACEMENT,
            "0.0%",
            CHARTED_YEARS,
            floor=0.25,
        ),
    ),
)
_BY_YEAR = Text("The chances by year", "各年度時点の確率")
RISKS = {"below_50": _BELOW} | _RUNS_OUT
_CHANCES = Sheet(
    Text("Chances", "確率"),
    Text("What could go wrong, and when", "50%割れと積立金の枯渇の確率"),
    (
        Table(
            "chances",
            Text("The chance of each event", "各事象の確率"),
            (
                Column("event", Text("Event", "事象"), WORDS, width=62),
                Column("chance", _CHANCE, "0.0%"),
                Column("error", Text("Standard error", "標準誤差"), "0.0%"),
            ),
            len(EVENTS),
            Text(
                "The slide is not stopped at 50%, and one that has ended does not start again. A reserve that runs out "
                "after that shows the need for a second slide.",
                "50%での調整停止と、終了後の調整再開は行いません。調整終了後の枯渇は、再調整が必要になることを表します。",
            ),
        ),
        Chart(_BY_YEAR, "line", "year", tuple(Series("by_year", name) for name in RISKS), FISCAL_YEAR, _CHANCE),
        Table(
            "by_year",
            _BY_YEAR + DATA,
            (YEAR, *(Column(name, label, "0.0%") for name, label in RISKS.items())),
            CHARTED_YEARS,
        ),
    ),
)
_BENEFITS = Sheet(
    Text("Benefit level", "給付水準"),
    Text("The replacement rate and the end of the two slides", "所得代替率と調整終了年度の分布"),
    (
        *_histogram(
            "final_rates",
            Text("The final replacement rate", "最終的な所得代替率の分布"),
            FINAL_RATE + Text(", from", "（階級の下限）"),
            Column("from", Text("From", "階級の下限"), "0%"),
            len(RATE_BINS),
            {"replacement": _CHANCE},
        ),
        *_histogram(
            "end_years",
            Text("The year in which each slide ends", "調整終了年度の分布"),
            Text("Five years from (2024: no slide; 2120: never)", "5年刻みの下限（2024は調整なし、2120は終了せず）"),
            Column("from", Text("From", "階級の下限"), "0"),
            len(END_BINS),
            {"basic_end": BASIC_END, "earnings_end": EARNINGS_END},
        ),
        *fan(
            "basic_rates",
            Text("The basic part of the replacement rate", "所得代替率のうち基礎年金部分"),
            REPLACEMENT,
            "0.0%",
            CHARTED_YEARS,
            floor=0,
        ),
    ),
)
_FUNDS = Sheet(
    Text("Fund ratios", "積立度合"),
    Text("The reserves, in years of outgo", "積立度合の分布の推移"),
    (
        *fan("fund_ratios", _EMPLOYEES_RATIO, FUND_RATIO, "0.0", CHARTED_YEARS, floor=0),
        *fan("national_fund_ratios", NATIONAL_RATIO, FUND_RATIO, "0.0", CHARTED_YEARS, floor=0),
    ),
)
HEADLINE = (
    Column("expected", Text("Final rate with no shocks", "所得代替率（決定論）"), "0.0%"),
    Column("mean", Text("Final rate, mean", "所得代替率（平均）"), "0.0%"),
    Column("p5", Text("Final rate, 5th percentile", "所得代替率（5%タイル）"), "0.0%"),
    Column("basic_end", BASIC_END + Text(", median", "（中央値）"), "0"),
    *(Column(name, label, "0.0%") for name, label in RISKS.items()),
)
_LEVERS = Sheet(
    Text("Levers and risks", "措置と要因分解"),
    Text("What each lever would do, and where the risk comes from", "措置の効果とリスクの要因分解"),
    (
        Table(
            "levers",
            Text("Each lever alone, on the same paths", "各措置を単独で講じた場合（同一パスで比較）"),
            (
                Column("lever", Text("Lever", "措置"), WORDS, width=32),
                *HEADLINE[:2],
                Column("gain", Text("Gain in the mean", "平均の増分"), "0.0%", col("mean") - col("mean", "first")),
                *HEADLINE[2:],
            ),
            len(LEVERS) + 1,
            Text(
                "The National Pension's finances alone set the basic part, so the contribution rate works mainly on "
                "the earnings-related slide. With a later pension age, the rate is that at the new age. Every "
                "valuation from 2025 foresees the change.",
                "基礎年金の水準は国民年金の財政だけで決まるため、厚生年金の保険料率は主に報酬比例の調整に効きます。"
                "支給開始年齢を引き上げた場合の所得代替率は引上げ後の年齢での値です。"
                "措置は2025年度以降の財政均衡の判定に織り込みます。",
            ),
        ),
        *DRIVER_SHARES,
    ),
)

*_FRONT, _CASES, _CHART_DATA = charts_apart((_SUMMARY, _CHANCES, official.CASES_SHEET))
SHEETS = (
    *_FRONT,
    _BENEFITS,
    _FUNDS,
    _LEVERS,
    _CASES,
    *PROJECTION_SHEETS,
    _CHART_DATA,
    official.FIT_SHEET,
    SCALARS_SHEET,
)
