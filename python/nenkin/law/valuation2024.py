"""The four official cases of the 2024 valuation (財政検証): what each assumes, and what it was published to give."""

from dataclasses import dataclass

from nenkin.law.parameters import parameters
from nenkin.text import Text

VALUATION_YEAR = 2024


@dataclass(frozen=True, slots=True)
class EconomicCase:
    name: Text
    inflation: float
    real_wage: float
    real_return: float
    """Over prices, not wages."""
    replacement_2029: float
    replacement: float
    """When both slides have ended, or else when the National Pension's reserve runs out."""
    basic: float | None = None
    earnings_related: float | None = None
    basic_slide_ends: int | None = None
    earnings_slide_ends: int | None = None
    """None where no slide is needed, or where the reserve runs out first."""
    reserve_exhausted: int | None = None


_FIGURES = dict(parameters("valuation2024"))
OPENING: dict[str, float] = _FIGURES.pop("opening_replacement").value
"""The replacement rate in the valuation year: `total`, `basic` and `earnings_related`."""
CASES = {key: EconomicCase(figure.name, **figure.value) for key, figure in _FIGURES.items()}
