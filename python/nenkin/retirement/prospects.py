"""The household's lifetimes and markets, in the terms that the household engine takes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nenkin.annuities.lives import Life
from nenkin.arrays import Floats
from nenkin.household.defaults import paper_markets
from nenkin.markets.assets import Markets
from nenkin.markets.nelson_siegel_dynamics import FactorModel


def death_rates(lives: Sequence[Life], years: int) -> Floats:
    """The engine pays a year's income only to those who outlive it, so each death is put at the nearest new year.

    Someone alive in the middle of a year then lives the whole of it, and no half year of pension is lost on average.
    """
    alive = np.array([life.survival(np.arange(0.5, years, dtype=np.float64)[None])[0] for life in lives])
    before = np.hstack([np.ones((len(alive), 1)), alive[:, :-1]])
    rates: Floats = 1 - np.divide(alive, before, out=np.zeros_like(alive), where=before > 0)
    return rates


def real_markets(shares: float, bonds: float, deposits: float) -> Markets:
    """Those expected real returns, with Shibahara and Hibiki's volatilities and correlations and a steady deposit."""
    steady = FactorModel(c=np.zeros(3), gamma=np.ones(3), sigma=np.zeros(3))
    expected = np.array([shares, bonds, shares, bonds])
    return replace(paper_markets(), expected=expected, factors=steady, start=np.array([deposits, 0, 0]), lowest_rate=-1)
