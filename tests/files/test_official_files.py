"""The publishers' own files, against a plain reading of their rows."""

import csv
from itertools import takewhile

import numpy as np
import openpyxl
import pytest

from nenkin import annuity_pv, read_table
from nenkin.files import open_data
from nenkin.files.mortality.options import ReadOptions
from nenkin.files.mortality.sources import tables_in
from tests.files.layouts import annuity_due


@pytest.fixture
def folder(reference_data):
    return reference_data / "mortality"


def rows(path):
    return list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))


@pytest.mark.slow
def test_the_japanese_mortality_database(folder):
    path = folder / "jmd" / "Mx_1x1.txt"
    lines = [line.split() for line in path.read_text().splitlines()[3:]]
    for sex, column in (("female", 2), ("male", 3), ("total", 4)):
        plain = np.array(["nan" if line[column] == "." else line[column] for line in lines])
        table = read_table(path, sex)
        assert (table.years[0], table.years[-1], table.open_ended) == (1947, 2024, True)
        np.testing.assert_array_equal(table.m, plain.astype(float).reshape(-1, 111).T)
    assert [open_data(folder / "jmd" / f"{name}_1x1.txt").kind for name in ("Deaths", "Exposures")] == [
        "deaths",
        "exposure",
    ]


def test_the_ministrys_life_table_without_its_weeks_and_months(folder):
    path = folder / "mhlw_abridged_2024.xlsx"
    for sex, sheet in zip(("male", "female"), openpyxl.load_workbook(path), strict=True):
        table = read_table(path, sex)
        assert (table.years, table.first_age, table.last_age) == ((2024,), 0, 105)
        assert table.q[:, 0].tolist() == [row[2] for row in list(sheet.values)[13:119]]


def test_statistics_finland_per_mille(folder):
    path = folder / "statfin_12ap_life_tables_2000-2024.csv"
    plain = [float(row[3]) / 1000 for row in rows(path) if row[:2] == ["2024", "Total"] and row[2] != "100"]
    assert read_table(path, "total", 2024).q[:, 0] == pytest.approx(plain)


def test_a_column_for_each_year_and_sex(folder):
    header, *body = rows(path := folder / "complete_life_tables_qx_1970-2020.csv")
    plain = [float(row[header.index("qx2015F")]) for row in body[:100]]
    assert read_table(path, "female", 2015).q[:100, 0].tolist() == plain


def test_a_projection_in_long_form(folder):
    path = folder / "ipss2023_qx.csv"
    plain = [float(row[4]) for row in rows(path) if row[1:3] == ["male", "2050"]]
    assert read_table(path, "male", 2050).q[:, 0].tolist() == plain


def test_vital_statistics_by_age_class(folder):
    path = folder / "vital_rates_2009-2018.csv"
    (plain,) = (row[2:] for row in rows(path) if row[:2] == ["2012", "Male"])
    assert read_table(path, "male", 2012, measure="m", per=100_000).m[::5, 0] == pytest.approx(
        np.array(plain, float) / 1e5
    )
    path = folder / "vital_rates_panel.csv"
    (rate,) = (row[4] for row in rows(path) if row[:4] == ["total", "female", "2020", "70"])
    assert read_table(path, "female", 2020).m[70:75, 0] == pytest.approx([float(rate) / 1e5] * 5)


def test_every_year_of_the_database_since_1970_gives_an_annuity(folder):
    path = folder / "jmd" / "Mx_1x1.txt"
    lines = [line.split() for line in path.read_text().splitlines()[3:]]
    data = open_data(path)
    for sex, column in (("female", 2), ("male", 3)):
        values = annuity_pv(data.table(sex), 65, 0.02, list(range(1970, 2025)), basis="period")
        for start, value in zip(range(23 * 111, len(lines), 111), values, strict=True):
            given = takewhile(lambda rate: rate != ".", (line[column] for line in lines[start + 65 : start + 110]))
            rates = [min(float(m) / (1 + float(m) / 2), 1) for m in given]
            assert value == pytest.approx(annuity_due(rates, 0.02), rel=1e-12)


def test_every_table_of_the_societys_rp_2014_workbook(folder):
    path = folder / "soa_rp2014_mp2014.xlsx"
    book = openpyxl.load_workbook(path, read_only=True)
    columns = list(zip(*list(book["RP2014"].values)[4:], strict=True))
    places = {"Total Employee": (1, 4), "Total Healthy Annuitant": (2, 5), "Total Disabled Retiree": (3, 6)}
    places |= {"Blue Collar Employee": (8, 10), "Blue Collar Healthy Annuitant": (9, 11)}
    places |= {
        "White Collar Employee": (13, 15),
        "White Collar Healthy Annuitant": (14, 16),
        "Juvenile Rates": (19, 20),
    }
    *tables, scale = tables_in(path, ReadOptions())
    assert [table.select for table in tables] == list(places)
    for table in tables:
        for sex, column in zip(("male", "female"), places[table.select], strict=True):
            series, ages = table.found.series[sex, 2014], columns[18 if column > 18 else 0]
            plain = {age: q for age, q in zip(ages, columns[column], strict=True) if q is not None}
            assert dict(enumerate(series.values.tolist(), series.first_age)) == plain
    assert (scale.select, scale.found.kind, len(scale.found.series)) == ("Scale MP-2016", "improvement", 2 * 82)
