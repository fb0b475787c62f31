"""The Society of Actuaries' XTbML files: aggregate, select and generational tables, and improvement scales."""

import re
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from xml.etree.ElementTree import Element, ParseError

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from nenkin.cells import shown, tidy, to_number
from nenkin.errors import InputError
from nenkin.files.limits import check_xml
from nenkin.files.mortality.ages import in_classes, read_age
from nenkin.files.mortality.data import KIND_OF, AgeSeries, ListedTable, Reading, SeveralTablesError
from nenkin.files.mortality.labels import Sex, read_title, to_calendar_year
from nenkin.files.mortality.names import has_words
from nenkin.files.mortality.options import ReadOptions
from nenkin.files.mortality.tables_to_rates.series import CLASS_NOTICES, Point, build_series
from nenkin.text import Text, listed, same

_MORTALITY = re.compile(r"mortality|life table|cso ?/ ?cet|group life")
_SCALE = "projection scale"
_NOT_YEARLY_DEATHS = re.compile(r"monthly|waiver incidence")
_BY_BIRTH = re.compile(r"g[eé]n[eé]ration table|table de g[eé]n[eé]ration|year of birth|birth year|cohort")
# The Society's own files have both spellings.
_DURATION = {"duration", "duation"}
_MAX_SCALING = 9
# Over a shorter period, the effect of selection is as large as that of the years, and the two cannot be told apart.
_LONG_SELECTION = 10


@dataclass(frozen=True)
class _Table:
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


def read_xtbml(text: str, options: ReadOptions) -> Reading:
    return _read(_parse(text), options)


def list_xtbml(text: str, options: ReadOptions) -> list[ListedTable]:
    """Select rates are listed with the ultimate rates that they run into, as one table."""
    root = _parse(text)
    try:
        reading = _read(root, options)
    except SeveralTablesError as error:
        numbers = error.choices
    else:
        return [ListedTable("", reading.title, same(""), reading)]
    found = []
    for number, element in zip(numbers, root.findall("Table"), strict=True):
        try:
            tried: Reading | InputError = _read(root, replace(options, select=(number,)))
        except InputError as error:
            tried = error
        found.append(ListedTable(number, _table(element).description, same(""), tried))
    return found


def _read(root: Element, options: ReadOptions) -> Reading:
    name = (root.findtext("ContentClassification/TableName") or "").strip()
    content = (root.findtext("ContentClassification/ContentType") or "").strip()
    is_scale = _is_scale(content, name, options.measure)
    tables = _chosen([_table(element) for element in root.findall("Table")], options.select)
    tables, notices = _by_attained_age(tables)
    table, selection = _for_issue_age(tables, options.issue_age)
    notices += selection
    measure = options.measure or ("improvement" if is_scale else _measure(table, content, name))
    if measure == "p":
        raise InputError("XTbML holds no probabilities of survival", "XTbML には生存率 p を指定できません", "measure")
    if is_scale:
        _check_sign(table)
    if table.dimensions == 2 and _BY_BIRTH.search(tidy(f"{name} {table.description}")):
        table, measure = _by_calendar_year(table, measure)
    by_year = _by_year(table, measure, options.per or 1)
    if any(in_classes([point.ages for point in points]) for points in by_year.values()):
        notices.append(CLASS_NOTICES[measure])
    sex = (_sex(table.description) if options.select else None) or _sex(name)
    series: dict[int | None, AgeSeries] = {year: build_series(points, measure) for year, points in by_year.items()}
    return Reading(KIND_OF[measure], {(sex, year): each for year, each in series.items()}, notices, title=name)


def _sex(title: str) -> Sex | None:
    """A blend, such as "60% Male", serves for either sex."""
    return None if re.search(r"blend|% ?(?:fe)?male", tidy(title)) else read_title(title).sex


def _is_scale(content: str, name: str, wanted: str | None) -> bool:
    is_scale = tidy(content) == _SCALE
    # Some tables of multipliers or remarriage are filed as mortality, and some parameters of a formula as a scale.
    declared = is_scale or _MORTALITY.search(tidy(content))
    misfiled = declared and re.search("trend factor" if is_scale else r"factors\b|remarriage table", tidy(name))
    if misfiled or not declared:
        held = shown(name if misfiled else content)
        raise InputError(
            f"holds {held}, which is neither mortality nor an improvement scale",
            f"内容は {held} で、死亡率でも改善率でもありません",
        )
    if wanted and is_scale != (wanted == "improvement"):
        raise InputError(
            f"{wanted} is asked for, but the file holds {shown(content)}",
            f"{wanted} が指定されていますが、ファイルの内容は {shown(content)} です",
        )
    return is_scale


def _check_sign(table: _Table) -> None:
    if sum(table.values.values()) < 0:
        raise InputError(
            "its rates are mostly negative, so they appear to be changes in mortality and not falls. "
            "Give them as a range or a CSV file with the sign reversed",
            "率の多くが負のため、改善率ではなく死亡率の変化率とみられます。符号を反転して指定してください",
        )


def _parse(text: str) -> Element:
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


def _table(element: Element) -> _Table:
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
                raise _at_age(key[0], InputError("is given twice", "値が重複しています"))
            if (cell.text or "").strip():
                values[key] = _rate(cell.text, key[0]) / 10**scaling
    if len(set(map(len, values))) != 1 or len(next(iter(values))) > len(axes):
        raise InputError(
            "has a table with no rates, or with rates off its axes", "値のない表、または軸と合わない表があります"
        )
    return _Table(description, bool(_DURATION & set(axes)), values)


def _check_axes(axes: list[str], description: str) -> None:
    if _NOT_YEARLY_DEATHS.search(description):
        raise InputError("holds monthly rates, and only yearly ones can be read", "月単位の率です。年率の表が必要です")
    by_age = axes[:1] == ["age"] and len(axes) <= 2 and set(axes[1:]) <= {"year", *_DURATION}
    # The French generation tables run by age and then year of birth, with the two axes' names exchanged.
    if not by_age and not (axes == ["year", "age"] and _BY_BIRTH.search(description)):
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
        return to_number(text)
    except InputError as error:
        raise _at_age(age, error) from None


def _at_age(age: int, error: InputError) -> InputError:
    return error.at(Text(f"age {age}", f"{age}歳"))


def _chosen(tables: list[_Table], select: tuple[str, ...]) -> list[_Table]:
    """Select tables, if any, and one other. Tables that carry on one another's ages are one."""
    numbered = dict(enumerate(tables, 1))
    for words in (tidy(term).removeprefix("#") for term in select):
        pattern = re.compile(rf"(?<!\w){re.escape(words)}(?!\w)")
        if words.isdigit():
            numbered = {number: table for number, table in numbered.items() if str(number) == words}
        else:
            phrased = {number: table for number, table in numbered.items() if pattern.search(tidy(table.description))}
            numbered = phrased or {n: table for n, table in numbered.items() if has_words([table.description], words)}
    selects = [table for table in numbered.values() if table.is_select and (len(numbered) > 1 or table.dimensions == 2)]
    others = [table for table in numbered.values() if not any(table is each for each in selects)]
    if len(others) > 1 and _follow_on(others):
        others = [_Table(others[0].description, False, {k: v for table in others for k, v in table.values.items()})]
    if len(others) > 1 or not numbered:
        choices = listed(f"{number}: {table.description[:200]}" for number, table in enumerate(tables[:12], 1))
        text = Text(
            "holds {count} tables; choose one by its number or by words of its description, as in select=1 ({choices})",
            "{count}個の表があります。select=1 のように番号か説明中の語で選んでください（{choices}）",
        ).format(count=len(tables), choices=choices)
        raise SeveralTablesError.offering(text, map(str, range(1, len(tables) + 1)))
    return [*selects, *others]


def _follow_on(tables: list[_Table]) -> bool:
    """Parts of one table have one description but for their ages."""
    stems = {re.sub(r"\W|abridged|minimum.*", "", tidy(table.description)) for table in tables}
    flat = all(table.dimensions == 1 for table in tables)
    return flat and len(stems) == 1 and all(a.ages[-1] < b.ages[0] for a, b in pairwise(tables))


def _by_attained_age(tables: list[_Table]) -> tuple[list[_Table], list[Text]]:
    """Some files keep the ultimate rates as the last column of a printed select table, and so by age at issue."""
    select, ultimate = tables[0], tables[-1]
    if not (select.is_select and (select.dimensions, ultimate.dimensions) == (2, 1) and select.ages == ultimate.ages):
        return tables, []
    durations = sorted({duration for _, duration in select.values})
    period, rates = len(durations), ultimate.values
    # The last select rate of each row lies just under the ultimate rate that follows it.
    nearer_by_issue_age = [
        abs(rates[age,] - rate) < abs(rates[age + period,] - rate)
        for (age, duration), rate in select.values.items()
        if duration == durations[-1] and (age + period,) in rates
    ]
    if period < _LONG_SELECTION or 2 * sum(nearer_by_issue_age) <= len(nearer_by_issue_age):
        return tables, []
    moved = replace(ultimate, values={(age + period,): rate for (age,), rate in rates.items()})
    return [*tables[:-1], moved], [_MOVED.format(years=period)]


def _for_issue_age(tables: list[_Table], issue_age: int | None) -> tuple[_Table, list[Text]]:
    """The ultimate table, or the rates by attained age of a life selected at `issue_age`."""
    last = tables[-1]
    ultimate = None if last.is_select and (last.dimensions == 2 or len(tables) > 1) else last
    selects = tables[:-1] if ultimate else tables
    if issue_age is None and ultimate:
        return ultimate, [_ULTIMATE] if selects else []
    if issue_age is None:
        raise InputError(
            "is a select table with no ultimate rates; give issue_age",
            "終局表のない選択表です。issue_age を指定してください",
        )
    select = next((table for table in selects if issue_age in table.ages), None)
    if select is None or (ultimate and ultimate.dimensions > 1):
        raise InputError(
            f"has no select rates for issue age {issue_age}", f"加入年齢{issue_age}歳の選択死亡率がありません"
        )
    values = _select_rates(select, issue_age)
    end = max(values)
    values |= {key: rate for key, rate in (ultimate.values if ultimate else {}).items() if key > end}
    return _Table(last.description, False, values), [_SELECT.format(age=issue_age, end=end[0])]


def _select_rates(table: _Table, issue_age: int) -> dict[tuple[int, ...], float]:
    if table.dimensions == 1:
        return {(issue_age,): table.values[issue_age,]}
    first = min(duration for _, duration in table.values)
    # The CMI lists q[x-t]+t: its rows are attained ages, where everyone else's are ages at issue.
    by_attained_age = "q[x-t]+t" in table.description.replace(" ", "")
    rates: dict[tuple[int, ...], float] = {}
    for (age, duration), rate in table.values.items():
        attained = issue_age + duration - first
        if age == (attained if by_attained_age else issue_age):
            rates[attained,] = rate
    if (issue_age,) not in rates:
        raise InputError(
            f"has no first-year rate for issue age {issue_age}", f"加入年齢{issue_age}歳の初年度の死亡率がありません"
        )
    return rates


def _measure(table: _Table, content: str, name: str) -> str:
    # Survivors start from their radix, which may be 1, and no table starts with certain death.
    if table.values[min(table.values)] == 1 or (tidy(content) == "life table" and max(table.values.values()) > 1):
        return "l"
    spans = [span for age in table.ages if (span := read_age(age))]
    if not in_classes(spans):
        return "q"
    if "abridged" in tidy(name):
        return "nq"
    raise InputError(
        'gives every fifth age only. Give measure="nq" if each rate is the probability of dying within five years, '
        'or "q" to use it at each of the five ages',
        '5歳おきの表です。5年間の死亡確率なら measure="nq"、各歳に同じ率を使うなら "q" を指定してください',
    )


def _by_calendar_year(table: _Table, measure: str) -> tuple[_Table, str]:
    """From a table by age and year of birth, whose survivors belong to one generation and not to one year."""
    values = table.values
    if measure == "l":
        after = {(age, born): values[age + 1, born] for age, born in values if (age + 1, born) in values}
        values = {key: 1 - left / values[key] if values[key] else 1.0 for key, left in after.items()}
    if not values:
        raise InputError("survivors are needed at two ages or more", "生存数は2つ以上の年齢について必要です")
    by_year: dict[tuple[int, ...], float] = {(age, born + age): value for (age, born), value in values.items()}
    return replace(table, values=by_year), "q" if measure == "l" else measure


def _by_year(table: _Table, measure: str, per: int) -> dict[int | None, list[Point]]:
    columns: dict[int | None, dict[int, float]] = {}
    for (age, *rest), value in table.values.items():
        year = to_calendar_year(rest[0]) if rest else None
        columns.setdefault(year, {})[age] = value / (1 if measure == "l" else per)
    return {year: [_point(age, rates[age]) for age in sorted(rates)] for year, rates in columns.items()}


def _point(age: int, value: float) -> Point:
    span = read_age(age)
    if span is None:
        raise InputError(f"{age} is not an age", f"{age} は年齢として読めません")
    return Point(span, value, partial(_at_age, age))


_ULTIMATE = Text(
    "This is a select table; its ultimate rates are used. Give issue_age for the select rates.",
    "選択表のため、終局死亡率を使っています。選択死亡率を使うには issue_age を指定してください。",
)
_MOVED = Text(
    "The file lists its ultimate rates by age at issue; they are moved on {years} years, to the ages attained.",
    "終局死亡率が加入年齢別に記載されているため、{years}年ずらして到達年齢別にしています。",
)
_SELECT = Text(
    "The rates are those of a life selected at {age}: select to age {end}, and ultimate after it.",
    "{age}歳加入者の死亡率です（{end}歳までは選択死亡率、以後は終局死亡率）。",
)
