"""Cash flows with nothing left to chance, against calculations by hand. Money is in 万円."""

from dataclasses import replace

import numpy as np
import pytest

from nenkin.household.couple import Couple, DeferralPlan, IncomeRules, ProductTerms
from nenkin.household.experiment import CoupleScenarios, CoupleSetting
from nenkin.household.sample import Sample
from nenkin.household.scenarios import Scenarios
from nenkin.law.parameters import law_of

YEARS = 12
COUPLE = Couple(YEARS, 78, 122, 78, 282, 0.6, np.tile([50.0, 60, 80, 90, 100], (2, 1)), 0, 0, 0, law_of("2018"))
TERMS = ProductTerms(90, np.array([2119.5, 2778.5]), 1, 1000, np.array([23.67, 11.65]), 5)
AT_65, AT_68, AT_70 = (DeferralPlan(age, 0.007) for age in (65, 68, 70))

# Under the rates of 2018, in a household that pays no tax. Care costs 7.0428 a year times the person's step.
# Together at 65: health (200 - 120 - 33) x 9.54% + 2 x 5.1 x 50%, and care at steps 0.75 and 0.45.
TOGETHER = 4.4838 + 5.1 + 7.0428 * 1.2
# With a pension of 80 or less: health 5.1 x 30%, and care at step 0.45.
POOR = 1.53 + 7.0428 * 0.45
# With a pension of 80 to 120, care is at step 0.75.
MODEST = 1.53 + 7.0428 * 0.75


def couple_on_path(husband=YEARS, wife=YEARS, couple=COUPLE, medical=1.0):
    """Each lives so many whole years, and savings earn 2%."""
    lived = np.array([[husband], [wife]])
    scenarios = Scenarios(
        lived, np.full((YEARS, 1), 0.02), np.full((2, YEARS, 1), medical), np.ones(YEARS), Sample(np.ones(1))
    )
    return CoupleScenarios(CoupleSetting(couple, TERMS, 1552, 0), scenarios)


def under(plan, **rules):
    return replace(plan, rules=IncomeRules(**rules))


def net_income(plan, **deaths):
    on = couple_on_path(**deaths)
    return on.setting.couple.income(plan).net.take(on.states)[:, 0]


def test_claiming_at_65_the_widow_gets_three_quarters_of_the_earnings_related_pension_free_of_tax():
    assert net_income(AT_65, husband=2, wife=4)[:5] == pytest.approx([278 - TOGETHER] * 2 + [169.5 - POOR] * 2 + [0])


def test_equation_1_increases_the_net_pension_and_pays_nothing_before():
    assert net_income(AT_68)[:4] == pytest.approx([0, 0, 0, (278 - TOGETHER) * 1.252])


def test_taxed_as_paid():
    income = net_income(under(AT_68, tax_on_increment=True))
    # He has 250.4, so an income of 130.4. Health: 97.4 x 9.54% + 2 x 5.1 x 80%. Care: steps 1.3 and 1.0.
    premiums = np.array([9.29196 + 8.16 + 7.0428 * 1.3, 7.0428])
    # Income tax on 130.4 - 26.6 - 38 - 38, and resident tax on 130.4 - 26.6 - 33 - 33 less 0.5, with 0.5 a head.
    tax = (130.4 - premiums[0] - 76) * 0.05 * 1.021 + (130.4 - premiums[0] - 66) * 0.1
    assert income[0] == pytest.approx(-2 * POOR)
    assert income[3] == pytest.approx(278 * 1.252 - premiums.sum() - tax)


def test_a_death_during_deferral_in_the_paper_leaves_the_widow_waiting_for_an_unincreased_survivors_pension():
    plan = under(AT_68, tax_on_increment=True)
    assert net_income(plan, husband=1)[:4] == pytest.approx([-2 * POOR, -POOR, -POOR, 78 * 1.252 + 91.5 - MODEST])


def test_the_reform_increases_the_survivors_pension_too():
    reformed = net_income(replace(AT_68, survivor_reform=True), husband=5) - net_income(AT_68, husband=5)
    assert reformed == pytest.approx([0] * 5 + [91.5 * 0.252] * 7)


def test_a_widow_who_loses_the_increment_has_the_income_of_a_claim_at_65_and_a_widower_does_not():
    plan = under(AT_68, widow_keeps_increment=False)
    assert net_income(plan, husband=4)[2:5] == pytest.approx([0, (278 - TOGETHER) * 1.252, 169.5 - POOR])
    assert net_income(plan, wife=4).tolist() == net_income(AT_68, wife=4).tolist()


def test_under_the_reform_equation_1_holds_for_a_widow_too():
    plan = under(replace(AT_68, survivor_reform=True), widow_keeps_increment=False)
    assert net_income(plan, husband=4)[3:] == pytest.approx(1.252 * net_income(AT_65, husband=4)[3:])


def test_without_minimum_premiums_only_a_household_with_taxable_income_pays():
    assert net_income(under(AT_65, minimum_premiums=False), husband=1)[:2] == pytest.approx([278 - TOGETHER, 169.5])
    assert not net_income(under(AT_68, minimum_premiums=False, tax_on_increment=True))[:3].any()
    # Her 130 is 10 above the deduction for pensions, so she pays as in law.
    better_off = {"husband": 1, "couple": replace(COUPLE, wife_basic=130)}
    income = net_income(under(AT_65, minimum_premiums=False), **better_off)
    assert income.tolist() == net_income(AT_65, **better_off).tolist()
    assert income[1] < 130 + 91.5 - POOR


def test_in_law_his_death_ends_her_deferral_and_she_gets_what_he_had_not_claimed():
    plan = under(AT_70, tax_on_increment=True, death_ends_deferral=True)
    widow = 78 * 1.168 + 91.5 - MODEST
    # His 400 is one-off income of (400 - 50) / 2 = 175. Health: 142 x 9.54% + 5.1. Care: step 1.3.
    premiums = 13.5468 + 5.1 + 7.0428 * 1.3
    # She deducts 38 + 27 for income tax. For resident tax it is 33 + 26, less a credit of 0.3, with 0.5 a head.
    tax = (175 - premiums - 65) * 0.05 * 1.021 + (175 - premiums - 59) * 0.1 + 0.2
    first = 78 * 1.168 + 91.5 + 400 - premiums - tax
    assert net_income(plan, husband=2)[:7] == pytest.approx([-2 * POOR] * 2 + [first] + [widow] * 4)


def test_in_law_her_death_leaves_his_deferral_running():
    plan = under(AT_70, tax_on_increment=True, death_ends_deferral=True)
    income = net_income(plan, wife=2)
    # Her 156 is one-off income of 53. Health: 20 x 9.54% + 5.1 x 50%. Care: step 1.2. Tax: 0.5 a head, and on 53 less
    # the premiums and 38 or 33; the credit is 5% of 5.
    premiums = 1.908 + 2.55 + 7.0428 * 1.2
    tax = (53 - premiums - 38) * 0.05 * 1.021 + (53 - premiums - 33) * 0.1 - 0.25 + 0.5
    assert income[:5] == pytest.approx([-2 * POOR] * 2 + [156 - premiums - tax] + [-POOR] * 2)
    assert income[5:] == pytest.approx(net_income(under(plan, tax_on_increment=True), wife=2)[5:])


@pytest.mark.parametrize(
    ("inflation", "slide", "growth"),
    [(0.02, 0.01, [1.0098, 1.0098, 1.02]), (0.005, 0.01, [1, 1, 1.005]), (-0.01, 0.01, [0.99, 0.99, 0.99])],
)
def test_the_slide_holds_pensions_back_while_it_lasts_but_never_cuts_them(inflation, slide, growth):
    couple = replace(COUPLE, inflation=inflation, slide=slide, slide_years=2)
    assert couple.indexation()[:3] == pytest.approx(np.cumprod(growth))


def test_the_earnings_related_and_survivors_pensions_leave_the_slide_sooner_but_never_later():
    couple = replace(COUPLE, inflation=0.01, slide=0.011, slide_years=3)

    def gross(years, **rules):
        on = couple_on_path(husband=3, couple=couple)
        income = couple.income(under(AT_70 if rules else AT_65, earnings_related_slide_years=years, **rules))
        return (income.old_age + income.survivor).take(on.states)[:4, 0]

    assert gross(1) == pytest.approx([278, 156 + 122 * 1.01, 156 + 122 * 1.01**2, 78 * 1.01 + 91.5 * 1.01**3])
    assert gross(10) == pytest.approx([278, 278, 278, 169.5 * 1.01])
    assert gross(None).tolist() == gross(10).tolist()
    unclaimed = 3 * 78 + 122 * (1 + 1.01 + 1.01**2)
    assert gross(1, death_ends_deferral=True)[3] == pytest.approx(78 * 1.01 * 1.252 + 91.5 * 1.01**3 + unclaimed)


def test_living_costs_follow_prices_and_fall_for_one_alone():
    on = couple_on_path(husband=2, wife=1, couple=replace(COUPLE, inflation=0.01))
    assert on.setting.couple.living_costs(on.scenarios)[:3, 0] == pytest.approx([282 * 1.01, 169.2 * 1.0201, 0])


def test_co_payments_fall_with_age_and_the_household_pays_no_more_than_the_cap():
    paid = COUPLE.medical_payments(couple_on_path(husband=11).scenarios)[:, 0]
    assert paid == pytest.approx([30] * 4 + [36] + [24] * 4 + [32] + [16, 8])
    assert COUPLE.medical_payments(couple_on_path(medical=10).scenarios)[0, 0] == pytest.approx(69.12)


def test_wealth_through_a_death_during_deferral():
    on = couple_on_path(husband=1)
    problem = on.problem(AT_68, COUPLE.income(AT_68))
    # One 3-year annuity each at 270, and half a unit of insurance on him.
    by_hand = [(1552 - 540 - 11.835) * 1.02 + 180 - 11.835 - 282 - 30]
    for flow in (90 + 500 - 169.2 - 15, 90 - 169.2 - 15, (78 - POOR) * 1.252 + 91.5 - 169.2 - 15):
        by_hand.append(by_hand[-1] * 1.02 + flow)
    assert problem.wealth(np.array([1, 1, 0.5, 0]))[:4, 0] == pytest.approx(by_hand)


def test_products_pay_for_their_terms_only():
    for_life = TERMS.products(couple_on_path(husband=4, wife=5).scenarios, 0)
    assert for_life.prices.tolist() == [2119.5, 2778.5, 23.67, 11.65]
    assert for_life.payoffs[:, :6, 0].tolist() == [
        [90, 90, 90, 90, 0, 0],
        [90, 90, 90, 90, 90, 0],
        [-23.67, -23.67, -23.67, -23.67, 1000, 0],
        [-11.65, -11.65, -11.65, -11.65, 0, 0],
    ]
    term = TERMS.products(couple_on_path().scenarios, 2)
    assert (term.prices[0], term.payoffs[0, :3, 0].tolist()) == (180, [90, 90, 0])
