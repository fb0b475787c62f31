"""Cell values as people type them. This one reader serves cells, `--set`, sweeps and formulas."""

from nenkin.cells.dates import serial_of, to_date, to_month, to_year
from nenkin.cells.numbers import to_number
from nenkin.cells.quantities import COUNT, MAN_YEN, MONTHS, YEARS, YEN, Denomination, denomination_of
from nenkin.cells.raw import Block, CellError, as_cell, column_letters, is_blank, shown, tidy

__all__ = [
    "COUNT",
    "MAN_YEN",
    "MONTHS",
    "YEARS",
    "YEN",
    "Block",
    "CellError",
    "Denomination",
    "as_cell",
    "column_letters",
    "denomination_of",
    "is_blank",
    "serial_of",
    "shown",
    "tidy",
    "to_date",
    "to_month",
    "to_number",
    "to_year",
]
