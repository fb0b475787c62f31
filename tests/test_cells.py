import datetime as dt
import math
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st

from nenkin.cells import Block, CellError, to_date, to_number, to_year
from nenkin.errors import InputError, InputErrors


@pytest.mark.parametrize(
    ("typed", "number"),
    [
        ("2.5%", 0.025),
        ("２．５％", 0.025),
        (" 1.1 % ", 0.011),
        ("1,552", 1552),
        ("１，５５２", 1552),
        ("\u3000 65\u00a0", 65),
        ("▲0.3%", -0.003),
        ("−1", -1),
        ("3‰", 0.003),
        ("1E-3", 0.001),
    ],
)
def test_numbers_as_people_type_them(typed, number):
    assert to_number(typed) == number


@pytest.mark.parametrize(
    "typed",
    [
        None,
        " ",
        True,
        "nan",
        "inf",
        "1e999",
        "1,55",
        "0,025",
        "1_000",
        "10²",
        "1 2",
        math.nan,
        CellError("#N/A"),
        10**400,
    ],
)
def test_what_is_not_clearly_a_number_is_refused(typed):
    with pytest.raises(InputError):
        to_number(typed)


@pytest.mark.parametrize(
    "typed", ["1961-04-02", "1961/4/2", "昭和36年4月2日", "S36.4.2", "ｓ３６．４．２", 22373, dt.datetime(1961, 4, 2)]
)
def test_dates_as_people_type_them(typed):
    # Excel's DATE(1961,4,2) is 22373.
    assert to_date(typed) == dt.date(1961, 4, 2)


@pytest.mark.parametrize("typed", ["02/04/1961", "1961-02-30", 1961, "4月2日", True])
def test_an_ambiguous_or_impossible_date_is_refused(typed):
    with pytest.raises(InputError, match="is not a date"):
        to_date(typed)


@pytest.mark.parametrize(
    ("typed", "year"), [("令和元年", 2019), ("R6", 2024), ("平成30年度", 2018), ("２０２４年", 2024)]
)
def test_era_years(typed, year):
    assert to_year(typed) == year


@given(st.floats(allow_nan=False, min_value=-1e300, max_value=1e300))
def test_a_number_spelt_out_reads_back(number):
    assert to_number(repr(number)) == number


@given(st.one_of(st.text(), st.text("0123456789.,%-年月日HRS元e "), st.floats(), st.integers(), st.none()))
def test_any_cell_gives_a_value_or_an_input_error(cell):
    for read, kind in ((to_number, float), (to_year, int), (to_date, dt.date)):
        try:
            assert isinstance(read(cell), kind)
        except InputError as error:
            assert error.cause.en and error.cause.ja


def test_a_block_names_its_cells():
    assert Block([[1]], "Data", top=3, left=26).address(1, 1) == "Data!AA4"


def test_errors_survive_the_trip_to_another_process():
    errors = InputErrors([InputError("one", "一", "rate"), InputError("two", "二", "weights", (1, 2))])
    back = pickle.loads(pickle.dumps(errors))
    assert back.message("ja") == "rate: 一\nweights: 二"
    assert back.problems[1].index == (1, 2)
