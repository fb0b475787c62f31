"""What the command line and Python both run: a study by name, or the assumptions in a workbook."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from nenkin import studies
from nenkin.errors import InputError
from nenkin.studies.declare import Assumptions, Progress, Study, silent
from nenkin.studies.outcome import Outcome, run_study
from nenkin.text import Lang


@dataclass(frozen=True)
class Job:
    """A study ready to run, and where its assumptions came from."""

    study: Study[Any]
    assumptions: Assumptions
    lang: Lang
    workbook: Path | None = None
    naming_cells: Callable[[], AbstractContextManager[None]] = nullcontext

    @property
    def reads(self) -> list[Path]:
        return [*filter(None, [self.workbook]), *self.assumptions.files()]

    def run(self, progress: Progress = silent) -> Outcome:
        with self.naming_cells():
            return run_study(self.study, self.assumptions, progress)


def prepare(
    target: str, changes: Mapping[str, object], lang: Lang | None, speak: Callable[[Lang], object] | None = None
) -> Job:
    """The job that a study's name or a workbook's path stands for.

    `speak` is told a workbook's language as soon as it is known, so that its faults can be reported in it.
    """
    path = Path(target)
    if not path.suffix:
        study = studies.find(target)
        return Job(study, study.assumptions().changed(study.assumptions.anchored(changes, Path())), lang or "en")
    # openpyxl is slow to load, and a study by name may not need it.
    from nenkin.workbook.reading import language_of, read_entry
    from nenkin.workbook.saved import SavedWorkbook

    book = SavedWorkbook(path)
    lang = lang or language_of(book)
    if speak:
        speak(lang)
    entry = read_entry(book)
    assumptions = entry.assumptions(path.parent, entry.study.assumptions.anchored(changes, Path()))
    return Job(entry.study, assumptions, lang, path, partial(entry.naming_cells, changes))


def refuse_overwriting(writes: Iterable[Path | None], reads: Iterable[Path]) -> None:
    taken = list(reads)
    for path in filter(None, writes):
        if any(path.resolve() == other.resolve() or _same_file(path, other) for other in taken):
            raise InputError(
                f"{path} is read or written by this same run, so it is not overwritten; choose another name",
                f"{path} は今回の計算で使用するため、上書きしません。別の名前を指定してください",
            )
        taken.append(path)


def _same_file(one: Path, other: Path) -> bool:
    try:
        return one.samefile(other)
    except OSError:
        return False
