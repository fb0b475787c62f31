"""The Human Mortality Database gives no rate at an age that nobody reached."""

import pytest

import nenkin
from nenkin import InputError, annuity_pv, read_table
from tests.files.layouts import annuity_due


def database(men_by_year, first_age=105):
    lines = ["Nowhere, Death rates (period 1x1)", "", "  Year   Age   Female   Male   Total"]
    for year, men in men_by_year.items():
        for age, rate in enumerate(men, first_age):
            lines.append(f"  {year}   {age}{'+' * (age == first_age + len(men) - 1)}   0.5   {rate}   0.5")
    return "\n".join(lines)


def q(m):
    return m / (1 + m / 2)


@pytest.mark.parametrize("open_row", [".", 3.0])
def test_the_table_is_closed_where_nobody_is_left(saved, open_row):
    men = read_table(saved(database({2020: [0.4, 1.2, 0, ".", ".", open_row]})), "male")
    value = pytest.approx(annuity_due([q(0.4), q(1.2), 0]))
    assert annuity_pv(men, 105, 0.05) == value
    assert annuity_pv(nenkin.mortality_table(men), 105, 0.05) == value
    assert annuity_pv(nenkin.improve_table(men, 0, 2020, 2030), 105, 0.05, 2020) == value
    assert nenkin.life_table(men)[-1][:2] == [108, 1]
    facts = nenkin.table_info(men)
    assert ["Closing age (q = 1)", 108] in facts
    assert ["closed at 108" in text for label, text in facts if label == "Note"] == [True]


def test_each_year_is_closed_at_its_own_age(saved):
    men = read_table(saved(database({2020: [0.4, ".", ".", "."], 2021: [0.5, 0.6, ".", "."]})), "male")
    assert annuity_pv(men, 105, 0.05, 2020, basis="period") == pytest.approx(annuity_due([q(0.4)]))
    assert annuity_pv(men, 105, 0.05, 2020) == pytest.approx(annuity_due([q(0.4), q(0.6)]))
    assert "nobody was alive at them: 2" in men.notes[0].en


def test_a_small_country_runs_out_of_people_sooner(saved):
    men = read_table(saved(database({1900: [0.5] * 12 + ["."] * 14}, first_age=85)), "male")
    assert annuity_pv(men, 85, 0.05) == pytest.approx(annuity_due([q(0.5)] * 12))


@pytest.mark.parametrize(
    ("men", "first_age", "missing"),
    [
        ([0.4, ".", 0.9, ".", ".", "."], 105, 106),
        ([0.1] * 15 + ["."] * 11, 85, 100),
        ([1.9, 1.9, ".", "."], 60, 62),
    ],
    ids=["rates on both sides", "many reach it", "not old"],
)
def test_any_other_missing_rate_is_an_error(saved, men, first_age, missing):
    with pytest.raises(InputError, match=f"no rate for age {missing}"):
        annuity_pv(read_table(saved(database({2020: men}, first_age)), "male"), first_age, 0.05)


def test_a_life_table_of_the_database_is_read_by_its_q(saved):
    text = (
        "Nowhere, Life tables (period 1x1), Males\tLast modified: 05 Mar 2024;  Methods Protocol: v6 (2017)\n\n"
        "  Year   Age    mx       qx      ax   lx   dx   Lx   Tx   ex\n"
        "  2020   108   0.66667  0.50000  0.50   4    2    3    5   1.30\n"
        "  2020   109   0.85714  0.60000  0.50   2    1    1    2   1.10\n"
        "  2020   110+  1.00000  1.00000  1.00   1    1    1    1   1.00\n"
    )
    assert annuity_pv(read_table(saved(text), "male"), 108, 0.05) == pytest.approx(annuity_due([0.5, 0.6]))
