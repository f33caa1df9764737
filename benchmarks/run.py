"""Time the worksheet functions beside pygmm, eqsig and pyrotd: python -m benchmarks.run [--write]"""

import gc
import os
import platform
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from importlib import metadata
from typing import NamedTuple

import eqsig
import numpy as np
import pygmm
import pyrotd

from tools.pages import DOCS, table, with_block
from xl_trifunac import udfs
from xl_trifunac.book.build import lay_out
from xl_trifunac.files.scenarios.read import read_scenarios

Work = Callable[[], object]


class Result(NamedTuple):
    what: str
    ours: str
    against: str
    ratio: float
    target: float
    at_most: bool = True

    def row(self) -> tuple[str, ...]:
        met = self.ratio <= self.target if self.at_most else self.ratio >= self.target
        target = f"{'≤' if self.at_most else '≥'} {self.target:g}"
        return self.what, self.ours, self.against, f"{self.ratio:.3g}", target, "yes" if met else "**no**"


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


def bssa14() -> object:
    return pygmm.BooreStewartSeyhanAtkinson2014(pygmm.Scenario(mag=6.5, dist_jb=20, v_s30=400, mechanism="SS")).pga


def bayless_abrahamson() -> object:
    scenario = pygmm.Scenario(mag=6.5, dist_rup=20, v_s30=400, mechanism="SS", depth_tor=1, depth_1_0=0.3)
    return pygmm.BaylessAbrahamson2019(scenario).eas


def range_call(count: int) -> Work:
    """Words for the site, and 3% bad rows: out of range, blank or misspelt."""
    random = np.random.default_rng(1)
    magnitude, distance = (random.uniform(*limits, (count, 1)).tolist() for limits in ((4, 8), (1, 200)))
    site = random.choice(["alluvium", "Intermediate", "rock"], (count, 1)).tolist()
    for row in range(0, count, 100):
        magnitude[row], distance[row + 1], site[row + 2] = [65.0], [None], ["granite"]
    return lambda: udfs.PEAK_ACC(magnitude, distance, site)


def predictions() -> Iterator[Result]:
    one, peer = best(lambda: udfs.PEAK_ACC(6.5, 20.0, "alluvium"), bssa14, calls=200)
    yield Result("One PEAK_ACC (time over the peer's)", shown(one), f"BSSA14 {shown(peer)}", one / peer, 0.2)
    one, other = best(lambda: udfs.FS_SPECTRUM(6.5, 20.0, 10.0, 2.0, "stiff"), bayless_abrahamson, calls=100)
    yield Result(
        "One FS_SPECTRUM (time over the peer's)",
        shown(one),
        f"Bayless-Abrahamson {shown(other)}",
        one / other,
        1,
    )
    small, large = range_call(50_000), range_call(500_000)
    # Ten short calls against one long: equal stretches of time meet equal noise.
    ten, long = best(lambda: [None for _ in range(10) if small()], large, rounds=9)
    short = ten / 10
    row = short / 50_000
    yield Result("A row of 50,000 (times faster)", shown(row), f"BSSA14 {shown(peer)}", peer / row, 200, False)
    yield Result("500,000 rows over 50,000: time", shown(long), shown(short), long / short, 12)
    less, more = peak_memory(small), peak_memory(large)
    yield Result("500,000 rows over 50,000: memory", f"{more / 1e6:.0f} MB", f"{less / 1e6:.1f} MB", more / less, 12)


def response_spectra() -> Iterator[Result]:
    dt, periods = 0.005, np.geomspace(0.01, 10, 100)
    t, column = dt * np.arange(8000), periods[:, None].tolist()
    noise = np.random.default_rng(2).normal(size=len(t))
    shaking = np.convolve(noise, np.hanning(15), "same") * (t / 4) ** 2 * np.exp(-t / 2.5)
    for kind, samples in (("a made accelerogram", shaking), ("steady white noise", noise)):
        rows = samples[:, None].tolist()
        ours, rotd, sig = best(
            lambda rows=rows: udfs.RECORD_PSA(rows, dt, "cm/s2", column),  # type: ignore[misc]
            lambda a=samples: pyrotd.calc_spec_accels(dt, a, 1 / periods, 0.05),  # type: ignore[misc]
            lambda a=samples: eqsig.sdof.pseudo_response_spectra(a, dt, periods, 0.05),  # type: ignore[misc]
        )
        peers = f"pyrotd {shown(rotd)}, eqsig {shown(sig)}"
        yield Result(f"RECORD_PSA, {kind} (times faster)", shown(ours), peers, min(rotd, sig) / ours, 5, False)


def start_up() -> Iterator[Result]:
    script = (
        "import time; t = time.perf_counter; a = t(); import xlwings, numpy, pandas; b = t();"
        "import xl_trifunac.udfs as u; u.DUR_ACC(6, 30, 0, 0, 0.9); print(b - a, t() - b)"
    )
    runs = [
        subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.split() for _ in range(9)
    ]
    base, added = (min(float(run[n]) for run in runs) for n in (0, 1))
    yield Result(
        "Import and first call (share added)",
        shown(added),
        f"xlwings, numpy, pandas {shown(base)}",
        added / base,
        0.25,
    )


def workbooks() -> Iterator[Result]:
    scenarios = read_scenarios().scenarios
    book = lay_out(scenarios)
    book.to_bytes()
    yield Result("Calls in a full recalculation", str(book.calculator.calls), "", book.calculator.calls, 150)
    short, long = best(
        lambda: lay_out(scenarios[:5] * 200).to_bytes(), lambda: lay_out(scenarios[:5] * 2000).to_bytes(), rounds=2
    )
    yield Result("Workbook of 10,000 scenarios over 1,000", shown(long), shown(short), long / short, 12)


def main() -> None:
    rows = [result.row() for part in (predictions, response_spectra, start_up, workbooks) for result in part()]
    versions = ", ".join(f"{name} {metadata.version(name)}" for name in ("numpy", "pygmm", "eqsig", "pyrotd"))
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    report = f"{table(('Measure', 'Ours', 'Against', 'Ratio', 'Target', 'Met'), rows)}\n\n{machine}, {versions}."
    print(report)
    if "--write" in sys.argv:
        page = DOCS / "speed.md"
        page.write_text(with_block(page, report), "utf-8", newline="\n")


if __name__ == "__main__":
    main()
