"""Readers of users' and official data files."""

from nenkin.files.data import MortalityData
from nenkin.files.sources import open_data

__all__ = ["MortalityData", "open_data"]
