"""The results in a few sentences."""

from collections.abc import Mapping

from nenkin.studies.deferral_cost.assumptions import DeferralCostAssumptions
from nenkin.studies.deferral_cost.reforms import LONGER
from nenkin.text import Text


def findings(
    given: DeferralCostAssumptions,
    cost: float,
    neutral: Mapping[str, Mapping[str, float | None]],
    inherited: float | None,
    longer: float | None,
    statutory: float | None,
) -> list[Text]:
    sentences = [
        Text(
            "In case {case}, take-up {mix} at an increment of {increment:.2%} a month changes the Employees' Pension's "
            "net liability by {cost:+.1f} trillion yen.",
            "ケース{case}で受給開始割合が{mix}となり、増額率が月{increment:.2%}の場合、"
            "厚生年金の純債務の増減は{cost:+.1f}兆円です。",
        ).format(case=given.case, mix=given.mix, increment=given.increment, cost=cost)
    ]
    rates = {case: rate for case, each in neutral.items() if (rate := each[given.mix]) is not None}
    if rates:
        lowest, highest = min(rates, key=rates.__getitem__), max(rates, key=rates.__getitem__)
        sentences += [
            Text(
                "An increment of {rate:.3%} would leave it unchanged, or {inherited:.3%} if widows' pensions included "
                "it.",
                "純債務を変えない増額率は月{rate:.3%}で、遺族厚生年金にも増額分を反映する場合は月{inherited:.3%}です。",
            ).format(rate=rates[given.case], inherited=inherited),
            Text(
                "Over the six cases it runs from {low:.3%} in case {lowest} to {high:.3%} in case {highest}.",
                "6つの経済前提では、ケース{lowest}の{low:.3%}からケース{highest}の{high:.3%}までの幅があります。",
            ).format(low=rates[lowest], lowest=lowest, high=rates[highest], highest=highest),
            Text(
                "The balance sheet stops at {horizon}, so it counts the saving from the last cohorts' deferral but not "
                "all of their later increments. Run on for {more} years, it gives {longer:.3%}.",
                "バランスシートは{horizon}年度までのため、終期に近い世代については繰下げによる支出減は含み、"
                "その後の増額分の一部は含みません。終期を{more}年延ばすと月{longer:.3%}となります。",
            ).format(horizon=given.horizon, more=LONGER, longer=longer),
        ]
    if rates and given.new_award_at_claim:
        sentences.append(
            Text(
                "These figures revise a deferred pension with wages until it is claimed, as the paper appears to. The "
                "statute revises it with prices from 68, which gives {statutory:.3%}.",
                "以上は、論文の計算と考えられる方法に従い、受給開始まで年金額を賃金で改定した結果です。"
                "法律どおり68歳から物価で改定する場合は月{statutory:.3%}となります。",
            ).format(statutory=statutory)
        )
    return sentences
