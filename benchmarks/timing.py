"""Measure the time and the memory that pieces of work take."""

import gc
import os
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from typing import NamedTuple

Work = Callable[[], object]


def best(*works: Work, calls: int = 1, rounds: int = 15) -> list[float]:
    """The least time a call of each took. They take turns, and the garbage collector runs as it would in use."""
    times = [float("inf")] * len(works)
    for _ in range(rounds):
        for n, work in enumerate(works):
            gc.collect()
            start = time.perf_counter()
            for _ in range(calls):
                work()
            times[n] = min(times[n], (time.perf_counter() - start) / calls)
    return times


def shown(seconds: float) -> str:
    if seconds >= 1:
        return f"{seconds:.3g} s"
    if seconds >= 1e-3:
        return f"{seconds * 1e3:.3g} ms"
    return f"{seconds * 1e6:.3g} µs"


def peak_memory(work: Work) -> int:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def command_cost(*arguments: object) -> Cost:
    """Return the time of one whole command, and the peak memory of its largest process.

    A new process inherits its parent's peak, so a small one stands between. Python keeps its compiled modules, as
    it does for a user.
    """
    report = "print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1000)"
    script = (
        "import resource, subprocess, sys, time; start = time.perf_counter();"
        f"subprocess.run(sys.argv[1:], check=True, capture_output=True); {report}"
    )
    command = [sys.executable, "-c", script, sys.executable, "-m", "xl_trifunac", *map(str, arguments)]
    usual = {name: value for name, value in os.environ.items() if name != "PYTHONDONTWRITEBYTECODE"}
    done = subprocess.run(command, env=usual, capture_output=True, check=True)
    return Cost(*map(float, done.stdout.split()))
