"""Adding, listing and removing named tables, for the command and the ribbon alike."""

from pathlib import Path
from typing import Any, NamedTuple

from nenkin.cells import Block, is_blank, shown, tidy
from nenkin.errors import InputError
from nenkin.files.mortality.data import MortalityData
from nenkin.files.mortality.registered import name_for, register, registered_names, unregister
from nenkin.files.mortality.sources import open_data, open_named, table_names, unknown_table
from nenkin.mortality.builtin import BUILTIN
from nenkin.text import Text, same


class NamedTable(NamedTuple):
    name: str
    builtin: bool
    origin: Text
    contents: Text
    """What it holds, or why it cannot be opened."""


def add_table(
    source: Path | Block,
    name: str | None = None,
    *,
    replace: bool = False,
    sex: object = None,
    year: object = None,
    **options: Any,
) -> list[Text]:
    """Registers a table, by default under its file's name, and returns what to tell the user.

    The options are those of `open_data`. A `SeveralTablesError` asks for `select`, and a `NameTakenError` for
    `replace`.
    """
    if name is None:
        name = name_for(source) if isinstance(source, Path) else ""
    data = open_data(source, **options).narrowed(*(None if is_blank(part) else part for part in (sex, year)))
    notes = checked(data)
    kept = register(name, data, replace=replace)
    name = tidy(name)
    example = f"{name}:{data.sexes[0]}" if len(data.sexes) > 1 else name
    told = [_REGISTERED.format(name=name, contents=data.contents, example=example), *notes]
    return [*told, _REPLACED.format(path=kept)] if kept else told


def checked(data: MortalityData) -> list[Text]:
    """What was assumed about the data. It is built for each sex, so that a fault shows now and not in a formula."""
    notes = list(data.notices)
    for sex in data.sexes or (None,):
        if data.kind in ("q", "m"):
            notes += data.table(sex).notes
        elif data.kind == "improvement":
            data.scale(sex)
    return list(dict.fromkeys(notes))


def named_tables() -> list[NamedTable]:
    """The built-in tables, then the registered ones."""
    return [_named(name) for name in table_names()]


def _named(name: str) -> NamedTable:
    try:
        data = open_named(name)
    except InputError as error:
        # One damaged table must not hide the others.
        return NamedTable(name, False, same(""), error.cause)
    return NamedTable(name, name in BUILTIN, data.origin, data.contents)


def remove_table(name: str) -> Text:
    """Keeps a copy, and returns how to bring it back."""
    if tidy(name) in BUILTIN:
        raise InputError(
            f"{shown(name)} is a built-in table, and cannot be removed",
            f"{shown(name)} は組み込みの表のため削除できません",
        )
    if tidy(name) not in registered_names():
        raise unknown_table(name)
    return _REMOVED.format(name=tidy(name), path=unregister(name))


_REGISTERED = Text(
    'Registered {name} ({contents}). In a formula, write "{example}".',
    '{name}（{contents}）を登録しました。数式では "{example}" と指定します。',
)
_REPLACED = Text("The table that it replaces is kept as {path}.", "置き換える前の表は {path} に残しています。")
_REMOVED = Text(
    'Removed {name}, and kept a copy. To bring it back: nenkin tables add "{path}" --name {name}',
    '{name} を削除し、控えを残しました。元に戻すには: nenkin tables add "{path}" --name {name}',
)
