"""Opens mortality data from a name, a file or a range."""

import hashlib
import os
import re
from difflib import get_close_matches
from functools import cache, lru_cache
from pathlib import Path

from nenkin.cells import Block, shown, tidy
from nenkin.errors import InputError
from nenkin.files.blocks.decoding import decode
from nenkin.files.blocks.delimited import split_rows
from nenkin.files.blocks.reading import is_workbook, workbook_grids
from nenkin.files.limits import read_bytes
from nenkin.files.mortality.cell_tables import read_cells
from nenkin.files.mortality.data import AgeSeries, MortalityData, Reading, SeriesByKey
from nenkin.files.mortality.labels import sex_of, to_sex, year_of
from nenkin.files.mortality.options import ReadOptions
from nenkin.files.mortality.registered import is_name, load_registered, path_of, registered_names
from nenkin.mortality.builtin import BUILTIN, builtin_tables
from nenkin.text import Text, listed, same

Source = str | os.PathLike[str] | Block

_FITTED = Text(
    "The built-in table {name} is a smooth fit, not the official table. For the official rates, give the file itself.",
    "組み込みの表 {name} は平滑な当てはめであり、公表値そのものではありません。"
    "公表値を使うには元のファイルを指定してください。",
)


def open_data(
    source: Source,
    *,
    measure: object = None,
    per: object = None,
    select: object = None,
    issue_age: object = None,
    encoding: str | None = None,
) -> MortalityData:
    """A string is a name, as `NAME[:sex][:year]`, if there is such a table, and a path otherwise.

    The options settle what a file or a range leaves open. A named table was settled when it was made, and ignores them.
    """
    options = ReadOptions.of(measure, per, select, issue_age, encoding)
    if isinstance(source, Block):
        return open_block(source, options)
    if isinstance(source, str) and _is_meant_as_name(source):
        return open_named(source)
    return open_file(Path(source), options)


def _is_meant_as_name(text: str) -> bool:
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
        raise _unknown(name) from None
    return _loaded(path, (status.st_mtime_ns, status.st_size, status.st_ino))


@lru_cache(maxsize=32)
def _loaded(path: Path, _revision: tuple[int, ...]) -> MortalityData:
    """Excel's Python lives long, so a table that is registered again must not come from the cache."""
    return load_registered(path)


def _unknown(name: str) -> InputError:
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
    return _data(block.sheet, origin.format(sheet=block.sheet), _from_cells([block], options, sheets_are_titles=False))


def open_file(path: Path, options: ReadOptions) -> MortalityData:
    try:
        content = read_bytes(path)
        title, reading = _read(content, options)
    except InputError as error:
        # Without the index, which would be taken for a cell of the range that named the file.
        raise InputError(error.cause.en, error.cause.ja, error.argument).at(str(path)) from None
    # A name in another encoding than the system's could not be written to a report.
    name = path.name.encode(errors="replace").decode()
    # The digest lets a report's reader tell whether a file of that name is the one that was used.
    parts = [title, name, f"SHA-256 {hashlib.sha256(content).hexdigest()[:12]}"]
    return _data(name, same(", ".join(filter(None, parts))), reading)


def _read(content: bytes, options: ReadOptions) -> tuple[str, Reading]:
    if is_workbook(content):
        return "", _from_cells(workbook_grids(content), options, sheets_are_titles=True)
    text = decode(content, options.encoding)
    if re.match(r"\s*<[?!a-zA-Z]", text):
        from nenkin.files.mortality.xtbml import read_xtbml

        return read_xtbml(text, options)
    return "", _from_cells([Block(split_rows(text))], options, sheets_are_titles=False)


def _from_cells(blocks: list[Block], options: ReadOptions, *, sheets_are_titles: bool) -> Reading:
    if options.issue_age is not None:
        raise InputError(
            "issue_age applies only to a select table in XTbML", "issue_age は XTbML の選択表にのみ指定できます"
        )
    return read_cells(blocks, options, sheets_are_titles=sheets_are_titles)


def _data(name: str, origin: Text, reading: Reading) -> MortalityData:
    return MortalityData(name, origin, reading.kind, reading.series, tuple(reading.notices))
