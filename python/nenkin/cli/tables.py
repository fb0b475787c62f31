"""`nenkin tables`."""

import math
from pathlib import Path
from typing import Annotated

import typer

from nenkin.cli import terminal
from nenkin.cli.terminal import LangOption
from nenkin.errors import InputError
from nenkin.files import MortalityData, open_data
from nenkin.files.mortality.data import SEX_NAMES
from nenkin.files.mortality.registered import name_for, register
from nenkin.files.mortality.sources import open_named, table_names
from nenkin.text import Lang, Text

app = typer.Typer(help="List, show and register mortality tables.", no_args_is_help=True)

Sex = Annotated[str | None, typer.Option(help="Only this sex: male, female or total.")]
Year = Annotated[str | None, typer.Option(help="Only this year.")]
Measure = Annotated[
    str | None,
    typer.Option(help="What the numbers are, if the file does not say: q, m, l, nq, improvement, deaths or exposure."),
]
Per = Annotated[str | None, typer.Option(help="1000 for rates per mille, 100 for per cent, or 100000.")]
Select = Annotated[str | None, typer.Option(help="The sheet, heading or row label of one table among several.")]
IssueAge = Annotated[str | None, typer.Option(help="For a select table, the age at selection.")]
Encoding = Annotated[str | None, typer.Option(help="The text's encoding, if it is not detected rightly.")]


@app.command("list")
def list_tables(lang: LangOption = None) -> None:
    """List the built-in and registered tables."""
    spoken = terminal.speak(lang or "en")
    for name in table_names():
        try:
            data = open_named(name)
        except InputError as error:
            # One damaged table must not hide the others.
            print(f"{name}\n  {error.message(spoken)}")
        else:
            print(f"{name}\n  {data.origin[spoken]}\n  {data.contents[spoken]}")


@app.command()
def show(
    source: Annotated[str, typer.Argument(metavar="NAME|FILE", help="A name, such as japan:male:2020, or a file.")],
    sex: Sex = None,
    year: Year = None,
    measure: Measure = None,
    per: Per = None,
    select: Select = None,
    issue_age: IssueAge = None,
    encoding: Encoding = None,
    lang: LangOption = None,
) -> None:
    """Print a table as nenkin reads it, as CSV. What was assumed in reading it goes to standard error."""
    spoken = terminal.speak(lang or "en")
    data = open_data(source, measure=measure, per=per, select=select, issue_age=issue_age, encoding=encoding)
    data = data.narrowed(sex, year)
    for words in (data.description, *_checked(data)):
        terminal.tell(words)
    print(_as_csv(data, spoken))


@app.command()
def add(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A text, CSV, .xlsx, .xls or XTbML file.")],
    name: Annotated[str | None, typer.Option(help="The name for formulas. By default, the file's own.")] = None,
    replace: Annotated[bool, typer.Option("--replace", help="Replace a registered table of that name.")] = False,
    sex: Sex = None,
    year: Year = None,
    measure: Measure = None,
    per: Per = None,
    select: Select = None,
    issue_age: IssueAge = None,
    encoding: Encoding = None,
    lang: LangOption = None,
) -> None:
    """Register a file's table under a name that formulas and studies can use."""
    terminal.speak(lang or "en")
    data = open_data(file, measure=measure, per=per, select=select, issue_age=issue_age, encoding=encoding)
    data = data.narrowed(sex, year)
    notes = _checked(data)
    name = register(name_for(file) if name is None else name, data, replace=replace).stem
    example = f"{name}:{data.sexes[0]}" if len(data.sexes) > 1 else name
    done = Text(
        'Registered {name} ({contents}). In a formula, write "{example}".',
        '{name}（{contents}）を登録しました。数式では "{example}" と指定します。',
    )
    for words in (done.format(name=name, contents=data.contents, example=example), *notes):
        terminal.tell(words)


def _checked(data: MortalityData) -> list[Text]:
    """What was assumed about the data. It is built for each sex, so that a fault shows now and not in a formula."""
    notes = list(data.notices)
    for sex in data.sexes or (None,):
        if data.kind in ("q", "m"):
            notes += data.table(sex).notes
        elif data.kind == "improvement":
            data.scale(sex)
    return list(dict.fromkeys(notes))


def _as_csv(data: MortalityData, lang: Lang) -> str:
    """In long form, which nenkin reads back as the same table."""
    keys = [Text("sex", "性別")] * bool(data.sexes) + [Text("year", "年")] * bool(data.years) + [Text("age", "年齢")]
    lines = [",".join([*(key[lang] for key in keys), data.kind])]
    order = (None, *data.sexes)
    for sex, year in sorted(data.series, key=lambda key: (order.index(key[0]), key[1] or 0)):
        series = data.series[sex, year]
        lead = (f"{SEX_NAMES[sex][lang]}," if sex else "") + (f"{year}," if year else "")
        for age, value in enumerate(series.values.tolist(), series.first_age):
            mark = "+" if series.open_ended and age == series.last_age else ""
            lines.append(f"{lead}{age}{mark},{'.' if math.isnan(value) else format(value, '.12g')}")
    return "\n".join(lines)
