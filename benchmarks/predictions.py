"""The predicting functions beside pygmm and pyRVT, and the cost of the first call."""

import subprocess
import sys
from collections.abc import Iterator

import numpy as np
import pygmm
import pyrvt

from xl_trifunac import udfs
from xl_trifunac.catalog.design_spectra import DESIGN_PERIODS
from xl_trifunac.models.response_spectrum import FREQUENCIES

from .timing import Result, Work, best, peak_memory, shown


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
    scenario, frequencies = (6.5, 30.0, 10.0, 2.0, "deep"), FREQUENCIES[::-1]
    amplitudes = np.array(udfs.FS_SPECTRUM(*scenario, "H", 0.5, (1 / frequencies).tolist())[0])

    def by_pyrvt(calculator: str) -> Work:
        return lambda: pyrvt.motions.RvtMotion(frequencies, amplitudes, 9.0, calculator).calc_osc_accels(
            1 / DESIGN_PERIODS
        )

    ours, *theirs = best(lambda: udfs.PSA_SPECTRUM(*scenario), by_pyrvt("D64"), by_pyrvt("BJ84"), calls=20)
    for name, peer in zip(("Davenport", "Boore-Joyner"), theirs, strict=True):
        yield Result(
            "One PSA_SPECTRUM (times faster)", shown(ours), f"pyRVT, {name} {shown(peer)}", peer / ours, 3, False
        )

    limits = ((4, 8), (1, 200), (180, 1200))
    magnitude, distance, vs30 = (np.random.default_rng(3).uniform(*each, (10_000, 1)).tolist() for each in limits)
    for periods in ([1.0], DESIGN_PERIODS.tolist()):
        ours, peer = best(
            lambda periods=periods: udfs.BOORE_PSA(magnitude, distance, vs30, "SS", 0.5, periods),  # type: ignore[misc]
            lambda: [bssa14() for _ in range(200)],
        )
        what = f"BOORE_PSA, 10,000 scenarios by {len(periods)} (times faster)"
        yield Result(what, shown(ours), f"pygmm {shown(50 * peer)}", 50 * peer / ours, 50, False)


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


PARTS = (predictions, response_spectra, start_up)
