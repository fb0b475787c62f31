"""A publisher's file, as it stands, gives one value by every road: formula, button, command and Python."""

import math

import openpyxl
import pytest

import nenkin
from tests.excel.test_agreement import FINISHED, calculated, column
from tests.files.layouts import annuity_due
from tests.support import command
from tests.support.macros import session

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore:.*does not say what its numbers are")]


def societys_rates(path):
    rows = list(openpyxl.load_workbook(path, read_only=True)["RP2014"].values)[4:]
    return [row[2] for row in rows if row[0] >= 65]


def databases_rates(path):
    """Men in 1992, of whom nobody was alive at 109."""
    rows = [line.split() for line in path.read_text().splitlines()[3:]]
    central = [float(row[3]) for row in rows if row[0] == "1992" and row[3] != "."][65:]
    return [m / (1 + m / 2) for m in central]


# The file, its options, the men's rates from 65, the interest rate, and the value that these give.
FILES = {
    "RP-2014": ("soa_rp2014_mp2014.xlsx", ["--select", "total healthy annuitant"], societys_rates, 0.06, 11.543867),
    "JMD": ("jmd/Mx_1x1.txt", ["--year", "1992"], databases_rates, 0.02, 14.027700),
}


@pytest.mark.parametrize("name", FILES)
def test_a_registered_file_gives_one_value_by_every_road(office, user, reference_data, name):
    file, options, plain_rates, rate, known = FILES[name]
    source = reference_data / "mortality" / file
    assert command.nenkin("tables", "add", source, "--name", "official", *options).status == 0
    plain = annuity_due(plain_rates(source), rate)
    assert plain == pytest.approx(known, abs=5e-7)

    settings = {"base_table": "official", "base_year": 2020, "rate": rate, "closing_age": 120}
    path = user.home / "annuity.xlsm"
    assert command.nenkin("new", "annuity", "--macros", "--out", path).status == 0
    with session(office, path) as opened:
        opened.enter(**settings)
        opened.click("Run")
        assert FINISHED["en"] in opened.status, opened.status
        by_button = opened.document.named("out_table1")[1:]
        static = column(opened, "out_table1", "No improvement")[0]
        by_formula = calculated(opened, '=NK_ANNUITY_PV("official:male",65,in_rate)')
    assert [static, by_formula] == pytest.approx([plain] * 2, rel=1e-12)

    by_command = command.results("annuity", **settings)["tables"]["table1"]
    in_python = nenkin.run("annuity", **settings).tables["table1"]
    assert in_python.to_dict("records") == by_command
    for row, record in zip(by_button, by_command, strict=True):
        assert row == pytest.approx(list(record.values()), rel=1e-12)


def test_a_study_reads_the_workbook_itself_given_the_words(reference_data):
    source = reference_data / "mortality" / "soa_rp2014_mp2014.xlsx"
    settings = {"base_table": source, "base_year": 2020, "rate": 0.06, "closing_age": 120}
    with pytest.raises(nenkin.InputError, match=r'"Total Healthy Annuitant".*base_table_select'):
        nenkin.run("annuity", **settings)
    result = nenkin.run("annuity", base_table_select="Total Males Healthy Annuitant", **settings)
    assert result.tables["table1"].static[0] == pytest.approx(annuity_due(societys_rates(source), 0.06), rel=1e-12)


def test_the_societys_scale_improves_its_rates(reference_data):
    source = reference_data / "mortality" / "soa_rp2014_mp2014.xlsx"
    header, *rows = list(openpyxl.load_workbook(source, read_only=True)["Improvement Male"].values)[1:]
    falls = {row[0]: row[header.index(2015) :] for row in rows}
    rates = [
        q * math.prod(1 - falls[age][min(step, len(falls[age]) - 1)] for step in range(age - 65))
        for age, q in enumerate(societys_rates(source), 65)
    ]
    men = nenkin.read_table(source, select="Total Males Healthy Annuitant")
    surface = nenkin.improve_table(men, nenkin.read_table(source, "male", measure="improvement"), 2014, 2070)
    assert nenkin.annuity_pv(surface, 65, 0.06, 2014) == pytest.approx(annuity_due(rates, 0.06), rel=1e-12)
