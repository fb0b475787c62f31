"""What the user may change, and the basis and shocks that follow from it."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from importlib.resources import files

import numpy as np

from nenkin.arrays import Floats
from nenkin.errors import InputError
from nenkin.law.claiming import STANDARD_AGE
from nenkin.law.valuation2024 import CASES, VALUATION_YEAR
from nenkin.markets.processes import MeanReverting
from nenkin.scheme.basis import Basis, Levers
from nenkin.scheme.cases2024 import case_basis
from nenkin.scheme.profiles import Schedule
from nenkin.scheme.risk import FERTILITY, draw_shocks
from nenkin.studies.correlations import correlation_matrix
from nenkin.studies.declare import Assumptions, Choice, Flag, Grid, Number, Unit, assume, assumed, fitted, units
from nenkin.studies.finances.drivers import DRIVERS, driver_conflicts, random_seed
from nenkin.text import Text

STATUTORY_PREMIUM = 17_000
LOWEST_FERTILITY = 0.5
"""Assumed. Over a century, an unbounded random walk would leave a few paths with nobody of working age."""
_BASIS = (
    *("inflation", "real_wage", "real_return"),
    *("contribution_rate", "premium", "subsidy", "pension_age", "nominal_floor", "carry_over"),
)
_ESTIMATES = json.loads((files("nenkin.studies.outlook") / "drivers.json").read_text(encoding="utf-8"))
_OUTCOMES = fitted("the outcomes of 2001 to 2023", "2001～2023年の実績")
_FROM_CASE = Text("Blank takes the case's own", "空欄ならケースの値")
_DECIMAL = Unit(units.PLAIN.label, "0.00##")


@dataclass(frozen=True)
class OutlookAssumptions(Assumptions):
    """The comparison is of the four official cases as they stand, so no assumption spoils it."""

    case: str = assume(
        "past-30-years",
        Text("Official case to simulate around", "シミュレーションの中心とするケース"),
        Choice({key: case.name for key, case in CASES.items()}),
        assumed("the case that comes nearest to 50%", "所得代替率が50%に最も近いケース"),
        section=Text("The economy", "経済前提"),
        comparable=True,
    )
    inflation: float | None = assume(
        None,
        Text("Inflation from 2034", "物価上昇率（2034年度以降）"),
        Number(units.RATE, -0.01, 0.05, optional=True),
        _FROM_CASE,
        comparable=True,
    )
    real_wage: float | None = assume(
        None,
        Text("Real wage growth from 2034", "実質賃金上昇率（2034年度以降）"),
        Number(units.RATE, -0.01, 0.04, optional=True),
        _FROM_CASE,
        comparable=True,
    )
    real_return: float | None = assume(
        None,
        Text("Real return over prices from 2034", "実質運用利回り（対物価、2034年度以降）"),
        Number(units.RATE, -0.01, 0.06, optional=True),
        _FROM_CASE,
        comparable=True,
    )

    reform_year: int = assume(
        2030,
        Text("Year from which the next four apply", "次の4項目を変更する年度"),
        Number(units.YEAR, VALUATION_YEAR + 1, 2060, whole=True),
        assumed("the year after the next valuation", "次期財政検証の翌年度"),
        section=Text("Policy", "制度"),
        comparable=True,
    )
    contribution_rate: float = assume(
        0.183,
        Text("Employees' Pension contribution rate", "厚生年金の保険料率"),
        Number(units.SHARE, 0.15, 0.25),
        Text("Employees' Pension Insurance Act, article 81", "厚生年金保険法81条"),
        comparable=True,
    )
    premium: float = assume(
        STATUTORY_PREMIUM,
        Text("National Pension premium a month, at 2004 wages", "国民年金の保険料月額（2004年度価格）"),
        Number(units.YEN, 12_000, 30_000),
        Text("National Pension Act, article 87", "国民年金法87条"),
        comparable=True,
    )
    subsidy: float = assume(
        0.5,
        Text("State's share of the basic pension", "基礎年金の国庫負担割合"),
        Number(units.SHARE, 0.3, 0.8),
        Text("National Pension Act, article 85", "国民年金法85条"),
        comparable=True,
    )
    pension_age: float = assume(
        STANDARD_AGE,
        Text("Pension age of both parts", "支給開始年齢（基礎・報酬比例）"),
        Number(Unit(units.AGE.label, "0.0#"), STANDARD_AGE, 70),
        Text("National Pension Act, article 26", "国民年金法26条"),
        comparable=True,
    )
    nominal_floor: bool = assume(
        True,
        Text("The slide never cuts a nominal pension", "名目下限措置"),
        Flag(),
        Text(
            "National Pension Act, article 27-4; a change applies from 2025", "国民年金法27条の4（変更は2025年度から）"
        ),
        comparable=True,
    )
    carry_over: bool = assume(
        True,
        Text("Unused slide is carried over", "キャリーオーバー"),
        Flag(),
        Text("The same", "同上"),
        comparable=True,
    )

    paths: int = assume(
        10_000,
        Text("Paths", "パス数"),
        Number(units.COUNT, 10, 100_000, whole=True),
        assumed("a chance is then within 1 point, 19 times in 20", "確率の誤差が95%水準で1ポイント以内"),
        section=Text("Simulation", "シミュレーション"),
        comparable=True,
    )
    analysis_paths: int = assume(
        1_000,
        Text("Most paths used for the levers and the drivers' shares", "措置の効果と要因分解に用いるパス数の上限"),
        Number(units.COUNT, 10, 20_000, whole=True),
        assumed("these take 15 further runs", "15回の追加計算を要するため"),
        comparable=True,
    )
    seed: int = random_seed()
    volatility_scale: float = assume(
        1.0,
        Text("Multiplier of every volatility; 0 is deterministic", "全ボラティリティの倍率（0で決定論）"),
        Number(units.FACTOR, 0, 3),
        assumed("as estimated", "推定値のまま"),
        comparable=True,
    )

    reversion: tuple[float, ...] = assume(
        tuple(_ESTIMATES["reversion"]),
        Text("Speed of mean reversion; 0 is a random walk", "回帰率（連続時間、0はランダムウォーク）"),
        Grid(Number(_DECIMAL, 0, 50), DRIVERS[:-1]),
        _OUTCOMES + Text(". The zeros are assumed", "（0は独自の仮定）"),
        section=Text("The five drivers", "5つの確率変数"),
        comparable=True,
    )
    volatility: tuple[float, ...] = assume(
        tuple(_ESTIMATES["volatility"]),
        Text("Volatility; mortality's is in proportion to the rates", "ボラティリティ（死亡率は変化率）"),
        Grid(Number(units.RATE, 0, 0.25), DRIVERS),
        _OUTCOMES,
        comparable=True,
    )
    correlations: tuple[tuple[float | None, ...], ...] = assume(
        tuple((None,) * at + tuple(row[at:]) for at, row in enumerate(_ESTIMATES["correlations"])),
        Text("Correlations; those below the diagonal may be blank", "相関係数（対角線より下は空欄で可）"),
        Grid(Number(_DECIMAL, -1, 1, optional=True), DRIVERS, DRIVERS),
        _OUTCOMES + Text(". The zeros are assumed", "（0は独自の仮定）"),
        comparable=True,
    )

    def conflicts(self) -> Iterator[InputError]:
        return driver_conflicts(self.drivers)

    def alters_case(self) -> bool:
        """Whether the economy or the policy differs from the official case's."""
        defaults = type(self)()
        return any(getattr(self, name) != getattr(defaults, name) for name in _BASIS)

    def basis(self, **rises: float) -> Basis:
        """`rises` are added to the policy assumptions of those names."""

        def policy(name: str) -> float:
            return float(getattr(self, name) + rises.get(name, 0.0))

        basis, year = case_basis(self.case), self.reform_year
        long_run = {"cpi": self.inflation, "real_wage": self.real_wage, "real_return": self.real_return}
        own = {name: getattr(basis.economy, name).ending(rate) for name, rate in long_run.items() if rate is not None}
        finance, later = basis.finance, policy("pension_age") - STANDARD_AGE
        premium = {year - 1: finance.premium.final, year: finance.premium.final * policy("premium") / STATUTORY_PREMIUM}
        rule = replace(basis.slide.rule, nominal_floor=self.nominal_floor, carry_over=self.carry_over)
        return replace(
            basis,
            economy=replace(basis.economy, **own),
            finance=replace(finance, premium=Schedule.of(premium)),
            slide=replace(basis.slide, rule=rule),
            levers=Levers(
                year,
                contribution_rate=policy("contribution_rate") - finance.contribution_rate.final,
                subsidy=policy("subsidy") - finance.subsidy.final,
                earnings_age=later,
                basic_age=later,
            ),
        )

    def drivers(self) -> MeanReverting:
        volatility = np.array(self.volatility) * self.volatility_scale
        return MeanReverting(np.array([*self.reversion, 0.0]), volatility, correlation_matrix(self.correlations))

    def shocks(self, paths: int) -> Iterator[Floats]:
        """Blocks of the first paths, to the horizon."""
        basis = case_basis(self.case)
        years = np.arange(basis.base_year, basis.slide.horizon) + 1
        lowest = LOWEST_FERTILITY - basis.demography.fertility_rate.at(years)[:, None]
        for block in draw_shocks(self.drivers(), len(years), paths, self.seed):
            block[:, FERTILITY] = np.maximum(block[:, FERTILITY], lowest)
            yield block
