"""The `nenkin` command."""

import io
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from nenkin.cli import calibrate, run, setup, sweep, tables, terminal
from nenkin.errors import InputError
from nenkin.version import __version__

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)
for command in (run.run, run.new, sweep.sweep, calibrate.calibrate, setup.install, setup.uninstall, setup.doctor):
    app.command()(command)
app.add_typer(tables.app, name="tables")


def _show_version(asked: bool) -> None:
    if asked:
        print(__version__)
        raise typer.Exit


@app.callback()
def _nenkin(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Life annuities, longevity and Japan's public pension, for Excel."""


def main(arguments: Sequence[str] | None = None) -> None:
    """Bad input gives one message and exit status 2, and Ctrl-C status 130; neither prints a traceback."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A legacy code page cannot spell every message.
            stream.reconfigure(errors="backslashreplace")
    terminal.speak("en")
    try:
        app(arguments, prog_name="nenkin")
    except InputError as error:
        terminal.complain(error)
        sys.exit(2)
    except MemoryError:
        terminal.complain(
            InputError("not enough memory; try fewer paths", "メモリが足りません。パス数を減らしてください")
        )
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
