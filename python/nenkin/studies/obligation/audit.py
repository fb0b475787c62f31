"""What the audit sheet's formulas start from."""

import datetime as dt
from collections.abc import Mapping
from typing import Any

import numpy as np

from nenkin.arrays import Floats
from nenkin.cells import shown
from nenkin.errors import InputError
from nenkin.files.members.reading import id_key
from nenkin.obligation.actives import amounts, years_to_retirement
from nenkin.obligation.benefits import REASONS, Attribution
from nenkin.obligation.members import ACTIVE, Members
from nenkin.obligation.pensions import Annuitants, pension_values
from nenkin.obligation.survival import ROUNDING, whole
from nenkin.obligation.valuation import PlanValuation
from nenkin.studies.declare import TableData, col, starting
from nenkin.studies.obligation.audit_sheet import fact, previous
from nenkin.studies.obligation.columns import SEXES, STATUSES
from nenkin.studies.obligation.model import PlanModel
from nenkin.text import Text

_NOT_APPLICABLE = TableData({}, note=Text("This member has none.", "この対象者には該当しません。"))


def chosen_member(model: PlanModel) -> int:
    """Leading zeros may be left out, as a cell may drop them."""
    wanted, ids = model.given.audit_member, model.file.ids
    if not wanted or len(exact := np.flatnonzero(ids == wanted)):
        return int(exact[0]) if wanted else 0
    key = id_key(wanted)
    if len(near := [i for i, each in enumerate(ids) if id_key(each) == key]) == 1:
        return near[0]
    raise InputError(
        f"no member who is valued has the id {shown(wanted)}",
        f"番号 {shown(wanted)} の評価対象者はいません",
        "audit_member",
    )


def audit_tables(model: PlanModel, index: int, reported: float) -> dict[str, TableData]:
    plan, name = model.valuation, model.file.ids[index]
    member, rules = plan.members[index : index + 1], plan.rules
    facts: dict[str, Any] = {
        "id": [name],
        "status": [STATUSES[member.status[0]]],
        "sex": [SEXES[member.sex[0]]],
        "age": member.age,
    }
    days = {key: each[index] for key, each in model.file.dates.items()}
    facts |= {key: [dt.date.fromordinal(int(day)).isoformat()] for key, day in days.items() if day > 0}
    active = member.status[0] == ACTIVE
    tables = dict.fromkeys(("audit_years", "audit_benefits", "audit_pension"), _NOT_APPLICABLE)
    if active:
        last = years_to_retirement(member.age, rules)
        person = Annuitants.of_leavers(member.sex, member.age, last, rules.pensions)
        amount, credit = amounts(member, rules)
        facts |= {"service": member.service, "amount": amount}
        if rules.design != "final-pay":
            facts |= {
                "credit": credit * (last > 0),
                "growth": [plan.basis.interest_credit * (rules.design != "points")],
            }
        tables |= _in_service(plan, member, int(last[0]), model.attribution)
        if rules.pensions.share:
            tables["audit_pension"] = _instalments(
                plan, person, float(rules.pensions.bought(whole(member.age) + last)[0])
            )
    else:
        person = Annuitants.of_members(member, rules.pensions)
        facts["pension"] = member.pension
        tables["audit_pension"] = _instalments(plan, person, float(member.pension[0]))
    return tables | {
        "audit_member": TableData(facts | {"survivor_share": person.survivor_share}),
        "audit_total": TableData(
            {"id": [name], "reported": [reported]}, formulas={"obligation": col("benefits" if active else "pension")}
        ),
    }


def _in_service(plan: PlanValuation, member: Members, last: int, attribution: Attribution) -> Mapping[str, TableData]:
    """Someone who has reached the retirement age has one row, for leaving now."""
    rules, basis, age = plan.rules, plan.basis, int(whole(member.age)[0])
    years = np.arange(min(last, 1), last + 1)
    ages = age + np.maximum(years - 1, 0)
    death, withdrawal = basis.decrements(int(member.sex[0]), age, last)[:2] if last else np.zeros((2, 1))
    index = basis.point_scale if rules.design == "points" else basis.pay_index
    rise = np.append(np.nan, index[ages[1:]] / index[ages[:-1]])
    exits = {"year": years, "age": ages, "q": death, "w": withdrawal, "retires": (years == last) * 1, "rise": rise}
    grown = fact("amount") * (fact("growth") + 1) ** col("year")
    if rules.design == "final-pay":
        base = starting(fact("amount"), previous("base") * col("rise"))
    else:
        base = starting(grown + col("credit"), previous("base") * (fact("growth") + 1) + col("credit"))

    service, times = member.service + years, years.astype(np.float64)
    benefits: dict[str, Any] = {"year": years, "spot": np.broadcast_to(basis.interest.spot(times), len(years))}
    formulas = {}
    for reason in REASONS:
        benefits[reason] = rules.multiples[reason].at(service)
        if rules.design == "final-pay" and attribution != "straight-line":
            benefits[f"earned_{reason}"] = rules.multiples[reason].attributed(
                member.service, years, attribution == "corrected"
            )[0]
        elif attribution == "formula":
            formulas[f"earned_{reason}"] = col(reason) * grown / col("audit_years.base")
        else:
            formulas[f"earned_{reason}"] = col(reason) * fact("service") / col("service")
    pensions = rules.pensions
    benefits["pension_share"] = pensions.share * (service >= pensions.least_service - ROUNDING)
    benefits["pension_value"] = np.zeros(len(years))
    if pensions.share:
        people = Annuitants.of_leavers(member.sex.repeat(len(years)), member.age.repeat(len(years)), years, pensions)
        values = pension_values(people, pensions, basis) / basis.discount(times)
        benefits["pension_value"] = values * pensions.bought(age + years)
    return {
        "audit_years": TableData(exits, formulas={"base": base}),
        "audit_benefits": TableData(benefits, formulas=formulas),
    }


def _instalments(plan: PlanValuation, person: Annuitants, pension: float) -> TableData:
    """A row for each year of waiting, one for the start, and one for each instalment."""
    rules, rates = plan.rules.pensions, plan.basis.mortality
    origin, start = float(person.alive_at[0]), float(person.start[0])
    guaranteed, count = (rules.instalments_in(each - start)[0] for each in (person.guarantee_end, person.end))
    numbers = np.arange(max(guaranteed, min(count, rates.q.shape[1] * rules.frequency)))
    waiting = np.arange(origin, start - ROUNDING, 1.0)
    waiting = np.append(waiting, start) if rules.arrears or not len(numbers) else waiting
    times = np.append(waiting, start + (numbers + rules.arrears) / rules.frequency)

    def alive(sex: Any, age: Floats) -> Floats:
        survivors = rates.surviving(rates.cohort(sex, age), age - whole(age) + times)
        return survivors / survivors[0] if survivors[0] else survivors

    spouse = alive(1 - person.sex, person.spouse_age) * (person.survivor_share > 0)
    ages = whole(person.age + times)
    columns = {
        "time": times,
        "age": ages,
        "q": rates.q[rates.cohort(person.sex, person.age), np.minimum(ages - whole(person.age), rates.q.shape[1] - 1)],
        "waiting": ((times <= start + ROUNDING) & ~person.secured) * 1,
        "guaranteed": np.append(np.zeros(len(waiting)), numbers < guaranteed),
        "spouse": spouse,
        "instalment": np.append(np.zeros(len(waiting)), np.full(len(numbers), pension / rules.frequency)),
        "spot": np.broadcast_to(plan.basis.interest.spot(times), len(times)),
    }
    matters = alive(person.sex, person.age) + spouse + columns["guaranteed"] > 0
    rows = 1 + int(np.flatnonzero(matters).max(initial=0))
    return TableData({key: values[:rows] for key, values in columns.items()})
