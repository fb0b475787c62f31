"""Households for tests of the household engine: a small made-up one, and the paper's."""

import numpy as np

from nenkin.household.defaults import paper_markets
from nenkin.household.pooled import Pooled
from nenkin.household.scenarios import RiskModel
from nenkin.markets.assets import allocation, shares_by_age
from nenkin.studies.household.assumptions import HouseholdAssumptions
from nenkin.studies.household.model import CoupleModel


def risk_model(years=20, lives=2, volatility=1.0, sigma=0.8, autocorrelation=0.5):
    rates = np.minimum(np.outer([0.02, 0.01][:lives], 1.12 ** np.arange(years)), 1)
    shares = shares_by_age(65, years)
    mix = allocation(shares, 0.9 - shares, 0.5, 0.7)
    return RiskModel(rates, paper_markets().scaled(volatility), mix, sigma * volatility, autocorrelation)


def paper_problem(age, deposits=False, **changes):
    """The choice of purchases at one claiming age, on the first seed's paths."""
    model = CoupleModel(HouseholdAssumptions(**changes))
    plan = model.plans()[age - 65]
    return model.experiment(deposits=deposits).draw(model.given.seed).problem(plan, model.setting.couple.income(plan))


def paper_results(deposits=False, **changes):
    """The results of table 9, or with `deposits` of table 11, and their plans."""
    model = CoupleModel(HouseholdAssumptions(**changes))
    return Pooled(model.experiment(deposits=deposits).run(model.seeds, [model.plans()])), model.plans()
