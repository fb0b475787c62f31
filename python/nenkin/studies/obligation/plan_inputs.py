"""The assumptions that state the plan: its members and its rules."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

from nenkin.files.members.sources import MemberSource
from nenkin.studies.declare import Assumptions, Choice, Day, Flag, Number, Rows, Unit, assume, assumed, units
from nenkin.studies.obligation.example import EXAMPLE, EXAMPLE_NAME
from nenkin.studies.obligation.member_input import MemberList
from nenkin.text import Text

Table = tuple[tuple[Any, ...], ...]

MONEY = Unit(Text("the file's money", "データの金額単位"), "#,##0")
YEARLY = Number(units.RATE, -0.05, 0.15, optional=True)
NONE = Text("none", "なし")
NEEDED = Text("refused", "入力必須")
DESIGNS = {
    "final-pay": Text("final pay", "最終給与比例"),
    "points": Text("points", "ポイント制"),
    "cash-balance": Text("cash balance", "キャッシュバランス"),
}
TIMINGS = {"due": Text("in advance", "期始払"), "arrears": Text("in arrears", "期末払")}
_SHARE = Number(units.SHARE, 0, 1, optional=True)
_YEARS = Number(Unit(units.YEARS.label, "General"), 0, 100, optional=True)
_SERVICE = (Text("Years of service", "勤続年数"), Number(_YEARS.unit, 0, 130))
_MULTIPLE = Number(units.FACTOR, 0, 1e8, optional=True)


def unless_stated(
    name: str, label: Text, kind: Any, blank: Text = NONE, note: Text | None = None, section: Text | None = None
) -> Any:
    """An assumption that is blank by default, and that the example plan fills in for its own members only."""
    words = (note + Text(" ", "") if note else Text("", "")) + Text("Blank: ", "空欄: ") + blank + Text(".", "。")
    if name in EXAMPLE:
        value = EXAMPLE[name]
        shown = Text("invented rows", "架空の表") if isinstance(kind, Rows) else getattr(kind, "show", str)(value)
        words += Text(" The example plan has {value}.", "例の制度では {value}。").format(value=shown)
    return assume(() if isinstance(kind, Rows) else None, label, kind, words, section=section)


@dataclass(frozen=True)
class PlanInputs(Assumptions):
    members: MemberSource = assume(
        EXAMPLE_NAME,
        Text("Member file", "加入者データ"),
        MemberList(Text("Paste members", "貼付_加入者")),
        assumed(
            "an invented plan. With your own members, nothing is taken from it: a blank means what its row says.",
            "架空の制度です。独自のデータを指定すると例の値は一切使われず、空欄は各行の記載どおりに扱います。",
        ),
        section=Text("Members", "加入者"),
    )
    valuation_date: dt.date | None = unless_stated(
        "valuation_date",
        Text("Valuation date", "計算基準日"),
        Day(dt.date(1950, 1, 1), dt.date(2100, 12, 31), optional=True),
        NEEDED,
    )

    benefit: str = assume(
        "final-pay",
        Text("Benefit formula", "給付算定方式"),
        Choice(DESIGNS),
        assumed("the traditional design.", "伝統的な方式です。"),
        section=Text("Benefit on leaving", "退職時の給付"),
    )
    retirement_age: int | None = unless_stated(
        "retirement_age",
        Text("Retirement age", "定年年齢"),
        Number(units.AGE, 16, 100, whole=True, optional=True),
        Text("refused if any member is active", "在職者がいれば入力必須"),
    )
    multiples: Table = unless_stated(
        "multiples",
        Text("Final pay: multiples of pay", "最終給与比例: 支給率"),
        Rows(
            (
                _SERVICE,
                (Text("Multiple", "支給率（定年）"), Number(units.FACTOR, 0, 1e8)),
                (Text("On withdrawal", "自己都合"), _MULTIPLE),
                (Text("On death", "死亡"), _MULTIPLE),
            ),
            room=42,
        ),
        Text("refused for a final-pay plan", "最終給与比例では入力必須"),
        Text(
            "None before the first row, and the last holds. A blank for withdrawal or death takes the row's multiple.",
            "最初の行より前は0、最後の行より後は一定です。自己都合・死亡の空欄は、その行の定年の率とします。",
        ),
    )
    between_rows: str = assume(
        "interpolate",
        Text("Between the rows of multiples", "支給率の行の間"),
        Choice(
            {
                "interpolate": Text("a straight line", "直線補間（月割）"),
                "step": Text("the row before", "直前の行（端数切捨て）"),
            }
        ),
        assumed("part of a year counts.", "1年未満の端数も給付に反映します。"),
    )
    point_value: float | None = unless_stated(
        "point_value",
        Text("Points: value of a point", "ポイント制: ポイント単価"),
        Number(MONEY, 0.001, 1e9, optional=True),
        Text("refused for a points plan", "ポイント制では入力必須"),
    )
    pay_credit: float | None = unless_stated(
        "pay_credit",
        Text("Cash balance: a year's credit over salary", "キャッシュバランス: 給与に対する年間の拠出付与率"),
        Number(units.SHARE, 0, 3, optional=True),
        note=Text("If salary is monthly, 12 times the rate.", "給与が月額なら、付与率の12倍を入力します。"),
    )
    withdrawal_factors: Table = unless_stated(
        "withdrawal_factors",
        Text("Points and cash balance: share paid on withdrawal", "ポイント制・キャッシュバランス: 自己都合支給率"),
        Rows((_SERVICE, (Text("Share", "支給率"), Number(units.SHARE, 0, 1)))),
        Text("all of it", "全額"),
        Text(
            "Each row holds until the next; none before the first.",
            "各行の率を次の行まで適用し、最初の行より前は0です。",
        ),
    )

    annuity_share: float | None = unless_stated(
        "annuity_share",
        Text("Share of a leaver's benefit taken as a pension", "年金選択率"),
        _SHARE,
        section=Text("Pensions", "年金"),
    )
    annuity_service: float | None = unless_stated(
        "annuity_service", Text("Service needed for a pension", "年金の受給に必要な勤続年数"), _YEARS
    )
    annuity_form: str = assume(
        "life",
        Text("Form of pensions", "年金の種類"),
        Choice({"life": Text("for life", "終身年金"), "certain": Text("certain", "確定年金")}),
        assumed("for life, with any guarantee below.", "終身年金です。保証期間は次の行で指定します。"),
    )
    guarantee_years: float | None = unless_stated(
        "guarantee_years", Text("Years guaranteed, or certain", "保証期間（確定年金では支給期間）"), _YEARS
    )
    pension_age: int | None = unless_stated(
        "pension_age",
        Text("Age at which pensions start", "支給開始年齢"),
        Number(units.AGE, 31, 100, whole=True, optional=True),
        Text("on leaving", "退職時"),
    )
    conversion_rate: float | None = unless_stated(
        "conversion_rate",
        Text("Interest in converting to a pension, and until it starts", "給付利率・据置利率"),
        YEARLY,
    )
    conversion_factor: float | None = unless_stated(
        "conversion_factor",
        Text("Lump sum that buys a pension of 1 a year", "年金現価率（年金額1あたりの原資）"),
        Number(units.FACTOR, 0.5, 60, optional=True),
        Text("the annuity-certain for the years guaranteed", "保証期間の確定年金現価率"),
    )
    frequency: int | None = unless_stated(
        "frequency",
        Text("Instalments a year", "年間の支払回数"),
        Number(units.COUNT, 1, 12, whole=True, optional=True),
        Text("one", "年1回"),
    )
    timing: str = assume(
        "due",
        Text("Instalments are paid", "支払時期"),
        Choice(TIMINGS),
        Text("As NK_ANNUITY_PV.", "NK_ANNUITY_PV と同じ。"),
    )
    early_death_benefit: bool = assume(
        False,
        Text(
            "The guarantee holds on death before the pension starts", "支給開始前の死亡にも保証期間分・遺族年金を支給"
        ),
        Flag(),
        Text("As NK_ANNUITY_PV. It covers a survivor's pension too.", "既定値は NK_ANNUITY_PV と同じです。"),
    )
    survivor_share: float | None = unless_stated(
        "survivor_share",
        Text("Surviving spouse's share of a pension", "遺族（配偶者）給付割合"),
        _SHARE,
        note=Text("A column of the file overrides it.", "データに列があればそちらを優先します。"),
    )
    married: float | None = unless_stated(
        "married",
        Text("Share who have a spouse", "有配偶率"),
        _SHARE,
        Text("all", "100%"),
        Text("For those with no spouse's date of birth.", "配偶者生年月日のない人に適用します。"),
    )
    husband_older_by: int | None = unless_stated(
        "husband_older_by",
        Text("A husband is older than his wife by", "夫婦の年齢差（夫－妻）"),
        Number(units.YEARS, -15, 15, whole=True, optional=True),
    )
