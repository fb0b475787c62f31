"""Entries that contradict each other or the law. Each fault names the entry to mend."""

from collections.abc import Iterator

from nenkin.errors import InputError
from nenkin.law.claiming import EARLIEST_AGE, FIRST_DEFERRED_AGE, STANDARD_AGE, age_in_months
from nenkin.law.parameters import Law
from nenkin.law.valuation2024 import CASES
from nenkin.retirement.career import Career
from nenkin.retirement.client import STANDARD, Claim
from nenkin.retirement.options import may_defer_basic, options_of
from nenkin.retirement.resources import taxed_share
from nenkin.retirement.timeline import Timeline
from nenkin.studies.claim_plan.members import answers, member_of, month_of_one_off, own_ages, own_claim
from nenkin.studies.claim_plan.people_inputs import PeopleInputs
from nenkin.studies.claim_plan.wording import age_in_full
from nenkin.text import Text

Faults = Iterator[tuple[str, Text]]

_YOUNGEST = 45
_FIRST_JOB = 15
_LEAST_PENSION = 1_000
_IN_YEN = ("basic_pension", "earnings_pension", "company_pension", "private_pension", "survivor_pension")


def conflicts_of(given: PeopleInputs, law: Law) -> Iterator[InputError]:
    for name, cause in _of_household(given):
        yield InputError(cause.en, cause.ja, name)
    yield from _of_dated_amounts(given)
    if not any(answers(given, prefix).basic_pension for prefix in given.prefixes):
        yield InputError("is 0, so there is nothing to claim", "0のため、請求する年金がありません", "basic_pension")
        return
    for prefix in given.prefixes:
        career = Career(member_of(given, prefix), law, next(iter(CASES.values())), Timeline(given.start, 1, 0))
        faults = [*_of_record(given, prefix, career), *_of_claims(career), *_of_income(career), *_of_cover(career)]
        for name, cause in faults or _of_own_plan(given, prefix, career):
            yield InputError(cause.en, cause.ja, prefix + name)


def _of_household(given: PeopleInputs) -> Faults:
    if given.shares + given.bonds > 1 + 1e-9:
        yield "bonds", Text("shares and bonds add to more than 100%", "株式と債券の合計が100%を超えています")
    married = Text(
        "is for someone with no spouse, but the client has one; remarriage ends a survivor's pension",
        "配偶者のいない方の欄ですが、「配偶者がいる」が「はい」です。再婚すると遺族年金の受給権はなくなります",
    )
    for name in ("widowed", "survivor_pension", "spouse_survivor_pension", "widow_addition", "transfer_addition"):
        if given.couple and getattr(given, name):
            yield name, married
    if given.widow_addition and not given.couple and not (given.survivor_pension and given.sex == "female"):
        yield (
            "widow_addition",
            Text(
                "is added only to a woman's survivor's pension", "寡婦加算は、妻が受ける遺族厚生年金にのみ加算されます"
            ),
        )


def _of_dated_amounts(given: PeopleInputs) -> Iterator[InputError]:
    now = age_in_months(given.birth, given.start) / 12
    no_amount = Text("has no amount in or out", "収入・支出のどちらの金額もありません")
    past = Text("is before the plan starts", "試算の開始月より前です")

    def fault(name: str, row: int, column: int, cause: Text) -> InputError:
        return InputError(cause.en, cause.ja, name, (row, column)).at(Text(f"row {row + 1}", f"{row + 1}行目"))

    for row, (_, when, received, paid) in enumerate(given.one_offs):
        if month_of_one_off(given, when) < 0:
            yield fault("one_offs", row, 1, past)
        if received is None and paid is None:
            yield fault("one_offs", row, 3, no_amount)
    for row, (_, first, last, received, paid, _) in enumerate(given.recurring):
        if last is not None and last <= (first or 0):
            yield fault("recurring", row, 2, Text("ends before it starts", "終了年齢が開始年齢以前です"))
        elif last is not None and last <= now:
            yield fault("recurring", row, 2, Text("ends before the plan starts", "試算の開始月より前に終わっています"))
        if received is None and paid is None:
            yield fault("recurring", row, 4, no_amount)


def _of_record(given: PeopleInputs, prefix: str, career: Career) -> Faults:
    member, age = career.member, career.age_now // 12
    if age < _YOUNGEST:
        cause = Text(
            "gives age {age} at the start; the study covers people of {low} and over",
            "開始月の年齢が{age}歳になります。この試算は{low}歳以上の方が対象です",
        )
        yield "birth", cause.format(age=age, low=_YOUNGEST)
    for name in _IN_YEN:
        if 0 < (amount := getattr(given, prefix + name)) < _LEAST_PENSION:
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


def _of_claims(career: Career) -> Faults:
    member, latest = career.member, career.rule.latest_age
    basic, earnings = member.basic_claimed, member.earnings_claimed
    either = basic if earnings is None else earnings
    is_early = either is not None and either < career.earnings_age
    for name, claimed, amount, may_defer in (
        ("basic_claimed", basic, member.basic, not member.survivor_pension or may_defer_basic(career)),
        ("earnings_claimed", earnings, member.earnings, not member.survivor_pension),
    ):
        ends = latest if may_defer else STANDARD_AGE
        if claimed is None and amount and not is_early and career.age_now > max(12 * ends, 12 * FIRST_DEFERRED_AGE - 1):
            cause = Text(
                "is blank, but deferral ended at {latest}; enter the date of the claim",
                "空欄ですが、繰下げの上限（{latest}歳）を過ぎています。請求日を入力してください",
            )
            yield name, cause.format(latest=ends)
        elif claimed is not None and not 12 * EARLIEST_AGE <= claimed <= 12 * latest:
            cause = Text(
                "is at age {age}; a claim is made from {low} to the month of reaching {latest}",
                "{age}歳の時期です。請求できるのは{low}歳から{latest}歳に達する月までです",
            )
            yield name, cause.format(age=claimed // 12, low=EARLIEST_AGE, latest=latest)
        elif claimed is not None and not may_defer and claimed > max(career.age_now, 12 * FIRST_DEFERRED_AGE - 1):
            yield (
                name,
                Text(
                    "is a deferral, which the survivor's pension rules out",
                    "遺族厚生年金の受給権があるため、繰下げはできません",
                ),
            )
    if basic is not None and earnings is not None and basic != earnings and min(basic, earnings) < career.earnings_age:
        cause = Text(
            "differs from the basic pension's month, but before {age} the two must be claimed together",
            "老齢基礎年金の請求月と異なります。{age}歳前の繰上げは、両方を同時に請求する必要があります",
        )
        yield "earnings_claimed", cause.format(age=career.earnings_age // 12)


def _of_income(career: Career) -> Faults:
    member, now = career.member, career.age_now
    allowance, dc = member.allowance, member.dc
    if allowance.amount and not allowance.service_years:
        yield (
            "service_years",
            Text("is 0, but the tax on the lump sum depends on it", "0です。退職金の税額の計算に勤続年数が必要です"),
        )
    too_long = Text("would have begun before age {age}", "{age}歳より前から始まることになります").format(age=_FIRST_JOB)
    if allowance.amount and allowance.service_years > allowance.age / 12 - _FIRST_JOB:
        yield "service_years", too_long
    if dc.balance and dc.age < now:
        yield (
            "dc_age",
            Text(
                "has passed; enter instalments that have begun as a company pension",
                "すでに過ぎた年齢です。受取中の年金は企業年金の欄に入力してください",
            ),
        )
    ended = Text("makes it end at {age}, before the plan starts", "{age}で終わることになり、試算の開始月より前です")
    for name, pension in (("company_pension", member.company_pension), ("private_pension", member.private_pension)):
        if pension.amount and pension.years and (ends := pension.age + 12 * pension.years) < now:
            yield name + "_years", ended.format(age=age_in_full(ends))
    try:
        taxed_share(career)
    except InputError as error:
        yield "private_pension_from", error.cause
    if member.other_income.amount and (until := member.other_income.until) and until <= now:
        yield "other_income_until", ended.format(age=age_in_full(until))


def _of_cover(career: Career) -> Faults:
    member = career.member
    if (member.paid_months or 0) + member.exempt_months > (most := career.law["full_months"]):
        cause = Text("and the months paid add to more than {most}", "納付済月数との合計が{most}月を超えています")
        yield "exempt_months", cause.format(most=int(most))
    if member.voluntary_months > career.voluntary_room:
        cause = Text(
            "is more than the {room} months that can be bought: they lie between 60 and 65, outside covered work and "
            "before any claim, and stop at a full basic pension",
            "任意加入できる月数（{room}月）を超えています。60～65歳のうち厚生年金に加入せず、繰上げ請求もしていない期間で、"
            "老齢基礎年金が満額になるまでです",
        )
        yield "voluntary_months", cause.format(room=career.voluntary_room)


def _of_own_plan(given: PeopleInputs, prefix: str, career: Career) -> Faults:
    options = options_of(career)
    nearest = own_claim(given, prefix, options)
    for part, asked, lawful in zip(Claim._fields, own_ages(given, prefix), nearest, strict=True):
        if asked is None or asked == lawful or (part == "earnings" and not career.record_at(STANDARD)):
            continue
        if asked < career.age_now:
            cause = Text("has passed", "すでに過ぎた時期です")
        elif min(asked, nearest.basic) < options.together_before and part == "earnings":
            cause = Text("an early claim takes both pensions together", "繰上げは両方の年金を同時に請求します")
        else:
            cause = Text("is not open to this person", "この方が選べる時期ではありません")
        advice = Text("; {age} is possible", "。{age}なら選べます").format(age=age_in_full(lawful))
        yield f"own_{part}_claim", cause + advice
