import json
import shlex
import shutil
from pathlib import Path

import pytest

from nenkin import InputError, annuity_pv, improve_table, read_table
from tests.support.command import nenkin

PLAN = "age,male qx,female qx\n60,0.1,0.5\n61,1,1\n"


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "Plan 2024.csv"
    path.write_text(PLAN)
    return path


def test_a_registered_table_serves_formulas_after_its_file_has_gone(file):
    assert "plan-2024:male" in nenkin("tables", "add", file).err
    file.unlink()
    assert annuity_pv("PLAN-2024:男", 60, 0) == 1.9
    assert "plan-2024\n  Plan 2024.csv, SHA-256" in nenkin("tables", "list").out


def test_a_table_is_replaced_only_on_request_and_formulas_then_see_the_new_one(file):
    nenkin("tables", "add", file, "--name", "基準")
    assert annuity_pv("基準:male", 60, 0) == 1.9
    file.write_text(PLAN.replace("0.1", "0.25"))
    refused = nenkin("tables", "add", file, "--name", "基準")
    assert (refused.status, "--replace" in refused.err, annuity_pv("基準:male", 60, 0)) == (2, True, 1.9)
    nenkin("tables", "add", file, "--name", "基準", "--replace")
    assert annuity_pv("基準:male", 60, 0) == 1.75


@pytest.mark.parametrize("name", ["japan", "../up", "a.b", "CON", "2024", "=1+1", ""])
def test_a_name_that_cannot_serve(file, name, nenkin_home):
    assert nenkin("tables", "add", file, "--name", name).status == 2
    assert list(nenkin_home.rglob("*")) == []


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_what_is_shown_reads_back_as_the_same_table(file, lang):
    file.write_text(nenkin("tables", "show", "japan:female", "--year", "2020", "--lang", lang).out, encoding="utf-8")
    nenkin("tables", "add", file, "--name", "copy")
    assert annuity_pv("copy", 65, 0.02) == pytest.approx(annuity_pv("japan:female:2020", 65, 0.02), rel=1e-11)


def test_an_unknown_name_suggests_the_nearest():
    with pytest.raises(InputError, match='Did you mean "japan-2023"'):
        annuity_pv("japan2023:male", 65, 0.02, 2030)


@pytest.fixture
def stored(nenkin_home):
    """As the first release registered it. Never regenerate the sample."""
    (nenkin_home / "tables").mkdir()
    return Path(shutil.copy(Path(__file__).parents[1] / "files/samples/format-1.json", nenkin_home / "tables/old.json"))


def test_a_table_of_the_first_format_opens(stored):
    assert annuity_pv("old:male", 60, 0, 2020) == pytest.approx(1 + 0.9 + 0.9 * 0.85)
    assert annuity_pv("old:female:2021", 60, 0) == pytest.approx(1 + 0.96 + 0.96 * 0.92)


@pytest.mark.parametrize(("change", "message"), [({"version": 2}, "newer nenkin"), ({"series": [{}]}, "is damaged")])
def test_a_table_that_cannot_be_opened_says_why_and_hides_no_other(stored, change, message):
    stored.write_text(json.dumps(json.loads(stored.read_text(encoding="utf-8")) | change))
    listed = nenkin("tables", "list")
    assert listed.status == 0 and message in listed.out and "japan-2023" in listed.out


def test_a_file_of_several_tables_is_listed_and_one_is_added_by_its_words(file):
    file.write_text("age,Active lives qx,Retired lives qx\n60,0.1,\n61,1,0.5\n62,,1\n")
    shown = nenkin("tables", "show", file)
    assert (shown.status, "holds 2 tables" in shown.err) == (0, True)
    assert shown.out.splitlines()[3:] == [
        '--select "Retired lives qx"',
        "  Retired lives qx (row 2, column 3)",
        "  probabilities of death, sex not stated, ages 61-62",
    ]
    for refused in (nenkin("tables", "add", file), nenkin("tables", "show", file, "--select", "lives")):
        assert (refused.status, '"Active lives qx", "Retired lives qx"' in refused.err) == (2, True)
    nenkin("tables", "add", file, "--select", "retired", "--name", "retired")
    assert annuity_pv("retired", 61, 0) == 1.5
    assert "Retired lives qx, Plan 2024.csv, SHA-256" in nenkin("tables", "list").out


def test_rates_with_no_ages_and_a_scale_are_registered(file):
    file.write_text("qx\n0.1\n1\n")
    nenkin("tables", "add", file, "--first-age", "60", "--name", "base")
    file.write_text("Improvement scale\nage,2021+\n≤ 60,0.5\n61,0\n", encoding="utf-8")
    nenkin("tables", "add", file, "--name", "scale")
    assert improve_table("base", "scale", 2020, 2021)[1] == [60, 0.1, 0.05]


def test_a_removed_table_is_kept_and_its_message_brings_it_back(file):
    nenkin("tables", "add", file, "--name", "基準")
    before = nenkin("tables", "list").out
    assert annuity_pv("基準:male", 60, 0) == 1.9
    removed = nenkin("tables", "remove", "基準")
    with pytest.raises(InputError, match="no table named"):
        annuity_pv("基準:male", 60, 0)
    assert nenkin(*shlex.split(removed.err.partition("back: nenkin")[2])).status == 0
    assert (annuity_pv("基準:male", 60, 0), nenkin("tables", "list").out) == (1.9, before)


def test_no_copy_overwrites_another(file, nenkin_home):
    for rate in ("0.1", "0.2", "0.3"):
        file.write_text(PLAN.replace("0.1", rate))
        nenkin("tables", "add", file, "--name", "plan", "--replace")
    nenkin("tables", "remove", "PLAN")
    copies = sorted((nenkin_home / "removed").iterdir())
    assert [read_table(copy, "male").q[0, 0] for copy in copies] == [0.1, 0.2, 0.3]


@pytest.mark.parametrize(("name", "message"), [("japan", "built-in"), ("olf", 'mean "old"'), ("../old", "no table")])
def test_what_cannot_be_removed(stored, name, message):
    refused = nenkin("tables", "remove", name)
    assert (refused.status, message in refused.err, stored.exists()) == (2, True, True)


def test_a_damaged_table_can_be_removed(stored):
    stored.write_text("{")
    assert (nenkin("tables", "remove", "old").status, stored.exists()) == (0, False)
