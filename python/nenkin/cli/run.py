"""`nenkin run` and `nenkin new`."""

import json
import sys
from collections.abc import Mapping
from itertools import chain
from pathlib import Path
from typing import Annotated

import typer

from nenkin import studies
from nenkin.cli import terminal
from nenkin.errors import InputError
from nenkin.files.atomic import replacing, write_bytes
from nenkin.text import Lang
from nenkin.workbook.jobs import Job, prepare, refuse_overwriting

_STUDIES = ", ".join(studies.NAMES)


def run(
    target: Annotated[str, typer.Argument(metavar="STUDY|all|WORKBOOK", help=f"Studies: {_STUDIES}.")],
    settings: terminal.SetOption = None,
    out: Annotated[Path | None, typer.Option(help="The report: an .xlsx file, or a folder.")] = None,
    json_path: Annotated[
        str | None, typer.Option("--json", metavar="PATH|-", help="Write JSON, and no report unless --out is given.")
    ] = None,
    lang: terminal.LangOption = None,
) -> None:
    """Run a study on its defaults, or on the assumptions in a workbook, and write a report."""
    from nenkin.workbook.draw import save_report

    terminal.speak(lang or "en")
    changes = terminal.pairs("--set", settings)
    jobs = _every_study(changes, lang) if target == "all" else [prepare(target, changes, lang, terminal.speak)]
    paths = [_report_path(job, out, target == "all") if out or not json_path else None for job in jobs]
    json_file = Path(json_path) if json_path and json_path != "-" else None
    refuse_overwriting([*paths, json_file], [path for job in jobs for path in job.reads])
    objects = []
    for job, path in zip(jobs, paths, strict=True):
        with terminal.progress_bar(job.study.name) as progress:
            outcome = job.run(progress)
        if path:
            save_report(outcome, job.lang, path)
            terminal.tell_written(path)
        if json_path:
            objects.append(outcome.as_json(job.lang))
    if json_path:
        _write_json(objects if target == "all" else objects[0], json_file)


def new(
    study: Annotated[str, typer.Argument(metavar="STUDY", help=f"One of: {_STUDIES}.")],
    macros: Annotated[bool, typer.Option("--macros", help="Write an .xlsm with a Run button.")] = False,
    out: Annotated[Path | None, typer.Option(help="The new file, or a folder.")] = None,
    lang: terminal.LangOption = None,
) -> None:
    """Write a study's blank workbook, to fill in and run."""
    from nenkin.excel.addin.macro_workbook import macro_workbook
    from nenkin.workbook.draw import template

    lang = terminal.speak(lang or "en")
    found = studies.find(study)
    path = output_path(out or Path(), found.name, ".xlsm" if macros else ".xlsx")
    if path.is_file():
        raise InputError(
            f"{path} exists and may hold your work; delete it or choose another name with --out",
            f"{path} は既にあります。上書きはしません。削除するか、--out で別の名前を指定してください",
        )
    write_bytes(path, macro_workbook(found, lang) if macros else template(found, lang))
    terminal.tell_written(path)


def output_path(out: Path, stem: str, suffix: str) -> Path:
    """`out` itself if it names a file, or else a file in it."""
    if out.suffix.lower() == suffix:
        return out
    if out.suffix.lower() in (".xlsx", ".xlsm", ".xls", ".csv", ".json", ".pdf") and not out.is_dir():
        raise InputError(f"{out} must end in {suffix}", f"{out} の拡張子は {suffix} にしてください", "--out")
    return out / f"{stem}{suffix}"


def _every_study(changes: Mapping[str, object], lang: Lang | None) -> list[Job]:
    """Each study takes those of the changes that it has a use for."""
    known = {name: studies.find(name).assumptions.inputs() for name in studies.NAMES}
    if unknown := [change for change in changes if not any(change in inputs for inputs in known.values())]:
        raise InputError(
            f'no study has an assumption named "{unknown[0]}"',
            f"「{unknown[0]}」という前提はどの分析にもありません",
            "--set",
        )
    return [prepare(name, {k: v for k, v in changes.items() if k in inputs}, lang) for name, inputs in known.items()]


def _report_path(job: Job, out: Path | None, one_of_many: bool) -> Path:
    if one_of_many:
        if out and out.suffix.lower() == ".xlsx":
            raise InputError("all studies need a folder, not a file", "all にはフォルダーを指定してください", "--out")
        return (out or Path("reports")) / f"{job.study.name}.xlsx"
    if job.workbook:
        return output_path(out or job.workbook.parent, f"{job.workbook.stem}-report", ".xlsx")
    return output_path(out, job.study.name, ".xlsx") if out else Path(f"{job.study.name}-report.xlsx")


def _write_json(content: object, path: Path | None) -> None:
    # Pure ASCII, so that no console's code page can spoil it.
    # Written as it is made: a table may have a million records.
    pieces = chain(json.JSONEncoder(indent=1, allow_nan=False).iterencode(content), ["\n"])
    if path:
        with replacing(path) as draft, draft.open("w", encoding="ascii", newline="") as file:
            file.writelines(pieces)
        terminal.tell_written(path)
    else:
        sys.stdout.writelines(pieces)
