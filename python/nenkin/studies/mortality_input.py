"""A mortality table as a study's assumption: a name, a file or pasted cells, and the unit of its figures."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from nenkin.errors import InputError
from nenkin.files import open_data
from nenkin.mortality.improvement import ImprovementScale
from nenkin.mortality.table import MortalityTable
from nenkin.studies.declare import Assumptions, Choice, Since, Words, assume
from nenkin.text import Text

_UNITS: dict[str, tuple[Text, str | None, int | None]] = {
    "stated": (Text("as the table states", "表の記載どおり"), None, None),
    "q": (Text("q", "死亡率 q"), "q", 1),
    "q-per-mille": (Text("q per mille", "死亡率 q（千分率）"), "q", 1000),
    "m": (Text("central rate m", "中央死亡率 m"), "m", 1),
    "m-per-mille": (Text("m per mille", "中央死亡率 m（千分率）"), "m", 1000),
    "m-per-100000": (Text("m per 100000", "中央死亡率 m（10万対）"), "m", 100_000),
}


def unit_of_table() -> Any:
    """Declares `NAME_unit`, to follow the table `NAME`."""
    return assume(
        "stated",
        Text("Its figures are", "上の表の値の種類"),
        Choice({key: label for key, (label, _, _) in _UNITS.items()}),
        Text("Needed only if the table's headings do not say.", "表の見出しから判別できない場合にのみ指定します。"),
        comparable=True,
    )


def selection_of_table(since: Since | None = None) -> Any:
    """Declares `NAME_select`, to follow the table `NAME`. A study that was released without it says `since` when."""
    return assume(
        "",
        Text("Words that select it", "上の表を選ぶ語"),
        Words(),
        Text(
            "Needed only if the file or sheet holds several tables.",
            "複数の表を含むファイルやシートの場合にのみ指定します。",
        ),
        comparable=True,
        since=since,
    )


@contextmanager
def blaming(name: str) -> Iterator[None]:
    """Lays any bad input met inside at the door of one assumption."""
    try:
        yield
    except InputError as error:
        raise error.about(name) from None


class TableInput:
    def __init__(self, given: Assumptions, name: str, instead: str | None = None) -> None:
        """Opens the assumption `name`, or a table that it stands for."""
        self.name, self.label = name, given.inputs()[name].label
        _, measure, per = _UNITS[getattr(given, f"{name}_unit")]
        select = getattr(given, f"{name}_select", None) or None
        try:
            self._data = open_data(instead or getattr(given, name), measure=measure, per=per, select=select)
        except InputError as error:
            cause = error.cause
            if "measure=" in cause.en or "per=" in cause.en:
                hint = Text(". Here, {unit} settles it: {options}", "。この分析では {unit} で指定します: {options}")
                cause += hint.format(unit=f"{name}_unit", options=", ".join(list(_UNITS)[1:]))
            if "select=" in cause.en and f"{name}_select" in given.inputs():
                cause += Text(f". Here, type the words in {name}_select", f"。この分析では {name}_select に入力します")
            raise InputError(cause.en, cause.ja, name) from None

    @property
    def origin(self) -> Text:
        return self._data.origin

    @property
    def sexes(self) -> tuple[str, ...]:
        """Empty if the table does not say; it then serves for any sex."""
        return self._data.sexes

    @property
    def provenance(self) -> Text:
        """A paragraph for the run record."""
        words = self.label + ": " + self._data.description + Text(".", "。")
        for notice in self._data.notices:
            words += Text(" ", "") + notice
        return words

    def projection(self, sex: str) -> MortalityTable | ImprovementScale:
        """Rates by age and year, or yearly rates of improvement, whichever the source holds."""
        with blaming(self.name):
            return self._data.scale(sex) if self._data.kind == "improvement" else self._data.table(sex)

    def table(self, sex: str) -> MortalityTable:
        with blaming(self.name):
            return self._data.table(sex)
