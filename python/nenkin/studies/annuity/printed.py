"""The results that Anzawa prints in tables 1 to 6. Case G repeats case A."""

from nenkin.studies.annuity.assumptions import PAPER_YEARS
from nenkin.studies.annuity.basis import SEXES
from nenkin.studies.annuity.sheets import table_key
from nenkin.studies.declare import Printed
from nenkin.text import Text

_VALUES = {
    ("male", "A"): (16.658, 16.848, 17.023, 17.185, 17.338, 17.621, 17.891, 18.165, 18.438),
    ("male", "B"): (16.658, 16.848, 17.023, 17.181, 17.319, 17.507, 17.583, 17.592, 17.592),
    ("male", "C"): (16.251, 16.446, 16.624, 16.787, 16.929, 17.128, 17.214, 17.225, 17.225),
    ("male", "D"): (1.0250, 1.0245, 1.0240, 1.0237, 1.0241, 1.0288, 1.0394, 1.0546, 1.0704),
    ("male", "E"): (1.0285, 1.0279, 1.0275, 1.0273, 1.0281, 1.0345, 1.0478, 1.0663, 1.0855),
    ("male", "F"): (1.0222, 1.0216, 1.0211, 1.0208, 1.0209, 1.0243, 1.0326, 1.0452, 1.0583),
    ("male", "H"): (14.226, 14.413, 14.586, 14.748, 14.900, 15.186, 15.464, 15.747, 16.028),
    ("male", "I"): (9.481, 9.645, 9.798, 9.943, 10.083, 10.356, 10.625, 10.895, 11.166),
    ("female", "A"): (19.649, 19.834, 20.004, 20.160, 20.304, 20.555, 20.778, 20.995, 21.207),
    ("female", "B"): (19.649, 19.834, 20.003, 20.150, 20.267, 20.399, 20.441, 20.445, 20.445),
    ("female", "C"): (19.335, 19.528, 19.702, 19.856, 19.978, 20.121, 20.172, 20.178, 20.178),
    ("female", "D"): (1.0162, 1.0157, 1.0153, 1.0154, 1.0163, 1.0215, 1.0301, 1.0405, 1.0510),
    ("female", "E"): (1.0187, 1.0182, 1.0178, 1.0180, 1.0195, 1.0265, 1.0374, 1.0505, 1.0636),
    ("female", "F"): (1.0142, 1.0137, 1.0133, 1.0132, 1.0138, 1.0176, 1.0242, 1.0326, 1.0410),
    ("female", "H"): (17.177, 17.372, 17.550, 17.715, 17.867, 18.131, 18.369, 18.601, 18.829),
    ("female", "I"): (11.941, 12.131, 12.306, 12.470, 12.623, 12.890, 13.137, 13.381, 13.621),
}


def printed_id(sex: str, case: str, year: int) -> str:
    return f"annuity.{sex}.{case}.{year}"


PRINTED = tuple(
    Printed(
        printed_id(sex, case, year),
        value,
        Text("Case {case}, {who}, {year}", "ケース{case}・{who}・{year}年").format(
            case=case, who=SEXES[sex], year=year
        ),
        Text("Anzawa, table {n}", "安澤論文 表{n}").format(n=table_key(topic, sex)[-1]),
        "0.00%" if topic == 2 else "0.000",
    )
    for topic, cases in enumerate(("ABC", "DEF", "HI"), 1)
    for sex in SEXES
    for case in cases
    for year, value in zip(PAPER_YEARS, _VALUES[sex, case], strict=True)
)
