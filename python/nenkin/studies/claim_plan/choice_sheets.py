"""The sheets that weigh one plan against another."""

from nenkin.law.claiming import EARLIEST_AGE, ClaimingRule
from nenkin.studies.claim_plan.columns import (
    AGE,
    CHANCE,
    FAN,
    GAIN,
    IN_MAN,
    MAN,
    PARTS,
    RISK,
    WHOLE_MAN,
    by_member,
    for_each,
)
from nenkin.studies.declare import WORDS, Column, Prose, Sheet, Table, col
from nenkin.text import Text, same

AGES = range(EARLIEST_AGE, ClaimingRule.for_birth().latest_age + 1)
RANKED = 10
_RISK_LABEL = Text("Shortfall risk", "不足リスク")
_VALUE_LABEL = Text("Expected take-home", "期待手取り額")
_RUIN_LABEL = Text("Chance that savings run out", "貯蓄が尽きる確率")
_PLAN = Column("plan", Text("Plan", "案"), WORDS, width=26)
_CLAIM_COLUMNS = by_member(*(for_each(f"{key}_age", label, WORDS) for key, label in PARTS.items()))

_SUMMARY = Sheet(
    Text("Summary", "ご提案"),
    Text("When to claim your pension", "年金をいつから受け取るか"),
    (
        Prose("findings", Text("What we found", "試算の結果"), 7),
        Table(
            "recommended",
            Text("The recommended plan", "おすすめの案"),
            (
                Column("pension", Text("Pension", "年金"), WORDS, width=34),
                Column("claim_age", Text("Claim at", "請求する年齢"), WORDS, width=19),
                Column("claim_month", Text("In", "請求する月"), WORDS, width=16),
                Column("at_65", Text("From 65", "65歳なら"), "#,##0", width=13),
                Column("amount", Text("This plan", "この案なら"), "#,##0", width=13),
                Column("change", Text("Change", "増減率"), "+0.0%;-0.0%;0.0%", col("amount") / col("at_65") - 1),
            ),
            4,
            Text(
                "Yen a year before tax, at FY2026 rates, with what work adds. Payment starts the month after a claim.",
                "金額は年額（円）。税引前・2026年度の水準で、今後の就労による増加分を含みます。支給は請求の翌月分からです。",
            ),
        ),
        FAN,
        Prose("basis", Text("What this assumes", "この試算の前提"), 4),
    ),
    cover=True,
)

_PLANS = Sheet(
    Text("Plans", "案の比較"),
    Text("Plans compared", "受給開始年齢の案の比較"),
    (
        Table(
            "plans",
            Text("The main alternatives, on paths that the search did not use", "主な案（探索とは別のパスで評価）"),
            (
                _PLAN,
                *_CLAIM_COLUMNS,
                Column("risk", _RISK_LABEL, RISK),
                Column("risk_error", Text("Its standard error", "標準誤差"), RISK),
                Column(
                    "extra_risk",
                    Text("Risk over the first", "おすすめとの差"),
                    RISK,
                    col("risk") - col("risk", "first"),
                ),
                Column("extra_risk_error", Text("Standard error of that", "差の標準誤差"), RISK),
                Column("ruin", _RUIN_LABEL, CHANCE),
                Column("value", _VALUE_LABEL, WHOLE_MAN),
                Column("gain", Text("Over the first", "おすすめとの差額"), GAIN, col("value") - col("value", "first")),
            ),
            6,
            IN_MAN
            + Text(
                " Shortfall risk is how far savings are below zero, averaged over the years and paths and discounted. "
                "Expected take-home is the present value of pensions and wages after tax and premiums.",
                "不足リスクは、貯蓄残高がマイナスになる額を割り引いて、全期間・全パスで平均したものです。"
                "期待手取り額は、年金と給与から税・社会保険料を引いた額の期待現在価値です。",
            ),
        ),
        Table(
            "ranking",
            Text("The best plans that the search tried", "探索した案の上位"),
            (
                Column("rank", Text("Rank", "順位"), "0"),
                *_CLAIM_COLUMNS,
                Column("risk", _RISK_LABEL, RISK),
                Column("value", _VALUE_LABEL, MAN),
            ),
            RANKED,
            Text(
                "On the search's own paths. Where risks all but tie, the higher take-home comes first.",
                "探索に使ったパスでの値です。不足リスクがほぼ同じ場合は、期待手取り額の多い順です。",
            ),
        ),
        Table(
            "cases",
            Text("Under each case of the 2024 valuation", "2024年財政検証のケース別の結果"),
            (
                Column("case", Text("Case", "ケース"), WORDS, width=26),
                Column("risk", Text("Risk, recommended", "不足リスク おすすめ"), RISK),
                Column("standard_risk", Text("Risk, at 65", "不足リスク 65歳"), RISK),
                Column("value", Text("Take-home, recommended", "期待手取り額 おすすめ"), WHOLE_MAN),
                Column("standard_value", Text("Take-home, at 65", "期待手取り額 65歳"), WHOLE_MAN),
                Column("gain", Text("Gain", "差額"), GAIN, col("value") - col("standard_value")),
            ),
            4,
            Text(
                "Only indexation differs: the plan and the real returns stay as they are. Zero growth leaves out the "
                "sharp cut that would follow when the National Pension's reserve runs out.",
                "年金額の改定だけを変えています。案と実質収益率は同じです。ゼロ成長ケースでは、国民年金の積立金が"
                "なくなった後の大幅な給付低下を反映していません。",
            ),
        ),
    ),
)


def _map(key: str, title: Text, number_format: str, note: Text, low_is_good: bool) -> Table:
    columns = (Column(f"age_{age}", same(str(age)), number_format, width=7) for age in AGES)
    first = Column("age", Text("Client, down; spouse, across", "縦：本人、横：配偶者"), WORDS, width=22)
    return Table(key, title, (first, *columns), 13, note, heat="low" if low_is_good else "high")


_MAPS = Sheet(
    Text("Heat map", "ヒートマップ"),
    Text("Every pair of whole claiming ages", "受給開始年齢の組合せ別の結果"),
    (
        _map("risk_map", _RISK_LABEL, RISK, IN_MAN + Text(" Lower is better.", "小さいほど安全です。"), True),
        _map(
            "value_map",
            Text(
                "Expected take-home, over claiming at 65 or now if older",
                "期待手取り額（65歳、過ぎていれば今、請求する場合との差）",
            ),
            "#,##0",
            IN_MAN,
            False,
        ),
    ),
)

_BREAK_EVEN = Sheet(
    Text("Break-even", "損益分岐年齢"),
    Text(
        "Break-even ages against claiming at 65, or now if older",
        "65歳（過ぎていれば今）で請求する場合と比べた損益分岐年齢",
    ),
    (
        Table(
            "break_even",
            Text("By the age at which both pensions are claimed", "両方の年金を請求する年齢別"),
            (
                Column("claim_age", Text("Claim at", "請求年齢"), "0"),
                *by_member(
                    for_each("simple", Text("simple", "単純計算"), AGE),
                    for_each("gross", Text("gross", "額面"), AGE),
                    for_each("net", Text("net", "手取り"), AGE),
                ),
            ),
            len(AGES),
            Text(
                "The age at which the later claim's running total overtakes the earlier's, with no interest. Simple "
                "uses the rates of reduction and increment alone. Gross is the household's income at today's prices, "
                "with indexation, the spouse's addition and cuts for work. Net is that after tax and premiums. Both "
                "live, and the other follows the recommended plan. A blank is an age not open, or no crossing by 105.",
                "遅く請求した方の累計額が追いつく年齢です（利息なし）。「単純計算」は増減率だけによる値、「額面」は"
                "年金額の改定・加給年金・在職老齢年金を反映した世帯の実質収入、「手取り」は税・社会保険料を引いた額に"
                "よります。夫婦とも存命で、もう一方はおすすめの案に従うものとします。空欄は、選べない年齢か、"
                "105歳までに追いつかない場合です。",
            ),
        ),
    ),
)

CHOICE_SHEETS = (_SUMMARY, _PLANS, _MAPS, _BREAK_EVEN)
HEADLINE = (
    *by_member(*(for_each(f"{key}_age", label, "0.00") for key, label in PARTS.items())),
    Column("risk", _RISK_LABEL, RISK),
    Column("ruin", _RUIN_LABEL, CHANCE),
    Column("gain", Text("Take-home over claiming at 65", "期待手取り額（65歳請求との差）"), GAIN),
)
