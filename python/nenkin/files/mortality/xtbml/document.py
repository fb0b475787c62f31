"""The XML of a file, as tables of values on their axes."""

import re
from dataclasses import dataclass
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from nenkin.cells import shown, tidy
from nenkin.errors import InputError
from nenkin.files.blocks.values import as_number
from nenkin.files.limits import check_xml
from nenkin.text import Text

_NOT_YEARLY_DEATHS = re.compile(r"monthly|waiver incidence")
BY_BIRTH = re.compile(r"g[eé]n[eé]ration table|table de g[eé]n[eé]ration|year of birth|birth year|cohort")
# The Society's own files have both spellings.
_DURATION = {"duration", "duation"}
_MAX_SCALING = 9


@dataclass(frozen=True)
class XmlTable:
    description: str
    by_duration: bool
    values: dict[tuple[int, ...], float]
    """By age, or by age and duration, or by age and year. Cells that the file leaves empty are absent."""

    @property
    def dimensions(self) -> int:
        return len(next(iter(self.values)))

    @property
    def ages(self) -> list[int]:
        return sorted({key[0] for key in self.values})

    @property
    def is_select(self) -> bool:
        if self.dimensions == 2:
            return self.by_duration
        return bool(re.search(r"select ages?\b|year select(?! period)|\bselect$", tidy(self.description)))


def parse(text: str) -> Element:
    check_xml(text.encode())
    try:
        root: Element = fromstring(text.lstrip(), forbid_dtd=True)
    except (ParseError, DefusedXmlException, ValueError, LookupError) as error:
        raise InputError(f"is not well-formed XML ({error})", f"XML として読めません（{error}）") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    if root.tag != "XTbML" or root.find("Table") is None:
        raise InputError(
            "is XML or a web page, but not an XTbML table. Save the table as CSV or .xlsx",
            "XML またはウェブページですが、XTbML 形式の表ではありません。CSV か .xlsx で保存してください",
        )
    return root


def table_of(element: Element) -> XmlTable:
    description = (element.findtext("MetaData/TableDescription") or "").strip()
    axes = [tidy(axis.findtext("AxisName") or axis.get("id") or "") for axis in element.iter("AxisDef")]
    _check_axes(axes, tidy(description))
    scaling = _whole(element.findtext("MetaData/ScalingFactor") or "0")
    if not 0 <= scaling <= _MAX_SCALING:
        raise InputError(f"its scaling factor {scaling} cannot be used", f"ScalingFactor の {scaling} は使えません")
    values: dict[tuple[int, ...], float] = {}
    for axis in element.findall("Values/Axis"):
        outer = () if axis.get("t") is None else (_whole(axis.get("t")),)
        for cell in axis.iter("Y"):
            key = (*outer, _whole(cell.get("t")))
            if key in values:
                raise at_age(key[0], InputError("is given twice", "値が重複しています"))
            if (cell.text or "").strip():
                values[key] = _rate(cell.text, key[0]) / 10**scaling
    if len(set(map(len, values))) != 1 or len(next(iter(values))) > len(axes):
        raise InputError(
            "has a table with no rates, or with rates off its axes", "値のない表、または軸と合わない表があります"
        )
    return XmlTable(description, bool(_DURATION & set(axes)), values)


def _check_axes(axes: list[str], description: str) -> None:
    if _NOT_YEARLY_DEATHS.search(description):
        raise InputError("holds monthly rates, and only yearly ones can be read", "月単位の率です。年率の表が必要です")
    by_age = axes[:1] == ["age"] and len(axes) <= 2 and set(axes[1:]) <= {"year", *_DURATION}
    # The French generation tables run by age and then year of birth, with the two axes' names exchanged.
    if not by_age and not (axes == ["year", "age"] and BY_BIRTH.search(description)):
        raise InputError(
            f"its rates are by {shown(' and '.join(axes))}, but must be by age, age and duration, or age and year",
            f"{shown('・'.join(axes))} 別の表です。年齢別、年齢・経過年数別、年齢・年別のいずれかの表が必要です",
        )


def _whole(text: str | None) -> int:
    if not re.fullmatch(r"\s*-?\d{1,4}\s*", text or "", re.ASCII):
        raise InputError(f"the index {shown(text)} is not a whole number", f"添字 {shown(text)} が整数ではありません")
    return int(text or "")


def _rate(text: str | None, age: int) -> float:
    try:
        return as_number(text)
    except InputError as error:
        raise at_age(age, error) from None


def at_age(age: int, error: InputError) -> InputError:
    return error.at(Text(f"age {age}", f"{age}歳"))
