"""The cells that hold rates and counts."""

import math

from nenkin.cells import tidy, to_number
from nenkin.errors import InputError

# How statistical offices and programs write "not known". Excel's #N/A is a fault in a formula, and is not one of them.
_MISSING = frozenset([".", "..", "...", "-", "‐", "–", "—", "―", "−", "ー", "・", "・・・", ":", "na", "n/a", "nan"])


def is_missing(cell: object) -> bool:
    return tidy(cell) in _MISSING if isinstance(cell, str) else isinstance(cell, float) and math.isnan(cell)


def is_number(cell: object) -> bool:
    if cell is None:
        return False
    try:
        to_number(cell)
    except InputError:
        return False
    return True


def read_value(cell: object, per: float) -> float:
    """NaN where the cell is marked as not known. A cell with its own % or ‰ is not divided a second time."""
    if is_missing(cell):
        return math.nan
    number = to_number(cell)
    return number if isinstance(cell, str) and tidy(cell)[-1] in "%‰" else number / per
