"""Which of a source's columns and rows are the table, and what they measure."""

from collections.abc import Callable
from dataclasses import replace

from nenkin.cells import shown, tidy
from nenkin.errors import InputError
from nenkin.files.headings import Column, Region
from nenkin.files.series import in_classes
from nenkin.text import Text, listed

# Best first. None is a column that does not say what it measures.
_PREFERRED = ("q", "nq", "m", "死亡率", "rate", "l", "improvement", None, "deaths", "exposure")
_OPEN_TO_THE_USER = ("死亡率", "rate", None)
READ_AS_Q = Text(
    "The source does not say what its numbers are, so they are read as probabilities of death (q). For central rates, "
    'give measure="m" or head them mx.',
    '値の種類の記載がないため、死亡率（q）として読み込みました。中央死亡率であれば measure="m" を指定するか、'
    "見出しを mx にしてください。",
)


def selected(regions: list[Region], names: tuple[str, ...]) -> list[Region]:
    """What is left once each name has picked a sheet, a column by its heading, or rows by one of their cells."""
    for name in names:
        narrowed = [_narrowed(region, name) for region in regions]
        if not any(region.rows for region in narrowed):
            text = Text(
                "select={name} matches no sheet, heading or row; the choices are {choices}",
                "select={name} に当たるシート、見出し、行がありません（候補: {choices}）",
            ).format(name=shown(name), choices=_choices(regions))
            raise InputError(text.en, text.ja)
        regions = [region for region in narrowed if region.rows]
    return regions


def _narrowed(region: Region, name: str) -> Region:
    if tidy(region.sheet.block.sheet) == name:
        return region
    if columns := [column for column in region.columns if name in map(tidy, column.heading) and not column.textual]:
        return replace(region, columns=columns)
    matching = {tags for tags in {row.tags for row in region.rows} if name in map(tidy, tags)}
    return replace(region, rows=[row for row in region.rows if row.tags in matching])


def _choices(regions: list[Region]) -> Text:
    sheets = [region.sheet.block.sheet for region in regions]
    tags = [tag for region in regions for row in region.rows for tag in row.tags]
    headings = [text for region in regions for column in region.columns for text in column.heading]
    names = list(filter(None, dict.fromkeys([*sheets, *tags, *headings])))
    return listed([*map(shown, names[:12]), *["…"] * (len(names) > 12)])


def measured(regions: list[Region], wanted: str | None) -> tuple[list[Region], str, list[Text]]:
    """The regions with only the columns to be read, the measure that those hold, and any notice about it."""
    stated = {column.label.measure for region in regions for column in region.columns}
    classes = any(in_classes(sorted({row.ages for row in region.rows})) for region in regions)
    order = _order(wanted, classes)
    if not (available := [measure for measure in order if measure in stated]):
        raise _not_held(stated, wanted)
    best = available[0]
    # On single ages the two are the same thing.
    alike = ("q", "nq") if best in ("q", "nq") and not classes else (best,)
    regions = _keeping(regions, lambda column: column.label.measure in alike)
    for is_better in (lambda column: column.named, lambda column: not column.textual):
        regions = _keeping(regions, is_better) or regions
    if wanted:
        return regions, "nq" if best == "nq" else wanted, []
    return regions, _settled(regions[0], best, classes), [READ_AS_Q] if best is None else []


def _order(wanted: str | None, classes: bool) -> tuple[str | None, ...]:
    if wanted is None:
        return ("m", *_PREFERRED) if classes else _PREFERRED
    if wanted in ("q", "nq"):
        return (wanted, "q", "nq", *_OPEN_TO_THE_USER)
    return (wanted, *_OPEN_TO_THE_USER) if wanted in ("m", "improvement") else (wanted, None)


def _keeping(regions: list[Region], keep: Callable[[Column], bool]) -> list[Region]:
    kept = [replace(region, columns=list(filter(keep, region.columns))) for region in regions]
    return [region for region in kept if region.columns]


def _settled(region: Region, stated: str | None, classes: bool) -> str:
    """Rates per 100,000 or by age class are those of vital statistics, which are central rates."""
    column = region.columns[0]
    of_population = column.label.per == 100_000 or any("人口" in text for text in column.heading)
    if stated in ("死亡率", "rate") and (of_population or (classes and column.label.per)):
        return "m"
    if classes and stated in ("q", *_OPEN_TO_THE_USER):
        raise InputError(
            'the ages are in classes, and the source does not say what its numbers are. Give measure="m" for central '
            'rates (with per=100000 if they are per 100,000), "nq" for the probability of dying within the class, '
            'or "q" for a probability for each year; or head them mx or nqx',
            '年齢階級別の表ですが、値の種類がわかりません。中央死亡率なら measure="m"（10万対なら per=100000 も）、'
            '階級全体での死亡確率なら "nq"、1年あたりの死亡率なら "q" を指定するか、見出しを mx か nqx にしてください',
        )
    if stated == "rate":
        raise InputError(
            'a "rate" may be the probability of death q or the central rate m. Give measure="q" or measure="m", '
            "or head the column qx or mx",
            '見出しの「rate」が死亡率 q か中央死亡率 m かわかりません。measure="q" か measure="m" を指定するか、'
            "見出しを qx か mx にしてください",
        )
    return "q" if stated in (None, "死亡率") else str(stated)


def _not_held(stated: set[str | None], wanted: str | None) -> InputError:
    held = sorted(measure for measure in stated if measure and measure != "other")
    if wanted and held:
        return InputError(
            f"{wanted} is asked for, but the headings say that the source holds {', '.join(held)}",
            f"{wanted} が指定されていますが、見出しによれば内容は {'、'.join(held)} です",
        )
    return InputError(
        "there are ages, but no column of rates beside them; head one qx, mx or lx",
        "年齢の列はありますが、死亡率の列がありません。見出しを qx、mx、lx のいずれかにしてください",
    )
