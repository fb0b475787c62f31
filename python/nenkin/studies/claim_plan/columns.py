"""Formats and columns that several sheets share."""

from nenkin.studies.claim_plan.wording import MEMBERS, PREFIXES
from nenkin.studies.declare import Chart, Column, Series
from nenkin.text import Text

MAN, WHOLE_MAN, RISK, CHANCE, AGE = "#,##0.0", "#,##0", "#,##0.00", "0.0%", "0.0"
GAIN = "+#,##0.0;-#,##0.0;0.0"
IN_MAN = Text("In ¥10,000 at FY2026 prices.", "単位は万円（2026年度価格）。")
YEAR = Column("year", Text("Year", "年"), "0")
PARTS = {"basic": Text("basic", "基礎"), "earnings": Text("earnings-related", "厚生")}


def for_each(key: str, label: Text, number_format: str) -> tuple[Column, ...]:
    """That column for each member."""
    words = Text("{who}: {label}", "{who} {label}")
    return tuple(
        Column(prefix + key, words.format(who=who, label=label), number_format)
        for prefix, who in zip(PREFIXES, MEMBERS, strict=True)
    )


def by_member(*columns: tuple[Column, ...]) -> tuple[Column, ...]:
    return tuple(column for member in zip(*columns, strict=True) for column in member)


AGE_COLUMNS = for_each("age", Text("age", "年齢"), "0")

FAN = Chart(
    Text("Savings under the recommended plan, while anyone is alive", "おすすめの案での貯蓄残高の見通し（存命の場合）"),
    "fan",
    "year",
    tuple(Series("wealth", key) for key in ("p5", "band_low", "band_middle", "band_high", "p50")),
    YEAR.label,
    Text("¥10,000", "万円"),
)
