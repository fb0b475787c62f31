"""What an adviser copies from each person's ねんきん定期便, and asks them."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from nenkin.errors import InputError
from nenkin.household.defaults import MAN_YEN
from nenkin.law.additions import earnings_pension_age
from nenkin.law.claiming import EARLIEST_AGE, FIRST_BIRTH, STANDARD_AGE, ClaimingRule, age_in_months
from nenkin.law.parameters import Law, law_of
from nenkin.retirement.client import Member
from nenkin.studies.claim_plan.wording import MEMBERS, PREFIXES
from nenkin.studies.declare import Assumptions, Choice, Day, Flag, Number, Unit, Words, assume, units
from nenkin.text import Text

_YOUNGEST = 45
_LEAST_PENSION = 1_000
_YEN_A_YEAR = Unit(Text("yen a year", "円／年"), "#,##0")
_CLAIM_DAY = Day(dt.date(1990, 1, 1), dt.date(2062, 12, 31), optional=True)
_EXAMPLE = Text("An example: enter the client's own.", "記入例です。実際の値を入力してください。")
_AT_65 = Text(
    "The ねんきん定期便's amount from 65, unadjusted.",
    "ねんきん定期便の65歳からの額（繰上げ・繰下げ前）。",
)
_IF_CLAIMED = Text("Blank to search; a date if claimed or decided.", "空欄なら探索。請求済み・決定済みならその日付。")
_INPUTS = {
    "birth": (Text("Date of birth", "生年月日"), Day(FIRST_BIRTH, dt.date(1986, 12, 31)), _EXAMPLE),
    "sex": (Text("Sex", "性別"), Choice({"male": Text("male", "男性"), "female": Text("female", "女性")}), _EXAMPLE),
    "basic_pension": (Text("Basic pension", "老齢基礎年金"), Number(_YEN_A_YEAR, 0, 1_000_000), _AT_65),
    "earnings_pension": (Text("Earnings-related pension", "老齢厚生年金"), Number(_YEN_A_YEAR, 0, 4_000_000), _AT_65),
    "insured_months": (
        Text("Months in the Employees' Pension", "厚生年金保険の加入月数"),
        Number(units.MONTHS, 0, 660, whole=True),
        Text("So far. 240 bring the spouse's addition.", "これまでの月数。240月以上で加給年金の対象。"),
    ),
    "salary": (
        Text("Salary, without bonuses", "給与（賞与を除く）"),
        Number(units.MAN_YEN_A_YEAR, 0, 10_000),
        Text("Before tax, at today's prices.", "税込み、現在の物価水準。"),
    ),
    "bonus": (Text("Bonuses", "賞与"), Number(units.MAN_YEN_A_YEAR, 0, 10_000), _EXAMPLE),
    "works_until": (
        Text("Age at which work ends", "退職する年齢"),
        Number(Unit(units.AGE.label, "0.0#"), 45, 85),
        _EXAMPLE,
    ),
    "covered": (
        Text("The job has employees' insurance", "厚生年金に加入して働く"),
        Flag(),
        Text("Only such work adds to, or cuts, the pension.", "加入する場合のみ年金の増額・支給停止を計算。"),
    ),
    "health": (
        Text("Multiplier of death rates", "健康状態（死亡率の倍率）"),
        Number(units.FACTOR, 0.2, 10),
        Text("1 is average; 2 is about 6 years less life.", "1 が平均。2 で余命が約6年短くなる。"),
    ),
    "basic_claimed": (Text("Basic pension claimed on", "老齢基礎年金の請求日"), _CLAIM_DAY, _IF_CLAIMED),
    "earnings_claimed": (Text("Earnings-related pension claimed on", "老齢厚生年金の請求日"), _CLAIM_DAY, _IF_CLAIMED),
}


def _personal(who: int, name: str, default: object) -> Any:
    label, kind, source = _INPUTS[name]
    label = Text("{who}: {label}", "{who}：{label}").format(who=MEMBERS[who], label=label)
    return assume(default, label, kind, source, section=MEMBERS[who] if name == "birth" else None)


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
        Day(dt.date(2026, 4, 1), dt.date(2031, 3, 31)),
        Text("The first month in which a claim can be made.", "請求できる最初の月。貯蓄額もこの時点の値。"),
    )
    initial_wealth: float = assume(1500, Text("Savings", "貯蓄額"), Number(units.MAN_YEN, 0, 1_000_000), _EXAMPLE)
    spending: float = assume(
        320,
        Text("Spending", "生活費"),
        Number(units.MAN_YEN_A_YEAR, 60, 10_000),
        Text("Apart from tax, premiums and medical bills.", "税・社会保険料・医療費を除く年額。"),
    )
    shares: float = assume(0.2, Text("Savings in shares", "株式の割合"), Number(units.SHARE, 0, 1), _EXAMPLE)
    bonds: float = assume(
        0.3,
        Text("Savings in bonds", "債券の割合"),
        Number(units.SHARE, 0, 1),
        Text("An example. The rest is on deposit.", "記入例です。残りは預貯金。"),
    )

    birth: dt.date = _personal(0, "birth", dt.date(1963, 2, 15))
    sex: str = _personal(0, "sex", "male")
    basic_pension: float = _personal(0, "basic_pension", 820_000)
    earnings_pension: float = _personal(0, "earnings_pension", 1_300_000)
    insured_months: int = _personal(0, "insured_months", 490)
    salary: float = _personal(0, "salary", 360)
    bonus: float = _personal(0, "bonus", 0)
    works_until: float = _personal(0, "works_until", 65)
    covered: bool = _personal(0, "covered", True)
    health: float = _personal(0, "health", 1)
    basic_claimed: dt.date | None = _personal(0, "basic_claimed", None)
    earnings_claimed: dt.date | None = _personal(0, "earnings_claimed", None)

    spouse_birth: dt.date = _personal(1, "birth", dt.date(1967, 2, 20))
    spouse_sex: str = _personal(1, "sex", "female")
    spouse_basic_pension: float = _personal(1, "basic_pension", 800_000)
    spouse_earnings_pension: float = _personal(1, "earnings_pension", 200_000)
    spouse_insured_months: int = _personal(1, "insured_months", 120)
    spouse_salary: float = _personal(1, "salary", 100)
    spouse_bonus: float = _personal(1, "bonus", 0)
    spouse_works_until: float = _personal(1, "works_until", 65)
    spouse_covered: bool = _personal(1, "covered", False)
    spouse_health: float = _personal(1, "health", 1)
    spouse_basic_claimed: dt.date | None = _personal(1, "basic_claimed", None)
    spouse_earnings_claimed: dt.date | None = _personal(1, "earnings_claimed", None)

    @property
    def prefixes(self) -> tuple[str, ...]:
        return PREFIXES[: 1 + self.couple]

    def member(self, prefix: str) -> Member:
        given = {name: getattr(self, prefix + name) for name in _INPUTS}
        days = given["basic_claimed"], given["earnings_claimed"]
        return Member(
            given["birth"],
            given["sex"] == "female",
            given["basic_pension"],
            given["earnings_pension"],
            given["insured_months"],
            given["salary"] * MAN_YEN,
            given["bonus"] * MAN_YEN,
            round(12 * given["works_until"]),
            given["covered"],
            *(day and age_in_months(given["birth"], day) for day in days),
        )

    def conflicts(self) -> Iterator[InputError]:
        if self.shares + self.bonds > 1 + 1e-9:
            yield InputError("shares and bonds add to more than 100%", "株式と債券の合計が100%を超えています", "bonds")
        if not any(self.member(prefix).basic for prefix in self.prefixes):
            yield InputError("is 0, so there is nothing to claim", "0のため、請求する年金がありません", "basic_pension")
            return
        for prefix in self.prefixes:
            member = self.member(prefix)
            now = age_in_months(member.birth, self.start)
            for name, cause in (*_faults_of_record(member, now), *_faults_of_claims(member, now, law_of())):
                yield InputError(cause.en, cause.ja, prefix + name)


def _faults_of_record(member: Member, now: int) -> Iterator[tuple[str, Text]]:
    if now // 12 < _YOUNGEST:
        cause = Text(
            "gives age {age} at the start; the study covers people of {low} and over",
            "開始月の年齢が{age}歳になります。この試算は{low}歳以上の方が対象です",
        )
        yield "birth", cause.format(age=now // 12, low=_YOUNGEST)
    for name, amount in (("basic_pension", member.basic), ("earnings_pension", member.earnings)):
        if 0 < amount < _LEAST_PENSION:
            cause = Text(
                "{n:g} looks like 万円; enter yen a year", "{n:g} は万円単位のようです。年額を円単位で入力してください"
            )
            yield name, cause.format(n=amount)
    if not member.basic and (member.earnings or member.insured_months):
        cause = Text(
            "is 0, but time in the Employees' Pension earns a basic pension too; enter it from the ねんきん定期便",
            "厚生年金の加入期間があるのに0です。ねんきん定期便の老齢基礎年金の額を入力してください",
        )
        yield "basic_pension", cause
    if member.earnings and not member.insured_months:
        cause = Text(
            "is 0, but there is an earnings-related pension; enter the months from the ねんきん定期便",
            "老齢厚生年金があるのに0です。ねんきん定期便の加入月数を入力してください",
        )
        yield "insured_months", cause


def _faults_of_claims(member: Member, now: int, law: Law) -> Iterator[tuple[str, Text]]:
    latest = ClaimingRule.for_birth(member.birth).latest_age
    basic, earnings = member.basic_claimed, member.earnings_claimed
    together_before = earnings_pension_age(law, member.birth, member.female, member.insured_months)
    either = basic if earnings is None else earnings
    is_early = either is not None and either < together_before
    for name, claimed, amount in (
        ("basic_claimed", basic, member.basic),
        ("earnings_claimed", earnings, member.earnings),
    ):
        if claimed is None and amount and now > 12 * latest and not is_early:
            cause = Text(
                "is blank, but deferral ended at {latest}; enter the date of the claim",
                "空欄ですが、繰下げの上限（{latest}歳）を過ぎています。請求日を入力してください",
            )
            yield name, cause.format(latest=latest)
        elif claimed is not None and not 12 * EARLIEST_AGE <= claimed <= 12 * latest:
            cause = Text(
                "is at age {age}; a claim is made from {low} to the month of reaching {latest}",
                "{age}歳の日付です。請求できるのは{low}歳から{latest}歳に達する月までです",
            )
            yield name, cause.format(age=claimed // 12, low=EARLIEST_AGE, latest=latest)
    if basic is not None and earnings is not None and basic != earnings and min(basic, earnings) < together_before:
        cause = Text(
            "differs from the basic pension's month, but before {age} the two must be claimed together",
            "老齢基礎年金の請求月と異なります。{age}歳前の繰上げは、両方を同時に請求する必要があります",
        )
        yield "earnings_claimed", cause.format(age=min(together_before // 12, STANDARD_AGE))
