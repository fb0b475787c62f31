"""The schemes' accounts when every assumption comes true."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nenkin.studies.declare import Column, Sheet, Table, TableData
from nenkin.studies.finances.accounts import ACCOUNT, ACCOUNT_RATIO, PEOPLE_SHEET, REPLACEMENT, cohort_totals
from nenkin.studies.finances.fans import YEAR
from nenkin.studies.outlook.outcomes import SCHEMES, YEARS, Simulator
from nenkin.text import Text

_LINES = ("contributions", "investment", "subsidy", "outgo", "levy", "reserve")
_NOTE = Text(
    "Trillion yen, on the assumptions with no random shocks. The fund ratio is the opening reserve over the year's "
    "outgo. The table stops if the National Pension turns pay-as-you-go.",
    "単位は兆円。前提どおりに推移した場合（確率変動なし）。積立度合は前年度末積立金÷当年度支出合計。"
    "国民年金が完全な賦課方式に移行する場合は、積立金の枯渇年度までを示します。",
)
_NATIONAL = Text(
    " Outgo and the subsidy include the pensions for exempt years, and outgo includes expenses.",
    "支出と国庫負担は免除期間分の給付を、支出は事務費を含みます。",
)
_POOLED = Text(
    "From {year:.0f} the two reserves count as one, so a negative reserve is what the other scheme has made up.",
    "{year:.0f}年度からは両制度の積立金を一体として扱うため、負の積立金は他方の制度が補う額を表します。",
)
_RATE = Column("rate", REPLACEMENT, "0.0%")
_SUPPLEMENTS = {"flat": Text("Flat part and supplements", "定額部分・加算")}


def _sheet(key: str, name: Text, format: str, rate: Column, note: Text) -> Sheet:
    real = Column("real_reserve", Text("Reserve at 2024 wages", "積立金（2024年度価格）"))
    amounts = (replace(column, format=format) for column in (*ACCOUNT, real))
    table = Table(
        key, Text("Accounts by year", "年度別の収支"), (YEAR, *amounts, ACCOUNT_RATIO, rate), len(YEARS), note
    )
    return Sheet(name, name + Text(": the deterministic projection", "の財政見通し（決定論）"), (table,))


PROJECTION_SHEETS = (
    _sheet("employees", Text("Employees' Pension", "厚生年金"), "#,##0.0", _RATE, _NOTE),
    _sheet(
        "national",
        Text("National Pension", "国民年金"),
        "#,##0.00",
        Column("rate", Text("Replacement rate, basic part", "所得代替率（基礎）"), "0.0%"),
        _NOTE + _NATIONAL,
    ),
    _sheet("both_schemes", Text("Both schemes", "国民年金及び厚生年金"), "#,##0.0", _RATE, _NOTE),
    PEOPLE_SHEET,
)


def projection_tables(simulator: Simulator) -> dict[str, TableData]:
    run = simulator.projection
    shown = run.years <= simulator.expected.pay_as_you_go
    pooled = _POOLED.format(year=run.aligned[0]) if math.isfinite(run.aligned[0]) else None

    def accounts(schemes: Sequence[str], rate: str, note: Text | None) -> TableData:
        lines = {name: np.sum([run[scheme + name] for scheme in schemes], axis=0) for name in _LINES}
        lines |= {"real_reserve": lines["reserve"] / run["wage_index"], "rate": run[rate]}
        columns = {name: values[shown, 0] for name, values in lines.items()}
        return TableData({"year": run.years[shown]} | columns, note=note)

    return {
        "employees": accounts(SCHEMES[:1], "replacement", pooled),
        "national": accounts(SCHEMES[1:], "replacement_basic", pooled),
        "both_schemes": accounts(SCHEMES, "replacement", None),
        "cohort_totals": replace(cohort_totals(run), labels=_SUPPLEMENTS),
    }
