"""A study's assumptions: a frozen dataclass whose fields carry their label, kind and source.

Values are parsed and checked on construction, whether they come from Python, a command line or a cell, and every
fault is reported at once.
"""

import dataclasses
import difflib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Self

from nenkin.errors import InputError, InputErrors
from nenkin.studies.declare.kinds import Kind
from nenkin.text import Text


@dataclass(frozen=True)
class Input:
    label: Text
    kind: Kind
    source: Text
    section: Text | None
    comparable: bool


def assume(
    default: object, label: Text, kind: Kind, source: Text, *, section: Text | None = None, comparable: bool = False
) -> Any:
    """Declare one assumption.

    `source` says where the default comes from: a citation, or `fitted(...)` or `assumed(...)`. `section` starts a new
    heading on the sheet. `comparable` says that results can be set against the printed ones whatever its value is, as
    with a seed.
    """
    return dataclasses.field(default=default, metadata={"input": Input(label, kind, source, section, comparable)})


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
