import re
from xml.etree import ElementTree

import numpy as np
import pytest

from nenkin.law.parameters import law_of

LAW = law_of()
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


@pytest.mark.parametrize("setting", ["2026", "2018"])
def test_every_figure_is_cited_and_bands_are_in_order(setting):
    for key, figure in law_of(setting).figures.items():
        assert figure.source, key
        if isinstance(figure.value, list) and isinstance(figure.value[-1], list) and figure.value[-1][0] == np.inf:
            assert (np.diff(figure.table[:, 0]) > 0).all(), key


def test_a_changed_figure_loses_its_citation_and_leaves_the_law_as_it_was():
    changed = LAW.changed(care_base=7_000, resident_tax_area=1.0)
    assert (changed["care_base"], changed.figures["care_base"].source) == (7_000, "input")
    assert changed.figures["resident_tax_area"] is LAW.figures["resident_tax_area"]
    assert law_of()["care_base"] == 6_225
