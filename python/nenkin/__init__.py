"""nenkin: life annuities, longevity and Japan's public pension, for Excel and Python."""

from nenkin.errors import InputError
from nenkin.version import __version__

__all__ = ["InputError", "__version__"]
