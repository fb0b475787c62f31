"""Searches the household's plans, and reports on the best."""

from nenkin.household.defaults import MAN_YEN
from nenkin.studies.claim_plan import basis, choice, future, summary
from nenkin.studies.claim_plan.assumptions import ClaimPlanAssumptions
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.wording import PREFIXES
from nenkin.studies.declare import Progress, Results
from nenkin.text import Text

_SEARCHING = Text("Searching the claiming ages", "受給開始年齢を探索中")
_SEARCH_SHARE = 0.8
_LAW = Text(
    "Pension, tax and premium law as of FY2026. Local rates are as entered. The manual cites each figure.",
    "年金・税・社会保険料は2026年度の制度によります。地域の保険料率は入力値です。各数値の根拠はマニュアルに記載しています。",
)


def run(given: ClaimPlanAssumptions, progress: Progress) -> Results:
    progress(0, _SEARCHING)
    model = ClientModel(given)
    search = model.search()
    search.in_stages(lambda done: progress(_SEARCH_SHARE * done, _SEARCHING))
    maps = choice.heat_maps(model, search)
    best = search.best(search.tried)

    progress(_SEARCH_SHARE, Text("Checking on fresh paths", "別のパスで検証中"))
    fresh = model.fresh(reduce_variance=True)
    judged = choice.judge(model, search, best, fresh)
    recommended, standard = judged[:2]
    deaths = list(future.bereavements(model, best))
    tables = {
        "recommended": choice.recommended_table(model, best),
        "plans": choice.plans_table(model, judged),
        "ranking": choice.ranking_table(model, search),
        "cases": choice.cases_table(model, best, fresh),
        **maps,
        "break_even": choice.break_even_table(model, best),
        "wealth": future.wealth_table(model, best, model.fresh(reduce_variance=False)),
        "survivor": future.survivor_table(deaths),
        **future.cash_flow_tables(model, best),
    }
    ages = {
        f"{prefix}{part}_age": age / 12
        for prefix, claim in zip(PREFIXES, best, strict=False)
        for part, age in claim._asdict().items()
    }
    gain = (recommended.value - standard.value) / MAN_YEN
    return Results(
        tables,
        {"findings": summary.findings(model, judged, deaths), "basis": basis.paragraphs(model)},
        sources=[_LAW, model.mortality.provenance],
        headline={**ages, "risk": recommended.risk.value / MAN_YEN, "ruin": recommended.ruin, "gain": gain},
    )
