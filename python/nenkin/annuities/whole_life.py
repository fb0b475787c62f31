"""The commonest annuity, for life from a whole age at a flat rate, by the recursion ä(x) = 1 + v p(x) ä(x + 1).

One pass down the table values every age and cohort at once, which is far quicker than summing each case's payments.
"""

from typing import Any

import numpy as np

from nenkin.annuities.cases import Values, extremes, varies
from nenkin.annuities.lives import Life
from nenkin.arrays import Floats, Ints


def whole_life_value(life: Life, rate: Values, frequency: int, arrears: bool, growth: Values) -> Floats | None:
    """None where an age is fractional or a rate is missing: those cases need the general sum."""
    ages = np.asarray(life.age).astype(np.int64)
    if not (ages == life.age).all():
        return None
    table = life.table
    youngest = int(extremes(life.age)[0])
    p = 1 - life.adjusted(table.closed[youngest - table.first_age :])
    columns = None
    if table.is_surface:
        columns = np.minimum(np.asarray(life.year).astype(np.int64) - table.years[0], p.shape[1] - 1)
    v = (1 + growth) / (1 + rate)
    due = (_case_by_case if varies(v) else _all_at_once)(p, v, ages - youngest, columns, life.cohort)
    if np.isnan(due).any():
        return None
    if frequency > 1 or arrears:
        due = _in_instalments(due, v, rate, frequency, arrears)
    if columns is None and life.year is not None and varies(life.year):
        due = due + np.zeros_like(life.year)
    return np.asarray(due)


def _all_at_once(p: Floats, v: Any, rows: Ints, columns: Ints | None, cohort: bool) -> Floats:
    """At one rate: fill in the value at every age and year, then look the cases up."""
    if columns is None:
        value, by_age = 0.0, []
        for factor in (v * p[::-1, 0]).tolist():
            value = 1 + factor * value
            by_age.append(value)
        return np.array(by_age[::-1])[rows]
    factors = v * p
    width = p.shape[1]
    following = np.minimum(np.arange(width) + cohort, width - 1)
    values = np.ones_like(p)
    for row in range(len(p) - 2, -1, -1):
        values[row] += factors[row] * values[row + 1].take(following)
    return values.take(rows * width + columns)


def _case_by_case(p: Floats, v: Any, rows: Ints, columns: Ints | None, cohort: bool) -> Floats:
    """At a rate for each case: carry all the cases down the table together, and stop each at its own age."""
    due = np.ones(np.broadcast_shapes(v.shape, rows.shape, () if columns is None else columns.shape))
    oldest = rows.max()
    for row in range(len(p) - 2, -1, -1):
        chance = p[row, 0] if columns is None else p[row].take(columns + (row - rows) * cohort, mode="clip")
        if row >= oldest:
            due *= v
            due *= chance
            due += 1
        else:
            due = np.where(row >= rows, 1 + v * chance * due, due)
    return due


def _in_instalments(due: Floats, v: Values, rate: Values, frequency: int, arrears: bool) -> Floats:
    """With uniform deaths, an instalment at `part` of a year goes to those alive at its start or else at its end."""
    at_start: Values = 0.0
    at_end: Values = 0.0
    for instalment in range(frequency):
        part = (instalment + arrears) / frequency
        discount = (1 + rate) ** -part / frequency
        at_start, at_end = at_start + (1 - part) * discount, at_end + part * discount
    return at_start * due + at_end * (due - 1) / v
