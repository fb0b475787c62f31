"""The Gompertz-Makeham law."""

import math

import numpy as np

from nenkin.arrays import Floats, Ints


def makeham_q(a: float, b: float, c: float, ages: Ints) -> Floats:
    """One-year probabilities of death under the force a + b c^x, integrated exactly over each year."""
    mean_growth = (c - 1) / math.log(c) if c != 1 else 1.0
    q: Floats = -np.expm1(-(a + b * mean_growth * c ** ages.astype(np.float64)))
    return q
