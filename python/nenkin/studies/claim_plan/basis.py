"""What the client's page says that the result assumes."""

from collections.abc import Iterator

from nenkin.law.valuation2024 import CASES
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.wording import age_in_full, money, month_name
from nenkin.text import Text

_SUBJECTS = (Text("You are", "ご本人は"), Text("Your spouse is", "配偶者の方は"))
_LIMITS = Text(
    "Nursing-care bills, company pensions and future changes in tax and premiums are not included. An early claim "
    "cannot be undone. Confirm the amounts at a pension office before you claim.",
    "介護費用、企業年金、今後の税・社会保険料の改正は含みません。繰上げ請求は取り消せません。"
    "請求の前に、年金事務所で見込額をご確認ください。",
)


def paragraphs(model: ClientModel) -> list[Text]:
    law = Text(
        "Pensions, tax and premiums follow the law of FY2026, and pensions are revised as in the government's 2024 "
        'case "{case}". Amounts are at today\'s prices. Lifetimes, returns and medical bills are uncertain: these are '
        "estimates, not promises.",
        "年金・税・社会保険料は2026年度の制度、年金額の改定は2024年財政検証の「{case}」によります。金額は現在の物価水準に"
        "換算しています。寿命・運用成績・医療費は不確実であり、結果を保証するものではありません。",
    )
    people = sum(_people(model), Text("", ""))
    return [people, _money(model), law.format(case=CASES[model.given.case].name), _LIMITS]


def _people(model: ClientModel) -> Iterator[Text]:
    for who, career in enumerate(model.ledger.careers):
        words = Text("{subject} {age}", "{subject}{age}歳で、")
        if wages := float(career.wages_at(career.age_now)):
            words += Text(", earning {wages} a year until {until},", "{until}まで年収{wages}で働き、")
        words += Text(" and expected to live to {life} on average. ", "平均すると{life}歳まで生きるものとします。")
        yield words.format(
            subject=_SUBJECTS[who],
            age=career.age_now // 12,
            wages=money(wages),
            until=age_in_full(career.member.works_until),
            life=round(career.age_now / 12 + model.life_expectancy(who)),
        )


def _money(model: ClientModel) -> Text:
    given = model.given
    words = Text(
        "Savings in {start} are {savings} ({shares:.0%} shares, {bonds:.0%} bonds, the rest on deposit) and earn "
        "{growth:.1%} a year over prices on average. You spend {spending} a year besides tax, premiums and medical "
        "bills.",
        "{start}時点の貯蓄は{savings}（株式{shares:.0%}、債券{bonds:.0%}、残りは預貯金。物価上昇を除いた平均利回りは"
        "年{growth:.1%}）、生活費は年{spending}（税・社会保険料・医療費は別）です。",
    )
    if model.ledger.is_couple:
        words += Text(" A survivor spends {share:.0%} as much.", "一人になった後の生活費はその{share:.0%}です。")
    return words.format(
        start=month_name(given.start.year, given.start.month),
        savings=money(model.household.savings),
        shares=given.shares,
        bonds=given.bonds,
        growth=model.chances.markets.expected_returns(model.chances.allocation)[0],
        spending=money(model.household.spending),
        share=given.survivor_spending,
    )
