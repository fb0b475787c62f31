"""The speed-up of a sweep from one worker to two, process start-up included."""

import tempfile
import time
from pathlib import Path

from tests.support.command import nenkin

CASES = 8


def seconds(workers, folder):
    started = time.perf_counter()
    ran = nenkin(
        "sweep", "household", "--vary", f"seed=1:{CASES}:1", "--workers", workers, "--out", folder / f"{workers}.xlsx"
    )
    assert ran.status == 0, ran.err
    return time.perf_counter() - started


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        one, two = (seconds(workers, Path(name)) for workers in (1, 2))
    print(f"{CASES} runs of household: {one:.1f} s on one worker, {two:.1f} s on two, {one / two:.2f} times as fast")
