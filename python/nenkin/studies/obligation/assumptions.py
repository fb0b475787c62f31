"""What a user may change in the obligation study: the plan, the basis, last year's basis and the report."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, Self

from nenkin.cells import Block, tidy
from nenkin.errors import InputError
from nenkin.files.members.sources import MemberSource
from nenkin.mortality.models import MODELS
from nenkin.studies.declare import Choice, Flag, Mortality, Number, Rows, Unit, Words, assume, assumed, fitted, units
from nenkin.studies.mortality_input import selection_of_table, unit_of_table
from nenkin.studies.obligation.example import EXAMPLE, EXAMPLE_NAME, example_for
from nenkin.studies.obligation.member_input import MemberList
from nenkin.studies.obligation.plan_inputs import MONEY, YEARLY, PlanInputs, Table, unless_stated
from nenkin.text import Text

IMPROVEMENTS = {
    "none": Text("none but the table's own", "織り込まない（表のまま）"),
    "to-year": Text("to its last year", "最終年まで"),
    "forever": Text("for ever", "無期限"),
}
_AGE = (Text("Age", "年齢"), Number(units.AGE, 0, 130, whole=True))
_YEAR = Number(units.YEAR, 1900, 2200, whole=True, optional=True)
_MULTIPLIER = Number(units.FACTOR, 0, 10, optional=True)
_MATURITY = (Text("Years", "年限"), Number(Unit(units.YEARS.label, "General"), 0, 200))
_CURVE = (_MATURITY, (Text("Spot rate", "スポットレート"), Number(units.RATE, -0.05, 0.15)))
_SCALE = (_AGE, (Text("Index", "指数"), Number(units.FACTOR, 1e-3, 1e9)))
_WITHDRAWAL = (
    _AGE,
    (Text("Rate", "退職率"), Number(units.RATE, 0, 1)),
    (Text("Women, if different", "女性（異なる場合）"), Number(units.RATE, 0, 1, optional=True)),
)
_SAME = Text("as this year", "当年度と同じ")
_FOR_THE_COVER = Text("Shown on the summary.", "総括表に表示します。")
_LINES = Text("Straight lines join the rows, and it is level outside them.", "行の間は直線補間、両端の外は一定です。")


def _last_years(name: str, label: Text, kind: Any) -> Any:
    return unless_stated(f"previous_{name}", Text("Last year: ", "前年度: ") + label, kind, _SAME)


@dataclass(frozen=True)
class ObligationAssumptions(PlanInputs):
    attribution: str = assume(
        "straight-line",
        Text("Attribution to years of service", "期間帰属方法"),
        Choice({"straight-line": Text("straight-line", "期間定額基準"), "formula": Text("formula", "給付算定式基準")}),
        Text("ASBJ allows either; IAS 19 requires the formula.", "日本基準は選択適用、IAS 19 は給付算定式基準です。"),
        section=Text("Basis", "計算基礎"),
    )
    back_loaded: bool = assume(
        False,
        Text("Correct the formula to a straight line", "給付算定式基準の均等補正"),
        Flag(),
        Text(
            "Needed if later service earns materially more, which is your judgement. The report shows both.",
            "著しい後加重の場合に必要です。該当するかはご判断ください。結果は両方を表示します。",
        ),
    )
    rate: float | None = unless_stated(
        "rate", Text("Discount rate", "割引率"), YEARLY, Text("the yield curve", "イールドカーブを使用")
    )
    curve: Table = unless_stated(
        "curve",
        Text("Yield curve", "イールドカーブ"),
        Rows(_CURVE, most=2000),
        Text("the rate", "割引率を使用"),
        _LINES,
    )
    salary_growth: float | None = unless_stated(
        "salary_growth", Text("Yearly rise in pay, on top of any scale", "昇給率（昇給指数に上乗せ）"), YEARLY
    )
    salary_scale: Table = unless_stated(
        "salary_scale", Text("Salary scale", "予想昇給指数"), Rows(_SCALE, 42), note=_LINES
    )
    point_scale: Table = unless_stated(
        "point_scale",
        Text("Points: scale of yearly points", "ポイント制: 年間ポイントの指数"),
        Rows(_SCALE),
        note=_LINES,
    )
    interest_credit: float | None = unless_stated(
        "interest_credit", Text("Cash balance: interest credit", "キャッシュバランス: 予想再評価率"), YEARLY
    )
    withdrawal: Table = unless_stated(
        "withdrawal",
        Text("Rates of withdrawal", "予定退職率"),
        Rows(_WITHDRAWAL, 42),
        note=Text(
            "Each row holds until the next; none before the first.",
            "各行の率を次の行まで適用し、最初の行より前は0です。",
        ),
    )

    mortality: str | Block = assume(
        "japan:2024",
        Text("Mortality table", "予定死亡率"),
        Mortality(Text("Paste mortality", "貼付_死亡率")),
        fitted(
            "Japan's population in 2024. A table by age and year is read along each cohort.",
            "2024年の日本の人口の死亡率です。年齢×年の表はコーホートに沿って適用します。",
        ),
        section=Text("Mortality", "死亡率"),
    )
    mortality_unit: str = unit_of_table()
    mortality_select: str = selection_of_table()
    female_mortality: str | Block = assume(
        "",
        Text("Women's table, if it is apart", "女性の死亡率（別の表の場合）"),
        Mortality(Text("Paste women's mortality", "貼付_女性の死亡率"), optional=True),
        Text("Blank: the table above.", "空欄: 上の表。"),
    )
    female_mortality_unit: str = unit_of_table()
    female_mortality_select: str = selection_of_table()
    mortality_multiplier: float | None = unless_stated(
        "mortality_multiplier", Text("Multiplier of q", "死亡率の乗率"), _MULTIPLIER, Text("1", "1")
    )
    female_multiplier: float | None = unless_stated(
        "female_multiplier", Text("Women's multiplier", "女性の乗率"), _MULTIPLIER, Text("the one above", "上と同じ")
    )
    improvement: str = assume(
        "none",
        Text("Improvement in the valuation", "評価に織り込む死亡率の改善"),
        Choice(IMPROVEMENTS),
        Text("The report shows all three, whichever is chosen.", "どれを選んでも、3通りの比較を表示します。"),
    )
    projection: str | Block = assume(
        "japan-2023",
        Text("Improvement follows this projection or scale", "改善に用いる将来死亡率または改善率の表"),
        Mortality(Text("Paste projection", "貼付_将来死亡率"), by_year=True),
        fitted("to IPSS's 2023 medium projection.", "社人研の令和5年推計（死亡中位）の近似です。"),
    )
    projection_unit: str = unit_of_table()
    projection_select: str = selection_of_table()
    improvement_rate: float | None = unless_stated(
        "improvement_rate",
        Text("Or q falls each year by", "または一律の改善率"),
        Number(units.RATE, -0.05, 0.1, optional=True),
        Text("the projection", "上の表を使用"),
    )
    improvement_end: int | None = unless_stated(
        "improvement_end",
        Text("Last year of improvement", "改善の最終年"),
        _YEAR,
        Text("the projection's last, or else 2070", "将来死亡率の最終年（なければ2070年）"),
    )
    base_year: int | None = unless_stated(
        "base_year",
        Text("Year of the mortality table", "予定死亡率の基準年"),
        _YEAR,
        Text("the year that it states, or else the valuation's", "表に記載の年（なければ評価の年）"),
        Text("Of a table by age and year, only this year is then used.", "年齢×年の表では、この年の率だけを使います。"),
    )

    history: str | Block = assume(
        "japan",
        Text("Past death rates, to which the model is fitted", "モデルを当てはめる過去の死亡率"),
        Mortality(Text("Paste past rates", "貼付_過去の死亡率"), by_year=True),
        fitted("Japan from 1970. Ages 50 to 100 are used.", "1970年以降の日本の死亡率です。50～100歳を使います。"),
        section=Text("Simulated mortality", "死亡率のシミュレーション"),
    )
    history_unit: str = unit_of_table()
    history_select: str = selection_of_table()
    model: str = assume(
        "lc",
        Text("Model", "モデル"),
        Choice({key: model.name for key, model in MODELS.items()}),
        assumed(
            "the usual one. The study mortality compares them.", "標準的なモデルです。比較は分析 mortality で行えます。"
        ),
    )
    paths: int = assume(
        1000,
        Text("Paths", "試行回数"),
        Number(units.COUNT, 0, 20_000, whole=True),
        assumed("0 leaves the simulation out.", "0にするとシミュレーションを省きます。"),
    )
    seed: int = assume(
        1, Text("Seed", "乱数シード"), Number(units.PLAIN, 0, 2**32 - 1, whole=True), assumed("any", "任意")
    )

    previous_members: MemberSource = assume(
        "",
        Text("Last year's member file", "前年度の加入者データ"),
        MemberList(Text("Paste last year's members", "貼付_前年度の加入者"), optional=True),
        Text(
            "As at a year before the valuation date. Blank: no roll-forward. The example plan has its own.",
            "計算基準日の1年前のデータです。空欄: 増減分析を行いません。例の制度には専用のデータがあります。",
        ),
        section=Text("Roll-forward from last year", "前年度からの増減分析"),
    )
    benefits_paid: float | None = unless_stated(
        "benefits_paid",
        Text("Benefits paid in the year", "当年度の給付支払額（実績）"),
        Number(MONEY, 0, 1e15, optional=True),
        Text("estimated from the two files", "2つのデータから推計"),
    )
    previous_rate: float | None = _last_years("rate", Text("discount rate", "割引率"), YEARLY)
    previous_curve: Table = _last_years("curve", Text("yield curve", "イールドカーブ"), Rows(_CURVE, most=2000))
    previous_salary_growth: float | None = _last_years("salary_growth", Text("rise in pay", "昇給率"), YEARLY)
    previous_salary_scale: Table = _last_years("salary_scale", Text("salary scale", "予想昇給指数"), Rows(_SCALE))
    previous_point_scale: Table = _last_years("point_scale", Text("scale of points", "ポイントの指数"), Rows(_SCALE))
    previous_interest_credit: float | None = _last_years(
        "interest_credit", Text("interest credit", "予想再評価率"), YEARLY
    )
    previous_withdrawal: Table = _last_years("withdrawal", Text("withdrawal", "予定退職率"), Rows(_WITHDRAWAL))
    previous_mortality: str | Block = assume(
        "",
        Text("Last year: mortality table", "前年度: 予定死亡率"),
        Mortality(Text("Paste last year's mortality", "貼付_前年度の死亡率"), optional=True),
        Text("For both sexes. Blank: as this year.", "男女とも含む表。空欄: 当年度と同じ。"),
    )
    previous_mortality_unit: str = unit_of_table()
    previous_mortality_select: str = selection_of_table()
    previous_mortality_multiplier: float | None = _last_years(
        "mortality_multiplier", Text("multiplier of q", "死亡率の乗率"), _MULTIPLIER
    )
    previous_female_multiplier: float | None = _last_years(
        "female_multiplier", Text("women's multiplier", "女性の乗率"), _MULTIPLIER
    )
    previous_improvement: str = assume(
        "same",
        Text("Last year: improvement", "前年度: 死亡率の改善"),
        Choice({"same": _SAME, **IMPROVEMENTS}),
        assumed("no change.", "変更なし。"),
    )

    audit_member: str = assume(
        "",
        Text("Id of the member for the audit sheet", "検算シートに示す社員番号"),
        Words(),
        Text("Blank: the first in the file.", "空欄: データの最初の人。"),
        section=Text("Report", "報告書"),
    )
    plan_name: str = assume("", Text("Name of the plan", "制度名"), Words(), _FOR_THE_COVER)
    prepared_by: str = assume("", Text("Prepared by", "計算者"), Words(), _FOR_THE_COVER)
    reviewed_by: str = assume("", Text("Reviewed by", "確認者"), Words(), _FOR_THE_COVER)

    @property
    def is_example(self) -> bool:
        return isinstance(self.members, str) and tidy(self.members) == EXAMPLE_NAME

    def states(self, name: str) -> bool:
        return getattr(self, name) not in (None, (), "", "same")

    def in_force(self) -> Self:
        """For the example plan, with its own values in the blanks. A user's members get none of them."""
        if not self.is_example:
            return self
        stated = {name.replace("curve", "rate") for name in (*EXAMPLE, "curve", "previous_curve") if self.states(name)}
        return self.changed({name: value for name, value in example_for(self.benefit).items() if name not in stated})

    def last_years(self) -> dict[str, object]:
        """The assumptions that were different last year, by this year's names."""
        names = (name for name in self.inputs() if name.startswith("previous_") and self.states(name))
        changes = {name.removeprefix("previous_"): getattr(self, name) for name in names}
        for name in ("members", "mortality_unit", "mortality_select"):
            changes.pop(name, None)
        if "mortality" in changes:
            changes |= {
                "mortality_unit": self.previous_mortality_unit,
                "mortality_select": self.previous_mortality_select,
            }
            changes |= {"female_mortality": "", "base_year": None}
        return {"rate": None, "curve": ()} | changes if changes.keys() & {"rate", "curve"} else changes

    def conflicts(self) -> Iterator[InputError]:
        for name, declared in self.inputs().items():
            rows = getattr(self, name) if isinstance(declared.kind, Rows) else ()
            for i, (above, row) in enumerate(pairwise(rows), 1):
                if row[0] <= above[0]:
                    yield InputError(
                        f"row {i + 1}: {row[0]:g} is not above the {above[0]:g} of the row before",
                        f"{i + 1}行目: {row[0]:g} が前の行の {above[0]:g} より大きくありません",
                        name,
                        (i, 0),
                    )
        for prefix in ("", "previous_"):
            if self.states(f"{prefix}rate") and self.states(f"{prefix}curve"):
                yield InputError(
                    "give a discount rate or a yield curve, not both",
                    "割引率とイールドカーブは、どちらか一方だけを指定してください",
                    f"{prefix}rate",
                )
