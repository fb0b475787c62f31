"""Runs the cases of a sweep. Each stands alone, with its own seed, so the order and the workers change nothing."""

from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from typing import Any

from nenkin import studies
from nenkin.errors import InputError
from nenkin.studies.declare import Assumptions, Progress, Study, silent
from nenkin.studies.outcome import plain
from nenkin.sweep.cases import Variation
from nenkin.sweep.journal import Headline, Journal, fingerprint
from nenkin.sweep.pools import Tasks
from nenkin.text import Text
from nenkin.version import __version__

Result = Headline | InputError
Pool = Callable[[Tasks[Result]], Generator[tuple[str, Result], None, None]]


@dataclass(frozen=True)
class SweepRow:
    case: Variation
    assumptions: Assumptions | None
    headline: Headline
    fault: Text | None


def run_cases(
    study: Study[Any], base: Assumptions, cases: Sequence[Variation], pool: Pool, journal: Journal, progress: Progress
) -> list[SweepRow]:
    checked = [case.applied_to(base) for case in cases]
    keys = [fingerprint(study.name, each) if isinstance(each, Assumptions) else "" for each in checked]
    tasks = {
        key: partial(_run_one, study.name, each, __version__)
        for key, each in zip(keys, checked, strict=True)
        if isinstance(each, Assumptions) and key not in journal.done
    }
    faults: dict[str, InputError] = {}
    with closing(pool(tasks)) as results:
        for left, (key, result) in zip(range(len(tasks) - 1, -1, -1), results, strict=True):
            if isinstance(result, InputError):
                faults[key] = result
            else:
                journal.add(key, result)
            progress(1 - left / len(cases), Text(f"{left} cases to go", f"残り{left}件"))
    rows = []
    for case, each, key in zip(cases, checked, keys, strict=True):
        fault = each if isinstance(each, InputError) else faults.get(key)
        headline = {name: _from_json(value) for name, value in journal.done.get(key, {}).items()}
        assumptions = each if isinstance(each, Assumptions) else None
        rows.append(SweepRow(case, assumptions, headline, case.explain(fault) if fault else None))
    return rows


def _run_one(study: str, assumptions: Assumptions, version: str) -> Result:
    """Runs in a worker. What it returns is fit for JSON, with a `Text` as its two languages."""
    if version != __version__:
        raise RuntimeError(f"a worker has nenkin {__version__}, not {version}")
    try:
        headline = studies.find(study).run(assumptions, silent).headline
    except InputError as error:
        return error
    except Exception as error:
        # Even a fault of ours must not cost the other cases.
        return InputError(f"internal error, please report it: {error!r}", f"内部エラーです。ご報告ください: {error!r}")
    return {key: [value.en, value.ja] if isinstance(value, Text) else plain(value) for key, value in headline.items()}


def _from_json(value: object) -> object:
    return Text(*value) if isinstance(value, list) else value
