"""The sheets, numbered as the paper numbers its tables and figures."""

from nenkin.studies.declare import WORDS, Chart, Column, Prose, Series, Sheet, Table, col
from nenkin.studies.deferral_cost import readings_sheet
from nenkin.studies.deferral_cost.assumptions import CASES, INCREMENTS, MIXES, case_label
from nenkin.studies.deferral_cost.reforms import LATE_AGES, LONGER
from nenkin.studies.finances.accounts import SCALARS_SHEET, TRILLIONS
from nenkin.studies.finances.fans import DATA, FISCAL_YEAR, YEAR, charts_apart
from nenkin.text import Text

CURRENT = Text("Current", "現状")
NEUTRAL = Text("Neutral increment", "財政中立となる繰下げ増額率")
_YEARS = 96
_MONEY = "#,##0.0"
_EMPLOYEES = Text("Employees' Pension", "厚生年金")
_NATIONAL = Text("National Pension", "国民年金")
_CASE = Column("case", Text("Economic case", "経済前提"), WORDS)

ITEMS = (
    Column("contributions", Text("Contributions", "保険料"), _MONEY),
    Column("subsidy", Text("State subsidy", "国庫負担"), _MONEY),
    Column("reserve", Text("Reserve", "積立金"), _MONEY),
    Column("assets", Text("Total assets", "資産合計"), _MONEY, col("contributions") + col("subsidy") + col("reserve")),
    Column("benefits", Text("Benefits", "年金給付"), _MONEY),
    Column("basic_levy", Text("Basic-pension levy", "基礎年金拠出金"), _MONEY),
    Column("liabilities", Text("Total liabilities", "負債合計"), _MONEY, col("benefits") + col("basic_levy")),
    Column("net_liability", Text("Net liability", "純債務"), _MONEY, col("liabilities") - col("assets")),
)


def _balance_sheet(key: str, title: Text) -> Table:
    columns = (
        Column("case", TRILLIONS, WORDS),
        Column("increment", Text("Increment a month", "繰下げ増額率（月率）"), "0.00%"),
        *ITEMS,
        Column(
            "change",
            Text("Change from current", "現状からの増減"),
            _MONEY,
            col("net_liability") - col("net_liability", "first"),
        ),
    )
    note = Text(
        "Present values at the end of fiscal 2014, up to the horizon. The slide is held at its current course.",
        "2014年度末時点の現価（財政均衡期間の終期まで）。マクロ経済スライドは現状のケースの調整に固定しています。",
    )
    return Table(key, title, columns, 6, note, transposed=True)


def _reserves(key: str, title: Text, names: tuple[str, ...]) -> tuple[Chart, Table]:
    columns = (Column("current", CURRENT, _MONEY), *(Column(name.lower(), case_label(name), _MONEY) for name in names))
    return (
        Chart(title, "scatter", "year", tuple(Series(key, each.key) for each in columns), FISCAL_YEAR, TRILLIONS),
        Table(key, title + DATA, (YEAR, *columns), _YEARS, TRILLIONS),
    )


def _neutral_rates(key: str, title: Text, records: int) -> Table:
    columns = (Column(name.lower(), case_label(name), "0.000%") for name in MIXES)
    note = Text(
        "A month: the increment at which the net liability equals the current one.",
        "純債務が現状と等しくなる増額率（月率）。",
    )
    return Table(key, title, (_CASE, *columns), records, note)


_AGE = Text("Age at claim", "受給開始年齢")
_TAKE_UP = Text("Figure 14, left. Shares claiming at each age", "図14（左） 各年齢の受給開始割合")
_FIGURE14 = _reserves(
    "figure14", Text("Figure 14, right. The Employees' Pension reserve", "図14（右） 厚生年金積立金"), MIXES
)

_SHEETS = (
    Sheet(
        Text("Summary, table 14", "結果の概要・表14"),
        Text("What would wider deferral cost the scheme?", "繰下げ受給の普及は年金財政にどう影響するか"),
        (
            Prose("findings", Text("Findings", "主な結果"), 5),
            _neutral_rates(
                "table14",
                Text(
                    "Table 14. The increment that leaves the finances unchanged",
                    "表14 現状の財政水準を維持できる繰下げ増額率",
                ),
                len(CASES),
            ),
            Table(
                "age_neutral",
                Text("The same, if everyone who defers claims at one age", "同・受給開始年齢別"),
                (_CASE, *(Column(f"at{age}", Text(f"At {age}", f"{age}歳"), "0.000%") for age in LATE_AGES)),
                len(CASES),
                Text(
                    "It tends to rise with the wait, because the increment is simple and interest compounds. It does "
                    "not depend on how many defer, so take-ups of the same shape have the same rate.",
                    "増額は単利で運用は複利のため、繰下げ期間が長いほど高くなる傾向があります。繰り下げる人の多寡には"
                    "よらず、年齢構成が同じケースでは同じ値になります。",
                ),
            ),
            _neutral_rates(
                "longer_neutral",
                Text(f"The same, with the balance sheet {LONGER} years longer", f"同・終期を{LONGER}年延ばした場合"),
                1,
            ),
            Table(
                "slides",
                Text(
                    "The slide in each case, with claims as they are now",
                    "各経済前提のマクロ経済スライド（受給行動は現状）",
                ),
                (
                    _CASE,
                    Column("basic_end", Text("Basic part ends", "基礎年金の調整終了年度"), "0"),
                    Column("earnings_end", Text("Earnings-related part ends", "報酬比例の調整終了年度"), "0"),
                    Column("basic", Text("Final rate: basic", "所得代替率：基礎"), "0.0%"),
                    Column("earnings", Text("Final rate: earnings-related", "所得代替率：比例"), "0.0%"),
                    Column(
                        "replacement",
                        Text("Final replacement rate", "最終的な所得代替率"),
                        "0.0%",
                        col("basic") + col("earnings"),
                    ),
                ),
                len(CASES),
                Text(
                    "The slide goes on below 50% if balance needs it. A blank year means that it never restores "
                    "balance.",
                    "均衡に必要であれば50%を下回っても調整を続けます。年度の空欄は均衡しないことを表します。",
                ),
            ),
        ),
    ),
    Sheet(
        Text("Table 12, figure 14", "表12・図14"),
        Text("More people defer", "繰下げ受給者が増えた場合"),
        (
            _balance_sheet(
                "table12", Text("Table 12. The Employees' Pension's balance sheet", "表12 厚生年金財政のバランスシート")
            ),
            Chart(
                _TAKE_UP,
                "bar",
                "age",
                tuple(Series("take_up", name.lower()) for name in MIXES),
                _AGE,
                Text("Share", "割合"),
                ceiling=1,
            ),
            _FIGURE14[0],
            Table(
                "take_up",
                _TAKE_UP + DATA,
                (Column("age", _AGE, "0"), *(Column(name.lower(), case_label(name), "0%") for name in MIXES)),
                len(LATE_AGES) + 1,
                Text("Of those who now claim at 65.", "現状で65歳から受給する人に占める割合。"),
            ),
            _FIGURE14[1],
        ),
    ),
    Sheet(
        Text("Table 13, figure 15", "表13・図15"),
        Text("The increment is lowered", "繰下げ増額率を引き下げた場合"),
        (
            _balance_sheet(
                "table13", Text("Table 13. The Employees' Pension's balance sheet", "表13 厚生年金財政のバランスシート")
            ),
            *_reserves(
                "figure15",
                Text("Figure 15. The Employees' Pension reserve", "図15 繰下げ増額率の引下げと厚生年金積立金"),
                INCREMENTS,
            ),
        ),
    ),
    Sheet(
        Text("Figure 18", "図18"),
        Text("The widow's pension includes the increment", "遺族厚生年金に繰下げ増額分を反映した場合"),
        (
            _balance_sheet(
                "survivor_reform",
                Text("The balance sheet after the survivor reform", "遺族年金制度変更後のバランスシート"),
            ),
            _neutral_rates(
                "survivor_neutral",
                Text("The neutral increment after the reform", "制度変更後に財政中立となる繰下げ増額率"),
                1,
            ),
            *_reserves(
                "figure18",
                Text("Figure 18. The reserve after the survivor reform", "図18 遺族年金制度変更後の厚生年金積立金"),
                INCREMENTS,
            ),
        ),
    ),
    Sheet(
        Text("Figure 6", "図6"),
        Text("The model with claims as they are now", "現状の受給行動による推計"),
        (
            Chart(
                Text("Figure 6, left. The Employees' Pension reserve", "図6（左） 厚生年金積立金"),
                "scatter",
                "year",
                (Series("figure6", "reserve"),),
                FISCAL_YEAR,
                TRILLIONS,
            ),
            Chart(
                Text("Figure 6, right. The National Pension reserve", "図6（右） 国民年金積立金"),
                "scatter",
                "year",
                (Series("figure6", "national_reserve"),),
                FISCAL_YEAR,
                TRILLIONS,
            ),
            Table(
                "figure6",
                Text("Figure 6", "図6") + DATA,
                (
                    YEAR,
                    Column("reserve", _EMPLOYEES + Text(" reserve", "積立金"), _MONEY),
                    Column("national_reserve", _NATIONAL + Text(" reserve", "積立金"), _MONEY),
                    Column("fund_ratio", _EMPLOYEES + Text(" fund ratio", "の積立度合"), "0.0"),
                    Column("national_fund_ratio", _NATIONAL + Text(" fund ratio", "の積立度合"), "0.0"),
                    Column("replacement", Text("Replacement rate", "所得代替率"), "0.0%"),
                ),
                _YEARS,
                Text(
                    "Trillion yen. The paper also draws the official reserves, whose yearly figures were not at hand.",
                    "単位は兆円。論文の図にある公表値の系列は、年度別の数値を入手できないため示していません。",
                ),
            ),
        ),
    ),
)
SHEETS = (*charts_apart((*_SHEETS, readings_sheet.SHEET)), SCALARS_SHEET)
HEADLINE = (
    Column("cost", Text("Cost of the chosen take-up, trillion yen", "選択した受給開始割合の費用（兆円）"), _MONEY),
    Column("neutral_increment", NEUTRAL, "0.000%"),
    Column("replacement", Text("Final replacement rate", "最終的な所得代替率"), "0.0%"),
)
