import datetime as dt
from dataclasses import replace

import pytest

from nenkin.retirement.appraisal import Score
from nenkin.retirement.options import options_of
from nenkin.retirement.search import Search
from nenkin.studies.claim_plan.assumptions import ClaimPlanAssumptions
from nenkin.studies.claim_plan.model import ClientModel
from tests.support.clients import HUSBAND, WIFE, at, ledger_of


def open_to(member, **changes):
    return options_of(ledger_of(replace(member, **changes)).careers[0])


def test_early_claims_are_made_together_and_deferred_ones_apart():
    """60 early months; then 65, or any of the 109 months from 66 to 75, for each pension."""
    claims = open_to(WIFE).every()
    assert len(claims) == 60 + 110**2
    assert all(claim.basic == claim.earnings for claim in claims if min(claim) < 780)


def test_someone_past_65_may_claim_now_or_later():
    options = open_to(HUSBAND, birth=dt.date(1958, 9, 10))
    assert options.basic == options.earnings == tuple(range(12 * 68 + 4, 901))


def test_once_the_special_pension_is_due_the_basic_one_may_be_claimed_early_alone():
    options = open_to(WIFE, birth=dt.date(1964, 12, 15))
    assert options.claim(*at(63, 70)) == at(63)
    assert options.claim(*at(64, 70)) == at(64, 70)


def test_drawing_the_special_pension_leaves_deferral_open():
    assert open_to(WIFE, birth=dt.date(1962, 12, 15), earnings_claimed=12 * 63).earnings[-1] == 900


@pytest.mark.parametrize("claimed", ["basic_claimed", "earnings_claimed"])
def test_one_early_claim_decides_both(claimed):
    assert open_to(HUSBAND, **{claimed: 12 * 62}).every() == [at(62)]


def test_a_pension_that_there_is_no_right_to_is_not_searched():
    assert len(open_to(WIFE, earnings=0, insured_months=0).every()) == 60 + 110
    assert open_to(WIFE, basic=0, earnings=0, insured_months=0).is_decided


def test_a_tie_in_risk_goes_to_the_higher_value():
    scores = {(at(65),): Score(96, 1), (at(66),): Score(104, 2), (at(67),): Score(106, 3)}
    assert Search(scores.get, [], 10).best(scores) == (at(66),)
    assert Search(scores.get, [], 0).best(scores) == (at(65),)


@pytest.mark.parametrize(
    ("changes", "step"),
    [
        ({}, 48),
        ({"initial_wealth": 300}, 48),
        ({"initial_wealth": 5000}, 48),
        ({"sex": "female", "spouse_sex": "male", "spouse_birth": "1962-04-01"}, 48),
        ({"couple": False, "spending": 210, "initial_wealth": 1000}, 4),
    ],
)
def test_the_search_agrees_with_trying_every_plan_on_a_small_grid(changes, step):
    model = ClientModel(ClaimPlanAssumptions(paths=200, **changes))
    model.options = [each.thinned(step) for each in model.options]
    search = model.search()
    found, tried = search.in_stages(), len(search.tried)
    assert found == search.exhaustively()
    assert tried < len(search.tried)
