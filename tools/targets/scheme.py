"""The aims of the study `scheme`."""

import re

from tools.targets.aims import (
    ChartTarget,
    Rows,
    Target,
    absolute,
    below,
    computed_value,
    points,
    relative,
)


def _remedies_help(rows: Rows) -> tuple[str, bool]:
    least = min(computed_value(row) for key, row in rows.items() if re.fullmatch(r"lever\.\w+\.mean", key))
    return f"the least mean gain is {least:.3f}", least > 0


TARGETS: tuple[Target | ChartTarget, ...] = (
    points("Deterministic replacement rate", r"official\.replacement", 1),
    absolute("Deterministic end year", r"official\.end_year", 3, " years"),
    absolute("Deterministic fund ratios", r"official\.fund_ratio\.\d+", 0.7),
    points("Final replacement rate, mean", r"fixed\.replacement\.2050\.mean", 1.5),
    relative("Final replacement rate, standard deviation", r"fixed\.replacement\.2050\.sd", 0.25),
    points("Final replacement rate, 5th percentile", r"fixed\.replacement\.2050\.p5", 2),
    absolute("Mean end year", r"fixed\.end_year\.mean", 4, " years"),
    below(
        "The rolling horizon",
        "ends later and lower",
        ("fixed.end_year.mean", "rolling.end_year.mean"),
        ("rolling.replacement.2050.mean", "fixed.replacement.2050.mean"),
    ),
    Target("The three remedies", "each raises the rate", _remedies_help),
)
