"""Lee-Carter by maximum likelihood: Poisson deaths on central exposure, or binomial deaths with a logit link."""

import numpy as np

from nenkin.arrays import Floats
from nenkin.errors import InputError
from nenkin.mortality.lee_carter import AgeYearGrid, LeeCarter, normalised, require_size
from nenkin.mortality.models import MODELS, Experience, ModelFit, fit_model
from nenkin.text import Text


def experience(deaths: AgeYearGrid, exposure: Floats, weights: Floats | None = None, logit: bool = False) -> Experience:
    """Deaths and central exposure, made ready to fit. Cells that are missing or have no exposure do not count."""
    require_size(deaths)
    counted = np.where((exposure > 0) & ~np.isnan(deaths.values), 1.0 if weights is None else weights, 0.0)
    data = Experience.weighted(deaths, exposure, counted, logit)
    deaths.refuse(
        logit & (data.deaths.values > data.exposure),
        Text(
            'a central rate above 2 means more deaths than lives; leave out that age, or use method "poisson"',
            '中央死亡率が2を超え、死亡数が生存数を上回ります。この年齢を除くか、method を "poisson" にしてください',
        ),
        "rates",
    )
    _require_deaths(data.deaths)
    return data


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


def fit_likelihood(data: Experience) -> tuple[LeeCarter, ModelFit]:
    """The maximum-likelihood fit, with `k` summing to 0, and its measures."""
    try:
        fit = fit_model(MODELS["lc"], data)
    except InputError as error:
        raise error.about("rates") from None
    a, b, k, _ = fit.terms
    return normalised(data.deaths, a[0], b[0, 0], k[0, 0], data.logit), fit
