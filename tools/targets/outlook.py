"""The aims of the study `outlook`."""

from tools.targets.aims import ChartTarget, Target, absolute, points

TARGETS: tuple[Target | ChartTarget, ...] = (
    points("Growth case, replacement rate", r"growth\.replacement", 1.5),
    absolute("Growth case, end year", r"growth\.end_year", 5, " years"),
    points("Past 30 years, replacement rate", r"past30\.replacement", 1.5),
    absolute("Past 30 years, end year", r"past30\.end_year", 5, " years"),
    absolute("Zero growth, National Pension's reserve exhausted", r"zero_growth\.exhausted", 6, " years"),
)
