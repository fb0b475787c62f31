"""The direct solver against the paper's linear programme, the study's run time and memory, and the variance saved.

`seeds` holds the study to its targets on other seeds than the default ones.

python -m tests.benchmarks.household [solvers] [study] [scale] [variance] [seeds]
"""

import sys
import time
import tracemalloc

import numpy as np

from nenkin.household.defaults import MEDICAL_COSTS
from nenkin.household.pooled import Pooled
from nenkin.household.programme import solve_by_programme
from nenkin.household.purchases import solve_directly
from nenkin.studies.household import STUDY
from nenkin.studies.household.assumptions import HouseholdAssumptions
from nenkin.studies.outcome import run_study
from tests.support.couples import paper_problem, paper_results
from tools.targets.aims import Target
from tools.targets.household import TARGETS

# The programme is too slow to time again whenever a default is fitted again, so its problem is fixed here.
SOLVERS_CASE = {
    "slide": 0.0031,
    "earnings_related_slide_years": None,
    "tax_on_increment": True,
    "minimum_premiums": True,
    "widow_keeps_increment": True,
    "medical_costs": [(cost, cost) for cost in MEDICAL_COSTS[-5:]],
    "medical_sigma": 1.39,
    "medical_autocorrelation": 0.7,
}


def timed(function, *arguments, **options):
    started = time.process_time()
    return function(*arguments, **options), time.process_time() - started


def run(**changes):
    return run_study(STUDY, HouseholdAssumptions(**changes))


def solvers():
    """Both start from nothing bought, on the same paths. The programme takes minutes."""
    problem = paper_problem(70, **SOLVERS_CASE)
    direct, seconds = timed(solve_directly, problem)
    programme, programme_seconds = timed(solve_by_programme, problem)
    print(f"age 70, 10,000 paths, CPU seconds: direct {seconds:.3f}, LP {programme_seconds:.1f}")
    print(f"ratio {programme_seconds / seconds:.0f}; risks {direct.risk:.6f} and {programme.risk:.6f}")


def study():
    run(paths=100, seeds=1, analyses="base")
    for analyses in ("base", "all"):
        print(f"analyses={analyses}, 10 seeds of 10,000 paths: {timed(run, analyses=analyses)[1]:.1f} CPU seconds")


def scale():
    run(paths=100, seeds=1, analyses="base")
    few, many = (timed(run, paths=paths, seeds=1)[1] for paths in (10_000, 100_000))
    print(f"every analysis, one seed: 10,000 paths {few:.1f} s, 100,000 paths {many:.1f} s, {many / few:.1f} times")
    tracemalloc.start()
    run(paths=100_000, seeds=2)
    print(f"peak memory at 100,000 paths: {tracemalloc.get_traced_memory()[1] / 2**20:.0f} MiB")
    tracemalloc.stop()


def variance(seeds=40):
    """The stated errors, and beside them the spread between seeds, which takes no formula on trust."""
    for reduce_variance in (False, True):
        results, plans = paper_results(seeds=seeds, reduce_variance=reduce_variance)
        print(f"reduce_variance={reduce_variance}, errors of one seed of 10,000 paths, from {seeds} seeds")
        for plan in plans:
            risk = results.risk(plan)
            spread = np.std([Pooled([each]).risk(plan).value for each in results.replications], ddof=1)
            stated = risk.error * np.sqrt(seeds)
            print(f"  {plan.claim_age}: risk {risk.value:.4f}, stated error {stated:.4f}, spread {spread:.4f}")


def seeds(firsts=(1, 11, 21, 1001, 77777)):
    for first in firsts:
        outcome = run(seed=first)
        rows = {row.printed.id.removeprefix("household."): row for row in outcome.comparison}
        print(f"10 seeds from {first}")
        for target in TARGETS:
            if isinstance(target, Target):
                print(f"  {target.subject}, {target.aim}:", *target.measure(rows))
        print("  Figure 11:", {key: round(values[-1], 4) for key, values in outcome.tables["figure11"].items()})


if __name__ == "__main__":
    parts = {part.__name__: part for part in (solvers, study, scale, variance, seeds)}
    for name in sys.argv[1:] or parts:
        parts[name]()
