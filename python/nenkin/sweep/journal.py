"""Keeps each finished case on disk, so that an interrupted sweep resumes where it stopped."""

import hashlib
import json
from pathlib import Path

from nenkin.errors import InputError
from nenkin.studies.declare import Assumptions
from nenkin.studies.outcome import json_value
from nenkin.version import __version__

Headline = dict[str, object]


def fingerprint(study: str, assumptions: Assumptions) -> str:
    """Changes with anything that could change a result: the release, an assumption, or a data file's content."""
    digest = hashlib.sha256(
        json.dumps([__version__, study, json_value(list(assumptions.values().values()), "en")]).encode()
    )
    for path in assumptions.files():
        digest.update(f"{path.stat().st_size} {path.stat().st_mtime_ns}".encode())
    return digest.hexdigest()


class Journal:
    """A line of JSON for each case. A line that an interruption cut short is passed over."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.done: dict[str, Headline] = {}
        for line in path.read_bytes().splitlines() if path.is_file() else ():
            try:
                key, headline = json.loads(line)
                self.done[key] = dict(headline)
            except (ValueError, TypeError):
                continue

    def add(self, key: str, headline: Headline) -> None:
        self.done[key] = headline
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            with self.path.open("a", encoding="ascii") as file:
                file.write("\n" + json.dumps([key, headline]))
        except OSError as error:
            raise InputError(
                f"cannot write {self.path}: {error.strerror}", f"{self.path} に書き込めません: {error.strerror}"
            ) from error

    def discard(self) -> None:
        self.path.unlink(missing_ok=True)
