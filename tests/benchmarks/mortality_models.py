"""The six mortality models: speed beside pystmomo, how often their intervals hold, and the backtest on Japan.

Run with `python -m tests.benchmarks.mortality_models [speed] [coverage] [japan]`. `speed` and `japan` need
NENKIN_REFERENCE_DATA.
"""

import os
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pystmomo

import nenkin
from nenkin.mortality.lee_carter import AgeYearGrid
from nenkin.mortality.models import MODELS, NoConvergence, fit_model, usable_experience
from tests.benchmarks.lee_carter import TARGET, fastest
from tests.support.mortality_histories import interval_holds

HISTORIES = 300


def folder():
    return Path(os.environ["NENKIN_REFERENCE_DATA"]) / "mortality"


def peer_model(key, link):
    """With no constraints, which change no rate: pystmomo 0.1.1's own spoil the fitted rates of APC and M7.

    Its Renshaw-Haberman has a free age function for the cohort, so that is fixed here. It has no Plat.
    """
    level, line, free = pystmomo.ConstantAgeFun(), pystmomo.LinearAgeFun(), pystmomo.NonParametricAgeFun()
    functions = {"lc": [free], "cbd": [level, line], "apc": [level], "rh": [free]}
    functions["m7"] = [level, line, pystmomo.QuadraticAgeFun()]
    model = MODELS[key]
    return key in functions and pystmomo.StMoMo(link, model.age_effect, functions[key], level if model.cohort else None)


def speed():
    frames = [pd.read_csv(folder() / f"ew_male_{name}.csv", index_col=0).loc[55:89] for name in ("Dxt", "Ext")]
    ages, years = frames[0].index.to_numpy(), frames[0].columns.astype(int).to_numpy()
    deaths, exposure = AgeYearGrid(frames[0].to_numpy(), 55, years), frames[1].to_numpy()
    for link in ("log", "logit"):
        print(
            f"England and Wales, men, ages 55-89, 1961-2011, clip 3, {link} link: ms and deviance, ours then the peer's"
        )
        data = usable_experience(deaths, exposure, link == "logit", 3)
        lives = exposure + deaths.values / 2 * data.logit
        for key, model in MODELS.items():

            def ours(model=model, logit=data.logit):
                fit = fit_model(model, usable_experience(deaths, exposure, logit, 3))
                return fit.deviance, fit.aic

            seconds, (deviance, _) = fastest(ours)
            line = f"  {key:5}{1000 * seconds:7.1f}{deviance:11.2f}"
            if peer := peer_model(key, link):
                arguments = (deaths.values, lives, ages, years)
                theirs, fit = fastest(lambda p=peer, a=arguments, w=data.weights: p.fit(*a, wxt=w), repeats=3)
                line += (
                    f"{1000 * theirs:9.1f}{fit.deviance:11.2f}   {theirs / seconds:.1f} times as fast (aim {TARGET})"
                )
                line += "" if fit.converged else "; the peer did not converge"
            print(line)
        ranges = [[["age", *years.tolist()], *frame.reset_index().to_numpy().tolist()] for frame in frames]
        seconds, _ = fastest(lambda r=ranges, link=link: nenkin.compare_mortality_models(*r, link=link, clip=3))
        print(f"  all six from ranges of cells: {1000 * seconds:.0f} ms")


def coverage():
    print(f"95% intervals that held, of {HISTORIES} simulated histories: with the parameters' errors, and without")
    for lives in (50_000, 1000):
        for key in MODELS:
            held = []
            for seed in range(HISTORIES):
                try:
                    held.append([interval_holds(key, seed, errors, lives=lives) for errors in (True, False)])
                except NoConvergence:
                    continue
            both, trend = np.mean(held, axis=0)
            print(f"  {lives:6} lives {key:5}{both:7.1%}{trend:7.1%}  of {len(held)} fits", flush=True)


def japan():
    files = {
        name: str(folder() / "jmd" / f"{file}_1x1.txt")
        for name, file in (("deaths", "Deaths"), ("exposure", "Exposures"))
    }
    for changes in (
        {},
        {"exclude": (2020, 2021, 2022, 2023, 2024), "jump_offs": (1994, 1999, 2004, 2009, 2014)},
        {"last_age": 89, "link": "logit"},
    ):
        result = nenkin.run("mortality", **files, **changes)
        print(changes, *result.findings, sep="\n")
        for key in ("backtest", "backtest_errors", "fits", "annuities")[: 1 if changes else None]:
            print(result.tables[key].round(2).to_string(index=False))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for part in sys.argv[1:] or ("speed", "coverage", "japan"):
        {"speed": speed, "coverage": coverage, "japan": japan}[part]()
