"""The paper's printed results."""

from nenkin.studies.declare import Printed
from nenkin.studies.finances.accounts import FUND_RATIO, REPLACEMENT
from nenkin.studies.printed_values import printed_figures
from nenkin.studies.scheme import sheets
from nenkin.studies.scheme.assumptions import paper
from nenkin.studies.scheme.remedies import REMEDIES
from nenkin.text import Text, listed


def _describe(group: str, subject: str, *rest: str) -> tuple[Text, Text, str]:
    if group == "lever":
        number = sheets.REMEDY_FIGURES[subject].removeprefix("figure")
        label = listed([sheets.GAIN, REMEDIES[subject].label, sheets.STATISTICS["replacement"][rest[0]][0]])
        return label, paper(f"figure {number}", f"図表-{number}"), "0.0%"
    if group == "official":
        name, format = {
            "end_year": (sheets.END_YEAR, "0"),
            "replacement": (REPLACEMENT, "0.0%"),
            "fund_ratio": (FUND_RATIO, "0.0"),
        }[subject]
        label = listed([Text("Official base case", "政府試算（基準ケース）"), name, *rest])
        return label, paper("appendix table 1, note 4", "図表-補1 注4"), format
    column = sheets.statistic(subject, rest[-1])
    return (
        listed([sheets.HORIZONS[group], *rest[:-1], column.label]),
        paper("appendix table 1", "図表-補1"),
        column.format,
    )


VALUES = {".".join(path): value for path, value in printed_figures("nenkin.studies.scheme")}
PRINTED = tuple(Printed(f"scheme.{key}", value, *_describe(*key.split("."))) for key, value in VALUES.items())
