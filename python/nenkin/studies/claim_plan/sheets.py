"""The client's two pages, and the order of all the sheets."""

from nenkin.studies.claim_plan.choice_sheets import CHOICE_SHEETS
from nenkin.studies.claim_plan.columns import FAN, INCOME_AGAINST_SPENDING
from nenkin.studies.claim_plan.future_sheets import FUTURE_SHEETS
from nenkin.studies.declare import WORDS, Column, Prose, Sheet, Table, col
from nenkin.text import Text

_SUMMARY = Sheet(
    Text("Summary", "ご提案"),
    Text("When to claim your pension", "年金をいつから受け取るか"),
    (
        Prose("findings", Text("What we found", "試算の結果"), 11),
        Table(
            "recommended",
            Text("The recommended plan", "おすすめの案"),
            (
                Column("pension", Text("Pension", "年金"), WORDS, width=34),
                Column("claim_age", Text("Claim at", "請求する年齢"), WORDS, width=19),
                Column("claim_month", Text("In", "請求する月"), WORDS, width=19),
                Column("as_good", Text("As good", "同程度の範囲"), WORDS, width=23),
                Column("at_65", Text("From 65", "65歳なら"), "#,##0", width=10.5),
                Column("amount", Text("This plan", "この案なら"), "#,##0", width=10.5),
                Column(
                    "change", Text("Change", "増減率"), "+0.0%;-0.0%;0.0%", col("amount") / col("at_65") - 1, width=9
                ),
            ),
            4,
            Text(
                "Yen a year before tax, at today's rates, with what work adds. Payment starts the month after a claim.",
                "金額は年額（円）。税引前・現在の水準で、今後の就労による増加分を含みます。支給は請求の翌月分からです。",
            ),
        ),
        INCOME_AGAINST_SPENDING,
        Prose("left_out", Text("What is not included", "この試算に含まれないもの"), 1),
    ),
    cover=True,
)

_BASIS = Sheet(
    Text("Summary, page 2", "ご提案（続き）"),
    Text("Your savings, and what this assumes", "貯蓄の見通しと試算の前提"),
    (FAN, Prose("basis", Text("What this assumes", "この試算の前提"), 7)),
    cover=True,
)

SHEETS = (_SUMMARY, _BASIS, *CHOICE_SHEETS, *FUTURE_SHEETS)
