"""The client's page on what the recommended plan means: when it pays off, what it keeps or loses, and a survivor."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from nenkin.household.defaults import MAN_YEN
from nenkin.law.additions import transitional_widow_addition, widow_addition
from nenkin.law.survivor import survivor_after_offset
from nenkin.law.working import payable_in_work
from nenkin.retirement.break_even import break_even_ages
from nenkin.retirement.client import STANDARD, Claim, Plan, with_claim
from nenkin.retirement.pensions import awarded
from nenkin.studies.claim_plan.future import SurvivorYear
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.wording import NOTHING, ROUND_AGE, SUPPLEMENT_THAT_MATTERS, WHOSE, joined, money
from nenkin.text import Text

_TYPICAL_DEATH_AGE = 80
_EXEMPT_YEARS_THAT_MATTER = 3


def remarks(model: ClientModel, plan: Plan, deaths: Sequence[SurvivorYear]) -> Iterator[Text]:
    if timing := [*_arrears(model, plan), *_break_even(model, plan)]:
        yield joined(timing, " ", "")
    if kept_or_lost := [
        *_cut_for_work(model),
        *_supplement(model, plan),
        *_addition(model, plan),
        *_exemption(model, plan),
    ]:
        yield joined(kept_or_lost, " ", "")
    yield from _widowhood(model, deaths)
    yield from _survivor_pension(model, plan)


def standard_words(model: ClientModel, members: Sequence[int]) -> Text:
    late = {model.ledger.careers[who].age_now > STANDARD for who in members}
    if len(late) > 1:
        return Text("at 65 (or now, if older)", "65歳で（過ぎている方は今すぐ）")
    if any(model.ledger.careers[who].backdated_age for who in members):
        return Text("now with no arrears", "さかのぼらずに今すぐ")
    return Text("now", "今すぐ") if True in late else Text("at 65", "65歳で")


def _arrears(model: ClientModel, plan: Plan) -> Iterator[Text]:
    for whose, career, own, claim, now in zip(
        WHOSE, model.ledger.careers, model.ledger.budget(plan).members, plan, model.standard, strict=False
    ):
        if arrears := own.pensions.arrears[0, 0]:
            words = Text(
                "{whose} arrears are {arrears}, and the pension is then {less} a year lower for life than with none. "
                "They are taxed in the years that they are for, so returns and premiums for those years are revised.",
                "{whose}年金は{arrears}をまとめて受け取れますが、さかのぼらない場合より生涯にわたり年{less}少なくなります。"
                "過去の各年の所得になるため、税の修正申告や保険料の追加納付が必要になることがあります。",
            )
            less = sum(awarded(career, Claim(*map(max, claim, now)))) - sum(awarded(career, claim))
            yield words.format(whose=whose, arrears=money(arrears), less=money(less))


def _break_even(model: ClientModel, plan: Plan) -> Iterator[Text]:
    sentences = []
    for who, standard in enumerate(model.standard):
        gross, net = break_even_ages(model.ledger, who, plan, with_claim(plan, who, standard))
        if math.isnan(gross + net) or STANDARD <= min(plan[who]) < min(standard):
            continue
        if plan[who].basic < standard.basic:
            words = Text(
                "{whose} early claim stays ahead of claiming {when} until about age {net}{gross}. ",
                "{whose}繰上げは、{net}歳ごろ{gross}までは{when}請求するより手取りの累計が多くなります。",
            )
        else:
            words = Text(
                "{whose} wait pays off, against claiming {when}, from about age {net}{gross}. ",
                "{whose}繰下げは、{net}歳ごろ{gross}に、手取りの累計が{when}請求した場合に追いつきます。",
            )
        before = Text(" ({age} before tax and premiums)", "（額面では{age}歳）").format(age=int(gross))
        aside = NOTHING if int(gross) == int(net) else before
        sentences.append(words.format(whose=WHOSE[who], when=standard_words(model, [who]), gross=aside, net=int(net)))
    if sentences:
        yield sum(sentences, NOTHING)


def _cut_for_work(model: ClientModel) -> Iterator[Text]:
    for whose, career in zip(WHOSE, model.ledger.careers, strict=False):
        pension = career.record_at(career.credited_age) * (career.age > max(career.earnings_age, career.age_now))
        if (cut := (pension - payable_in_work(model.law, pension, career.pay)).max()) >= MAN_YEN:
            words = Text(
                "{whose} work cuts the earnings-related pension by up to {cut} a year (在職老齢年金), and that part "
                "earns nothing by waiting.",
                "{whose}厚生年金は、働いている間、最大で年{cut}が支給停止になります（在職老齢年金）。この分は繰り下げても"
                "増えません。",
            )
            yield words.format(whose=whose, cut=money(cut))


def _supplement(model: ClientModel, plan: Plan) -> Iterator[Text]:
    """Waiting forfeits it, both while the basic pension is unpaid and once the larger pension is over the limit."""
    kept, usual, late = (
        model.fresh.present_value(model.ledger.budget(each).income("supplement"))
        for each in (plan, model.standard, model.all_at(12 * ROUND_AGE))
    )
    lost = money(usual - kept)
    if kept >= max(SUPPLEMENT_THAT_MATTERS, usual - kept):
        words = Text(
            "The plan brings the low-income supplement (年金生活者支援給付金), worth about {kept} in all, which must "
            "be applied for.",
            "この案では年金生活者支援給付金（生涯で約{kept}）を受け取れます。別に請求が必要です。",
        )
        if usual - kept >= SUPPLEMENT_THAT_MATTERS:
            words += Text(" That is {lost} less than with no wait.", "繰り下げない場合より{lost}少ない額です。")
        if money(kept - late) == money(kept):
            words += Text(" Waiting until {age} would forfeit all of it.", "{age}歳まで繰り下げると、すべて失います。")
        elif kept - late >= SUPPLEMENT_THAT_MATTERS:
            words += Text(
                " Waiting until {age} would forfeit {more} of it.",
                "{age}歳まで繰り下げると、そのうち{more}を失います。",
            )
        yield words.format(kept=money(kept), lost=lost, age=ROUND_AGE, more=money(kept - late))
    elif usual - kept >= SUPPLEMENT_THAT_MATTERS:
        words = Text(
            "The plan gives up about {lost} of the low-income supplement (年金生活者支援給付金). That is allowed "
            "for above.",
            "この案では年金生活者支援給付金を約{lost}受け取れなくなりますが、上の結果はそれを織り込んだものです。",
        )
        yield words.format(lost=lost)


def _addition(model: ClientModel, plan: Plan) -> Iterator[Text]:
    kept, full = (
        sum(each.pensions.addition[0].sum() for each in model.ledger.budget(p).members) for p in (plan, model.standard)
    )
    if full - kept >= MAN_YEN:
        words = Text(
            "The plan gives up {lost} of the spouse's addition (加給年金). That is allowed for above.",
            "この案では加給年金を合計{lost}受け取れなくなりますが、上の結果はそれを織り込んだものです。",
        )
        yield words.format(lost=money(full - kept))
    elif kept >= MAN_YEN:
        words = Text(
            "The plan keeps the spouse's addition (加給年金), {kept} in all, which is not paid while the "
            "earnings-related pension is deferred.",
            "この案では加給年金（合計{kept}）を受け取れます。厚生年金を繰り下げると、その間は支給されません。",
        )
        yield words.format(kept=money(kept))


def _exemption(model: ClientModel, plan: Plan) -> Iterator[Text]:
    """A search will find the line below which premiums drop, and a client should know if it has."""
    together = model.risk_model.survival.prod(axis=0)
    exempt, otherwise = (
        together @ np.logical_not(model.ledger.budget(p).members[0].levies.household_taxed[0])
        for p in (plan, model.standard)
    )
    if exempt - otherwise >= _EXEMPT_YEARS_THAT_MATTER:
        yield Text(
            "The plan keeps the household exempt from resident tax for longer, which also lowers premiums. Other "
            "income, or a change in the limit, could take that gain away.",
            "この案は、住民税非課税世帯の期間が延びて保険料なども軽くなる効果を含んでいます。ほかに収入がある場合や"
            "非課税の基準が変わった場合は、その効果がなくなることがあります。",
        )


def _survivor_pension(model: ClientModel, plan: Plan) -> Iterator[Text]:
    """For a client who is widowed already. Amounts are at today's rates, as in the table of the plan."""
    career, law = model.ledger.careers[0], model.law
    member = career.member
    if not member.survivor_pension:
        return
    added = member.has_widow_addition * transitional_widow_addition(law, member.birth)
    later = float(survivor_after_offset(law, member.survivor_pension + added, awarded(career, plan[0])[1]))
    words = Text(
        "From 65 your own earnings-related pension is offset, and the survivor's pension is {later} a year.",
        "65歳以降の遺族厚生年金は、ご自身の老齢厚生年金に当たる額が支給停止となり、年{later}です。",
    )
    if not awarded(career, plan[0])[1]:
        words = Text("From 65 the survivor's pension is {later} a year.", "65歳以降の遺族厚生年金は年{later}です。")
    if career.age_now < STANDARD:
        words += Text(
            " Until then it is {before}, and you must choose between it and your own pensions.",
            "65歳までは年{before}で、ご自身の老齢年金とはどちらか一方しか受け取れません。",
        )
    if plan[0].basic > max(STANDARD, career.age_now):
        words += Text(
            " A survivor may defer the basic pension only under the rule that starts in April 2028.",
            "遺族厚生年金を受けながらの基礎年金の繰下げは、2028年4月施行の改正によるものです。",
        )
    before = member.survivor_pension + member.has_widow_addition * widow_addition(law)
    yield words.format(later=money(later), before=money(before))


def _widowhood(model: ClientModel, deaths: Sequence[SurvivorYear]) -> Iterator[Text]:
    if typical := [each for each in deaths if each.death_age == _TYPICAL_DEATH_AGE]:
        worse = min(typical, key=lambda each: each.take_home)
        words = Text(
            "If {who} at {age}, the survivor takes home {income} a year, against spending of {spending}. "
            "Deferral does not raise the survivor's pension.",
            "{who}が{age}歳で亡くなった場合、遺された方の手取りは年{income}です（生活費は{spending}）。"
            "繰下げをしても遺族年金は増えません。",
        )
        who = (Text("you die", "ご本人"), Text("your spouse dies", "配偶者の方"))[worse.dies]
        yield words.format(who=who, age=worse.death_age, income=money(worse.take_home), spending=money(worse.spending))
