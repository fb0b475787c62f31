"""A country's results in a few sentences."""

from nenkin.studies.coefficient.series import CoefficientSeries
from nenkin.text import Text, listed


def findings(series: CoefficientSeries) -> list[Text]:
    country = series.country
    year = country.years[-1]
    left_out = [y for y in range(country.base_year + 1, year) if country.missing(y)]
    gaps = Text("Left out for want of rates: {years}.", "死亡率が足りないため省いた年: {years}。")
    notices = [gaps.format(years=listed(map(str, left_out)))] if left_out else []
    if missing := country.missing(country.base_year):
        words = Text(
            "NO COEFFICIENTS: the base year, {year}, needs the rates of {missing}, which the data lack. Only the "
            "indicators are shown. Add those years, or choose a later base year.",
            "【係数は計算できません】基準年（{year}年）に必要な {missing} 年の死亡率がないため、"
            "長寿指数のみ示します。死亡率を補うか、基準年を後の年に変更してください。",
        )
        return [words.format(year=country.base_year, missing=listed(map(str, missing))), *notices]
    words = Text(
        "For those born in {born}, who reach {age} in {year}, the coefficient is {coefficient:.5f} against {base}. "
        "Retiring {months} months later offsets it.",
        "{year}年に{age}歳となる{born}年生まれの係数は、{base}年を1として {coefficient:.5f} です。"
        "受給を{months}か月遅らせると削減分を相殺できます。",
    )
    figures = {"coefficient": series.coefficients[-1], "months": series.months[-1], "base": country.base_year}
    return [words.format(born=year - country.age, age=country.age, year=year, **figures), *notices]
