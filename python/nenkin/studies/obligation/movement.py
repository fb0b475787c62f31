"""The roll-forward from last year's member file, as the report lays it out."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from nenkin.arrays import Ints
from nenkin.errors import InputError, InputErrors
from nenkin.files.members.reading import id_key
from nenkin.files.members.sources import MemberSource
from nenkin.obligation.dates import year_before
from nenkin.obligation.roll_forward import roll_forward
from nenkin.studies.declare import TableData
from nenkin.studies.obligation.model import PlanModel, sexes_of
from nenkin.studies.obligation.mortality import PlanMortality
from nenkin.text import Text

EXPECTED, EXPERIENCE, ASSUMPTIONS = (
    Text("expected", "予定"),
    Text("experience", "実績による差異"),
    Text("assumptions", "計算基礎の変更"),
)
_STEPS = {
    "opening": (None, Text("Last year's obligation", "期首の退職給付債務")),
    "service_cost": (EXPECTED, Text("Service cost", "勤務費用")),
    "interest_cost": (EXPECTED, Text("Interest cost", "利息費用")),
    "benefits": (EXPECTED, Text("Benefits paid", "給付支払額")),
    "interest_on_benefits": (EXPECTED, Text("Interest not earned on pensions paid", "期中の支払に対応する利息")),
    "payment_dates": (EXPECTED, Text("Payment dates of new pensions", "新規受給者の支払時期の調整")),
    "entrants": (EXPERIENCE, Text("New members", "新規加入者")),
    "pay": (EXPERIENCE, Text("Pay, points and balances", "給与・ポイント・残高")),
    "leavers": (EXPERIENCE, Text("Withdrawal, death and retirement", "退職・死亡・年金選択")),
    "pensioners": (EXPERIENCE, Text("Deferred members and pensioners", "待期者・受給者")),
    "paid": (EXPERIENCE, Text("Benefits paid beyond the estimate", "給付支払額の実績と推計の差")),
    "demographic": (ASSUMPTIONS, Text("Mortality and withdrawal", "死亡率・退職率")),
    "growth": (ASSUMPTIONS, Text("Growth of pay, points and balances", "昇給率・再評価率")),
    "discount": (ASSUMPTIONS, Text("Discount rate", "割引率")),
    "closing": (None, Text("This year's obligation", "期末の退職給付債務")),
}
STEPS = len(_STEPS)


@dataclass(frozen=True)
class Movement:
    before: PlanModel
    amounts: dict[str, float]
    found: Ints
    """Where each of last year's members is in this year's file, or -1."""

    @property
    def matched(self) -> int:
        return int((self.found >= 0).sum())

    def total(self, part: Text) -> float:
        return sum(amount for step, amount in self.amounts.items() if _STEPS[step][0] == part)

    def table(self) -> TableData:
        columns: dict[str, list[Any]] = {
            "step": [label for _, label in _STEPS.values()],
            "part": [part for part, _ in _STEPS.values()],
            "amount": [self.amounts.get(step) for step in _STEPS],
        }
        estimated = Text(
            "Benefits paid are estimated from the two files; state the actual sum to tie to the accounts.",
            "給付支払額は2つのデータからの推計です。会計上の数値に合わせるには実績額を入力してください。",
        )
        return TableData(columns, note=None if self.before.given.states("benefits_paid") else estimated)


def movement(now: PlanModel, source: MemberSource) -> Movement:
    changes = now.given.last_years()
    try:
        before = PlanModel.of(now.given.changed(changes), year_before(now.date), source)
        _check_units(before, now)
        mortality = PlanMortality(
            before.given, now.mortality.year, sexes_of(now.valuation.members, now.valuation.rules)
        )
        rolled = before.valuation.basis.a_year_on(mortality.as_valued())
        now.check_rates(rolled.mortality, mortality)
    except InputError as error:
        names = {name: f"previous_{name}" for name in ("members", *changes) if f"previous_{name}" in now.given.inputs()}
        raise InputErrors(
            each.about(names.get(each.argument or "", each.argument or "previous_members")) for each in error.problems
        ) from None
    found = _places(before.file.ids, now.file.ids)
    died = pd.Index(before.file.ids).isin(now.file.died)
    rolling = roll_forward(before.valuation, now.valuation.members, found, died, rolled, now.attribution)
    amounts = {step: float(amount) for step, amount in vars(rolling).items()}
    stated = now.given.benefits_paid
    amounts["paid"] = 0.0 if stated is None else stated + amounts["benefits"]
    amounts["benefits"] -= amounts["paid"]
    basis, reached = now.valuation.basis, amounts.pop("closing")
    changed = {
        "demographic": replace(rolled, mortality=basis.mortality, withdrawal=basis.withdrawal),
        "growth": replace(basis, interest=rolled.interest),
        "discount": basis,
    }
    for step, each in changed.items():
        obligation = now.with_basis(each).obligation(now.attribution)
        amounts[step], reached = obligation - reached, obligation
    # What is left of sums that cancel.
    amounts = {step: amount if abs(amount) > 1e-11 * reached else 0.0 for step, amount in amounts.items()}
    return Movement(before, amounts, found)


def _check_units(before: PlanModel, now: PlanModel) -> None:
    if before.file.unit != now.file.unit:
        raise InputError(
            f"is in units of {before.file.unit:,} yen, and this year's file in units of {now.file.unit:,}",
            f"金額の単位（{before.file.unit:,}円）が当年度のデータ（{now.file.unit:,}円）と異なります",
            "members",
        )


def _places(ids: Any, among: Any) -> Ints:
    """Where each id is among the others, or -1. A file saved from Excel may have lost its leading zeros."""
    keys = [pd.Index([id_key(each) for each in these], dtype=object) for these in (ids, among)]
    if not all(each.is_unique for each in keys):
        keys = [pd.Index(ids), pd.Index(among)]
    return np.asarray(keys[1].get_indexer(keys[0]), np.int64)
