"""The `table` argument: a table, a name, a path or a range. A range is parsed once however many cells use it."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import chain
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np

from nenkin.errors import InputError
from nenkin.files.tables import resolve_scale, resolve_table
from nenkin.functions.arguments import PLAIN_TYPES, blaming, check_size, only_cell, rate
from nenkin.mortality.improvement import ImprovementScale
from nenkin.mortality.table import MAX_AGE, MortalityTable

Range = Iterable[Iterable[Any]]
Table = MortalityTable | str | Path | Range
Cells = tuple[tuple[object, ...], ...]

# TRUE equals 1, so ranges that hold other types could be mistaken for each other as keys.
_DISTINCT_AS_KEYS = PLAIN_TYPES | {str, type(None)}


def mortality(value: object, name: str = "table") -> MortalityTable:
    if isinstance(value, MortalityTable):
        return value
    value = only_cell(value)
    if not is_range(value):
        return blaming(name, resolve_table, value)
    rows = cells(value, name)
    types = set(map(type, chain.from_iterable(rows)))
    parse = _parsed if types <= _DISTINCT_AS_KEYS else _parsed.__wrapped__
    return blaming(name, parse, rows, types <= PLAIN_TYPES)


def improvement_scale(value: object) -> ImprovementScale:
    """One rate for every age and year, or anything that `mortality` takes."""
    value = only_cell(value)
    if isinstance(value, ImprovementScale):
        return value
    if isinstance(value, Real):
        return ImprovementScale(np.array([[rate(value, "scale")]]), 0)
    return blaming("scale", resolve_scale, cells(value, "scale") if is_range(value) else value)


def is_range(value: object) -> bool:
    return isinstance(value, list | tuple | zip) or getattr(value, "ndim", 0) > 0


def cells(value: object, name: str) -> Cells:
    """Rows of cells from a range, an array or a data frame, whose column names become the first row."""
    if hasattr(value, "columns") and hasattr(value, "itertuples"):
        value = [tuple(value.columns), *value.itertuples(index=False)]
    elif isinstance(value, np.ndarray):
        check_size(value.size, name)
        value = value.tolist()
    try:
        rows: Cells = tuple(map(tuple, value))  # type: ignore[call-overload]
    except TypeError:
        raise InputError(
            "must be rows, each led by its age, such as [[60, 0.01], [61, 0.02]]",
            "年齢で始まる行の並び（例: [[60, 0.01], [61, 0.02]]）を指定してください",
            name,
        ) from None
    check_size(sum(map(len, rows)), name)
    return rows


@lru_cache(maxsize=32)
def _parsed(rows: Cells, all_numbers: bool) -> MortalityTable:
    if all_numbers and set(map(len, rows)) == {2}:
        ages, q = zip(*rows, strict=True)
        first = int(ages[0]) if 0 <= ages[0] <= MAX_AGE else 0
        # Anything amiss, such as the NaN that the sum shows, goes to the general reader, which says where and why.
        if ages == tuple(range(first, first + len(ages))) and min(q) >= 0 and max(q) <= 1 and sum(q) >= 0:
            return MortalityTable.from_q(q, first)
    return resolve_table(rows)
