"""The workbook with a live, checked example of every function."""

import datetime as dt
import io
import itertools
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import xlsxwriter

from nenkin.excel.addin.canvas import Canvas
from nenkin.excel.addin.examples import BAD, CHECK, GOOD, OK, WRONG, Shown, draw_examples
from nenkin.text import Lang, Text
from nenkin.workbook import styles

PASS, FAIL = Text("PASS", "合格"), Text("FAIL", "不合格")
VERDICT = "nk_verdict"
WIDTHS = (33, 15, 84)

_TITLE = Text("nenkin's worksheet functions", "nenkin のワークシート関数")
_INTRODUCTION = Text(
    "Click a name for its example: a live formula, checked against an answer known from elsewhere. Change the shaded "
    'cells to try it. The formulas need Excel for Windows with the add-in ("nenkin install"), and give #NAME? without '
    "it. Protected View shows the values that Python stored.",
    "関数名をクリックすると使用例に移動します。各例は実際の数式で、別に求めた答えと照合しています。"
    "色付きのセルを変えて試せます。計算には Windows 版の Excel とアドイン（nenkin install）が必要で、"
    "ない場合は #NAME? になります。保護ビューでは、Python で計算した値が表示されます。",
)
_HEADERS = (Text("Function", "関数"), CHECK, Text("What it gives", "内容"))


def tour(lang: Lang = "en") -> bytes:
    content = io.BytesIO()
    with workbook(content, _TITLE[lang]) as book:
        canvas = Canvas(book, Text("Functions", "関数一覧")[lang], lang, WIDTHS)
        shown = draw_examples(book, lang, with_values=True)
        canvas.line(_TITLE, styles.TITLE)
        canvas.line(_INTRODUCTION, styles.PROSE)
        verdict = PASS if all(each.verdict == OK for each in shown) else FAIL
        draw_verdict(canvas, f'=IF({all_agree(shown)},"{PASS[lang]}","{FAIL[lang]}")', verdict)
        draw_list(canvas, shown)
    return content.getvalue()


@contextmanager
def workbook(content: io.BytesIO, title: str) -> Iterator[Any]:
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        # A fixed date, so that the same functions give the same bytes.
        book.set_properties({"title": title, "author": "nenkin", "created": dt.datetime(2000, 1, 1)})
        yield book


def all_agree(shown: Sequence[Shown]) -> str:
    return f'COUNTIF(nk_checks,"{OK}")={len(shown)}'


def draw_verdict(canvas: Canvas, formula: str, stored: Text) -> None:
    canvas.put(0, Text("All checks", "総合判定"), styles.TITLE)
    canvas.sheet.merge_range(canvas.row, 1, canvas.row, 2, "", canvas.format(styles.TITLE))
    canvas.formula(1, formula, stored[canvas.lang], styles.TITLE)
    canvas.name_cells(VERDICT, canvas.address(1))
    canvas.colour(canvas.address(1), {PASS[canvas.lang]: GOOD, FAIL[canvas.lang]: BAD})
    canvas.advance(40)


def draw_list(canvas: Canvas, shown: Sequence[Shown]) -> None:
    canvas.sheet.repeat_rows(canvas.row)
    for column, header in enumerate(_HEADERS):
        canvas.put(column, header, styles.HEADER_WORDS)
    canvas.advance()
    top = canvas.row
    for category, functions in itertools.groupby(shown, lambda each: each.category):
        with canvas.together():
            canvas.line(category, styles.SECTION)
            for each in functions:
                link = canvas.format(styles.LINK)
                canvas.sheet.write_url(canvas.row, 0, f"internal:{each.heading}", link, each.function.name)
                canvas.formula(1, f"={each.check}", each.verdict, styles.WORDS)
                canvas.put(2, each.function.help, styles.WORDS)
                canvas.advance(styles.text_height(each.function.help[canvas.lang], WIDTHS[2], canvas.lang))
    checks = canvas.address(1, canvas.row - top, down=top - canvas.row)
    canvas.name_cells("nk_checks", checks)
    canvas.colour(checks, {OK: GOOD, WRONG: BAD})
