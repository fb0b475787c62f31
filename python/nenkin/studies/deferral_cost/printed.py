"""The paper's printed results."""

from nenkin.studies.declare import Printed
from nenkin.studies.deferral_cost.assumptions import INCREMENTS, case_label, paper
from nenkin.studies.deferral_cost.sheets import CURRENT, ITEMS, NEUTRAL
from nenkin.studies.printed_values import printed_figures
from nenkin.text import Text, listed


def _describe(subject: str, *cases: str) -> tuple[Text, Text, str]:
    labels = [CURRENT if case == "current" else case_label(case) for case in cases]
    if subject == "neutral_rate":
        return listed([NEUTRAL, *labels]), paper("table 14", "表14"), "0.000%"
    item = next(item for item in ITEMS if item.key == subject)
    number = 13 if cases[0] in INCREMENTS else 12
    return listed([item.label, *labels]), paper(f"table {number}", f"表{number}"), item.format


VALUES = {".".join(path): value for path, value in printed_figures("nenkin.studies.deferral_cost")}
PRINTED = tuple(Printed(f"deferral-cost.{key}", value, *_describe(*key.split("."))) for key, value in VALUES.items())
