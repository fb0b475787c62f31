"""A plan's own experience: actual against expected, its graduation, and the table that allows for it."""

from dataclasses import dataclass, replace

from nenkin.errors import InputError
from nenkin.mortality.graduation import Graduation, graduate, graduated_table
from nenkin.mortality.plan_experience import ActualToExpected, PlanExperience, adjusted_table, plan_experience
from nenkin.mortality.table import MortalityTable
from nenkin.studies.mortality.assumptions import MortalityAssumptions
from nenkin.studies.mortality.data import read_counts, renamed
from nenkin.studies.mortality_input import TableInput
from nenkin.text import Text


@dataclass(frozen=True)
class PlanAnalysis:
    """Of one sex."""

    data: PlanExperience
    overall: ActualToExpected
    bands: list[ActualToExpected]
    graduation: Graduation | None
    table: MortalityTable
    notes: list[Text]
    cautions: tuple[Text, ...] = ()
    """For the findings."""


def analyse_plan(given: MortalityAssumptions) -> tuple[dict[str, PlanAnalysis], list[Text]]:
    """By sex, and the sources."""
    if given.plan_deaths == "":
        return {}, []
    read, standard = read_counts(given, "plan_"), TableInput(given, "standard")
    analyses = {}
    for sex, counts in read.counts.items():
        table = standard.table(sex)
        with renamed(deaths="plan_deaths", exposure="plan_exposure", table="standard", year="plan_year"):
            data = plan_experience(counts.deaths, counts.exposure, table, given.plan_year)
            analysis = _analysis(data, table, given, [*counts.notes, *data.notes])
        analyses[sex] = replace(analysis, cautions=(*read.cautions, *data.notes))
    return analyses, [*read.sources, standard.provenance]


def _analysis(
    data: PlanExperience, standard: MortalityTable, given: MortalityAssumptions, notes: list[Text]
) -> PlanAnalysis:
    overall = data.overall(given.level, given.full_credibility)
    graduation, table = None, adjusted_table(standard, overall.multiplier)
    try:
        graduation = graduate(data, given.smoothing)
    except InputError as error:
        if given.plan_method == "whittaker":
            raise
        notes = [*notes, Text("Not graduated: ", "補整は行っていません: ") + error.cause + Text(".", "。")]
    if graduation and given.plan_method == "whittaker":
        table = graduated_table(data, graduation, standard)
    return PlanAnalysis(
        data, overall, data.by_band(given.band, given.level, given.full_credibility), graduation, table, notes
    )
