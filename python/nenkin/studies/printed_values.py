"""Published values kept as nested tables in a study's `printed.toml`."""

import tomllib
from collections.abc import Iterator, Mapping
from importlib.resources import files
from typing import Any


def leaves(tree: Mapping[Any, Any], path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    """The values of nested tables, each with the keys that lead to it."""
    for key, value in tree.items():
        if isinstance(value, Mapping):
            yield from leaves(value, (*path, str(key)))
        else:
            yield (*path, str(key)), value


def printed_figures(package: str) -> Iterator[tuple[tuple[str, ...], Any]]:
    return leaves(tomllib.loads((files(package) / "printed.toml").read_text(encoding="utf-8")))
