"""Maximum likelihood for any model of the family, by Newton's method on all its parameters at once."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from nenkin.arrays import Floats
from nenkin.errors import InputError
from nenkin.mortality.lee_carter import first_component
from nenkin.mortality.models.design import ModelDesign, ModelTerms
from nenkin.mortality.models.experience import Experience
from nenkin.mortality.models.family import MODELS, MortalityModel

_MAX_STEPS = 200
_MAX_HALVINGS = 30
_TOLERANCE = 1e-7
"""The fit ends with a step that moves no predictor by more than this. The next would be about its square."""
_NEAR = 0.05
"""After a step this small the observed information serves. Further off it may point uphill, and Fisher's never does."""
_RUNAWAY = 50.0
"""No real log rate is this far from 0: the maximum lies at infinity."""
_SINGULAR = 1e-12


class NoConvergence(InputError):
    """A model has no maximum of its likelihood that could be found, or more than one."""


@dataclass(frozen=True, eq=False)
class ModelFit:
    """The measures of fit are over the cells that count, as StMoMo defines them."""

    design: ModelDesign
    data: Experience
    theta: Floats

    @property
    def model(self) -> MortalityModel:
        return self.design.model

    @property
    def terms(self) -> ModelTerms:
        return self.design.terms(self.theta[None])

    @property
    def cells(self) -> int:
        return len(self.design.cell_ages)

    @property
    def parameters(self) -> int:
        return self.design.parameters

    @cached_property
    def deviance(self) -> float:
        return float(self.data.deviances(self.design.predictor(self.theta)).sum())

    @property
    def log_likelihood(self) -> float:
        return self.data.saturated - self.deviance / 2

    @property
    def aic(self) -> float:
        return 2 * self.parameters - 2 * self.log_likelihood

    @property
    def bic(self) -> float:
        return math.log(self.cells) * self.parameters - 2 * self.log_likelihood

    @property
    def dispersion(self) -> float:
        """The deviance for each degree of freedom: about 1 if deaths vary by chance alone."""
        return self.deviance / max(self.cells - self.parameters, 1)

    def residuals(self) -> Floats:
        """Deviance residuals over the root of the dispersion, by age and year; NaN in a cell that does not count."""
        predictor = self.design.predictor(self.theta)
        size = np.sqrt(self.data.deviances(predictor) / max(self.dispersion, 1e-9))
        residuals = np.full(self.data.weights.shape, np.nan)
        residuals[self.data.weights > 0] = np.sign(self.data.evaluate(predictor)[1]) * size
        return residuals

    def sampled_terms(self, count: int, generator: np.random.Generator) -> ModelTerms:
        """Draws from the estimates' asymptotic normal distribution, widened by any overdispersion."""
        system = _ConstrainedSystem(self.design, self.theta, self._information())
        steps = math.sqrt(max(self.dispersion, 1.0)) * system.errors(count, generator)
        ridge = self.model.bilinear and self.model.cohort and self._has_ridge(steps)
        return self.design.terms(self.design.along_ridge(self.theta, steps) if ridge else self.theta + steps)

    def _has_ridge(self, steps: Floats) -> bool:
        """Whether bent steps keep closer to the data than straight ones, judged by the first few."""
        few = steps[:20]
        with np.errstate(all="ignore"):
            bent, straight = (
                sum(self.data.evaluate(self.design.predictor(theta))[0] for theta in thetas)
                for thetas in (self.design.along_ridge(self.theta, few), self.theta + few)
            )
        return bool(bent < straight or math.isnan(straight))

    def _information(self) -> Floats:
        variance = self.data.evaluate(self.design.predictor(self.theta))[2]
        return self.design.information(self.design.derivatives(self.theta), variance)


class _ConstrainedSystem:
    """The information, scaled to a unit diagonal, with the constraints added to fill the directions that it lacks."""

    def __init__(self, design: ModelDesign, theta: Floats, information: Floats) -> None:
        self.scale = 1 / np.sqrt(information.diagonal())
        rows = design.constraints(theta) * self.scale
        self.rows = rows / np.sqrt((rows * rows).sum(axis=1, keepdims=True))
        self.matrix = information
        self.matrix *= self.scale
        self.matrix *= self.scale[:, None]
        if len(rows):
            self.matrix += self.rows.T @ self.rows.copy()

    def solve(self, score: Floats) -> Floats:
        return np.asarray(self.scale * np.linalg.solve(self.matrix, self.scale * score))

    def require_maximum(self) -> None:
        if not np.linalg.cholesky(self.matrix).diagonal().min() ** 2 > _SINGULAR:
            raise np.linalg.LinAlgError

    def errors(self, count: int, generator: np.random.Generator) -> Floats:
        """Normal draws (rows) whose covariance is the inverse of the information, within the constraints."""
        draws = generator.standard_normal((count, len(self.scale))) @ np.linalg.inv(np.linalg.cholesky(self.matrix))
        return np.asarray(self.scale * (draws - draws @ self.rows.T @ np.linalg.solve(self.matrix, self.rows.T).T))


def fit_model(model: MortalityModel, data: Experience) -> ModelFit:
    """An estimated b has a mean square of about 1 / ages; `LeeCarter` and the worksheet scale it to sum to 1."""
    design = ModelDesign(model, data)
    if design.parameters > len(design.cell_ages):
        raise NoConvergence(
            f"{model.name.en} has more parameters ({design.parameters}) than there are cells; give more ages or years",
            f"{model.name.ja} のパラメータ数（{design.parameters}）がセル数を上回ります。年齢か年を増やしてください",
        )
    # A step that overshoots gives an infinite or NaN loss, and is halved.
    with np.errstate(all="ignore"):
        theta = np.zeros(design.size)
        try:
            for theta in _iterates(design, data):  # noqa: B007
                pass
        except np.linalg.LinAlgError:
            raise _no_convergence(design, data, theta) from None
    return ModelFit(design, data, theta)


def _start(design: ModelDesign, data: Experience) -> Floats:
    theta = np.zeros(design.size)
    if not design.model.bilinear:
        crude = data.crude_predictor()[data.weights > 0]
        _, residual, variance = data.evaluate(crude)
        derivatives = design.derivatives(theta)
        system = _ConstrainedSystem(design, theta, design.information(derivatives, variance))
        return system.solve(design.score(derivatives, variance * crude + residual))
    if design.model.cohort:
        theta[: design.g.start] = fit_model(MODELS["lc"], data).theta
    else:
        theta[:] = np.concatenate(first_component(data.crude_predictor()))
    return theta


def _iterates(design: ModelDesign, data: Experience) -> Iterator[Floats]:
    """Ever better parameters, ending at the maximum. Raises `LinAlgError` if that is not reached."""
    theta = _start(design, data)
    loss, residual, variance = data.evaluate(design.predictor(theta))
    change = math.inf
    for _ in range(_MAX_STEPS):
        yield theta
        derivatives = design.derivatives(theta)
        score = design.score(derivatives, residual)
        for observed in (residual, None) if change < _NEAR and design.model.bilinear else (None,):
            system = _ConstrainedSystem(design, theta, design.information(derivatives, variance, observed))
            if (step := system.solve(score)) @ score > 0:
                break
        change = np.abs(design.change(derivatives, step)).max()
        if change < _TOLERANCE:
            system.require_maximum()
            yield theta + step
            return
        theta, (loss, residual, variance) = _descend(design, data, theta, step, loss)
    raise np.linalg.LinAlgError


def _descend(
    design: ModelDesign, data: Experience, theta: Floats, step: Floats, loss: float
) -> tuple[Floats, tuple[float, Floats, Floats]]:
    """The step, halved until the loss is no greater."""
    for _ in range(_MAX_HALVINGS):
        trials = [theta + step]
        if design.model.bilinear and design.model.cohort:
            trials.append(design.along_ridge(theta, step[None])[0])
        predictors = [design.predictor(trial) for trial in trials]
        results = [data.evaluate(predictor) for predictor in predictors]
        best = int(np.argmin(np.nan_to_num([result[0] for result in results], nan=np.inf)))
        if results[best][0] <= loss + 1e-13 * abs(loss):
            if np.abs(predictors[best]).max() > _RUNAWAY:
                break
            return trials[best], results[best]
        step = step / 2
    raise np.linalg.LinAlgError


def _no_convergence(design: ModelDesign, data: Experience, theta: Floats) -> NoConvergence:
    name = design.model.name
    if (data.counted[1] > 0).all():
        return NoConvergence(
            f"{name.en} did not converge: these ages and years do not determine its parameters",
            f"{name.ja} は収束しませんでした。この年齢と年の範囲ではパラメータが定まりません",
        )
    age = design.cell_ages[np.where(data.counted[1] == 0, design.predictor(theta), np.inf).argmin()]
    return NoConvergence(
        f"{name.en} did not converge, probably for lack of deaths at age {age}; "
        "fit fewer ages with first_age or last_age",
        f"{name.ja} は収束しませんでした。{age}歳の死亡数が少なすぎる可能性があります。"
        "first_age または last_age で年齢の範囲を狭めてください",
    )
