"""What a user may change in the coefficient study."""

from collections.abc import Iterator
from dataclasses import dataclass

from nenkin.cells import Block
from nenkin.errors import InputError
from nenkin.studies.declare import (
    Assumptions,
    Choice,
    Grid,
    Mortality,
    Number,
    Since,
    Unit,
    assume,
    assumed,
    fitted,
    units,
)
from nenkin.studies.mortality_input import selection_of_table, unit_of_table
from nenkin.text import Text

READINGS = {
    "formula": Text("single ages", "各歳"),
    "classes": Text("five-year classes", "5歳階級"),
    "paper": Text("the paper's reading", "論文の数値に合う解釈"),
}
SIMPLE_YEARS = range(2011, 2021)
SIMPLE_LAG = 2

_PAPER = Text("Yoshino", "吉野論文")
_AGE = Number(units.AGE, 0, 100, whole=True)
_YEAR = Number(units.YEAR, 1900, 2200, whole=True)
_INCREMENT = Number(units.MONTHLY_RATE, 0.0005, 0.02)


@dataclass(frozen=True)
class CoefficientAssumptions(Assumptions):
    rate: float = assume(
        0.02,
        Text("Discount rate", "割引率"),
        Number(units.RATE, -0.05, 0.15),
        _PAPER,
        section=Text("The indicator", "長寿指数"),
    )
    window: int = assume(
        5, Text("Years of rates averaged", "死亡率を平均する年数"), Number(units.YEARS, 1, 20, True), _PAPER
    )
    lag: int = assume(2, Text("Lag after the last of them", "適用までの年数"), Number(units.YEARS, 0, 10, True), _PAPER)
    last_age: int = assume(
        100, Text("Last age counted", "計算に含める最終年齢"), Number(units.AGE, 1, 120, True), _PAPER
    )
    sex: str = assume(
        "total",
        Text("Sex", "性別"),
        Choice({"total": Text("both", "男女計"), "male": Text("men", "男性"), "female": Text("women", "女性")}),
        Text(
            "Both sexes together give the official and printed figures.", "男女計で公式の係数と論文の値が再現されます。"
        ),
    )
    working_year: int | None = assume(
        None,
        Text("Year shown age by age", "計算過程を表示する年"),
        Number(units.YEAR, 1900, 2200, whole=True, optional=True),
        Text(
            "Blank: each country's latest year of observed rates.", "空欄の場合は、各国の実績で計算できる最新の年です。"
        ),
        comparable=True,
    )

    finland_table: str | Block = assume(
        "finland",
        Text("Finland: death rates", "フィンランドの死亡率"),
        Mortality(Text("Paste Finland", "貼付_フィンランド"), by_year=True),
        fitted("to Statistics Finland's life tables, 2000-2024", "フィンランド統計局の生命表（2000～2024年）の近似"),
        section=Text("Finland", "フィンランド"),
    )
    finland_table_unit: str = unit_of_table()
    finland_table_select: str = selection_of_table(Since(2, ""))
    finland_age: int = assume(62, Text("Finland: age", "フィンランドの基準年齢"), _AGE, _PAPER)
    finland_base_year: int = assume(2009, Text("Finland: base year", "フィンランドの基準年"), _YEAR, _PAPER)
    finland_increment: float = assume(
        0.004,
        Text("Finland: increase for retiring later", "フィンランドの繰下げ増額率"),
        _INCREMENT,
        Text("Yoshino, note 6", "吉野論文 注6"),
        comparable=True,
    )

    japan_table: str | Block = assume(
        "japan",
        Text("Japan: death rates", "日本の死亡率"),
        Mortality(Text("Paste Japan", "貼付_日本"), by_year=True),
        fitted(
            "to IPSS's Japanese Mortality Database. The paper uses the vital statistics.",
            "社人研の日本版死亡データベースの近似。論文は人口動態統計を用いています。",
        ),
        section=Text("Japan", "日本"),
    )
    japan_table_unit: str = unit_of_table()
    japan_table_select: str = selection_of_table(Since(2, ""))
    japan_supplement: str | Block = assume(
        "",
        Text("Japan: rates for years missing above", "日本の死亡率（上の表にない年の補完用）"),
        Mortality(Text("Paste Japan supplement", "貼付_日本の補完"), optional=True, by_year=True),
        assumed("none", "なし"),
    )
    japan_supplement_unit: str = unit_of_table()
    japan_supplement_select: str = selection_of_table(Since(2, ""))
    japan_age: int = assume(60, Text("Japan: age", "日本の基準年齢"), _AGE, _PAPER)
    japan_base_year: int = assume(2011, Text("Japan: base year", "日本の基準年"), _YEAR, _PAPER)
    japan_increment: float = assume(
        0.007,
        Text("Japan: increase for claiming later", "日本の繰下げ増額率"),
        _INCREMENT,
        assumed("the public pension's rate for deferral", "公的年金の繰下げ増額率"),
        comparable=True,
    )
    reading: str = assume(
        "formula",
        Text("Japan: method", "日本の計算方法"),
        Choice(READINGS),
        Text(
            "Finland's formula on single ages. The paper appears to take five-year central rates as q, one age late; "
            "the comparison always does so.",
            "フィンランドの算式を各歳で適用します。論文の数値は、5歳階級の中央死亡率を1歳ずらして q に用いたものと"
            "みられ、公表値との比較は常にその解釈で行います。",
        ),
        comparable=True,
    )
    projection: str | Block = assume(
        "japan-2023",
        Text("Japan: projected rates", "日本の将来死亡率"),
        Mortality(Text("Paste projection", "貼付_将来死亡率"), optional=True, by_year=True),
        fitted("to IPSS's 2023 medium projection", "社人研2023年推計（死亡中位）の近似"),
        comparable=True,
    )
    projection_unit: str = unit_of_table()
    projection_select: str = selection_of_table(Since(2, ""))
    life_expectancies: tuple[tuple[float, float], ...] = assume(
        (
            *((22.87, 28.46), (22.84, 28.37), (22.70, 28.12), (22.93, 28.33), (23.14, 28.47)),
            *((23.36, 28.68), (23.55, 28.83), (23.67, 28.91), (23.72, 28.97), (23.84, 29.04)),
        ),
        Text("Published life expectancy at 60", "60歳の平均余命（公表値）"),
        Grid(
            Number(Unit(Text("years", "年"), "0.00"), 1, 100),
            tuple(
                Text(f"{year - SIMPLE_LAG} table, for {year}", f"{year - SIMPLE_LAG}年の生命表（{year}年に適用）")
                for year in SIMPLE_YEARS
            ),
            (Text("Men", "男性"), Text("Women", "女性")),
        ),
        Text(
            "MHLW's life tables, as quoted in Yoshino, section 6.2",
            "厚生労働省「簡易生命表」（吉野論文 6②の引用による）",
        ),
    )

    def conflicts(self) -> Iterator[InputError]:
        for name in ("finland_age", "japan_age"):
            if getattr(self, name) >= self.last_age:
                yield InputError(
                    f"must be below the last age counted, {self.last_age}",
                    f"最終年齢（{self.last_age}歳）より低くしてください",
                    name,
                )
