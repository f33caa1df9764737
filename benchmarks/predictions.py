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

from .results import Comparison, Limit, Result, Wait
from .timing import Work, best, peak_memory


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
    yield Comparison("One PEAK_ACC", one, "Boore et al. in pygmm", peer, 5)
    one, other = best(lambda: udfs.FS_SPECTRUM(6.5, 20.0, 10.0, 2.0, "stiff"), bayless_abrahamson, calls=100)
    yield Comparison("One FS_SPECTRUM", one, "Bayless and Abrahamson in pygmm", other, 1)
    small, large = range_call(50_000), range_call(500_000)
    # Ten short calls against one long: equal stretches of time meet equal noise.
    ten, long = best(lambda: [None for _ in range(10) if small()], large, rounds=9)
    short = ten / 10

    yield Wait("PEAK_ACC on a range of 50,000 rows", short)
    yield Comparison("PEAK_ACC, for each row of 50,000", short / 50_000, "Boore et al. in pygmm", peer, 200)
    yield Limit("The time of 500,000 rows over that of 50,000", long / short, 12)
    less, more = peak_memory(small), peak_memory(large)
    yield Limit("The memory of 500,000 rows over that of 50,000", more / less, 12)


def response_spectra() -> Iterator[Result]:
    scenario, frequencies = (6.5, 30.0, 10.0, 2.0, "deep"), FREQUENCIES[::-1]
    amplitudes = np.array(udfs.FS_SPECTRUM(*scenario, "H", 0.5, (1 / frequencies).tolist())[0])

    def by_pyrvt(calculator: str) -> Work:
        return lambda: pyrvt.motions.RvtMotion(frequencies, amplitudes, 9.0, calculator).calc_osc_accels(
            1 / DESIGN_PERIODS
        )

    ours, *theirs = best(lambda: udfs.PSA_SPECTRUM(*scenario), by_pyrvt("D64"), by_pyrvt("BJ84"), calls=20)
    for name, peer in zip(("Davenport", "Boore-Joyner"), theirs, strict=True):
        yield Comparison("One PSA_SPECTRUM", ours, f"pyRVT with {name}'s peak factor", peer, 3)

    limits = ((4, 8), (1, 200), (180, 1200))
    magnitude, distance, vs30 = (np.random.default_rng(3).uniform(*each, (10_000, 1)).tolist() for each in limits)
    for periods in ([1.0], DESIGN_PERIODS.tolist()):
        ours, peer = best(
            lambda periods=periods: udfs.BOORE_PSA(magnitude, distance, vs30, "SS", 0.5, periods),  # type: ignore[misc]
            lambda: [bssa14() for _ in range(200)],
        )
        what = f"BOORE_PSA for 10,000 scenarios, at {len(periods)} period{'s' * (len(periods) > 1)}"
        yield Comparison(what, ours, "pygmm", 50 * peer, 50)


def start_up() -> Iterator[Result]:
    script = (
        "import time; t = time.perf_counter; a = t(); import xlwings, numpy, pandas; b = t();"
        "import xl_trifunac.udfs as u; u.DUR_ACC(6, 30, 0, 0, 0.9); print(b - a, t() - b)"
    )
    runs = [
        subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.split() for _ in range(9)
    ]
    base, added = (min(float(run[n]) for run in runs) for n in (0, 1))
    yield Limit("Our import and first call, as a share of importing xlwings, numpy and pandas", added / base, 0.25)


PARTS = (predictions, response_spectra, start_up)
