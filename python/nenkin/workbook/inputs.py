"""Draws the assumptions sheet: named, validated input cells, and the flag that they have changed since the run."""

from collections.abc import Mapping
from typing import Any

from openpyxl import Workbook

from nenkin.cells import Block
from nenkin.studies.declare import Choice, Input, Rows, Source, Study, Tabular
from nenkin.text import Lang, Text
from nenkin.workbook import names, pasted, record, styles
from nenkin.workbook.page import Area, Live, Page
from nenkin.workbook.validation import validate

SHEET = Text("Assumptions", "前提")
GRID_SHEET = Text("Assumption tables", "前提（表）")
BUTTON_ROW = 3
"""Left empty, and high enough for the buttons of a macro-enabled workbook."""

_WIDTHS = (40, 22, 15, 30, 52, 24, 10)
_HEADERS = (
    record.ASSUMPTION,
    record.VALUE,
    record.UNIT,
    Text("Allowed", "入力できる値"),
    Text("Source of the default", "既定値の出所"),
    record.NAME,
    Text("Since run", "計算後"),
)
_FROM_THE_LIST = Text("choose from the list", "リストから選択")
_MORE_ROWS = Text(
    " For more rows, insert them above the last one.", "行が足りないときは、最終行の上に挿入してください。"
)
_CHANGED = Text("changed", "変更あり")
NOT_RUN = Text("Not run yet: the result sheets are empty.", "未計算です。結果のシートは空欄です。")
_STALE = Text(
    "An assumption has changed since these results were computed. Run again.",
    "計算後に前提が変更されています。再計算してください。",
)


def draw_inputs(
    book: Workbook,
    study: Study[Any],
    entered: Mapping[str, Block],
    recorded: Mapping[str, Area],
    status: Text,
    has_run: bool,
    lang: Lang,
) -> list[Page]:
    """The sheet of single values and, if the study has grids, a second one for them.

    `recorded` gives the run record's tables, against which each input is compared.
    """
    page = Page(book, SHEET[lang], lang, _WIDTHS)
    page.line(SHEET + ": " + study.title, styles.TITLE)
    page.line(Text("Change the shaded cells only.", "色付きのセルだけを変更してください。"), styles.NOTE)
    page.advance(30)
    page.name(names.STATUS, page.line(status, styles.STATUS, 34))
    # The rows below the header; the formula is written first, and they follow it.
    first = page.row + 2
    sections = sum(declared.section is not None for declared in study.assumptions.inputs().values())
    flags = Area(page.sheet.title, first - 1, len(_WIDTHS), 1 + len(entered) + sections)
    never_run = f'{recorded[record.RUN].part(1, 1).reference}=""'
    formula = f'=IF({never_run},"{NOT_RUN[lang]}",IF(COUNTIF({flags.cells},"{_CHANGED[lang]}")>0,"{_STALE[lang]}",""))'
    page.name(names.STALE, page.line(Live(formula, "" if has_run else NOT_RUN[lang]), styles.WARNING, 18))
    for column, header in enumerate(_HEADERS, 1):
        page.put(column, header, styles.HEADER if header == record.VALUE else styles.HEADER_WORDS)
    page.sheet.print_title_rows = f"{page.row}:{page.row}"
    page.advance()
    page.sheet.freeze_panes = f"A{first}"
    for name, declared in study.assumptions.inputs().items():
        if declared.section:
            page.line(declared.section, styles.SECTION)
        same = _unchanged(study, name, recorded)
        flag = Live(f'=IF({never_run},"",IFERROR(IF({same},"","{_CHANGED[lang]}"),"{_CHANGED[lang]}"))', "")
        _draw_row(page, name, declared, entered[name], flag)
    grids = {name: each for name, each in study.assumptions.inputs().items() if isinstance(each.kind, Tabular)}
    return [page, _draw_grids(book, grids, entered, lang)] if grids else [page]


def _unchanged(study: Study[Any], name: str, recorded: Mapping[str, Area]) -> str:
    """A formula that is true while an input is as the run record has it."""
    kind, cell = study.assumptions.inputs()[name].kind, names.for_input(name)
    if isinstance(kind, Tabular):
        used = recorded[record.grid_key(name)]
        return f"SUMPRODUCT(--({cell}<>{used.part(1, 1, used.height - 1, used.width - 1).reference}))=0"
    same = f"{cell}={recorded[record.USED].part(1 + list(record.single_inputs(study)).index(name), 1).reference}"
    if not isinstance(kind, Source):
        return same
    row = 1 + list(record.paste_inputs(study)).index(name)
    totals = [
        f"ABS({total.formula.format(names.for_paste(name))}-{then})<=ABS({then})/10^12"
        for column, total in enumerate(pasted.CHECK_TOTALS, 1)
        for then in [recorded[record.PASTES].part(row, column).reference]
    ]
    return f"AND({same},{','.join(totals)})"


def _draw_row(page: Page, name: str, declared: Input, entered: Block, flag: Live) -> None:
    page.put(1, declared.label, styles.WORDS)
    if isinstance(declared.kind, Tabular):
        page.put(2, Text("see the next sheet", "次のシートに入力"), styles.FIGURE)
    else:
        page.put(2, entered.rows[0][0], styles.INPUT, record.number_format(declared.kind))
        page.name(names.for_input(name), page.here(2))
        validate(page, page.here(2), declared.kind)
    allowed = _FROM_THE_LIST if isinstance(declared.kind, Choice) else declared.kind.allowed()
    details = (record.unit_label(declared), allowed, declared.source, name)
    for column, detail in enumerate(details, 3):
        page.put(column, detail, styles.SMALL)
    page.put(len(_WIDTHS), flag, styles.FLAG)
    page.advance()


def _draw_grids(book: Workbook, grids: Mapping[str, Input], entered: Mapping[str, Block], lang: Lang) -> Page:
    widest = max(len(entered[name].rows[0]) + _has_labels(each.kind) for name, each in grids.items())
    width = 13 if all(_has_labels(each.kind) for each in grids.values()) else 19
    page = Page(book, GRID_SHEET[lang], lang, [34, *[width] * max(widest - 1, 5)])
    page.line(GRID_SHEET, styles.TITLE)
    for name, declared in grids.items():
        with page.together():
            _draw_grid(page, name, declared, entered[name])
    return page


def _has_labels(kind: object) -> bool:
    return not isinstance(kind, Rows)


def _draw_grid(page: Page, name: str, declared: Input, entered: Block) -> None:
    grid = declared.kind
    assert isinstance(grid, Tabular)
    first, height, kinds = 1 + _has_labels(grid), len(entered.rows), [kind for _, kind in grid.fields]
    page.line(declared.label, styles.HEADING, 30)
    if _has_labels(grid):
        page.put(1, record.unit_label(declared), styles.HEADER_WORDS)
    for column, header in enumerate(record.headers(grid), first):
        page.put(column, header, styles.HEADER)
    page.advance()
    page.name(names.for_input(name), page.here(first, height, len(kinds)))
    for column, kind in enumerate(kinds, first):
        validate(page, page.here(column, height, 1), kind)
    for label, row in zip(grid.row_labels(entered.rows), entered.rows, strict=True):
        if _has_labels(grid):
            page.put(1, label, styles.WORDS)
        for column, (kind, value) in enumerate(zip(kinds, row, strict=True), first):
            page.put(column, value, styles.INPUT, record.number_format(kind))
        page.advance()
    page.line(declared.source if _has_labels(grid) else declared.source + _MORE_ROWS, styles.NOTE)
