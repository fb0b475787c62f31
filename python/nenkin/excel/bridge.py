"""The one xlwings function behind every NK_ formula. Its other half is `addin/vba/NkFormulas.bas`.

xlwings' converters read an error cell as a blank or a number and cannot return an error, so values cross raw, and an
error goes back as tagged text that the VBA turns into a real one.
"""

from collections.abc import Mapping

import nenkin.functions  # noqa: F401  (fills the registry)
from nenkin.cells import CellError
from nenkin.errors import InputError
from nenkin.excel.addin.spill import result_cells
from nenkin.excel.lean_xlwings import xw
from nenkin.excel.live.com import ERROR_NUMBERS, cell_value, range_rows
from nenkin.excel.live.faults import unexpected
from nenkin.functions.registry import REGISTRY, WorksheetFunction
from nenkin.text import Lang, Text

TAG = "#NK!"
OMITTED = TAG + "omitted"
_VALUE, _NAME, _NA = (ERROR_NUMBERS[code] for code in ("#VALUE!", "#NAME?", "#N/A"))

_OUT_OF_DATE = Text(
    "this file's macros come from another version of nenkin; run `nenkin install`, or make the workbook again",
    "このファイルのマクロは別のバージョンの nenkin のものです。"
    "`nenkin install` を実行するか、ブックを作り直してください",
)
_NO_VALUE = Text("there is no finite value for these arguments", "この引数では有限の値になりません")


@xw.func  # type: ignore[untyped-decorator]
@xw.arg("lang", "raw")  # type: ignore[untyped-decorator]
@xw.arg("name", "raw")  # type: ignore[untyped-decorator]
@xw.arg("*values", "raw")  # type: ignore[untyped-decorator]
@xw.ret("raw")  # type: ignore[untyped-decorator]
def dispatch(lang: Lang, name: str, *values: object) -> list[list[object]]:
    """Always rows of cells: `CallUDF` takes the length of the result and of its first row."""
    declared = REGISTRY.get(name)
    if declared is None or len(values) > len(declared.arguments):
        return [[_failure(_NAME, _OUT_OF_DATE[lang])]]
    arguments = {
        key: range_rows(value) if isinstance(value, tuple) else cell_value(value)
        for key, value in zip(declared.arguments, values, strict=False)
        if value != OMITTED
    }
    try:
        rows = result_cells(declared, arguments, lang)
    except InputError as error:
        return [[_refusal(declared, arguments, error, lang)]]
    except Exception as error:
        return [[_failure(_VALUE, unexpected(error)[lang])]]
    return [
        [_failure(ERROR_NUMBERS[cell.code], _NO_VALUE[lang]) if isinstance(cell, CellError) else cell for cell in row]
        for row in rows
    ]


def _refusal(declared: WorksheetFunction, arguments: Mapping[str, object], error: InputError, lang: Lang) -> str:
    """#VALUE!, unless the argument at fault is itself an error, which is passed on as Excel's own functions do."""
    first = error.problems[0]
    if first.argument is None or first.argument not in arguments:
        return _failure(_VALUE, error.message(lang))
    given = arguments[first.argument]
    number = ERROR_NUMBERS.get(given.code, _VALUE) if isinstance(given, CellError) else _VALUE
    position = list(declared.arguments).index(first.argument)
    # Older versions of Excel cannot make the errors after #N/A.
    return _failure(number if number <= _NA else _VALUE, error.message(lang), position, first.index)


def _failure(number: int, message: str, position: int = -1, index: tuple[int, int] | None = None) -> str:
    row, column = index or (-1, -1)
    return f"{TAG}{number}|{position}|{row}|{column}|{message}"
