"""What the client's page says that the result assumes, and what the run record says of the law."""

import math
from collections.abc import Iterator

from nenkin.law.parameters import latest_year
from nenkin.retirement.career import Career
from nenkin.retirement.client import FixedPension
from nenkin.studies.claim_plan import doubts
from nenkin.studies.claim_plan.assumptions import law_years
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.wording import NOTHING, WHOSE, age_in_full, joined, money, month_name
from nenkin.text import Text

_SUBJECTS = (Text("You are", "ご本人は"), Text("Your spouse is", "配偶者の方は"))
_CONFIRM = Text(
    "Lifetimes, returns, medical bills and care are uncertain: these are estimates, not promises. An early claim "
    "cannot be undone. Confirm the amounts at a pension office before you claim.",
    "寿命・運用成績・医療費・介護は不確実であり、結果を保証するものではありません。繰上げ請求は取り消せません。"
    "請求の前に、年金事務所で見込額をご確認ください。",
)


def paragraphs(model: ClientModel) -> list[Text]:
    case = model.ledger.case
    law = Text(
        "Pensions, tax and premiums follow the law of FY{year}, and pensions are revised as in the government's 2024 "
        'case "{case}". Amounts are at today\'s prices.',
        "年金・税・社会保険料は{year}年度の制度、年金額の改定は2024年財政検証の「{case}」によります。金額は現在の物価水準に"
        "換算しています。",
    ).format(year=model.law.year, case=case.name)
    if case.aligned:
        law += Text(
            " That case is an option that was costed, and not law.",
            "このケースはオプション試算で、現行の制度ではありません。",
        )
    income = [
        Text("{whose} other income: {items}.", "{whose}その他の収入：{items}。").format(
            whose=whose, items=joined(items, "; ")
        )
        for whose, career in zip(WHOSE, model.ledger.careers, strict=False)
        if (items := list(_other_income(career)))
    ]
    people = sum(_people(model), NOTHING)
    savings = joined([_money(model), *doubts.for_second_page(model)], " ", "")
    return [people, *income, savings, *_care(model), joined([law, *notices(model)], " ", ""), _CONFIRM]


def sources(model: ClientModel) -> list[Text]:
    law = Text(
        "Pension, tax and premium law as of FY{year}. Local rates are that year's, unless entered. The manual cites "
        "each figure.",
        "年金・税・社会保険料は{year}年度の制度によります。地域の保険料率は、入力がなければ同じ年度の値です。"
        "各数値の根拠はマニュアルに記載しています。",
    )
    return [law.format(year=model.law.year), *notices(model)]


def notices(model: ClientModel) -> Iterator[Text]:
    given, year = model.given, model.law.year
    if latest_year() > year:
        words = Text(
            "The law of FY{latest} is available; set law_year to {latest} to use it.",
            "{latest}年度の制度も収録されています。使う場合は「適用する制度の年度」を{latest}にしてください。",
        )
        yield words.format(latest=latest_year())
    for other in law_years():
        if other != year and given.has_rates_of(other):
            words = Text(
                "Some local rates were entered at the figures of FY{other}; clear them to use those of FY{year}.",
                "地域の保険料率に{other}年度の値が入力されています。{year}年度の値を使う場合は空欄にしてください。",
            )
            yield words.format(other=other, year=year)


def _people(model: ClientModel) -> Iterator[Text]:
    for who, career in enumerate(model.ledger.careers):
        member = career.member
        words = Text("{subject} {age}", "{subject}{age}歳で、")
        if wages := float(career.wages_at(career.age_now)):
            words += Text(", earning {wages} a year until {until},", "{until}まで年収{wages}で働き、")
        words += Text(" and expected to live to {life} on average. ", "平均すると{life}歳まで生きるものとします。")
        if member.voluntary_months:
            words += Text("{cover} months of voluntary cover are bought. ", "国民年金に{cover}か月任意加入します。")
        if member.survivor_pension:
            words += Text(
                "Your survivor's pension is {survivor} a year before any offset, and it ends deferral of your own "
                "earnings-related pension. ",
                "遺族厚生年金は支給停止前で年{survivor}です。これを受けていると、ご自身の老齢厚生年金は繰り下げられません。",
            )
            if member.basic_claimed and model.given.basic_claimed is None:
                words += Text(
                    "Your own pensions are taken to have been paid since 65. ", "老齢年金は65歳から受給中としています。"
                )
        yield words.format(
            subject=_SUBJECTS[who],
            age=career.age_now // 12,
            wages=money(wages),
            until=age_in_full(member.works_until),
            life=round(career.age_now / 12 + model.life_expectancy(who)),
            cover=member.voluntary_months,
            survivor=money(member.survivor_pension),
        )


def _other_income(career: Career) -> Iterator[Text]:
    member = career.member
    allowance, dc, other = member.allowance, member.dc, member.other_income
    if allowance.amount:
        words = Text("a retirement lump sum of {amount} at {age}", "退職金{amount}（{age}）")
        if allowance.age < career.age_now:
            words = Text(
                "a retirement lump sum of {amount} at {age}, already in the savings",
                "退職金{amount}（{age}で受取済み。貯蓄額に含む）",
            )
        yield words.format(amount=money(allowance.amount), age=age_in_full(allowance.age))
    yield from _pension(Text("a company pension", "企業年金"), member.company_pension)
    if dc.balance:
        words = Text(
            "a DC account of {amount} from {years} years of contributions, taken from {age} (any instalments over "
            "{term} years)",
            "確定拠出年金{amount}（掛金{years}年。{age}から受取り、年金なら{term}年間）",
        )
        yield words.format(
            amount=money(dc.balance),
            years=math.ceil(len(dc.contributed) / 12),
            age=age_in_full(dc.age),
            term=dc.instalment_years,
        )
    yield from _pension(Text("a private pension", "個人年金"), member.private_pension)
    if other.amount:
        until = (
            Text("until {age}", "{age}まで").format(age=age_in_full(other.until))
            if other.until
            else Text("for life", "生涯")
        )
        yield Text("rent or other income of {amount} a year {until}", "家賃など年{amount}（{until}）").format(
            amount=money(other.amount), until=until
        )


def _pension(name: Text, pension: FixedPension) -> Iterator[Text]:
    if pension.amount:
        term = Text("for {n} years", "{n}年間").format(n=pension.years) if pension.years else Text("for life", "終身")
        words = Text("{name} of {amount} a year from {age} {term}", "{name} 年{amount}（{age}から{term}）")
        yield words.format(name=name, amount=money(pension.amount), age=age_in_full(pension.age), term=term)


def _money(model: ClientModel) -> Text:
    given, ledger = model.given, model.ledger
    words = Text(
        "Savings in {start} are {savings} ({shares:.0%} shares, {bonds:.0%} bonds, the rest on deposit) and earn "
        "{growth:.1%} a year over prices on average. You spend {spending} a year besides tax, premiums, medical bills "
        "and care.",
        "{start}時点の貯蓄は{savings}（株式{shares:.0%}、債券{bonds:.0%}、残りは預貯金。物価上昇を除いた平均利回りは"
        "年{growth:.1%}）、生活費は年{spending}（税・社会保険料・医療費・介護費は別）です。",
    )
    if ledger.is_couple:
        words += Text(" A survivor spends {share:.0%} as much.", "一人になった後の生活費はその{share:.0%}です。")
    if model.household.dated:
        words += Text(
            " Your other receipts come to {receipts} and your other payments to {outlays}, if you live long enough.",
            "このほか、一時的・期間限定の収入（合計{receipts}）と支出（合計{outlays}）を見込んでいます。",
        )
    return words.format(
        start=month_name(given.start.year, given.start.month),
        savings=money(model.household.savings),
        shares=given.shares,
        bonds=given.bonds,
        growth=model.expected_return,
        spending=money(model.household.spending),
        share=given.survivor_spending,
        receipts=money(ledger.receipts[0].sum()),
        outlays=money(ledger.outlays[0].sum()),
    )


def _care(model: ClientModel) -> Iterator[Text]:
    household = model.household
    if model.given.nursing_care:
        words = Text(
            "Nursing care may be needed in the last years of life, as often as for others of the same age and sex. It "
            "costs {other} a year on top of spending, and your share of {services} of insured services.",
            "同じ年齢・性別の方と同じ割合で、晩年に介護が必要になるものとします。その間は生活費とは別に、年{other}と、"
            "介護サービス費（年{services}）の自己負担分がかかります。",
        )
        yield words.format(other=money(household.care_uninsured), services=money(household.care_services))
