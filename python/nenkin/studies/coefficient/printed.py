"""The results that Yoshino prints. Finland's are the official ones, from the Finnish Centre for Pensions."""

from nenkin.studies.declare import Printed
from nenkin.text import Text

_FINLAND = (0.99170, 0.98689, 0.98351, 0.97914, 0.97552, 0.97200, 0.96800, 0.96344, 0.96102, 0.95722)
_INDICATORS = (18.74466, 18.82242, 18.84925, 18.88783, 18.94172, 18.98323, 19.05316, 19.15410, 19.23337, 19.30381)
_JAPAN = (1.00000, 0.99587, 0.99445, 0.99242, 0.98960, 0.98743, 0.98381, 0.97862, 0.97459, 0.97103)
_SIMPLE = (1.0000, 1.0023, 1.0100, 1.0014, 0.9946, 0.9864, 0.9800, 0.9762, 0.9742, 0.9707)

_SECTION_4 = Text("Yoshino, section 4 (official)", "吉野論文 4②（公式の値）")
_SECTION_6_1 = Text("Yoshino, section 6.1", "吉野論文 6①")
_SECTION_6_2 = Text("Yoshino, section 6.2", "吉野論文 6②")


def printed_id(series: str, year: int) -> str:
    return f"coefficient.{series}.{year}"


PRINTED = tuple(
    Printed(printed_id(series, year), value, label + Text(f", {year}", f"・{year}年"), source, number_format)
    for series, first_year, values, label, source, number_format in (
        ("finland", 2010, _FINLAND, Text("Finland's coefficient", "フィンランドの係数"), _SECTION_4, "0.00000"),
        ("japan.eal", 2011, _INDICATORS, Text("Japan's indicator", "日本の長寿指数"), _SECTION_6_1, "0.00000"),
        ("japan.ratio", 2011, _JAPAN, Text("Japan's coefficient", "日本の係数"), _SECTION_6_1, "0.00000"),
        ("simple", 2011, _SIMPLE, Text("Simple coefficient", "平均余命方式の係数"), _SECTION_6_2, "0.0000"),
    )
    for year, value in enumerate(values, first_year)
)
