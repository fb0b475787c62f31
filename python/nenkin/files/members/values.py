"""The cells of one column as numbers. Each distinct cell is read once."""

import datetime as dt
import math
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np

from nenkin.arrays import Bools, Floats, Ints
from nenkin.cells import YEARS, YEN, CellError, Denomination, shown, tidy, to_date, to_month, to_number
from nenkin.errors import InputError
from nenkin.obligation.members import ACTIVE, DEFERRED, OLDEST, PENSIONER
from nenkin.text import Text

LEFT, DIED, LAPSED = 3, 4, 5
"""Statuses of people who are in the file and are owed nothing more."""
LARGEST = 1e15
_YOUNGEST_PENSION_AGE = 31
"""Anything lower is more likely a number of years."""
_LONGEST_TERM = 40
"""Anything higher is more likely an age or a number of months."""

_STATUSES = {
    ACTIVE: r"actives?|employees?|a|(?:在職|在籍|現役|加入|休職|出向)[者中員]?|現役加入者|従業員|正?社員|正?職員",
    DEFERRED: r"deferreds?|vested|d|(?:受給|年金)?(?:待期|待機)(?:脱退)?[者中]?|繰下げ?[者中]|据置[者中]?",
    PENSIONER: r"pensioners?|retirees?|retired|beneficiary|survivor|p|(?:遺族)?(?:年金)?受給[者中]?|遺族",
    LEFT: r"left|leaver|withdrawn|(?:定年|自己都合|会社都合|中途)?(?:退職|退社|脱退|資格喪失)[者済]?",
    DIED: r"died|dead|deceased|死亡(?:者|退職)?",
    LAPSED: r"lapsed|失権[者済]?",
}
_SEXES = {0: r"m|male|man|男[性子]?|0?1", 1: r"f|female|woman|女[性子]?|0?2"}
_NOTHING = re.compile(r"[-‐―—ー−]*|なし|無し?|n/?a|null")
_NO_DAY = re.compile(r"[0/.-]+|9999.*|終身|life")
_PLAIN_NUMBER = re.compile(r"\d{1,14}(?:\.\d+)?", re.ASCII)


def is_empty(cell: object) -> bool:
    """A blank, or a dash or a word that stands for one."""
    if isinstance(cell, str):
        return not cell or bool(_NOTHING.fullmatch(tidy(cell)))
    return cell is None or type(cell).__name__ in ("NAType", "NaTType") or cell != cell


def as_words(cell: object) -> str:
    """An identifier as it was typed. Excel and pandas make 123.0 of 123."""
    if isinstance(cell, str):
        return cell.strip()
    if is_empty(cell) or isinstance(cell, CellError):
        return ""
    return str(int(cell)) if isinstance(cell, float) and cell.is_integer() else str(cell)


def _coded(options: Mapping[int, str], expected: Text) -> Callable[[object], float]:
    def read(cell: object) -> float:
        # Without the code of 1:在職, or the point that pandas writes after a whole number.
        word = re.sub(r"^\d+\W*(?=[^\W\d])|\.0$", "", tidy(as_words(cell)))
        for code, pattern in options.items():
            if re.fullmatch(pattern, word):
                return code
        raise InputError(f"{shown(cell)} is not {expected.en}", f"{shown(cell)} は{expected.ja}のどれでもありません")

    return read


def _day(cell: object, read: Callable[[object], dt.date] = to_date) -> float:
    """As `date.toordinal` counts days."""
    if _NO_DAY.fullmatch(tidy(as_words(cell))):
        return math.nan
    # A date that a CSV file holds as Excel's serial number, or as pandas writes 19710401 in a column with blanks.
    is_number = isinstance(cell, str) and re.fullmatch(r"[0-9]{5}|[0-9]{5,8}\.0", cell)
    return read(float(str(cell)) if is_number else cell).toordinal()


def day_or_month(cell: object) -> float:
    return _day(cell, to_month)


def _age_or_day(is_end: bool) -> Callable[[object], float]:
    """An age, or the first day on which something has started or ended. No day's number is as low as an age."""

    def read(cell: object) -> float:
        with suppress(InputError):
            return _day(cell) + is_end
        with suppress(InputError):
            if _YOUNGEST_PENSION_AGE <= (age := to_number(cell, YEARS)) <= OLDEST:
                return age
        with suppress(InputError):
            month = to_month(cell)
            return ((month + dt.timedelta(days=31)).replace(day=1) if is_end else month).toordinal()
        raise InputError(
            f"{shown(cell)} is neither a date nor an age from {_YOUNGEST_PENSION_AGE} to {OLDEST}",
            f"{shown(cell)} は日付としても年齢（{_YOUNGEST_PENSION_AGE}～{OLDEST}歳）としても読めません",
        )

    return read


def _amount(unit: Denomination | None, highest: float = LARGEST) -> Callable[[object], float]:
    def read(cell: object) -> float:
        number = float(cell) if isinstance(cell, str) and _PLAIN_NUMBER.fullmatch(cell) else to_number(cell, unit)
        if number < 0:
            raise InputError(f"{shown(cell)} is negative", f"{shown(cell)} は負の値です")
        if number > highest:
            limit = "100%" if highest == 1 else f"{highest:,.0f}"
            raise InputError(f"{shown(cell)} is above {limit}", f"{shown(cell)} は {limit} を超えています")
        return number

    return read


def _term(cell: object) -> float:
    """Years, or NaN for life."""
    return math.nan if tidy(as_words(cell)) in ("終身", "life") else _amount(YEARS, _LONGEST_TERM)(cell)


def money(yen: int) -> Callable[[object], float]:
    return _amount(Denomination(YEN.dimension, yen))


READERS: dict[str, Callable[[object], float]] = {
    "status": _coded(_STATUSES, Text("active, deferred, pensioner, left or died", "在職・待期・受給・退職・死亡")),
    "sex": _coded(_SEXES, Text("male, female, 1 or 2", "男・女・1・2")),
    **dict.fromkeys(("birth", "hired", "left", "spouse_birth"), _day),
    "pension_from": _age_or_day(is_end=False),
    **dict.fromkeys(("guaranteed_until", "pension_until"), _age_or_day(is_end=True)),
    "guarantee_years": _term,
    "pension_years": lambda cell: _term(cell) or math.nan,
    **dict.fromkeys(("points", "yearly_points"), _amount(None)),
    "survivor_share": _amount(None, 1.0),
}


@dataclass(frozen=True, eq=False)
class ReadColumn:
    values: Floats
    """NaN for a blank, and for a cell that cannot be read."""
    faulty: Bools
    _codes: Ints
    _causes: Mapping[int, Text]

    def cause(self, row: int) -> Text:
        return self._causes[int(self._codes[row])]


def distinct(cells: Any) -> tuple[Ints, list[object]]:
    """Each cell's place in the list of different cells, where -1 is the blank that ends it."""
    import pandas as pd

    codes, found = pd.factorize(pd.Series(cells, dtype=None if hasattr(cells, "dtype") else object))
    return codes, [*found.tolist(), None]


def read_column(cells: Any, read: Callable[[object], float], known: dict[object, float]) -> ReadColumn:
    """`known` keeps what earlier batches of the column have read."""
    codes, found = distinct(cells)
    values, faulty, causes = np.full(len(found), np.nan), np.zeros(len(found), np.bool_), {}
    for i, cell in enumerate(found):
        try:
            values[i] = known[cell] if cell in known else known.setdefault(cell, read(cell))
        except InputError as error:
            if not is_empty(cell):
                faulty[i], causes[i] = True, error.cause
    return ReadColumn(values[codes], faulty[codes], codes, causes)
