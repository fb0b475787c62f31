"""The study's conclusions in words, and what a signer should know about the data."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from nenkin.mortality.models import MODELS
from nenkin.obligation.actives import years_to_retirement
from nenkin.obligation.valuation import MemberValues
from nenkin.studies.declare import TableData
from nenkin.studies.obligation.columns import METHODS
from nenkin.studies.obligation.description import sentences
from nenkin.studies.obligation.model import PlanModel
from nenkin.studies.obligation.movement import ASSUMPTIONS, EXPECTED, EXPERIENCE, Movement
from nenkin.text import LANGS, Text, listed

_UNITS = {
    1000: Text("thousands of yen", "千円"),
    10**4: Text("units of 10,000 yen", "万円"),
    10**6: Text("millions of yen", "百万円"),
}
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


def column(table: TableData, key: str) -> list[Any]:
    return list(table.columns.get(key, ()))


def findings(model: PlanModel, tables: Mapping[str, TableData], moved: Movement | None) -> list[Text]:
    summary = {key: column(tables["summary"], key)[0] for key in tables["summary"].columns}
    found = []
    if summary["obligation"] > 0:
        found += [sentences(_methods(model, tables, summary["obligation"])), sentences(_longevity(model, tables))]
    if moved:
        words = Text(
            "Last year's obligation was {opening:,.0f}. Costs less benefits changed it by {expected:+,.0f}, experience "
            "by {experience:+,.0f} and new assumptions by {assumptions:+,.0f}.",
            "期首の債務 {opening:,.0f} からの増減は、費用と給付支払による分が {expected:+,.0f}、実績による差異が "
            "{experience:+,.0f}、計算基礎の変更による差異が {assumptions:+,.0f} です。",
        )
        parts = {"expected": EXPECTED, "experience": EXPERIENCE, "assumptions": ASSUMPTIONS}
        found.append(
            words.format(opening=moved.amounts["opening"], **{key: moved.total(part) for key, part in parts.items()})
        )
    # A line may break after a hyphen, which would part a figure from its sign.
    found = [Text(*(re.sub(r"-(?=\d)", "−", each[lang]) for lang in LANGS)) for each in found]
    return [sentences(_headline(model, summary)), *_warnings(model, moved), *found]


def _headline(model: PlanModel, summary: Mapping[str, Any]) -> Iterator[Text]:
    given = model.given
    if given.is_example:
        yield Text("This is an invented plan.", "これは架空の制度の計算例です。")
    yield Text(
        "{name}The obligation for {members:,} members at {valuation_date} is {obligation:,.0f} ({attribution}). The "
        "coming year's service cost is {service_cost:,.0f}, and its interest cost {interest_cost:,.0f}.",
        "{name}{valuation_date} 現在の{members:,}名の退職給付債務は {obligation:,.0f}（{attribution}）です。"
        "翌年度の勤務費用は {service_cost:,.0f}、利息費用は {interest_cost:,.0f} です。",
    ).format(name=given.plan_name and f"{given.plan_name}: ", **summary)
    unit = _UNITS.get(
        model.file.unit, Text("yen", "円") if given.is_example else Text("the member file's unit", "加入者データと同じ")
    )
    yield Text("Money is in {unit}.", "金額の単位は{unit}です。").format(unit=unit)
    if not given.is_example:
        yield Text(
            "The sheet Data accounts for every row of the file, with notes to read before signing.",
            "データの全行の内訳と注記はシート「データ照合」にあります。署名の前にご確認ください。",
        )


def _warnings(model: PlanModel, moved: Movement | None) -> Iterator[Text]:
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
    if moved and 2 * moved.matched < len(moved.before.file.ids):
        yield Text(
            "CHECK: only {found:,} of last year's {all:,} ids are in this year's file. The rest were taken as leavers.",
            "【要確認】前年度の{all:,}名のうち、当年度のデータに同じ番号があるのは{found:,}名です。"
            "残りは退職者として扱いました。",
        ).format(found=moved.matched, all=len(moved.before.file.ids))
    unused = [name for name, designs in _ONLY_FOR.items() if given.states(name) and given.benefit not in designs]
    unused += (
        [] if moved else [name for name in ("benefits_paid", "previous_rate", "previous_curve") if given.states(name)]
    )
    if unused and not given.is_example:
        yield Text(
            "Stated, but of no use in this run: {names}.", "入力されていますが、今回の計算には使っていません: {names}。"
        ).format(names=listed(unused))
    if given.mortality == type(given).mortality and any(model.mortality.multipliers):
        yield Text(
            "Mortality is the built-in fit to Japan's population. Before you sign, give the plan's own table.",
            "死亡率は、日本の人口の死亡率に当てはめた組み込みの表です。正式な評価では制度の予定死亡率を指定してください。",
        )


def _methods(model: PlanModel, tables: Mapping[str, TableData], obligation: float) -> Iterator[Text]:
    sensitivities = column(tables["sensitivities"], "obligation")
    yield Text(
        "A discount rate 0.5% higher changes the obligation by {up:+.1%}, and one 0.5% lower by {down:+.1%}.",
        "割引率が0.5%上がると債務は {up:+.1%}、0.5%下がると {down:+.1%} 変わります。",
    ).format(up=sensitivities[2] / obligation - 1, down=sensitivities[3] / obligation - 1)
    if model.valuation.is_active.any():
        others = [
            Text("{change:+.1%} ({method})", "{method}では {change:+.1%}").format(
                method=label, change=value / obligation - 1
            )
            for (method, label), value in zip(
                METHODS.items(), column(tables["attributions"], "obligation"), strict=True
            )
            if method != model.attribution
        ]
        yield Text("The other attributions give {others}.", "期間帰属方法を変えると、{others} です。").format(
            others=listed(others)
        )


def _longevity(model: PlanModel, tables: Mapping[str, TableData]) -> Iterator[Text]:
    none, to_year, for_ever = column(tables["improvement"], "obligation")
    yield Text(
        "Against mortality held at its level of {base}, improvement to {last} changes the obligation by {some:+,.0f} "
        "({some_share:+.1%}), and improvement for ever by {all:+,.0f} ({all_share:+.1%}).",
        "死亡率を{base}年の水準に据え置く場合と比べ、{last}年までの改善で債務は {some:+,.0f}（{some_share:+.1%}）、"
        "無期限の改善で {all:+,.0f}（{all_share:+.1%}）変わります。",
    ).format(
        base=model.mortality.base_year,
        last=model.mortality.last_year,
        some=to_year - none,
        some_share=to_year / none - 1,
        all=for_ever - none,
        all_share=for_ever / none - 1,
    )
    if model.given.improvement == "none" and not model.mortality.projects_itself:
        yield Text("The reported obligation includes none.", "報告した債務には改善を織り込んでいません。")
    if deviations := column(tables["mortality_risk"], "deviation"):
        yield Text(
            "Under simulated mortality its standard deviation is {trend:.2%} from the trend ({model}), and "
            "{chance:.2%} from chance in a plan of this size.",
            "死亡率による債務の標準偏差は、トレンドリスク（{model}）が {trend:.2%}、"
            "この規模での偶然変動が {chance:.2%} です。",
        ).format(trend=deviations[0] / for_ever, chance=deviations[1] / for_ever, model=MODELS[model.given.model].name)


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
    }
    notes = [*model.file.notices]
    for label, rows in groups.items():
        if rows.any():
            words = Text("{label}: {count:,}, such as {ids}.", "{label}: {count:,}名（{ids} など）。")
            notes.append(words.format(label=label, count=int(rows.sum()), ids=listed(ids[rows][:5])))
    if moved:
        words = Text(
            "Last year's file has {all:,} members, of whom {found:,} are in this year's.",
            "前年度のデータは{all:,}名で、うち{found:,}名が当年度のデータにあります。",
        ).format(all=len(moved.before.file.ids), found=moved.matched)
        notes.append(sentences([words, *moved.before.file.notices]))
    return notes
