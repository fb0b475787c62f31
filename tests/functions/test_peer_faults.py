"""Faults that users of similar libraries reported. The right answers are direct sums on a table of four ages, at 5%."""

import pytest

import nenkin
from nenkin import InputError
from tests.support.lives import SURFACE, T


def close(expected):
    return pytest.approx(expected, abs=5e-7)


@pytest.mark.parametrize(
    ("fault", "arguments", "expected"),
    [
        ("lifecontingencies 32", {}, 2.821186),
        ("lifecontingencies 32", {"defer": 0}, 2.821186),
        ("lifecontingencies 19", {"timing": "arrears"}, 1.821186),
        ("lifecontingencies 19", {"timing": "arrears", "frequency": 12}, 2.271900),
        ("lifecontingencies 14", {"age": 63, "frequency": 12}, 0.533689),
        ("lifecontingencies 15", {"frequency": 12}, 2.355233),
        ("lifecontingencies 4", {"frequency": 12, "method": "woolhouse"}, 2.362852),
        ("pyliferisk 16", {"frequency": 12, "defer": 3}, 0.165967),
        ("pyliferisk 16", {"frequency": 12, "defer": 3, "method": "woolhouse"}, 0.168448),
        ("pyliferisk 16", {"frequency": 12, "defer": 0}, 2.355233),
        ("LifeContingencies.jl 78", {"age": 60.5}, 2.491279),
        ("FinCal 2", {"rate": 0}, 2.98),
        ("FinCal 2", {"rate": 0, "frequency": 12}, 2.521667),
        ("QLNet 47", {"rate": -0.01}, 3.014729),
        ("QLNet 47", {"rate": -0.01, "frequency": 12}, 2.558081),
    ],
)
def test_instalments_timing_and_rates(fault, arguments, expected):
    assert nenkin.annuity_pv(T, **{"age": 60, "rate": 0.05, **arguments}) == close(expected), fault


def test_the_last_term_of_a_couples_sum_is_kept():
    """lifecontingencies 1."""
    values = [nenkin.joint_annuity_pv(T, 60, T, 62, 0.05, status) for status in ("joint", "last")]
    assert values == close([1.428571, 2.868805])


def test_a_table_is_closed_by_adding_an_age_and_says_so():
    """lifecontingencies 2 and pyliferisk 14. Overwriting the last q with 1 would give 2.510204."""
    assert nenkin.annuity_pv(T[:3], 60, 0.05) == close(2.821186)
    assert "closed with q = 1 at age 63" in nenkin.table_info(T[:3])[-1][1]
    assert "Note" not in dict(nenkin.table_info(T))


def test_survival_from_a_fractional_age():
    """MortalityTables.jl 60."""
    assert nenkin.survival(T, [60.25, 60.5], [0.5, 1]) == close([0.948718, 0.852632])


def test_no_q_exceeds_one():
    """DemoTools 64."""
    with pytest.warns(UserWarning, match="capped"):
        assert nenkin.q_from_m(2.5) == 1
    assert "capped at 1: 1" in str(nenkin.table_info([("age", "mx"), (107, 0.8), (108, 2.5), (109, 0.9)]))
    with pytest.raises(InputError, match="age 61"):
        nenkin.annuity_pv([T[0], [61, 1.2], *T[2:]], 60, 0.05)


def test_an_age_below_the_table_is_refused():
    """DemoTools 275."""
    with pytest.raises(InputError, match="age 50 is outside the table"):
        nenkin.annuity_pv(T, 50, 0.05)


def test_spouses_survive_from_the_same_date():
    """Open Social Security 7."""
    both_alive = nenkin.joint_annuity_pv(T, 60, T, 62, 0, defer=[0, 1, 2], term=1)
    assert both_alive == close([1, 0.45, 0])


def test_a_per_mille_table_needs_its_unit():
    per_mille = [[age, 1000 * q] for age, q in T]
    with pytest.raises(InputError, match="per mille"):
        nenkin.annuity_pv(per_mille, 60, 0.05)
    assert nenkin.annuity_pv(nenkin.mortality_table(per_mille, per=1000), 60, 0.05) == close(2.821186)


def test_a_cohort_is_not_read_a_year_late():
    assert nenkin.annuity_pv(SURFACE, 60, 0.05, [2020, 2021]) == close([2.909038, 2.956190])
    assert nenkin.annuity_pv(SURFACE, 60, 0.05, 2020, basis="period") == close(2.821186)
