"""The findings as a workbook, for the ribbon's Diagnose."""

from collections.abc import Sequence

from openpyxl import Workbook

from nenkin.excel.setup.doctor.finding import LEVELS, Finding
from nenkin.text import Lang, Text
from nenkin.version import __version__
from nenkin.workbook import styles
from nenkin.workbook.page import Page
from nenkin.workbook.saving import to_bytes

_TITLE = Text("Diagnosis", "診断結果")
_HEADERS = (Text("Check", "項目"), Text("Result", "結果"), Text("How to mend it", "対処方法"))


def findings_workbook(findings: Sequence[Finding], lang: Lang) -> bytes:
    page = Page(Workbook(), _TITLE[lang], lang, (32, 10, 80))
    page.line(_TITLE + f": nenkin {__version__}", styles.TITLE)
    for column, header in enumerate(_HEADERS, 1):
        page.put(column, header, styles.HEADER_WORDS)
    for finding in findings:
        page.advance()
        page.put(1, finding.subject, styles.WORDS)
        page.put(2, LEVELS[finding.level], styles.WORDS if finding.level == "ok" else styles.FLAG)
        page.put(3, finding.advice, styles.WORDS)
    page.set_up_printing("nenkin")
    return to_bytes([page])
