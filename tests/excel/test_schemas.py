"""Every kind of file that we write is one that Excel should open without repair."""

import zipfile

import pytest

from nenkin import studies
from nenkin.excel.addin import project
from nenkin.excel.addin.macro_workbook import macro_workbook
from nenkin.excel.addin.self_test import self_test
from nenkin.excel.addin.tour import tour
from nenkin.excel.live.registering import tables_workbook
from nenkin.excel.setup.doctor.finding import Finding
from nenkin.excel.setup.doctor.sheet import findings_workbook
from nenkin.studies.outcome import run_study
from nenkin.text import same
from nenkin.workbook.draw import report, template
from tests.support.command import nenkin
from tests.support.savings import SAVINGS, Savings
from tests.support.schemas import violations

pytestmark = pytest.mark.slow

FILES = {
    "template.xlsx": lambda user: template(studies.find("claim-plan"), "ja"),
    "buttons.xlsm": lambda user: macro_workbook(studies.find("annuity"), "ja", user),
    "upgraded.xlsm": lambda user: macro_workbook(SAVINGS, "en", user, run_study(SAVINGS, Savings(client="<&\x01>"))),
    "tour.xlsx": lambda user: tour("ja"),
    "self-test.xlsm": lambda user: self_test(user, "en"),
    "diagnosis.xlsx": lambda user: findings_workbook([Finding(same("Python"), "ok", same(""))], "en"),
    "tables.xlsx": lambda user: tables_workbook("ja"),
    "nenkin.xlam": lambda user: project.addin("ja", "python"),
}


@pytest.mark.parametrize("name", FILES)
def test_a_built_file(name, windows, tmp_path):
    (tmp_path / name).write_bytes(FILES[name](windows))
    assert violations(tmp_path / name) == []


@pytest.mark.parametrize("name", studies.NAMES)
def test_a_report(name, default_outcome, tmp_path):
    (tmp_path / "report.xlsx").write_bytes(report(default_outcome(name), "ja"))
    assert violations(tmp_path / "report.xlsx") == []


def test_a_sweep(tmp_path):
    assert nenkin("sweep", "annuity", "--vary", "rate=1%,2%", "--workers", "1", "--out", tmp_path).status == 0
    assert violations(tmp_path / "annuity-sweep.xlsx") == []


def test_the_validator_sees_a_misplaced_element(tmp_path):
    (tmp_path / "good.xlsx").write_bytes(template(SAVINGS, "en"))
    with zipfile.ZipFile(tmp_path / "good.xlsx") as good, zipfile.ZipFile(tmp_path / "bad.xlsx", "w") as bad:
        for part in good.namelist():
            bad.writestr(part, good.read(part).replace(b"<sheetData>", b"<dataValidations/><sheetData>"))
    assert violations(tmp_path / "bad.xlsx")
