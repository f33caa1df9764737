"""Hold the published peaks and duration, and our response spectrum, against New Zealand's recordings.

No model here was fitted to them, and none was chosen with them in view.
"""

import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import xl_trifunac
from xl_trifunac.models.site_classes import ground

from .pages import mean_and_scatter, table

FLATFILE = "nz_crustal.csv"
PERIODS = (0.1, 0.5, 1.0, 2.0)
MAGNITUDES, DISTANCES = (5, 7.5), (20, 200)
MEASURES = {"PGA": "pga_g", "PGV": "pgv_cmps", "Duration": "d595_s"} | {f"PSA, {t:g} s": f"psa_{t:g}" for t in PERIODS}


def recordings(folder: Path) -> Any:
    data = pd.read_csv(folder / FLATFILE)
    inside = data.mw.between(*MAGNITUDES) & data.repi_km.between(*DISTANCES) & (data.vs30_mps > 0)
    return data[inside].dropna(subset=list(MEASURES.values()), how="all")


def _ours(data: Any) -> dict[str, Any]:
    site = ground(data.vs30_mps.to_numpy())
    magnitude, distance = data.mw.to_numpy(), data.repi_km.to_numpy()
    scenario = magnitude, distance, data.depth_km.to_numpy(), np.minimum(site.sediment_depth, 10), site.soil
    return {
        "PGA": xl_trifunac.peak_acc(magnitude, distance, site.site, units="g"),
        "PGV": xl_trifunac.peak_vel(magnitude, distance, site.site),
        "Duration": xl_trifunac.dur_acc(magnitude, distance, site.site),
        **{f"PSA, {t:g} s": xl_trifunac.psa_spectrum(*scenario, periods=t, units="g") for t in PERIODS},
    }


def _boore(data: Any) -> dict[str, Any]:
    scenario = data.mw.to_numpy(), data.rjb_km.to_numpy(), data.vs30_mps.to_numpy()
    return {
        "PGA": xl_trifunac.boore_peak("acc", *scenario, units="g"),
        "PGV": xl_trifunac.boore_peak("vel", *scenario),
        **{f"PSA, {t:g} s": xl_trifunac.boore_psa(*scenario, periods=t, units="g") for t in PERIODS},
    }


def residuals(data: Any) -> tuple[Any, Any]:
    """Return log10(observed / median predicted) for each record and measure: by our functions, and by Boore et al."""
    with warnings.catch_warnings(action="ignore"):
        ours, boore = (
            pd.DataFrame({name: np.log10(data[MEASURES[name]] / median) for name, median in predict(data).items()})
            for predict in (_ours, _boore)
        )
    return ours, boore


def report(folder: Path) -> str:
    data = recordings(folder)
    ours, boore = residuals(data)
    rows = {
        f"All, of {data.event.nunique()} earthquakes": ours,
        "20 to 100 km": ours[data.repi_km <= 100],
        "100 to 200 km": ours[data.repi_km > 100],
        "All, by BSSA14": boore.reindex(columns=list(MEASURES)),
    }
    lines = [[title, len(part), *(mean_and_scatter(part[name]) for name in MEASURES)] for title, part in rows.items()]
    return table(["Records", "Count", *MEASURES], lines)
