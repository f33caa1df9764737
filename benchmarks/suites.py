"""RotD spectra, choosing pairs and spectral matching, beside pyrotd and REQPY."""

import statistics
import time
import warnings
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pyrotd
import reqpy_M

import xl_trifunac
from xl_trifunac import udfs
from xl_trifunac.records.matching import misfit_of
from xl_trifunac.records.target import Target

from .records import DT, made_records, samples_in, shaking
from .results import Comparison, Limit, Result
from .timing import best, command_cost

PAIRS, LOOPED_PAIRS, MATCHES = 500, 50, 5
pyrotd.processes = 1
warnings.simplefilter("ignore", xl_trifunac.ExtrapolationWarning)


def rotd() -> Iterator[Result]:
    periods, pair = np.geomspace(0.01, 10, 100), (shaking(1), shaking(2))
    one, other = (each[:, None].tolist() for each in pair)
    ours, theirs = best(
        partial(udfs.RECORD_ROTD, one, other, DT, "cm/s2", periods[:, None].tolist()),
        partial(pyrotd.calc_rotated_spec_accels, DT, *pair, 1 / periods, 0.05, [50]),
        rounds=5,
    )
    yield Comparison("RECORD_ROTD", ours, "pyrotd", theirs, 2)


def _rotd100_loop(files: list[Path]) -> float:
    """Return the seconds that a plain script takes to read some pairs and find their RotD100."""
    start, frequencies = time.perf_counter(), 1 / np.geomspace(0.2, 2, 50)
    for pair in zip(files[::2], files[1::2], strict=True):
        pyrotd.calc_rotated_spec_accels(DT, *map(samples_in, pair), frequencies, 0.05, [100])
    return time.perf_counter() - start


def pairs() -> Iterator[Result]:
    titles = [f"Made {seed // 10}, 1/1/2000, Station {seed // 2}, {90 * (seed % 2)}" for seed in range(2 * PAIRS)]
    with made_records(titles, "0.1,4\n4,0.3") as (files, target):
        folder = files[0].parent
        command = "select", folder, "--target", target, "--rule", "asce7", "--structure", "1", "--max-scale", "100"
        ours = min(command_cost(*command).seconds for _ in range(3))
        theirs = _rotd100_loop(files[: 2 * LOOPED_PAIRS]) * PAIRS / LOOPED_PAIRS
    yield Comparison("Choosing 11 of 500 pairs", ours, "a loop over pyrotd", theirs, 5)


def matching() -> Iterator[Result]:
    periods = np.geomspace(0.01, 10, 200)
    target = Target(periods, xl_trifunac.asce_spectrum(1.0, 0.6, 8, periods))
    span = np.geomspace(0.1, 4, 100)

    def ours(seed: int) -> object:
        return xl_trifunac.record_match(shaking(seed), DT, "cm/s2", span, target.at(span))[:, 1]

    def theirs(seed: int) -> object:
        return reqpy_M.generate_single_component_compatible_record(
            shaking(seed), 1 / DT, periods, target.values, T1PSA=0.1, T2PSA=4
        )["sc"]

    medians = []
    for work in (ours, theirs):
        work(0)  # imports, and compiles REQPY's kernels
        trials = []
        for seed in range(1, MATCHES + 1):
            start, motion = time.perf_counter(), np.asarray(work(seed))
            trials.append((time.perf_counter() - start, misfit_of(motion[None], DT, target, 0.1, 4).root_mean_square))
        medians.append(list(map(statistics.median, zip(*trials, strict=True))))
    (seconds, misfit), (their_seconds, their_misfit) = medians
    what = f"RECORD_MATCH, to a root mean square misfit of {misfit:.1%}"
    yield Comparison(what, seconds, f"REQPY, to {their_misfit:.1%}", their_seconds, 5)
    yield Limit("The misfit of RECORD_MATCH over that of REQPY", misfit / their_misfit, 0.5)


PARTS = (rotd, pairs, matching)
