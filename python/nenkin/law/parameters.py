"""Legal figures as data: each with its names, unit, date and citation.

`data/<topic>.toml` holds current law, one table to a figure. `data/settings/<name>.toml` lists only the figures that
differ in a named setting.
"""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import cache, cached_property
from importlib.resources import files
from typing import Any, Literal, get_args

import numpy as np

from nenkin.arrays import Floats
from nenkin.errors import InputError
from nenkin.text import Text

Checked = Literal["statute", "official", "secondary", "unconfirmed"]
"""Where a figure was seen: in the statute's text, in a public body's own publication, only in a third party's account
of one of those, or nowhere."""

CURRENT = "2026"
_DATA = files("nenkin.law") / "data"


@dataclass(frozen=True)
class Parameter:
    name: Text
    unit: str
    as_of: date
    """A day on which the figure is in force."""
    source: str
    checked: Checked
    value: Any

    def __post_init__(self) -> None:
        if self.checked not in get_args(Checked):
            raise ValueError(f"{self.name.en}: checked must be one of {get_args(Checked)}")

    @cached_property
    def table(self) -> Floats:
        rows = np.array(self.value, dtype=float)
        rows.flags.writeable = False
        return rows

    def at(self, key: date | int) -> Any:
        """In rows of `[first date or year, value]`, the value of the last row that starts by `key`."""
        reached = [value for start, value in self.value if start <= key]
        if not reached:
            raise InputError(
                f"{self.name.en} is held from {self.value[0][0]} only, not for {key}.",
                f"{self.name.ja}は {self.value[0][0]} 以降の値のみ収録しています（指定: {key}）。",
            )
        return reached[-1]


@cache
def parameters(topic: str) -> Mapping[str, Parameter]:
    """The figures of `data/<topic>.toml`."""
    return {
        key: Parameter(Text(entry.pop("en"), entry.pop("ja")), **entry)
        for key, entry in tomllib.loads((_DATA / f"{topic}.toml").read_text(encoding="utf-8")).items()
    }


@dataclass(frozen=True, eq=False)
class Law:
    """The figures of tax, premiums, medical costs and benefits in one setting. Money is in yen."""

    figures: Mapping[str, Parameter]

    def __getitem__(self, key: str) -> float:
        return float(self.figures[key].value)

    def table(self, key: str) -> Floats:
        return self.figures[key].table

    def band(self, key: str, amount: Floats, *, below: bool = False) -> Floats:
        """In rows of `[upper limit, values...]`, the values for each amount, one array to a column.

        A limit belongs to its own row (以下) unless `below` says that the row stops short of it (未満).
        """
        rows = self.table(key)
        return rows.T[1:].take(rows[:, 0].searchsorted(amount, side="right" if below else "left"), axis=1)

    def changed(self, **values: object) -> "Law":
        """This law with some figures replaced, as for a municipality's own rates."""
        given = {
            key: replace(self.figures[key], value=value, source="input", checked="unconfirmed")
            for key, value in values.items()
            if value != self.figures[key].value
        }
        return Law({**self.figures, **given})


@cache
def law_of(setting: str = CURRENT) -> Law:
    """Current law (`"2026"`), or a named difference from it (`"2018"`)."""
    figures = {
        key: each for topic in ("tax", "premiums", "medical", "benefits") for key, each in parameters(topic).items()
    }
    if setting != CURRENT:
        differences = tomllib.loads((_DATA / "settings" / f"{setting}.toml").read_text(encoding="utf-8"))
        as_of = differences.pop("as_of")
        figures |= {key: replace(figures[key], as_of=as_of, **entry) for key, entry in differences.items()}
    return Law(figures)
