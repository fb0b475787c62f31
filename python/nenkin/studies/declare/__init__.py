"""The vocabulary in which a study is declared."""

from nenkin.studies.declare.assumptions import Assumptions, Input, Since, assume, assumed, fitted
from nenkin.studies.declare.blocks import WORDS, Chart, Column, Prose, Series, Sheet, Table
from nenkin.studies.declare.days import Age, Day, MonthOrAge
from nenkin.studies.declare.formulas import col, running_total, starting, total
from nenkin.studies.declare.kinds import Choice, Flag, Number, Numbers, Words
from nenkin.studies.declare.sources import Mortality, Source
from nenkin.studies.declare.study import Printed, Progress, Results, Study, TableData, silent
from nenkin.studies.declare.tabular import Grid, Rows, Tabular
from nenkin.studies.declare.units import Unit

__all__ = [
    "WORDS",
    "Age",
    "Assumptions",
    "Chart",
    "Choice",
    "Column",
    "Day",
    "Flag",
    "Grid",
    "Input",
    "MonthOrAge",
    "Mortality",
    "Number",
    "Numbers",
    "Printed",
    "Progress",
    "Prose",
    "Results",
    "Rows",
    "Series",
    "Sheet",
    "Since",
    "Source",
    "Study",
    "Table",
    "TableData",
    "Tabular",
    "Unit",
    "Words",
    "assume",
    "assumed",
    "col",
    "fitted",
    "running_total",
    "silent",
    "starting",
    "total",
]
