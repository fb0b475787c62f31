"""Writes templates/, workbooks/ and the generated pages of docs/. Name studies to run only those again."""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from nenkin import studies
from nenkin.excel.addin.reference import reference_page
from nenkin.excel.addin.tour import tour
from nenkin.files.atomic import write_bytes, write_text
from nenkin.studies.outcome import run_study
from nenkin.text import LANGS, Lang
from nenkin.workbook.draw import report, template
from tools.assumptions import assumptions_page
from tools.legal_figures import legal_figures_page
from tools.validation import validation_page

ROOT = Path(__file__).resolve().parent.parent
PAGES: dict[str, Callable[[], str]] = {
    "functions.md": reference_page,
    "assumptions.md": assumptions_page,
    "legal-figures.md": legal_figures_page,
    "validation.md": lambda: validation_page(ROOT / "workbooks"),
}


def kept(folder: str, name: str, lang: Lang) -> Path:
    """Japanese workbooks are one folder down."""
    return ROOT / folder / ("" if lang == "en" else lang) / f"{name}.xlsx"


def refresh(names: Sequence[str]) -> None:
    for study in map(studies.find, names):
        print(study.name)
        outcome = run_study(study, study.assumptions())
        for lang in LANGS:
            write_bytes(kept("templates", study.name, lang), template(study, lang))
            write_bytes(kept("workbooks", study.name, lang), report(outcome, lang))
    for lang in LANGS:
        write_bytes(kept("workbooks", "functions", lang), tour(lang))
    for name, page in PAGES.items():
        write_text(ROOT / "docs" / name, page())


if __name__ == "__main__":
    refresh(sys.argv[1:] or studies.NAMES)
