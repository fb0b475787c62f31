"""From a study's assumptions to a plan that can be valued, with everything that is missing reported at once."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import cast

import numpy as np

from nenkin.annuities.interest import Interest, SpotCurve
from nenkin.arrays import Floats, Ints
from nenkin.cells import shown
from nenkin.errors import InputError, InputErrors
from nenkin.files.members.checks import MemberNeeds
from nenkin.files.members.reading import MemberFile, read_members
from nenkin.files.members.sources import MemberSource
from nenkin.obligation.actives import years_to_retirement
from nenkin.obligation.basis import ValuationBasis, by_bands, by_lines
from nenkin.obligation.benefits import (
    IN_FULL,
    Attribution,
    BenefitRules,
    Design,
    MultipleTable,
    PensionRules,
    multiples_by_reason,
)
from nenkin.obligation.dates import first_day
from nenkin.obligation.members import ACTIVE, DEFERRED, PENSIONER, Members
from nenkin.obligation.pensions import Annuitants
from nenkin.obligation.survival import CohortRates, whole
from nenkin.obligation.valuation import PlanValuation
from nenkin.studies.obligation.assumptions import ObligationAssumptions
from nenkin.studies.obligation.mortality import PlanMortality
from nenkin.text import Text

_FACTS_NEEDED = {"final-pay": ("salary",), "points": ("points", "yearly_points"), "cash-balance": ("salary", "balance")}
_NEEDED = Text("is blank, and is needed {why}", "空欄です。{why}必要です")


@dataclass(frozen=True, eq=False)
class PlanModel:
    given: ObligationAssumptions
    date: dt.date
    file: MemberFile
    mortality: PlanMortality
    valuation: PlanValuation

    @classmethod
    def of(cls, given: ObligationAssumptions, date: dt.date, source: MemberSource) -> "PlanModel":
        fixed_term = (PENSIONER,) if given.guarantee_years else (PENSIONER, DEFERRED)
        needs = MemberNeeds(
            date, _FACTS_NEEDED[given.benefit], given.pension_age, fixed_term * (given.annuity_form == "certain")
        )
        try:
            file = read_members(source, needs)
        except InputError as error:
            raise InputErrors([*_missing(given, False), *(each.about("members") for each in error.problems)]) from None
        if problems := list(_missing(given, bool((file.members.status == ACTIVE).any()))):
            raise InputErrors(problems)
        members, rules = file.members, _rules(given)
        mortality = PlanMortality(given, first_day(date).year, sexes_of(members, rules))
        model = cls(given, date, file, mortality, PlanValuation(members, rules, _basis(given, mortality.as_valued())))
        model.check_rates(model.valuation.basis.mortality)
        return model

    @property
    def attribution(self) -> Attribution:
        if self.given.attribution == "straight-line":
            return "straight-line"
        return "corrected" if self.given.back_loaded else "formula"

    def with_basis(self, basis: ValuationBasis) -> PlanValuation:
        return self.valuation.with_basis(basis)

    def with_rates(self, rates: CohortRates) -> PlanValuation:
        return self.with_basis(replace(self.valuation.basis, mortality=rates))

    def check_rates(
        self, rates: CohortRates, mortality: PlanMortality | None = None, blamed: str | None = None
    ) -> None:
        """Refuses a table that lacks a rate which some member or spouse needs."""
        mortality = mortality or self.mortality
        last_ages = np.array([table.last_age for table in mortality.tables])
        for members, sex, age, years, in_table, whose in _lives(self.valuation):
            known = rates.known_years[rates.cohort(sex, age)]
            beyond = (in_table > last_ages[sex]) & (years > 0)
            if (short := (known < years) | beyond).any():
                at = int(short.argmax())
                lacking = max(last_ages[sex[at]] + 1, int(age[at])) if beyond[at] else int(age[at] + known[at])
                text = Text(
                    "has no rate for age {age}, which {whose} needs", "{whose}の計算に必要な{age}歳の率がありません"
                )
                text = text.format(age=lacking, whose=whose.format(id=shown(self.file.ids[members[at]])))
                raise InputError(text.en, text.ja, blamed or mortality.inputs[sex[at]].name)


def sexes_of(members: Members, rules: BenefitRules) -> list[int]:
    """Those for which death rates are needed."""
    spouses = rules.pensions.survivor_share or (members.survivor_share > 0).any()
    return [sex for sex in (0, 1) if spouses or (members.sex == sex).any()]


def _lives(plan: PlanValuation) -> Iterator[tuple[Ints, Ints, Floats, Floats, Ints, Text]]:
    """Members, their sex and age, the years of rates that they need, an age that the table must reach, and who."""
    member, spouse = Text("member {id}", "番号 {id} "), Text("the spouse of member {id}", "番号 {id} の配偶者")
    rows, actives, rules = np.flatnonzero(plan.is_active), plan.actives.members, plan.rules.pensions
    years = years_to_retirement(actives.age, plan.rules)
    yield rows, actives.sex, actives.age, years.astype(np.float64), whole(actives.age) + years - 1, member
    groups = [(np.flatnonzero(~plan.is_active), plan.annuitants)]
    if rules.share:
        groups.append((rows, Annuitants.of_leavers(actives.sex, actives.age, years, rules)))
    for rows, people in groups:
        until = np.where(people.end > people.guarantee_end, people.end, np.where(people.secured, 0.0, people.start))
        years_needed = np.where(until > 0, until + people.age % 1, 0.0)
        yield rows, people.sex, people.age, years_needed, whole(people.age), member
        yield (
            rows,
            1 - people.sex,
            people.spouse_age,
            np.where(people.survivor_share > 0, years_needed, 0.0),
            np.zeros_like(rows),
            spouse,
        )


def _missing(given: ObligationAssumptions, has_actives: bool) -> Iterator[InputError]:
    for_actives = Text("for active members", "在職者の計算に")
    for_pensions = Text("to convert a lump sum to a pension", "一時金を年金に換算するために")
    certain = given.annuity_form == "certain"
    needs = [
        ("rate", not given.curve, Text("unless there is a yield curve", "イールドカーブを使わない場合は")),
        ("retirement_age", has_actives, for_actives),
        ("multiples", has_actives and given.benefit == "final-pay", for_actives),
        ("point_value", has_actives and given.benefit == "points", for_actives),
    ]
    for name, needed, why in needs:
        if needed and not given.states(name):
            text = _NEEDED.format(why=why)
            yield InputError(text.en, text.ja, name)
    if given.annuity_share and (given.guarantee_years or 0) < 1 and (certain or not given.conversion_factor):
        text = Text("must be a year or more {why}", "{why}、1年以上の期間が必要です").format(why=for_pensions)
        text += (
            Text("", "")
            if certain
            else Text(", unless conversion_factor is given", "（conversion_factor があれば不要）")
        )
        yield InputError(text.en, text.ja, "guarantee_years")


def _rules(given: ObligationAssumptions) -> BenefitRules:
    pensions = PensionRules(
        frequency=given.frequency or 1,
        arrears=given.timing == "arrears",
        share=given.annuity_share or 0.0,
        least_service=given.annuity_service or 0.0,
        start_age=given.pension_age or 0,
        guarantee=given.guarantee_years or 0.0,
        certain=given.annuity_form == "certain",
        conversion_rate=given.conversion_rate or 0.0,
        conversion_factor=given.conversion_factor,
        paid_on_early_death=given.early_death_benefit,
        survivor_share=given.survivor_share or 0.0,
        married=1.0 if given.married is None else given.married,
        husband_older_by=given.husband_older_by or 0,
    )
    if given.benefit == "final-pay" and given.multiples:
        multiples = multiples_by_reason(np.array(given.multiples, np.float64), given.between_rows == "step")
    else:
        service, shares = np.array(given.withdrawal_factors or ((0, 1),), np.float64).T
        multiples = {"withdrawal": MultipleTable(service, shares, True), "death": IN_FULL, "retirement": IN_FULL}
    design = cast(Design, given.benefit)
    return BenefitRules(
        given.retirement_age or 0, multiples, design, given.point_value or 0.0, given.pay_credit or 0.0, pensions
    )


def _basis(given: ObligationAssumptions, rates: CohortRates) -> ValuationBasis:
    salary_scale, point_scale = (
        by_lines(*np.array(rows or ((0, 1),), np.float64).T) for rows in (given.salary_scale, given.point_scale)
    )
    return ValuationBasis(
        Interest(given.rate or 0.0, SpotCurve(*np.array(given.curve, np.float64).T) if given.curve else None),
        rates,
        by_bands(np.array(given.withdrawal or ((0, 0, 0),), np.float64)),
        given.salary_growth or 0.0,
        salary_scale,
        point_scale,
        given.interest_credit or 0.0,
    )
