"""Readers of users' and official data files."""

from nenkin.files.mortality.data import MortalityData
from nenkin.files.mortality.sources import open_data

__all__ = ["MortalityData", "open_data"]
