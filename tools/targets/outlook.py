"""The aims of the study `outlook`."""

from tools.targets.aims import ChartTarget, Target, absolute, points

_RATES = r"\.(replacement|basic|earnings_related)"
_ENDS = r"\.(end_year|earnings_end)"
TARGETS: tuple[Target | ChartTarget, ...] = (
    points("Growth case, final rate and its parts", "growth" + _RATES, 0.5),
    absolute("Growth case, end year", "growth" + _ENDS, 2, " years"),
    points("Past 30 years, final rate and its parts", "past30" + _RATES, 0.5),
    absolute("Past 30 years, end years", "past30" + _ENDS, 2, " years"),
    points("Zero growth, rate when the reserve runs out", "zero_growth" + _RATES, 0.5),
    absolute("Zero growth, National Pension's reserve exhausted", r"zero_growth\.exhausted", 2, " years"),
    points("Low fertility, final rate and basic part", "low_fertility" + _RATES, 0.5),
    absolute("Low fertility, end year", "low_fertility" + _ENDS, 2, " years"),
    points("Aligned slides, final rate and its parts", "aligned" + _RATES, 1),
    absolute("Aligned slides, end year", "aligned" + _ENDS, 3, " years"),
    points("8.6 million more insured, final rate and its parts", "wider_cover" + _RATES, 1),
    absolute("8.6 million more insured, end years", "wider_cover" + _ENDS, 3, " years"),
)
