"""A valuation basis: everything that the engine needs to know, as data.

`bases/<name>.toml` holds published and assumed inputs, and `fitted/<name>.json` what `nenkin calibrate` estimates.
"""

import json
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from functools import cache
from importlib.resources import files
from typing import Any, Literal

from nenkin.law.indexation import Rule
from nenkin.scheme.method import STATUTE, IndexationMethod
from nenkin.scheme.profiles import NOBODY, AgeProfile, Schedule

Balance = Literal["common", "separate", "none"]
_PACKAGE = files("nenkin.scheme")


@dataclass(frozen=True)
class Demography:
    census_year: int
    """At least four years before the base year, because the slide looks that far back."""
    fertility_rate: Schedule
    """Total fertility."""
    population: AgeProfile
    """Millions on 1 October of the census year."""
    mortality: AgeProfile
    """Probabilities of death q."""
    fertility: AgeProfile
    """The age pattern of births, in the women's column. Its level does not matter."""
    migration: AgeProfile
    """Net arrivals in a year for each resident of that age at its start."""
    birth_scale: float = 1.0
    """Births against those that the published rate gives, which is a rate for Japanese women alone."""
    boys: float = 0.513
    """Their share of births."""


@dataclass(frozen=True)
class Extension:
    """Wider cover of the Employees' Pension (適用拡大): the share of each group that becomes employees."""

    category1: Schedule
    payers: Schedule
    exempt: Schedule
    category3: Schedule
    uninsured: Schedule
    """Of those aged 60 and over who are not employees."""
    pay: tuple[float, float]
    """The new employees' yen a month, men's and women's, at the base year's wage level."""
    phase: Schedule
    """How much of it is in force, on average over each year."""


@dataclass(frozen=True)
class Cover:
    employees: AgeProfile
    """The share of residents insured by the Employees' Pension."""
    mutual: AgeProfile
    """The share of the rest who are in a mutual-aid scheme; zero once those are unified with it."""
    dependants: AgeProfile
    """The share in category 3, of those aged 20 to 59 who are in neither. The remainder is category 1."""
    payers: AgeProfile
    """Full premiums paid for each person in category 1."""
    exempt: AgeProfile
    """The share of category 1 that is exempt, and so earns only the state's part of the basic pension."""
    pay: AgeProfile
    """An employee's yearly pay with bonuses, in millions of yen at the base year's wage level."""
    widowed: AgeProfile
    """The chance that a man who dies leaves a widow who qualifies, in the men's column."""
    disablement: AgeProfile
    """New disability awards in a year for each insured person."""
    known_from: int
    """Service before this year is scaled by the scalars for the past."""
    rise_years: tuple[int, int]
    """When the rises in `Scalars` start and when they are complete."""
    additional: AgeProfile = NOBODY
    """Category 1 beyond that remainder, for each resident: voluntary members (任意加入), and the excess of the
    registers of the insured over the population estimates."""
    extension: Extension | None = None
    pay_factor: Schedule | None = None
    """Multiplies insured pay, as a higher cap on it does."""


@dataclass(frozen=True)
class Economy:
    """Growth in each fiscal year over the one before. Wages and returns are real, over prices."""

    cpi: Schedule
    real_wage: Schedule
    real_return: Schedule


@dataclass(frozen=True)
class Finance:
    contribution_rate: Schedule
    """In force from September of each year."""
    premium: Schedule
    """The National Pension's monthly premium in yen, before indexation from the base year."""
    subsidy: Schedule
    """The state's share of the basic-pension levy."""
    full_basic: float
    """Yen a year, in the base year."""
    reserve: float
    national_reserve: float
    """Both at the end of the base year."""
    replacement_basic: float
    replacement_earnings: float
    """The two parts of the model household's replacement rate in the base year."""
    assumed_rate: Schedule | None = None
    """The contribution rate behind net wages, if indexation is to ignore the real one."""
    premium_yield: float = 1.0
    """Premium income against the premiums of those who count as payers, after discounts and late payment."""
    expenses: float = 0.0
    """What the National Pension spends on administration, in yen a year for each member at the base year's prices."""
    supplements: float = 0.0
    """The share of the Employees' Pension's own benefits that is flat-rate, and so follows the basic pension's index:
    経過的加算, 加給年金, 寡婦加算 and minimum guarantees. It is counted in `Benefits.flat`."""
    arrears_months: int = 0
    """How long after they fall due pensions are paid."""


@dataclass(frozen=True)
class Alignment:
    """From `first_year` the two reserves count as one, and both slides end together (調整期間の一致)."""

    first_year: int
    least_gap: float | None = None
    """Makes it depend on the last valuation before that year, which must expect the basic slide to outlast the
    earnings-related one by this many years."""


@dataclass(frozen=True)
class Transition:
    """The earnings-related slide goes on to `last_year`, balanced or not, and from `first_year` is lighter."""

    first_year: int
    last_year: int
    divisor: float


@dataclass(frozen=True)
class Slide:
    """The macro-economic slide, and what ends it."""

    balance: Balance
    """`common`: both parts stop when the Employees' Pension balances. `separate`: the basic part stops when the
    National Pension balances, and the earnings-related part when the Employees' Pension does. `none`: no test."""
    first_year: int
    horizon: int
    """The year whose outgo the reserve must cover at its start."""
    rule: Rule
    earliest_end: int = 0
    rolling_years: int | None = None
    """Puts the horizon this many years after the latest valuation instead."""
    valuation_interval: int = 1
    """Years between valuations, from the base year. The end of the slide is tested every year all the same."""
    trim_last_cut: bool = True
    """The last year's cut is only as deep as balance needs."""
    floor: float | None = None
    """A replacement rate at which the slide stops, balanced or not."""
    adjustments: tuple[tuple[int, float], ...] = ()
    """Legislated changes to all pensions, by year, such as the end of the special level (特例水準)."""
    catch_up: float = 0.0
    """A pension in payment follows wages again once it has fallen to this share of a new award (8割ルール). The
    valuations assume it; it is not in the statute."""
    method: IndexationMethod = STATUTE
    restarts: bool = False
    """A valuation that finds a deficit starts a slide again. This and the next two need `separate` balance."""
    alignment: Alignment | None = None
    transition: Transition | None = None


@dataclass(frozen=True)
class Claiming:
    """When old-age pensions are claimed. Those who are not early or late claim at the pension age."""

    early_share: float = 0.0
    early_age: int = 62
    """Of the basic pension only."""
    reduction: float = 0.005
    increment: float = 0.007
    """Both for each month."""
    deferring: tuple[float, ...] = ()
    """Of the rest, the shares who will in time defer both parts by 1, 2, ... years."""
    phase_years: int = 30
    """Those shares are reached in a straight line by those who turn 65 this long after the base year."""
    widow_inherits_increment: bool = False
    new_award_at_claim: bool = False
    """A deferred pension is revised as a new award until it is claimed. The statute does that only up to age 67."""


@dataclass(frozen=True)
class Scalars:
    """The few numbers fitted to a valuation's published finances. The defaults change nothing."""

    pay_level: float = 1.0
    cover_rise: float = 0.0
    """The rise in the log odds of being an employee."""
    payer_rise: float = 0.0
    """Likewise of paying the premium, in category 1."""
    earnings_level: float = 1.0
    """Stands for the revaluation table, supplements, and suspension after 65."""
    earnings_past: float = 1.0
    earnings_distant: float = 1.0
    """Service just before `Cover.known_from`, and in 1960 or earlier, against that year's."""
    basic_level: float = 1.0
    basic_past: float = 1.0
    basic_distant: float = 1.0
    flat_level: float = 1.0
    survivor_level: float = 1.0
    suspension: float = 0.0
    """The share of an employee's pension that is withheld before 65."""


@dataclass(frozen=True)
class Levers:
    """Changes of policy from a given year, which every valuation foresees."""

    year: int = 0
    contribution_rate: float = 0.0
    subsidy: float = 0.0
    earnings_age: float = 0.0
    basic_age: float = 0.0
    """Years added to each part's pension age, for those who have not reached it."""


@dataclass(frozen=True)
class Basis:
    base_year: int
    """The projection starts from the end of this fiscal year."""
    demography: Demography
    cover: Cover
    economy: Economy
    finance: Finance
    slide: Slide
    claiming: Claiming
    scalars: Scalars
    levers: Levers = field(default_factory=Levers)


@cache
def inputs(name: str) -> Mapping[str, Any]:
    return tomllib.loads((_PACKAGE / "bases" / f"{name}.toml").read_text(encoding="utf-8"))


@cache
def load_basis(name: str) -> Basis:
    return assemble(inputs(name), json.loads((_PACKAGE / "fitted" / f"{name}.json").read_text(encoding="utf-8")))


def assemble(given: Mapping[str, Any], fitted: Mapping[str, Any]) -> Basis:
    """A basis from its two files. A section's fields may come from either."""

    def section(kind: Any, key: str) -> Any:
        return from_data(kind, {**given.get(key, {}), **fitted.get(key, {})})

    return Basis(
        given["base_year"],
        section(Demography, "demography"),
        section(Cover, "cover"),
        section(Economy, "economy"),
        section(Finance, "finance"),
        section(Slide, "slide"),
        section(Claiming, "claiming"),
        section(Scalars, "scalars"),
    )


def from_data(kind: Any, values: Mapping[str, Any]) -> Any:
    """One of this module's classes, from its fields as a file holds them."""
    types = {each.name: each.type for each in fields(kind)}
    return kind(**{name: _typed(types[name], value) for name, value in values.items()})


def _typed(kind: object, value: Any) -> object:
    if kind is AgeProfile:
        return AgeProfile.of(value)
    if kind in (Schedule, Schedule | None):
        return Schedule.of(value)
    if kind is Rule:
        return Rule(**value)
    return tuple(_typed(None, each) for each in value) if isinstance(value, list) else value
