"""Official figures are those of MHLW's summary of the 2024 valuation."""

from dataclasses import replace

import numpy as np
import pytest

from nenkin import InputError
from nenkin.scheme.cases2024 import case_basis
from nenkin.scheme.engine import Engine
from nenkin.studies.outcome import run_study
from nenkin.studies.outlook import STUDY
from nenkin.studies.outlook.assumptions import OutlookAssumptions
from nenkin.studies.outlook.official import model_figures
from nenkin.studies.outlook.outcomes import HORIZON, Outcomes


def run(**changes):
    return run_study(STUDY, OutlookAssumptions(**{"paths": 200, **changes}))


@pytest.fixture(scope="module")
def outcome():
    return run()


def expected(**changes):
    return Outcomes.expected(OutlookAssumptions(**changes).basis())


def test_only_the_high_growth_case_is_marked_as_fitted(outcome):
    assert [row.printed.id for row in outcome.comparison if row.calibrated] == [
        "outlook.high_growth.replacement",
        "outlook.high_growth.end_year",
    ]


def test_the_checks_that_are_met():
    growth = model_figures("growth")
    assert growth["replacement"] == pytest.approx(0.576, abs=0.015)
    assert abs(growth["basic_slide_ends"] - 2037) <= 5
    assert growth["earnings_slide_ends"] is None
    assert model_figures("past-30-years")["replacement"] == pytest.approx(0.504, abs=0.015)
    assert abs(model_figures("zero-growth")["reserve_exhausted"] - 2059) <= 6


def test_snapshot_of_the_check_that_is_missed():
    """Our own figure, to show a change. The valuation has 2057, and the aim was five years."""
    assert model_figures("past-30-years")["basic_slide_ends"] == 2051


def test_both_schemes_end_with_a_years_outgo_in_reserve():
    projection = expected().run
    assert [projection[name][-1, 0] for name in ("national_fund_ratio", "fund_ratio")] == pytest.approx([1, 1], abs=0.1)


@pytest.mark.parametrize("scheme", ["", "national_"])
def test_the_accounts_reconcile_on_every_path(scheme):
    given = OutlookAssumptions()
    lines = [scheme + name for name in ("contributions", "subsidy", "investment", "outgo", "reserve")]
    paths = Engine(given.basis(), HORIZON).simulate(given.shocks(50), lines)
    contributions, subsidy, investment, outgo, reserve = (paths[line] for line in lines)
    assert np.diff(reserve, axis=0) == pytest.approx((contributions + subsidy + investment - outgo)[1:], abs=1e-7)


def test_no_volatility_gives_the_official_case_on_every_path():
    still = run(volatility_scale=0, paths=10, case="growth")
    assert still.tables["distribution"]["replacement"] == pytest.approx([model_figures("growth")["replacement"]] * 7)
    assert still.results.headline["below_50"] == 0


def test_the_chance_of_falling_below_half_is_the_share_of_such_paths(outcome):
    given = OutlookAssumptions()
    final = Outcomes.simulated(given.basis(), given.shocks(200)).replacement[-1]
    assert outcome.results.headline["below_50"] == sum(rate < 0.5 for rate in final) / 200
    assert sum(outcome.tables["final_rates"]["replacement"]) == pytest.approx(1)


def test_each_lever_raises_the_rate_and_lowers_the_chance_on_the_same_paths(outcome):
    levers = outcome.tables["levers"]
    assert min(levers["mean"][1:]) > levers["mean"][0]
    assert max(levers["below_50"][1:]) < levers["below_50"][0]


def test_a_lever_acts_from_its_year_only():
    before, after = expected().run, expected(contribution_rate=0.2, reform_year=2035).run
    ratio = [after.at("contributions", year)[0] / before.at("contributions", year)[0] for year in (2034, 2035)]
    assert ratio == pytest.approx([1, 0.2 / 0.183])


def test_the_basic_slide_does_not_depend_on_the_employees_reserve():
    basis = case_basis("past-30-years")
    poorer = replace(basis, finance=replace(basis.finance, reserve=200.0))
    one, other = (Outcomes.expected(each).figures() for each in (basis, poorer))
    assert other["basic"] == pytest.approx(one["basic"])
    assert other["earnings_related"] < one["earnings_related"]


def test_carry_over_ends_the_slide_sooner():
    assert expected().run.basic_end < expected(carry_over=False).run.basic_end


def test_pay_as_you_go_is_near_what_the_valuation_says():
    """It gives 33 to 37% once the reserve has run out under zero growth."""
    assert 0.30 < expected(case="zero-growth").replacement[-1, 0] < 0.40


@pytest.mark.parametrize(
    "changes", [{"inflation": -0.01, "real_wage": -0.01}, {"real_return": 0.06}, {"volatility_scale": 3}]
)
def test_an_extreme_economy_still_gives_findings(changes):
    findings = " ".join(text.en for text in run(paths=20, **changes).results.prose["findings"])
    assert "nan" not in findings and "inf " not in findings


def test_impossible_correlations_are_refused():
    with pytest.raises(InputError, match="correlations"):
        OutlookAssumptions(correlations="1,.9,.9,0,0; ,1,-.9,0,0; ,,1,0,0; ,,,1,0; ,,,,1")
