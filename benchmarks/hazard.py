"""Hazard: a full sheet's worth, its growth with the sources, and PEER's case 10 beside OpenQuake."""

import json
import os
import subprocess
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np

from xl_trifunac import udfs

from .results import Comparison, Limit, Result, Wait
from .timing import Work, best, peak_memory

AGREEMENT, LEAST_PROBABILITY = 0.025, 1e-5


def _sources(count: int) -> list[list[Any]]:
    """Faults, areas and points in turn, within 100 km."""
    random, rows = np.random.default_rng(4), []
    for number in range(count):
        x, y, east, north = random.uniform(-70, 70, 4).tolist()
        rows.append(
            [("fault", "area", "point")[number % 3], x, y, x + east, y + north, 40.0, 0.0, 15.0, 5.0, 7.5, 1.0, 0.02]
        )
    return rows


def _spectra(count: int, model: str) -> Work:
    periods = np.geomspace(0.01, 5, 20)[:, None].tolist()
    return partial(udfs.HAZARD_LEVEL, _sources(count), periods, [[100.0, 475.0, 2475.0]], 400.0, model)


def uniform_hazard() -> Iterator[Result]:
    for model in ("trifunac", "boore"):
        (seconds,) = best(_spectra(20, model), rounds=4)
        what = f"Three uniform hazard spectra from 20 sources, by the model {model}"
        yield Wait(what, seconds)
        yield Limit(f"{what} (s)", seconds, 2)
    few, many = _spectra(20, "trifunac"), _spectra(200, "trifunac")
    short, long = best(few, many, rounds=2)
    yield Limit("The time of 200 sources over that of 20", long / short, 12)
    less, more = peak_memory(few), peak_memory(many)
    yield Limit("The memory of 200 sources over that of 20", more / less, 12)


def case_10() -> Iterator[Result]:
    cases = import_module("peer_cases")
    levels, sites = cases.published("10")
    published = np.array([theirs for *_, theirs in sites])

    def ours() -> Any:
        return [cases.probabilities("10", longitude, latitude, levels) for longitude, latitude, _ in sites]

    def error(found: Any) -> float:
        return float(np.abs(np.array(found) / published - 1)[published >= LEAST_PROBABILITY].max())

    (seconds,) = best(ours)
    what = f"The hazard curves of PEER's test case 10, to within {error(ours()):.1%}"
    if not (python := os.environ.get("OPENQUAKE_PYTHON")):
        yield Wait(what, seconds)
        return
    question = json.dumps({"levels": levels.tolist(), "sites": [site[:2] for site in sites]})
    script = Path(__file__).with_name("openquake_case_10.py")
    runs = json.loads(
        subprocess.run([python, "-P", script], input=question, capture_output=True, text=True, check=True).stdout
    )
    enough = [run for run in runs if error(run["probabilities"]) <= AGREEMENT]
    run = (
        min(enough, key=lambda run: run["seconds"])
        if enough
        else min(runs, key=lambda run: error(run["probabilities"]))
    )
    against = f"hazardlib {run['version']}, {run['grid']}, to within {error(run['probabilities']):.1%}"
    yield Comparison(what, seconds, against, run["seconds"], 10)


PARTS = (uniform_hazard, case_10)
