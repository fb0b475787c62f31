"""Small made-up households for tests of the household engine."""

import numpy as np

from nenkin.household.defaults import paper_markets
from nenkin.household.world import Chances
from nenkin.markets.assets import allocation, shares_by_age


def chances(years=20, lives=2, volatility=1.0, sigma=0.8, autocorrelation=0.5):
    rates = np.minimum(np.outer([0.02, 0.01][:lives], 1.12 ** np.arange(years)), 1)
    shares = shares_by_age(65, years)
    mix = allocation(shares, 0.9 - shares, 0.5, 0.7)
    return Chances(rates, paper_markets().scaled(volatility), mix, sigma * volatility, autocorrelation)
