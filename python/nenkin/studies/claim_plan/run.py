"""Searches the household's plans, and reports on the best."""

from nenkin.household.defaults import MAN_YEN
from nenkin.studies.claim_plan import basis, choice, findings, future, grids, left_out
from nenkin.studies.claim_plan.assumptions import ClaimPlanAssumptions
from nenkin.studies.claim_plan.decision import decide
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.wording import PREFIXES
from nenkin.studies.declare import Progress, Results
from nenkin.text import Text

_SEARCHING = Text("Searching the claiming ages", "受給開始年齢を探索中")
_SEARCH_SHARE = 0.6


def run(given: ClaimPlanAssumptions, progress: Progress) -> Results:
    progress(0, _SEARCHING)
    decision = decide(ClientModel(given), lambda done: progress(_SEARCH_SHARE * done, _SEARCHING))
    model, plan, best = decision.model, decision.plan, decision.best

    progress(_SEARCH_SHARE, Text("Checking on fresh paths", "別のパスで検証中"))
    maps = grids.heat_maps(model, decision.chosen.search)
    compared = choice.compared(decision)
    deaths = list(future.bereavements(model, plan))
    tables = {
        "recommended": choice.recommended_table(decision),
        "plans": choice.plans_table(decision, compared),
        "dc": choice.dc_table(decision),
        "steps": choice.steps_table(decision),
        "ranking": choice.ranking_table(model, decision.chosen.search),
        "cases": choice.cases_table(model, plan),
        **maps,
        "break_even": grids.break_even_table(model, plan),
        "wealth": future.wealth_table(model, plan),
        "survivor": future.survivor_table(deaths),
        **future.cash_flow_tables(model, plan),
    }
    prose = {
        "findings": findings.findings(decision, list(compared.values()), deaths),
        "left_out": [left_out.paragraph(model, plan)],
        "basis": basis.paragraphs(model),
    }
    ages = {
        f"{prefix}{part}_age": age / 12
        for prefix, claim in zip(PREFIXES, plan, strict=False)
        for part, age in claim._asdict().items()
    }
    amounts = {
        "risk": best.risk.value,
        "gain": best.value - model.appraise(model.standard).value,
        "safe_spending": best.safe_spending,
    }
    return Results(
        tables,
        prose,
        sources=[*basis.sources(model), model.mortality.provenance],
        headline={**ages, "ruin": best.ruin, **{key: yen / MAN_YEN for key, yen in amounts.items()}},
    )
