"""The oldest ages of an observed table, which have no rate because nobody was alive at them."""

import numpy as np

from nenkin.arrays import Floats
from nenkin.text import Text

FEW_REACH = 105
"""No population yet has much more than one in a hundred reach this age."""
_OLD, _FEW = 85, 0.01

EXTINCT = Text(
    "The oldest ages have no rate, as nobody was alive at them, so the table is closed at {age} with q = 1.",
    "最高齢層は生存者がなく死亡率がないため、{age}歳の死亡率を1として表を閉じています。",
)
EXTINCT_IN_YEARS = Text(
    "Years whose oldest ages have no rate, as nobody was alive at them: {count}. Each is closed there with q = 1.",
    "最高齢層に生存者がなく死亡率のない年が{count}年分あります。それぞれ、その年齢の死亡率を1として閉じています。",
)


def closed_where_extinct(q: Floats, first_age: int, open_ended: bool) -> Floats:
    """`q` by age and year, with 1 from the age at which a year's rates run out, if few reach that age.

    A missing rate with a rate after it stays missing. An open last row does not count as one, as its q is 1 anyway.
    """
    single = q[:-1] if open_ended else q
    if not len(single) or not np.isnan(single[-1]).any():
        return q
    run_out = np.logical_and.accumulate(np.isnan(single[::-1]), axis=0)[::-1]
    age = first_age + run_out.argmax(axis=0)
    few = (age >= FEW_REACH) | ((age >= _OLD) & (np.nanprod(1 - single, axis=0) < _FEW))
    closed = q.copy()
    closed[: len(single)][run_out & few & ~run_out[0]] = 1.0
    return closed
