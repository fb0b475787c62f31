"""Worksheet functions that show a table as nenkin reads it."""

from functools import partial

from nenkin.files.mortality.tables import resolve_table
from nenkin.functions.arguments import Rows, blaming, choice, is_range, one_cell, only_cell
from nenkin.functions.glossary import LIFE_TABLES, SMALL_TABLE, argument, by_hand, life_function
from nenkin.functions.registry import Example
from nenkin.functions.spills import table_rows
from nenkin.functions.table_arguments import Table, cells, mortality
from nenkin.mortality.table import MortalityTable
from nenkin.text import LANGS, Text


@life_function(
    LIFE_TABLES,
    Text(
        "A named table or a range as plain q by age (and year). Its options settle what a range leaves open, and the "
        "result can be passed on as a table.",
        "名前または範囲の表を、年齢別（・年別）の死亡率 q に整えて返します。範囲だけでは決まらない点をオプションで"
        "指定でき、結果はそのまま table に指定できます。",
    ),
    Example({"table": ((60, 100), (61, 200), (62, 500)), "per": 1000}, 0.2, by_hand("200 / 1,000"), at=(2, 1)),
    sex=argument(
        "text",
        '"male", "female" or "total", where the table has several.',
        '複数の性別がある表で、"男"、"女"、"総数" のいずれか。',
    ),
    year=argument("numbers", "One calendar year. Omit it for all of them.", "取り出す暦年。省略するとすべての年です。"),
    measure=argument(
        "text",
        'What the figures are: "q", "m" (central rates), "l" (survivors) or "nq" (probability over an age class).',
        '数値の種類。"q"（死亡率）、"m"（中央死亡率）、"l"（生存数）、"nq"（年齢階級の死亡確率）。',
    ),
    per=argument(
        "numbers", "The unit of the rates: 1000 for per mille.", "率の単位。千分率は 1000、人口10万対は 100000 です。"
    ),
    select=argument(
        "text", "The heading or row label of one table among several.", "複数の表から1つを選ぶための見出し。"
    ),
)
def mortality_table(
    table: Table,
    sex: str | None = None,
    year: int | None = None,
    measure: str | None = None,
    per: float | None = None,
    select: str | None = None,
) -> Rows:
    part = one_cell(sex, "sex"), one_cell(year, "year")
    options = {name: one_cell(value, name) for name, value in (("measure", measure), ("per", per), ("select", select))}
    source = only_cell(table)
    if isinstance(source, MortalityTable):
        source = table_rows(source)
    if is_range(source):
        source = cells(source, "table")
    return table_rows(blaming("table", partial(resolve_table, **options), source, *part))


@life_function(
    LIFE_TABLES,
    Text(
        "A table's name, source, ages and years, and what valuations do to it: how it is closed, and any capped or "
        "missing rates.",
        "表の名前、出典、年齢と年の範囲、および計算上の扱い（表の閉じ方、上限を適用した率、欠けている率）を返します。",
    ),
    Example(
        {"table": SMALL_TABLE[:3]},
        63,
        Text("The closing rule: q = 1 at the next age", "最終年齢の次の年齢で q = 1 とする規則"),
        at=(4, 1),
    ),
    lang=argument("text", 'The language of the result: "en" or "ja".', '結果の言語。"en" または "ja"。'),
)
def table_info(table: Table, lang: str = "en") -> Rows:
    source = mortality(table)
    language = choice(lang, "lang", LANGS)
    facts = [
        (Text("Name", "名前"), source.name or None),
        (Text("Source", "出典"), source.source or None),
        (Text("First age", "最初の年齢"), source.first_age),
        (Text("Last age", "最後の年齢"), source.last_age),
        (Text("Closing age (q = 1)", "最終年齢（q = 1）"), source.closing_age),
        (Text("First year", "最初の年"), min(source.years, default=None)),
        (Text("Last year", "最後の年"), max(source.years, default=None)),
        *((Text("Note", "注記"), note[language]) for note in source.notes),
    ]
    return [[label[language], value] for label, value in facts]
