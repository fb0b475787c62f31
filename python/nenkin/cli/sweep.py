"""`nenkin sweep`."""

import os
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from nenkin.cli import terminal
from nenkin.cli.run import output_path
from nenkin.errors import InputError
from nenkin.files.atomic import write_bytes
from nenkin.text import Text
from nenkin.workbook.jobs import prepare, refuse_overwriting

_MOST_WORKERS = 61
"""Windows allows a pool no more."""
_FAULTS_SHOWN = 10


def sweep(
    target: Annotated[str, typer.Argument(metavar="STUDY|WORKBOOK", help="Gives the base assumptions.")],
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=VALUES", help="Values as A,B,C or FIRST:LAST:STEP. Repeat it for a grid."),
    ] = None,
    cases: Annotated[
        Path | None, typer.Option(help="A CSV file or workbook with a case, such as a client, in each row.")
    ] = None,
    settings: terminal.SetOption = None,
    out: Annotated[Path | None, typer.Option(help="The comparison workbook.")] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, max=_MOST_WORKERS, help="Local processes; by default one for each core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this existing Dask cluster instead.")
    ] = None,
    lang: terminal.LangOption = None,
) -> None:
    """Run many cases of a study into one comparison workbook. Run the same command again to resume."""
    from nenkin.sweep import pools
    from nenkin.sweep.cases import combined, read_cases, values_of
    from nenkin.sweep.comparison import comparison_workbook
    from nenkin.sweep.journal import Journal
    from nenkin.sweep.runner import run_cases

    terminal.speak(lang or "en")
    if not (vary or cases):
        raise InputError(
            "give --vary NAME=VALUES, --cases FILE or both", "--vary 名前=値 か --cases ファイル を指定してください"
        )
    job = prepare(target, terminal.pairs("--set", settings), lang, terminal.speak)
    model = job.study.assumptions
    varied = {name: values_of(model, name, typed) for name, typed in terminal.pairs("--vary", vary).items()}
    varied = {name: [model.anchored({name: v}, Path())[name] for v in values] for name, values in varied.items()}
    every = combined(read_cases(model, cases) if cases else [], varied)
    path = output_path(out or Path(), f"{job.study.name}-sweep", ".xlsx")
    refuse_overwriting([path], [*job.reads, *filter(None, [cases])])

    journal = Journal(path.with_name(path.name + ".progress"))
    if journal.done:
        terminal.tell(Text("Resuming from {path}", "{path} から再開します").format(path=journal.path))
    local = partial(pools.locally, workers=workers or min(os.cpu_count() or 1, _MOST_WORKERS))
    with terminal.progress_bar(job.study.name) as progress:
        pool = partial(pools.on_cluster, scheduler=scheduler) if scheduler else local
        rows = run_cases(job.study, job.assumptions, every, pool, journal, progress)
    write_bytes(path, comparison_workbook(job.study, job.assumptions, rows, job.lang))
    terminal.tell_written(path)

    faults = [(number, row.fault) for number, row in enumerate(rows, 1) if row.fault]
    if not faults:
        journal.discard()
        return
    for number, fault in faults[:_FAULTS_SHOWN]:
        terminal.tell(Text(f"Case {number}: ", f"ケース{number}: ") + fault)
    raise InputError(
        f"{len(faults)} of {len(rows)} cases were not run; the workbook says why. Mend them and run again",
        f"{len(rows)}件中{len(faults)}件は計算できませんでした。理由はブックにあります。修正して再実行してください",
    )
