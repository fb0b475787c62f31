"""Each function's example as a live formula, with its inputs and a check against the known answer."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from nenkin.cells import CellError
from nenkin.errors import InputError
from nenkin.excel.canvas import Canvas
from nenkin.excel.catalogue import ERRORS, LAST_ERROR, Entry, by_category, entry
from nenkin.excel.com import Rows
from nenkin.excel.spill import result_cells
from nenkin.functions.registry import REGISTRY, WorksheetFunction
from nenkin.text import Lang, Text
from nenkin.workbook import styles

OK, WRONG = "OK", "NG"
RESULT, EXPECTED, CHECK = Text("Result", "結果"), Text("Expected", "期待値"), Text("Check", "判定")

_WIDTHS = (20, 20, *[13] * 8)
_FORMULA = Text("Formula", "数式")
_TOLERANCE = Text("Tolerance", "許容誤差")
_NOT_CALCULATED = Text("not calculated", "未計算")


@dataclass(frozen=True)
class Shown:
    """Where an example is, for the list of them all."""

    category: Text
    function: Entry
    heading: str
    check: str
    verdict: str


def draw_examples(book: Any, lang: Lang, with_values: bool) -> list[Shown]:
    """One sheet for each category. `with_values` stores what Python computes, to show until Excel calculates."""
    shown = []
    for category, functions in by_category().items():
        canvas = _sheet(book, category, lang)
        shown += [_example(canvas, declared, with_values) for declared in functions]
    return [*shown, _last_error(_sheet(book, ERRORS, lang), with_values)]


def _sheet(book: Any, category: Text, lang: Lang) -> Canvas:
    canvas = Canvas(book, re.sub(r"[\[\]:*?/\\]", " ", category[lang])[:31], lang, _WIDTHS)
    canvas.line(category, styles.TITLE)
    return canvas


def _heading(canvas: Canvas, function: Entry) -> str:
    canvas.advance()
    heading = canvas.external(canvas.address(0))
    canvas.line(function.signature, styles.HEADER_WORDS)
    for words in dict.fromkeys([function.help[canvas.lang], function.help.ja]):
        canvas.line(words, styles.SMALL)
    return heading


def _example(canvas: Canvas, declared: WorksheetFunction, with_values: bool) -> Shown:
    function, example = entry(declared), declared.example
    result = result_cells(declared, example.arguments, canvas.lang)
    found = result[example.at[0]][example.at[1]]
    agrees = isinstance(found, float) and abs(found - example.expected) <= example.tolerance
    verdict = (OK if agrees else WRONG) if with_values else _NOT_CALCULATED[canvas.lang]
    values: list[list[Any]] = result if with_values else [[""] * len(row) for row in result]
    spills = len(result) > 1 or len(result[0]) > 1

    heading = _heading(canvas, function)
    # Under a row for each argument and five for the outcome comes a header, and then the ranges side by side.
    ranges = {name: value for name, value in example.arguments.items() if isinstance(value, tuple)}
    columns, result_column = _side_by_side(ranges)
    ranges_top = canvas.row + len(example.arguments) + 6
    references = {}
    for name in (name for name in function.arguments if name in example.arguments):
        canvas.put(0, name, styles.WORDS)
        if rows := ranges.get(name):
            references[name] = canvas.address(columns[name], len(rows), len(rows[0]), ranges_top - canvas.row)
            canvas.put(1, references[name], styles.FIGURE)
        else:
            references[name] = canvas.address(1)
            canvas.put(1, example.arguments[name], styles.INPUT)
        canvas.line(function.arguments[name], styles.SMALL, 2)

    formula = function.formula(references)
    _formula_row(canvas, formula)
    canvas.put(0, RESULT, styles.WORDS)
    if spills:
        cell = canvas.address(result_column + example.at[1], down=ranges_top - canvas.row + example.at[0])
        canvas.formula(1, f"={cell}", values[example.at[0]][example.at[1]], styles.FIGURE)
        canvas.line(
            Text("Cell {cell} of the result below.", "下の結果のセル {cell}").format(cell=cell), styles.SMALL, 2
        )
    else:
        canvas.spill(1, formula, values, styles.FIGURE)
        canvas.line("", styles.SMALL, 2)
    result_cell, expected, tolerance = (canvas.address(1, down=down) for down in (-1, 0, 1))
    for label, value, note in ((EXPECTED, example.expected, example.source), (_TOLERANCE, example.tolerance, "")):
        canvas.put(0, label, styles.WORDS)
        canvas.put(1, value, styles.FIGURE)
        canvas.line(note, styles.SMALL, 2)
    check = _check_row(canvas, f"AND(ISNUMBER({result_cell}),ABS({result_cell}-{expected})<={tolerance})", verdict)

    if ranges or spills:
        _draw_ranges(canvas, ranges, columns, (result_column, formula, values) if spills else None)
    return Shown(declared.category, function, heading, check, verdict)


def _side_by_side(ranges: Mapping[str, Rows]) -> tuple[dict[str, int], int]:
    """The first column of each range, and the next free one."""
    columns, column = {}, 1
    for name, rows in ranges.items():
        columns[name] = column
        column += len(rows[0]) + 1
    return columns, column


def _draw_ranges(
    canvas: Canvas,
    ranges: Mapping[str, Rows],
    columns: Mapping[str, int],
    spill: tuple[int, str, list[list[Any]]] | None,
) -> None:
    for name, column in columns.items():
        canvas.put(column, name, styles.SECTION)
    if spill:
        canvas.put(spill[0], RESULT, styles.SECTION)
    canvas.advance()
    for name, rows in ranges.items():
        for down, row in enumerate(rows):
            for column, value in enumerate(row, columns[name]):
                canvas.put(column, value, styles.INPUT, down=down)
    if spill:
        canvas.spill(*spill, styles.FIGURE)
    canvas.row += max([*map(len, ranges.values()), len(spill[2]) if spill else 0])


def _formula_row(canvas: Canvas, formula: str) -> None:
    canvas.put(0, _FORMULA, styles.WORDS)
    canvas.line(formula, styles.WORDS, 1)


def _check_row(canvas: Canvas, condition: str, verdict: str) -> str:
    check = canvas.external(canvas.address(1))
    canvas.put(0, CHECK, styles.WORDS)
    canvas.formula(1, f'=IFERROR(IF({condition},"{OK}","{WRONG}"),"{WRONG}")', verdict, styles.FIGURE)
    canvas.advance()
    return check


def _last_error(canvas: Canvas, with_values: bool) -> Shown:
    heading = _heading(canvas, LAST_ERROR)
    failing = canvas.address(1)
    canvas.put(0, "cell", styles.WORDS)
    canvas.spill(1, '=NK_Q_FROM_M("?")', [[CellError("#VALUE!") if with_values else ""]], styles.FIGURE)
    canvas.line(Text('An error on purpose: =NK_Q_FROM_M("?")', '意図的なエラー: =NK_Q_FROM_M("?")'), styles.SMALL, 2)
    formula = LAST_ERROR.formula({"cell": failing})
    _formula_row(canvas, formula)
    message = canvas.address(1)
    canvas.put(0, RESULT, styles.WORDS)
    canvas.spill(1, formula, [[_refusal(canvas.lang) if with_values else ""]], styles.WORDS)
    canvas.advance(5 * styles.ROW_HEIGHT)
    verdict = OK if with_values else _NOT_CALCULATED[canvas.lang]
    check = _check_row(canvas, f'AND(ISERROR({failing}),LEFT({message},11)="NK_Q_FROM_M")', verdict)
    return Shown(ERRORS, LAST_ERROR, heading, check, verdict)


def _refusal(lang: Lang) -> str:
    try:
        return str(REGISTRY["NK_Q_FROM_M"].function("?"))
    except InputError as error:
        return f"NK_Q_FROM_M: {error.message(lang)}"
