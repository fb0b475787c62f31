"""The results that need no simulation: table 1 and figures 3 and 4."""

import numpy as np

from nenkin.annuities.annuity import Annuity, annuity_value
from nenkin.annuities.interest import Interest
from nenkin.annuities.lives import Life
from nenkin.arrays import Floats
from nenkin.household.lifetimes import death_rates
from nenkin.law.claiming import STANDARD_AGE
from nenkin.studies.declare import TableData
from nenkin.studies.household.model import SEXES, Model, Sex
from nenkin.studies.household.wording import PRESENT_VALUE_AGES, SURVIVAL_YEARS, annuity_name
from nenkin.text import Text


def matching_premiums(model: Model) -> Floats:
    """What each spouse (columns) pays for the income of a claim at 70 from 65 on, claiming at 65 or at 70 (rows)."""
    offer, latest = model.setting.offer, model.plans()[-1]
    pensions = np.array(model.given.pensions)
    income = pensions * latest.factor(latest.years_deferred)
    cost = [(income - pensions) * offer.annuity_prices(0), income * offer.annuity_prices(latest.years_deferred)]
    return np.array(cost) / offer.annuity_payment


def table1(model: Model) -> TableData:
    plans = model.plans()
    ages = [plans[0].claim_age, plans[-1].claim_age]
    husband, wife = matching_premiums(model).T
    return TableData({"claim_age": ages, "annuity": map(annuity_name, ages), "husband": husband, "wife": wife})


def present_values(model: Model, sex: Sex) -> Floats:
    """The full basic pension's expected present value at 65, claimed at each of `PRESENT_VALUE_AGES`."""
    given = model.given
    deferred = np.array(PRESENT_VALUE_AGES) - STANDARD_AGE
    annuity = Annuity(given.pension_frequency, arrears=True, defer=deferred.astype(float))
    values = annuity_value(Life(model.tables[sex], STANDARD_AGE, given.year), annuity, Interest(given.rate))
    return given.full_basic_pension * model.plans()[0].factor(deferred) * values


def best_present_value_age(model: Model, sex: Sex) -> int:
    return PRESENT_VALUE_AGES[int(present_values(model, sex).argmax())]


def figure3(model: Model) -> TableData:
    values = {sex: present_values(model, sex) for sex in SEXES}
    note = _lead(Text("Men", "男性"), values["male"]) + Text(" ", "") + _lead(Text("Women", "女性"), values["female"])
    return TableData({"claim_age": PRESENT_VALUE_AGES, **{str(sex): each for sex, each in values.items()}}, note=note)


def figure4(model: Model) -> TableData:
    columns: dict[str, Floats] = {"age": STANDARD_AGE + np.arange(SURVIVAL_YEARS + 1)}
    for sex in SEXES:
        for basis, cohort in (("cohort", True), ("period", False)):
            rates = death_rates(model.tables[sex], STANDARD_AGE, model.given.year, SURVIVAL_YEARS, cohort=cohort)
            columns[f"{sex}_{basis}"] = np.append(1, np.cumprod(1 - rates))
    return TableData(columns)


def _lead(who: Text, values: Floats) -> Text:
    best, second = np.argsort(-values, kind="stable")[:2]
    return Text(
        "{who}: highest at {best}, by {lead:,.0f} yen over {second}.",
        "{who}は{best}歳で最大（{second}歳との差 {lead:,.0f}円）。",
    ).format(
        who=who,
        best=PRESENT_VALUE_AGES[best],
        second=PRESENT_VALUE_AGES[second],
        lead=round(10_000 * (values[best] - values[second]), -2),
    )
