"""Eight households' reports, against a slow separate calculation and against what an adviser would expect."""

from functools import cache

import pytest

from nenkin.studies.claim_plan import STUDY, future
from nenkin.studies.claim_plan.assumptions import ClaimPlanAssumptions
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.claim_plan.wording import DC_WAYS
from nenkin.studies.outcome import complete, run_study
from tests.support.clients import at
from tests.support.households import HOUSEHOLDS
from tests.support.slow_client import cash_flow

CASH_FLOW = next(table for table in STUDY.tables if table.key == "cash_flow")
# The claims, how the DC account is taken, and the ages at which each dies.
COURSES = {
    "at 65": ((at(65), at(65)), "lump-sum", (None, None)),
    "early": ((at(60), at(62)), "instalments", (None, None)),
    "late, and he dies waiting": ((at(75, 71.5), at(72, 69)), "half", (70, 96)),
    "apart, and she dies first": ((at(66, 73), at(75, 65)), "instalments", (99, 68)),
}


@cache
def report(name):
    return run_study(STUDY, ClaimPlanAssumptions(**HOUSEHOLDS[name], paths=100))


def said(name, key="findings"):
    return " ".join(each.en for each in report(name).results.prose[key])


@pytest.mark.parametrize("course", COURSES)
@pytest.mark.parametrize("name", HOUSEHOLDS)
def test_the_cash_flow_agrees_with_a_slow_separate_calculation(name, course):
    """To a few yen a year: the law rounds the supplement's monthly amount, and the slow calculation does not."""
    claims, way, deaths = COURSES[course]
    model = ClientModel(ClaimPlanAssumptions(**HOUSEHOLDS[name], dc_payment=way))
    for prefix, age, now in zip(model.given.prefixes, deaths, model.ages_now, strict=False):
        if age and age > now // 12 + 2:
            model = model.varied(**{prefix + "shown_death_age": age})
    plan = model.nearest(claims[: len(model.options)])
    table = complete(CASH_FLOW, future.cash_flow_tables(model, plan)["cash_flow"])
    lived = [sum(age is not None for age in table[prefix + "age"]) for prefix in model.given.prefixes]
    rows = cash_flow(model.given, plan, [DC_WAYS[way].lump_share] * len(plan), lived, model.expected_return)
    for key in rows[0]:
        assert table[key] == pytest.approx([row[key] for row in rows], abs=0.1 if key == "closing" else 0.005), key


@pytest.mark.slow
@pytest.mark.parametrize("name", HOUSEHOLDS)
def test_the_tables_add_up_and_the_pages_are_whole(name):
    tables = report(name).tables
    flow = tables["cash_flow"]
    assert tables["income"]["total"] == pytest.approx(flow["income"])
    assert tables["income"]["other"] == pytest.approx(tables["other_income"]["total"])
    assert tables["levies"]["total"] == pytest.approx(flow["levies"])
    assert flow["closing"][:-1] == pytest.approx(flow["opening"][1:])
    for block in STUDY.prose:
        paragraphs = report(name).results.prose[block.key]
        assert 0 < len(paragraphs) <= block.paragraphs
        assert not any(mark in each.en + each.ja for each in paragraphs for mark in ("{", "nan ", "None"))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("basic-only widow", "年金生活者支援給付金"),
        ("retiring employee", "Your DC account is best taken"),
        (
            "retiring employee",
            "Your own plan, that you claim the basic pension at 65 and the earnings-related pension at 68",
        ),
        ("director who works to 75", "If you work one more year"),
        ("director who works to 75", "Your work cuts the earnings-related pension"),
        ("late claimant in poor health", "with arrears from age 66 years 5 months"),
        ("single with too little", "An early claim cannot be undone"),
    ],
)
def test_the_page_says_what_matters_to_that_client(name, words):
    assert words in said(name)


@pytest.mark.slow
def test_running_out_under_every_plan_is_said_first():
    assert [name for name in HOUSEHOLDS if said(name).startswith("At this spending")] == ["single with too little"]


@pytest.mark.slow
def test_only_what_could_touch_the_client_is_named_as_left_out():
    for words, touched, untouched in (
        ("public assistance", "single with too little", "director who works to 75"),
        ("other lump sums", "retiring employee", "self-employed couple"),
    ):
        assert words in said(touched, "left_out")
        assert words not in said(untouched, "left_out")


@pytest.mark.slow
def test_the_recommended_way_of_taking_the_dc_account_is_the_best_of_the_three():
    """The director's pay puts instalments in a high band, and ten years part his two lump sums."""
    tables = report("director who works to 75").tables
    assert tables["dc"]["value"] == sorted(tables["dc"]["value"], reverse=True)
    assert tables["plans"]["value"][0] == tables["dc"]["value"][0]


@pytest.mark.slow
def test_a_single_woman_is_not_told_to_wait_away_her_supplement_for_a_risk_that_is_only_noise():
    """On the search's own paths, waiting until about 72 is the safest."""
    outcome = run_study(STUDY, ClaimPlanAssumptions(**HOUSEHOLDS["basic-only widow"]))
    assert outcome.tables["ranking"]["basic_age"][0].en.startswith("7")
    assert outcome.results.headline["basic_age"] < 68
    assert "Waiting until 70 would forfeit" in " ".join(each.en for each in outcome.results.prose["findings"])
