"""The kinds of table and chart that recur in the study."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from nenkin.studies.declare import WORDS, Chart, Column, Series, Table, col
from nenkin.studies.household.wording import CLAIM_AGES, DISTRIBUTION_STEPS, PURCHASES, SPOUSES, claiming_at
from nenkin.text import Text

Lines = Mapping[str, Text]

MONEY = "#,##0.0"
RISK = "0.0000"
IN_MAN_YEN = Text("10,000 yen", "万円")
ERROR = Text("Standard error", "標準誤差")
AGE = Column("age", Text("Age", "年齢"), "0")
CLAIM_AGE = Column("claim_age", Text("Claiming age", "受給開始年齢"), "0")
ANNUITY = Column("annuity", Text("Private annuity", "私的年金"), WORDS)
CASE = Column("case", Text("Case", "ケース"), WORDS, width=30)
BEST_TWO = (
    Column("best_age", Text("Best age", "最適な年齢"), "0"),
    Column("runner_up", Text("Runner-up", "次点"), "0"),
)
RISK_LABEL = Text("Shortfall risk, LPM(1)", "不足リスク LPM(1)")
BY_AGE = {f"claim_{age}": claiming_at(age) for age in CLAIM_AGES}

_YEARS = 35
_MEASURES = {
    "income": (Text("Expected income", "期待収入"), MONEY),
    "balance": (Text("Expected income less outgo", "期待収支"), MONEY),
    "shortfall": (Text("Expected shortfall in each year, LPM(1)", "各時点の LPM(1)"), RISK),
    "wealth": (Text("Expected wealth", "期待富"), "#,##0"),
}
_EXPECTED = Text(
    "In 10,000 yen at the end of each year, not discounted, over all households. One that has died out has no income, "
    "outgo or shortfall, and its wealth stays as it was left.",
    "各年末の値（万円、割引前）で、全世帯の平均です。消滅した世帯は収入・支出・不足額を0とし、富は消滅時点の額に据え置きます。",
)


class Figure(NamedTuple):
    charts: tuple[Chart, ...]
    tables: tuple[Table, ...]

    @property
    def blocks(self) -> tuple[Chart | Table, ...]:
        return (*self.charts, *self.tables)


def charts_of(*figures: Figure) -> tuple[Chart, ...]:
    return tuple(chart for figure in figures for chart in figure.charts)


def tables_of(*figures: Figure) -> tuple[Table, ...]:
    return tuple(table for figure in figures for table in figure.tables)


def titled(kind: str, number: int, title: Text) -> Text:
    name = {"table": Text("Table {n}. ", "表{n} "), "figure": Text("Figure {n}. ", "図{n} ")}[kind]
    return name.format(n=number) + title


def data_of(number: int, title: Text) -> Text:
    return Text("Data of figure {n}. ", "図{n}のデータ: ").format(n=number) + title


def risk_table(key: str, title: Text, note: Text | None = None) -> Table:
    columns = (
        CLAIM_AGE,
        ANNUITY,
        Column("risk", RISK_LABEL, RISK),
        Column("risk_error", Text("Its standard error", "同 標準誤差"), RISK),
        Column("ruin", Text("Probability of running out", "資産が枯渇する確率"), "0.00%"),
        Column("ruin_error", Text("Its standard error", "同 標準誤差"), "0.000%"),
        Column("excess", Text("Risk above the best age's", "最適な年齢とのリスクの差"), RISK),
        Column("excess_error", Text("Its standard error", "同 標準誤差"), RISK),
    )
    return Table(key, title, columns, len(CLAIM_AGES), note, transposed=True)


def premiums(number: int) -> Figure:
    key = f"figure{number}"
    products = (Text("Annuity premium", "私的年金保険料"), Text("Insurance premium", "生命保険料"))
    labels = [product + whose for product in products for whose in (Text(", his", "（夫）"), Text(", hers", "（妻）"))]
    columns = (
        CLAIM_AGE,
        *(Column(name, label, "#,##0.00") for name, label in zip(PURCHASES, labels, strict=True)),
        Column("total", Text("Total", "合計"), "#,##0.00", sum(map(col, PURCHASES[1:]), col(PURCHASES[0]))),
    )
    note = Text(
        "In 10,000 yen, the mean of the seeds' best purchases. Where the risk is near zero, many purchases do almost "
        "equally well.",
        "単位は万円で、各シードの最適解の平均です。リスクがほぼ0の場合は、同程度によい加入の仕方が多数あります。",
    )
    charts = tuple(
        Chart(
            titled("figure", number, product + Text("s paid at 65", "（65歳時点の支払額）")),
            "stacked",
            "claim_age",
            tuple(Series(key, name, spouse) for name, spouse in zip(names, SPOUSES, strict=True)),
            CLAIM_AGE.label,
            IN_MAN_YEN,
        )
        for product, names in zip(products, (PURCHASES[:2], PURCHASES[2:]), strict=True)
    )
    title = data_of(number, Text("Premiums paid at 65", "65歳時点で支払う保険料"))
    return Figure(charts, (Table(key, title, columns, len(CLAIM_AGES), note, transposed=True),))


def over_time(number: int, measure: str, lines: Lines = BY_AGE) -> Figure:
    key, (title, form) = f"figure{number}_{measure}", _MEASURES[measure]
    charts = [Chart(titled("figure", number, title), "line", "age", _series(key, lines), AGE.label, IN_MAN_YEN)]
    tables = [Table(key, data_of(number, title), (AGE, *_lines(lines, form)), _YEARS, _EXPECTED)]
    if measure == "shortfall":
        tables.append(_errors(tables[0], number))
    if measure == "shortfall" and lines is BY_AGE:
        without = title + Text(", without the claim at 70", "（70歳開始を除く）")
        charts.append(replace(charts[0], title=titled("figure", number, without), series=charts[0].series[:-1]))
    return Figure(tuple(charts), tuple(tables))


def distribution(number: int, key: str, lines: Lines = BY_AGE) -> Figure:
    title = Text("Distribution of wealth in the last year", "計画最終時点の富の累積確率")
    wealth = Column("wealth", Text("Wealth, 10,000 yen", "富（万円）"), "#,##0")
    probability = Text("Cumulative probability", "累積確率")
    return Figure(
        (
            Chart(
                titled("figure", number, title),
                "scatter",
                "wealth",
                _series(key, lines),
                wealth.label,
                probability,
                ceiling=1,
            ),
        ),
        (Table(key, data_of(number, title), (wealth, *_lines(lines, "0.0%")), DISTRIBUTION_STEPS),),
    )


def by_increment(number: int, records: int) -> Figure:
    key, lines = f"figure{number}", dict(list(BY_AGE.items())[:-1])
    title = Text("Shortfall risk at each increment", "各繰下げ増額率に対する不足リスク")
    increment = Column("increment", Text("Increment a month", "繰下げ増額率（月）"), "0.00#%")
    chart = Chart(titled("figure", number, title), "bar", "increment", _series(key, lines), increment.label, RISK_LABEL)
    table = Table(key, data_of(number, title), (increment, *_lines(lines, RISK)), records)
    return Figure((chart,), (table, _errors(table, number)))


def _lines(lines: Lines, form: str) -> list[Column]:
    return [Column(key, label, form) for key, label in lines.items()]


def _errors(risks: Table, number: int) -> Table:
    title = data_of(number, Text("Standard errors of the table above", "上の表の標準誤差"))
    return Table(f"{risks.key}_error", title, risks.columns, risks.records)


def _series(key: str, lines: Lines) -> tuple[Series, ...]:
    return tuple(Series(key, line) for line in lines)
