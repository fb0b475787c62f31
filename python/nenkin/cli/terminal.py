"""What the commands share: the language of messages, options, and a progress bar. All of it goes to standard error."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Annotated

import typer

from nenkin.errors import InputError
from nenkin.studies.declare import Progress
from nenkin.text import Lang, Text

LangOption = Annotated[Lang | None, typer.Option("--lang", help="The language of workbooks and messages.")]
SetOption = Annotated[
    list[str] | None, typer.Option("--set", metavar="NAME=VALUE", help="Change an assumption. May be repeated.")
]

_language: ContextVar[Lang] = ContextVar("language", default="en")


def speak(lang: Lang) -> Lang:
    """Use this language for the rest of the command."""
    _language.set(lang)
    return lang


def tell(words: Text) -> None:
    print(words[_language.get()], file=sys.stderr)


def tell_written(path: Path) -> None:
    tell(Text("Wrote {path}", "{path} を作成しました").format(path=path))


def complain(error: InputError) -> None:
    for problem in error.problems:
        print(f"nenkin: {problem.message(_language.get())}", file=sys.stderr)


def pairs(option: str, given: list[str] | None) -> dict[str, str]:
    """The values of a repeated NAME=VALUE option."""
    found: dict[str, str] = {}
    for pair in given or ():
        name, equals, value = (pair if "=" in pair else pair.replace("＝", "=", 1)).partition("=")
        if not equals:
            raise InputError(f'"{pair}" is not NAME=VALUE', f"「{pair}」は 名前=値 の形式ではありません", option)
        if name.strip() in found:
            raise InputError(f'"{name}" is given twice', f"「{name}」が重複しています", option)
        found[name.strip()] = value
    return found


@contextmanager
def progress_bar(title: str) -> Iterator[Progress]:
    """Shown only on a terminal."""
    from rich import console, progress

    screen = console.Console(stderr=True)
    columns = (progress.BarColumn(), progress.TaskProgressColumn(), progress.TimeElapsedColumn())
    words = progress.TextColumn("{task.description}", markup=False)
    with progress.Progress(*columns, words, console=screen, transient=True, disable=not screen.is_terminal) as bar:
        task = bar.add_task(title, total=1.0)

        def show(fraction: float, step: Text) -> None:
            bar.update(task, completed=fraction, description=f"{title}: {step[_language.get()]}")

        yield show
