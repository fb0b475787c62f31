"""One made-up table, in the forms that people and programs give it."""

import unicodedata
from datetime import datetime
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from nenkin import InputError, annuity_pv, read_table
from nenkin.files import open_data
from nenkin.files.blocks.reading import load_grids

MEN, WOMEN = [0.1, 0.2, 0.5, 1.0], [0.05, 0.1, 0.25, 1.0]
CLEAN = "age,male qx,female qx\n60,0.1,0.05\n61,0.2,0.1\n62,0.5,0.25\n63,1,1\n"
JAPANESE = "年齢,男 死亡率,女 死亡率\n60歳,0.1,0.05\n61歳,0.2,0.1\n62歳,0.5,0.25\n63歳以上,1,1\n"
FULL_WIDTH = str.maketrans("0123456789.", "０１２３４５６７８９．")
SPELLINGS = {
    "clean": CLEAN,
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "no last line end": CLEAN.strip(),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "a declared separator": "sep=|\n" + CLEAN.replace(",", "|"),
    "upper case": CLEAN.upper(),
    "stray spaces": CLEAN.replace(",", " , "),
    "quoted": "\n".join('"' + line.replace(",", '","') + '"' for line in CLEAN.splitlines()),
    "empty rows": CLEAN.replace("\n", "\n,,\n\n"),
    "a title and notes": "Plan table,,\n\n" + CLEAN + "\nNote: made up in 2 minutes\nSource: nobody",
    "an open last age": CLEAN.replace("63,", "63+,"),
    "descending ages": "\n".join([CLEAN.splitlines()[0], *CLEAN.splitlines()[:0:-1]]),
    "Japanese": JAPANESE,
    "full-width digits": JAPANESE.translate(FULL_WIDTH),
    "per mille": "age,male q ‰,female q ‰\n60,100,50\n61,200,100\n62,500,250\n63,1000,1000\n",
    "per cent in each cell": "age,male qx,female qx\n60,10%,5%\n61,20%,10%\n62,50%,25%\n63,100%,100%\n",
    "survivors": 'age,male lx,female lx\n60,"1,000","2,000"\n61,900,"1,900"\n62,720,"1,710"\n63,360,1282.5\n64,0,0\n',
    "ages across": "age,60,61,62,63\nmale qx,0.1,0.2,0.5,1\nfemale qx,0.05,0.1,0.25,1\n",
    "long": "sex,age,q\n"
    + "".join(f"{sex},{60 + n},{q}\n" for sex, rates in (("M", MEN), ("F", WOMEN)) for n, q in enumerate(rates)),
    "merged headings": ",男,,女,\n年齢,死亡率,平均余命,死亡率,平均余命\n"
    + "".join(f"{60 + n},{m},2.5,{f},2.9\n" for n, (m, f) in enumerate(zip(MEN, WOMEN, strict=True))),
    "one under the other": "".join(
        f"生命表（{sex}）\n年齢,死亡率\n" + "".join(f"{60 + n},{q}\n" for n, q in enumerate(rates)) + "\n"
        for sex, rates in (("男", MEN), ("女", WOMEN))
    ),
}


def assert_is_the_table(path, **options):
    for sex, rates in (("male", MEN), ("female", WOMEN)):
        table = read_table(path, sex, **options)
        assert (table.first_age, table.q[:, 0].tolist()) == (60, pytest.approx(rates))


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_spelling(saved, spelling):
    assert_is_the_table(saved(SPELLINGS[spelling]))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp932", "euc_jp", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("text", [JAPANESE, JAPANESE.translate(FULL_WIDTH)], ids=["narrow", "wide"])
def test_an_encoding(saved, text, encoding):
    assert_is_the_table(saved(text, encoding))


def test_an_old_workbook():
    assert_is_the_table(Path(__file__).parent / "samples" / "made-up.xls")


def test_the_content_decides_and_not_the_extension(saved):
    assert_is_the_table(saved(CLEAN, name="table.xls"))


def test_a_sheet_for_each_year_and_sex_with_ages_in_two_blocks(tmp_path):
    """The layout that IPSS's future life tables are reported to have."""
    book = openpyxl.Workbook()
    book.active.append(["Contents"])
    for year, share in (("令和2年", 1), ("2021年", 0.5)):
        for sex, rates in (("男", MEN), ("女", WOMEN)):
            sheet = book.create_sheet(f"{year}（{sex}）")
            sheet.append(["年齢", "死亡率", None, "年齢", "死亡率"])
            for n in (0, 1):
                sheet.append([60 + n, rates[n] * share, None, 62 + n, rates[n + 2] * share])
    book.save(path := tmp_path / "tables.xlsx")
    assert_is_the_table(path, year=2020)
    assert read_table(path, "女", "R3").q[:, 0] == pytest.approx(np.divide(WOMEN, 2))


@pytest.mark.parametrize("years", ["2020,2021", "令和2年,令和3年", "R2,R3", "２０２０年,２０２１年"])
def test_a_grid_is_read_along_the_cohort(saved, years):
    table = read_table(saved(f"死亡率\n年齢,{years}\n60,0.1,0.05\n61,0.4,0.2\n62,1,1\n"))
    assert table.years == (2020, 2021)
    assert annuity_pv(table, 60, 0, 2020) == pytest.approx(1 + 0.9 + 0.9 * 0.8)


def test_the_open_age_and_missing_rates_of_the_human_mortality_database(saved, recwarn):
    text = (
        "Nowhere, Death rates (period 1x1)  Last modified: 01 Jan 2024\n\n"
        "  Year   Age   Female   Male   Total\n  2020   109   0.60   0.70   0.62\n  2020   110+   0.75   .   0.75\n"
    )
    men = read_table(saved(text), "male")
    assert (men.ages.tolist(), men.open_ended, men.years) == ([109, 110], True, (2020,))
    assert men.m[0, 0] == 0.7 and np.isnan(men.m[1, 0])
    assert men.q[0, 0] == pytest.approx(0.7 / 1.35)
    assert not recwarn


def test_age_classes(saved):
    central = read_table(saved("年齢階級,死亡率（人口10万対）\n60～64歳,1000\n65～69歳,2000\n70歳以上,9000\n"))
    assert central.m[:, 0] == pytest.approx([0.01] * 5 + [0.02] * 5 + [0.09])
    within = read_table(saved("age,nqx\n60-64,0.1\n65-69,0.2\n70+,1\n"))
    assert np.prod(1 - within.q[:10]) == pytest.approx(0.9 * 0.8)


def test_deaths_over_exposure(saved):
    assert read_table(saved("age,deaths,exposure\n60,5,1000\n61,12,800\n")).m[:, 0].tolist() == [0.005, 0.015]


def test_numbers_without_a_heading_are_read_as_q_with_a_warning(saved):
    with pytest.warns(UserWarning, match='measure="m"'):
        assert read_table(saved("60,0.1\n61,0.2\n")).q[:, 0].tolist() == [0.1, 0.2]


@pytest.mark.parametrize(
    ("text", "message", "options", "first"),
    [
        (CLEAN, 'choose one with sex="male"', {"sex": "female"}, 0.05),
        ("age,rate\n60,0.1\n61,0.2\n", 'measure="q" or measure="m"', {"measure": "m"}, 0.1 / 1.05),
        ("age,qx\n60,100\n61,200\n", "age 60 is 100.*per=1000", {"per": 1000}, 0.1),
        ("age,qx\n60,0.1\n65,0.2\n70,0.3\n", "in classes.*nq", {"measure": "q"}, 0.1),
        ("variant,age,q\nlow,60,0.1\nlow,61,1\nhigh,60,0.3\nhigh,61,1\n", "select=", {"select": "HIGH"}, 0.3),
        ("age,qx\n" + "".join(f"{age},0.{age}\n" for age in range(30, 50)), "far too high", {"per": 1000}, 0.0003),
        ("age,qx (%)\n60,0.005\n61,0.006\n", "too low to be true", {"per": 1}, 0.005),
    ],
)
def test_what_is_ambiguous_names_the_option_that_settles_it(saved, text, message, options, first):
    with pytest.raises(InputError, match=message):
        read_table(saved(text))
    assert read_table(saved(text), **options).q[0, 0] == pytest.approx(first)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("61,0.2,", "61,,", "row 3, column 2: the value at age 61 is blank"),
        ("61,0.2,", "61,#REF!,", "row 3, column 2: age 61"),
        ("61,0.2,", "61,O.2,", "row 3, column 2: age 61"),
        ("61,0.2,", "61,1.2,", "age 61 is 1.2"),
        ("61,0.2,", "61,-0.2,", "cannot be below 0"),
        ("61,0.2,", "61,0,2,", "row 3, column 4: this number has no heading"),
        ("61,0.2,0.1\n", "", "age 61 is missing"),
        ("61,", "60,", "age 60 is given twice"),
        ("61,", "6l,", "row 3, column 1: .* is not an age"),
        ("61,", ",", "the age is blank"),
        ("61,", '"61,', "quotation mark"),
        ("male qx,female qx", "1960 cohort,1961 cohort", "year of birth"),
    ],
)
def test_a_fault_is_named_in_both_languages(saved, old, new, message):
    with pytest.raises(InputError, match=rf"table\.csv: .*{message}") as refusal:
        open_data(saved(CLEAN.replace(old, new)))
    assert any("HIRAGANA" in unicodedata.name(letter, "") for letter in refusal.value.message("ja"))


def test_a_year_that_is_not_there(saved):
    with pytest.raises(InputError, match="has no year 2019; it has 2020-2021"):
        read_table(saved("qx\nage,2020,2021\n60,0.1,0.1\n61,1,1\n"), year=2019)


def test_a_number_that_is_no_date_stays_a_number_in_a_cell_formatted_as_one(tmp_path):
    book = openpyxl.Workbook()
    book.active.append([19630215, datetime(1963, 2, 15), 0.5])
    book.active["A1"].number_format = "yyyy/m/d"
    book.save(path := tmp_path / "dates.xlsx")
    assert load_grids(path)[0].rows == [[19630215, datetime(1963, 2, 15), 0.5]]
