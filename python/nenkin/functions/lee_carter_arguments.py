"""Lee-Carter's data by age and year, and a fit that is handed back from a range."""

from itertools import chain
from os import PathLike

import numpy as np

from nenkin.arrays import Floats, Ints
from nenkin.cells import Block, is_blank, tidy
from nenkin.errors import InputError
from nenkin.functions import arguments as check
from nenkin.functions.model_ranges import column, omitted, rectangle
from nenkin.functions.table_arguments import Cells, cells, is_range
from nenkin.mortality.lee_carter import MIN_YEARS, Grid, LeeCarter
from nenkin.mortality.table import FIRST_YEAR, LAST_YEAR, MAX_AGE, MortalityTable
from nenkin.text import Text

LOGIT_A = "a_logit"
"""The header of a in a fit to the logit of q, so that no copy of it is read as a fit to ln m."""

_MAKER = "NK_LEE_CARTER"
_HIGHEST_PLAIN_RATE = 1.0


def age_year_grid(value: object, name: str, measure: str | None, sex: object) -> tuple[Grid, str]:
    """The values, and what they are: "m" (a q is converted), "deaths" or "exposure"."""
    if measure not in ("deaths", "exposure") and isinstance(value, MortalityTable):
        return _central_rates(value, name), "m"
    value = check.only_cell(value)
    rows = cells(value, name) if is_range(value) else None
    if rows and measure and measure != "q" and (plain := _plain_grid(rows, measure)):
        return plain, measure
    return check.blaming(name, _read, Block(rows) if rows else value, name, measure, sex)


def _plain_grid(rows: Cells, measure: str) -> Grid | None:
    """Years across, ages down and nothing amiss. Anything else goes to the general reader, which is far slower."""
    corner_is_age = len(rows[0]) > 1 and (is_blank(rows[0][0]) or tidy(str(rows[0][0])) in ("age", "年齢"))
    if not corner_is_age or len(rows) < 2 or len(set(map(len, rows))) > 1:
        return None
    if not set(map(type, chain(rows[0][1:], *rows[1:]))) <= check.PLAIN_TYPES:
        return None
    try:
        years, body = np.array(rows[0][1:], dtype=float), np.array(rows[1:], dtype=float)
    except OverflowError:
        return None
    ages, values = body[:, 0], body[:, 1:]
    highest = _HIGHEST_PLAIN_RATE if measure == "m" else check.LARGEST
    if _are_ages(ages) and _are_years(years) and values.min() >= 0 and values.max() <= highest:
        return Grid(values, int(ages[0]), years.astype(np.int64))
    return None


def _read(source: object, name: str, measure: str | None, sex: object) -> tuple[Grid, str]:
    # The readers are slow to import, and plain grids do without them.
    from nenkin.files.selection import READ_AS_Q
    from nenkin.files.sources import open_data, open_named

    if isinstance(source, Block | PathLike):
        data = open_data(source, measure=measure)
    elif isinstance(source, str):
        data = open_named(source)
    else:
        raise InputError("must be a range by age and year", "年齢×年の範囲を指定してください")
    if READ_AS_Q in data.notices:
        raise InputError(
            'the headings do not say what the numbers are; give "m" for central death rates, "q" or "deaths"',
            '見出しから値の種類が分かりません。中央死亡率なら "m"、死亡確率なら "q"、死亡数なら "deaths" とします',
            "measure",
        )
    if measure in ("deaths", "exposure"):
        data.require("deaths" if measure == "deaths" else "exposure")
    chosen = None if omitted(sex) else check.only_cell(sex)
    if data.kind in ("deaths", "exposure"):
        return data.grid(chosen), data.kind
    return _central_rates(data.table(chosen), name), "m"


def _central_rates(table: MortalityTable, name: str) -> Grid:
    if not table.is_surface:
        raise InputError("must hold rates by age for several years", "複数の年の年齢別死亡率を指定してください", name)
    # A last q of 1 closes the table. It is no observation, and would pull b at that age to nothing.
    rates = table.central[:-1] if table.m is None and len(table.q) > 1 and table.q[-1].min() == 1 else table.central
    return Grid(rates, table.first_age, np.array(table.years))


def _are_ages(ages: Floats) -> bool:
    return bool(0 <= ages[0] <= MAX_AGE + 1 - len(ages) and (ages == int(ages[0]) + np.arange(len(ages))).all())


def _are_years(years: Floats) -> bool:
    within = years.min() >= FIRST_YEAR and years.max() <= LAST_YEAR
    return bool(within and (np.diff(years) > 0).all() and (years == np.rint(years)).all())


def fitted_years(data: Grid, first_year: object, last_year: object, exclude: object) -> Ints:
    first, last = check.year(first_year, "first_year"), check.year(last_year, "last_year")
    for name, year in (("first_year", first), ("last_year", last)):
        if year is not None and not data.years[0] <= year <= data.years[-1]:
            text = _NO_SUCH_YEAR.format(value=year, first=data.years[0], last=data.years[-1])
            raise InputError(text.en, text.ja, name)
    years = data.years[(data.years >= (first or FIRST_YEAR)) & (data.years <= (last or LAST_YEAR))]
    if omitted(exclude):
        return years
    left_out = check.numbers(exclude, "exclude", whole=True)
    outside = (left_out < data.years[0]) | (left_out > data.years[-1])
    check.refuse(left_out, outside, "exclude", _NO_SUCH_YEAR, first=data.years[0], last=data.years[-1])
    return years[~np.isin(years, left_out)]


def fitted_model(fit: object) -> LeeCarter:
    rows = rectangle(fit, "fit")
    logit = LOGIT_A in (tidy(str(cell)) for cell in rows[0])
    headers = ("age", LOGIT_A if logit else "a", "b", "year", "k")
    ages, a, b, years, k = (column(rows, header, "fit", _MAKER) for header in headers)
    if not (len(ages) == len(a) == len(b) and _are_ages(ages)):
        raise InputError(
            "the ages must run in single years, each with its a and b",
            "年齢は1歳刻みとし、各年齢に a と b を指定してください",
            "fit",
        )
    if not (len(years) == len(k) >= MIN_YEARS and _are_years(years)):
        raise InputError(
            f"it needs {MIN_YEARS} or more ascending calendar years, each with its k",
            f"昇順に並んだ{MIN_YEARS}年分以上の暦年と、各年の k を指定してください",
            "fit",
        )
    return LeeCarter(int(ages[0]), years.astype(np.int64), a, b, k, logit)


_NO_SUCH_YEAR = Text(
    "{value} is outside the data, which run from {first} to {last}",
    "{value}年はデータの範囲（{first}～{last}年）の外です",
)
