"""The workbook's sheets."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from nenkin.law.valuation2024 import VALUATION_YEAR
from nenkin.studies.declare import WORDS, Chart, Column, Prose, Series, Sheet, Table, col
from nenkin.studies.finances.accounts import FUND_RATIO, REPLACEMENT, SCALARS_SHEET
from nenkin.studies.finances.drivers import DRIVER_SHARES
from nenkin.studies.finances.fans import BINS_NOTE, DATA, FISCAL_YEAR, MEAN, MEDIAN, YEAR, charts_apart, fan, percentile
from nenkin.studies.outlook import official
from nenkin.studies.outlook.assumptions import COVERAGE, REFORM_NAMES
from nenkin.studies.outlook.cohorts import BORN
from nenkin.studies.outlook.official import CHARTED_YEARS
from nenkin.studies.outlook.outcomes import HORIZON, RATIO_YEAR
from nenkin.studies.outlook.printed import BASIC_END, EARNINGS_END, EMPLOYEES_RATIO, FINAL_RATE, NATIONAL_RATIO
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
_IN_RATIO_YEAR = Text(f" in {RATIO_YEAR}", f"（{RATIO_YEAR}年度）")
_FIGURES = (
    Column("replacement", FINAL_RATE, "0.0%"),
    Column("basic", Text("Basic part", "うち基礎年金"), "0.0%"),
    Column("earnings_related", Text("Earnings-related part", "うち報酬比例"), "0.0%"),
    Column("basic_end", BASIC_END, "0"),
    Column("earnings_end", EARNINGS_END, "0"),
    Column("fund_ratio", EMPLOYEES_RATIO + _IN_RATIO_YEAR, "0.0"),
    Column("national_fund_ratio", NATIONAL_RATIO + _IN_RATIO_YEAR, "0.0"),
)
EVENTS = {
    "below_50": Text("The final rate is below 50%", "最終的な所得代替率が50%を下回る"),
    "below_45": Text("The final rate is below 45%", "最終的な所得代替率が45%を下回る"),
    "pay_as_you_go": Text("The National Pension turns pay-as-you-go", "国民年金が完全な賦課方式に移行する"),
    "national_exhausted": Text(
        "The National Pension's reserve runs out before 2120", "2120年度より前に国民年金の積立金が枯渇する"
    ),
    "exhausted": Text(
        "The Employees' Pension's reserve runs out before 2120", "2120年度より前に厚生年金の積立金が枯渇する"
    ),
    "any_failure": Text("The rate is below 50%, or either reserve runs out", "50%割れ、またはいずれかの積立金の枯渇"),
    "restarted": Text("A valuation restarts a slide", "財政検証で調整を再開する"),
    "aligned": Text("The slides are aligned", "調整期間が一致する"),
}
LEVERS = {
    "contribution_rate": (0.01, Text("Contribution rate up 1 point", "保険料率を1ポイント引上げ")),
    "premium": (1000.0, Text("National premium up 1,000 yen", "国民年金保険料を1,000円引上げ")),
    "subsidy": (0.05, Text("State's share up 5 points", "国庫負担割合を5ポイント引上げ")),
    "pension_age": (1.0, Text("Pension age up 1 year", "支給開始年齢を1歳引上げ")),
}
"""By the assumption that each raises."""
AS_ASSUMED = Text("As assumed", "前提どおり")
READINGS = {
    True: Text("Valuations restart a slide (our reading)", "財政検証で調整を再開（独自の解釈）"),
    False: Text("A slide never restarts", "調整は再開しない"),
}
"""By the value of `restart_slides`."""
REFORMS: dict[Text, dict[str, Any]] = {
    Text("The law of 2024", "2024年時点の制度"): {},
    REFORM_NAMES["align_slides"]: {"align_slides": True},
    COVERAGE["2.0m"]: {"coverage": "2.0m"},
    COVERAGE["8.6m"]: {"coverage": "8.6m"},
    REFORM_NAMES["act_2025"]: {"act_2025": True},
}
"""The assumptions that each changes."""

_PROBABILITY = Text("Probability", "確率")
_BELOW = Text("Probability of below 50%", "50%を下回る確率")
_RUNS_OUT = {
    "national_exhausted": Text("Probability that the National reserve runs out", "国民年金の積立金が枯渇する確率"),
    "exhausted": Text("Probability that the Employees' reserve runs out", "厚生年金の積立金が枯渇する確率"),
}
RISKS = {"below_50": _BELOW} | _RUNS_OUT
HEADLINE = (
    Column("expected", Text("Final rate with no shocks", "所得代替率（決定論）"), "0.0%"),
    Column("mean", Text("Final rate, mean", "所得代替率（平均）"), "0.0%"),
    Column("p5", Text("Final rate, 5th percentile", "所得代替率（5%タイル）"), "0.0%"),
    Column("basic_end", BASIC_END + Text(", median", "（中央値）"), "0"),
    *(Column(name, label, "0.0%") for name, label in RISKS.items()),
)


def _histogram(
    key: str, title: Text, x_title: Text, start: Column, bins: int, series: Mapping[str, Text]
) -> tuple[Chart, Table]:
    columns = (start, *(Column(name, label, "0.0%") for name, label in series.items()))
    return (
        Chart(title, "bar", "from", tuple(Series(key, name) for name in series), x_title, _PROBABILITY),
        Table(key, title + DATA, columns, bins, BINS_NOTE),
    )


_SUMMARY = Sheet(
    Text("Summary", "結果の概要"),
    Text("The 2024 valuation, with probabilities", "2024年財政検証の確率的な見通し"),
    (
        Prose("findings", Text("Findings", "主な結果"), 8),
        Table(
            "readings",
            Text("With and without later valuations, on the same paths", "調整の再開の有無による比較（同一パス）"),
            (
                Column("reading", Text("Reading of the law", "法の解釈"), WORDS, width=24),
                *HEADLINE,
                Column("restarted", Text("Probability that a slide restarts", "調整を再開する確率"), "0.0%"),
            ),
            len(READINGS),
            Text(
                "Without a restart, the rate stays where its first slide left it, even once a reserve has run out.",
                "再開しない場合は、積立金が枯渇しても所得代替率は最初の調整終了時の水準のままです。",
            ),
        ),
        Table(
            "distribution",
            Text("The spread over the paths", "結果の分布"),
            (Column("statistic", Text("Figure", "項目"), WORDS), *_FIGURES),
            len(STATISTICS),
            Text(
                "The rate of 2120 is taken as final. Each row is ranked on its own. An end year is that of the first "
                "slide: 2024 means that none was needed, and a blank that it never restores balance. A reserve that "
                "has run out counts as 0.",
                "2120年度の値を最終水準とします。分位点は行ごとに求めています。終了年度は最初の調整のもので、"
                "2024は「調整なし」、空欄は財政が均衡しないことを表します。枯渇後の積立度合は0としています。",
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
_BY_YEAR = Text("The probabilities by year", "各年度時点の確率")
_PROBABILITIES = Sheet(
    Text("Probabilities", "確率"),
    Text("What could go wrong, and when", "50%割れと積立金の枯渇の確率"),
    (
        Table(
            "chances",
            Text("The probability of each event", "各事象の確率"),
            (
                Column("event", Text("Event", "事象"), WORDS, width=62),
                Column("chance", _PROBABILITY, "0.0%"),
                Column("error", Text("Standard error", "標準誤差"), "0.0%"),
            ),
            len(EVENTS),
            Text(
                "The slide is not stopped at 50%. Under aligned slides the two reserves count as one.",
                "50%での調整停止は行いません。調整期間が一致する場合は、両制度の積立金を一体として扱います。",
            ),
        ),
        Chart(_BY_YEAR, "line", "year", tuple(Series("by_year", name) for name in RISKS), FISCAL_YEAR, _PROBABILITY),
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
            {"replacement": _PROBABILITY},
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
        *fan("fund_ratios", EMPLOYEES_RATIO, FUND_RATIO, "0.0", CHARTED_YEARS, floor=0),
        *fan("national_fund_ratios", NATIONAL_RATIO, FUND_RATIO, "0.0", CHARTED_YEARS, floor=0),
    ),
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

_REFORM = Column("reform", Text("Reform", "制度改正"), WORDS, width=26)
_NO_SHOCKS = Text(", no shocks", "（決定論）")
REFORM_PARTS = tuple(column.key for column in _FIGURES[:5])
REFORM_FIGURES = ("mean", "p5", "below_50", "national_exhausted")
_COHORTS = {f"born_{born}": Text(f"Born {born}", f"{born}年度生まれ") for born in BORN}
_POINTS = "+0.0%;-0.0%;0.0%"
_REFORMS = Sheet(
    Text("Reforms", "制度改正"),
    Text("What each reform would do, and to whom", "制度改正の効果と世代別の影響"),
    (
        Table(
            "reforms",
            Text("Each reform alone, on the same paths", "各改正を単独で行った場合（同一パスで比較）"),
            (
                replace(_REFORM, width=None),
                *(replace(column, label=column.label + _NO_SHOCKS) for column in _FIGURES[:5]),
                *HEADLINE[1:3],
                HEADLINE[4],
                Column("change", Text("Change in it", "同・増減"), _POINTS, col("below_50") - col("below_50", "first")),
                HEADLINE[5],
                Column("aligned", Text("Probability that the slides are aligned", "調整期間が一致する確率"), "0.0%"),
            ),
            len(REFORMS) + 1,
            Text(
                "A higher basic pension also costs the state more, which no figure here charges to anyone.",
                "基礎年金の水準が上がると国庫負担も増えますが、その財源は考慮していません。",
            ),
            transposed=True,
        ),
        Table(
            "cohorts",
            Text("The model household's lifetime pension, mean", "モデル世帯の生涯受給額（平均）"),
            (
                _REFORM,
                *(Column(key, label, "#,##0") for key, label in _COHORTS.items()),
                *(
                    Column(
                        f"{key}_change", label + Text(", change", "・増減率"), _POINTS, col(key) / col(key, "first") - 1
                    )
                    for key, label in _COHORTS.items()
                ),
            ),
            len(REFORMS) + 1,
            Text(
                "10,000 yen at 2024 prices, not discounted, for a couple of one age who are both alive at 65. It "
                "leaves out the survivor's pension, and what the newly insured pay and gain.",
                "単位は万円（2024年度の物価水準、割引なし）。同い年の夫婦がともに65歳で生存している場合。遺族年金と、"
                "新たに適用される人の負担・給付は含みません。",
            ),
        ),
        Table(
            "cohort_losses",
            Text(
                "The probability that it is lower than under the law of 2024",
                "生涯受給額が2024年時点の制度を下回る確率",
            ),
            (_REFORM, *(Column(key, label, "0%") for key, label in _COHORTS.items())),
            len(REFORMS) + 1,
        ),
        Chart(_BELOW, "bar", "reform", (Series("reforms", "below_50"),), Text("", ""), _PROBABILITY, floor=0),
    ),
)

*_FRONT, _CASES, _CHART_DATA = charts_apart((_SUMMARY, _PROBABILITIES, official.CASES_SHEET))
SHEETS = (
    *_FRONT,
    _REFORMS,
    _BENEFITS,
    _FUNDS,
    _LEVERS,
    _CASES,
    *PROJECTION_SHEETS,
    _CHART_DATA,
    official.FIT_SHEET,
    SCALARS_SHEET,
)
