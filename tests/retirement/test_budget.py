"""Indexation, the household's states, break-even ages, and the appraisal against a path-by-path loop."""

import datetime as dt
from dataclasses import replace

import numpy as np
import pytest

from nenkin.household.defaults import medical_cost
from nenkin.household.world import RiskModel, simulate
from nenkin.law.income import Person
from nenkin.law.levies import levies
from nenkin.law.medical import medical_cap
from nenkin.law.parameters import law_of
from nenkin.law.valuation2024 import CASES, OPENING
from nenkin.markets.assets import allocation
from nenkin.retirement.appraisal import Appraiser
from nenkin.retirement.break_even import break_even_ages
from nenkin.retirement.prospects import real_markets
from nenkin.retirement.timeline import real_index
from tests.support.clients import HUSBAND, WIFE, at, ledger_of

LAW = law_of()
YEARS = np.arange(2026, 2071)
PLAN = (at(72, 68), at(70, 66))


@pytest.mark.parametrize("key", ["high-growth", "growth", "past-30-years"])
def test_a_new_basic_pension_ends_at_the_valuations_replacement_rate(key):
    """Slides of 0.4% and 0.2% were made in FY2025 and FY2026."""
    case = CASES[key]
    against_wages = real_index(LAW, case, True, np.inf, YEARS) / (1 + case.real_wage) ** (YEARS - 2026)
    replacement = OPENING["basic"] * 0.996 * 0.998 * against_wages
    assert replacement[case.basic_slide_ends - 2026 :] == pytest.approx(case.basic)


def test_a_pension_in_payment_follows_prices_and_is_never_cut_in_yen():
    case = CASES["past-30-years"]
    basic, earnings = (real_index(LAW, case, part, 0, YEARS) for part in (True, False))
    assert basic[:32] * 1.008 ** np.arange(32) == pytest.approx(1)
    assert basic[31:] == pytest.approx(basic[31])
    assert earnings[4:] == pytest.approx(earnings[4])
    assert 0.98 < earnings[4] < 1


def test_indexation_turns_from_wages_to_prices_in_the_fiscal_year_of_68():
    """国民年金法27条の3. She reaches 65 in FY2032, by when the earnings-related slide has ended."""
    ledger = ledger_of(WIFE, case=CASES["growth"], start=dt.date(2027, 4, 1))
    paid = ledger.budget((at(65),)).pensions[0].earnings[0]
    assert paid[7:10] / paid[6:9] == pytest.approx([1.015, 1, 1])


@pytest.mark.parametrize(("age", "even"), [(64, 64 + 1 / 0.048), (70, 70 + 5 / 0.42), (75, 75 + 10 / 0.84)])
def test_with_no_revisions_the_gross_break_even_is_the_textbook_one(age, even):
    gross, net = break_even_ages(ledger_of(HUSBAND), 0, (at(age),), (at(65),))
    assert gross == pytest.approx(even)
    assert net > gross


def test_a_plan_never_breaks_even_with_itself():
    assert np.isnan(break_even_ages(ledger_of(HUSBAND), 0, (at(70),), (at(70),))).all()


def couple():
    working = replace(HUSBAND, salary=6e6, works_until=12 * 69)
    return ledger_of(working, WIFE, case=CASES["past-30-years"], years=30)


def one_state_for_every_death():
    ledger = couple()
    ledger.death_years, ledger.states = 30, 62
    return ledger


@pytest.fixture(scope="module")
def chances():
    mix = allocation(np.full(30, 0.3), np.full(30, 0.3), 0.5, 0.7)
    return RiskModel(np.array([np.full(30, 0.06), np.full(30, 0.04)]), real_markets(0.04, 0.005, 0), mix, 1.0, 0.5)


def test_late_deaths_may_share_a_state(chances):
    world = simulate(chances, 200, 1)
    shared, apart = (Appraiser(each, world, chances.survival) for each in (couple(), one_state_for_every_death()))
    assert shared.ledger.states < apart.ledger.states
    assert shared.score(PLAN) == pytest.approx(apart.score(PLAN))


def year_on_path(ledger, own, world, path, year):
    """Take-home income and outgo, from each member's pensions and the law alone."""
    lived, people, untaxed = world.years_lived[:, path], [], 0.0
    for who, career in enumerate(ledger.careers):
        alive, alone = year < lived[who], year >= lived[1 - who]
        row = 1 + lived[1 - who] if alone else 0
        months = career.age_now + 12 * year + np.arange(12)
        working = np.mean(months < career.member.works_until)
        unpaid = own[1 - who].unpaid[year] * (year == lived[1 - who])
        pension, wages = own[who].taxed[row, year], working * career.member.salary
        people.append(Person(months[-1] // 12, pension, alive, alone and who == 1, wages, working, unpaid))
        untaxed += alive * own[who].survivor[row, year]
    paid = levies(LAW, *people)
    gross = untaxed + sum(each.alive * (each.pension + each.wages + each.one_off) for each in people)
    bills = sum(
        each.alive * paid[who].copayment * 10_000 * medical_cost(each.age) * world.medical[who, year, path]
        for who, each in enumerate(people)
    )
    spending = [0, 1.8e6, 3e6][sum(each.alive for each in people)]
    return gross - paid[0].total - paid[1].total, spending + min(bills, medical_cap(LAW, paid[0].household_taxed))


def test_wealth_agrees_with_a_loop_over_paths_and_years(chances):
    world = simulate(chances, 25, 2)
    ledger = one_state_for_every_death()
    own = ledger.budget(PLAN).pensions
    expected = np.empty((30, 25))
    for path in range(25):
        held = 15e6
        for year in range(30):
            income, outgo = year_on_path(ledger, own, world, path, year)
            held += max(held, 0) * world.returns[year, path] + income - outgo
            expected[year, path] = held
    appraiser = Appraiser(couple(), world, chances.survival)
    assert appraiser.wealth(appraiser.ledger.budget(PLAN)) == pytest.approx(expected)


def test_the_expected_value_is_the_mean_over_simulated_lifetimes(chances):
    world = simulate(chances, 5000, 3, reduce_variance=False)
    appraiser = Appraiser(couple(), world, chances.survival)
    simulated = world.sample.estimate(world.discount @ appraiser.on_paths(appraiser.ledger.budget(PLAN).take_home))
    assert appraiser.score(PLAN).value == pytest.approx(simulated.value, abs=3 * simulated.error)
