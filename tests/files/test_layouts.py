"""One table, under the titles, headings and ages that publishers give it."""

import numpy as np
import pytest

import nenkin
from nenkin import InputError, annuity_pv, list_tables, read_table
from nenkin.files import open_data
from tests.files.layouts import HALF, LOW, Q, annuity_due, body, life_table, save_book, survivors

pytestmark = pytest.mark.filterwarnings("ignore:.*does not say what its numbers are")

ALIVE, DEATHS, _, EXPECTANCY = life_table(Q)
PER_MILLE = [1000 * q for q in Q]


@pytest.mark.parametrize(
    "title",
    [
        "Life table and annuities at 3.5 percent interest",
        "Functions at 4 per cent",
        "A 3-percent table",
        "Interest rate (%),2.5",
        "予定利率（％）,1.5",
        "予定利率 年1.5パーセント",
        "Net premiums per 1000 of sum assured",
        "Survivors per 100 000 live births",
        "出生10万人当たりの生命表",
        "Radix 2000",
        "加入者1850人の経験表",
        "告示第1990号の表",
        "80% of the standard table",
        "With improvement scale AA applied",
        "改善率反映後",
    ],
)
@pytest.mark.parametrize("heading", ["q(x)", "Male"])
def test_numbers_and_units_in_a_title_that_are_not_the_tables(saved, title, heading):
    table = read_table(saved(f"{title}\nx,{heading}\n" + body(Q)))
    assert (table.q[:, 0].tolist(), table.years) == (Q, ())


@pytest.mark.parametrize(
    "title", ["Mortality in per cent", "死亡率（％）　予定利率2％", "Rates (%) at 3 percent interest"]
)
def test_a_unit_that_is_the_tables(saved, title):
    assert read_table(saved(f"{title}\nx,qx\n" + body([10, 20, 50, 100]))).q[:, 0].tolist() == Q


@pytest.mark.parametrize(
    ("heading", "columns"),
    [
        ("x,lx,dx,qx,ex", life_table(Q)),
        ("x,ℓx,dx,qx,e°x", life_table(Q)),
        ("x,qₓ", [Q]),
        ("Age x,q_x,p_x", [Q, [1 - q for q in Q]]),
        ("Age,px", [[1 - q for q in Q]]),
        ("Age,1000qx", [PER_MILLE]),
        ("Age,qx × 1000", [PER_MILLE]),
        ("年齢,死亡率×1000", [PER_MILLE]),
        ("年齢,死亡率（対千）", [PER_MILLE]),
        ("Age,100000 qx", [[100 * q for q in PER_MILLE]]),
        ("年齢(x),予定死亡率（‰）,予定脱退率,昇給指数", [PER_MILLE, LOW, [1, 1.1, 1.2, 1.3]]),
        ("Alter,Sterbewahrscheinlichkeit", [Q]),
        ("Âge,qx", [Q]),
        ("Deaths\nAge,Male", [Q]),
        ("年齢,経過契約件数,死亡数,死亡率", [ALIVE, DEATHS, Q]),
        ("Age,Married,Spouse age,qx", [LOW, range(57, 61), Q]),
        ("x,q(x),l(x),d(x),L(x),e(x),D(x),M(x),N(x),a(x),12a(x)", [Q, ALIVE, DEATHS, ALIVE, EXPECTANCY, *[ALIVE] * 5]),
        ("x,lx,dx,Dx,Nx,Cx,Mx", [[*ALIVE, 0], *[[*DEATHS, 0]] * 5]),
        ("Exact age,Death probability a,Number of lives b,Life expectancy", [Q, ALIVE, EXPECTANCY]),
        (
            "Age,Probability of dying between ages x and x+1,Number surviving to age x,Number dying in the year\n"
            ",qx,lx,dx",
            [Q, ALIVE, DEATHS],
        ),
    ],
)
def test_the_usual_headings(saved, heading, columns):
    path = saved(heading + "\n" + body(*columns))
    table = read_table(path)
    assert (table.first_age, table.q[:, 0].tolist()) == (60, pytest.approx(Q))
    assert list_tables(path).problem.tolist() == [""]


@pytest.mark.parametrize(
    "text",
    [
        "Age,qx,qy\n" + body(Q, HALF),
        "Age,q(x),q(y)\n" + body(Q, HALF),
        "x,lx,ly\n" + body([*survivors(Q), 0], [*survivors(HALF), 0]),
        "x,qx,y,qy\n" + body(Q, range(60, 64), HALF),
        "Alter,qx,qy\n" + body(Q, HALF),
        ",Scheme Male,,Scheme Female,\nAge,qx2015,AAx,qy2015,AAy\n" + body(Q, [0.02] * 4, HALF, [0.01] * 4),
        "Age,Male,Female,Male Scale AA,Female Scale AA\n" + body(Q, HALF, [0.02] * 4, [0.01] * 4),
        "性別,年齢,死亡率\n" + body(Q, lead="1,") + body(HALF, lead="2,"),
        "男,,,女\n死亡率,平均余命,年齢,死亡率,平均余命\n"
        + "".join(f"{men},2,{60 + n},{HALF[n]},3\n" for n, men in enumerate(Q)),
        "年齢,予定死亡率,,予定脱退率,,昇給指数\n,男子,女子,男子,女子\n" + body(Q, HALF, LOW, LOW, [1, 1.1, 1.2, 1.3]),
        "男,,,女\n" + body(Q, [], range(60, 64), HALF),
        "表章項目,性別,年齢,value\n"
        + "".join(
            body(column, lead=f"{item},{sex},")
            for sex, q in (("男", Q), ("女", HALF))
            for item, column in zip(("生存数", "死亡数", "死亡率", "平均余命"), life_table(q), strict=True)
        ),
    ],
)
def test_the_two_sexes(saved, text):
    for sex, rates in (("male", Q), ("female", HALF)):
        assert read_table(saved(text), sex).q[:, 0] == pytest.approx(rates)
    assert list_tables(saved(text)).measure.tolist().count("q") == 1


@pytest.mark.parametrize(
    "first", ["≤ 61", "<=61", "≦61歳", "61歳以下", "～61", "61 and under", "<62", "Under 62", "62歳未満"]
)
@pytest.mark.parametrize("last", ["2022+", "2022年以降", "2022 and later", "≥2022"])
def test_a_scale_with_open_ages_and_years(saved, first, last):
    path = saved(f"Improvement scale\n,2021,{last}\n{first},0.1,0.2\n62,0.05,0.1\n63+,0,0\n")
    surface = nenkin.improve_table(list(enumerate(Q, 60)), read_table(path, measure="improvement"), 2020, 2030)
    assert annuity_pv(surface, 60, 0.05, 2020) == pytest.approx(annuity_due([0.1, 0.2 * 0.9, 0.5 * 0.95 * 0.9, 1]))
    assert surface[1][-1] == pytest.approx(0.1 * 0.9 * 0.8**9)


def test_an_open_year_in_long_form_and_an_open_first_age_in_rates(saved):
    data = open_data(saved("year,age,q\n2020,≤60,0.1\n2020,61,1\n2021+,≤60,0.05\n2021+,61,1\n"))
    assert (data.years, data.table().q[[0, 60]].tolist()) == ((2020, 2021), [[0.1, 0.05]] * 2)
    assert "at every age in it" in data.notices[0].en


def test_a_scale_is_never_taken_for_rates_nor_rates_for_a_scale(saved):
    path = saved("Scale AA,,,Base table\nAge,Male,,Age,Male\n" + body([0.02] * 4, [], range(60, 64), Q))
    assert read_table(path).q[:, 0].tolist() == Q
    scale = read_table(path, measure="improvement")
    assert scale.rates[:, 0].tolist() == [0.02] * 4
    with pytest.raises(InputError, match="is an improvement scale"):
        annuity_pv(scale, 60, 0)
    with pytest.raises(InputError, match=r'holds improvement rates.*measure="improvement"'):
        read_table(saved("age,improvement\n60,0.01\n61,0.01\n"))


def test_a_formula_takes_a_scale_out_of_a_range():
    cells = [["age", "qx", "AAx"], [60, 0.1, 0.5], [61, 1, 0]]
    scale = nenkin.mortality_table(cells, measure="improvement")
    assert nenkin.improve_table(cells, scale, 2020, 2021)[1] == [60, 0.1, 0.05]


@pytest.mark.parametrize(
    "text",
    [
        "qx\n0.1\n0.2\n0.5\n1\n",
        "0.1\n0.2\n0.5\n1\n",
        "0.1,0.2,0.5,1\n",
        "qx,0.1,0.2,0.5,1\n",
        "Plan table\n\n死亡率（‰）\n100\n200\n500\n1000\n\nMade up\n",
        "2020\n0.1\n0.2\n0.5\n1\n",
        "lx\n2000\n1800\n1440\n720\n0\n",
        "male,female\n0.1,0.05\n0.2,0.1\n0.5,0.25\n1,1\n",
    ],
)
def test_rates_with_no_ages(saved, text):
    table = read_table(saved(text), "male", first_age="60歳")
    assert (table.first_age, table.q[:, 0].tolist()) == (60, pytest.approx(Q))
    with pytest.raises(InputError, match="first_age"):
        read_table(saved(text), "male")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("qx\n0.1\n\n0.5\n1\n", "row 3, column 1: the value at age 61 is blank"),
        ("qx\n0.1\n0.2\nO.5\n", "row 4, column 1: age 62"),
        ("qx\nO.1\n0.2\n0.5\n", "row 2, column 1: .* the rate of age 60"),
        ("-\n0.2\n0.5\n", "row 1, column 1: .* the rate of age 60"),
        ("qx\n\n0.2\n0.5\n", "row 2, column 1: a blank"),
        ("qx\nsee note\n0.2\n0.5\n", "row 2, column 1"),
        ("age,qx\n" + body(Q, first_age=20), "has ages of its own, from 20"),
        ("sex,qx\nmale,0.1\nmale,1\nfemale,0.05\nfemale,1\n", "add a column of ages"),
        ("qx\n" + "0.1\n" * 150, "would pass age 200"),
    ],
)
def test_counted_ages_never_slip(saved, text, message):
    with pytest.raises(InputError, match=message):
        annuity_pv(read_table(saved(text), first_age=60), 60, 0)


@pytest.mark.parametrize("rates", [Q, np.array(Q), [[q] for q in Q], [Q]])
def test_a_formula_counts_ages_too(rates):
    assert nenkin.mortality_table(rates, first_age=60)[1:] == [[60 + n, q] for n, q in enumerate(Q)]
    assert read_table(rates, first_age=60).q[:, 0].tolist() == Q


@pytest.mark.parametrize(
    "heading", ["年齢,死亡率,生存数,定常人口,平均余命,," * 2, "x,qx,,,,," * 2, "年齢,死亡率,,,,,,死亡率", ""]
)
def test_the_layout_reported_for_ipss_future_life_tables(tmp_path, heading):
    """A sheet for each year and sex, the sex in its name, the year in a title, and ages in columns A and G."""

    def rate(age, year, sex):
        return 1.0 if age == 105 else 0.00002 * 1.1**age * 0.99 ** (year - 2020) / (1 + (sex == "F"))

    sheets = {"目次": "表,内容\n1,男\n2,女\n3,注"}
    for number, (year, sex) in enumerate(((year, sex) for year in (2020, 2021, 2022) for sex in "MF"), 1):
        halves = [f"{age if age < 105 else '105+'},{rate(age, year, sex)}" for age in range(106)]
        rows = (f"{left},,,,,{right}" for left, right in zip(halves[:55], [*halves[55:], *[""] * 4], strict=True))
        title = f"表７({number})　男女別将来生命表（令和５年推計）\n令和{year - 2018}({year})年\n"
        sheets[f"AT7({number}){sex}"] = title + heading + "\n" + "\n".join(rows)
    path = save_book(tmp_path / "ipss.xlsx", sheets)
    assert list_tables(path).iloc[:, 2:7].to_numpy().tolist() == [["male, female", 0, 105, 2020, 2022]]
    for sex, letter in (("male", "M"), ("female", "F")):
        cohort = [rate(age, min(2020 + age - 50, 2022), letter) for age in range(50, 106)]
        assert annuity_pv(read_table(path, sex), 50, 0.05, 2020) == pytest.approx(annuity_due(cohort))


def test_deaths_and_exposure_on_sheets_of_those_names(tmp_path):
    sheets = {"Deaths": "Age,2020,2021\n60,10,8\n61,30,20", "Exposure": "Age,2020,2021\n60,1000,800\n61,600,500"}
    assert read_table(save_book(tmp_path / "book.xlsx", sheets)).m.tolist() == [[0.01, 0.01], [0.05, 0.04]]


def test_ages_beyond_both_ends_of_the_only_table(saved):
    table = read_table(saved("age,qx\n" + body([None, None, *Q, None, None], first_age=58)))
    assert (table.first_age, table.q[:, 0].tolist()) == (60, Q)
    with pytest.raises(InputError, match="age 63 is blank"):
        read_table(saved("age,qx\n" + body([*Q[:3], None])))


def test_a_select_table_by_age_at_issue_is_not_read_as_by_attained_age(saved):
    path = saved("Issue age,1,2,Ultimate,Attained age\n" + body(LOW, HALF, Q, range(62, 66)))
    for select in (None, "Ultimate"):
        with pytest.raises(InputError, match="select table"):
            read_table(path, select=select)


@pytest.mark.parametrize("heading", ["経過契約件数", "延べ人数", "エクスポージャー", "Person-years", "Exposed to risk"])
def test_a_plans_own_counts_may_skip_an_age(saved, heading):
    path = saved(f"年齢,死亡数,{heading}\n100,3,9\n101,2,5\n102,1,2\n104,1,0.5\n")
    np.testing.assert_array_equal(open_data(path, measure="exposure").series[None, None].values, [9, 5, 2, np.nan, 0.5])
    with pytest.raises(InputError, match="no rate for age 103"):
        annuity_pv(read_table(path), 100, 0)


def test_ages_from_one_birthday_to_the_next(saved):
    table = read_table(saved("Age,qx\n60–61,0.1\n61–62,0.2\n62–63,0.5\n63 and over,1"))
    assert (table.first_age, table.q[:, 0].tolist()) == (60, Q)


def test_one_row_with_no_line_end(saved):
    assert read_table(saved("age,qx\n60,0.1")).q.tolist() == [[0.1]]


def test_ages_after_their_rates(saved):
    assert read_table(saved("Plan,Age\n0.1,60\n1,61")).q[:, 0].tolist() == [0.1, 1]


@pytest.mark.parametrize(
    ("note", "first"),
    [
        ("（注）死亡率は千分率。", 0.0005),
        ("Note: rates are per 1000", 0.0005),
        ("注）予定利率は単位％", 0.5),
        ("Source: a 5 per cent sample", 0.5),
    ],
)
def test_a_unit_in_a_note(saved, note, first):
    assert read_table(saved("年齢,死亡率\n" + body([0.5, 0.6, 0.7]) + note)).q[0, 0] == first


@pytest.mark.parametrize(
    ("heading", "column", "measure"),
    [("生存率", [0.9, 0.8, 0.5], "p"), ("生存率", [1, 0.9, 0.72, 0.36], "l"), ("Deaths per 1000", PER_MILLE[:3], "q")],
)
def test_a_heading_of_two_meanings_asks_which(saved, heading, column, measure):
    path = saved(f"Age,{heading}\n" + body(column))
    with pytest.raises(InputError, match=f'measure="{measure}"'):
        read_table(path)
    assert read_table(path, measure=measure).q[:, 0] == pytest.approx(Q[:3])


def test_commutation_columns_are_no_rates():
    with pytest.raises(InputError, match="no column of rates"):
        read_table(nenkin.commutation_table(list(enumerate(Q, 60)), 0.05, radix=1))
