"""The figures that several sheets show."""

from nenkin.studies.declare import Column
from nenkin.studies.outlook.outcomes import RATIO_YEAR
from nenkin.studies.outlook.printed import BASIC_END, EARNINGS_END, EMPLOYEES_RATIO, FINAL_RATE, NATIONAL_RATIO
from nenkin.text import Text

_IN_RATIO_YEAR = Text(f" in {RATIO_YEAR}", f"（{RATIO_YEAR}年度）")
FIGURES = (
    Column("replacement", FINAL_RATE, "0.0%"),
    Column("basic", Text("Basic part", "うち基礎年金"), "0.0%"),
    Column("earnings_related", Text("Earnings-related part", "うち報酬比例"), "0.0%"),
    Column("basic_end", BASIC_END, "0"),
    Column("earnings_end", EARNINGS_END, "0"),
    Column("fund_ratio", EMPLOYEES_RATIO + _IN_RATIO_YEAR, "0.0"),
    Column("national_fund_ratio", NATIONAL_RATIO + _IN_RATIO_YEAR, "0.0"),
)
PROBABILITY = Text("Probability", "確率")
BELOW_HALF = Text("Probability of below 50%", "50%を下回る確率")
_RUNS_OUT = {
    "national_exhausted": Text("Probability that the National reserve runs out", "国民年金の積立金が枯渇する確率"),
    "exhausted": Text("Probability that the Employees' reserve runs out", "厚生年金の積立金が枯渇する確率"),
}
RISKS = {"below_50": BELOW_HALF} | _RUNS_OUT
HEADLINE = (
    Column("expected", Text("Final rate with no shocks", "所得代替率（決定論）"), "0.0%"),
    Column("mean", Text("Final rate, mean", "所得代替率（平均）"), "0.0%"),
    Column("p5", Text("Final rate, 5th percentile", "所得代替率（5%タイル）"), "0.0%"),
    Column("basic_end", BASIC_END + Text(", median", "（中央値）"), "0"),
    *(Column(name, label, "0.0%") for name, label in RISKS.items()),
)
