"""How near each study is meant to come to the published figures. These were set before the models were built."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from nenkin.studies.outcome import Compared

Rows = Mapping[str, Compared]
"""One study's comparison, by the part of each id that follows the study's name."""
Table = Sequence[Mapping[str, Any]]
"""The rows of a result table, each by its English headings."""


@dataclass(frozen=True)
class Target:
    subject: str
    aim: str
    measure: Callable[[Rows], tuple[str, bool]]
    """What was found, and whether it meets the aim."""
    ids: str = ""
    holds: Callable[[float, float], bool] | None = None
    """For an aim on each figure that `ids` matches: a test of its computed and printed values."""

    def missed_by(self, key: str, row: Compared) -> bool:
        if self.holds is None or not re.fullmatch(self.ids, key):
            return False
        return row.computed is None or not self.holds(row.computed, row.printed.value)


@dataclass(frozen=True)
class ChartTarget:
    """An aim on one of a paper's charts, which has no printed figures to compare."""

    subject: str
    aim: str
    table: str
    measure: Callable[[Table], tuple[str, bool]]


def _each(
    subject: str,
    ids: str,
    aim: str,
    gap: Callable[[float, float], float],
    limit: float,
    shown: Callable[[float], str],
    or_within: float = 0.0,
) -> Target:
    def holds(computed: float, printed: float) -> bool:
        return gap(computed, printed) <= limit or abs(computed - printed) <= or_within

    def measure(rows: Rows) -> tuple[str, bool]:
        pairs = [(_value(row), row.printed.value) for key, row in rows.items() if re.fullmatch(ids, key)]
        worst = shown(max(gap(*pair) for pair in pairs))
        misses = sum(not holds(*pair) for pair in pairs)
        if len(pairs) == 1:
            return f"off by {worst}", not misses
        return f"at worst {worst}" + (f"; {misses} of {len(pairs)} outside" if misses else ""), not misses

    return Target(subject, aim, measure, ids, holds)


def _value(row: Compared) -> float:
    return float("inf") if row.computed is None else row.computed


def _relative(subject: str, ids: str, limit: float) -> Target:
    return _each(subject, ids, f"within {limit * 100:g}%", lambda c, p: abs(c / p - 1), limit, "{:.2%}".format)


def _absolute(subject: str, ids: str, limit: float, unit: str = "") -> Target:
    aim = f"within {limit:f}".rstrip("0").rstrip(".") + unit
    digits = 5 if limit < 0.01 else 2
    return _each(subject, ids, aim, lambda c, p: abs(c - p), limit, lambda gap: f"{round(gap, digits):g}{unit}")


def _points(subject: str, ids: str, limit: float) -> Target:
    aim = f"within {limit:g} point{'s' * (limit != 1)}"
    return _each(subject, ids, aim, lambda c, p: abs(c - p) * 100, limit, "{:.3g} points".format)


def _factor(subject: str, ids: str, limit: float, or_within: float = 0.0) -> Target:
    def ratio(computed: float, printed: float) -> float:
        return max(computed / printed, printed / computed) if computed > 0 else float("inf")

    aim = f"within a factor of {limit:g}" + (f", or {or_within:g}" if or_within else "")
    return _each(subject, ids, aim, ratio, limit, "a factor of {:.2f}".format, or_within)


def _ranked(subject: str, table: str, best: tuple[int, ...], worst: int) -> Target:
    def measure(rows: Rows) -> tuple[str, bool]:
        ages = sorted(range(65, 71), key=lambda age: _value(rows[f"lpm.{table}.{age}"]))
        return f"best {ages[0]}, worst {ages[-1]}", ages[0] in best and ages[-1] == worst

    return Target(subject, f"best age {' or '.join(map(str, best))}, worst {worst}", measure)


def _below(subject: str, aim: str, *pairs: tuple[str, str]) -> Target:
    """The first figure of each pair must be the lower."""

    def measure(rows: Rows) -> tuple[str, bool]:
        held = sum(_value(rows[low]) < _value(rows[high]) for low, high in pairs)
        return f"holds in {held} of {len(pairs)} comparisons", held == len(pairs)

    return Target(subject, aim, measure)


def _remedies_help(rows: Rows) -> tuple[str, bool]:
    least = min(_value(row) for key, row in rows.items() if re.fullmatch(r"lever\.\w+\.mean", key))
    return f"the least mean gain is {least:.3f}", least > 0


def _deferral_survives_the_cut(table: Table) -> tuple[str, bool]:
    (row,) = (row for row in table if row["Increment a month"] == 0.0054)
    at_65, deferred = row["Claim at 65"], [row[f"Claim at {age}"] for age in (66, 67, 68)]
    return f"{', '.join(f'{risk:.3f}' for risk in deferred)} against {at_65:.3f}", max(deferred) < at_65


TARGETS: dict[str, tuple[Target | ChartTarget, ...]] = {
    "annuity": (
        _relative("Case C", r"\w+\.C\.\d+", 0.002),
        _relative("Cases A and B", r"\w+\.[AB]\.\d+", 0.007),
        _points("Cases D to F", r"\w+\.[DEF]\.\d+", 1),
        _relative("Cases H and I", r"\w+\.[HI]\.\d+", 0.016),
    ),
    "coefficient": (
        _absolute("Finland's official coefficients", r"finland\.\d+", 0.001),
        _absolute("Japan's coefficients", r"japan\.ratio\.\d+", 0.004),
        _absolute("The simple method", r"simple\.\d+", 0.00005),
    ),
    "household": (
        _absolute("Table 1, premiums", r"premium\.\d+", 0.05),
        _absolute("Figure 3, best ages", r"best_pv_age\.\w+", 0, " years"),
        _ranked("Table 9 (fitted to)", "base", (68,), 70),
        _factor("Table 9 (fitted to)", r"lpm\.base\.\d+", 3, 0.02),
        _relative("Table 10, means and deviations (fitted to)", r"wealth\.(mean|sd)\.\d+", 0.15),
        _ranked("Table 11", "deposits", (68, 69), 65),
        _factor("Table 11", r"lpm\.deposits\.\d+", 2.5),
        _below(
            "Table 15",
            "the reform lowers the risk at each deferred age",
            *((f"lpm.survivor_reform.{age}", f"lpm.base.{age}") for age in range(66, 71)),
        ),
        ChartTarget("Figure 11, at 0.54%", "less risk at 66 to 68 than at 65", "figure11", _deferral_survives_the_cut),
    ),
    "scheme": (
        _points("Deterministic replacement rate", r"official\.replacement", 1),
        _absolute("Deterministic end year", r"official\.end_year", 3, " years"),
        _absolute("Deterministic fund ratios", r"official\.fund_ratio\.\d+", 0.7),
        _points("Final replacement rate, mean", r"fixed\.replacement\.2050\.mean", 1.5),
        _relative("Final replacement rate, deviation", r"fixed\.replacement\.2050\.sd", 0.25),
        _points("Final replacement rate, 5th percentile", r"fixed\.replacement\.2050\.p5", 2),
        _absolute("Mean end year", r"fixed\.end_year\.mean", 4, " years"),
        _below(
            "The rolling horizon",
            "ends later and lower",
            ("fixed.end_year.mean", "rolling.end_year.mean"),
            ("rolling.replacement.2050.mean", "fixed.replacement.2050.mean"),
        ),
        Target("The three remedies", "each raises the rate", _remedies_help),
    ),
    "deferral-cost": (
        _relative("Table 12, current column (fitted to)", r"(?!net_)\w+\.current", 0.05),
        _points("Neutral increment for A5, six cases", r"neutral_rate\.\w+\.A5", 0.05),
        _below(
            "Neutral increment for A5",
            "lowest in case E2",
            *(("neutral_rate.E2.A5", f"neutral_rate.{case}.A5") for case in ("C", "E", "G", "E1", "E3")),
        ),
    ),
    "outlook": (
        _points("Growth case, replacement rate", r"growth\.replacement", 1.5),
        _absolute("Growth case, end year", r"growth\.end_year", 5, " years"),
        _points("Past 30 years, replacement rate", r"past30\.replacement", 1.5),
        _absolute("Past 30 years, end year", r"past30\.end_year", 5, " years"),
        _absolute("Zero growth, National Pension's reserve exhausted", r"zero_growth\.exhausted", 6, " years"),
    ),
}
