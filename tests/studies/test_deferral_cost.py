"""Targets are from Shibahara and Hibiki's tables 12 and 14."""

from dataclasses import replace

import numpy as np
import pytest

from nenkin.errors import InputError
from nenkin.scheme.plan import Tabulation
from nenkin.scheme.profiles import NOBODY, Schedule
from nenkin.studies.deferral_cost import STUDY
from nenkin.studies.deferral_cost.assumptions import CASES, DeferralCostAssumptions
from nenkin.studies.deferral_cost.reforms import Baseline
from nenkin.studies.outcome import run_study

GIVEN = DeferralCostAssumptions()


@pytest.fixture(scope="module")
def outcome():
    return run_study(STUDY, GIVEN)


@pytest.fixture(scope="module")
def baseline():
    return Baseline.of(GIVEN.basis("E"))


def test_every_printed_value_is_computed_and_the_fitted_ones_are_marked(outcome):
    assert len(outcome.comparison) == 118
    assert all(row.computed is not None for row in outcome.comparison)
    fitted = {row.printed.id.removeprefix("deferral-cost.") for row in outcome.comparison if row.calibrated}
    assert {"benefits.current", "contributions.A5"} <= fitted
    assert not any(key.startswith(("neutral_rate", "benefits.A", "net_liability.A")) for key in fitted)


def test_tables_have_their_declared_lengths(outcome):
    for table in STUDY.tables:
        assert len(outcome.tables[table.key][table.columns[0].key]) == table.records, table.key


@pytest.mark.parametrize(
    ("item", "printed"), [("contributions", 1332.8), ("subsidy", 368.1), ("benefits", 1141.5), ("basic_levy", 726.3)]
)
def test_the_current_column_is_fitted(outcome, item, printed):
    assert outcome.tables["table12"][item][0] == pytest.approx(printed, rel=0.05)


def test_case_e_is_near_the_official_replacement_rate(outcome):
    assert outcome.tables["slides"]["replacement"][CASES.index("E")] == pytest.approx(0.506, abs=0.015)


def test_the_neutral_increment_is_lowest_in_e2(outcome):
    assert CASES[np.argmin(outcome.tables["table14"]["a5"])] == "E2"


def test_regression_snapshot_of_the_neutral_increments_which_miss_the_printed_0_54_to_0_59(outcome):
    assert outcome.tables["table14"]["a5"] == pytest.approx(
        [0.00645, 0.0065, 0.0061, 0.00611, 0.00603, 0.00652], abs=2e-5
    )


def test_the_levy_rises_with_take_up_and_falls_with_the_increment_as_printed(outcome):
    """Tables 12 and 13, but for A5. No scalar is fitted to these changes."""
    by_mix, by_increment = (np.array(outcome.tables[key]["basic_levy"]) for key in ("table12", "table13"))
    assert by_mix[1:5] - by_mix[0] == pytest.approx([1.9, 3.8, 5.7, 7.5], abs=0.3)
    assert by_increment[1:] - by_increment[0] == pytest.approx([5.7, 4.6, 3.5, 2.4, 1.3], abs=0.3)


def test_the_neutral_increment_rises_with_the_wait_and_falls_with_the_horizon(outcome):
    by_age = np.array([outcome.tables["age_neutral"][f"at{age}"] for age in range(66, 71)])
    assert (np.diff(by_age, axis=0) > 0).all()
    assert by_age[-1] == pytest.approx(outcome.tables["table14"]["a5"])
    assert outcome.tables["longer_neutral"]["a5"][0] < by_age[-1, CASES.index("E")]


def test_deferral_first_builds_the_reserve_and_then_drains_it(outcome):
    gain = np.subtract(outcome.tables["figure14"]["a5"], outcome.tables["figure14"]["current"])
    assert gain[20] > 0 > gain[-1]


def test_a_lower_increment_saves_and_the_survivor_reform_costs(outcome):
    plain, reformed = (outcome.tables[key] for key in ("table13", "survivor_reform"))
    assert (np.diff(plain["net_liability"][1:]) < 0).all()
    assert (np.subtract(reformed["benefits"], plain["benefits"])[1:] > 0).all()
    assert reformed["basic_levy"] == pytest.approx(plain["basic_levy"])


@pytest.mark.parametrize("widow_inherits", [False, True])
def test_the_neutral_increment_leaves_the_net_liability_unchanged(baseline, widow_inherits):
    shares, baseline = (0.3, 0, 0.1, 0.05, 0.4), replace(baseline, widow_inherits=widow_inherits)
    reformed = baseline.reformed(shares, baseline.neutral_increment(shares))
    assert reformed.sheet.net_liability == pytest.approx(baseline.current.sheet.net_liability, abs=0.01)


def test_in_a_steady_state_the_neutral_increment_is_a_ratio_of_annuities():
    """One life table, no slide or real wage growth, and a horizon far enough to leave out nothing."""
    basis = GIVEN.basis("E")
    mortality = replace(basis.demography.mortality, years=(0,), values=basis.demography.mortality.values[-1:, [0, 0]])
    basis = replace(
        basis,
        demography=replace(basis.demography, mortality=mortality, migration=NOBODY),
        economy=replace(basis.economy, cpi=Schedule.of(0), real_wage=Schedule.of(0), real_return=Schedule.of(0.05)),
        finance=replace(basis.finance, contribution_rate=Schedule.of(0.183)),
        slide=replace(basis.slide, balance="none", first_year=9999, horizon=2300),
        # Only the basic pension, which nobody adds to after 65, and all of it on the Employees' Pension.
        cover=replace(basis.cover, payers=NOBODY),
        scalars=replace(basis.scalars, earnings_level=0),
    )
    deaths = Tabulation.of(basis, 2015).vitals.deaths[0, 65:-1, 0]
    payments = np.cumprod([1, *(1 - deaths) / 1.05])
    expected = payments[:5].sum() / payments[5:].sum() / 60
    assert Baseline.of(basis).neutral_increment((0, 0, 0, 0, 1)) == pytest.approx(expected, rel=1e-4)


def test_nobody_deferring_has_no_neutral_increment(baseline):
    assert baseline.neutral_increment((0,) * 5) is None
    assert baseline.reformed((0,) * 5, 0.007).sheet.net_liability == pytest.approx(baseline.current.sheet.net_liability)


def test_shares_over_100_percent_are_refused():
    with pytest.raises(InputError, match=r"A2 sum to 110\.0%") as caught:
        GIVEN.changed({"take_up": (GIVEN.take_up[0], (0.5, 0.6, 0, 0, 0), *GIVEN.take_up[2:])})
    assert (caught.value.problems[0].argument, caught.value.problems[0].index) == ("take_up", (1, 0))
