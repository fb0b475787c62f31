"""The warning that an assumption has changed since the run, as LibreOffice calculates it."""

import pytest

from nenkin import studies
from nenkin.workbook.draw import template
from tests.support.command import nenkin

STALE = "An assumption has changed since these results were computed. Run again."


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "coefficient.xlsx"
    assert nenkin("run", "coefficient", "--out", path).status == 0
    return path


def warning(document):
    document.recalculate()
    return document.values()["Finland"][1][0]


@pytest.mark.parametrize(
    ("name", "column", "row", "typed"),
    [
        ("in_rate", 0, 0, "0.021"),
        ("in_sex", 0, 0, "men"),
        ("in_working_year", 0, 0, "2015"),
        ("in_life_expectancies", 1, 4, "28.48"),
        ("paste_japan_table", 2, 5, "0.01"),
        ("in_window", 0, 0, "=1/0"),
    ],
)
def test_any_edit_raises_the_warning_and_undoing_it_clears_it(office, report, name, column, row, typed):
    with office.open(report) as document:
        cell = document.cells(name).getCellByPosition(column, row)
        before = cell.Formula
        assert warning(document) is None
        cell.Formula = typed
        assert warning(document) == STALE
        cell.Formula = before
        assert warning(document) is None


def test_a_template_says_that_it_has_not_been_run(office, tmp_path):
    path = tmp_path / "blank.xlsx"
    path.write_bytes(template(studies.find("coefficient"), "en"))
    with office.open(path) as document:
        assert warning(document).startswith("Not run yet")
