"""`nenkin.run` and `nenkin.to_frame`, against the command and the functions' own rows."""

import json
import shutil
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import nenkin
from nenkin.functions.registry import REGISTRY
from tests.support.command import nenkin as command
from tools.refresh import kept

TINY = [[60, 0.1], [61, 0.2], [62, 0.5], [63, 1.0]]


@pytest.fixture(scope="module")
def result():
    return nenkin.run("annuity", rate="1.5%")


def test_a_result_holds_what_the_command_writes(result, tmp_path):
    command("run", "annuity", "--set", "rate=0.015", "--json", tmp_path / "out.json")
    written = json.loads((tmp_path / "out.json").read_text())
    assert result.assumptions == written["assumptions"]
    assert list(result.tables) == list(written["tables"])
    for key, rows in written["tables"].items():
        pd.testing.assert_frame_equal(result.tables[key], pd.DataFrame(rows))
    pd.testing.assert_frame_equal(result.comparison, pd.DataFrame(written["comparison"]))


def test_a_saved_report_and_its_assumptions_both_run_again(result, tmp_path):
    path = result.save(tmp_path / "報告.xlsx", lang="ja")
    again, in_english = nenkin.run(path), nenkin.run("annuity", **result.assumptions)
    assert again.comparison.equals(result.comparison) and in_english.findings == result.findings
    assert "年金" in "".join(again.findings)


def test_a_notebook_shows_the_findings_and_every_table(result):
    page = result._repr_html_()
    assert result.findings and result.findings[0] in repr(result)
    assert page.count("<table") == len(result.tables) and page.count("<p>") >= len(result.findings)


@pytest.mark.parametrize(("name", "value"), [("rate", "82万円"), ("rat", "1%"), ("base_table", "missing.csv")])
def test_bad_input_raises_the_words_of_the_command(name, value):
    with pytest.raises(nenkin.InputError) as refusal:
        nenkin.run("annuity", **{name: value})
    assert command("run", "annuity", "--set", f"{name}={value}", "--json", "-").err == f"nenkin: {refusal.value}\n"


def test_an_error_in_a_japanese_run_shows_its_japanese_too():
    with pytest.raises(nenkin.InputError) as refusal:
        nenkin.run("annuity", rate=1.5, lang="ja")
    assert refusal.value.__notes__ == [refusal.value.message("ja")]


def test_keywords_may_come_from_a_row_of_a_frame(result):
    row = {"rate": np.float32(0.015), "base_year": np.nan, "projection_end": pd.NA, "base_table_select": np.nan}
    assert nenkin.run("annuity", **row).assumptions == result.assumptions | {"base_year": None, "projection_end": None}


def test_a_path_may_start_from_home(result, tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    assert result.save("~/report.xlsx") == tmp_path / "report.xlsx"
    assert nenkin.run("~/report.xlsx").assumptions == result.assumptions


def test_saving_never_overwrites_the_workbook_that_was_read(tmp_path):
    path = shutil.copy(kept("templates", "annuity", "en"), tmp_path)
    with pytest.raises(nenkin.InputError, match="not overwritten"):
        nenkin.run(path).save(path)


def test_a_frame_is_a_table_that_the_report_keeps(tmp_path):
    rates = {
        sex: nenkin.to_frame(nenkin.mortality_table("japan", sex, 2020)).set_index("age")["q"]
        for sex in ("male", "female")
    }
    from_frame = nenkin.run("annuity", base_table=pd.DataFrame(rates))
    pd.DataFrame(rates).to_csv(tmp_path / "rates.csv")
    from_file = nenkin.run("annuity", base_table=tmp_path / "rates.csv")
    from_report = nenkin.run(from_frame.save(tmp_path / "report.xlsx"))
    for other in (from_file, from_report):
        pd.testing.assert_frame_equal(other.comparison, from_frame.comparison)


@pytest.mark.parametrize("declared", REGISTRY.values(), ids=REGISTRY)
def test_every_functions_result_becomes_a_frame(declared):
    example = declared.example
    rows = declared.function(**example.arguments)
    frame = nenkin.to_frame(rows)
    headers = len(rows) - len(frame) if isinstance(rows, list) else 0
    assert list(frame.columns) == rows[0] if headers else len(frame.columns) == 1 or "item" in frame
    assert frame.iloc[example.at[0] - headers, example.at[1]] == pytest.approx(example.expected, abs=example.tolerance)


def test_a_frame_goes_back_into_a_function():
    frame = nenkin.to_frame(nenkin.improve_table(TINY, 0.01, 2020, 2030))
    assert list(frame.columns) == ["age", *range(2020, 2031)]
    rows = nenkin.improve_table(TINY, 0.01, 2020, 2030)
    assert nenkin.annuity_pv(frame, 60, 0.05, 2021) == nenkin.annuity_pv(rows, 60, 0.05, 2021)
    grid = nenkin.annuity_pv(TINY, [[60], [61]], [[0.01, 0.02]])
    assert np.array_equal(nenkin.to_frame(grid), grid)


def test_what_is_not_a_table_is_refused():
    with pytest.raises(nenkin.InputError, match='rows: "japan" is not rows'):
        nenkin.to_frame("japan")


def test_a_first_formula_loads_neither_pandas_nor_scipy():
    program = (
        "import sys, nenkin; nenkin.annuity_pv({60: 0.1, 61: 1}, '60歳', 0.05);"
        "print({'pandas', 'scipy', 'openpyxl'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "set()\n"


def test_a_fit_with_columns_of_unequal_length_goes_back_as_a_frame():
    fit = nenkin.lee_carter("japan:male", first_age=60)
    assert nenkin.lee_carter_k(nenkin.to_frame(fit), 2030) == nenkin.lee_carter_k(fit, 2030)
