from collections import Counter
from xml.etree import ElementTree

import pytest

from nenkin import InputError, list_tables, read_table
from nenkin.files import open_data


def cells(rates):
    return "".join(f'<Y t="{key}">{rate}</Y>' for key, rate in rates.items())


def table(rates, second_axis=None, scaling=0, description=""):
    axes = "".join(f"<AxisDef><AxisName>{name}</AxisName></AxisDef>" for name in ("Age", second_axis) if name)
    if second_axis:
        values = "".join(f'<Axis t="{age}"><Axis>{cells(row)}</Axis></Axis>' for age, row in rates.items())
    else:
        values = f"<Axis>{cells(rates)}</Axis>"
    about = f"<ScalingFactor>{scaling}</ScalingFactor><TableDescription>{description}</TableDescription>"
    return f"<Table><MetaData>{about}{axes}</MetaData><Values>{values}</Values></Table>"


def document(*tables, content="Annuitant Mortality"):
    about = f"<ContentType>{content}</ContentType><TableName>Made up - Female</TableName>"
    return (
        f"<?xml version='1.0'?><XTbML><ContentClassification>{about}</ContentClassification>{''.join(tables)}</XTbML>"
    )


ULTIMATE = table({60: 0.1, 61: 0.2, 62: 0.5, 63: 1})
SELECT = table({60: {1: 0.05, 2: 0.15}, 61: {1: 0.06, 2: 0.3}}, "Duration")


def test_an_ultimate_table_with_its_sex_and_scaling(saved):
    path = saved(document(table({60: 100, 61: 200}, scaling=3)), "utf-16")
    assert read_table(path, "female").q[:, 0].tolist() == [0.1, 0.2]
    with pytest.raises(InputError, match="has no table for male"):
        read_table(path, "male")


@pytest.mark.parametrize(
    ("issue_age", "rates"), [(None, [0.1, 0.2, 0.5, 1]), (60, [0.05, 0.15, 0.5, 1]), (61, [0.06, 0.3, 1])]
)
def test_select_rates_run_into_the_ultimate_ones(saved, issue_age, rates):
    assert read_table(saved(document(SELECT, ULTIMATE)), issue_age=issue_age).q[:, 0].tolist() == rates


def test_a_scale_by_age_and_year(saved):
    rates = table({60: {2021: 0.01, 2022: 0.02}, 61: {2021: 0.03, 2022: 0.04}}, "Year")
    scale = read_table(saved(document(rates, content="Projection Scale")), measure="improvement")
    assert (scale.first_age, scale.years, scale.rates.tolist()) == (60, (2021, 2022), [[0.01, 0.02], [0.03, 0.04]])


def test_one_table_among_several(saved):
    path = saved(document(table({60: 0.1}, description="Employee"), table({60: 0.3}, description="Retiree")))
    with pytest.raises(InputError, match=r"holds 2 tables.*1: Employee, 2: Retiree"):
        read_table(path)
    assert [read_table(path, select=choice).q[0, 0] for choice in (1, "ｒｅｔｉｒｅｅｓ")] == [0.1, 0.3]
    assert list_tables(path)[["select", "title"]].to_numpy().tolist() == [["1", "Employee"], ["2", "Retiree"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (document(ULTIMATE, content="Termination Voluntary"), "neither mortality nor an improvement scale"),
        (document(table({60: 0.01}), content="Projection Scale"), "holds improvement rates"),
        (document(SELECT), "give issue_age"),
        (document(table({60: "x"})), "age 60"),
        (document(ULTIMATE)[:-5], "not well-formed"),
        ("<html><body>Not found</body></html>", "not an XTbML table"),
        ('<!DOCTYPE x [<!ENTITY a "aaaa">]><XTbML>&a;</XTbML>', "entities"),
    ],
)
def test_a_refusal_gives_its_reason(saved, text, message):
    with pytest.raises(InputError, match=message):
        read_table(saved(text))


@pytest.mark.parametrize("number", range(1465, 1469))
def test_japans_standard_tables_of_2007(soa_tables, number):
    path = soa_tables / f"t{number}.xml"
    assert read_table(path).q[:, 0].tolist() == [float(cell.text) for cell in ElementTree.parse(path).iter("Y")]


@pytest.mark.slow
def test_every_file_of_the_society_is_read_or_refused_with_a_reason(soa_tables):
    """A snapshot of the counts that docs/data.md gives."""
    counts = Counter()
    for path in soa_tables.glob("*.xml"):
        try:
            data = open_data(path)
            counts[type(data.scale() if data.kind == "improvement" else data.table()).__name__] += 1
        except InputError as error:
            counts["other content" if "neither mortality" in str(error) else "refused"] += 1
    assert counts == {"MortalityTable": 1806, "ImprovementScale": 50, "other content": 1117, "refused": 39}
