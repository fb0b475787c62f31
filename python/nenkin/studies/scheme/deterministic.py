"""The projection on the valuation's own course, and the record of what the basis was fitted to."""

from dataclasses import asdict

import numpy as np

from nenkin.scheme.basis import Basis, load_basis
from nenkin.scheme.engine import Projection
from nenkin.scheme.official import ITEMS, OutOfSample, reproduce, unseen_cases
from nenkin.studies.declare import WORDS, Chart, Column, Series, Sheet, Table, TableData, col
from nenkin.studies.scheme.fans import FISCAL_YEAR, YEAR
from nenkin.text import Text

TRILLIONS = Text("Trillion yen", "兆円")
REPLACEMENT = Text("Replacement rate", "所得代替率")
FUND_RATIO = Text("Fund ratio", "積立度合")
ITEM_LABELS = {
    "contributions": Text("Contributions", "保険料収入"),
    "outgo": Text("Outgo", "支出合計"),
    "levy": Text("Basic-pension levy", "基礎年金拠出金"),
    "reserve": Text("Year-end reserve", "年度末積立金"),
}
_SCALARS = {
    "pay_level": Text(
        "Yearly pay with bonuses over 12 months' published pay", "総報酬の標準報酬月額（12か月分）に対する倍率"
    ),
    "cover_rise": Text("Rise in the log odds of being an employee", "厚生年金適用率の上昇（対数オッズ）"),
    "payer_rise": Text("Rise in the log odds of paying the premium", "第1号被保険者の納付者割合の上昇（対数オッズ）"),
    "earnings_level": Text(
        "Level of earnings-related pensions, with supplements", "報酬比例部分の水準（加給年金等を含む）"
    ),
    "earnings_past": Text("Its accrual just before 2004", "同・2004年度直前の期間の倍率"),
    "earnings_distant": Text("Its accrual to 1960", "同・1960年度以前の期間の倍率"),
    "basic_level": Text("Level of basic pensions", "基礎年金の水準"),
    "basic_past": Text("Their accrual just before 2004", "同・2004年度直前の期間の倍率"),
    "basic_distant": Text("Their accrual to 1960", "同・1960年度以前の期間の倍率"),
    "flat_level": Text("Level of the flat part before 65", "定額部分の水準"),
    "survivor_level": Text("Level of survivors' pensions, with supplements", "遺族厚生年金の水準（寡婦加算等を含む）"),
    "suspension": Text("Share of an employee's pension withheld before 65", "65歳未満の在職支給停止の割合"),
}
_SCALARS_TABLE = Table(
    "scalars",
    Text("The basis's scalars", "基礎率のスカラー"),
    (Column("name", Text("Scalar", "項目"), WORDS, width=52), Column("value", Text("Value", "値"))),
    len(_SCALARS),
    Text(
        "A rise of 0 was not fitted. No figure is corrected year by year.",
        "上昇が0の項目は推定していません。年度ごとの補正は行っていません。",
    ),
)
OFFICIAL, MODEL = Text(", official", "（公表）"), Text(", model", "（モデル）")
_CASES = {"base": Text("Base", "基準"), "upside": Text("Upside", "経済好転"), "downside": Text("Downside", "経済悪化")}
_PEOPLE = {
    "population": Text("Population", "総人口"),
    "population_65": Text("Aged 65 and over", "65歳以上人口"),
    "insured": Text("All insured", "公的年金被保険者計"),
    "employees": Text("Employees' Pension", "厚生年金"),
    "category1": Text("Category 1", "第1号"),
    "payers": Text("of whom payers", "うち納付者"),
    "category3": Text("Category 3", "第3号"),
}
_BENEFITS = {
    "old_age": Text("Old age, earnings-related", "老齢（報酬比例）"),
    "flat": Text("Old age, flat part", "老齢（定額部分）"),
    "survivor": Text("Survivors", "遺族"),
    "disability": Text("Disability", "障害"),
}
ACCOUNT = (
    Column("income", Text("Income", "収入合計"), "0.0", col("contributions") + col("subsidy") + col("investment")),
    Column("contributions", ITEM_LABELS["contributions"], "0.0"),
    Column("investment", Text("Investment income", "運用収入"), "0.0"),
    Column("subsidy", Text("State subsidy", "国庫負担"), "0.0"),
    Column("outgo", ITEM_LABELS["outgo"], "0.0"),
    Column("levy", ITEM_LABELS["levy"], "0.0"),
    Column("balance", Text("Balance", "収支差引残"), "0.0", col("income") - col("outgo")),
    Column("reserve", ITEM_LABELS["reserve"], "0.0"),
)
"""One scheme's year, as the official tables lay it out."""
ACCOUNT_RATIO = Column("fund_ratio", FUND_RATIO, "0.0", (col("reserve") - col("balance")) / col("outgo"))
_PROJECTION = Table(
    "projection",
    Text("The Employees' Pension", "厚生年金の財政見通し"),
    (
        YEAR,
        Column("contribution_rate", Text("Contribution rate", "保険料率"), "0.000%"),
        *ACCOUNT,
        Column("real_reserve", Text("Reserve at 2004 wages", "積立金（2004年度価格）"), "0.0"),
        ACCOUNT_RATIO,
        Column("replacement", REPLACEMENT, "0.0%"),
    ),
    96,
    Text(
        "Trillion yen, with the contracted-out part. The fund ratio is the opening reserve over the year's outgo.",
        "単位は兆円（代行部分を含む）。積立度合は前年度末積立金÷当年度支出合計。2004年度価格は賃金上昇率で換算。",
    ),
)
_COHORT_TOTALS = Table(
    "cohort_totals",
    Text("People and benefits", "被保険者数と給付の内訳"),
    (YEAR, *(Column(key, label, "0.0") for key, label in (_PEOPLE | _BENEFITS).items())),
    20,
    Text("Millions of people and trillions of yen.", "単位は百万人、兆円。"),
)


def beside_official_columns(item: str, label: Text) -> tuple[Column, ...]:
    return (
        Column(f"official_{item}", label + OFFICIAL, "0.0"),
        Column(item, label + MODEL, "0.0"),
        Column(f"{item}_error", Text("Error", "誤差"), "0.0%", col(item) / col(f"official_{item}") - 1),
    )


def _fitted(key: str, title: Text, records: int) -> Table:
    columns = (each for item in ITEMS for each in beside_official_columns(item, ITEM_LABELS[item]))
    return Table(key, title, (YEAR, *columns)[:-1], records, TRILLIONS)


PROJECTION_SHEET = Sheet(
    Text("Projection", "財政見通し"),
    Text("The deterministic projection, in the official table's layout", "決定論による財政見通し（公表様式）"),
    (
        Chart(FUND_RATIO, "scatter", "year", (Series("projection", "fund_ratio"),), FISCAL_YEAR, FUND_RATIO),
        _PROJECTION,
    ),
)
PEOPLE_SHEET = Sheet(
    Text("People", "被保険者数"), Text("Totals over the cohorts", "人口・被保険者数と厚生年金の給付"), (_COHORT_TOTALS,)
)
FIT_SHEET = Sheet(
    Text("Calibration", "キャリブレーション"),
    Text(
        "What the 2004 basis was fitted to, whatever the assumptions",
        "基礎率を合わせた公表値（前提の変更には連動しません）",
    ),
    (
        _fitted(
            "downside",
            Text("The economic downside, with the slide stopped at 50%", "経済悪化ケース（50%で調整終了）"),
            17,
        ),
        _fitted(
            "unreformed",
            Text(
                "No reform: the rate frozen at 13.58%, and no slide", "改正を行わない場合（保険料率13.58%、調整なし）"
            ),
            10,
        ),
        Table(
            "unseen_cases",
            Text("Official cases that were not fitted", "推定に用いていない政府試算"),
            (
                Column("case", Text("Case", "ケース"), WORDS),
                Column("official_replacement", Text("Final rate", "所得代替率") + OFFICIAL, "0.0%"),
                Column("replacement", Text("Final rate", "所得代替率") + MODEL, "0.0%"),
                Column("official_end", Text("Slide ends", "終了年度") + OFFICIAL, "0"),
                Column("end", Text("Slide ends", "終了年度") + MODEL, "0"),
            ),
            len(_CASES),
            Text(
                "On the official rules: the last cut is trimmed, pensions in payment stay above 80% of new awards, "
                "and the slide goes on below 50%.",
                "政府試算の方式（終了年度の調整率の微修正、8割ルール）により、50%を下回っても調整を続けた場合。",
            ),
        ),
    ),
)
SCALARS_SHEET = Sheet(
    Text("Scalars", "スカラー"), Text("The fitted numbers in the basis", "基礎率のうち推定した値"), (_SCALARS_TABLE,)
)


def scalars_table(basis: Basis) -> TableData:
    return TableData({"name": _SCALARS.values(), "value": [asdict(basis.scalars)[name] for name in _SCALARS]})


def cohort_totals(run: Projection) -> TableData:
    fifth = run.years % 5 == 0
    return TableData({"year": run.years[fifth]} | {name: run[name][fifth, 0] for name in _PEOPLE | _BENEFITS})


def _unseen_table() -> TableData:
    cases = unseen_cases(load_basis("2004"))
    columns = dict(zip(OutOfSample._fields, zip(*cases.values(), strict=True), strict=True))
    return TableData({"case": [_CASES[name] for name in cases], **columns})


def deterministic_tables(basis: Basis, run: Projection) -> dict[str, TableData]:
    shown = ("contributions", "investment", "subsidy", "outgo", "levy", "reserve", "replacement")
    tables = {
        "projection": TableData(
            {
                "year": run.years,
                "contribution_rate": basis.finance.contribution_rate.at(run.years),
                "real_reserve": np.ravel(run["reserve"] / run["wage_index"]),
                **{name: run[name][:, 0] for name in shown},
            }
        ),
        "cohort_totals": cohort_totals(run),
        "scalars": scalars_table(basis),
        "unseen_cases": _unseen_table(),
    }
    for key, table in reproduce(load_basis("2004")).items():
        official = {f"official_{item}": values for item, values in zip(ITEMS, table.official.T, strict=True)}
        tables[key] = TableData({"year": table.years, **official, **dict(zip(ITEMS, table.computed.T, strict=True))})
    return tables
