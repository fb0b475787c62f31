"""The client's own figures: first what nearly every client has, then what only some do."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

from nenkin.studies.claim_plan.personal import AGE, BEST_WAY, EXAMPLE, personal
from nenkin.studies.claim_plan.wording import MEMBERS, PREFIXES
from nenkin.studies.declare import Age, Assumptions, Day, Flag, MonthOrAge, Number, Rows, Since, Words, assume, units
from nenkin.text import Text

_INCOME = Text("If it applies. {who}: other pensions and income", "該当する場合のみ：{who}の企業年金・その他の収入")
_DATED = Text("If it applies: other receipts and payments", "該当する場合のみ：一時的・期間限定の収入と支出")
_WIDOWED = Text("If it applies: widowed or divorced", "該当する場合のみ：死別・離別された方")
_RECORD = Text("If it applies: health and the National Pension", "該当する場合のみ：健康状態・国民年金")
_OWN_PLAN = Text("If it applies: the client's own plan", "該当する場合のみ：お客さまご自身の案")
_WHAT = (Text("What", "内容"), Words(40))
_ONCE, _YEARLY = (Number(unit, 0, 100_000, optional=True) for unit in (units.MAN_YEN, units.MAN_YEN_A_YEAR))
_IN, _OUT = Text("In", "収入"), Text("Out", "支出")
_AN_AGE = Number(AGE, 0, 120, optional=True)


@dataclass(frozen=True)
class PeopleInputs(Assumptions):
    client_name: str = assume(
        "",
        Text("Name on the summary", "お客さまのお名前"),
        Words(40),
        Text("May be blank.", "空欄でも構いません。"),
        section=Text("Household", "世帯"),
    )
    couple: bool = assume(
        True,
        Text("Has a spouse", "配偶者がいる"),
        Flag(),
        Text("If not, the spouse's entries are ignored.", "「いいえ」なら配偶者の欄は使いません。"),
    )
    start: dt.date = assume(
        dt.date(2027, 1, 1),
        Text("The plan starts in the month of", "試算の開始月"),
        Day(dt.date(2026, 4, 1), dt.date(2031, 3, 31), by_month=True),
        Text("The first month in which a claim can be made.", "請求できる最初の月。貯蓄額もこの時点の値。"),
    )
    initial_wealth: float = assume(1500, Text("Savings", "貯蓄額"), Number(units.MAN_YEN, 0, 1_000_000), EXAMPLE)
    spending: float = assume(
        280,
        Text("Spending", "生活費"),
        Number(units.MAN_YEN_A_YEAR, 60, 10_000),
        Text("Apart from tax, premiums, medical bills and care.", "税・社会保険料・医療費・介護費を除く年額。"),
    )
    shares: float = assume(0.2, Text("Savings in shares", "株式の割合"), Number(units.SHARE, 0, 1), EXAMPLE)
    bonds: float = assume(
        0.3,
        Text("Savings in bonds", "債券の割合"),
        Number(units.SHARE, 0, 1),
        Text("An example. The rest is on deposit.", "記入例です。残りは預貯金。"),
    )
    nursing_care: bool = assume(
        True,
        Text("Allow for nursing care", "介護費用を見込む"),
        Flag(),
        Text("Its probability and cost are in the settings.", "確率と費用は下の設定にあります。"),
        since=Since(2, False),
    )

    birth: dt.date = personal(0, "birth", dt.date(1963, 2, 15), MEMBERS[0])
    sex: str = personal(0, "sex", "male")
    basic_pension: float = personal(0, "basic_pension", 820_000)
    earnings_pension: float = personal(0, "earnings_pension", 1_300_000)
    insured_months: int = personal(0, "insured_months", 490)
    salary: float = personal(0, "salary", 360)
    bonus: float = personal(0, "bonus", 0)
    works_until: float = personal(0, "works_until", 65)
    covered: bool = personal(0, "covered", True)
    lump_sum: float = personal(0, "lump_sum", 0)
    lump_sum_age: float | None = personal(0, "lump_sum_age", None)
    service_years: float = personal(0, "service_years", 0)
    basic_claimed: dt.date | Age | None = personal(0, "basic_claimed", None)
    earnings_claimed: dt.date | Age | None = personal(0, "earnings_claimed", None)

    spouse_birth: dt.date = personal(1, "birth", dt.date(1967, 2, 20), MEMBERS[1])
    spouse_sex: str = personal(1, "sex", "female")
    spouse_basic_pension: float = personal(1, "basic_pension", 800_000)
    spouse_earnings_pension: float = personal(1, "earnings_pension", 200_000)
    spouse_insured_months: int = personal(1, "insured_months", 120)
    spouse_salary: float = personal(1, "salary", 100)
    spouse_bonus: float = personal(1, "bonus", 0)
    spouse_works_until: float = personal(1, "works_until", 65)
    spouse_covered: bool = personal(1, "covered", False)
    spouse_lump_sum: float = personal(1, "lump_sum", 0)
    spouse_lump_sum_age: float | None = personal(1, "lump_sum_age", None)
    spouse_service_years: float = personal(1, "service_years", 0)
    spouse_basic_claimed: dt.date | Age | None = personal(1, "basic_claimed", None)
    spouse_earnings_claimed: dt.date | Age | None = personal(1, "earnings_claimed", None)

    company_pension: float = personal(0, "company_pension", 0, _INCOME.format(who=MEMBERS[0]))
    company_pension_from: float | None = personal(0, "company_pension_from", None)
    company_pension_years: int | None = personal(0, "company_pension_years", None)
    dc_balance: float = personal(0, "dc_balance", 0)
    dc_age: float | None = personal(0, "dc_age", None)
    dc_contribution_years: float | None = personal(0, "dc_contribution_years", None)
    dc_payment: str = personal(0, "dc_payment", BEST_WAY)
    dc_instalment_years: int = personal(0, "dc_instalment_years", 10)
    private_pension: float = personal(0, "private_pension", 0)
    private_pension_from: float | None = personal(0, "private_pension_from", None)
    private_pension_years: int | None = personal(0, "private_pension_years", None)
    private_pension_premiums: float = personal(0, "private_pension_premiums", 0)
    other_income: float = personal(0, "other_income", 0)
    other_income_until: float | None = personal(0, "other_income_until", None)
    other_income_inherited: bool = personal(0, "other_income_inherited", True)

    spouse_company_pension: float = personal(1, "company_pension", 0, _INCOME.format(who=MEMBERS[1]))
    spouse_company_pension_from: float | None = personal(1, "company_pension_from", None)
    spouse_company_pension_years: int | None = personal(1, "company_pension_years", None)
    spouse_dc_balance: float = personal(1, "dc_balance", 0)
    spouse_dc_age: float | None = personal(1, "dc_age", None)
    spouse_dc_contribution_years: float | None = personal(1, "dc_contribution_years", None)
    spouse_dc_payment: str = personal(1, "dc_payment", BEST_WAY)
    spouse_dc_instalment_years: int = personal(1, "dc_instalment_years", 10)
    spouse_private_pension: float = personal(1, "private_pension", 0)
    spouse_private_pension_from: float | None = personal(1, "private_pension_from", None)
    spouse_private_pension_years: int | None = personal(1, "private_pension_years", None)
    spouse_private_pension_premiums: float = personal(1, "private_pension_premiums", 0)
    spouse_other_income: float = personal(1, "other_income", 0)
    spouse_other_income_until: float | None = personal(1, "other_income_until", None)
    spouse_other_income_inherited: bool = personal(1, "other_income_inherited", True)

    one_offs: tuple[tuple[Any, ...], ...] = assume(
        (),
        Text("One-off amounts", "一時的な収入・支出"),
        Rows(
            (
                _WHAT,
                (
                    Text("Month, or client's age", "年月または本人の年齢"),
                    MonthOrAge(dt.date(2000, 1, 1), dt.date(2099, 12, 31)),
                ),
                (_IN, _ONCE),
                (_OUT, _ONCE),
            )
        ),
        Text(
            "Such as repairs, a car or an inheritance. At today's prices; what comes in is after tax.",
            "リフォーム、車の購入、相続など。現在の物価水準で、収入は税引後の額。",
        ),
        section=_DATED,
        since=Since(2, ()),
    )
    recurring: tuple[tuple[Any, ...], ...] = assume(
        (),
        Text("Amounts between two ages", "期間の決まった収入・支出"),
        Rows(
            (
                _WHAT,
                (Text("From age", "開始年齢"), _AN_AGE),
                (Text("Until age", "終了年齢"), _AN_AGE),
                (_IN, _YEARLY),
                (_OUT, _YEARLY),
                (Text("Fixed in yen", "金額が固定"), Flag()),
            ),
            room=8,
        ),
        Text(
            "Ages are the client's, and blanks mean from now and for life. A mortgage is fixed in yen; other amounts "
            "rise with prices. They go on while anyone is alive, and what comes in is after tax.",
            "年齢は本人のもので、空欄なら今から・生涯。住宅ローンは「金額が固定」を「はい」に。それ以外は物価に連動します。"
            "どなたかが存命の間は続くものとし、収入は税引後の額です。",
        ),
        since=Since(2, ()),
    )

    widowed: bool = assume(
        False,
        Text("Client: is widowed", "本人：配偶者と死別している"),
        Flag(),
        Text(
            "A widow pays less tax. A survivor's pension implies it.",
            "寡婦控除の判定に使用。遺族厚生年金があれば死別とみなします。",
        ),
        section=_WIDOWED,
        since=Since(2, False),
    )
    survivor_pension: float = personal(0, "survivor_pension", 0)
    widow_addition: bool = assume(
        False,
        Text("Client: it carries the widow's addition", "本人：中高齢寡婦加算（経過的寡婦加算）がある"),
        Flag(),
        Text("As a rule, if the husband had 240 months insured.", "原則として、夫の加入期間が240月以上の場合。"),
        since=Since(2, False),
    )
    transfer_addition: bool = assume(
        False,
        Text("Client: has 振替加算 from a past marriage", "本人：振替加算がある"),
        Flag(),
        Text("For a couple it is worked out.", "ご夫婦の場合は自動で判定します。"),
        since=Since(2, False),
    )
    spouse_survivor_pension: float = personal(1, "survivor_pension", 0)

    health: float = personal(0, "health", 1, _RECORD)
    paid_months: int | None = personal(0, "paid_months", None)
    exempt_months: int = personal(0, "exempt_months", 0)
    voluntary_months: int = personal(0, "voluntary_months", 0)

    spouse_health: float = personal(1, "health", 1)
    spouse_paid_months: int | None = personal(1, "paid_months", None)
    spouse_exempt_months: int = personal(1, "exempt_months", 0)
    spouse_voluntary_months: int = personal(1, "voluntary_months", 0)

    own_basic_claim: dt.date | Age | None = personal(0, "own_basic_claim", None, _OWN_PLAN)
    own_earnings_claim: dt.date | Age | None = personal(0, "own_earnings_claim", None)

    spouse_own_basic_claim: dt.date | Age | None = personal(1, "own_basic_claim", None)
    spouse_own_earnings_claim: dt.date | Age | None = personal(1, "own_earnings_claim", None)

    @property
    def prefixes(self) -> tuple[str, ...]:
        return PREFIXES[: 1 + self.couple]
