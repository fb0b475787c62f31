"""A table that is too long for its sheet goes whole to a CSV file beside the workbook."""

import csv
import io
from collections.abc import Mapping, Sequence
from pathlib import Path

from nenkin.files.atomic import write_bytes
from nenkin.studies.declare import Table
from nenkin.studies.outcome import Outcome
from nenkin.text import Lang, Text
from nenkin.workbook.jobs import refuse_overwriting

Columns = Mapping[str, Sequence[object]]


def is_too_long(table: Table, columns: Columns) -> bool:
    return table.longest is not None and len(columns[table.columns[0].key]) > table.longest


def cut_short(table: Table, columns: Columns) -> Text:
    return Text(
        "Only the first {shown:,} of {all:,} rows are shown. All are in the file beside this workbook whose name ends "
        'in "-{key}.csv".',
        "{all:,}行のうち最初の{shown:,}行だけを表示しています。全行は、このブックと同じフォルダーの、"
        "名前が「-{key}.csv」で終わるファイルにあります。",
    ).format(shown=table.longest, all=len(columns[table.columns[0].key]), key=table.key)


def save_long_tables(outcome: Outcome, lang: Lang, workbook: Path) -> None:
    """Headed by the JSON's keys, in UTF-8 with the mark that Excel needs."""
    for table in outcome.study.tables:
        if is_too_long(table, columns := outcome.tables[table.key]):
            path = workbook.with_name(f"{workbook.stem}-{table.key}.csv")
            refuse_overwriting([path], outcome.assumptions.files())
            text = io.StringIO()
            writer = csv.writer(text)
            writer.writerow(columns)
            writer.writerows(zip(*((_cell(each, lang) for each in column) for column in columns.values()), strict=True))
            write_bytes(path, text.getvalue().encode("utf-8-sig", errors="replace"))


def _cell(value: object, lang: Lang) -> object:
    if isinstance(value, Text):
        return value[lang]
    # Excel would run such text as a formula.
    return f"'{value}" if isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r")) else value
