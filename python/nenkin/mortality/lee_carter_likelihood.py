"""Lee-Carter by maximum likelihood: Poisson deaths on central exposure, or binomial deaths with a logit link."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from nenkin.arrays import Floats
from nenkin.errors import InputError
from nenkin.mortality.lee_carter import AgeYearGrid, LeeCarter, first_component, normalised, require_size
from nenkin.text import Text

_MAX_STEPS = 500
_MAX_HALVINGS = 30
_TOLERANCE = 1e-9
"""The fit ends when a step would move no log rate by more than this."""
_RUNAWAY = 50.0
"""No real log rate is this far from 0: the maximum lies at infinity."""

_log_gamma = np.vectorize(math.lgamma, otypes=[float])


class GoodnessOfFit(NamedTuple):
    cells: int
    parameters: int
    deviance: float
    log_likelihood: float

    @property
    def aic(self) -> float:
        return 2 * self.parameters - 2 * self.log_likelihood

    @property
    def bic(self) -> float:
        return math.log(self.cells) * self.parameters - 2 * self.log_likelihood


@dataclass(frozen=True, eq=False)
class Experience:
    """Checked deaths and exposure. A cell that does not count has a weight, deaths and exposure of 0."""

    deaths: AgeYearGrid
    exposure: Floats
    """Central for the Poisson model and initial for the binomial."""
    weights: Floats
    logit: bool


def experience(deaths: AgeYearGrid, exposure: Floats, weights: Floats | None = None, logit: bool = False) -> Experience:
    """Deaths and central exposure, made ready to fit. Cells that are missing or have no exposure do not count."""
    require_size(deaths)
    counts = (exposure > 0) & ~np.isnan(deaths.values)
    counted = np.where(counts, 1.0 if weights is None else weights, 0.0)
    died, exposed = np.where(counted > 0, deaths.values, 0.0), np.where(counted > 0, exposure, 0.0)
    if logit:
        exposed = exposed + died / 2
        deaths.refuse(
            died > exposed,
            Text(
                'a central rate above 2 means more deaths than lives; leave out that age, or use method "poisson"',
                '中央死亡率が2を超え、死亡数が生存数を上回ります。この年齢を除くか、method を "poisson" にしてください',
            ),
            "rates",
        )
    checked = AgeYearGrid(died, deaths.first_age, deaths.years)
    _require_deaths(checked)
    return Experience(checked, exposed, counted, logit)


def _require_deaths(deaths: AgeYearGrid) -> None:
    seen = deaths.values > 0
    if (thin := np.flatnonzero(seen.sum(axis=1) < 2)).size:
        age = deaths.first_age + thin[0]
        raise InputError(
            f"age {age} has deaths in fewer than two years; leave it out with first_age or last_age",
            f"{age}歳は死亡のある年が2年未満です。first_age または last_age でこの年齢を除いてください",
            "rates",
        )
    if (empty := deaths.years[~seen.any(axis=0)]).size:
        raise InputError(
            f"{empty[0]} has no deaths; leave it out with exclude",
            f"{empty[0]}年は死亡がありません。exclude でこの年を除いてください",
            "rates",
        )


def fit_likelihood(data: Experience) -> LeeCarter:
    """The maximum-likelihood fit, by Fisher scoring on all parameters at once. `k` sums to 0."""
    deaths, exposure = data.weights * data.deaths.values, data.weights * data.exposure
    a, b, k = first_component(_crude_predictor(data))
    predictor = a[:, None] + b[:, None] * k
    # A step that overshoots gives an infinite or NaN loss, and is halved.
    with np.errstate(all="ignore"):
        loss, fitted, variance = _evaluate(predictor, deaths, exposure, data.logit)
        for _ in range(_MAX_STEPS):
            da, db, dk = _scoring_step(b, k, deaths - fitted, variance)
            if np.abs(da[:, None] + db[:, None] * k + b[:, None] * dk).max() < _TOLERANCE:
                return normalised(data.deaths, a + da, b + db, k + dk, data.logit)
            for _ in range(_MAX_HALVINGS):
                trial = (a + da)[:, None] + (b + db)[:, None] * (k + dk)
                new_loss, fitted, variance = _evaluate(trial, deaths, exposure, data.logit)
                if new_loss <= loss + 1e-13 * abs(loss):
                    break
                da, db, dk = da / 2, db / 2, dk / 2
            else:
                break
            a, b, k, predictor, loss = a + da, b + db, k + dk, trial, new_loss
            if np.abs(predictor).max() > _RUNAWAY:
                break
    age = data.deaths.first_age + np.abs(predictor).max(axis=1).argmax()
    raise InputError(
        f"the likelihood has no maximum that could be found, probably for lack of deaths at age {age}; "
        "fit fewer ages with first_age or last_age",
        f"最尤推定が収束しません。{age}歳の死亡数が少なすぎる可能性があります。"
        "first_age または last_age で年齢の範囲を狭めてください",
        "rates",
    )


def _crude_predictor(data: Experience) -> Floats:
    """Observed log rates or logits, with the age's overall level where a cell has none."""
    deaths = data.deaths.values
    base = data.exposure - deaths if data.logit else data.exposure
    usable = (deaths > 0) & (base > 0)
    overall = deaths.sum(axis=1) / data.exposure.sum(axis=1)
    return np.log(np.where(usable, deaths / np.where(usable, base, 1.0), overall[:, None]))


def _evaluate(predictor: Floats, deaths: Floats, exposure: Floats, logit: bool) -> tuple[float, Floats, Floats]:
    """The negative log-likelihood less a constant, and the mean and variance of deaths."""
    odds = np.exp(predictor)
    if logit:
        fitted = exposure * odds / (1 + odds)
        return float(np.vdot(exposure, np.log1p(odds)) - np.vdot(deaths, predictor)), fitted, fitted / (1 + odds)
    fitted = exposure * odds
    return float(fitted.sum() - np.vdot(deaths, predictor)), fitted, fitted


def _scoring_step(b: Floats, k: Floats, residual: Floats, variance: Floats) -> tuple[Floats, Floats, Floats]:
    """Given k, each age is a weighted straight-line fit. Eliminating those leaves one small system, in k alone."""
    mass = variance.sum(axis=1)
    centre = variance @ k / mass
    centred = k - centre[:, None]
    leverage = variance * centred
    spread = (leverage * centred).sum(axis=1)
    level, slope = residual.sum(axis=1) / mass, (residual * centred).sum(axis=1) / spread

    squares = b * b
    diagonal = squares @ variance
    information = np.diag(diagonal)
    information -= (variance.T * (squares / mass)) @ variance + (leverage.T * (squares / spread)) @ leverage
    # Shifting or scaling k changes no rate, so those two directions are pinned.
    information += diagonal.mean() * (1 / len(k) + np.outer(k, k) / (k @ k))
    score = b @ residual - (b * level) @ variance - (b * slope) @ leverage
    try:
        dk = np.linalg.solve(information, score).astype(float)
    except np.linalg.LinAlgError:
        dk = np.full_like(k, np.nan)
    db = slope - b * (leverage @ dk) / spread
    return level - b * (variance @ dk) / mass - centre * db, db, dk


def goodness(model: LeeCarter, data: Experience) -> GoodnessOfFit:
    """The measures of fit over the cells that count, as StMoMo defines them."""
    counts = data.weights > 0
    weights, deaths, exposure = data.weights[counts], data.deaths.values[counts], data.exposure[counts]
    odds = np.exp(model.predictor(model.k)[counts])
    if data.logit:
        q, lived = odds / (1 + odds), exposure - deaths
        lives, died = np.round(exposure), np.round(deaths)
        fitted = _x_log_y(deaths, q) + _x_log_y(lived, 1 - q)
        saturated = _x_log_y(deaths, deaths / exposure) + _x_log_y(lived, lived / exposure)
        constant = _log_gamma(lives + 1) - _log_gamma(died + 1) - _log_gamma(lives - died + 1)
    else:
        fitted = _x_log_y(deaths, exposure * odds) - exposure * odds
        saturated = _x_log_y(deaths, deaths) - deaths
        constant = -_log_gamma(deaths + 1)
    parameters = 2 * len(model.a) + len(model.k) - 2
    deviance = max(float(2 * weights @ (saturated - fitted)), 0.0)
    return GoodnessOfFit(int(counts.sum()), parameters, deviance, float(weights @ (fitted + constant)))


def _x_log_y(x: Floats, y: Floats) -> Floats:
    return x * np.log(np.where((x > 0) & (y > 0), y, 1.0))
