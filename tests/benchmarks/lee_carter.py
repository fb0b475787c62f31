"""The Poisson Lee-Carter fit on 101 ages by 46 years, against pystmomo with unit weights.

Run with `python -m tests.benchmarks.lee_carter`. It fits Japanese men in 1970-2015 if NENKIN_REFERENCE_DATA is set, and
simulated deaths otherwise. nenkin is timed from ranges of cells to its spilt result, input checks included.
"""

import os
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pystmomo

import nenkin

AGES, YEARS = np.arange(101), np.arange(1970, 2016)
TARGET = 5


def japanese_men(folder):
    def read(name):
        frame = pd.read_csv(folder / "mortality" / "jmd" / name, sep=r"\s+", skiprows=2, na_values=".")
        return frame.pivot(index="Age", columns="Year", values="Male").loc[AGES.astype(str), YEARS].to_numpy()

    return read("Deaths_1x1.txt"), read("Exposures_1x1.txt")


def simulated():
    exposure = np.outer(8e5 * np.exp(-((AGES / 80) ** 8)), np.ones(len(YEARS)))
    rates = np.exp(-9.5 + 0.088 * AGES[:, None] + np.outer(0.03 - 0.0002 * AGES, 1992 - YEARS))
    return np.random.default_rng(1).poisson(exposure * rates).astype(float), exposure


def as_range(values):
    return (("age", *map(float, YEARS)), *((float(age), *row) for age, row in zip(AGES, values.tolist(), strict=True)))


def fastest(action, repeats=9):
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = action()
        times.append(time.process_time() - start)
    return min(times), result


def main():
    folder = os.environ.get("NENKIN_REFERENCE_DATA")
    deaths, exposure = japanese_men(Path(folder)) if folder else simulated()
    ranges = as_range(deaths), as_range(exposure)
    ours, fit = fastest(lambda: nenkin.lee_carter(*ranges, method="poisson", measure="deaths"))
    theirs, peer = fastest(lambda: pystmomo.lc().fit(deaths, exposure, AGES, YEARS, wxt=np.ones_like(deaths)))
    deviance = next(row[-1] for row in fit if row[-2] == "deviance")
    print(f"Poisson Lee-Carter, 101 ages by 46 years, {'Japanese men' if folder else 'simulated deaths'}")
    print(f"  nenkin    {1000 * ours:7.1f} ms   deviance {deviance:.3f}")
    print(f"  pystmomo  {1000 * theirs:7.1f} ms   deviance {peer.deviance:.3f}")
    print(f"  {theirs / ours:.1f} times faster (target {TARGET})")


if __name__ == "__main__":
    main()
