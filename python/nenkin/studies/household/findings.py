"""The results in words."""

from collections.abc import Mapping, Sequence

from nenkin.household.couple import Plan
from nenkin.household.pooled import Pooled
from nenkin.text import Text, listed

_BEST = Text(
    "Claiming at {age} gives the least risk of a shortfall, {risk:.4f}, and the money runs out with probability "
    "{ruin:.2%}. Claiming at {worst} gives the most, {worst_risk:.4f}, with probability {worst_ruin:.2%}.",
    "不足リスクが最も小さいのは{age}歳での受給開始（{risk:.4f}）で、資産が枯渇する確率は{ruin:.2%}です。"
    "最も大きいのは{worst}歳（{worst_risk:.4f}、枯渇確率{worst_ruin:.2%}）です。",
)
_CLEAR = Text(
    "The runner-up, {age}, is worse by {gap:.4f} on the same paths (standard error {error:.4f}), which is more than "
    "sampling error.",
    "次点の{age}歳とは同じパス上で{gap:.4f}の差（標準誤差{error:.4f}）があり、抽出誤差では説明できません。",
)
_UNCLEAR = Text(
    "The runner-up, {age}, cannot be told apart from it: the gap on the same paths is {gap:.4f} (standard error "
    "{error:.4f}).",
    "次点の{age}歳との差は同じパス上で{gap:.4f}（標準誤差{error:.4f}）にとどまり、優劣は判定できません。",
)
_CUT = Text(
    "If the increment were {increment:.2%} a month, the ages with less risk than 65 would be: {ages}.",
    "繰下げ増額率が月{increment:.2%}の場合に65歳開始よりリスクが小さい年齢: {ages}。",
)
_LIMITS = Text(
    "The standard errors measure sampling only. The paper does not state every parameter, and the result depends on "
    "those that the Assumptions sheet marks as fitted or assumed. The law is that of 2018.",
    "標準誤差が表すのは抽出誤差だけです。論文に記載のないパラメータがあり、結果は前提のシートで推定値または独自の仮定と"
    "した値に左右されます。制度は2018年のものです。",
)


def findings(results: Pooled, plans: Sequence[Plan], cuts: Mapping[float, Sequence[Plan]]) -> list[Text]:
    verdict, worst = results.verdict(plans), results.ranked(plans)[-1]
    paragraphs = [
        _BEST.format(
            age=verdict.best.claim_age,
            risk=results.risk(verdict.best).value,
            ruin=results.ruin(verdict.best).value,
            worst=worst.claim_age,
            worst_risk=results.risk(worst).value,
            worst_ruin=results.ruin(worst).value,
        ),
        (_CLEAR if verdict.is_clear else _UNCLEAR).format(
            age=verdict.runner_up.claim_age, gap=abs(verdict.gap.value), error=verdict.gap.error
        ),
    ]
    if cuts:
        ranked = results.ranked(cuts[min(cuts)])
        better = sorted(plan.claim_age for plan in ranked[: ranked.index(plans[0])])
        ages = listed(Text(f"{age}", f"{age}歳") for age in better) if better else Text("none", "なし")
        paragraphs.append(_CUT.format(increment=min(cuts), ages=ages))
    return [*paragraphs, _LIMITS]
