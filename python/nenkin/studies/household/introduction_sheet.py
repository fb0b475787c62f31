"""The sheet of table 1 and figures 3 and 4."""

from nenkin.studies.declare import Chart, Column, Series, Sheet, Table, col
from nenkin.studies.household.blocks import (
    AGE,
    ANNUITY,
    BEST_TWO,
    CASE,
    CLAIM_AGE,
    IN_MAN_YEN,
    MONEY,
    Figure,
    data_of,
    tables_of,
    titled,
)
from nenkin.studies.household.wording import (
    PAYMENTS,
    PRESENT_VALUE_AGES,
    SEX_NAMES,
    SPOUSES,
    SURVIVAL_YEARS,
)
from nenkin.text import Text, listed

_PRESENT_VALUE = Text("Expected present value of the full basic pension", "期待老齢基礎年金受給額の現在価値")
_SURVIVAL = Text("Survival from 65", "生存率関数（65歳から）")
_SURVIVAL_LINES = tuple(
    Column(f"{sex}_{basis}", listed([who, label]), "0.0%")
    for sex, who in SEX_NAMES.items()
    for basis, label in (("cohort", Text("cohort", "コーホート")), ("period", Text("period", "期間")))
)
_FIGURE4 = Figure(
    (
        Chart(
            titled("figure", 4, _SURVIVAL),
            "line",
            "age",
            tuple(Series("figure4", line.key) for line in _SURVIVAL_LINES),
            AGE.label,
            Text("Share alive", "生存率"),
            ceiling=1,
        ),
    ),
    (
        Table(
            "figure4",
            data_of(4, _SURVIVAL),
            (AGE, *_SURVIVAL_LINES),
            SURVIVAL_YEARS + 1,
            Text(
                "The period curves hold the first year's rates. The paper draws the 22nd life table there.",
                "期間の曲線は最初の年の死亡率を据え置いたものです。論文は第22回生命表と比較しています。",
            ),
        ),
    ),
)
_FIGURE3 = Figure(
    tuple(
        Chart(
            titled("figure", 3, _PRESENT_VALUE + whose),
            "line",
            "claim_age",
            tuple(Series("figure3", f"{sex}_{payments}") for payments in PAYMENTS),
            CLAIM_AGE.label,
            IN_MAN_YEN,
        )
        for sex, whose in (("male", Text(", men", "（男性）")), ("female", Text(", women", "（女性）")))
    ),
    (
        Table(
            "figure3",
            data_of(3, _PRESENT_VALUE),
            (
                CLAIM_AGE,
                *(
                    Column(f"{sex}_{payments}", listed([who, when]), MONEY, width=16)
                    for sex, who in SEX_NAMES.items()
                    for payments, when in PAYMENTS.items()
                ),
            ),
            len(PRESENT_VALUE_AGES),
            Text("At 65, in 10,000 yen.", "65歳時点の価値（万円）。"),
        ),
    ),
)
INTRODUCTION = Sheet(
    Text("Value of deferral", "繰下げの価値"),
    Text("Deferral's value, before any simulation", "繰下げ受給の簡易的な検証"),
    (
        Table(
            "table1",
            titled("table", 1, Text("Private premiums for the same income", "各受給開始年齢における私的年金保険料")),
            (
                CLAIM_AGE,
                ANNUITY,
                Column("husband", SPOUSES[0], MONEY),
                Column("wife", SPOUSES[1], MONEY),
                Column("premium", Text("Premium", "私的年金保険料"), MONEY, col("husband") + col("wife")),
            ),
            2,
            Text(
                "In 10,000 yen. Each column buys, from 65 on, the income that a claim at 70 gives.",
                "単位は万円。70歳で受給を開始した場合の年金額を、65歳から受け取るために必要な保険料です。",
            ),
            transposed=True,
        ),
        Table(
            "best_present_values",
            Text("The claiming age of highest present value", "現在価値が最大となる受給開始年齢"),
            (CASE, *BEST_TWO, Column("gap", Text("Gap in value", "現在価値の差"), "#,##0.00")),
            len(SEX_NAMES) * len(PAYMENTS),
            Text(
                "In 10,000 yen. The paper appears to value yearly payments in advance, and the comparison uses those. "
                "The law pays every second month in arrears.",
                "単位は万円。論文は年1回前払いで評価しているとみられ、論文との比較にはこれを使います。法令上の支払は隔月の"
                "後払いです。",
            ),
        ),
        *_FIGURE3.charts,
        *_FIGURE4.charts,
    ),
)
INTRODUCTION_DATA = tables_of(_FIGURE3, _FIGURE4)
