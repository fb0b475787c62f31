import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin.law.basic_pension import INDICATORS, replay
from nenkin.law.indexation import Carried, Rule, apply_slide, base_revisions, revise, thousandths

# The full basic pension in yen, as the Ministry of Health, Labour and Welfare announced it for fiscal 2015 to 2026.
TO_2022 = [780_100, 780_100, 779_300, 779_300, 780_100, 781_700, 780_900, 777_800]
BORN_FROM_2_APRIL_1956 = [*TO_2022, 795_000, 816_000, 831_700, 847_300]
BORN_BY_1_APRIL_1956 = [*TO_2022, 792_600, 813_700, 829_300, 844_900]

rates = st.floats(-0.05, 0.05)
slides = st.floats(-0.02, 0.0)


@pytest.mark.parametrize(
    ("turns_65", "amounts"),
    [
        (None, BORN_FROM_2_APRIL_1956),
        (2021, BORN_FROM_2_APRIL_1956),
        (2020, BORN_BY_1_APRIL_1956),
        (1995, BORN_BY_1_APRIL_1956),
    ],
)
def test_the_full_basic_pension_to_the_yen(turns_65, amounts):
    assert [year.amount for year in replay(turns_65)] == amounts


def test_the_step_for_simulations_gives_the_announced_revisions():
    """In percent. 2015's 1.4 is before the 0.5 that ended the special level."""
    carried, new, existing = Carried(), [], []
    for year, wage, cpi, slide in INDICATORS:
        revision = revise(wage, cpi, slide, carried, Rule.in_force(int(year), rounded=True))
        carried = revision.carried
        new.append(100 * revision.new)
        existing.append(100 * revision.existing)
    assert new == pytest.approx([1.4, 0, -0.1, 0, 0.1, 0.2, -0.1, -0.4, 2.2, 2.7, 1.9, 1.9])
    assert existing == pytest.approx([1.4, 0, -0.1, 0, 0.1, 0.2, -0.1, -0.4, 1.9, 2.7, 1.9, 1.9])


@pytest.mark.parametrize(
    ("wage", "cpi", "before_2021", "since"),
    [
        # The six orderings of wages, prices and zero, by hand from 国民年金法27条の2 and 27条の3.
        (2, 1, (2, 1), (2, 1)),
        (2, -1, (2, -1), (2, -1)),
        (-1, -2, (-1, -2), (-1, -2)),
        (-2, -1, (-1, -1), (-2, -2)),
        (-2, 1, (0, 0), (-2, -2)),
        (1, 2, (1, 1), (1, 1)),
    ],
)
def test_the_wage_rule_before_and_since_2021(wage, cpi, before_2021, since):
    for year, expected in ((2020, before_2021), (2021, since)):
        assert base_revisions(wage / 100, cpi / 100, Rule.in_force(year)) == tuple(each / 100 for each in expected)


def test_the_floor_blocks_part_of_the_slide():
    assert apply_slide(0.004, -0.01) == pytest.approx((0, 1.004 * 0.99 - 1))
    assert apply_slide(0.004, -0.01, rule=Rule(carry_over=False)) == (0, 0)
    assert apply_slide(0.004, -0.01, rule=Rule(nominal_floor=False)) == pytest.approx((1.004 * 0.99 - 1, 0))


def test_a_growing_workforce_does_not_raise_pensions():
    """27条の4第1項: an adjustment factor above 1 counts as 1."""
    assert apply_slide(0.01, 0.002) == pytest.approx((0.01, 0))


def test_a_half_rounds_up():
    assert thousandths(np.array([1.05 * 0.99, 0.9995 - 1, 1.0004999])).tolist() == [1.04, 0.0, 1.0]


@given(st.lists(st.tuples(rates, slides), min_size=1, max_size=20))
def test_carry_over_delays_the_slide_but_loses_none(years):
    level, in_full, carried = 1.0, 1.0, 0.0
    for base, slide in years:
        revision, carried = apply_slide(base, slide, carried)
        assert min(base, 0) - 1e-15 <= revision <= base + 1e-15
        level, in_full = level * (1 + revision), in_full * (1 + base) * (1 + slide)
    assert level * (1 + carried) == pytest.approx(in_full)


def test_paths_are_revised_independently():
    wage, cpi = np.random.default_rng(1).normal(0, 0.02, (2, 40))
    together = revise(wage, cpi, -0.009, Carried(-0.002, -0.004))
    for path in range(40):
        alone = revise(wage[path], cpi[path], -0.009, Carried(-0.002, -0.004))
        assert (alone.new, alone.existing) == (together.new[path], together.existing[path])
        assert alone.carried.existing == together.carried.existing[path]
