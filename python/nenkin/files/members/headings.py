"""Which column of a member file holds which fact."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import zip_longest

from nenkin.cells import column_letters, is_blank, tidy
from nenkin.errors import InputError
from nenkin.text import Text

_DAY = r"(?:年月日|年月|日)"
_CODE = r"(?:番号|no|コード|id|cd)"


@dataclass(frozen=True)
class Fact:
    label: Text
    pattern: str
    """Its headings, in lower case and without spaces, punctuation or anything in brackets."""
    loosely: str = "(?!)"
    """Headings that stand for it only if no other column does."""
    rather: str = "(?!)"
    """Headings that stand for it even if another column does."""


FACTS = {
    "id": Fact(
        Text("id", "社員番号"),
        rf"(?:member|emp(?:loyee)?|staff)(?:id|no|number|code)"
        rf"|(?:社員|従業員|職員|加入者|加入員|受給者|受給権者|待期者|個人){_CODE}",
        rf"(?:整理|管理)?{_CODE}|member|employee",
    ),
    "status": Fact(
        Text("status", "区分"),
        r"memberstatus|(?:加入者|加入員|加入|在籍|在職|資格|制度|状態)(?:区分|状況|状態)|ステータス|状態",
        r"区分|種別|type|category",
    ),
    "sex": Fact(Text("sex", "性別"), r"gender|性別(?:コード|区分)?|男女(?:別|区分)?|性"),
    "birth": Fact(Text("birth", "生年月日"), r"dateofbirth|birth(?:date|day)|dob|born|生年月日?|誕生日|出生日"),
    "hired": Fact(
        Text("hired", "入社年月日"),
        rf"dateof(?:hire|entry|joining)|(?:hire|entry|join)date|hire|joined|doh|(?:入社|採用|入職|入行|雇入れ?){_DAY}",
        rf"(?:加入|資格取得|起算){_DAY}",
        rf"(?:勤続|退職金)(?:年数|期間|計算)?(?:起算|開始){_DAY}",
    ),
    "salary": Fact(
        Text("salary", "給与"),
        r"(?:pensionable)(?:pay|salary)|(?:退職金)?(?:基準給与?|(?:算定)?基礎給与?|算定基礎額|算定給与)(?:額|月額|年額)?",
        r"(?:annual|monthly|basic|base)?(?:pay|salary|wage)|年収|年俸|月給"
        r"|(?:年間|月額|月例|標準)?(?:給与|給料|基本給|本給|本俸|賃金)(?:額|月額|年額)?",
    ),
    "pension": Fact(
        Text("pension", "年金額"), r"(?:annual|yearly|monthly)pension|pensionamount|(?:年間|月額)?年金(?:額|年額|月額)?"
    ),
    "pension_from": Fact(
        Text("pension_from", "支給開始"),
        rf"pension(?:start|age)(?:date)?|(?:年金)?(?:支給|受給|給付|年金)開始(?:予定)?(?:{_DAY}|年齢|時期)?",
    ),
    "guaranteed_until": Fact(
        Text("guaranteed_until", "保証終了"),
        rf"guarantee(?:end|until)(?:date)?|保証(?:期間)?(?:終了|満了)(?:{_DAY}|年齢)?|保証期限",
    ),
    "pension_until": Fact(
        Text("pension_until", "支給終了"),
        rf"pensionend(?:date)?|(?:年金)?(?:支給|受給|給付|年金)(?:期間)?(?:終了|満了)(?:予定)?(?:{_DAY}|年齢)?",
    ),
    "guarantee_years": Fact(Text("guarantee_years", "保証期間"), "yearsguaranteed|保証(?:期間|年数|期間年数)"),
    "pension_years": Fact(Text("pension_years", "支給期間"), "(?:年金)?(?:支給|受給|給付)(?:期間|年数)"),
    "points": Fact(
        Text("points", "累計ポイント"), r"accruedpoints|(?:累計|累積)ポイント数?|ポイント(?:累計|残高)", "ポイント数?"
    ),
    "yearly_points": Fact(
        Text("yearly_points", "年間ポイント"), r"annualpoints|(?:年間|単年度?|年間付与|付与)ポイント数?"
    ),
    "balance": Fact(
        Text("balance", "仮想個人勘定残高"), r"(?:cash|account)balance|(?:仮想)?(?:個人)?勘定残高|持分残高", "残高"
    ),
    "survivor_share": Fact(Text("survivor_share", "遺族給付割合"), r"(?:遺族|転給)(?:給付|年金|支給)?(?:割合|率)"),
    "spouse_birth": Fact(Text("spouse_birth", "配偶者生年月日"), r"spouse(?:dateofbirth|dob)|配偶者の?生年月日"),
    "left": Fact(Text("left", "退職年月日"), rf"dateofleaving|(?:exit|leaving)date|(?:退職|退社|資格喪失){_DAY}"),
    "group": Fact(
        Text("group", "グループ"),
        r"(?:集計)?グループ名?|集計区分",
        r"department|division|company|(?:部門|部署|所属|事業所|会社|職種)(?:名|コード)?",
    ),
}
MONEY = ("salary", "pension", "balance")
_YEN = {"百万円": 10**6, "万円": 10**4, "千円": 1000, "円": 1}
_BRACKETS = r"[(\[【〔].*?[)\]】〕]"
_ENOUGH = 3
_OPTIONAL_LABELS = ("group", "left")


@dataclass(frozen=True, eq=False)
class Headings:
    cells: Sequence[object]
    columns: dict[str, int]
    unit: int = 1
    """The yen that 1 stands for, where a heading does not say."""

    def under(self, titles: Sequence[Sequence[object]]) -> "Headings":
        """With the unit of a title such as （単位：千円）."""
        words = [tidy(cell) for row in titles for cell in row if isinstance(cell, str) and "単位" in cell]
        units = set(re.findall("|".join(_YEN), " ".join(words)))
        return replace(self, unit=_YEN[units.pop()]) if len(units) == 1 else self

    def continued(self, row: Sequence[object]) -> "Headings | None":
        """With a second row of headings, if that is all in brackets, as （西暦） and （千円） are."""
        filled = [cell for cell in row if not is_blank(cell)]
        if not filled or not all(isinstance(cell, str) and re.fullmatch(_BRACKETS, tidy(cell)) for cell in filled):
            return None
        return replace(self, cells=[f"{above or ''}{below or ''}" for above, below in zip_longest(self.cells, row)])

    def repeated_by(self, other: "Headings") -> bool:
        return self.columns == other.columns and all(self.words(fact) == other.words(fact) for fact in self.columns)

    def words(self, fact: str) -> str:
        return " ".join(str(self.cells[self.columns[fact]]).split())

    def yen(self, fact: str) -> int:
        """What 1 in a column of money stands for."""
        return next((size for unit, size in _YEN.items() if unit in tidy(self.words(fact))), self.unit)

    @property
    def pension_is_monthly(self) -> bool:
        return self._says("pension", "月額|[/(]月|month") and not self._says("pension", "年額|年間|annual|year")

    @property
    def pension_is_an_instalment(self) -> bool:
        return self._says("pension", "回|期|半年|[かヶケカ箇]月") and not self._says("pension", "年額|年間|12|期[末首]")

    @property
    def by_month(self) -> list[str]:
        """The dates that are headed as a year and a month."""
        return [fact for fact in ("birth", "hired") if self._says(fact, "年月(?!日)")]

    @property
    def unused(self) -> list[str]:
        named = ((i, cell) for i, cell in enumerate(self.cells) if isinstance(cell, str) and cell.strip())
        return [" ".join(cell.split()) for i, cell in named if i not in self.columns.values()]

    def _says(self, fact: str, pattern: str) -> bool:
        return fact in self.columns and bool(re.search(pattern, tidy(self.words(fact))))


def headings_of(row: Sequence[object], left: int = 1) -> Headings | None:
    """None unless the row names several facts, or the date of birth and one more."""
    bare = [_bare(cell) for cell in row]
    found = {}
    for key, fact in FACTS.items():
        ranks = ([i for i, word in enumerate(bare) if re.fullmatch(each, word)] for each in _patterns(key, fact))
        if columns := next(filter(None, ranks), None):
            found[key] = columns
    if len(found) + ("birth" in found) < _ENOUGH:
        return None
    for key, columns in found.items():
        # Such as 入社日 (西暦) beside 入社日 (和暦), or several columns by which members could be grouped.
        is_one_date = key in ("birth", "hired") and len({bare[i] for i in columns}) == 1
        if len(columns) > 1 and key not in _OPTIONAL_LABELS and not is_one_date:
            both = [f'{column_letters(left + i)} "{row[i]}"' for i in columns[:2]]
            raise InputError(
                f"columns {' and '.join(both)} could both be {key}; rename the one that is not",
                f"{' 列と '.join(both)} 列のどちらが{FACTS[key].label.ja}か判別できません。"
                "使わない列の見出しを変えてください",
            )
    return Headings(row, {key: columns[0] for key, columns in found.items()})


def stacked_headings(above: Sequence[object], below: Sequence[object]) -> Headings | None:
    """Headings on two rows, as 生年 above 月日, or 給与 across 基本給 and 手当. None if one row says as much."""
    words = [cell for cell in below if not is_blank(cell)]
    if len(words) < 2 or not all(isinstance(cell, str) and not re.search(r"\d", cell) for cell in words):
        return None
    cells, across = [], ""
    for upper, lower in zip_longest(above, below):
        across = "" if is_blank(lower) else across if is_blank(upper) else str(upper)
        cells.append(_stacked(across, str(lower)) if across else upper if is_blank(lower) else lower)
    both = _facts(cells)
    adds = any(i < len(below) and not is_blank(below[i]) for i in both.values())
    return Headings(cells, both) if adds and _facts(above).keys() <= both.keys() > _facts(below).keys() else None


def _stacked(upper: str, lower: str) -> str:
    """The upper heading is kept even where it is no part of the name, because it may state the unit."""
    if any(re.fullmatch(each, _bare(upper + lower)) for key in FACTS for each in _patterns(key, FACTS[key])):
        return upper + lower
    return f"{lower} ({' '.join(re.findall(r'[^][()【】〔〕]+', tidy(upper)))})"


def _facts(row: Sequence[object]) -> dict[str, int]:
    with suppress(InputError):
        if found := headings_of(row):
            return found.columns
    return {}


def _patterns(key: str, fact: Fact) -> tuple[str, ...]:
    return fact.rather, key.replace("_", ""), fact.pattern, fact.loosely


def _bare(cell: object) -> str:
    if not isinstance(cell, str) or len(cell) > 100:
        return ""
    return re.sub(rf"{_BRACKETS}|[\s_.・*※:-]", "", tidy(cell))
