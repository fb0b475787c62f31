"""Both schemes' accounts when every assumption comes true."""

from dataclasses import replace

from nenkin.law.valuation2024 import VALUATION_YEAR
from nenkin.studies.declare import Column, Sheet, Table, TableData
from nenkin.studies.finances.accounts import ACCOUNT, ACCOUNT_RATIO, PEOPLE_SHEET, REPLACEMENT, cohort_totals
from nenkin.studies.finances.fans import YEAR
from nenkin.studies.outlook.outcomes import HORIZON, Outcomes
from nenkin.text import Text

_YEARS = HORIZON - VALUATION_YEAR
_LINES = ("contributions", "investment", "subsidy", "outgo", "levy", "reserve")
_NOTE = Text(
    "Trillion yen, on the assumptions with no random shocks. The fund ratio is the opening reserve over the year's "
    "outgo. The table stops if the National Pension turns pay-as-you-go.",
    "単位は兆円。前提どおりに推移した場合（確率変動なし）。積立度合は前年度末積立金÷当年度支出合計。"
    "国民年金が完全な賦課方式に移行する場合は、積立金の枯渇年度までを示します。",
)
_NATIONAL = Text(
    " Outgo and the subsidy include the pensions for exempt years.", "支出と国庫負担は免除期間分の給付を含みます。"
)


def _sheet(key: str, name: Text, format: str, rate: Column, note: Text) -> Sheet:
    real = Column("real_reserve", Text("Reserve at 2024 wages", "積立金（2024年度価格）"))
    amounts = (replace(column, format=format) for column in (*ACCOUNT, real))
    table = Table(key, Text("Accounts by year", "年度別の収支"), (YEAR, *amounts, ACCOUNT_RATIO, rate), _YEARS, note)
    return Sheet(name, name + Text(": the deterministic projection", "の財政見通し（決定論）"), (table,))


PROJECTION_SHEETS = (
    _sheet("employees", Text("Employees' Pension", "厚生年金"), "#,##0.0", Column("rate", REPLACEMENT, "0.0%"), _NOTE),
    _sheet(
        "national",
        Text("National Pension", "国民年金"),
        "#,##0.00",
        Column("rate", Text("Replacement rate, basic part", "所得代替率（基礎）"), "0.0%"),
        _NOTE + _NATIONAL,
    ),
    PEOPLE_SHEET,
)


def projection_tables(expected: Outcomes) -> dict[str, TableData]:
    run = expected.run
    shown = run.years <= expected.pay_as_you_go

    def accounts(prefix: str, rate: str) -> TableData:
        lines = {name: run[prefix + name] for name in _LINES}
        lines |= {"real_reserve": lines["reserve"] / run["wage_index"], "rate": run[rate]}
        return TableData({"year": run.years[shown]} | {name: values[shown, 0] for name, values in lines.items()})

    return {
        "employees": accounts("", "replacement"),
        "national": accounts("national_", "replacement_basic"),
        "cohort_totals": cohort_totals(run),
    }
