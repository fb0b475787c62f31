"""The arguments of the functions that take deaths and exposure."""

import inspect
import warnings
from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from os import PathLike

from nenkin.cells import Block
from nenkin.errors import InputError
from nenkin.files.mortality.counts import DeathsAndExposure, matched
from nenkin.files.mortality.data import MortalityData
from nenkin.files.mortality.labels import to_sex
from nenkin.files.mortality.sources import open_data
from nenkin.functions import arguments as check
from nenkin.functions.arguments import is_range, omitted
from nenkin.functions.glossary import SHARED, argument
from nenkin.functions.lee_carter_arguments import fitted_ages, fitted_years
from nenkin.functions.plain_ranges import Cells, plain_grid
from nenkin.functions.registry import Argument, Example, F, worksheet_function
from nenkin.functions.simulated_values import LEVEL, PATHS, SEED
from nenkin.functions.table_arguments import can_be_key, cells
from nenkin.mortality.lee_carter import AgeYearGrid
from nenkin.mortality.models import MODELS, Experience, ModelFit, fit_model, usable_experience
from nenkin.mortality.models.plausibility import ProjectionCaution, projection_caution
from nenkin.mortality.table import FIRST_YEAR, LAST_YEAR
from nenkin.text import Text, joined

CATEGORY = Text("Mortality models and experience", "死亡率モデルと経験死亡率")

_MODEL_ALIASES = {"lee_carter": "lc", "renshaw_haberman": "rh", "リー・カーター": "lc"}
_SHARED = {
    **SHARED,
    "deaths": argument(
        "table",
        "Deaths by age and year: a grid with years across, or rows with headings, as in the Human Mortality Database.",
        "年齢・年別の死亡数。年齢×年の表、または日本版死亡データベースのような見出し付きの行。",
    ),
    "exposure": argument(
        "table",
        "Central exposure (person-years), likewise. One table with a column for each may be given twice.",
        "同じ形式のエクスポージャー（延べ人数）。両方の列がある表なら、同じ範囲を2回指定できます。",
    ),
    "model": argument(
        "text",
        '"lc" (Lee-Carter), "cbd", "apc" (age-period-cohort), "rh" (Renshaw-Haberman), "m7" or "plat".',
        '"lc"（Lee-Carter）、"cbd"、"apc"（年齢・時代・コーホート）、"rh"（Renshaw-Haberman）、"m7"、"plat"。',
    ),
    "first_age": argument("numbers", "The youngest age to use.", "使用する最初の年齢。"),
    "last_age": argument("numbers", "The oldest age to use.", "使用する最後の年齢。"),
    "link": argument(
        "text",
        '"log" models ln m with Poisson deaths; "logit" models q with binomial deaths on exposure + deaths / 2.',
        '"log" は ln m（ポアソン分布）、"logit" は q のロジット（エクスポージャー＋死亡数/2 の二項分布）です。',
    ),
    "clip": argument(
        "numbers",
        "Gives no weight to this many of the oldest cohorts, and of the youngest. 3 is usual.",
        "最も古いコーホートと最も新しいコーホートを、この数ずつ推定から除きます。通常は3です。",
    ),
    "first_year": argument("numbers", "The first year of data to use.", "使用するデータの最初の年。"),
    "last_year": argument("numbers", "The last year of data to use.", "使用するデータの最後の年。"),
    "exclude": argument(
        "numbers", "Years to leave out, such as {2020,2021,2022}.", "除外する年（例: {2020,2021,2022}）。"
    ),
    "sex": argument(
        "text",
        '"male", "female" or "total", where the data hold several.',
        'データに複数の性別がある場合の "男"、"女"、"男女計"。',
    ),
    "uncertainty": argument(
        "text",
        '"trend" simulates the yearly shocks and the error in their drift; "parameters" adds the error in every other '
        "estimate.",
        '"trend" は毎年の変動とドリフトの推定誤差、"parameters" はそれに他のすべてのパラメータの推定誤差を加えます。',
    ),
    "level": LEVEL,
    "paths": PATHS,
    "seed": SEED,
}


def experience_function(help: Text, example: Example, /, **own: Argument) -> Callable[[F], F]:
    """Declare a worksheet function whose arguments have the shared meanings, but for those given here."""

    def register(function: F) -> F:
        arguments = {name: own.get(name) or _SHARED[name] for name in inspect.signature(function).parameters}
        return worksheet_function(CATEGORY, help, example, **arguments)(function)

    return register


def opened(value: object, measure: str) -> MortalityData | AgeYearGrid:
    """The argument `deaths` or `exposure`. Text is never a path, so that no cell can make a formula open a file."""
    value = check.only_cell(value)
    if is_range(value):
        rows = cells(value, measure)
        read = _from_cells if can_be_key(rows) else _from_cells.__wrapped__
        return check.blaming(measure, read, rows, measure)
    if isinstance(value, PathLike):
        return check.blaming(measure, partial(open_data, measure=measure), value)
    raise InputError(
        "must be a range by age and year, or in Python a DataFrame or a file's pathlib.Path",
        "年齢・年別の範囲（Python では DataFrame、またはファイルの pathlib.Path も可）を指定してください",
        measure,
    )


@lru_cache(maxsize=8)
def _from_cells(rows: Cells, measure: str) -> MortalityData | AgeYearGrid:
    """A range is read once however many cells use it."""
    # An array of numbers cannot hold the word "age", and often has 0 in its corner.
    if rows and len(rows[0]) > 2 and rows[0][0] == 0 and _are_years(rows[0][1:]):
        rows = (("age", *rows[0][1:]), *rows[1:])
    try:
        return plain_grid(rows, check.LARGEST) or open_data(Block(rows), measure=measure)
    except InputError:
        if rows and len(rows[0]) > 2 and set(map(type, rows[0])) <= check.PLAIN_TYPES and not _are_years(rows[0][1:]):
            raise InputError(
                "needs the years across its first row and the ages down its first column",
                "先頭の行に年、先頭の列に年齢が必要です",
            ) from None
        raise


def _are_years(cells: tuple[object, ...]) -> bool:
    return all(isinstance(cell, int | float) and FIRST_YEAR <= cell <= LAST_YEAR for cell in cells)


def chosen_sex(sex: object) -> str | None:
    return None if omitted(sex) else check.blaming("sex", to_sex, check.one_cell(sex, "sex"))


def chosen_cells(
    counts: DeathsAndExposure,
    first_age: object,
    last_age: object,
    first_year: object,
    last_year: object,
    exclude: object,
) -> DeathsAndExposure:
    years = counts.deaths.years
    if counts.dated or not all(map(omitted, (first_year, last_year, exclude))):
        counts.require_years()
        years = fitted_years(counts.deaths, first_year, last_year, exclude)
    return counts.cut(*fitted_ages(counts.deaths, first_age, last_age), years.tolist())


def history(deaths: object, exposure: object, sex: object, *bounds: object) -> DeathsAndExposure:
    """What a model is fitted to. `bounds` run from first_age to exclude."""
    counts = matched(opened(deaths, "deaths"), opened(exposure, "exposure"), chosen_sex(sex))
    counts.require_years()
    return chosen_cells(counts, *bounds)


def experience(counts: DeathsAndExposure, link: object, clip: object) -> Experience:
    return usable_experience(counts.deaths, counts.exposure, is_logit(link), clipped(clip))


def one_fit(counts: DeathsAndExposure, model: object, link: object, clip: object) -> ModelFit:
    chosen = MODELS[check.choice(model, "model", tuple(MODELS), _MODEL_ALIASES)]
    data = usable_experience(counts.deaths, counts.exposure, is_logit(link), clipped(clip), bool(chosen.cohort))
    return fit_model(chosen, data)


def cautions(fit: ModelFit) -> list[Text]:
    """What must be said of a fit's projection."""
    return [caution.sentence] if (caution := projection_caution(fit)) else []


def warned(fit: ModelFit) -> ProjectionCaution | None:
    """For a function that returns the projection itself."""
    if caution := projection_caution(fit):
        warnings.warn(caution.sentence.en, stacklevel=3)
    return caution


def is_logit(link: object) -> bool:
    return check.choice(link, "link", ("log", "logit"), {"対数": "log", "ロジット": "logit"}) == "logit"


def clipped(clip: object) -> int:
    return check.whole_number(clip, "clip", 0, 100)


def has_parameter_error(uncertainty: object) -> bool:
    aliases = {"トレンド": "trend", "パラメータ": "parameters"}
    return check.choice(uncertainty, "uncertainty", ("trend", "parameters"), aliases) == "parameters"


def note(sentences: Iterable[Text]) -> str | None:
    """A cell's worth of remarks in both languages, since a formula does not know the reader's."""
    words = joined(sentences)
    return f"{words.en} {words.ja}".strip() or None
