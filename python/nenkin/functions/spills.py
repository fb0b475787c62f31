"""Results as rows under a header, which spill in a sheet and load into a data frame."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from nenkin.annuities.flows import Flows
from nenkin.functions.arguments import Rows
from nenkin.mortality.table import MortalityTable


def rows(columns: Mapping[Any, Iterable[float]]) -> Rows:
    """A missing value is None."""
    body = zip(*(np.asarray(values).tolist() for values in columns.values()), strict=True)
    return [list(columns), *([None if math.isnan(cell) else cell for cell in row] for row in body)]


def table_rows(table: MortalityTable) -> Rows:
    """Age and q, or an age-by-year grid, which any function takes back as the same table."""
    q = table.completed.copy()
    if table.open_ended:
        q[-1] = 1.0
    return rows({"age": table.ages, **dict(zip(table.years if table.is_surface else ["q"], q.T, strict=True))})


def cash_flow_rows(flows: Flows, **ages: float) -> Rows:
    """`ages` are the lives' ages now; each gets a column of its age at the start of the year."""
    yearly = flows.yearly()
    return rows(
        {
            "year": yearly.year,
            **{name: age + yearly.year - 1 for name, age in ages.items()},
            "time": yearly.time,
            "expected_payment": yearly.expected,
            "discount": yearly.present_value / yearly.expected,
            "present_value": yearly.present_value,
        }
    )
