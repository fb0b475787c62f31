"""What a study shows: sheets of tables, charts and prose, stacked from top to bottom.

These say only how results look. They are known without running, so a blank template can be drawn from them.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Literal

from nenkin.studies.declare.formulas import Formula
from nenkin.text import Text

WORDS = "@"
"""The format of a column that holds words."""


@dataclass(frozen=True)
class Column:
    key: str
    label: Text
    format: str = "0.000"
    """An Excel number format, or `WORDS`."""
    formula: Formula | None = None
    """Makes the column a live formula; `run` then gives no values for it."""
    width: float | None = None
    """In characters, for words longer than about 20."""


@dataclass(frozen=True)
class Table:
    """Records run down the sheet, and a run may give any number of them.

    A `transposed` table shows each column as a row and the first column as its header, as papers lay out accounts
    and statistics. It holds at most `records` records.
    """

    key: str
    title: Text
    columns: tuple[Column, ...]
    records: int
    """How many the default assumptions give; a blank template leaves room for that many."""
    note: Text | None = None
    transposed: bool = False
    heat: Literal["low", "high", "residual"] | None = None
    """Shades all columns but the first as a heat map: that end is the good one, or residuals run from -3 to 3."""
    longest: int | None = None
    """The most records that the sheet shows. With more, the whole table also goes to a CSV file beside the report."""
    optional: bool = False
    """Empty without certain inputs. A report hides a sheet that has only such tables, if they are all empty."""

    def with_formulas(self, formulas: Mapping[str, Formula]) -> "Table":
        columns = (replace(column, formula=formulas.get(column.key, column.formula)) for column in self.columns)
        return replace(self, columns=tuple(columns))


@dataclass(frozen=True)
class Series:
    """A column of a table, plotted against the chart's `x` column in that same table."""

    table: str
    column: str
    label: Text | None = None
    """In place of the column's header."""
    line: bool = False
    """Drawn as a line over a chart of bars."""


@dataclass(frozen=True)
class Chart:
    """A native chart.

    `line`, `bar` and `stacked` (bars) take `x` as categories; `scatter` joins points on a numeric axis. A `fan` takes
    the lowest percentile, then the widths of the bands above it (formula columns), then the median.
    """

    title: Text
    kind: Literal["line", "bar", "stacked", "scatter", "fan"]
    x: str
    series: tuple[Series, ...]
    x_title: Text
    y_title: Text
    log: bool = False
    floor: float | None = None
    """Where the value axis starts, if it must not be left to Excel."""
    ceiling: float | None = None
    """Where it ends, as at 1 for a probability."""


@dataclass(frozen=True)
class Prose:
    """Paragraphs that a run writes, such as a summary of its findings."""

    key: str
    title: Text
    paragraphs: int
    """The most that a run gives."""


@dataclass(frozen=True)
class Sheet:
    name: Text
    """At most 31 characters, and none that Excel forbids."""
    title: Text
    blocks: tuple[Table | Chart | Prose, ...]
    cover: bool = False
    """Comes first in the workbook and prints on one page."""
