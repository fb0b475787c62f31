"""Works out the coefficients of Finland and Japan."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from nenkin.annuities.expectancy import LifeTable
from nenkin.errors import InputError
from nenkin.studies.coefficient.assumptions import READINGS, SIMPLE_LAG, SIMPLE_YEARS, CoefficientAssumptions
from nenkin.studies.coefficient.findings import findings
from nenkin.studies.coefficient.indicator import Country, Period, periods_of
from nenkin.studies.coefficient.printed import printed_id
from nenkin.studies.coefficient.series import CoefficientSeries, span_of, years_of
from nenkin.studies.declare import Progress, Results, TableData
from nenkin.studies.mortality_input import TableInput, blaming
from nenkin.text import Text


def run(given: CoefficientAssumptions, progress: Progress) -> Results:
    progress(0.0, Text("Reading the tables", "死亡率を読み込んでいます"))
    finnish = [TableInput(given, "finland_table")]
    japanese = [TableInput(given, name) for name in ("japan_table", "japan_supplement") if getattr(given, name)]
    projection = [TableInput(given, "projection")] if given.projection else []
    finland, japan = _country(given, "finland", finnish), _country(given, "japan", japanese)
    ahead = {year: p for year, p in periods_of(given.sex, *projection).items() if year > max(japan.periods)}
    onward = replace(japan, periods={**japan.periods, **ahead})

    progress(0.5, Text("Working out the indicators", "長寿指数を計算しています"))
    finnish_series = CoefficientSeries(finland, "formula", given.finland_increment)
    japanese_series = CoefficientSeries(japan, given.reading, given.japan_increment)
    readings = {key: japan.indicators(key) for key in READINGS}
    projected_years = [sum(each in ahead for each in onward.window(year)) for year in onward.years]
    published = np.array(given.life_expectancies)
    tables = {
        "finland": finnish_series.table(),
        "japan": japanese_series.table(),
        "japan_readings": TableData({**years_of(japan), **readings}),
        "simple": _simple(list(SIMPLE_YEARS), SIMPLE_LAG, *published.T),
        "simple_from_rates": _simple_from_rates(japan, japanese),
        "japan_projected": CoefficientSeries(onward, given.reading, given.japan_increment).table(
            projected_years=projected_years
        ),
        "finland_working": _working(finland, finland, "formula"),
        "japan_working": _working(japan, onward, given.reading),
    }
    compared = {
        "finland": (finland.years, finnish_series.coefficients),
        "japan.eal": (japan.years, readings["paper"]),
        "japan.ratio": (japan.years, readings["paper"][0] / readings["paper"]),
        "simple": (SIMPLE_YEARS, published[0].mean() / published.mean(axis=1)),
    }
    return Results(
        tables,
        prose={"finland_findings": findings(finnish_series), "japan_findings": findings(japanese_series)},
        computed={printed_id(key, y): v for key, pairs in compared.items() for y, v in zip(*pairs, strict=True)},
        sources=[each.provenance for each in (*finnish, *japanese, *projection)],
        headline={**finnish_series.latest("finland"), **japanese_series.latest("japan")},
    )


def _country(given: CoefficientAssumptions, name: str, inputs: Sequence[TableInput]) -> Country:
    age, base_year = getattr(given, f"{name}_age"), getattr(given, f"{name}_base_year")
    country = Country(given, periods_of(given.sex, *inputs), age, base_year)
    if all(map(country.missing, country.years)):
        span = f"{min(country.periods)}-{max(country.periods)}"
        raise InputError(
            f"its years ({span}) hold no {given.window} in a row for an indicator of {base_year} or later; give more "
            "years, or change the base year or the years averaged",
            f"収録年（{span}）には、{base_year}年以降の長寿指数に必要な連続{given.window}年分がありません。"
            "年を増やすか、基準年または平均する年数を変更してください",
            inputs[0].name,
        )
    return country


def _simple(years: list[int], lag: int, *by_sex: Sequence[float]) -> TableData:
    columns = {"year": years, "table_year": [year - lag for year in years]}
    return TableData({**columns, **dict(zip(("male", "female"), by_sex, strict=True))})


def _simple_from_rates(japan: Country, inputs: Sequence[TableInput]) -> TableData:
    if not all({"male", "female"} <= set(each.sexes) for each in inputs):
        note = Text("This needs rates for men and for women.", "男女別の死亡率がないため計算できません。")
        return TableData({}, note=note)

    def expectancy(period: Period | None) -> float:
        if period is None:
            return math.nan
        with blaming(period.source):
            return float(LifeTable(japan.age, period.table.path(japan.age)).expectancy[0])

    lag = japan.given.lag
    years = [japan.base_year, *(year + lag for year in sorted(japan.periods) if year + lag > japan.base_year)]
    by_sex = [periods_of(sex, *inputs) for sex in ("male", "female")]
    note = Text(
        "Complete life expectancy at {age}, from one year's rates, so it shows that year's events in full.",
        "単年の死亡率による{age}歳の平均余命です。震災や感染症など、その年の事情がそのまま表れます。",
    )
    table = _simple(years, lag, *([expectancy(periods.get(year - lag)) for year in years] for periods in by_sex))
    return replace(table, note=note.format(age=japan.age))


def _working(observed: Country, country: Country, reading: str) -> TableData:
    year = observed.given.working_year or observed.years[-1]
    if country.missing(year):
        note = Text("The data do not reach {year}.", "{year}年の計算に必要な死亡率がありません。")
        return TableData({}, note=note.format(year=year))
    working = country.working(year, reading)
    columns = {name: getattr(working, name) for name in ("q", "alive", "years_lived", "discount")}
    note = Text("It is that of {year}, from the rates of {span}.", "{span}の死亡率による{year}年の値です。")
    return TableData({"age": working.ages, **columns}, note=note.format(year=year, span=span_of(country.window(year))))
