"""The aims of the study `annuity`."""

from tools.targets.aims import ChartTarget, Target, points, relative

TARGETS: tuple[Target | ChartTarget, ...] = (
    relative("Case C", r"\w+\.C\.\d+", 0.002),
    relative("Cases A and B", r"\w+\.[AB]\.\d+", 0.007),
    points("Cases D to F", r"\w+\.[DEF]\.\d+", 1),
    relative("Cases H and I", r"\w+\.[HI]\.\d+", 0.016),
)
