"""The survivor's pension (遺族厚生年金) of a spouse, which is free of tax and premiums."""

import numpy as np
from numpy.typing import ArrayLike

from nenkin.arrays import Floats
from nenkin.law.parameters import Law


def survivor_pension(law: Law, deceased: ArrayLike, own: ArrayLike = 0.0) -> Floats:
    """What is paid to a survivor of 65 or over, on top of their own pensions (厚生年金保険法60条1項, 64条の2).

    `deceased` is the earnings-related pension before any early reduction or deferral increment. `own` is the
    survivor's earnings-related pension with theirs, and is offset in full. Any unit of money will do.
    """
    own = np.asarray(own, dtype=float)
    plain = law["survivor_share"] * np.asarray(deceased, dtype=float)
    thirds, own_share = law.table("survivor_blend")
    paid: Floats = np.maximum(np.maximum(plain, plain * thirds / 3 + own * own_share) - own, 0)
    return paid
