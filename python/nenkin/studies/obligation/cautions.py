"""What whoever signs should know about the inputs: cautions for the summary, and notes for the sheet Data."""

from collections.abc import Iterator

import numpy as np

from nenkin.files.members.reading import counted
from nenkin.obligation.actives import years_to_retirement
from nenkin.obligation.members import PENSIONER
from nenkin.obligation.valuation import MemberValues
from nenkin.studies.obligation.description import sentences
from nenkin.studies.obligation.model import PlanModel
from nenkin.studies.obligation.movement import Movement
from nenkin.text import Text, listed

_CHECK = Text("CHECK: ", "【要確認】")
_FAR = 8
"""Pay that is so many times the median, or as far below it, may be a year's among months' or in another unit."""
_LARGEST_RISE = 1.5
_ONLY_FOR = {
    "multiples": ("final-pay",),
    "point_value": ("points",),
    "point_scale": ("points",),
    "pay_credit": ("cash-balance",),
    "interest_credit": ("cash-balance",),
    "withdrawal_factors": ("points", "cash-balance"),
    "salary_growth": ("final-pay", "cash-balance"),
    "salary_scale": ("final-pay", "cash-balance"),
}


def cautions(model: PlanModel, moved: Movement | None) -> Iterator[Text]:
    given = model.given
    files = [(Text("the member file", "加入者データ"), model.file)]
    files += [(Text("last year's file", "前年度のデータ"), moved.before.file)] if moved else []
    for name, file in files:
        if wrong := [each for each in file.control_totals if not each.agrees]:
            yield Text(
                "CHECK: the rows of {name} do not add up to its own total of {heading}: "
                "{read:,.0f} against {stated:,.0f}.",
                "【要確認】{name}の{heading}の合計 {read:,.0f} が、合計行の {stated:,.0f} と一致しません。",
            ).format(name=name, **vars(wrong[0]))
    doubts = [*model.file.doubts, *_about_the_plan(model), *(_between_years(model, moved) if moved else ())]
    yield from (_CHECK + each for each in doubts)
    if not given.is_example and (unused := _unused(model, moved)):
        yield Text(
            "Stated, but of no use in this run: {names}.", "入力されていますが、今回の計算には使っていません: {names}。"
        ).format(names=listed(unused))
    if given.mortality == type(given).mortality and any(model.mortality.multipliers):
        yield Text(
            "Mortality is the built-in fit to Japan's population. Before you sign, give the plan's own table.",
            "死亡率は、日本の人口の死亡率に当てはめた組み込みの表です。正式な評価では制度の予定死亡率を指定してください。",
        )


def _unused(model: PlanModel, moved: Movement | None) -> list[str]:
    given = model.given
    names = [name for name, designs in _ONLY_FOR.items() if given.benefit not in designs]
    if not given.annuity_share:
        names += ["annuity_service", "conversion_rate", "conversion_factor"]
    if not moved:
        last_years = (name for name in given.inputs() if name.startswith("previous_") and not name.endswith("_unit"))
        names += ["benefits_paid", *last_years]
    return [*filter(given.states, names), *(["back_loaded"] * (given.back_loaded and given.attribution != "formula"))]


def _about_the_plan(model: PlanModel) -> Iterator[Text]:
    plan, given = model.valuation, model.given
    pay = np.where(plan.is_active, plan.members.salary, 0.0)
    if given.benefit != "points" and (paid := pay > 0).any():
        ratio = pay / np.median(pay[paid])
        if (far := paid & ((ratio > _FAR) | (ratio < 1 / _FAR))).any():
            label = Text(
                f"Pay over {_FAR} times the median, or under 1/{_FAR} of it",
                f"給与が中央値の{_FAR}倍超または{_FAR}分の1未満の人",
            )
            yield counted(label, model.file.ids[far])
    retirement, withdrawal = (plan.rules.multiples[reason] for reason in ("retirement", "withdrawal"))
    if (withdrawal.multiples > retirement.at(withdrawal.service)).any() and given.benefit == "final-pay":
        yield Text(
            "A multiple on withdrawal is above that on retirement. The columns are retirement, withdrawal and death.",
            "自己都合の支給率が定年の支給率を上回っています。列の順序は定年、自己都合、死亡です。",
        )
    if given.benefit == "points" and model.file.unit != 1:
        yield Text(
            "The file's money is in units of {unit:,} yen, so a point is taken to be worth {yen:,.0f} yen.",
            "データの金額は{unit:,}円単位のため、ポイント単価を{yen:,.0f}円として計算しました。",
        ).format(unit=model.file.unit, yen=model.file.unit * plan.rules.point_value)


def _between_years(model: PlanModel, moved: Movement) -> Iterator[Text]:
    before, now = moved.before.file, model.file
    if 2 * moved.matched < len(before.ids):
        yield Text(
            "only {found:,} of last year's {all:,} ids are in this year's file. The rest were taken as leavers.",
            "前年度の{all:,}名のうち、当年度のデータに同じ番号があるのは{found:,}名です。残りは退職者として扱いました。",
        ).format(found=moved.matched, all=len(before.ids))
    old, new = np.flatnonzero(moved.found >= 0), moved.found[moved.found >= 0]
    stayed = moved.before.valuation.is_active[old] & model.valuation.is_active[new]
    changed = (before.dates["birth"][old] != now.dates["birth"][new]) | (
        before.members.sex[old] != now.members.sex[new]
    )
    changed |= stayed & (before.dates["hired"][old] != now.dates["hired"][new])
    if changed.any():
        label = Text(
            "With another sex, date of birth or date of hire than last year's file gives for the id",
            "同じ番号で、性別・生年月日・入社年月日のいずれかが前年度と異なる人",
        )
        yield counted(label, now.ids[new[changed]])
    then, later = np.nansum(before.members.salary[old[stayed]]), np.nansum(now.members.salary[new[stayed]])
    if then and later and not 1 / _LARGEST_RISE < later / then < _LARGEST_RISE:
        yield Text(
            "Those who stayed have {ratio:.3g} times last year's pay. The two files may differ in unit.",
            "継続者の給与が前年度の{ratio:.3g}倍です。2つのデータで単位（月額・年額など）が異なる可能性があります。",
        ).format(ratio=later / then)


def data_notes(model: PlanModel, values: MemberValues, moved: Movement | None) -> list[Text]:
    plan, ids = model.valuation, model.file.ids
    last_row = plan.rules.multiples["retirement"].service[-1]
    years = years_to_retirement(plan.members.age, plan.rules)
    groups = {
        Text(
            "Active at or past the retirement age, and valued as leaving now",
            "定年に達している在職者（基準日に退職するものとして評価）",
        ): (plan.is_active & (years == 0)),
        Text("With no obligation and no service cost", "債務も勤務費用も0の人"): (values.obligation <= 0)
        & (values.service_cost <= 0),
        Text(
            "Retiring beyond the last row of multiples, which then holds",
            "定年時の勤続が支給率の最終行を超える人（最終行の率を適用）",
        ): (plan.is_active & (plan.members.service + years > last_row) & (plan.rules.design == "final-pay")),
        Text(
            "Pensioners valued with no guarantee, as the file gives none and the plan's is for new pensions",
            "データに保証の記載がなく、保証なしで評価した受給者（前提の保証期間は今後始まる年金に適用）",
        ): (plan.members.status == PENSIONER)
        & np.isnan(plan.members.guarantee_end)
        & (plan.rules.pensions.guarantee > 0)
        & (not plan.rules.pensions.certain),
    }
    notes = [*model.file.notices, *(counted(label, ids[rows]) for label, rows in groups.items() if rows.any())]
    if moved:
        words = Text(
            "Last year's file has {all:,} members, of whom {found:,} are in this year's.",
            "前年度のデータは{all:,}名で、うち{found:,}名が当年度のデータにあります。",
        ).format(all=len(moved.before.file.ids), found=moved.matched)
        notes.append(sentences([words, *moved.before.file.notices, *moved.before.file.doubts]))
    return notes
