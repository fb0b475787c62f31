"""Opens mortality data from a name, a file or a range."""

import hashlib
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path

from nenkin.cells import Block, shown, tidy
from nenkin.errors import InputError
from nenkin.files.blocks.decoding import decode
from nenkin.files.blocks.delimited import split_rows
from nenkin.files.blocks.frames import as_block, as_column
from nenkin.files.blocks.reading import is_workbook, workbook_grids
from nenkin.files.limits import read_bytes
from nenkin.files.mortality.data import AgeSeries, ListedTable, MortalityData, Reading, SeriesByKey, SeveralTablesError
from nenkin.files.mortality.from_cells import list_cells, read_cells
from nenkin.files.mortality.labels import sex_of, to_sex, year_of
from nenkin.files.mortality.options import ReadOptions
from nenkin.files.mortality.registered import is_name, load_registered, parse_registered, path_of, registered_names
from nenkin.mortality.builtin import BUILTIN, builtin_tables
from nenkin.text import Text, listed, same

Source = str | os.PathLike[str] | Block

_FITTED = Text(
    "The built-in table {name} is a smooth fit, not the official table. For the official rates, give the file itself.",
    "組み込みの表 {name} は平滑な当てはめであり、公表値そのものではありません。"
    "公表値を使うには元のファイルを指定してください。",
)


def open_data(
    source: object,
    *,
    measure: object = None,
    per: object = None,
    select: object = None,
    issue_age: object = None,
    encoding: str | None = None,
    first_age: object = None,
) -> MortalityData:
    """A string is a name, as `NAME[:sex][:year]`, if there is such a table, and a path otherwise.

    Cells may be a `Block`, or anything that `as_block` takes.

    The options settle what a file or a range leaves open. A named table was settled when it was made, and ignores them.
    """
    options = ReadOptions.of(measure, per, select, issue_age, encoding, first_age)
    if isinstance(source, str) and is_meant_as_name(source):
        return open_named(source)
    found = file_or_cells(source)
    return open_block(found, options) if isinstance(found, Block) else open_file(found, options)


def file_or_cells(source: object) -> Path | Block:
    if isinstance(source, str | os.PathLike):
        return Path(source)
    if (block := as_block(as_column(source))) is None:
        raise InputError(
            f"{shown(source)} is not a file's path or a table", f"{shown(source)} はファイルのパスでも表でもありません"
        )
    return block


def is_meant_as_name(text: str) -> bool:
    name = tidy(text).partition(":")[0].strip()
    if re.search(r"[./\\]", text):
        return False
    return name in table_names() or (is_name(name) and not os.path.lexists(text))


def table_names() -> list[str]:
    return [*BUILTIN, *registered_names()]


def open_named(text: str) -> MortalityData:
    name, *parts = (part.strip() for part in tidy(text).split(":"))
    return _narrowed(_builtin(name) if name in BUILTIN else _registered(name), tuple(parts))


@lru_cache(maxsize=256)
def _narrowed(data: MortalityData, parts: tuple[str, ...]) -> MortalityData:
    name, text = data.name, ":".join([data.name, *parts])
    sexes, years = [part for part in parts if sex_of(part)], [part for part in parts if year_of(part)]
    if len(sexes) > 1 or len(years) > 1 or len(sexes) + len(years) != len(parts):
        raise InputError(
            f"{shown(text)} should read NAME:sex:year, as in {name}:female or {name}:total:2020",
            f"{shown(text)} は「名前:性別:年」の形（例: {name}:female、{name}:total:2020）で指定してください",
        )
    return data.narrowed(sexes[0] if sexes else None, *years)


@cache
def _builtin(name: str) -> MortalityData:
    series: SeriesByKey = {
        (to_sex(sex), year): AgeSeries(table.first_age, table.central[:, column], table.open_ended)
        for sex, table in builtin_tables(name).items()
        for column, year in enumerate(table.years)
    }
    return MortalityData(name, BUILTIN[name], "m", series, (_FITTED.format(name=name),))


def _registered(name: str) -> MortalityData:
    try:
        path = path_of(name)
        status = path.stat()
    except (InputError, OSError):
        raise unknown_table(name) from None
    return _loaded(path, (status.st_mtime_ns, status.st_size, status.st_ino))


@lru_cache(maxsize=32)
def _loaded(path: Path, _revision: tuple[int, ...]) -> MortalityData:
    """Excel's Python lives long, so a table that is registered again must not come from the cache."""
    return load_registered(path)


def unknown_table(name: str) -> InputError:
    names = table_names()
    text = Text("there is no table named {name}. ", "{name} という名前の表はありません。").format(name=shown(name))
    if nearest := get_close_matches(name[:100], names, n=1):
        text += Text('Did you mean "{name}"? ', "「{name}」の誤りではありませんか。").format(name=nearest[0])
    text += Text(
        "The tables are {names}; register a file with nenkin tables add FILE",
        "使える表は {names} です。ファイルは nenkin tables add FILE で登録できます",
    ).format(names=listed(names[:20]))
    return InputError(text.en, text.ja)


def open_block(block: Block, options: ReadOptions) -> MortalityData:
    origin = Text("cells of sheet {sheet}", "シート「{sheet}」のセル") if block.sheet else Text("a range", "セル範囲")
    reading = read_cells([block], options, sheets_are_titles=False)
    return _data(block.sheet, listed(filter(None, [reading.title, origin.format(sheet=block.sheet)])), reading, options)


def open_file(path: Path, options: ReadOptions) -> MortalityData:
    # A name in another encoding than the system's could not be written to a report.
    name = path.name.encode(errors="replace").decode()
    with _naming(path):
        content = read_bytes(path)
        held = _contents(content, options)
        if isinstance(held, MortalityData):
            return replace(held, name=name)
        if isinstance(held, str):
            from nenkin.files.mortality.xtbml.reading import read_xtbml

            reading = read_xtbml(held, options)
        else:
            reading = read_cells(held, options, sheets_are_titles=is_workbook(content))
        # The digest lets a report's reader tell whether a file of that name is the one that was used.
        parts = [reading.title, name, f"SHA-256 {hashlib.sha256(content).hexdigest()[:12]}"]
        return _data(name, same(", ".join(filter(None, parts))), reading, options)


def tables_in(source: Path | Block, options: ReadOptions) -> list[ListedTable]:
    """Every table, each with its reading or the reason why it has none."""
    if isinstance(source, Block):
        return list_cells([source], options, sheets_are_titles=False)
    with _naming(source):
        content = read_bytes(source)
        held = _contents(content, options)
        if isinstance(held, MortalityData):
            return [as_listed(held)]
        if isinstance(held, str):
            from nenkin.files.mortality.xtbml.reading import list_xtbml

            return list_xtbml(held, options)
        return list_cells(held, options, sheets_are_titles=is_workbook(content))


def as_listed(data: MortalityData) -> ListedTable:
    return ListedTable("", data.origin.en, same(""), Reading(data.kind, data.series, list(data.notices)))


def _contents(content: bytes, options: ReadOptions) -> list[Block] | str | MortalityData:
    """A file's cells, or its XML, or the table that it keeps if nenkin wrote it."""
    if is_workbook(content):
        return workbook_grids(content)
    text = decode(content, options.encoding)
    if re.match(r'\s*\{\s*"format": ?"nenkin-table"', text):
        return parse_registered("", text)
    return text if re.match(r"\s*<[?!a-zA-Z]", text) else [Block(split_rows(text))]


@contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except SeveralTablesError as error:
        raise error.at(str(path)) from None
    except InputError as error:
        # Without the index, which would be taken for a cell of the range that named the file.
        raise InputError(error.cause.en, error.cause.ja, error.argument).at(str(path)) from None


def _data(name: str, origin: Text, reading: Reading, options: ReadOptions) -> MortalityData:
    data = MortalityData(name, origin, reading.kind, reading.series, tuple(reading.notices), reading.warnings)
    if options.first_age not in (None, data.ages[0]):
        raise InputError(
            f"has ages of its own, from {data.ages[0]}; first_age is only for rates that have none",
            f"年齢（{data.ages[0]}歳から）が記載されています。first_age は年齢のない死亡率にのみ指定します",
        )
    return data
