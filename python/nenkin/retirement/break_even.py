"""When one plan's running total overtakes another's, while everyone lives."""

import math

import numpy as np

from nenkin.arrays import Floats
from nenkin.retirement.client import Plan
from nenkin.retirement.ledger import Ledger

_A_YEN = 1.0


def break_even_ages(ledger: Ledger, who: int, plan: Plan, other: Plan) -> tuple[float, float]:
    """That member's age in years, gross and then net of tax and premiums, at today's prices and with no interest."""
    both = ledger.while_all_live([plan, other])
    age_before_start = (ledger.careers[who].age_now - 1) / 12
    return (
        age_before_start + last_crossing(both.gross[0] - both.gross[1]),
        age_before_start + last_crossing(both.take_home[0] - both.take_home[1]),
    )


def last_crossing(yearly_gain: Floats) -> float:
    """The years until the running total changes sign for the last time; NaN if it never does."""
    total = np.cumsum(yearly_gain)
    behind = np.flatnonzero(total * np.sign(total[-1]) < -_A_YEN)
    if not len(behind):
        return math.nan
    year = behind[-1]
    return float(year + 1 - total[year] / yearly_gain[year + 1])
