"""One table from a file, for Python, or from a name or a range, for a formula."""

import os
import warnings
from functools import lru_cache
from pathlib import Path

from nenkin.cells import Block, is_blank, shown
from nenkin.errors import InputError
from nenkin.files.mortality.data import Kind, MortalityData
from nenkin.files.mortality.options import ReadOptions
from nenkin.files.mortality.selection import READ_AS_Q
from nenkin.files.mortality.sources import Source, open_block, open_data, open_file, open_named
from nenkin.mortality.improvement import ImprovementScale
from nenkin.mortality.lee_carter import AgeYearGrid
from nenkin.mortality.table import MortalityTable


def read_table(
    path: str | os.PathLike[str],
    sex: str | None = None,
    year: int | str | None = None,
    *,
    measure: str | None = None,
    per: float | None = None,
    select: str | int | None = None,
    issue_age: int | None = None,
    encoding: str | None = None,
) -> MortalityTable:
    """Read a mortality table from a text, CSV, .xlsx, .xls or XTbML file.

    `sex` is male, female or total, and is needed if the file has more than one. Without `year` the table has every
    year in the file. The rest are needed only where the file leaves them open, and the error then says so:
    `measure` is "q", "m" (central rates), "l" (survivors) or "nq" (probability over an age class); `per` is 1000 for
    rates per mille; `select` names a sheet, heading or row label among several tables; and `issue_age` gives the select
    rates of an XTbML table instead of its ultimate ones.
    """
    data = open_data(_path(path), measure=measure, per=per, select=select, issue_age=issue_age, encoding=encoding)
    table = data.table(sex, year)
    if READ_AS_Q in data.notices:
        warnings.warn(f"{data.name}: {READ_AS_Q.en}", stacklevel=2)
    return table


def _path(path: object) -> Source:
    if isinstance(path, str | os.PathLike):
        return path
    raise InputError(f"{shown(path)} is not a file's path", f"{shown(path)} はファイルのパスではありません", "path")


def read_grid(source: Source, measure: Kind, sex: str | None = None) -> AgeYearGrid:
    """Deaths, exposures or rates by age and year."""
    data = open_data(source, measure=measure)
    data.require(measure)
    return data.grid(sex)


def resolve_table(
    value: object,
    sex: object = None,
    year: object = None,
    *,
    measure: object = None,
    per: object = None,
    select: object = None,
    issue_age: object = None,
) -> MortalityTable:
    """Text is always a name, so that no cell of a workbook can make a formula open a file."""
    data = _resolve(value, ReadOptions.of(measure, per, select, issue_age))
    sex, year = (None if is_blank(each) else each for each in (sex, year))
    return _named_table(data) if isinstance(value, str) and sex is None and year is None else data.table(sex, year)


@lru_cache(maxsize=64)
def _named_table(data: MortalityData) -> MortalityTable:
    return data.table()


def resolve_scale(value: object, sex: object = None, *, per: object = None) -> ImprovementScale:
    return _resolve(value, ReadOptions.of("improvement", per)).scale(None if is_blank(sex) else sex)


def _resolve(value: object, options: ReadOptions) -> MortalityData:
    if isinstance(value, str) and not is_blank(value):
        return open_named(value)
    if isinstance(value, os.PathLike):
        return open_file(Path(value), options)
    if isinstance(value, list | tuple) and all(isinstance(row, list | tuple) for row in value):
        value = Block(value)
    if isinstance(value, Block):
        return open_block(value, options)
    quoted = ("a blank", "空欄") if is_blank(value) else (shown(value),) * 2
    raise InputError(
        f'{quoted[0]} is not a table. Give a name, such as "japan-2023:male", or a range of ages and rates',
        f'{quoted[1]} は表ではありません。"japan-2023:male" のような名前か、年齢と死亡率の範囲を指定してください',
    )
