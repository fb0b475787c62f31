"""Runs a released report again, and compares the results with those that it holds."""

from pathlib import Path

import openpyxl
import pytest

from nenkin import studies
from nenkin.studies.outcome import run_study
from nenkin.workbook import names
from nenkin.workbook.reading import read_entry
from nenkin.workbook.saved import SavedWorkbook


def assert_keeps_results(name):
    """Every column of numbers in the report must be a column of the same table now. Returns the new outcome."""
    path = Path(__file__).parents[1] / "workbook/released/format-1" / f"{name}.xlsx"
    study, saved = studies.find(name), openpyxl.load_workbook(path, data_only=True)
    outcome, compared = run_study(study, read_entry(SavedWorkbook(path)).assumptions()), 0
    for table in study.tables:
        if defined := saved.defined_names.get(names.for_output(table.key)):
            ((sheet, cells),) = defined.destinations
            rows = [[cell.value for cell in row] for row in saved[sheet][cells]]
            now = [_numbers(column) for column in outcome.tables[table.key].values()]
            for heading, *column in rows if table.transposed else zip(*rows, strict=True):
                if numbers := _numbers(column):
                    assert pytest.approx(numbers, rel=1e-9, abs=1e-11) in now, (table.key, heading)
                    compared += len(numbers)
    assert compared > 1000
    return outcome


def _numbers(column):
    return [value for value in column if isinstance(value, int | float)]
