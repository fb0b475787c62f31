"""Draws the READMEs' pictures from the finished workbooks. Needs LibreOffice and pdftoppm."""

import subprocess
import tempfile
from pathlib import Path

from nenkin.text import LANGS
from tools.refresh import ROOT, kept

STUDY = "claim-plan"
_TOP_OF_FIRST_PAGE = ("-singlefile", "-r", "80", "-y", "40")
_HEIGHT = {"en": 596, "ja": 558}  # Pixels, down to the foot of the chart.


def draw(workbook: Path, picture: Path, height: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        subprocess.run(
            ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", name, workbook], check=True
        )
        pdf = folder / workbook.with_suffix(".pdf").name
        subprocess.run(["pdftoppm", "-png", *_TOP_OF_FIRST_PAGE, "-H", str(height), pdf, picture], check=True)


if __name__ == "__main__":
    for lang in LANGS:
        draw(kept("workbooks", STUDY, lang), ROOT / "docs" / f"report-{lang}", _HEIGHT[lang])
