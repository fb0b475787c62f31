import numpy as np
import pytest

from nenkin.household.lifetimes import lee_carter_table, yearly_death_rates
from nenkin.mortality.table import MortalityTable


def expectancy(sex, cohort):
    return 0.5 + np.cumprod(1 - lee_carter_table(sex).path(65, 2015, cohort)).sum()


@pytest.mark.parametrize(("sex", "official"), [("male", 19.41), ("female", 24.24)])
def test_2015_is_near_the_22nd_life_table_and_the_cohort_outlives_it(sex, official):
    """MHLW, 第22回生命表, life expectancy at 65. One factor for all ages fits the last year only roughly."""
    assert expectancy(sex, cohort=False) == pytest.approx(official, abs=0.35)
    assert expectancy(sex, cohort=True) > official + 0.5


def test_everyone_is_dead_past_the_end_of_a_table():
    table = MortalityTable.from_q([0.1, 0.2], 65)
    assert yearly_death_rates(table, 65, 2015, 4).tolist() == [0.1, 0.2, 1, 1]
