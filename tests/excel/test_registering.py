"""The ribbon's buttons for tables, through xlwings' Windows and Mac engines to a workbook in LibreOffice."""

import openpyxl
import pytest

import nenkin
from tests.support.macros import session

pytestmark = [pytest.mark.slow, pytest.mark.parametrize("user", ["windows", "mac"], indirect=True)]

RATES = [["年齢", "死亡率"], [60, 0.1], [61, 0.2], [62, 0.5], [63, 1]]
# 1 + 0.9 / 1.05 + 0.72 / 1.05² + 0.36 / 1.05³
ANNUITY = pytest.approx(2.821186, abs=5e-7)


@pytest.fixture
def press(office, user, tmp_path):
    """Selects some cells, presses Register table and answers its questions. Gives the dialogs that were shown."""
    book = openpyxl.Workbook()
    for row in RATES:
        book.active.append([None, *row])
    book.save(tmp_path / "mine.xlsx")
    with session(office, tmp_path / "mine.xlsx", macros=False) as opened:

        def register(corners, *answers, action="register_table"):
            excel = opened.excel
            excel.Selection = opened.workbook.Worksheets("Sheet").between(*corners)
            excel.answers, excel.dialogs = list(answers), []
            opened.press(action)
            assert not excel.answers
            return excel.dialogs or excel.Workbooks.opened

        yield register


def test_whole_columns_are_registered_listed_and_replaced_only_on_request(press):
    asked, told = press((1, 2, 1_048_576, 3), "当社表")
    assert "Sheet!B1:C5" in asked[1] and told[0] == "NkTell"
    assert nenkin.annuity_pv("当社表", 60, 0.05) == ANNUITY
    [listing] = press((1, 1, 1, 1), action="list_tables")
    assert {"当社表", "japan-2023"} <= {cell.value for cell in openpyxl.load_workbook(listing).active["A"]}
    assert press((3, 2, 5, 3), "当社表", False)[-1][0] == "NkConfirm"
    assert nenkin.annuity_pv("当社表", 60, 0.05) == ANNUITY
    press((3, 2, 5, 3), "当社表", True)
    assert nenkin.mortality_table("当社表")[1][0] == 61


def test_a_file_of_several_tables_asks_which(press, tmp_path):
    path = tmp_path / "表.csv"
    path.write_text("年齢,甲表 死亡率,乙表 死亡率\n60,0.3,0.1\n61,0.4,0.2\n62,0.6,0.5\n63,1,1\n", encoding="cp932")
    _, name, which, _ = press((1, 1, 1, 1), str(path), "otsu", "２")
    assert name[2] == "表" and "2. 乙表" in which[1]
    assert nenkin.annuity_pv("otsu", 60, 0.05) == ANNUITY


def test_rates_with_no_ages_ask_for_the_first(press):
    dialogs = press((2, 3, 5, 3), "bare", "sixty", "first_age=60")
    assert "first_age" in dialogs[1][1]
    assert nenkin.annuity_pv("bare", 60, 0.05) == ANNUITY


def test_cancelling_or_a_bad_file_registers_nothing(press, tmp_path, nenkin_home):
    press((1, 1, 1, 1), "")
    press((1, 2, 5, 3), "")
    assert "gone.csv" in press((1, 1, 1, 1), str(tmp_path / "gone.csv"), "gone")[-1][1]
    assert not list(nenkin_home.rglob("*.json"))
