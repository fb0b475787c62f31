"""The aims of the study `deferral-cost`."""

from tools.targets.aims import ChartTarget, Target, below, points, relative

TARGETS: tuple[Target | ChartTarget, ...] = (
    relative("Table 12, current column (fitted to)", r"(?!net_)\w+\.current", 0.05),
    points("Neutral increment for A5, six cases (not blind)", r"neutral_rate\.\w+\.A5", 0.05),
    below(
        "Neutral increment for A5",
        "lowest in case E2",
        *(("neutral_rate.E2.A5", f"neutral_rate.{case}.A5") for case in ("C", "E", "G", "E1", "E3")),
    ),
)
