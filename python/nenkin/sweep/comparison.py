"""The comparison workbook of a sweep: a row for each case, and the assumptions that they share."""

import datetime as dt
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook

from nenkin.cells import is_blank
from nenkin.studies.declare import WORDS, Assumptions, Column, Input, Sheet, Study, Table, Tabular
from nenkin.sweep.runner import SweepRow
from nenkin.text import Lang, Text, same
from nenkin.version import __version__
from nenkin.workbook import record
from nenkin.workbook.outputs import Contents
from nenkin.workbook.results import draw_results
from nenkin.workbook.saving import to_bytes


def comparison_workbook(study: Study[Any], base: Assumptions, rows: Sequence[SweepRow], lang: Lang) -> bytes:
    inputs = base.inputs()
    varied = [name for name in inputs if any(name in row.case.changes for row in rows)]
    shared = {name: value for name, value in base.values().items() if name not in varied}
    results, values = _results(study, varied, rows, lang)
    columns = (
        Column("label", record.ASSUMPTION, WORDS, width=44),
        Column("value", record.VALUE, "General", width=34),
        Column("unit", record.UNIT, WORDS),
        Column("name", record.NAME, WORDS, width=26),
    )
    note = same(f"nenkin {__version__}, {dt.datetime.now().astimezone():%Y-%m-%d %H:%M %z}")
    common = Table("shared", Text("Common to every case", "全ケースに共通の前提"), columns, len(shared), note)
    contents = Contents(
        tables={
            results.key: values,
            common.key: {
                "label": [inputs[name].label for name in shared],
                "value": [_shown(inputs[name], value, lang) for name, value in shared.items()],
                "unit": [record.unit_label(inputs[name]) for name in shared],
                "name": list(shared),
            },
        },
        formats={(common.key, "value"): [record.number_format(inputs[name].kind) for name in shared]},
    )
    sheets = [
        Sheet(Text("Cases", "ケース比較"), study.title, (results,)),
        Sheet(Text("Assumptions", "前提"), study.title, (common,)),
    ]
    pages, areas = draw_results(Workbook(), sheets, contents, None, lang)
    pages[0].sheet.auto_filter.ref = areas[results.key].cells.replace("$", "")
    for page in pages:
        page.set_up_printing(f"nenkin: {study.title[lang]}")
    return to_bytes(pages)


def _results(
    study: Study[Any], varied: Sequence[str], rows: Sequence[SweepRow], lang: Lang
) -> tuple[Table, dict[str, list[object]]]:
    inputs = study.assumptions.inputs()

    def used(row: SweepRow, name: str) -> object:
        if row.assumptions is None:
            typed = row.case.changes.get(name)
            return None if is_blank(typed) else typed
        return _shown(inputs[name], getattr(row.assumptions, name), lang)

    parts: list[tuple[Column, list[object]]] = [
        (Column("#", Text("Case", "番号"), "0", width=8), [*range(1, len(rows) + 1)])
    ]
    if any(row.case.label for row in rows):
        parts.append((Column("#label", Text("Label", "ラベル"), WORDS), [row.case.label for row in rows]))
    for name in varied:
        column = Column(f"#{name}", inputs[name].label, record.number_format(inputs[name].kind), width=16)
        parts.append((column, [used(row, name) for row in rows]))
    parts += [(column, [row.headline.get(column.key) for row in rows]) for column in study.headline]
    if any(row.fault for row in rows):
        column = Column("#fault", Text("Why it was not run", "計算できなかった理由"), WORDS, width=56)
        parts.append((column, [row.fault for row in rows]))
    table = Table("cases", Text("Results by case", "ケース別の結果"), tuple(column for column, _ in parts), len(rows))
    return table, {column.key: values for column, values in parts}


def _typed(cell: object) -> str:
    return "" if cell is None else f"{cell:.15g}" if isinstance(cell, float) else str(cell)


def _shown(declared: Input, value: object, lang: Lang) -> object:
    if isinstance(declared.kind, Tabular):
        cells = declared.kind.cells(value, lang)
        return "; ".join(", ".join(map(_typed, cells[row])) for row in declared.kind.rows_read(cells))
    return declared.kind.cell(value, lang)
