"""Entries that are lawful but may not be what the adviser meant, for the client to confirm."""

from collections.abc import Iterator
from dataclasses import fields

from nenkin.household.defaults import MAN_YEN
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.people_inputs import PeopleInputs
from nenkin.studies.claim_plan.personal import QUESTIONS
from nenkin.studies.claim_plan.wording import MEMBERS, WHOSE, age_in_full, joined, money
from nenkin.text import Text

_EXAMPLE = {each.name: each.default for each in fields(PeopleInputs)}
_IDENTIFYING = ("birth", "sex", "basic_pension", "earnings_pension")
_UNEXPLAINED_MONTHS = 120
"""More than cover after 60 and 付加年金 could account for."""


def for_first_page(model: ClientModel) -> list[Text]:
    left = list(_left_from_example(model))
    doubts = [_as_in_example(left)] * (len(left) > 1) + list(_of_members(model))
    return [joined(doubts, " ", "")] if doubts else []


def for_second_page(model: ClientModel) -> list[Text]:
    """One amount that equals the example's may well be the client's own."""
    left = list(_left_from_example(model))
    return [_as_in_example(left)] * (len(left) == 1)


def _as_in_example(items: list[Text]) -> Text:
    words = Text(
        "Please check what is still as in the example: {items}.",
        "次の入力は記入例と同じ値です。実際の値かご確認ください：{items}。",
    )
    return words.format(items=joined(items, "; "))


def _left_from_example(model: ClientModel) -> Iterator[Text]:
    """Nothing for the example's own people, whatever else is varied."""
    given = model.given

    def is_left(name: str) -> bool:
        return bool(getattr(given, name) == _EXAMPLE[name])

    if is_left("client_name") and all(is_left(prefix + name) for prefix in given.prefixes for name in _IDENTIFYING):
        return
    item = Text("{label} {value}", "{label} {value}")
    for name, label in (("initial_wealth", Text("savings", "貯蓄額")), ("spending", Text("spending", "生活費"))):
        if is_left(name):
            yield item.format(label=label, value=money(getattr(given, name) * MAN_YEN))
    for who, prefix, career in zip(MEMBERS, given.prefixes, model.ledger.careers, strict=False):
        member = career.member
        values: dict[str, object] = {
            "birth": member.birth.isoformat(),
            "basic_pension": money(member.basic),
            "earnings_pension": money(member.earnings),
        }
        if member.earnings:
            values["insured_months"] = member.insured_months
        if career.wages_at(career.age_now):
            values["salary"] = money(member.salary)
        for name, value in values.items():
            if is_left(prefix + name):
                en, ja = QUESTIONS[name].label.en, QUESTIONS[name].label.ja
                label = Text(f"{who.en.lower()}'s {en[0].lower()}{en[1:]}", f"{who.ja}の{ja}")
                yield item.format(label=label, value=value)


def _of_members(model: ClientModel) -> Iterator[Text]:
    for whose, career in zip(WHOSE, model.ledger.careers, strict=False):
        member, allowance = career.member, career.member.allowance
        if allowance.amount and allowance.age < career.age_now:
            words = Text(
                "{whose} retirement lump sum of {amount} was paid at {age}, so it is taken to be in the savings.",
                "{whose}退職金{amount}は{age}で受取済みのため、貯蓄額に含まれているものとしています。",
            )
            yield words.format(whose=whose, amount=money(allowance.amount), age=age_in_full(allowance.age))
        paid = member.paid_months
        if paid is not None and career.counted_months - paid - member.exempt_months > _UNEXPLAINED_MONTHS:
            words = Text(
                "{whose} {paid} months of premiums are too few for the basic pension, and may understate the "
                "low-income supplement: they should include time as an employee or an employee's spouse.",
                "{whose}保険料納付済月数（{paid}月）は老齢基礎年金の額に比べて少なく、支援給付金が過小になるおそれが"
                "あります。厚生年金・第3号の期間を含んでいるかご確認ください。",
            )
            yield words.format(whose=whose, paid=paid)
