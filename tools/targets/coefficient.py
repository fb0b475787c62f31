"""The aims of the study `coefficient`."""

from tools.targets.aims import ChartTarget, Target, absolute

TARGETS: tuple[Target | ChartTarget, ...] = (
    absolute("Finland's official coefficients", r"finland\.\d+", 0.001),
    absolute("Japan's coefficients", r"japan\.ratio\.\d+", 0.004),
    absolute("The simple method", r"simple\.\d+", 0.00005),
)
