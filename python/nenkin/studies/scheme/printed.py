"""The paper's printed results."""

import tomllib
from collections.abc import Iterator, Mapping
from importlib.resources import files
from typing import Any

from nenkin.studies.declare import Printed
from nenkin.studies.scheme import sheets
from nenkin.studies.scheme.assumptions import paper
from nenkin.studies.scheme.deterministic import FUND_RATIO, REPLACEMENT
from nenkin.studies.scheme.remedies import REMEDIES
from nenkin.text import Text, listed


def leaves(tree: Mapping[Any, Any], path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    """The values of nested tables, each with the keys that lead to it."""
    for key, value in tree.items():
        if isinstance(value, Mapping):
            yield from leaves(value, (*path, str(key)))
        else:
            yield (*path, str(key)), value


def printed_figures(package: str) -> Iterator[tuple[tuple[str, ...], Any]]:
    return leaves(tomllib.loads((files(package) / "printed.toml").read_text(encoding="utf-8")))


def _describe(group: str, subject: str, *rest: str) -> tuple[Text, Text, str]:
    if group == "lever":
        number = sheets.REMEDY_FIGURES[subject].removeprefix("figure")
        label = listed([sheets.GAIN, REMEDIES[subject].label, sheets.STATISTICS["replacement"][rest[0]][0]])
        return label, paper(f"figure {number}", f"図表-{number}"), "0.0%"
    if group == "official":
        name, format = {
            "end_year": (sheets.END_YEAR, "0"),
            "replacement": (REPLACEMENT, "0.0%"),
            "fund_ratio": (FUND_RATIO, "0.0"),
        }[subject]
        label = listed([Text("Official base case", "政府試算（基準ケース）"), name, *rest])
        return label, paper("appendix table 1, note 4", "図表-補1 注4"), format
    column = sheets.statistic(subject, rest[-1])
    return (
        listed([sheets.HORIZONS[group], *rest[:-1], column.label]),
        paper("appendix table 1", "図表-補1"),
        column.format,
    )


PRINTED = tuple(
    Printed(".".join(("scheme", *path)), value, *_describe(*path))
    for path, value in printed_figures("nenkin.studies.scheme")
)
