"""What the client's page says was found, in plain words."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from nenkin.household.defaults import MAN_YEN
from nenkin.retirement.break_even import break_even_ages
from nenkin.retirement.client import STANDARD, Claim, Plan, with_claim
from nenkin.retirement.pensions import awarded
from nenkin.studies.claim_plan.choice import AppraisedPlan
from nenkin.studies.claim_plan.future import Bereavement
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.wording import age_in_full, money
from nenkin.text import Text, listed, same

_WORRYING, _NEGLIGIBLE = 0.2, 0.001
"""Chances of running out."""
_WORTH_MENTIONING = 50 * MAN_YEN
_TYPICAL_DEATH_AGE = 80
_EXEMPT_YEARS_THAT_MATTER = 3
_NOTHING = same("")
_SUBJECTS = (Text("you", ""), Text("your spouse", "配偶者の方が"))


def findings(model: ClientModel, judged: Sequence[AppraisedPlan], deaths: Sequence[Bereavement]) -> list[Text]:
    best, standard, *_, richest = judged
    return [
        _recommendation(model, best.plan),
        _comparison(model, best, standard) + _trade_off(best, richest),
        *_warning(best),
        *_break_even(model, best.plan),
        *_addition(model, best.plan),
        *_exemption(model, best.plan),
        *_widowhood(model, deaths),
    ]


def _recommendation(model: ClientModel, plan: Plan) -> Text:
    name = model.given.client_name
    greeting = Text("For {name}. ", "{name} 様：").format(name=name) if name else _NOTHING
    subjects = (Text("you claim ", "ご本人は"), Text("your spouse claims ", "配偶者の方は"))
    claims = [
        subjects[who] + _claim(model, who, plan[who]) for who, each in enumerate(model.options) if not each.is_decided
    ]
    if not claims:
        return greeting + Text(
            "Every claim is already made or decided, so this page shows what follows from them.",
            "請求時期はすべて指定済みのため、その場合の見通しを示します。",
        )
    words = Text(
        "Of the plans we tried, the best is that {claims}.", "試算した中で最もよいのは、{claims}請求する案です。"
    )
    return greeting + words.format(claims=Text(", and ".join(each.en for each in claims), listed(claims).ja))


def _claim(model: ClientModel, who: int, claim: Claim) -> Text:
    """Only what is still open."""
    career, options = model.ledger.careers[who], model.options[who]
    basic, earnings = (
        (Text("now, at {age}", "すぐに（{age}で）") if age == career.age_now else Text("at {age}", "{age}で")).format(
            age=age_in_full(age)
        )
        for age in claim
    )
    if claim.basic == claim.earnings and len(options.basic) > 1 and awarded(career, claim)[1]:
        return Text("both pensions ", "両方の年金を") + basic
    parts = [Text("the basic pension ", "基礎年金を") + basic] * (len(options.basic) > 1)
    parts += [Text("the earnings-related pension ", "厚生年金を") + earnings] * (len(options.earnings) > 1)
    return Text(" and ".join(each.en for each in parts), listed(parts).ja)


def _comparison(model: ClientModel, best: AppraisedPlan, standard: AppraisedPlan) -> Text:
    words = Text("The chance that savings run out in your lifetime is {ruin}", "存命中に貯蓄が尽きる確率は{ruin}です")
    if best.plan == standard.plan:
        return (words + Text(".", "。")).format(ruin=_chance(best.ruin))
    if max(best.ruin, standard.ruin) < _NEGLIGIBLE:
        words += Text(", as it is if {you} {claim} {when}. ", "（{you}{when}{claim}しても同じです）。")
    else:
        words += Text(", against {standard} if {you} {claim} {when}. ", "（{you}{when}{claim}すると{standard}）。")
        if standard.extra_risk.value <= 2 * standard.extra_risk.error:
            words += Text(
                "The plan is not measurably the safer of the two. ", "この案の方が安全といえるほどの差はありません。"
            )
        elif best.ruin > standard.ruin:
            words += Text(
                "A shortfall is likelier, but smaller. ", "尽きる確率は上がりますが、不足額は小さく済みます。"
            )
    gain = best.value - standard.value
    choosing = [who for who, each in enumerate(model.options) if not each.is_decided]
    words += Text(
        "Lifetime take-home income is {gain} {sign} on average.", "生涯の手取り額は、平均して{gain}{sign}見込みです。"
    )
    return words.format(
        ruin=_chance(best.ruin),
        standard=_chance(standard.ruin),
        you=Text("you both", "お二人とも") if len(choosing) > 1 else _SUBJECTS[choosing[0]],
        claim=Text("claims" if choosing == [1] else "claim", "請求"),
        when=_standard_words(model, choosing),
        gain=money(abs(gain)),
        sign=Text("higher", "多くなる") if gain >= 0 else Text("lower", "少なくなる"),
    )


def _standard_words(model: ClientModel, members: Sequence[int]) -> Text:
    late = {model.ledger.careers[who].age_now > STANDARD for who in members}
    if len(late) > 1:
        return Text("at 65 (or now, if older)", "65歳で（過ぎている方は今すぐ）")
    return Text("now", "今すぐ") if True in late else Text("at 65", "65歳で")


def _trade_off(best: AppraisedPlan, richest: AppraisedPlan) -> Text:
    if richest.value - best.value < _WORTH_MENTIONING or richest.risk.value <= best.risk.value:
        return _NOTHING
    words = Text(
        " Another plan would pay {more} more than this one on average, but risks a larger shortfall.",
        "この案より手取りが平均{more}多い案もありますが、不足のリスクは大きくなります。",
    )
    return words.format(more=money(richest.value - best.value))


def _break_even(model: ClientModel, plan: Plan) -> Iterator[Text]:
    sentences = []
    for who, standard in enumerate(model.standard):
        gross, net = break_even_ages(model.ledger, who, plan, with_claim(plan, who, standard))
        if math.isnan(gross + net):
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
        whose = (Text("Your", "ご本人の"), Text("Your spouse's", "配偶者の方の"))[who]
        before = Text(" ({age} before tax and premiums)", "（額面では{age}歳）").format(age=int(gross))
        aside = _NOTHING if int(gross) == int(net) else before
        sentences.append(words.format(whose=whose, when=_standard_words(model, [who]), gross=aside, net=int(net)))
    if sentences:
        yield sum(sentences, _NOTHING)


def _addition(model: ClientModel, plan: Plan) -> Iterator[Text]:
    kept, full = (
        sum(each.addition[0].sum() for each in model.ledger.budget(p).pensions) for p in (plan, model.standard)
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
    together = model.chances.survival.prod(axis=0)
    exempt, otherwise = (
        together @ np.logical_not(model.ledger.budget(p).levies[0].household_taxed[0]) for p in (plan, model.standard)
    )
    if exempt - otherwise >= _EXEMPT_YEARS_THAT_MATTER:
        yield Text(
            "The plan keeps the household exempt from resident tax for longer, which also lowers premiums. Other "
            "income, or a change in the limit, could take that gain away.",
            "この案は、住民税非課税世帯の期間が延びて保険料なども軽くなる効果を含んでいます。ほかに収入がある場合や"
            "非課税の基準が変わった場合は、その効果がなくなることがあります。",
        )


def _widowhood(model: ClientModel, deaths: Sequence[Bereavement]) -> Iterator[Text]:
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


def _warning(best: AppraisedPlan) -> Iterator[Text]:
    if best.ruin >= _WORRYING:
        yield Text(
            "Even this plan leaves a high chance of running out. Consider spending less or working longer.",
            "この案でも貯蓄が尽きる確率は高めです。生活費の見直しや、働く期間を延ばすこともご検討ください。",
        )


def _chance(probability: float) -> Text:
    if probability < _NEGLIGIBLE:
        return Text("under 0.1%", "0.1%未満")
    return same(f"{probability:.1%}")
