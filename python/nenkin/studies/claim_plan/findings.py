"""What the client's page says was found, in plain words."""

from collections.abc import Iterator, Sequence

from nenkin.household.defaults import MAN_YEN
from nenkin.retirement.advice import MATERIAL
from nenkin.retirement.appraisal import Appraisal
from nenkin.retirement.client import Plan
from nenkin.retirement.pensions import awarded, is_backdated
from nenkin.studies.claim_plan import doubts
from nenkin.studies.claim_plan.decision import Decision
from nenkin.studies.claim_plan.future import SurvivorYear
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.remarks import remarks, standard_words
from nenkin.studies.claim_plan.wording import (
    DC_WAYS,
    LIKELY,
    NEGLIGIBLE,
    NOTHING,
    WHOSE,
    WORRYING,
    age_in_full,
    joined,
    money,
    probability_words,
)
from nenkin.text import Text

_WORTH_MENTIONING = 50 * MAN_YEN
_SUBJECTS = (Text("you", ""), Text("your spouse", "配偶者の方が"))
_CLAIMANTS = (Text("you claim ", "ご本人は"), Text("your spouse claims ", "配偶者の方は"))
_PENSIONS = (Text("the basic pension ", "基礎年金を"), Text("the earnings-related pension ", "厚生年金を"))
_RIGHTS_GIVEN_UP = Text(
    "voluntary cover, a later claim for a disability pension and the National Pension's widow's pension",
    "任意加入、事後重症による障害年金の請求、寡婦年金の受給もできなくなります",
)


def findings(decision: Decision, compared: Sequence[Appraisal], deaths: Sequence[SurvivorYear]) -> list[Text]:
    name = decision.model.given.client_name
    paragraphs = [
        *_running_out(decision, compared),
        *doubts.for_first_page(decision.model),
        _recommendation(decision),
        *_dc_accounts(decision),
        _comparison(decision) + _trade_off(decision),
        _spending(decision) + sum(_longer_work(decision), NOTHING),
        *_declined(decision),
        *_own_plan(decision),
        *remarks(decision.model, decision.plan, deaths),
    ]
    return [
        (Text("For {name}. ", "{name} 様：").format(name=name) if name else NOTHING) + paragraphs[0],
        *paragraphs[1:],
    ]


def _running_out(decision: Decision, compared: Sequence[Appraisal]) -> Iterator[Text]:
    if (least := min(each.ruin for each in compared)) >= LIKELY:
        words = Text(
            "At this spending, savings are likely to run out whenever the pensions are claimed: the probability is "
            "{least} under the safest plan that we compared. Spending less or working longer matters more than the "
            "claiming ages below, which only make the shortfall smaller.",
            "今の生活費のままでは、年金をいつ請求しても貯蓄が尽きる見込みです（比べた中で最も低い案でも確率{least}）。"
            "請求時期よりも、生活費の見直しや働く期間の延長が大切です。以下の案は不足額を小さくするだけです。",
        )
        yield words.format(least=probability_words(least))


def _recommendation(decision: Decision) -> Text:
    model = decision.model
    if all(each.is_decided for each in model.options):
        given = model.given
        if given.survivor_pension and given.basic_claimed is None and given.earnings_claimed is None:
            return Text(
                "A survivor's pension limits deferral, so your own pensions are counted from 65. If you have not "
                "claimed them, ask at a pension office soon.",
                "遺族厚生年金の受給権があると繰下げが制限されるため、老齢年金は65歳からの分を受け取るものとしています。"
                "未請求の場合は、早めに年金事務所へご相談ください。",
            )
        return Text(
            "Every claim is already made or decided, so this page shows what follows from them.",
            "請求時期はすべて決まっているため、その場合の見通しを示します。",
        )
    words = Text("We recommend that {claims}.", "おすすめは、{claims}請求する案です。")
    if any(len(ages) > 1 for member in decision.ranges for ages in member):
        words += Text(
            " Moving a claim within its range, with the rest as in the table, makes no clear difference.",
            "この範囲なら、下の表の時期から1つを動かしても、はっきりした差はありません。",
        )
    if any(options.is_early(claim) for options, claim in zip(model.options, decision.plan, strict=True)):
        words += Text(" An early claim cannot be undone, and it gives up {rights}.", "繰上げは取り消せず、{rights}。")
    return words.format(claims=_claims(model, decision.plan, decision.ranges), rights=_RIGHTS_GIVEN_UP)


def _claims(model: ClientModel, plan: Plan, ranges: Sequence[Sequence[range]] | None = None) -> Text:
    """Only what is still open."""
    sentences = []
    for who, (career, options, claim) in enumerate(zip(model.ledger.careers, model.options, plan, strict=True)):
        if options.is_decided:
            continue
        spans = ranges[who] if ranges else [range(age, age + 1) for age in claim]
        claimed = (career.member.basic_claimed, career.member.earnings_claimed)
        basic, earnings = (
            _when(ages, career.age_now, is_backdated(career, made, ages[0]))
            for ages, made in zip(spans, claimed, strict=True)
        )
        parts = [_PENSIONS[0] + basic] * (len(options.basic) > 1) + [_PENSIONS[1] + earnings] * (
            len(options.earnings) > 1
        )
        if basic == earnings and len(options.basic) > 1 and awarded(career, claim)[1]:
            parts = [Text("both pensions ", "両方の年金を") + basic]
        sentences.append(_CLAIMANTS[who] + joined(parts))
    return joined(sentences, ", and ")


def _when(ages: range, now: int, backdated: bool) -> Text:
    if backdated:
        words = Text("now, with arrears from age {first}", "すぐに、{first}の分までさかのぼって")
    elif len(ages) > 1:
        start = Text("now", "今") if ages[0] == now else Text("{first}", "{first}")
        words = Text("between ", "") + start + Text(" and {last}", "から{last}の間に")
    else:
        words = Text("now, at {first}", "すぐに（{first}で）") if ages[0] == now else Text("at {first}", "{first}で")
    return words.format(first=age_in_full(ages[0]), last=age_in_full(ages[-1]))


def _dc_accounts(decision: Decision) -> Iterator[Text]:
    sentences = []
    for who, ways in decision.dc_ways.items():
        share = decision.model.household.members[who].dc.lump_share
        chosen = next(key for key, way in DC_WAYS.items() if way.lump_share == share)
        best, second, _ = sorted(ways, key=lambda key: ways[key].rank)
        other = second if chosen == best else best
        if chosen == best:
            words = Text(
                "{whose} DC account is best taken {chosen}. ", "{whose}確定拠出年金は、{chosen}で受け取るのが有利です。"
            )
        else:
            words = Text(
                "{whose} DC account is taken {chosen}, as you chose. ",
                "{whose}確定拠出年金は、ご指定どおり{chosen}で受け取ります。",
            )
        words += Text("Taking it {other} instead {effect}", "{other}にすると、{effect}")
        if decision.is_as_good(ways[other].appraisal):
            words += Text(" The difference is small.", "差はわずかです。")
        effect = _effect(ways[other].appraisal, ways[chosen].appraisal)
        sentences.append(
            words.format(whose=WHOSE[who], chosen=DC_WAYS[chosen].name, other=DC_WAYS[other].name, effect=effect)
        )
    if sentences:
        yield joined(sentences, " ", "")


def _effect(other: Appraisal, best: Appraisal) -> Text:
    gain = other.value - best.value
    words = Text("leaves lifetime take-home income about the same", "生涯の手取り額はほぼ同じで")
    if abs(gain) >= MAN_YEN:
        words = Text("{changes} lifetime take-home income by {gain}", "生涯の手取り額は平均{gain}{changes}")
    if probability_words(other.ruin) == probability_words(best.ruin):
        words += Text(", with the same probability of running out.", "、貯蓄が尽きる確率は変わりません。")
    else:
        words += Text(", and makes the probability of running out {ruin}.", "、貯蓄が尽きる確率は{ruin}になります。")
    changes = Text("raises", "増え") if gain > 0 else Text("lowers", "減り")
    return words.format(changes=changes, gain=money(abs(gain)), ruin=probability_words(other.ruin))


def _comparison(decision: Decision) -> Text:
    model, best = decision.model, decision.best
    standard = model.appraise(model.standard)
    words = Text(
        "The probability that savings run out in your lifetime is {ruin}", "存命中に貯蓄が尽きる確率は{ruin}です"
    )
    if best.plan == standard.plan:
        return (words + Text(".", "。")).format(ruin=probability_words(best.ruin))
    if probability_words(best.ruin) == probability_words(standard.ruin):
        words += Text(", as it is if {you} {claim} {when}. ", "（{you}{when}{claim}しても同じです）。")
    else:
        words += Text(", against {standard} if {you} {claim} {when}. ", "（{you}{when}{claim}すると{standard}）。")
    if max(best.ruin, standard.ruin) >= NEGLIGIBLE:
        extra = decision.extra_risk(standard)
        if extra.value <= 2 * extra.error:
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
        ruin=probability_words(best.ruin),
        standard=probability_words(standard.ruin),
        you=Text("you both", "お二人とも") if len(choosing) > 1 else _SUBJECTS[choosing[0]],
        claim=Text("claims" if choosing == [1] else "claim", "請求"),
        when=standard_words(model, choosing),
        gain=money(abs(gain)),
        sign=Text("higher", "多くなる") if gain >= 0 else Text("lower", "少なくなる"),
    )


def _trade_off(decision: Decision) -> Text:
    """The plan that pays most may lie far from the safest, beyond a cliff such as the supplement's."""
    model, best = decision.model, decision.best
    richest = model.appraise(decision.chosen.search.most_valuable)
    more = richest.value - best.value
    if more < min(_WORTH_MENTIONING, MATERIAL * best.value) or richest.risk.value <= best.risk.value:
        return NOTHING
    pairs = zip(model.options, richest.plan, best.plan, strict=True)
    if any(options.is_early(claim) and claim.basic < ours.basic for options, claim, ours in pairs):
        words = Text(
            " An early claim would pay {more} more on average, but risks a larger shortfall.",
            "繰上げで手取りが平均{more}多くなる案もありますが、不足のリスクは大きくなります。",
        )
        return words.format(more=money(more))
    words = Text(
        " The plan that pays most, that {claims}, {effect} ", "手取りが最も多い案（{claims}請求）では、{effect}"
    )
    if decision.is_as_good(richest):
        words += Text(
            "It is not measurably riskier, so it is as good a choice.",
            "リスクの差は誤差の範囲で、こちらも同程度の選択肢です。",
        )
    else:
        words += Text("It risks a larger shortfall.", "不足のリスクは大きくなります。")
    return words.format(claims=_claims(model, richest.plan), effect=_effect(richest, best))


def _spending(decision: Decision) -> Text:
    best, model = decision.best, decision.model
    words = Text(
        "To keep that probability to {target:.3g}%, you can spend {safe} a year; you plan on {spending}.",
        "この確率を{target:.3g}%に抑えるなら、使える生活費は年{safe}です（ご予定は{spending}）。",
    )
    if best.safe_spending < MAN_YEN:
        words = Text(
            "No level of spending keeps that probability to {target:.3g}%, because of the other payments.",
            "生活費以外の支出があるため、生活費を減らしてもこの確率を{target:.3g}%には抑えられません。",
        )
    if WORRYING <= best.ruin < LIKELY:
        words += Text(
            " Consider spending less or working longer.", "生活費の見直しや、働く期間を延ばすこともご検討ください。"
        )
    return words.format(
        target=100 * model.given.ruin_target, safe=money(best.safe_spending), spending=money(model.household.spending)
    )


def _longer_work(decision: Decision) -> Iterator[Text]:
    workers = (Text("you work", "ご本人が"), Text("your spouse works", "配偶者の方が"))
    for who, months_of_cover, longer in decision.steps:
        if not months_of_cover:
            more = money(max(longer.safe_spending - decision.best.safe_spending, 0))
            words = Text(
                " If {who} one more year, you can spend {more} a year more",
                "{who}あと1年働くと、使える生活費は年{more}増えます",
            )
            if (ruin := probability_words(longer.ruin)) != probability_words(decision.best.ruin):
                words += Text(", or the probability becomes {ruin}", "（生活費が同じなら確率は{ruin}）")
            yield (words + Text(".", "。")).format(who=workers[who], more=more, ruin=ruin)


def _declined(decision: Decision) -> Iterator[Text]:
    model, early = decision.model, decision.chosen.advice.declined
    if early is None:
        return
    words = Text(
        "An early claim comes out slightly ahead: if {claims}, that {effect} We do not recommend it for so little. It "
        "cannot be undone, it leaves your pensions {lost} a year lower for life, and it gives up {rights}.",
        "計算上は、{claims}請求する繰上げ案がわずかに上回ります（{effect}）が、差が小さいためおすすめしません。"
        "繰上げは取り消せず、年金は生涯にわたり年{lost}少なくなり、{rights}。",
    )
    lost = sum(
        sum(awarded(career, claim)) - sum(awarded(career, sooner))
        for career, claim, sooner in zip(model.ledger.careers, decision.plan, early, strict=True)
    )
    effect = _effect(model.appraise(early), decision.best)
    yield words.format(
        claims=_claims(model, early),
        effect=Text(effect.en, effect.ja.rstrip("。")),
        lost=money(abs(lost)),
        rights=_RIGHTS_GIVEN_UP,
    )


def _own_plan(decision: Decision) -> Iterator[Text]:
    model, plan = decision.model, decision.model.own_plan()
    if plan is None or all(each.is_decided for each in model.options):
        return
    if plan == decision.plan:
        yield Text("Your own plan is the one that we recommend.", "ご希望の案は、おすすめの案と同じです。")
        return
    own = model.appraise(plan)
    words = Text("Your own plan, that {claims}, {effect} ", "ご希望の案（{claims}請求）では、{effect}")
    words += Text("You could safely spend {safe} a year.", "使える生活費は年{safe}です。")
    if decision.is_as_good(own):
        words += Text(" It is as good as ours.", "おすすめの案と同程度です。")
    yield words.format(claims=_claims(model, plan), effect=_effect(own, decision.best), safe=money(own.safe_spending))
