"""Reading on a Mac, where Excel's answers are imitated from xlwings' engine and the reports in its issue 1924."""

import datetime as dt
from types import SimpleNamespace

import numpy as np
import pytest

from nenkin.excel.live.com import SOME_ERROR
from nenkin.excel.live.open_book import OpenBook

MISSING_VALUE = object()
DAY = dt.datetime(1961, 4, 2)


class MacRange:
    def __init__(self, cells, drops_errors):
        self.cells, self.shape, self.drops_errors = cells, cells.shape, drops_errors
        self.raw_value = self.answer(lambda value: value)
        exact = self.answer(lambda value: 22373.0 if value is DAY else value)
        self.api = SimpleNamespace(value2=SimpleNamespace(get=lambda: exact))

    def __getitem__(self, part):
        return MacRange(self.cells[part], self.drops_errors)

    def answer(self, convert):
        if self.cells.size == 1:
            return convert(self.cells[0, 0])
        rows = [[convert(v) for v in row if v is not MISSING_VALUE or not self.drops_errors] for row in self.cells]
        return rows[0] if len(rows) == 1 else rows


@pytest.mark.parametrize("drops_errors", [False, True])
def test_an_error_keeps_its_place_and_is_no_blank(drops_errors):
    cells = np.array([[MISSING_VALUE, 1.0, ""], [2.0, DAY, "x"], [MISSING_VALUE] * 3], dtype=object)
    assert OpenBook(None, "mac").values(MacRange(cells, drops_errors)) == [
        [SOME_ERROR, 1.0, None],
        [2.0, DAY, "x"],
        [SOME_ERROR] * 3,
    ]
