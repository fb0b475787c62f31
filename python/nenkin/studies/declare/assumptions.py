"""A study's assumptions: a frozen dataclass whose fields carry their label, kind and source.

Values are parsed and checked on construction, whether they come from Python, a command line or a cell, and every
fault is reported at once.
"""

import dataclasses
import difflib
import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path, PurePath
from typing import Any, Self

from nenkin.errors import InputError, InputErrors
from nenkin.studies.declare.kinds import Kind
from nenkin.studies.declare.sources import Source
from nenkin.text import Text


@dataclass(frozen=True)
class Since:
    """When an assumption was added to a released study."""

    format: int
    """The first format of workbook that has a cell for it."""
    before: object
    """The value that gives a workbook of an earlier format its old results."""


@dataclass(frozen=True)
class Input:
    label: Text
    kind: Kind
    source: Text
    section: Text | None
    comparable: bool
    since: Since | None

    def is_newer_than(self, workbook_format: float) -> bool:
        return self.since is not None and self.since.format > workbook_format


def assume(
    default: object,
    label: Text,
    kind: Kind,
    source: Text,
    *,
    section: Text | None = None,
    comparable: bool = False,
    since: Since | None = None,
) -> Any:
    """Declare one assumption.

    `source` says where the default comes from: a citation, or `fitted(...)` or `assumed(...)`. `section` starts a new
    heading on the sheet. `comparable` says that results can be set against the printed ones whatever its value is, as
    with a seed. `since` is needed for an assumption that is added to a released study.
    """
    return dataclasses.field(
        default=default, metadata={"input": Input(label, kind, source, section, comparable, since)}
    )


def fitted(en: str, ja: str) -> Text:
    """The source of a default that a calibration made."""
    return Text(f"Fitted: {en}", f"推定値: {ja}")


def assumed(en: str, ja: str) -> Text:
    """The source of a default that is our own choice."""
    return Text(f"Our assumption: {en}", f"独自の仮定: {ja}")


@dataclass(frozen=True)
class Assumptions:
    def __post_init__(self) -> None:
        problems: list[InputError] = []
        for name, declared in self.inputs().items():
            try:
                object.__setattr__(self, name, declared.kind.parse(getattr(self, name)))
            except InputError as error:
                problems += [problem.about(name, problem.index) for problem in error.problems]
        # Rules across fields can be judged only once each field has a value of its own type.
        if problems := problems or list(self.conflicts()):
            raise InputErrors(problems)

    def conflicts(self) -> Iterator[InputError]:
        """Faults that involve more than one value. Each names the `argument` to mend, and in a grid its `index`."""
        return iter(())

    @classmethod
    def inputs(cls) -> dict[str, Input]:
        return {field.name: field.metadata["input"] for field in dataclasses.fields(cls)}

    @classmethod
    def check_name(cls, name: str) -> None:
        if name not in cls.inputs():
            nearest = difflib.get_close_matches(name, cls.inputs(), n=1)
            en = f'did you mean "{nearest[0]}"?' if nearest else f"there are: {', '.join(cls.inputs())}"
            ja = f"「{nearest[0]}」ではありませんか" if nearest else f"指定できる名前: {', '.join(cls.inputs())}"
            raise InputError(f'no assumption is named "{name}"; {en}', f"「{name}」という前提はありません。{ja}")

    @classmethod
    def anchored(cls, values: Mapping[str, object], folder: Path) -> dict[str, object]:
        """Paths to files in or from `folder` made absolute, so that they hold wherever the report is saved."""
        paths = {
            name: folder / str(values[name]).strip().strip('"')
            for name in cls._sources()
            if isinstance(values.get(name), str | PurePath)
        }
        return {**values, **{name: str(path.absolute()) for name, path in paths.items() if _is_data_file(path)}}

    @classmethod
    def _sources(cls) -> list[str]:
        return [name for name, declared in cls.inputs().items() if isinstance(declared.kind, Source)]

    def files(self) -> list[Path]:
        """The data files that a run reads."""
        named = [Path(value) for name in self._sources() if isinstance(value := getattr(self, name), str)]
        return list(filter(_is_data_file, named))

    def values(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in self.inputs()}

    def changed(self, values: Mapping[str, object]) -> Self:
        """A copy with some values replaced, given in any form that a user may type."""
        for name in values:
            self.check_name(name)
        return dataclasses.replace(self, **values)

    def departures(self) -> list[str]:
        """The assumptions that differ from the defaults in a way that spoils a comparison with printed values."""
        defaults = type(self)()
        return [
            name
            for name, declared in self.inputs().items()
            if not declared.comparable and getattr(self, name) != getattr(defaults, name)
        ]


def _is_data_file(path: Path) -> bool:
    # Unlike Path.is_file, this never raises on text that cannot be a path.
    return bool(path.suffix) and os.path.isfile(path)  # noqa: PTH113
