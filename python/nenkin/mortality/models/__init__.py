"""The generalised age-period-cohort family of mortality models: fitted, projected, simulated and backtested."""

from nenkin.mortality.models.experience import Experience, experience_of, usable_experience
from nenkin.mortality.models.family import MODELS, MortalityModel
from nenkin.mortality.models.fitting import ModelFit, NoConvergence, fit_model
from nenkin.mortality.models.scenarios import MortalityScenarios, project, simulate

__all__ = [
    "MODELS",
    "Experience",
    "ModelFit",
    "MortalityModel",
    "MortalityScenarios",
    "NoConvergence",
    "experience_of",
    "fit_model",
    "project",
    "simulate",
    "usable_experience",
]
