"""Hold synthetic and matched motions against the NGA-West2 flatfile of peaks and durations."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from xl_trifunac.core.arrays import FloatArray
from xl_trifunac.core.units import GRAVITY
from xl_trifunac.models.response_spectrum import predicted_psa
from xl_trifunac.models.site_classes import ground
from xl_trifunac.records import matching, synthesis
from xl_trifunac.records.measures import of_record
from xl_trifunac.records.record import Record
from xl_trifunac.records.target import Target

from .pages import table

MEASURES = {"PGA": "peak_acc", "PGV": "peak_vel", "PGD": "peak_disp", "Duration": "dur_acc"}
OBSERVED = {"PGA": "pga_g", "PGV": "pgv_cmps", "PGD": "pgd_cm", "Duration": "d595_s"}
MATCHED_PERIODS = np.geomspace(0.1, 4, 60)
ONE_MATCHED_IN = 10
"""Matching is slow, so it is tried on one recording in so many."""


def _scenarios(data: Any) -> Iterator[synthesis.Shaking]:
    for row in data.itertuples():
        site = ground(np.array(row.vs30_mps))
        yield synthesis.Shaking(row.mw, row.repi_km, row.depth_km, min(float(site.sediment_depth), 10), int(site.soil))


def _measured(acceleration: FloatArray) -> dict[str, float]:
    found = of_record(Record(acceleration, synthesis.DT))
    return {title: found[name] / (GRAVITY if title == "PGA" else 1) for title, name in MEASURES.items()}


def _matched(shaking: synthesis.Shaking, seed: FloatArray) -> FloatArray:
    target = Target(MATCHED_PERIODS, np.asarray(predicted_psa(*shaking, MATCHED_PERIODS, 0.05)))
    return matching.match(seed[None], synthesis.DT, target, *MATCHED_PERIODS[[0, -1]]).motion[0]


def _row(title: str, data: Any, made: Any) -> list[str]:
    residuals = (np.log10(data[OBSERVED[name]] / made[name]).dropna() for name in MEASURES)
    return [title, f"{len(data):,}", *(f"{each.mean():+.2f} ± {each.std():.2f}" for each in residuals)]


def report(flatfile: Any) -> str:
    """Return the table of log10(recorded / made), with one motion made for each recording's own scenario."""
    data = flatfile[flatfile.mw.between(5, 7.5) & flatfile.repi_km.between(20, 200) & (flatfile.depth_km >= 0)]
    scenarios = list(_scenarios(data))
    motions = [synthesis.synthetic_acceleration(each, seed) for seed, each in enumerate(scenarios, 1)]
    synthetic = pd.DataFrame(map(_measured, motions), data.index)
    some = slice(None, None, ONE_MATCHED_IN)
    matched = pd.DataFrame(map(_measured, map(_matched, scenarios[some], motions[some])), data.index[some])
    rows = [
        _row("Synthetic, M 5 to 7.5", data, synthetic),
        _row("Synthetic, above M 7", data[data.mw > 7], synthetic),
        _row("Synthetic, a tenth of the recordings", data[some], synthetic),
        _row("The same, matched from 0.1 to 4 s", data[some], matched),
    ]
    return table(["Motions", "Records", *MEASURES], rows)
