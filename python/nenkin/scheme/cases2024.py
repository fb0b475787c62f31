"""The 2024 basis under each of the valuation's four cases, and the table that it is fitted to."""

import json
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from importlib.resources import files
from typing import Any

import numpy as np

from nenkin.law.valuation2024 import CASES
from nenkin.scheme.basis import Basis, assemble, inputs
from nenkin.scheme.engine import Projection
from nenkin.scheme.official import Reproduced

FITTED_CASE = "high-growth"
FITTED_ITEMS = ("income", "outgo", "reserve")


@cache
def case_basis(case: str) -> Basis:
    """`case` is a key of `law.valuation2024.CASES`."""
    return assemble_case(case, json.loads((files("nenkin.scheme") / "fitted/2024.json").read_text(encoding="utf-8")))


def assemble_case(case: str, fitted: Mapping[str, Any]) -> Basis:
    given, official = inputs("2024"), CASES[case]
    cases = given["cases"]
    long_run = {"cpi": official.inflation, "real_wage": official.real_wage, "real_return": official.real_return}
    economy = {
        name: given["economy"].get(name, {}) | cases[case][name] | {cases["long_run_from"]: rate}
        for name, rate in long_run.items()
    }
    cover = fitted["cover"] | fitted["labour"][cases[case]["labour"]]
    basis = assemble({**given, "economy": economy}, {**fitted, "cover": cover})

    # The reserves are given for the fitted case, and the base year's return already differs from case to case.
    earned, in_fitted_case = (1 + min(cases[each]["real_return"].items())[1] for each in (case, FITTED_CASE))
    finance, scale = basis.finance, earned / in_fitted_case
    finance = replace(finance, reserve=finance.reserve * scale, national_reserve=finance.national_reserve * scale)
    return replace(basis, finance=finance)


def beside_official(run: Projection) -> Reproduced:
    """A projection of the fitted case, by `FITTED_ITEMS`."""
    rows = np.array(inputs("2024")["official"]["employees"])
    years = rows[:, 0].astype(np.int64)
    income = run["contributions"] + run["subsidy"] + run["investment"]
    return Reproduced(years, rows[:, 1:], np.hstack([income, run["outgo"], run["reserve"]])[years - run.years[0]])
