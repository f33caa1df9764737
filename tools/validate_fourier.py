"""Hold FS_SPECTRUM against the Fourier spectra of recordings from PEER that the flatfiles describe."""

import warnings
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import xl_trifunac
from xl_trifunac.core.arrays import FloatArray
from xl_trifunac.models.site_classes import ground

from .pages import mean_and_scatter, table

DOWNLOAD = Path("pool", "peer_download.zip")
"""Its place in the folder that holds the folder of flatfiles."""
FLATFILES = ("nga_west2_psa.csv", "nga_west2_joined.csv")
PERIODS = (0.05, 0.1, 0.2, 0.5, 1.0, 2.0, 5.0)
BAND = 1.12
"""The amplitudes within this factor of a frequency are averaged, by their logarithms as in the model."""
LEAST_SAMPLES = 2**15
"""A record is padded with zeros to this length at least, so that every band holds several frequencies."""


def log_amplitudes(acceleration: FloatArray, dt: float) -> list[float]:
    """Return the mean log10 of Fourier amplitude in cm/s about each period; NaN where the time step is too long."""
    count = max(len(acceleration), LEAST_SAMPLES)
    frequency, amplitude = np.fft.rfftfreq(count, dt), np.abs(np.fft.rfft(acceleration, count)) * dt
    bands = ((frequency * period >= 1 / BAND) & (frequency * period <= BAND) for period in PERIODS)
    return [np.log10(amplitude[band]).mean() if band.any() else np.nan for band in bands]


def residuals(folder: Path) -> Any:
    """Return log10(observed / median predicted) at each period, for each horizontal channel, by its earthquake.

    A period beyond a recording's longest usable one is left out.
    """
    known = pd.concat(pd.read_csv(folder / name) for name in FLATFILES).drop_duplicates("rsn").set_index("rsn")
    events, rows = [], []
    with warnings.catch_warnings(action="ignore"):
        for record in xl_trifunac.read_records(folder.parent / DOWNLOAD):
            number = int(record.member.partition("_")[0].removeprefix("RSN"))
            if record.vertical or number not in known.index:
                continue
            facts = known.loc[number]
            site = ground(facts.vs30_mps)
            scenario = facts.mw, facts.repi_km, facts.depth_km, min(float(site.sediment_depth), 10), int(site.soil)
            predicted = xl_trifunac.fs_spectrum(*scenario, periods=PERIODS)
            events.append(facts.event)
            is_filtered_out = facts.f_low * np.array(PERIODS) > 1
            observed = np.where(is_filtered_out, np.nan, log_amplitudes(record.acceleration, record.dt))
            rows.append(observed - np.log10(predicted))
    return pd.DataFrame(rows, events, PERIODS)


def report(folder: Path) -> str:
    found = residuals(folder)
    title = f"{len(found)} channels of {found.index.nunique()} earthquakes"
    return table(["Records", *(f"{t:g} s" for t in PERIODS)], [[title, *(mean_and_scatter(found[t]) for t in PERIODS)]])
