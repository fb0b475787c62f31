"""Arguments that are dates, one or a range of them."""

import datetime as dt

import numpy as np

from nenkin.arrays import Floats
from nenkin.cells import shown, to_date
from nenkin.errors import InputError
from nenkin.functions.arguments import cell_index, check_size

_FIRST, _LAST = dt.date(1868, 1, 1), dt.date(2300, 1, 1)


def dates(value: object, name: str) -> Floats:
    """Day numbers as `date.toordinal` counts them, in the shape that the dates came in."""
    if hasattr(value, "__array__") and np.asarray(value).dtype.kind == "M":
        value = np.asarray(value).astype("datetime64[D]")
    try:
        given = np.array(value, dtype=object)
    except ValueError:
        raise InputError("its rows are not all the same length", "行の長さがそろっていません", name) from None
    if not given.size:
        raise InputError("is empty, but a date is needed", "値がありません。日付を指定してください", name)
    check_size(given.size, name)
    days = np.empty(given.shape)
    for at, cell in enumerate(given.flat):
        try:
            days.flat[at] = _day(cell)
        except InputError as error:
            raise error.about(name, cell_index(given.shape, at)) from None
    return days


def _day(cell: object) -> int:
    # The missing time of pandas is a date that does not equal itself.
    date = to_date(None if isinstance(cell, dt.date) and cell != cell else cell)
    if not _FIRST <= date < _LAST:
        raise InputError(
            f"{shown(cell)} is outside the years {_FIRST.year} to {_LAST.year - 1}",
            f"{shown(cell)} は{_FIRST.year}～{_LAST.year - 1}年の範囲外です",
        )
    return date.toordinal()
