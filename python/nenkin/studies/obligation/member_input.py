"""A member file as a study's assumption."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from nenkin.cells import Block
from nenkin.files.members.headings import FACTS, headings_of
from nenkin.files.members.sources import LargeFrame
from nenkin.files.members.values import is_empty
from nenkin.studies.declare import Source
from nenkin.text import Text

MOST_ON_A_SHEET = 10_000
_OFFERED = ("id", "status", "sex", "birth", "hired", "salary", "pension", "pension_from", "guaranteed_until", "group")


@dataclass(frozen=True)
class MemberList(Source):
    """As any `Source`, or a `LargeFrame`. Of a DataFrame, the report keeps only the columns that are read."""

    def headers(self) -> tuple[Text, ...]:
        return tuple(FACTS[fact].label for fact in _OFFERED)

    def hints(self) -> tuple[Text, ...]:
        return (
            Text("Fill the shaded columns, a row for each member,", "左の列に1人1行で入力するか、人事データを"),
            Text("or paste over them an export with its own headings.", "見出しごと上書きで貼り付けてください。"),
            Text("Names are not needed.", "氏名は不要です。"),
        )

    def parse(self, raw: Any) -> Any:
        if isinstance(raw, LargeFrame):
            return raw
        if isinstance(raw, list) and raw and all(isinstance(record, dict) for record in raw):
            raw = pd.DataFrame(raw)
        if not hasattr(raw, "itertuples"):
            return super().parse(raw)
        if len(raw) > MOST_ON_A_SHEET:
            return LargeFrame.of(raw)
        frame = raw if raw.index.name is None else raw.reset_index(allow_duplicates=True)
        names = [None if str(name).startswith("Unnamed: ") else str(name) for name in frame.columns]
        headings = headings_of(names)
        kept = set(headings.columns.values() if headings else range(len(names)))
        rows = [
            [_cell(cell) if i in kept else None for i, cell in enumerate(row)] for row in frame.itertuples(index=False)
        ]
        # A row that is blank but for a name must still be found, and refused.
        for row, given in zip(rows, frame.itertuples(index=False), strict=True):
            if not any(cell is not None for cell in row):
                row[:] = map(_cell, given)
        return Block([names, *rows])


def _cell(value: Any) -> object:
    """As a sheet can hold it."""
    if not isinstance(value, str) and is_empty(value):
        return None
    if hasattr(value, "to_pydatetime"):
        return value.date()
    return value.item() if hasattr(value, "item") else value
