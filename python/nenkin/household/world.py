"""The earlier names of `scenarios`, until `retirement` has moved to it."""

from nenkin.household.scenarios import RiskModel, Scenarios, simulate
from nenkin.household.scenarios import expected_scenarios as expected_world

__all__ = ["RiskModel", "Scenarios", "expected_world", "simulate"]
