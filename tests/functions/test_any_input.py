"""Whatever it is given, every worksheet function returns finite values or raises InputError."""

import datetime as dt
import inspect
import math
import re
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nenkin import InputError
from nenkin.cells import CellError
from nenkin.functions.registry import REGISTRY
from tests.support.lives import SURFACE, T

pytestmark = pytest.mark.filterwarnings("ignore:q is capped")
every_function = pytest.mark.parametrize("declared", REGISTRY.values(), ids=REGISTRY)

NOT_NUMBERS = [None, "", " ", "abc", "-", "#N/A", CellError("#N/A"), CellError("#DIV/0!"), True, False, math.nan]
EDGES = [0, 1, -1, 0.5, -0.5, 0.999999, 1e-9, 5e-324, 2, 12, 20, 63.999, 200, 365, 1500, 2500, 1e15, 1e308, 10**400]
USUAL = [0.02, -0.003, 0.9, 3, 6, 60, 60.5, 61, 62, 63, 65, 66, 70, 100, 2020, 2021, 2022, 2030]
ODDITIES = [
    *(math.inf, -math.inf, 1j, b"12", {}, {1: 2}, {1}, object(), Decimal("0.02"), Fraction(1, 50)),
    *(dt.date(1960, 4, 1), dt.date.min, dt.datetime.max, dt.time(1), "S35.4.1", "2.5%", "６５", "\0", "\ud800"),
    *(np.uint8(60), np.True_, np.datetime64("NaT"), np.ma.masked),
    *(np.array(0.5), np.array("a"), np.zeros(0), np.zeros((0, 2)), np.full((2, 2, 2), 0.5), range(60, 63)),
    *(pd.NA, pd.NaT, pd.Series([60.0, None]), pd.DataFrame(T, columns=["age", "q"]), pd.DataFrame()),
]
TABLES = [T, SURFACE, "japan:male", "japan-2023:female:2030", "japan", [(0, 0.0)], [(200, 1.0)], [(1, 0.01), (9, 0.4)]]

cells = st.sampled_from(USUAL) | st.sampled_from(EDGES) | st.sampled_from(NOT_NUMBERS) | st.floats()
anything = st.recursive(
    cells | st.sampled_from(ODDITIES) | st.text(max_size=5), lambda inner: st.lists(inner, max_size=3), max_leaves=6
)


def with_cell(rows, row, column, value):
    changed = [list(each) for each in rows]
    changed[row][column] = value
    return changed


def damaged(rows):
    places = st.integers(0, len(rows) - 1), st.integers(0, len(rows[0]) - 1)
    return st.builds(with_cell, st.just(rows), *places, cells | st.sampled_from(ODDITIES))


def likely(declared, name):
    """Values that often get past the checks, and so reach the calculation."""
    argument, given = declared.arguments[name], declared.example.arguments.get(name)
    if argument.kind == "table":
        return st.sampled_from(TABLES) | damaged(given if isinstance(given, tuple) else T)
    if argument.kind == "numbers":
        numbers = st.sampled_from(USUAL) | st.sampled_from(EDGES)
        return numbers | st.lists(numbers, min_size=1, max_size=2)
    return st.sampled_from(re.findall(r'"([^"]+)"', argument.help.en) or [True, False])


def outcome(declared, changes):
    """The result, or None where it was properly refused."""
    try:
        result = declared.function(**{**declared.example.arguments, **changes})
    except InputError as error:
        assert re.search("[ぁ-ん]", error.message("ja")), error
        assert error.argument is None or error.argument in declared.arguments, error
        return None
    if isinstance(result, list):
        assert len(set(map(len, result))) == 1
        assert all(math.isfinite(cell) for row in result for cell in row if isinstance(cell, float))
    else:
        assert type(result) is float or result.ndim
        assert np.isfinite(result).all()
    return result


@every_function
@settings(max_examples=80)
@given(data=st.data())
def test_any_arguments(declared, data):
    names = data.draw(st.lists(st.sampled_from(list(declared.arguments)), min_size=1, max_size=3, unique=True))
    outcome(declared, {name: data.draw(likely(declared, name) | anything, name) for name in names})


@every_function
def test_each_argument_at_its_extremes(declared):
    for name in declared.arguments:
        for value in (*NOT_NUMBERS, *EDGES, *ODDITIES, *TABLES):
            outcome(declared, {name: value})


@every_function
def test_what_is_not_a_number_is_never_taken_for_one(declared):
    """A blank may stand only for an argument whose default is "none"."""
    for name, argument in declared.arguments.items():
        for value in NOT_NUMBERS if argument.kind == "numbers" else ():
            assert outcome(declared, {name: [[value], [value]]}) is None, (name, value)
            if not (declared.defaults.get(name, 0) is None and value in (None, "", " ")):
                assert outcome(declared, {name: value}) is None, (name, value)


@every_function
def test_a_bad_cell_in_a_table_is_never_taken_for_a_number(declared):
    """It is refused, or else left out: the result is not what 0 or 1 would give, unless any number would."""
    for name, rows in declared.example.arguments.items():
        places = np.ndindex(len(rows), len(rows[0])) if isinstance(rows, tuple) else ()
        for place in (place for place in places if isinstance(rows[place[0]][place[1]], int | float)):
            zero, half, one = (outcome(declared, {name: with_cell(rows, *place, each)}) for each in (0, 0.04, 1))
            for value in NOT_NUMBERS:
                result = outcome(declared, {name: with_cell(rows, *place, value)})
                left_out = result is None or str(result).count("None") > str(half).count("None")
                assert left_out or result == half or result not in (zero, one), (name, place, value)


@pytest.mark.parametrize(
    "declared",
    [each for each in REGISTRY.values() if "list" not in str(inspect.signature(each.function).return_annotation)],
    ids=lambda declared: declared.name,
)
def test_a_range_gives_what_each_of_its_cells_gives(declared):
    for name, argument in declared.arguments.items():
        single = {each: outcome(declared, {name: each}) for each in (0, 1, *USUAL) if argument.kind == "numbers"}
        good = {value: result for value, result in single.items() if result is not None}
        if len(good) > 1 and name != "last_age":
            given = np.array([list(good)], dtype=float)
            given.flags.writeable = False
            np.testing.assert_allclose(outcome(declared, {name: given}), [list(good.values())], 1e-11, strict=True)


@every_function
def test_a_huge_argument_is_refused_before_it_is_copied(declared):
    huge = [range(10**30), [[60.0] * 100_000] * 1000, np.broadcast_to(60.0, (10**6, 10**6)), [range(10**12)] * 2]
    tracemalloc.start()
    try:
        refused = [outcome(declared, {name: value}) is None for name in declared.arguments for value in huge]
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert all(refused)
    assert peak < 20e6


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("NK_ANNUITY_PV", {"age": np.full((10**6, 1), 60.0), "rate": np.zeros((1, 10**6))}),
        ("NK_ANNUITY_PV", {"age": np.linspace(60, 61, 10**5), "frequency": 365, "guarantee": 200}),
        ("NK_LONGEVITY_INDICATOR", {"rate": np.zeros(10**6)}),
    ],
)
def test_too_much_work_is_refused(name, arguments):
    with pytest.raises(InputError, match="limit"):
        REGISTRY[name].function(**{**REGISTRY[name].example.arguments, **arguments})
