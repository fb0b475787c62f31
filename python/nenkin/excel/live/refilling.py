"""Writes a run's results into the open workbook: all of them, or none."""

from collections.abc import Sequence
from contextlib import ExitStack
from typing import Any

from nenkin.cells import CellError
from nenkin.errors import InputError, InputErrors
from nenkin.excel.live.open_book import Grid, OpenBook, as_grid
from nenkin.workbook.outputs import Output, ProseOutput, TableOutput
from nenkin.workbook.page import Live


def write_outputs(book: OpenBook, outputs: Sequence[Output]) -> None:
    problems = {str(problem): problem for output in outputs if (problem := _misfit(book, output))}
    if problems:
        raise InputErrors(problems.values())
    app = book.book.app
    with app.properties(screen_updating=False, calculation="manual"), ExitStack() as undo:
        for output in outputs:
            if isinstance(output, ProseOutput):
                _write_prose(book, output, undo)
            else:
                _write_table(book, output, undo)
        undo.pop_all()
    app.calculate()


def entered(value: object) -> object:
    """What to assign to a cell. Excel reads text as if it were typed, unless it starts with an apostrophe."""
    if isinstance(value, Live):
        return value.formula
    if isinstance(value, CellError):
        return value.code
    return f"'{value}" if isinstance(value, str) and value else value


def _misfit(book: OpenBook, output: Output) -> InputError | None:
    area = book.area(output.name)
    if area is None:
        return InputError(
            f"the results named {output.name} were deleted; undo that, or use Save report",
            f"結果の範囲 {output.name} が削除されています。元に戻すか、［レポート保存］を使ってください",
        )
    if isinstance(output, TableOutput) and book.is_filtered(area.sheet):
        # Excel puts a block's values in the wrong rows when a filter hides some of them.
        return InputError(
            "a filter hides some rows; clear it with Data > Clear",
            "フィルターで非表示の行があります。［データ］の［クリア］で解除してください",
        ).at(area.sheet.name)
    height, width = area.shape
    stretches = isinstance(output, TableOutput) and not output.table.transposed and height > 2
    if width == output.shape[1] and (stretches or height == output.shape[0]):
        return None
    return InputError(
        f"rows or columns were added to or taken from the results named {output.name}; undo that, or use Save report",
        f"結果の範囲 {output.name} の行または列が増減しています。元に戻すか、［レポート保存］を使ってください",
    ).at(area.sheet.name)


def _write_prose(book: OpenBook, output: ProseOutput, undo: ExitStack) -> None:
    """Cell by cell, because each is merged across the page."""
    area = book.area(output.name)
    for row, ([old], new, height) in enumerate(zip(book.values(area), output.paragraphs, output.heights, strict=True)):
        if (old or "") != new:
            cell = area[row, 0]
            undo.callback(_set_paragraph, cell, old, cell.row_height)
            _set_paragraph(cell, new, height)


def _set_paragraph(cell: Any, text: object, height: float) -> None:
    cell.value = entered(text)
    cell.row_height = height


def _write_table(book: OpenBook, output: TableOutput, undo: ExitStack) -> None:
    area = book.area(output.name)
    undo.callback(_fill, book, output.name, _contents(book, area))
    cells = output.rows(area.row, area.column, lambda name: (book.area(name).row, book.area(name).column))
    rows = [list(map(entered, row)) for row in cells]
    spare = area.shape[0] - len(rows)
    if spare > 0 and _has_neighbours(book, area, spare):
        rows += [[None] * area.shape[1]] * spare
    _fill(book, output.name, rows)
    if output.table.optional and output.records:
        area.sheet.visible = True


def _contents(book: OpenBook, area: Any) -> Grid:
    """What would put these cells back as they are."""
    return [
        [
            formula if str(formula).startswith("=") and formula != value else entered(value)
            for value, formula in zip(*rows, strict=True)
        ]
        for rows in zip(book.values(area), as_grid(area.formula), strict=True)
    ]


def _has_neighbours(book: OpenBook, area: Any, spare: int) -> bool:
    """Whether the user wrote something beside the rows that a shorter table would delete."""
    sheet, last = area.sheet, area.row + area.shape[0] - 1
    rows = book.values(sheet.range((last - spare, 1), (last - 1, sheet.used_range.last_cell.column)))
    ours = range(area.column, area.column + area.shape[1])
    return any(value is not None and column not in ours for row in rows for column, value in enumerate(row, 1))


def _fill(book: OpenBook, name: str, rows: Grid) -> None:
    """Rows come and go just above the last one, where names, formats and chart series follow the change."""
    area = book.area(name)
    sheet, top, left = area.sheet, area.row, area.column
    last, change = top + area.shape[0] - 1, len(rows) - area.shape[0]
    if change > 0:
        sheet.range(f"{last}:{last + change - 1}").insert("down")
    elif change < 0:
        sheet.range(f"{last + change}:{last - 1}").delete("up")
    sheet.range((top, left)).value = rows
