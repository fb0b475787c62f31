"""The check that every report relies on must be able to fail."""

import xlsxwriter


def test_a_wrong_stored_value_and_an_error_cell_are_found(office, tmp_path):
    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        sheet = book.add_worksheet("表")
        sheet.write_row("A1", [2, "text", True])
        sheet.write_formula("A2", "=A1*2", None, 4)
        sheet.write_formula("B2", "=A1*3", None, 7)
        sheet.write_formula("C2", "=A1/0", None, "#DIV/0!")
    assert [line.split(":")[0] for line in office.disagreements(tmp_path / "book.xlsx")] == ["表!B2", "表!C2"]
