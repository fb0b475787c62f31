"""The rules that the study leaves out and that could touch this household."""

from collections.abc import Iterator

from nenkin.law.additions import transfer_addition
from nenkin.retirement.career import COMPULSORY_UNTIL, Career
from nenkin.retirement.client import STANDARD, Plan
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.wording import SUPPLEMENT_THAT_MATTERS, WORRYING, joined
from nenkin.text import Text

_FOR_EVERYONE = (
    Text("disability pensions and additions for children", "障害年金と子の加算"),
    Text("tax on investments and inheritance", "運用益・相続にかかる税"),
    Text("future changes in the law", "今後の制度改正"),
)
_VERY_LONG_SERVICE = 12 * 44
_DEEMED_MONTHS = 300
_QUALIFYING_SHARE = 25 / 40
_HIGH_WAGES = 6_600_000


def paragraph(model: ClientModel, plan: Plan) -> Text:
    items = [
        *_of_household(model, plan),
        *(each for career in model.ledger.careers for each in _of_member(model, career)),
    ]
    words = joined([*dict.fromkeys(items), *_FOR_EVERYONE], "; ")
    return Text("These could change your result: {items}.", "次のものは結果に影響することがあります：{items}。").format(
        items=words
    )


def _of_household(model: ClientModel, plan: Plan) -> Iterator[Text]:
    budget = model.ledger.budget(plan)
    if not model.given.nursing_care:
        yield Text("the cost of nursing care", "介護費用")
    if model.appraise(plan).ruin >= WORRYING:
        yield Text("public assistance", "生活保護")
    if not budget.members[0].levies.household_taxed[0, -1]:
        yield Text(
            "other help for untaxed households, as with a care home's board", "介護施設の補足給付など非課税世帯への支援"
        )
    if model.fresh.present_value(budget.income("supplement")) >= SUPPLEMENT_THAT_MATTERS:
        yield Text("the supplement's testing of the year before's income", "支援給付金が前年の所得で判定されること")
    if any(each.national_pension.any() for each in model.ledger.resources):
        yield Text("付加年金, and exemption from National Pension premiums", "付加年金、国民年金保険料の免除")


def _of_member(model: ClientModel, career: Career) -> Iterator[Text]:
    member, law, now, is_couple = career.member, career.law, career.age_now, model.ledger.is_couple
    wages, is_covered, allowance = career.wages_at(now), career.pay_at(now) > 0, member.allowance
    rules = (
        (wages, "the resident tax and premiums billed in the year after work ends", "退職の翌年に届く住民税・保険料"),
        (
            is_covered and now < STANDARD,
            "employment-insurance benefits and their offsets",
            "雇用保険の給付と年金との調整",
        ),
        (
            member.insured_months,
            "the rules of mutual-aid schemes and contracted-out funds",
            "共済・厚生年金基金の独自の給付",
        ),
        (
            is_couple and member.basic and member.earnings < member.basic and not member.female and now < STANDARD,
            "the National Pension's widow's pension and death grant",
            "寡婦年金・死亡一時金",
        ),
        (
            max(career.earnings_age, now) < STANDARD and career.months_insured_at(STANDARD) >= _VERY_LONG_SERVICE,
            "the flat part paid early after 44 years insured",
            "44年以上の長期加入者の特例",
        ),
        (
            is_couple and now < (STANDARD if member.female else COMPULSORY_UNTIL),
            "the changes to survivors' pensions from 2028",
            "2028年からの遺族年金の見直し",
        ),
        (
            is_couple and is_covered and member.insured_months < _DEEMED_MONTHS,
            "the larger survivor's pension on a death in service",
            "在職中に亡くなった場合の遺族厚生年金（300月みなし）",
        ),
        (
            is_couple and member.earnings and member.basic < career.full_basic * _QUALIFYING_SHARE,
            "the 25 years of cover that a survivor's pension needs",
            "遺族厚生年金に必要な25年の受給資格期間",
        ),
        (
            is_couple and wages >= law["dependence_wages"],
            "counting as a dependant when high pay is soon to end",
            "近く収入が下がる場合の生計維持の認定",
        ),
        (
            career.wages_at(max(now, STANDARD)) > _HIGH_WAGES,
            "the cap from 2027 on the deductions for wages and pension together",
            "給与所得控除と公的年金等控除の合計の上限（2027年から）",
        ),
        (
            allowance.amount or member.dc.balance,
            "other lump sums that share the deduction, and an account's fees",
            "他の退職一時金（小規模企業共済など）との控除の調整、口座の手数料",
        ),
        (
            allowance.amount and allowance.service_years <= law["short_service"],
            "the heavier tax on a director's lump sum after short service",
            "勤続5年以下の役員等の退職金への課税",
        ),
        (
            member.survivor_pension and member.female and not member.has_widow_addition,
            "the widow's addition, which was not entered",
            "中高齢寡婦加算・経過的寡婦加算（入力なし）",
        ),
        (
            member.widowed
            and now >= STANDARD
            and not member.has_transfer_addition
            and transfer_addition(law, member.birth),
            "振替加算, which was not entered",
            "振替加算（入力なし）",
        ),
    )
    return (Text(en, ja) for applies, en, ja in rules if applies)
