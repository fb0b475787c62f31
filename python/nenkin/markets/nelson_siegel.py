"""Nelson and Siegel's yield curve in Diebold and Li's form: level, slope and curvature, with a decay λ."""

import numpy as np

from nenkin.arrays import Floats
from nenkin.errors import InputError
from nenkin.mortality.least_squares import best_shape, squared_errors

PEAK = 1.7932821329007609
"""The curvature's loading is greatest where λ times the maturity is this: the root of exp(x) = 1 + x + x²."""


def loadings(maturities: Floats, decay: Floats | float) -> Floats:
    """The three factors' weights (last axis) at each maturity, for one decay or a leading axis of them."""
    x = np.multiply.outer(decay, maturities)
    slope = np.divide(-np.expm1(-x), x, out=np.ones_like(x), where=x > 0)
    return np.stack([np.ones_like(x), slope, slope - np.exp(-x)], axis=-1)


def spot_rates(factors: Floats, decay: float, maturities: Floats) -> Floats:
    """The curve of each set of factors: the last axis of 3 becomes one of maturities."""
    return factors @ loadings(maturities, decay).T


def fit_factors(maturities: Floats, spots: Floats, decay: float) -> Floats:
    """The least-squares factors of one curve, or of a curve to a row."""
    _require_maturities(maturities, 3)
    factors, _, rank, _ = np.linalg.lstsq(loadings(maturities, decay), spots.T, rcond=1e-9)
    if rank < 3:
        raise InputError(
            f"at λ = {decay:g} these maturities cannot tell the three factors apart; λ is per year, such as 0.3",
            f"λ = {decay:g} では、これらの年限から3つのファクターを識別できません。λ は年あたりの値です（例: 0.3）",
            "decay",
        )
    return np.asarray(factors.T, dtype=float)


def best_decay(maturities: Floats, spots: Floats, peaks: Floats | None = None) -> float:
    """The one λ that fits all the curves best.

    With `peaks`, λ must put the curvature's peak at one of those maturities, which is Nakatani's method. Otherwise the
    peak may lie anywhere from half the shortest maturity to twice the longest.
    """
    _require_maturities(maturities, 4)

    def design(decays: Floats) -> Floats:
        return loadings(maturities, decays)

    if peaks is None:
        return best_shape(design, spots.T, PEAK / (2 * maturities.max()), 2 * PEAK / maturities.min())
    return float(PEAK / peaks[squared_errors(design, PEAK / peaks, spots.T).argmin()])


def _require_maturities(maturities: Floats, least: int) -> None:
    if len(maturities) < least:
        raise InputError(
            f"this fit needs yields at {least} or more maturities, but has {len(maturities)}",
            f"この推定には{least}つ以上の年限の利回りが必要ですが、{len(maturities)}つしかありません",
            "yields",
        )
