"""A plan's members at one valuation date, as an array for each fact."""

from dataclasses import dataclass, fields
from typing import Any, Self

import numpy as np

from nenkin.arrays import Bools, Floats, Ints

ACTIVE, DEFERRED, PENSIONER = range(3)
STATUSES = ("active", "deferred", "pensioner")
SEXES = ("male", "female")
OLDEST = 130


@dataclass(frozen=True, eq=False)
class Arrays:
    """Arrays of one length, with an entry for each person."""

    def __len__(self) -> int:
        return len(getattr(self, fields(self)[0].name))

    def __getitem__(self, chosen: Ints | Bools | slice) -> Self:
        return type(self)(*(getattr(self, each.name)[chosen] for each in fields(self)))


@dataclass(frozen=True, eq=False)
class Members(Arrays):
    """Times are in years from the valuation date. NaN is a fact that does not apply or that the file does not give."""

    status: Ints
    sex: Ints
    age: Floats
    service: Floats
    salary: Floats
    """The pay of the coming year."""
    points: Floats
    yearly_points: Floats
    """To be earned in the coming year."""
    balance: Floats
    pension: Floats
    """A year."""
    start: Floats
    guarantee_end: Floats
    end: Floats
    survivor_share: Floats
    spouse_age: Floats

    @classmethod
    def of(cls, age: Floats, status: Ints | int = ACTIVE, sex: Ints | int = 0, **facts: Any) -> "Members":
        given = {"age": age, "status": status, "sex": sex, **facts}
        return cls(**{each.name: np.broadcast_to(given.get(each.name, np.nan), len(age)) for each in fields(cls)})
