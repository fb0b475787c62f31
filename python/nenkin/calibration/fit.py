"""What one calibration yields."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Fit:
    file: str
    """The JSON file that holds the parameters, relative to the package, such as `mortality/fitted/finland.json`."""
    parameters: Mapping[str, object]
    errors: Mapping[str, float]
    """How far the fit lies from its source, by a description of each measure."""
