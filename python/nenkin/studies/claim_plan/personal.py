"""What is asked of each person. Every entry is declared once here, and placed on the sheet for each of the two."""

import datetime as dt
from typing import Any, NamedTuple

from nenkin.law.claiming import FIRST_BIRTH
from nenkin.studies.claim_plan.wording import DC_WAYS, MEMBERS
from nenkin.studies.declare import Choice, Day, Flag, MonthOrAge, Number, Since, Unit, assume, assumed, units
from nenkin.studies.declare.kinds import Kind
from nenkin.text import Text

EXAMPLE = Text("An example: enter the client's own.", "記入例です。実際の値を入力してください。")
BEST_WAY = "best"
YEN_A_YEAR = Unit(Text("yen a year", "円／年"), "#,##0")
AGE = Unit(units.AGE.label, "0.0#")
_YEARS = Unit(units.YEARS.label, "0.0#")
_CLAIM = MonthOrAge(dt.date(1990, 1, 1), dt.date(2062, 12, 31), optional=True)
_AT_65 = Text("The ねんきん定期便's amount from 65, unadjusted.", "ねんきん定期便の65歳からの額（繰上げ・繰下げ前）。")
_IF_CLAIMED = Text(
    "Blank to search; the month or age if claimed or decided.", "空欄なら探索。請求済み・決定済みならその年月か年齢。"
)
_TO_COMPARE = Text(
    "A month or an age, to compare with the recommendation.", "おすすめの案と比べたい年月か年齢。空欄でも構いません。"
)
_ON_RETIRING = Text("Blank for when work ends.", "空欄なら退職時。")
_NOT_INDEXED = Text("Before tax. It does not rise with prices.", "税込み。物価が上がっても増えないものとします。")
_FOR_LIFE = Text("Blank for life.", "空欄なら終身。")
_PENSION = Number(YEN_A_YEAR, 0, 20_000_000)
_STARTS = Number(AGE, 40, 90, optional=True)
_TERM = Number(units.YEARS, 1, 50, whole=True, optional=True)
_MONTHS = Number(units.MONTHS, 0, 480, whole=True)


class _Question(NamedTuple):
    label: Text
    kind: Kind
    source: Text


_FIRST_ASKED = {
    "birth": _Question(Text("Date of birth", "生年月日"), Day(FIRST_BIRTH, dt.date(1986, 12, 31)), EXAMPLE),
    "sex": _Question(
        Text("Sex", "性別"), Choice({"male": Text("male", "男性"), "female": Text("female", "女性")}), EXAMPLE
    ),
    "basic_pension": _Question(Text("Basic pension", "老齢基礎年金"), Number(YEN_A_YEAR, 0, 1_000_000), _AT_65),
    "earnings_pension": _Question(
        Text("Earnings-related pension", "老齢厚生年金"), Number(YEN_A_YEAR, 0, 4_000_000), _AT_65
    ),
    "insured_months": _Question(
        Text("Months in the Employees' Pension", "厚生年金保険の加入月数"),
        Number(units.MONTHS, 0, 660, whole=True),
        Text("So far. 240 bring the spouse's addition.", "これまでの月数。240月以上で加給年金の対象。"),
    ),
    "salary": _Question(
        Text("Salary, without bonuses", "給与（賞与を除く）"),
        Number(units.MAN_YEN_A_YEAR, 0, 10_000),
        Text("Before tax, at today's prices.", "税込み、現在の物価水準。"),
    ),
    "bonus": _Question(Text("Bonuses", "賞与"), Number(units.MAN_YEN_A_YEAR, 0, 10_000), EXAMPLE),
    "works_until": _Question(Text("Age at which work ends", "退職する年齢"), Number(AGE, 45, 85), EXAMPLE),
    "covered": _Question(
        Text("The job has employees' insurance", "厚生年金に加入して働く"),
        Flag(),
        Text("Only such work adds to, or cuts, the pension.", "加入する場合のみ年金の増額・支給停止を計算。"),
    ),
    "health": _Question(
        Text("Multiplier of death rates", "健康状態（死亡率の倍率）"),
        Number(units.FACTOR, 0.2, 10),
        Text("1 is average; 2 is about 6 years less life.", "1 が平均。2 で余命が約6年短くなる。"),
    ),
    "basic_claimed": _Question(Text("Basic pension claimed in", "老齢基礎年金の請求時期"), _CLAIM, _IF_CLAIMED),
    "earnings_claimed": _Question(
        Text("Earnings-related pension claimed in", "老齢厚生年金の請求時期"), _CLAIM, _IF_CLAIMED
    ),
}
_ASKED_SINCE_2 = {
    "lump_sum": _Question(
        Text("Retirement lump sum", "退職金"),
        Number(units.MAN_YEN, 0, 100_000),
        Text("Before tax, at today's prices.", "税込み、現在の物価水準。"),
    ),
    "lump_sum_age": _Question(
        Text("Age at which it is paid", "退職金を受け取る年齢"),
        _STARTS,
        Text(
            "Blank for when work ends. One already paid is taken to be in the savings.",
            "空欄なら退職時。受取済みなら貯蓄額に含まれるものとし、控除の重複だけを計算。",
        ),
    ),
    "service_years": _Question(
        Text("Years of service by then", "そのときの勤続年数"),
        Number(_YEARS, 0, 70),
        Text("They set the tax-free amount.", "退職所得控除の計算に使用。"),
    ),
    "company_pension": _Question(Text("Company pension", "企業年金（DB・基金など）"), _PENSION, _NOT_INDEXED),
    "company_pension_from": _Question(Text("Company pension: from age", "企業年金の開始年齢"), _STARTS, _ON_RETIRING),
    "company_pension_years": _Question(Text("Company pension: term", "企業年金の受取期間"), _TERM, _FOR_LIFE),
    "dc_balance": _Question(
        Text("DC account", "確定拠出年金（企業型DC・iDeCo）の残高"),
        Number(units.MAN_YEN, 0, 100_000),
        Text("With any contributions still to come.", "今後の掛金があれば加えてください。"),
    ),
    "dc_age": _Question(
        Text("DC account: taken from age", "確定拠出年金を受け取り始める年齢"),
        Number(AGE, 60, 75, optional=True),
        Text("Blank for when work ends, from 60 to 75.", "空欄なら退職時（60～75歳）。"),
    ),
    "dc_contribution_years": _Question(
        Text("DC account: years of contributions", "確定拠出年金の掛金を納める年数（通算）"),
        Number(_YEARS, 1, 57, optional=True),
        assumed(
            "if blank, all service since DC plans began in 2001.", "空欄なら、制度が始まった2001年10月以降の勤続期間。"
        ),
    ),
    "dc_payment": _Question(
        Text("DC account: how it is taken", "確定拠出年金の受け取り方"),
        Choice(
            {BEST_WAY: Text("whichever is best", "有利な方法を選ぶ"), **{k: way.name for k, way in DC_WAYS.items()}}
        ),
        Text("All three ways are compared in any case.", "どれを選んでも3通りを比較します。"),
    ),
    "dc_instalment_years": _Question(
        Text("DC account: term of instalments", "確定拠出年金を年金で受け取る期間"),
        Number(units.YEARS, 5, 20, whole=True),
        assumed("plans offer 5 to 20 years.", "5～20年の範囲で選べるのが一般的。"),
    ),
    "private_pension": _Question(Text("Private pension", "個人年金保険の年金"), _PENSION, _NOT_INDEXED),
    "private_pension_from": _Question(Text("Private pension: from age", "個人年金の開始年齢"), _STARTS, _ON_RETIRING),
    "private_pension_years": _Question(Text("Private pension: term", "個人年金の受取期間"), _TERM, _FOR_LIFE),
    "private_pension_premiums": _Question(
        Text("Private pension: all premiums paid", "個人年金の払込保険料の総額"),
        Number(units.MAN_YEN, 0, 100_000),
        Text("Only what it pays beyond them is taxed.", "これを上回る部分だけが雑所得になります。"),
    ),
    "other_income": _Question(
        Text("Rent or other taxable income", "家賃などその他の所得"),
        Number(units.MAN_YEN_A_YEAR, 0, 10_000),
        Text("After costs, at today's prices.", "必要経費を引いた額。現在の物価水準。"),
    ),
    "other_income_until": _Question(
        Text("Other income: until age", "その他の所得が終わる年齢"), Number(AGE, 45, 120, optional=True), _FOR_LIFE
    ),
    "other_income_inherited": _Question(
        Text("Other income passes to the spouse", "その他の所得は配偶者が引き継ぐ"),
        Flag(),
        Text("Yes for rent; no for income from work.", "家賃なら「はい」、本人の働きによる所得なら「いいえ」。"),
    ),
    "paid_months": _Question(
        Text("Months of premiums paid, ages 20 to 60", "保険料納付済月数（20～60歳）"),
        Number(units.MONTHS, 0, 480, whole=True, optional=True),
        Text(
            "Of every kind of cover. Blank to infer them from the basic pension.",
            "厚生年金・第3号の期間を含む。空欄なら老齢基礎年金の額から推計。",
        ),
    ),
    "exempt_months": _Question(
        Text("Months exempt from premiums", "保険料免除月数"),
        _MONTHS,
        Text("They raise the low-income supplement.", "年金生活者支援給付金の計算に使用。"),
    ),
    "voluntary_months": _Question(
        Text("Months of voluntary cover to buy", "これから任意加入する月数"),
        Number(units.MONTHS, 0, 60, whole=True),
        Text("From 60 to 65, while not in covered work.", "60～65歳の、厚生年金に加入していない間。"),
    ),
    "survivor_pension": _Question(
        Text("Survivor's pension already awarded", "受給中の遺族厚生年金"),
        Number(YEN_A_YEAR, 0, 4_000_000),
        Text("Before any offset, and without the widow's addition.", "支給停止前の額。寡婦加算は除く。"),
    ),
    "own_basic_claim": _Question(
        Text("would claim the basic pension in", "老齢基礎年金の希望時期"), _CLAIM, _TO_COMPARE
    ),
    "own_earnings_claim": _Question(
        Text("would claim the earnings-related pension in", "老齢厚生年金の希望時期"), _CLAIM, _TO_COMPARE
    ),
}
QUESTIONS = _FIRST_ASKED | _ASKED_SINCE_2


def personal(who: int, name: str, default: object, section: Text | None = None) -> Any:
    """An entry that came with format 2 must default to nothing, since that is what an older workbook is given."""
    label, kind, source = QUESTIONS[name]
    label = Text("{who}: {label}", "{who}：{label}").format(who=MEMBERS[who], label=label)
    return assume(
        default, label, kind, source, section=section, since=Since(2, default) if name in _ASKED_SINCE_2 else None
    )
