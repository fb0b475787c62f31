"""The example couple's time, and the staged search against trying every plan.

python -m tests.benchmarks.claim_plan
"""

import time

from nenkin.studies.claim_plan import STUDY
from nenkin.studies.claim_plan.assumptions import ClaimPlanAssumptions
from nenkin.studies.claim_plan.model import ClientModel
from nenkin.studies.outcome import run_study

GRIDS = {
    "example couple, whole ages": ({}, 12),
    "wife as earner, whole ages": ({"sex": "female", "spouse_sex": "male", "spouse_birth": "1962-04-01"}, 12),
    "single, every month": ({"couple": False, "spending": 210, "initial_wealth": 1000}, 1),
    "single and wealthy, every month": ({"couple": False, "initial_wealth": 10_000}, 1),
}


def timed(function):
    started = time.process_time()
    return function(), time.process_time() - started


def compare(name, changes, step):
    model = ClientModel(ClaimPlanAssumptions(**changes))
    model.options = [each.thinned(step) for each in model.options]
    search = model.search()
    found, seconds = timed(search.in_stages)
    tried = len(search.tried)
    best, more = timed(search.exhaustively)
    risk, value = (ours - exact for ours, exact in zip(search.score(found), search.score(best), strict=True))
    verdict = "the same plan" if found == best else f"another plan: risk {risk:+,.0f} yen, value {value:+,.0f} yen"
    print(
        f"{name}: {tried:,} of {len(search.tried):,} plans, {(seconds + more) / seconds:.0f} times as fast, {verdict}"
    )


def main():
    _, seconds = timed(lambda: run_study(STUDY, ClaimPlanAssumptions()))
    print(f"example couple: {seconds:.1f} CPU seconds")
    for name, (changes, step) in GRIDS.items():
        compare(name, changes, step)


if __name__ == "__main__":
    main()
