"""A model laid over the cells of an experience: where each parameter sits in one vector, and what it does."""

from typing import NamedTuple

import numpy as np

from nenkin.arrays import Floats
from nenkin.mortality.models.experience import Experience
from nenkin.mortality.models.family import MortalityModel


class ModelTerms(NamedTuple):
    """Sets of parameters, one for each scenario along the first axis. A term that the model lacks is 0."""

    a: Floats
    """By age."""
    b: Floats
    """By index and age."""
    k: Floats
    """By index and year."""
    g: Floats
    """By cohort."""


class ModelDesign:
    """The vector holds a, b, each k and g, as far as the model estimates them.

    Each cell depends on one parameter of each of those blocks, so the information matrix is a sum over the cells and
    no design matrix is ever formed.
    """

    def __init__(self, model: MortalityModel, data: Experience) -> None:
        self.model, self.ages, self.years = model, data.ages, data.years
        age, year = np.nonzero(data.weights)
        self.cohorts, cohort = np.unique(self.years[year] - self.ages[age], return_inverse=True)
        blocks = [
            *[(age, len(self.ages))] * (model.age_effect + model.bilinear),
            *[(year, len(self.years))] * model.indexes,
            *[(cohort, len(self.cohorts))] * bool(model.cohort),
        ]
        starts = np.cumsum([0, *(size for _, size in blocks)])
        self.size = int(starts[-1])
        self.a = slice(0, len(self.ages) * model.age_effect)
        self.b = slice(self.a.stop, self.a.stop + len(self.ages) * model.bilinear)
        self.k = slice(self.b.stop, self.b.stop + len(self.years) * model.indexes)
        self.g = slice(self.k.stop, self.size)
        self.cell_ages = self.ages[age]
        self._places = np.array([place for place, _ in blocks]) + starts[:-1, None]
        self._pairs = np.triu_indices(len(blocks))
        self._pair_places = (self._places[self._pairs[0]] * self.size + self._places[self._pairs[1]]).ravel()
        self._slopes = np.ones(self._places.shape)
        first = model.age_effect + model.bilinear
        self._slopes[first : first + model.indexes] = model.age_functions(self.ages)[:, age]
        self._fixed_constraints = self._sums_to_zero()

    @property
    def parameters(self) -> int:
        """Those that are free."""
        return self.size - len(self._fixed_constraints) - self.model.bilinear

    def predictor(self, theta: Floats) -> Floats:
        terms = theta[self._places]
        if self.model.bilinear:
            terms[1], terms[2] = terms[1] * terms[2], 0.0
        return np.asarray((terms * self._slopes).sum(axis=0))

    def derivatives(self, theta: Floats) -> Floats:
        """Of each cell's predictor (columns) in its parameter of each block (rows)."""
        if not self.model.bilinear:
            return self._slopes
        slopes = self._slopes.copy()
        slopes[[1, 2]] = theta[self._places[[2, 1]]]
        return slopes

    def change(self, derivatives: Floats, step: Floats) -> Floats:
        """In each cell's predictor, to first order."""
        return np.asarray((derivatives * step[self._places]).sum(axis=0))

    def score(self, derivatives: Floats, residual: Floats) -> Floats:
        return np.asarray(np.bincount(self._places.ravel(), (derivatives * residual).ravel(), self.size), np.float64)

    def information(self, derivatives: Floats, variance: Floats, residual: Floats | None = None) -> Floats:
        """Fisher's expected information, or with `residual` the observed."""
        products = (derivatives * variance)[self._pairs[0]] * derivatives[self._pairs[1]]
        products[self._pairs[0] == self._pairs[1]] /= 2
        if residual is not None and self.model.bilinear:
            products[(self._pairs[0] == 1) & (self._pairs[1] == 2)] -= residual
        upper = np.bincount(self._pair_places, products.ravel(), self.size**2).reshape(self.size, self.size)
        return np.asarray(upper + upper.T, np.float64)

    def constraints(self, theta: Floats) -> Floats:
        """Rows to which a step must be orthogonal: one for each change of parameters that changes no rate."""
        if not self.model.bilinear:
            return self._fixed_constraints
        scale = np.zeros(self.size)
        scale[self.b] = 1.0 if self.model.cohort else theta[self.b]
        return np.vstack([self._fixed_constraints, scale])

    def _sums_to_zero(self) -> Floats:
        indexes = self.model.indexes * self.model.age_effect
        powers = self.model.cohort.degree + 1 if self.model.cohort else 0
        rows = np.zeros((indexes + powers, self.size))
        if indexes:
            rows[:indexes, self.k] = np.repeat(np.eye(indexes), len(self.years), axis=1)
        if powers:
            rows[indexes:, self.g] = (self.cohorts - self.cohorts.mean()) ** np.arange(powers)[:, None]
        return rows

    def along_ridge(self, theta: Floats, steps: Floats) -> Floats:
        """Where steps (rows) lead if they bend with the ridge in Renshaw-Haberman's likelihood.

        With b nearly level, k and g can trade a linear trend, while b's departure from its mean varies inversely with
        k's slope s. Straight steps crawl along that curve, and cannot reach a maximum at which s has the other sign.
        These are straight in 1 / s and s (b - mean b), in which the likelihood is close to a quadratic.
        """
        time = self.years - self.years.mean()
        slope = theta[self.k] @ time / (time @ time)
        rise = (steps[:, self.k] @ time / (time @ time) / slope)[:, None]
        level = theta[self.b].mean()
        moved = theta + steps
        moved[:, self.b] = level + ((theta[self.b] - level) * (1 + rise) + steps[:, self.b]) * (1 - rise)
        further = slope * rise**2 / (1 - rise)
        moved[:, self.k] += further * time
        moved[:, self.g] -= further * level * (self.cohorts - self.cohorts.mean())
        moved[:, self.a] -= further * level * (self.ages + self.cohorts.mean() - self.years.mean())
        return np.asarray(moved)

    def terms(self, thetas: Floats) -> ModelTerms:
        """The parts of vectors (rows)."""
        model, count = self.model, len(thetas)
        return ModelTerms(
            thetas[:, self.a] if model.age_effect else np.zeros((1, len(self.ages))),
            thetas[:, None, self.b] if model.bilinear else model.age_functions(self.ages)[None],
            thetas[:, self.k].reshape(count, model.indexes, -1),
            thetas[:, self.g] if model.cohort else np.zeros((1, len(self.cohorts))),
        )
