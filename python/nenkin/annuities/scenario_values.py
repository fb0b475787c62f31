"""Life expectancy and an annuity's value under many scenarios of mortality at once."""

import numpy as np

from nenkin.annuities.annuity import annuity_value
from nenkin.annuities.expectancy import complete_expectancy
from nenkin.annuities.interest import Interest
from nenkin.annuities.lives import Life
from nenkin.annuities.terms import Annuity
from nenkin.arrays import Floats
from nenkin.mortality.table import MortalityTable


def scenario_values(q: Floats, annuity: Annuity, interest: Interest | None) -> Floats:
    """Life expectancy and, with `interest`, the annuity (rows), given the q ahead of a life on each path (rows)."""
    # Each path stands in for one year's period table, so that all of them are valued at once.
    numbers = range(len(q))
    life = Life(MortalityTable(q.T, 0, tuple(numbers)), 0.0, np.array(numbers, dtype=float), cohort=False)
    values = [complete_expectancy(life), *([annuity_value(life, annuity, interest)] if interest else [])]
    return np.array([np.broadcast_to(each, len(numbers)) for each in values])
