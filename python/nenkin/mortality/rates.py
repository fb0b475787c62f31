"""Central death rates m and one-year probabilities of death q."""

import numpy as np

from nenkin.arrays import Floats


def q_from_m(m: Floats, a: Floats | float = 0.5) -> Floats:
    """q = m / (1 + (1 - a) m), where those who die live `a` of the year. Past m = 1 / a it is capped at 1."""
    return m / (m + np.maximum(1 - a * m, 0.0))


def m_from_q(q: Floats, a: Floats | float = 0.5) -> Floats:
    """The inverse of `q_from_m`."""
    return q / (1 - q + a * q)
