"""The rules and the basis that a run used, in words, with blanks as they were taken."""

from collections.abc import Iterable, Iterator

from nenkin.studies.obligation.assumptions import IMPROVEMENTS
from nenkin.studies.obligation.model import PlanModel
from nenkin.studies.obligation.movement import Movement
from nenkin.studies.obligation.plan_inputs import TIMINGS
from nenkin.text import Text, listed

_DESIGNS = {
    "final-pay": Text(
        "The benefit is the last year's pay times the multiple below.", "給付は退職時の給与×下表の支給率です。"
    ),
    "points": Text(
        "The benefit is points, worth {rules.point_value:,g} each, times the multiple below.",
        "給付は累計ポイント×単価 {rules.point_value:,g}×下表の支給率です。",
    ),
    "cash-balance": Text(
        "The benefit is a balance, credited with {rules.pay_credit:.2%} of pay and {basis.interest_credit:.2%} "
        "interest a year, times the multiple below.",
        "給付は勘定残高（拠出付与率 {rules.pay_credit:.2%}、再評価率 {basis.interest_credit:.2%}）×下表の支給率です。",
    ),
}


def sentences(parts: Iterable[Text]) -> Text:
    parts = list(parts)
    return Text(" ".join(part.en for part in parts), "".join(part.ja for part in parts))


def basis_in_words(model: PlanModel) -> list[Text]:
    paragraphs = (_in_service(model), _pensions(model), _economy(model), _mortality(model))
    return [words for each in paragraphs if (words := sentences(each)).en]


def _in_service(model: PlanModel) -> Iterator[Text]:
    plan = model.valuation
    if plan.is_active.any():
        yield _DESIGNS[plan.rules.design].format(rules=plan.rules, basis=plan.basis)
        if plan.rules.multiples["withdrawal"].stepped:
            yield Text("Each row of multiples holds until the next.", "各行の支給率を次の行まで適用します。")
        else:
            yield Text("Straight lines join its rows.", "支給率の行の間は直線補間します。")
        yield Text(
            "Members leave at the ends of years, at the latest in the year of reaching {age}.",
            "退職は年度末に生じ、{age}歳に達する年度の末に全員が退職するものとします。",
        ).format(age=plan.rules.retirement_age)


def _pensions(model: PlanModel) -> Iterator[Text]:
    plan, rules = model.valuation, model.valuation.rules.pensions
    if rules.share:
        form = Text("for life, with {r.guarantee:g} years guaranteed", "{r.guarantee:g}年保証終身年金")
        form = Text("certain for {r.guarantee:g} years", "{r.guarantee:g}年確定年金") if rules.certain else form
        start = Text("age {r.start_age} or on leaving if later", "{r.start_age}歳（退職が後ならその時）")
        yield Text(
            "Leavers with {r.least_service:g} years' service take {r.share:.0%} as a pension {form}, from {start}. A "
            "lump sum of {factor:.4f} buys 1 a year, and earns {r.conversion_rate:.2%} until then.",
            "勤続{r.least_service:g}年以上の退職者は、給付の{r.share:.0%}を{start}からの{form}で受け取ります。"
            "年金現価率は {factor:.4f}、据置利率は {r.conversion_rate:.2%} です。",
        ).format(
            r=rules,
            form=form.format(r=rules),
            start=start.format(r=rules) if rules.start_age else Text("leaving", "退職時"),
            factor=rules.factor,
        )
    elif plan.is_active.any():
        yield Text("Leavers take lump sums only.", "退職者は全額を一時金で受け取ります。")
    if rules.share or not plan.is_active.all():
        words = Text("Instalments a year: {count}, {timing}.", "年金は年{count}回の{timing}です。")
        yield words.format(count=rules.frequency, timing=TIMINGS[model.given.timing])
        if rules.paid_on_early_death:
            yield Text(
                "Guarantees hold on death before a pension starts.", "支給開始前の死亡にも保証期間分を支給します。"
            )
        else:
            yield Text(
                "Nothing is paid on death before a pension starts.", "支給開始前に死亡した場合の給付はありません。"
            )
        yield Text(
            "Unless the file says otherwise, a surviving spouse has {r.survivor_share:.0%}.",
            "データに指定がなければ、遺族給付割合は{r.survivor_share:.0%}です。",
        ).format(r=rules)


def _economy(model: PlanModel) -> Iterator[Text]:
    given = model.given
    if given.curve:
        points = listed(f"{years:g}: {rate:.3%}" for years, rate in given.curve[:: 1 + len(given.curve) // 12])
        yield Text(
            "Each payment is discounted at its own spot rate ({points}).",
            "支払時期ごとのスポットレートで割り引きます（{points}）。",
        ).format(points=points)
    else:
        yield Text(f"The discount rate is {given.rate:.3%}.", f"割引率は {given.rate:.3%} です。")
    if model.valuation.is_active.any() and given.benefit != "points":
        growth = given.salary_growth or 0.0
        yield Text(
            f"Pay follows the scale below, and rises {growth:.2%} a year besides.",
            f"給与は下表の指数に加えて年 {growth:.2%} 上昇します。",
        )


def _mortality(model: PlanModel) -> Iterator[Text]:
    mortality = model.mortality
    yield from (each.provenance for each in dict.fromkeys(mortality.inputs))
    yield Text(
        "q is multiplied by {m[0]:g} for men and {m[1]:g} for women. Improvement: {case}.",
        "死亡率の乗率は男 {m[0]:g}、女 {m[1]:g}、将来の改善は「{case}」です。",
    ).format(m=mortality.multipliers, case=IMPROVEMENTS[model.given.improvement])
    if not mortality.states_its_year:
        yield Text(
            "The table states no year, so the effect of improvement is measured from {year}.",
            "表に年の記載がないため、改善の影響は{year}年を起点に測っています。",
        ).format(year=mortality.base_year)


def sources(model: PlanModel, moved: Movement | None) -> list[Text]:
    files = {Text("Member file", "加入者データ"): model.file}
    files |= {Text("Last year's member file", "前年度の加入者データ"): moved.before.file} if moved else {}
    listing = [label + ": " + file.origin + Text(".", "。") for label, file in files.items()]
    if model.given.is_example:
        listing[0] += Text(" The members are invented.", "加入者は架空のものです。")
    tables = [*model.mortality.provenance, *(moved.before.mortality.provenance if moved else ())]
    return [*listing, *dict.fromkeys(tables), *([model.mortality.history.provenance] if model.given.paths > 1 else [])]
