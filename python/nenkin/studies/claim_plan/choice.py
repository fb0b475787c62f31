"""The tables that weigh one plan against another."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from nenkin.household.defaults import MAN_YEN
from nenkin.household.sample import Estimate
from nenkin.household.wealth import ruin, shortfall_risk
from nenkin.law.break_even import break_even
from nenkin.law.valuation2024 import CASES
from nenkin.retirement.appraisal import Appraiser
from nenkin.retirement.break_even import break_even_ages
from nenkin.retirement.client import STANDARD, Claim, Plan, with_claim
from nenkin.retirement.options import ClaimOptions
from nenkin.retirement.pensions import awarded
from nenkin.retirement.search import Search
from nenkin.studies.claim_plan.choice_sheets import AGES, RANKED
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.wording import (
    MEMBERS,
    PENSIONS,
    PREFIXES,
    age_in_full,
    age_words,
    by_column,
    month_words,
)
from nenkin.studies.declare import TableData
from nenkin.text import Text, same

_ROUND_AGE = 70
_CLAIMED = Text(" (claimed)", "（請求済）")


@dataclass(frozen=True)
class AppraisedPlan:
    """A plan on fresh paths, in yen."""

    name: Text
    plan: Plan
    risk: Estimate
    extra_risk: Estimate
    """Over the recommended plan, path by path."""
    ruin: float
    value: float


def judge(model: ClientModel, search: Search, best: Plan, fresh: Appraiser) -> list[AppraisedPlan]:
    """The recommended plan first, claiming at 65 second, and the highest expected value last."""
    named = {
        Text("Recommended", "おすすめ"): best,
        Text("At 65, or as near as is open", "65歳（過ぎていれば今）で請求"): model.standard,
        Text("As early as possible", "できるだけ早く請求"): model.all_at(12 * AGES[0]),
        Text("At 70", "70歳で請求"): model.all_at(12 * _ROUND_AGE),
        Text("Best on the heat map", "ヒートマップ上の最良"): search.best(_mapped(search.whole_ages).values()),
        Text("Highest take-home tried", "期待手取り額が最大（探索内）"): max(
            search.tried, key=lambda p: search.score(p).value
        ),
    }
    sample, judged, least = fresh.world.sample, [], None
    for name, plan in named.items():
        budget = model.ledger.budget(plan)
        held = fresh.wealth(budget)
        risk = shortfall_risk(held, fresh.world)
        least = risk if least is None else least
        chance = float(sample.mean(ruin(held, fresh.world)))
        value = fresh.present_value(budget.take_home)
        judged.append(AppraisedPlan(name, plan, sample.estimate(risk), sample.estimate(risk - least), chance, value))
    return judged


def recommended_table(model: ClientModel, best: Plan) -> TableData:
    return by_column(
        {
            "pension": Text("{who}: {name}", "{who}の{name}").format(who=who, name=name),
            "claim_age": age_in_full(age),
            "claim_month": month_words(career.member.birth, age) + (_CLAIMED if age < career.age_now else ""),
            "at_65": round(at_65),
            "amount": round(amount),
        }
        for who, career, claim in zip(MEMBERS, model.ledger.careers, best, strict=False)
        for name, age, at_65, amount in zip(
            PENSIONS, claim, awarded(career, Claim(STANDARD, STANDARD)), awarded(career, claim), strict=True
        )
        if at_65
    )


def plans_table(model: ClientModel, judged: Sequence[AppraisedPlan]) -> TableData:
    return by_column(
        {
            "plan": each.name,
            **_ages(model, each.plan),
            "risk": each.risk.value / MAN_YEN,
            "risk_error": each.risk.error / MAN_YEN,
            "extra_risk_error": each.extra_risk.error / MAN_YEN,
            "ruin": each.ruin,
            "value": each.value / MAN_YEN,
        }
        for each in judged
    )


def ranking_table(model: ClientModel, search: Search) -> TableData:
    table = by_column(
        {"rank": rank, **_ages(model, plan), **{k: v / MAN_YEN for k, v in search.score(plan)._asdict().items()}}
        for rank, plan in enumerate(sorted(search.tried, key=search.rank)[:RANKED], 1)
    )
    note = Text("It tried {tried:,} of {open:,} lawful plans.", "選べる{open:,}通りのうち{tried:,}通りを試しました。")
    lawful = math.prod(len(each.every()) for each in search.options)
    return replace(table, note=note.format(tried=len(search.tried), open=lawful))


def cases_table(model: ClientModel, best: Plan, fresh: Appraiser) -> TableData:
    def row(key: str) -> dict[str, object]:
        appraiser = replace(fresh, ledger=model.ledger_under(key))
        return {"case": CASES[key].name} | {
            prefix + name: amount / MAN_YEN
            for prefix, plan in (("", best), ("standard_", model.standard))
            for name, amount in appraiser.score(plan)._asdict().items()
        }

    return by_column(map(row, CASES))


def heat_maps(model: ClientModel, search: Search) -> dict[str, TableData]:
    scores = {ages: search.score(plan) for ages, plan in _mapped(search.whole_ages).items()}
    standard = search.score(model.standard).value
    rows = sorted({down for down, _ in scores})
    labels = {
        f"age_{across // 12}": age_words(across) if across % 12 else same(str(across // 12)) for _, across in scores
    }
    if model.ledger.is_couple:
        note = Text("Each claims both pensions at one age.", "それぞれが基礎年金と厚生年金を同時に請求する場合です。")
    else:
        labels["age"] = Text("Basic, down; earnings-related, across", "縦：基礎年金、横：厚生年金")
        note = Text("An early claim takes both pensions together.", "繰上げは両方の年金を同時に請求します。")

    def table(amounts: dict[tuple[int, int], float]) -> TableData:
        columns = {
            f"age_{across // 12}": [amounts.get((down, across), math.nan) / MAN_YEN for down in rows]
            for _, across in amounts
        }
        return TableData({"age": [age_words(down) for down in rows], **columns}, labels, note)

    return {
        "risk_map": table({ages: score.risk for ages, score in scores.items()}),
        "value_map": table({ages: score.value - standard for ages, score in scores.items()}),
    }


def break_even_table(model: ClientModel, best: Plan) -> TableData:
    def row(age: int) -> dict[str, object]:
        ages: dict[str, object] = {"claim_age": age // 12}
        for who, (prefix, options) in enumerate(zip(PREFIXES, model.options, strict=False)):
            claim, standard, rule = options.claim(age, age), model.standard[who], model.ledger.careers[who].rule
            found = (math.nan,) * 3
            if claim != standard and _open_age(options, claim) == age:
                starts = rule.start(np.sort([_open_age(options, standard), age]))
                simple = break_even(
                    (starts[0], starts[1]), (rule.factor(starts[0]), rule.factor(starts[1])), np.zeros(())
                )
                plans = with_claim(best, who, claim), with_claim(best, who, standard)
                found = (float(simple), *break_even_ages(model.ledger, who, *plans))
            ages |= {prefix + key: each for key, each in zip(("simple", "gross", "net"), found, strict=True)}
        return ages

    return by_column(row(12 * age) for age in AGES)


def _mapped(whole_ages: Sequence[ClaimOptions]) -> dict[tuple[int, int], Plan]:
    """The plans of the heat map, by the ages down and across."""
    if len(whole_ages) == 1:
        return {(claim.basic, claim.earnings): (claim,) for claim in whole_ages[0].every()}
    first, second = whole_ages
    plans = product(first.together(), second.together())
    return {(_open_age(first, plan[0]), _open_age(second, plan[1])): plan for plan in plans}


def _open_age(options: ClaimOptions, claim: Claim) -> int:
    return claim.basic if len(options.basic) > 1 or len(options.earnings) == 1 else claim.earnings


def _ages(model: ClientModel, plan: Plan) -> dict[str, object]:
    """A pension that there is no right to has no age."""
    return {
        f"{prefix}{part}_age": age_words(age) if amount else None
        for prefix, career, claim in zip(PREFIXES, model.ledger.careers, plan, strict=False)
        for part, age, amount in zip(Claim._fields, claim, awarded(career, claim), strict=True)
    }
