import datetime as dt
import re
import shutil
import subprocess
import sys
from itertools import pairwise
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import nenkin
from nenkin import InputError
from nenkin.law.basic_pension import LAST_YEAR
from nenkin.law.parameters import TOPICS, held_years, histories, latest_year, law_of

LAW = law_of(2026)
WORDING = {
    "accrual": (0.005481, "43", "千分の五・四八一"),
    "survivor_share": (0.75, "60", "四分の三"),
    "survivor_blend": ([2, 0.5], "60", "三分の二を乗じて.*二分の一を乗じて"),
    "widower_ages": ([55, 60], "59", "五十五歳以上"),
    "widow_addition": (0.75, "62", "遺族基礎年金の額に四分の三"),
    "long_service": (240, "44", "二百四十以上"),
    "spouse_addition": ([224_700, 165_800], "44", "配偶者については二十二万四千七百円"),
    "work_taper": (0.5, "46", "二分の一に相当する額"),
    "bonus_cap": (1_500_000, "24_4", "百五十万円"),
    "arrears_months": (60, "92", "五年を経過"),
    "employee_pension": (0.183 / 2, "81", "千分の百八十三・〇〇"),
    "employee_pension_pay_floor": (88_000, "20", "第一級八八、〇〇〇円"),
    "employee_pension_age": (70, "9", "七十歳未満"),
}


@pytest.fixture(scope="module")
def articles(reference_data):
    (path,) = (reference_data / "law").glob("kosei_nenkin_hoken_ho_*.xml")
    provisions = ElementTree.parse(path).find(".//MainProvision")
    return {each.get("Num"): re.sub(r"\s", "", "".join(each.itertext())) for each in provisions.iter("Article")}


@pytest.mark.parametrize("key", WORDING)
def test_a_figure_is_in_the_article_that_it_cites(articles, key):
    value, article, words = WORDING[key]
    assert LAW.figures[key].value == value
    assert f"厚生年金保険法{article.split('_')[0]}条" in LAW.figures[key].source
    assert re.search(words, articles[article])


def test_the_transitional_additions_are_in_the_act_of_1985(reference_data):
    def provisions(name):
        (path,) = (reference_data / "law").glob(f"{name}_*.xml")
        act = ElementTree.parse(path).find(".//SupplProvision[@AmendLawNum='昭和六〇年五月一日法律第三四号']")
        return re.sub(r"\s", "", "".join(act.itertext()))

    employees, national = provisions("kosei_nenkin_hoken_ho"), provisions("kokumin_nenkin_ho")
    months = LAW.figures["transitional_widow_months"]
    assert (months.at(dt.date(1942, 4, 1)), months.at(dt.date(1956, 4, 1))) == (180, 348)
    assert "昭和十七年四月一日までの間に生まれた者四百八十分の百八十" in employees
    assert "昭和三十一年四月一日までの間に生まれた者四百八十分の三百四十八" in employees
    assert (LAW["flat_unit"], LAW["transfer_addition"]) == (1_628, 224_700)
    assert "千六百二十八円に改定率" in employees
    assert "二十二万四千七百円に同法第二十七条に規定する改定率" in national


@pytest.mark.parametrize("topic", TOPICS)
def test_every_value_is_cited_and_in_order(topic):
    for key, history in histories(topic).items():
        for each in history:
            assert each.source, key
            assert each.start <= each.until, key
            assert (each.enacted or 0) < each.start.year, key
            if isinstance(each.value, list) and isinstance(each.value[-1], list) and each.value[-1][0] == np.inf:
                assert (np.diff(each.table[:, 0]) > 0).all(), key
        assert all(before.start < after.start or before.enacted for before, after in pairwise(history)), key


def test_no_two_files_hold_one_figure():
    assert sum(len(histories(topic)) for topic in TOPICS) == len(LAW.figures)


def test_every_year_held_has_every_figure_and_its_revision():
    assert all(law_of(year).figures.keys() == LAW.figures.keys() for year in held_years())
    assert law_of().year == latest_year() <= LAST_YEAR


@pytest.mark.parametrize(
    ("key", "values"),
    [
        ("work_threshold", [460_000, 510_000, 650_000]),
        ("dependent_spouse_income", [380_000, 580_000, 620_000]),
        ("care_base", [5_869, 6_225, 6_225]),
        ("medical_cap_monthly", [57_600, 57_600, 61_500]),
        ("supplement", [0, 5_450, 5_620]),
    ],
)
def test_each_year_has_its_own_published_values(key, values):
    assert [law_of(year)[key] for year in (2018, 2025, 2026)] == values


@pytest.mark.parametrize("year", [2017, 2024, "2019", 2100])
def test_a_year_that_is_not_held_is_refused_by_name(year):
    with pytest.raises(InputError, match=f"law_year: the law of FY{year} is not held; .* 2018, 2025, 2026") as refusal:
        law_of(year)
    assert f"{year}年度" in refusal.value.message("ja")


def test_the_cap_on_pay_rises_each_september_under_the_2025_act_which_2018_knew_nothing_of():
    months = [
        12 * year + month - 1 for year, month in ((2020, 8), (2027, 8), (2027, 9), (2028, 9), (2029, 9), (2060, 1))
    ]
    caps = [620_000, 650_000, 680_000, 710_000, 750_000, 750_000]
    assert LAW.by_month("employee_pension_pay_cap", months).tolist() == caps
    assert law_of(2025).on("employee_pension_pay_cap", dt.date(2028, 8, 31)) == 680_000
    assert set(law_of(2018).by_month("employee_pension_pay_cap", months)) == {620_000}


def test_a_changed_figure_loses_its_citation_and_leaves_the_law_as_it_was():
    changed = LAW.changed(care_base=7_000, resident_tax_area=1.0)
    assert (changed["care_base"], changed.figures["care_base"].source) == (7_000, "input")
    assert changed.on("care_base", dt.date(2030, 1, 1)) == 7_000
    assert changed.figures["resident_tax_area"] is LAW.figures["resident_tax_area"]
    assert law_of(2026)["care_base"] == 6_225


class NextYear:
    """A copy of the package that takes in an invented next year, by added lines alone."""

    year = latest_year() + 1

    def __init__(self, folder):
        self.folder = folder
        shutil.copytree(Path(nenkin.__file__).parent, folder / "nenkin")

    def add(self, name, lines, within_last_list=False):
        path = self.folder / "nenkin" / "law" / "data" / f"{name}.toml"
        old = path.read_text(encoding="utf-8").splitlines()
        at = len(old) - within_last_list
        path.write_text("\n".join([*old[:at], lines, *old[at:]]) + "\n", encoding="utf-8")

    def add_value(self, topic, key, value, dates=None):
        dates = dates or f"from = {self.year}-04-01\nuntil = {self.year + 1}-03-31"
        self.add(topic, f'[[{key}.later]]\n{dates}\nsource = "invented"\nchecked = "unconfirmed"\nvalue = {value}')

    def run(self, script):
        done = subprocess.run(
            [sys.executable, "-c", script], cwd=self.folder, capture_output=True, text=True, check=False
        )
        return done.stdout + done.stderr


RESULTS = """
import datetime, nenkin
from nenkin.law.additions import spouse_addition
from nenkin.law.parameters import law_of
def results(year):
    cap = law_of(year).on("employee_pension_pay_cap", datetime.date(2200, 1, 1))
    addition = spouse_addition(law_of(year), datetime.date(1960, 1, 1))
    cut = nenkin.in_work_reduction(2_400_000, 7_200_000, law_year=year)
    return [cap, addition, cut, nenkin.take_home(2_000_000, 70, law_year=year)]
"""


@pytest.mark.slow
def test_a_new_year_is_only_added_lines_and_leaves_the_last_as_it_was(tmp_path):
    copy, year = NextYear(tmp_path), NextYear.year
    copy.add("years", f"{year},", within_last_list=True)
    assert re.search(
        rf"lists {year}, but has no value .* for .*work_threshold.*national_health", copy.run(f"{RESULTS}results(None)")
    )

    copy.add("indexation", f"[{year}, 0.02, 0.02, 0],", within_last_list=True)
    invented = {"work_threshold": 700_000, "care_base": 7_000}
    for topic in TOPICS:
        for key, history in histories(topic).items():
            if history[-1].until < dt.date(year, 12, 31):
                value = re.sub(r"datetime.date\((.*?)\)", _iso, str(invented.get(key, history[-1].value)))
                copy.add_value(topic, key, value)
    copy.add_value("premiums", "employee_pension_pay_cap", 900_000, f"from = 2100-09-01\nenacted = {year}")

    here = {}
    exec(RESULTS, here)
    before = here["results"](year - 1)
    last, latest = map(eval, copy.run(f"{RESULTS}print(results({year - 1}), results(None), sep='\\n')").splitlines())
    assert last == before
    # By hand: half of 200,000 + 600,000 - 700,000 a month is cut, and the care premium is 1.2 times the base.
    assert latest[:3] == [900_000, pytest.approx(1.02 * before[1], abs=500), 600_000]
    assert before[3] - latest[3] == pytest.approx(0.9 * 1.2 * 12 * (7_000 - law_of()["care_base"]))


def _iso(match):
    return dt.date(*map(int, match[1].split(","))).isoformat()
