"""What a heading or a title says about the numbers under it, in English or Japanese."""

import re
from collections.abc import Mapping
from typing import Literal, NamedTuple, TypeVar

from nenkin.cells import shown, tidy, to_year
from nenkin.errors import InputError
from nenkin.mortality.table import FIRST_YEAR, LAST_YEAR

Sex = Literal["male", "female", "total"]
SEXES: tuple[Sex, ...] = ("male", "female", "total")
Key = Literal["age", "year", "sex"]
_Meaning = TypeVar("_Meaning")

_SEX_WORDS: dict[Sex, str] = {
    "total": r"男女(?:合?計|込み?)|both sexes|unisex",
    "male": r"男|\b(?:males?|men|man|miehet)\b",
    "female": r"女|\b(?:females?|women|woman|naiset)\b",
}
_TOTAL = re.compile(r"総数|総計|合計|^計$|^男女$|^全体$|^all$|\b(?:totals?|both|persons|yhteensä)\b")
_SEX_LETTERS: dict[str, Sex] = {"m": "male", "f": "female", "w": "female", "t": "total"}

_KEYS: dict[Key, re.Pattern[str]] = {
    "age": re.compile(
        r"(?:(?:attained |exact )?ages?|(?:満|到達)?年[齢令]|歳|ikä)"
        r"(?: ?(?:x|low|lower|start|from|group|class|band|interval|in|years?|last|nearest|birthday|at death|sex|age"
        r"|\d|年齢|階級|区分|各歳|歳|才|年次?|年度|暦年|西暦|性|別))*"
        r"|(?:years?|年次?) ?(?:ages?|年齢)|x (?:age|歳|年齢)"
    ),
    "year": re.compile(
        r"(?:(?:calendar |fiscal )?years?(?: (?:at|of) death)?|yr|period|time|vuosi|年次?|年度|暦年|西暦年?|和暦|調査年"
        r"|時間軸)(?: (?:年次?|西暦|year|t))?"
    ),
    "sex": re.compile(r"(?:sex|gender|sukupuoli|性別?|男女別?)(?: (?:性別|sex))?"),
}

_PER_HEAD = r"人口 ?[\d 千十万]+人? ?(?:対|あたり|当た?り)|per [\d ]+ (?:population|person years)"
# The first that matches wins. `rate` leaves m or q open, and `死亡率` is q in a life table but m in vital statistics.
_MEASURE_WORDS = {
    "improvement": r"improvement|改善率",
    "other": r"expectan|expectation|余命|寿命|定常人口|死力|force of|hazard|生存確?率|survival|累積|cumulative",
    "m": rf"中央死亡率|central (?:death |mortality )?rate|{_PER_HEAD}",
    "q": r"probabilit(?:y|ies) of (?:death|dying)|(?:death|mortality) probabilit|死亡確率|kuolemanvaara",
    "l": r"生存者?数|survivors|number (?:living|alive)|elossa",
    "死亡率": r"死亡率",
    "rate": r"\brates?\b|^mortality$",
    "deaths": r"死亡者?数|\bdeaths\b",
    "exposure": r"exposure|^(?:\w+ )?population(?: \w+)?$|人口(?! ?(?:[千\d]|動態))|person years",
}
_SYMBOLS = {
    **dict.fromkeys(["q", "qx", "qxt"], "q"),
    **dict.fromkeys(["m", "mx", "mxt", "nmx"], "m"),
    **dict.fromkeys(["l", "lx"], "l"),
    **dict.fromkeys(["d", "dx", "dxt", "ndx"], "deaths"),
    **dict.fromkeys(["e", "ex", "p", "px", "npx", "ax", "nax", "nlx", "tx", "mu", "μ", "μx"], "other"),
    "nqx": "nq",
    "ext": "exposure",
}
# A title is prose, in which these words often mean something else, so only set phrases count.
_TITLE_PHRASES = {
    "m": rf"death rates period|{_MEASURE_WORDS['m']}|\bn?mx\b",
    "q": rf"{_MEASURE_WORDS['q']}|\bqx\b",
    "deaths": r"\bdeaths (?:period )?\d+ x \d+",
    "exposure": r"exposure to risk",
    "improvement": r"improvement (?:scale|rates)|改善率",
    "死亡率": r"死亡率",
    "rate": r"death rates?",
}
_UNITS = {
    100_000: r"per 100 ?(?:000|k)\b|(?:10 ?|十)万 ?人? ?(?:対|あたり|当た?り)|対 ?(?:10 ?|十)万",
    10_000: r"per 10 ?000\b|万 ?人? ?(?:対|あたり|当た?り)",
    1_000: r"‰|per ?mille?\b|promille|per (?:1 ?000|thousand)\b|\b1 ?000 [qm]x?\b|\bx 1 ?000$|千分[率比]|パーミル"
    r"|(?:千|1 ?000) ?人? ?(?:対|あたり|当た?り)",
    100: r"%|per ?cent\b|\bpct\b|per 100\b(?! \d)|百分[率比]|パーセント",
}
_YEARS = re.compile(
    r"(?:明治|大正|昭和|平成|令和) ?(?:\d{1,2}|元)|(?<![\d.,])(?:1[6-9]|2[0-2])\d\d(?!\d|[.,]\d)"
    r"|^[shr]\d{1,2}(?=年|$)"
)
# Dates of export, and the vintage of a projection, are not the year of the rates.
_NOT_THE_YEAR = re.compile(
    r"(?:\d{4}|(?:平成|令和) ?(?:\d+|元))(?: ?\(\d{4}\))? ?(?:[-/.年] ?\d{1,2} ?(?:[-/.] ?\d{1,2}|月)|年 ?推計)"
    r"|\d{1,2}[-/.]\d{1,2}[-/.]\d{4}|(?:export|print|creat|generat|updat|modifi|download|retriev|copyright|©).*"
)
_NOTE = re.compile(r"[#(\[ ]*(?:注|※|\*|出典|出所|資料|備考|notes?\b|sources?\b|\d\))")
_BY_BIRTH = re.compile(
    r"\bcohorts?\b|\bborn (?:in )?\d{4}|birth year|year of birth"
    r"|生年(?!金|齢)|生まれ年|年度?生(?:まれ|れ|\b)|コー?ホート"
)
VAGUE_MEASURES = ("死亡率", "rate")


class Label(NamedTuple):
    sex: Sex | None = None
    year: int | None = None
    measure: str | None = None
    per: int | None = None

    def over(self, other: "Label") -> "Label":
        """This label, with whatever it leaves open taken from `other`."""
        is_settled = self.measure in VAGUE_MEASURES and other.measure in ("q", "m", "improvement")
        measure = other.measure if is_settled else self.measure or other.measure
        return Label(self.sex or other.sex, self.year or other.year, measure, self.per or other.per)


NO_LABEL = Label()


def words(cell: object) -> str:
    """Tidy text in which only spaces part words and numbers: `qx1970M` is `qx 1970 m`."""
    if not isinstance(cell, str):
        return ""
    text = re.sub(r"(?<=[^\0-\x7f]) (?=[^\0-\x7f])", "", tidy(cell[:500]))
    # A number before the sign, as in "interest 2.5%", is a figure and not a unit.
    text = re.sub(r"\d ?[%‰]", " ", text)
    return " ".join(re.findall(r"[a-zäöμ]+|\d+|[%‰]|[^\W\da-z_]+", text))


def key_of(cell: object) -> Key | None:
    """Whether a heading announces ages, years or sexes."""
    if not isinstance(cell, str) or cell[:1].isdigit() or len(cell) > 60:
        return None
    text = words(cell)
    if re.fullmatch(r"age \d", text):
        return None
    return next((key for key, pattern in _KEYS.items() if pattern.fullmatch(text)), None)


def read_heading(cell: object, beside_female: bool = False) -> Label:
    """A column's heading. A lone `M` is the central rate, unless an `F` or a `W` stands beside it."""
    # The t of q(x,t) is time, not the total of the sexes.
    text = re.sub(r"\bx t\b", "x", words(cell))
    tokens = text.split()
    letters = [token for token in tokens if token in _SEX_LETTERS]
    measure = _first_match(_MEASURE_WORDS, text)
    symbols = [token for token in tokens if token in _SYMBOLS]
    if beside_female and letters == ["m"]:
        symbols.remove("m")
    if symbols and measure in (None, *VAGUE_MEASURES):
        measure = _SYMBOLS[symbols[0]]
        if symbols[0] == "m":
            letters.remove("m")
    if re.match(r"(?:5|n) q", text):
        measure = "nq"
    if measure == "q" and re.search(r"\b1 ?[-−] ?q", tidy(str(cell))):
        measure = "other"
    sex = _sex_in(text) or (_SEX_LETTERS[letters[0]] if len(letters) == 1 and (beside_female or measure) else None)
    return Label(sex, _year_in(cell), measure, _first_match(_UNITS, text))


def read_title(cell: object) -> Label:
    text = words(cell)
    if is_note(cell):
        return NO_LABEL
    if text.replace(" ", "") in _SYMBOLS:
        return read_heading(cell)
    return Label(_sex_in(text), _year_in(cell), _first_match(_TITLE_PHRASES, text), _first_match(_UNITS, text))


def is_note(cell: object) -> bool:
    return isinstance(cell, str) and _NOTE.match(tidy(cell[:50])) is not None


def is_by_year_of_birth(cell: object) -> bool:
    return not is_note(cell) and _BY_BIRTH.search(words(cell)) is not None


def sex_of(cell: object) -> Sex | None:
    """The sex that a cell of a column of sexes names."""
    text = words(cell)
    return _SEX_LETTERS.get(text) or (_sex_in(text) if len(text) < 16 else None)


def to_sex(value: object) -> Sex:
    if sex := sex_of(value):
        return sex
    raise InputError(
        f"{shown(value)} is not a sex; write male, female or total",
        f"{shown(value)} は性別として読めません。male（男）、female（女）、total（男女計）のいずれかにしてください",
    )


def to_calendar_year(value: object) -> int:
    """As `cells.to_year`, and also `令和6(2024)年`, within the years that a table can have."""
    both_ways = isinstance(value, str) and re.fullmatch(r"\w{3,5} ?\(\w{4,6}\) ?年?度?", tidy(value))
    year = (_year_among_words(str(value)) if both_ways else None) or to_year(value)
    if not FIRST_YEAR <= year <= LAST_YEAR:
        raise InputError(
            f"{shown(value)} is not a calendar year; write it in full, as in 2024",
            f"{shown(value)} は暦年として読めません。2024 や 令和6年 のように入力してください",
        )
    return year


def year_of(cell: object) -> int | None:
    try:
        return to_calendar_year(cell)
    except InputError:
        return None


def _sex_in(text: str) -> Sex | None:
    found = [sex for sex, pattern in _SEX_WORDS.items() if re.search(pattern, text)]
    if found[:1] == ["total"] or len(found) == 1:
        return found[0]
    return "total" if _TOTAL.search(text) else None


def _year_in(cell: object) -> int | None:
    """The one year that a cell names, if it names just one."""
    return (_year_among_words(cell) if isinstance(cell, str) else None) or year_of(cell)


def _year_among_words(cell: str) -> int | None:
    text = _NOT_THE_YEAR.sub(" ", tidy(cell[:500]))
    years = {to_year(match) for match in _YEARS.findall(text)}
    return years.pop() if len(years) == 1 and not re.search(r"\d{4} ?[-–~〜/] ?\d\d", text) else None


def _first_match(patterns: Mapping[_Meaning, str], text: str) -> _Meaning | None:
    return next((meaning for meaning, pattern in patterns.items() if re.search(pattern, text)), None)
