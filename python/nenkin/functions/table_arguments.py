"""The `table` argument: a table, a name, a path or a range. A range is parsed once however many cells use it."""

from functools import lru_cache
from itertools import chain

import numpy as np

from nenkin.errors import InputError
from nenkin.functions.arguments import PLAIN_TYPES, blaming, check_size, only_cell
from nenkin.mortality.table import MAX_AGE, MortalityTable

Cells = tuple[tuple[object, ...], ...]

# TRUE equals 1, so ranges that hold other types could be mistaken for each other as keys.
_DISTINCT_AS_KEYS = PLAIN_TYPES | {str, type(None)}


def mortality(value: object, name: str = "table") -> MortalityTable:
    if isinstance(value, MortalityTable):
        return value
    value = only_cell(value)
    if not is_range(value):
        return blaming(name, _resolved, value)
    rows = cells(value, name)
    types = set(map(type, chain.from_iterable(rows)))
    parse = _parsed if types <= _DISTINCT_AS_KEYS else _parsed.__wrapped__
    return blaming(name, parse, rows, types <= PLAIN_TYPES)


def is_range(value: object) -> bool:
    return isinstance(value, list | tuple | zip) or np.ndim(value) > 0  # type: ignore[arg-type]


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
    return _resolved(rows)


def _resolved(value: object) -> MortalityTable:
    # The readers are slow to import, and plain rows do without them.
    from nenkin.files.tables import resolve_table

    return resolve_table(value)
