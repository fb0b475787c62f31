"""Values the plan, and then again under each variation."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from nenkin.annuities.interest import Interest
from nenkin.errors import InputError
from nenkin.obligation.basis import ValuationBasis
from nenkin.obligation.payments import ExpectedPayments
from nenkin.obligation.risk import MortalityRisk
from nenkin.obligation.valuation import MemberValues, PlanValuation
from nenkin.studies.declare import Progress, Results, TableData
from nenkin.studies.obligation import findings
from nenkin.studies.obligation.assumptions import ObligationAssumptions
from nenkin.studies.obligation.audit import audit_tables, chosen_member
from nenkin.studies.obligation.cautions import data_notes
from nenkin.studies.obligation.columns import METHODS
from nenkin.studies.obligation.description import basis_in_words, sources
from nenkin.studies.obligation.example import example_members
from nenkin.studies.obligation.model import PlanModel
from nenkin.studies.obligation.movement import movement
from nenkin.studies.obligation.sheets import BANDS, PERCENTILES, RISKS
from nenkin.studies.obligation.tabulate import basis_tables, by_member, member_tables
from nenkin.text import Text

HEADLINE = ("obligation", "service_cost", "interest_cost", "duration")
_NO_ROLL_FORWARD = Text("Last year's member file was not given.", "前年度の加入者データが指定されていません。")
_NOT_SIMULATED = Text("Not simulated.", "シミュレーションは行っていません。")


def run(stated: ObligationAssumptions, progress: Progress) -> Results:
    given = stated.in_force()
    if given.valuation_date is None:
        raise InputError("is blank, and is needed with a member file", "空欄です。入力してください", "valuation_date")
    progress(0.0, Text("reading the members", "加入者データの読み込み"))
    members, previous = example_members(given.valuation_date) if given.is_example else (given.members, "")
    model = PlanModel.of(given, given.valuation_date, members)
    audited = chosen_member(model)
    moved = movement(model, source) if (source := given.previous_members or previous) else None

    progress(0.3, Text("valuing", "債務の計算"))
    values = model.valuation.values(model.attribution)
    tables = member_tables(model, by_member(model, values)) | basis_tables(model) | _whole_plan(model, values)
    tables |= audit_tables(model, audited, float(values.obligation[audited]))
    tables["roll_forward"] = moved.table() if moved else TableData({}, note=_NO_ROLL_FORWARD)
    tables["sign_off"] = TableData(
        {
            "role": [Text("Prepared by", "計算者"), Text("Reviewed by", "確認者")],
            "name": [given.prepared_by or None, given.reviewed_by or None],
        }
    )
    progress(0.5, Text("sensitivities", "感応度"))
    methods: Any = METHODS.items()
    tables["attributions"] = _cases(
        [(label, _totals(model.valuation.values(method))) for method, label in methods], "interest_cost"
    )
    varied = [
        (label, _totals(model.with_basis(basis).values(model.attribution))) for label, basis in _variations(model)
    ]
    tables["sensitivities"] = _cases([(Text("As valued", "基本ケース"), _totals(values)), *varied])
    progress(0.7, Text("improvement and simulation", "死亡率の改善とシミュレーション"))
    tables |= _longevity(model)
    return Results(
        tables,
        prose={
            "findings": findings.findings(model, tables, moved),
            "data_findings": data_notes(model, values, moved),
            "basis": basis_in_words(model),
        },
        sources=sources(model, moved),
        headline={key: findings.column(tables["summary"], key)[0] for key in HEADLINE},
    )


def _totals(values: MemberValues) -> dict[str, float]:
    return {key: float(each.sum()) for key, each in vars(values).items()}


def _cases(cases: list[tuple[Text, dict[str, float]]], *more: str) -> TableData:
    columns = {key: [totals[key] for _, totals in cases] for key in ("obligation", "service_cost", *more)}
    return TableData({"case": [label for label, _ in cases], **columns})


def _whole_plan(model: PlanModel, values: MemberValues) -> dict[str, TableData]:
    plan, interest = model.valuation, model.valuation.basis.interest
    actives, former, in_full = (
        plan.actives.payments(model.attribution),
        plan.former_payments(),
        plan.actives.payments("all"),
    )
    earned, everything = (ExpectedPayments.joined([each, former]) for each in (actives, in_full))
    # Sums that cancel leave specks in the years after the last payment.
    years = int(everything.years[everything.amounts > 1e-12 * everything.amounts.sum()].max(initial=1))
    flows = {
        "year": np.arange(1, years + 1),
        "actives": actives.by_year(actives.amounts, years),
        "former": former.by_year(former.amounts, years),
        "present_value": earned.by_year(earned.present_values(interest), years),
        "with_future_service": everything.by_year(everything.amounts, years),
    }
    remaining = plan.actives.remaining_service()
    summary = {
        "valuation_date": model.date.isoformat(),
        "attribution": METHODS[model.attribution],
        "members": len(plan.members),
        **_totals(values),
        "benefits": flows["with_future_service"][0],
        "equivalent_rate": earned.equivalent_rate(interest),
        "duration": earned.mean_time(interest),
        "modified_duration": earned.modified_duration(interest),
        "mean_term": earned.mean_time(Interest(0.0)),
        "remaining_service": remaining.mean() if len(remaining) else None,
    }
    return {"cash_flows": TableData(flows), "summary": TableData({key: [value] for key, value in summary.items()})}


def _variations(model: PlanModel) -> Iterator[tuple[Text, ValuationBasis]]:
    basis, design = model.valuation.basis, model.given.benefit
    has_actives = model.valuation.is_active.any()

    def shifted(en: str, ja: str, step: float) -> Text:
        return Text(f"{en} {step:+.1%}", f"{ja} {step:+.1%}")

    for step in (0.01, 0.005, -0.005, -0.01):
        interest = replace(basis.interest, rate=basis.interest.rate + step)
        yield shifted("Discount rate", "割引率", step), replace(basis, interest=interest)
    for step in (0.005, -0.005) if has_actives and design != "points" else ():
        yield shifted("Rise in pay", "昇給率", step), replace(basis, salary_growth=basis.salary_growth + step)
    for step in (0.005, -0.005) if has_actives and design == "cash-balance" else ():
        yield shifted("Interest credit", "再評価率", step), replace(basis, interest_credit=basis.interest_credit + step)
    for factor in (1.1, 0.9) if has_actives and basis.withdrawal.any() else ():
        yield Text(f"Withdrawal × {factor}", f"退職率 × {factor}"), replace(basis, withdrawal=basis.withdrawal * factor)
    for factor in (1.1, 0.9):
        yield (
            Text(f"Mortality × {factor}", f"死亡率 × {factor}"),
            replace(basis, mortality=basis.mortality.times(factor)),
        )


def _longevity(model: PlanModel) -> dict[str, TableData]:
    mortality = model.mortality
    labels = {
        "none": Text("No improvement after {base}", "改善なし（{base}年の水準）"),
        "to-year": Text("Improvement to {last}", "{last}年まで改善"),
        "forever": Text("Improvement for ever", "無期限に改善"),
    }
    cases = []
    for case, label in labels.items():
        plan = model.with_rates(mortality.under(case))
        model.check_rates(plan.basis.mortality, blamed=None if case == "none" else mortality.source_name)
        values = plan.values(model.attribution)
        totals = _totals(values) | {"former": float(values.obligation[~plan.is_active].sum())}
        cases.append((label.format(base=mortality.base_year, last=mortality.last_year), totals))
    return {"improvement": _cases(cases, "former"), **_simulated(model, plan, cases[-1][1]["obligation"])}


def _simulated(model: PlanModel, plan: PlanValuation, centre: float) -> dict[str, TableData]:
    given = model.given
    if given.paths < 2 or not centre:
        return dict.fromkeys(("mortality_risk", "risk_distribution"), TableData({}, note=_NOT_SIMULATED))
    risk = MortalityRisk(plan, model.attribution, np.random.default_rng(given.seed))
    trend, chance = risk.trend(model.mortality.departures()), risk.chance(given.paths)
    changes = np.array([trend, chance, trend + chance])
    points = centre + np.percentile(changes, list(PERCENTILES.values()), axis=1)
    moments = {
        "risk": list(RISKS.values()),
        "mean": centre + changes.mean(axis=1),
        "deviation": changes.std(axis=1, ddof=1),
    }
    # Half a standard deviation wide. The outermost bands take in the tails.
    middles = (np.arange(BANDS) - BANDS // 2) * changes[-1].std() / 2
    bands = np.searchsorted((middles[1:] + middles[:-1]) / 2, changes)
    shares = {key: np.bincount(each, minlength=BANDS) / given.paths for key, each in zip(RISKS, bands, strict=True)}
    return {
        "mortality_risk": TableData(moments | dict(zip(PERCENTILES, points, strict=True))),
        "risk_distribution": TableData({"change": middles / centre, **shares}),
    }
