"""Runs the `nenkin` command in this process."""

import contextlib
import io
import json
from dataclasses import dataclass

from nenkin.cli import main


@dataclass(frozen=True)
class Ran:
    status: int
    out: str
    err: str

    @property
    def json(self):
        assert self.status == 0, self.err
        return json.loads(self.out)


def nenkin(*arguments):
    out, err, status = io.StringIO(), io.StringIO(), 0
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code or 0
    return Ran(status, out.getvalue(), err.getvalue())


def results(target, **settings):
    """The JSON of a run."""
    return nenkin("run", target, "--json", "-", *(f"--set={name}={value}" for name, value in settings.items())).json
