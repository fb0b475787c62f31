"""The reference page of every study's assumptions."""

from collections.abc import Iterator
from typing import Any

from nenkin import studies
from nenkin.studies.declare import Choice, Grid, Input, Mortality, Number, Rows, Source, Study
from nenkin.studies.declare.kinds import Kind
from nenkin.workbook.record import unit_label

_INTRODUCTION = """\
# Assumptions

Generated from the studies' declarations by `python -m tools.refresh`. A name here is the `NAME` of `--set NAME=VALUE`,
a column heading for a [sweep](sweeps.md), a key in the JSON, and the cell `in_NAME` in a [workbook](workbooks.md).
"""


def assumptions_page() -> str:
    lines = [_INTRODUCTION, " · ".join(f"[{name}](#{name})" for name in studies.NAMES)]
    for name in studies.NAMES:
        lines += _section(studies.find(name))
    return "\n".join(lines) + "\n"


def _section(study: Study[Any]) -> Iterator[str]:
    yield from ("", f"## {study.name}", "", f"[{study.title.en}](studies/{study.name}.md)", "")
    yield from ("| Name | Meaning | Default | Allowed | Source of the default |", "|---|---|---|---|---|")
    defaults = study.assumptions().values()
    for name, declared in study.assumptions.inputs().items():
        unit = unit_label(declared)
        meaning = declared.label.en + (f" ({unit.en})" if unit and unit.en else "")
        row = (
            f"`{name}`",
            meaning,
            _default(declared.kind, defaults[name]),
            _allowed(declared.kind),
            declared.source.en + _earlier_formats(declared, defaults[name]),
        )
        yield "| " + " | ".join(cell.replace("|", r"\|").replace("\n", " ") for cell in row) + " |"


def _earlier_formats(declared: Input, default: object) -> str:
    if declared.since is None or (before := declared.kind.parse(declared.since.before)) == default:
        return ""
    return f" Before format {declared.since.format}: {_default(declared.kind, before)}."


def _default(kind: Kind, value: object) -> str:
    if value in (None, "", ()):
        return "blank"
    if isinstance(kind, Grid):
        return "a table, {} by {}".format(*kind.shape)
    if isinstance(kind, Rows) and isinstance(value, tuple):
        return f"a table of {len(value)} rows"
    if isinstance(kind, Number) and isinstance(value, int | float):
        return kind.show(value)
    return f"`{value}`" if isinstance(kind, Choice | Source) else str(kind.cell(value, "en"))


def _allowed(kind: Kind) -> str:
    if isinstance(kind, Choice):
        return ", ".join(f"`{key}`" for key in kind.options)
    return "a [table](data.md)" if isinstance(kind, Mortality) else kind.allowed().en
