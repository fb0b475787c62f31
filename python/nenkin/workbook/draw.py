"""A study's whole workbook, as a blank template or a finished report."""

from pathlib import Path
from typing import Any

from openpyxl import Workbook

from nenkin.files.atomic import write_bytes
from nenkin.studies.declare import Assumptions, Sheet, Study, Table
from nenkin.studies.outcome import Outcome
from nenkin.text import Lang, Text
from nenkin.workbook import inputs, pasted, record
from nenkin.workbook.about import draw_about
from nenkin.workbook.long_tables import save_long_tables
from nenkin.workbook.outputs import Output, sheet_outputs
from nenkin.workbook.reading import Entry
from nenkin.workbook.results import draw_results
from nenkin.workbook.saving import to_bytes

_READY = Text("Ready.", "実行できます。")
_WHAT_TO_CHANGE = Text("What you may change", "変更できる前提")
_PASTE = Text("For pasting your own data: ", "独自データの貼付先: ")


def template(study: Study[Any], lang: Lang, into: Workbook | None = None) -> bytes:
    """The default assumptions and empty results.

    `into` is a workbook to draw in, such as one that carries macros and has buttons on its assumptions sheet.
    """
    return _draw(into or Workbook(), study, study.assumptions(), None, lang)


def report(outcome: Outcome, lang: Lang, into: Workbook | None = None) -> bytes:
    return _draw(into or Workbook(), outcome.study, outcome.assumptions, outcome, lang)


def save_report(outcome: Outcome, lang: Lang, path: Path) -> None:
    content = report(outcome, lang)
    save_long_tables(outcome, lang, path)
    write_bytes(path, content)


def refill(outcome: Outcome, entry: Entry) -> list[Output]:
    """What to write into the named ranges of the workbook that `entry` was read from."""
    contents = record.contents_of(outcome.study, outcome, entry.cells, entry.paste_sheets)
    sheets = _result_sheets(outcome.study)
    return [output for sheet in sheets for output in sheet_outputs(sheet, contents, entry.lang).values()]


def finished(outcome: Outcome) -> Text:
    """What the status cell says after a run."""
    words = Text("Finished at {when} in {seconds:.1f} seconds.", "{when} に計算が完了しました（{seconds:.1f}秒）。")
    return words.format(when=f"{outcome.finished:%Y-%m-%d %H:%M}", seconds=outcome.seconds)


def _result_sheets(study: Study[Any]) -> list[Sheet]:
    return [*study.sheets, *record.closing_sheets(study)]


def _is_unused(sheet: Sheet, outcome: Outcome) -> bool:
    tables = [block for block in sheet.blocks if isinstance(block, Table)]
    return bool(tables) and all(each.optional and not outcome.tables[each.key][each.columns[0].key] for each in tables)


def _draw(book: Workbook, study: Study[Any], assumptions: Assumptions, outcome: Outcome | None, lang: Lang) -> bytes:
    declared, values = assumptions.inputs(), assumptions.values()
    entered = record.as_entered(values, declared, lang)
    pastes = record.paste_inputs(study)
    paste_sheets = {name: pasted.sheet_for(kind, values[name], lang) for name, kind in pastes.items()}
    contents = record.contents_of(study, outcome, entered, paste_sheets)
    sheets = _result_sheets(study)
    result_pages, areas = draw_results(book, sheets, contents, "" if outcome else inputs.NOT_RUN[lang], lang)
    status = finished(outcome) if outcome else _READY
    input_pages = inputs.draw_inputs(book, study, entered, areas, status, outcome is not None, lang)
    changing = [(page, _WHAT_TO_CHANGE) for page in input_pages]
    pasting = [
        (pasted.draw_paste_sheet(book, name, kind, paste_sheets[name], lang), _PASTE + declared[name].label)
        for name, kind in pastes.items()
    ]
    for page, _ in (*changing, *pasting):
        page.sheet.sheet_properties.tabColor = "FFD966"
    covers = [page for page, sheet in zip(result_pages, sheets, strict=True) if sheet.cover]
    inside = [(page, sheet) for page, sheet in zip(result_pages, sheets, strict=True) if not sheet.cover]
    # Hidden and not left out, so that Run can still fill them.
    hidden = [page for page, sheet in inside if outcome and _is_unused(sheet, outcome)]
    for page in hidden:
        page.sheet.sheet_state = "hidden"
    reading = [(page, sheet.title) for page, sheet in inside if not any(page is each for each in hidden)]
    titled = [*changing, *reading, *pasting] if outcome else [*changing, *pasting, *reading]
    about = draw_about(book, study, [(page.sheet.title, title) for page, title in titled], lang)
    pages = [*covers, about, *(page for page, _ in titled), *hidden]
    for page in pages:
        page.set_up_printing(f"nenkin: {study.title[lang]}", one_page=page is about or page in covers)
    book.properties.title = study.title[lang]
    return to_bytes(pages)
