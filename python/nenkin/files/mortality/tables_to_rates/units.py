"""Catches rates in the wrong unit that are valid probabilities all the same, so that only their size tells."""

import math
from collections.abc import Sequence
from statistics import median

from nenkin.errors import InputError
from nenkin.files.mortality.tables_to_rates.series import Point

_ADULT, _OLD = 20, 70
_WORKING_AGES, _HIGHEST_WORKING_AGE_RATE = range(15, 51), 0.04
_FEWEST_AGES = 10
_SMALLEST_SCALE = 0.001


def check_unit(points: Sequence[Point], measure: str, unit: int | None) -> None:
    """`unit` is what the values were divided by, and None if neither the source nor the user names one."""
    if measure == "improvement":
        largest = max((abs(point.value) for point in points if not math.isnan(point.value)), default=0)
        if unit and unit > 1 and 0 < largest < _SMALLEST_SCALE:
            raise points[-1].blame(_too_low(unit))
    elif measure in ("q", "nq", "m"):
        if unit is None and measure != "nq" and _is_too_high(points):
            raise points[-1].blame(_too_high())
        adults = [p.value / _lowest_rate(p.ages.low) for p in points if p.ages.low >= _ADULT and p.value > 0]
        if unit and unit > 1 and adults and median(adults) < 1:
            raise points[-1].blame(_too_low(unit))


def _lowest_rate(age: int) -> float:
    """About half of the lowest mortality that is projected anywhere, and far above a hundredth of today's."""
    return 0.00003 + 0.0002 * math.exp(0.09 * (min(age, 100) - 50))


def _is_too_high(points: Sequence[Point]) -> bool:
    """Per cent or per mille passes 1, and is refused for that, unless the table stops before old age."""
    working = [point.value for point in points if point.ages.low in _WORKING_AGES and point.value > 0]
    stops_early = points[-1].ages.low <= _OLD and points[-1].value < 1
    return stops_early and len(working) >= _FEWEST_AGES and median(working) > _HIGHEST_WORKING_AGE_RATE


def _too_low(unit: int) -> InputError:
    return InputError(
        f"read as per {unit:,}, these rates are too low to be true. If they are plain fractions already, as cells that "
        "Excel only displays with % are, give per=1 or take the unit out of the heading",
        f"{unit:,} あたりの値として読むと、率が低すぎます。すでに小数の率であれば（セルの表示形式が％の場合も同じ）、"
        "per=1 を指定するか、見出しから単位を削除してください",
    )


def _too_high() -> InputError:
    return InputError(
        "the rates at working ages are far too high for plain fractions. Give per=100 if they are per cent, per=1000 "
        'if they are per mille (or write "%" or "‰" in the heading), or per=1 if they are right as they stand',
        "現役世代の率が小数の率としては高すぎます。百分率なら per=100、千分率なら per=1000 を指定するか、"
        "見出しに「%」「‰」を付けてください。このままで正しければ per=1 を指定してください",
    )
