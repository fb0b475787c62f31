"""Draws sheets of results: tables, prose and charts, one under another."""

from collections.abc import Mapping, Sequence

from openpyxl import Workbook
from openpyxl.formatting.rule import ColorScaleRule

from nenkin.studies.declare import WORDS, Chart, Prose, Sheet, Table
from nenkin.text import Lang
from nenkin.workbook import names, styles
from nenkin.workbook.charts import add_chart
from nenkin.workbook.outputs import Contents, Output, ProseOutput, column_widths, sheet_outputs
from nenkin.workbook.page import Area, Live, Page

_CHART_ROWS = 16
_CHART_WIDTH = 118.0
_GOOD, _MIDDLING, _BAD = "8FB8E0", "FFFFFF", "F2B48C"


def draw_results(
    book: Workbook, sheets: Sequence[Sheet], contents: Contents, warning: str | None, lang: Lang
) -> tuple[list[Page], dict[str, Area]]:
    """The pages, and where each table lies. `warning` is what the flag for changed assumptions now shows, if any."""
    pages = []
    tables: dict[str, tuple[Table, Area]] = {}
    charts: list[tuple[Page, Chart, Area]] = []
    for sheet in sheets:
        page = Page(book, sheet.name[lang], lang, column_widths(sheet, lang))
        outputs = sheet_outputs(sheet, contents, lang)
        page.line(sheet.title, styles.TITLE)
        if warning is not None:
            page.line(Live(f"={names.STALE}", warning), styles.WARNING, 15)
        for block in sheet.blocks:
            with page.together():
                heading = styles.text_height(block.title[lang], sum(page.widths), lang, styles.HEADING.size)
                page.line(block.title, styles.HEADING, heading + (0 if block is sheet.blocks[0] else 10))
                if isinstance(block, Chart):
                    charts.append((page, block, _leave_room(page)))
                elif isinstance(block, Prose):
                    _draw_prose(page, outputs[names.for_output(block.key)], styles.PROSE)
                else:
                    tables[block.key] = block, _draw_table(page, block, outputs, contents)
        _repeat_header(page, sheet, tables)
        pages.append(page)
    for page, chart, room in charts:
        add_chart(page, chart, room, tables)
    return pages, {key: area for key, (_, area) in tables.items()}


def _leave_room(page: Page) -> Area:
    columns = next((n for n in range(1, len(page.widths)) if sum(page.widths[:n]) >= _CHART_WIDTH), len(page.widths))
    room = page.here(1, _CHART_ROWS, columns)
    for _ in range(_CHART_ROWS):
        page.advance(styles.ROW_HEIGHT)
    return room


def _draw_prose(page: Page, output: Output, style: styles.Style) -> None:
    assert isinstance(output, ProseOutput)
    page.name(output.name, page.here(1, *output.shape))
    for paragraph, height in zip(output.paragraphs, output.heights, strict=True):
        page.line(paragraph, style, height)


def _draw_table(page: Page, table: Table, outputs: Mapping[str, Output], contents: Contents) -> Area:
    output = outputs[names.for_output(table.key)]
    area = page.here(1, *output.shape)
    page.name(output.name, area)
    for i, row in enumerate(output.rows(area.top, area.left, page.corners.__getitem__)):
        for j, value in enumerate(row):
            column, position = (table.columns[i], j) if table.transposed else (table.columns[j], i)
            words = j == 0 if table.transposed else column.format == WORDS
            by_record = contents.formats.get((table.key, column.key), ())
            number_format = by_record[position - 1] if 0 < position <= len(by_record) else column.format
            header, body = (styles.HEADER_WORDS, styles.WORDS) if words else (styles.HEADER, styles.FIGURE)
            general = position == 0 or number_format == WORDS
            page.put(1 + j, value, body if i else header, "General" if general else number_format)
        page.advance()
    if table.heat:
        low, high = (_BAD, _GOOD) if table.heat == "high" else (_GOOD, _BAD)
        shading = ColorScaleRule("min", None, low, "percentile", 50, _MIDDLING, "max", None, high)
        if table.heat == "residual":
            shading = ColorScaleRule("num", -3, low, "num", 0, _MIDDLING, "num", 3, high)
        shaded = area.part(1, 1, area.height - 1, area.width - 1)
        page.sheet.conditional_formatting.add(shaded.cells.replace("$", ""), shading)
    _draw_prose(page, outputs[names.for_note(table.key)], styles.NOTE)
    return area


def _repeat_header(page: Page, sheet: Sheet, tables: Mapping[str, tuple[Table, Area]]) -> None:
    """A sheet that ends in its only table prints that table's header on each further page."""
    *others, last = sheet.blocks
    if isinstance(last, Table) and not any(isinstance(block, Table) for block in others):
        header = tables[last.key][1].top
        page.sheet.print_title_rows = f"{header}:{header}"
        if not others:
            page.sheet.freeze_panes = f"B{header + 1}"
