"""The stopping rule against direct nested projection, and how time and memory grow with paths.

python -m tests.benchmarks.scheme [PATHS]
"""

import sys
import time
import tracemalloc

import numpy as np

from nenkin.scheme.engine import Engine
from nenkin.scheme.plan import Tabulation
from nenkin.scheme.risk import draw_shocks
from nenkin.studies.scheme.assumptions import SchemeAssumptions
from tests.support.nested import Nested

GIVEN = SchemeAssumptions()


def shocks(paths):
    return draw_shocks(GIVEN.drivers(), 46, paths, GIVEN.seed)


def fast(paths):
    return Engine(GIVEN.basis(), 2050).simulate(shocks(paths), ["replacement", "fund_ratio"]).basic_end


def direct(paths):
    """In the same cache-sized blocks, and projecting only the paths that are still sliding."""
    nested = Nested(Tabulation.of(GIVEN.basis(), 2050))
    return np.concatenate([nested.run(block)[0] for block in shocks(paths)])


def timed(function, paths):
    started = time.process_time()
    return function(paths), time.process_time() - started


def main(paths=10_000):
    fast(10)
    ends, seconds = timed(fast, paths)
    expected, direct_seconds = timed(direct, paths)
    print(f"{paths:,} paths, CPU seconds: engine {seconds:.2f}, direct {direct_seconds:.1f}")
    print(f"ratio {direct_seconds / seconds:.1f}; end years differ on {np.sum(ends != expected)} paths")
    _, longer = timed(fast, 10 * paths)
    print(f"{10 * paths:,} paths: {longer:.1f} s, {longer / seconds:.1f} times as long")
    tracemalloc.start()
    fast(10 * paths)
    print(f"peak memory {tracemalloc.get_traced_memory()[1] / 2**20:.0f} MiB")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
