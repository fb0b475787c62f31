import math

import pytest

import nenkin as nk
from nenkin.mortality.table import MortalityTable
from nenkin.studies.coefficient.assumptions import CoefficientAssumptions
from nenkin.studies.coefficient.indicator import Country, Period, months_to_offset
from tests.support.command import nenkin, results
from tests.support.editing import blank, paste, saved


@pytest.fixture(scope="module")
def paper():
    return results("coefficient")


def compared(run, series, first=0):
    rows = [r for r in run["comparison"] if r["id"].startswith(f"coefficient.{series}.") and int(r["id"][-4:]) >= first]
    assert rows
    return [row["computed"] for row in rows], [row["printed"] for row in rows]


@pytest.mark.parametrize(("series", "tolerance"), [("finland", 0.001), ("japan.ratio", 0.004), ("simple", 0.00005)])
def test_the_printed_coefficients_on_built_in_data(paper, series, tolerance):
    computed, printed = compared(paper, series)
    assert computed == pytest.approx(printed, abs=tolerance)
    assert not any(row["calibrated"] for row in paper["comparison"])


def test_the_printed_figures_from_the_official_files(reference_data):
    folder = reference_data / "mortality"
    run = results(
        "coefficient",
        finland_table=folder / "statfin_12ap_life_tables_2000-2024.csv",
        japan_table=folder / "vital_rates_panel.csv",
        japan_supplement=folder / "vital_rates_2009-2018.csv",
        japan_supplement_unit="m-per-100000",
    )
    for series, first, tolerance in (("finland", 2010, 0.001), ("japan.eal", 2015, 0.0001)):
        computed, printed = compared(run, series, first)
        assert computed == pytest.approx(printed, abs=tolerance)
    # The files lack the base year's rates, and no other year may stand in for it.
    assert set(compared(run, "japan.ratio")[0]) == {None}


def test_the_series_reach_as_far_as_the_data_allow(paper):
    last = {key: paper["tables"][key][-1]["year"] for key in ("finland", "japan", "japan_projected")}
    assert last == {"finland": 2024 + 2, "japan": 2024 + 2, "japan_projected": 2070 + 2}


@pytest.mark.parametrize("country", ["finland", "japan"])
def test_the_working_adds_up_to_the_indicator(paper, country):
    tables = paper["tables"]
    assert tables[f"{country}_working"][-1]["total"] == pytest.approx(tables[country][-1]["indicator"], rel=1e-12)


def test_months_of_later_retirement():
    # Yoshino, section 4.3: 0.95722 at 0.4% a month needs 12 months.
    assert months_to_offset(0.95722, 0.004) == 12
    assert [months_to_offset(c, 0.004) for c in (1 / 1.048, 1.0, 1.01)] == [12, 0, 0]


def q(age, year):
    return 0.007 * math.exp(0.1 * (age - 60) - 0.015 * (year - 2000))


ROWS = [(year, age, q(age, year)) for year in range(2000, 2013) for age in range(60, 106)]


def mean_q(age, year):
    return sum(q(age, y) for y in range(year - 6, year - 1)) / 5


def slow_indicator(year):
    """The paper's formula, term by term. It counts nobody alive at 101."""
    alive, total = 1.0, 0.0
    for age in range(62, 101):
        next_alive = alive * (1 - mean_q(age, year)) if age < 100 else 0.0
        total += (alive + next_alive) / 2 * 1.02 ** -(age + 0.5 - 62)
        alive = next_alive
    return total


def test_a_pasted_table_against_a_slow_implementation_and_the_formula(tmp_path):
    book = blank("coefficient")
    paste(book["Paste Finland"], [("Year", "Age", "q", None), *ROWS])
    rows = results(saved(book, tmp_path / "mine.xlsx"))["tables"]["finland"]
    assert [row["year"] for row in rows] == list(range(2009, 2015))
    assert [row["indicator"] for row in rows] == pytest.approx([slow_indicator(r["year"]) for r in rows], rel=1e-12)
    base, last = ([[age, mean_q(age, year)] for age in range(60, 106)] for year in (2009, 2014))
    assert rows[-1]["coefficient"] == pytest.approx(nk.le_coefficient(base, last), rel=1e-12)


def test_five_year_classes_leave_rates_that_are_already_by_class_alone(tmp_path):
    path = tmp_path / "classes.csv"
    path.write_text("year,age,qx\n" + "".join(f"{y},{x},{q(min(x - x % 5, 100), y)!r}\n" for y, x, _ in ROWS))
    for row in results("coefficient", japan_table=path, projection="")["tables"]["japan_readings"]:
        assert row["classes"] == pytest.approx(row["formula"], rel=1e-12)


def test_too_few_years_are_refused(tmp_path):
    path = tmp_path / "short.csv"
    path.write_text("year,age,qx\n" + "".join(f"{y},{x},{rate!r}\n" for y, x, rate in ROWS if y > 2009))
    ran = nenkin("run", "coefficient", "--json", "-", "--set", f"finland_table={path}")
    assert ran.status == 2
    assert "finland_table: its years (2010-2012) hold no 5 in a row" in ran.err


def test_a_window_may_join_tables_that_close_at_different_ages():
    tables = {2000: MortalityTable.from_q([0.5, 1.0], 65), 2001: MortalityTable.from_q([0.5, 0.5, 1.0], 65)}
    given = CoefficientAssumptions(window=2, lag=0, rate=0.0, last_age=120)
    country = Country(given, {year: Period(table, "japan_table") for year, table in tables.items()}, 65, 2001)
    # Mean q is 0.5, 0.75 and 1, so l is 1, 0.5 and 0.125, and L is 0.75, 0.3125 and 0.0625.
    assert country.working(2001, "formula").indicator == pytest.approx(1.125)
