"""A member file, a pasted sheet or a DataFrame, as batches of rows under their headings."""

import hashlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from pathlib import Path
from typing import Any

from nenkin.cells import Block
from nenkin.errors import InputError
from nenkin.files.blocks.decoding import decode
from nenkin.files.blocks.delimited import split_rows
from nenkin.files.blocks.reading import is_workbook, workbook_grids
from nenkin.files.limits import MEGABYTE, read_bytes
from nenkin.files.members.headings import Headings, headings_of, stacked_headings
from nenkin.text import Text, same

MOST_ROWS = 1_500_000
MOST_BYTES = 256 * MEGABYTE
_CHARACTERS_AT_ONCE = 500_000
_ROWS_AT_ONCE = 100_000
_TITLE_ROWS = 100


@dataclass(frozen=True, eq=False)
class LargeFrame:
    """A DataFrame with too many rows to keep on a sheet of the report."""

    frame: Any
    digest: str

    @classmethod
    def of(cls, frame: Any) -> "LargeFrame":
        import pandas as pd

        _check_rows(len(frame))
        return cls(frame, hashlib.sha256(pd.util.hash_pandas_object(frame).to_numpy().tobytes()).hexdigest())

    def __str__(self) -> str:
        return f"DataFrame of {len(self.frame):,} rows, SHA-256 {self.digest}"


MemberSource = str | Block | LargeFrame


@dataclass(frozen=True)
class Batch:
    """Consecutive rows, column by column."""

    headings: Headings
    columns: Sequence[Any]
    place: Block
    """Where the first row's first cell is."""

    def __len__(self) -> int:
        return len(self.columns[0])


@dataclass
class OpenedMembers:
    origin: Text
    """With the digest by which a report's reader can tell whether some file is the one that was used."""
    batches: Iterable[Batch] = ()
    title_rows: int = 0
    """Down to each sheet's headings, once the batches have been read."""
    other_sheets: list[str] = field(default_factory=list)


def open_members(source: MemberSource) -> OpenedMembers:
    if isinstance(source, LargeFrame):
        return OpenedMembers(same(str(source)), _of_frame(source.frame), 1)
    sheets: list[Iterable[Block]]
    if isinstance(source, Block):
        where = Text("sheet {sheet}", "シート「{sheet}」") if source.sheet else Text("a table", "表")
        origin, content, sheets = where.format(sheet=source.sheet), repr(list(source.rows)).encode(), [[source]]
    else:
        # A name in another encoding than the system's could not be written to a report.
        origin, content = (
            same(Path(source).name.encode(errors="replace").decode()),
            read_bytes(Path(source), MOST_BYTES),
        )
        if is_workbook(content):
            sheets = [[block] for block in workbook_grids(content, keep_zeros=True)]
        else:
            sheets = [_pieces(content)]
    opened = OpenedMembers(origin + f", SHA-256 {hashlib.sha256(content).hexdigest()}")
    opened.batches = (batch for sheet in sheets for batch in _of_sheet(sheet, opened))
    return opened


def _pieces(content: bytes) -> Iterator[Block]:
    """Text is split a piece at a time, so that a million rows never lie in memory as cells."""
    _check_rows(max(content.count(b"\n"), content.count(b"\r")))
    text, start, top = decode(content), 0, 1
    while start < len(text):
        stop = text.find("\n", start + _CHARACTERS_AT_ONCE) + 1 or len(text)
        for _ in range(_TITLE_ROWS):
            # Not inside a quoted cell that runs over several lines.
            if text.count('"', start, stop) % 2 == 0:
                break
            stop = text.find("\n", stop) + 1 or len(text)
        try:
            rows = split_rows(text[start:stop].removesuffix("\n") + "\n")[:-1]
        except InputError as error:
            raise error.at(Text(f"counting from row {top}", f"{top}行目から数えて")) if start else error from None
        yield Block(rows, top=top)
        start, top = stop, top + len(rows)


def _of_sheet(pieces: Iterable[Block], opened: OpenedMembers) -> Iterator[Batch]:
    headings = None
    for piece in pieces:
        rows, start = piece.rows, 0
        while found := _next_headings(piece, start, headings):
            at, after, new = found
            if headings and at > start:
                yield _batch(piece, start, at, headings)
            top = at if headings else 0
            new = replace(new, unit=headings.unit if headings else 1)
            new, start = new.under(rows[max(start, at - 3) if headings else 0 : at]), after
            if start < len(rows) and (longer := new.continued(rows[start])):
                new, start = longer, start + 1
            # Headings repeated on each printed page open no new list, so a grand total is still of all the rows.
            if not (headings and headings.repeated_by(new) and headings.unit == new.unit):
                headings = new
            opened.title_rows += start - top
        if headings is None:
            opened.other_sheets += [piece.sheet] if piece.sheet and any(rows) else []
            return
        if start < len(rows):
            yield _batch(piece, start, len(rows), headings)


def _next_headings(piece: Block, start: int, current: Headings | None) -> tuple[int, int, Headings] | None:
    """A sheet's first headings, or later ones that differ, as when pensioners follow active members.

    With the row on which they start, and the row after them.
    """
    birth = current.columns.get("birth", 0) if current else 0
    for at, row in enumerate(piece.rows[start : None if current else _TITLE_ROWS], start):
        if current and ((len(row) > birth and not _is_word(row[birth])) or not any(row) or not all(map(_is_word, row))):
            continue
        if at + 1 < len(piece.rows) and (found := stacked_headings(row, piece.rows[at + 1])):
            return at, at + 2, found
        if (found := headings_of(row, piece.left)) and not (current and current.repeated_by(found)):
            return at, at + 1, found
    return None


def _is_word(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell[:1].isdigit())


def _batch(piece: Block, start: int, stop: int, headings: Headings) -> Batch:
    columns = [column[1:] for column in zip_longest(headings.cells, *piece.rows[start:stop])]
    return Batch(headings, columns, Block((), piece.sheet, piece.top + start, piece.left))


def _of_frame(frame: Any) -> Iterator[Batch]:
    frame = frame if frame.index.name is None else frame.reset_index(allow_duplicates=True)
    if headings := headings_of(list(frame.columns)):
        for start in range(0, len(frame), _ROWS_AT_ONCE):
            part = frame.iloc[start : start + _ROWS_AT_ONCE]
            yield Batch(headings, [part.iloc[:, i].array for i in range(part.shape[1])], Block((), top=start + 2))


def _check_rows(rows: int) -> None:
    if rows > MOST_ROWS:
        raise InputError(
            f"is over the limit of {MOST_ROWS:,} rows. Value the plan in parts, and add their results",
            f"行数の上限 {MOST_ROWS:,} 行を超えています。分割して計算し、結果を合計してください",
        )
