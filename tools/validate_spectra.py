"""Refit the response spectrum's three numbers, and hold it against three flatfiles beside Boore et al."""

import warnings
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import xl_trifunac
from xl_trifunac.core.arrays import FloatArray
from xl_trifunac.core.units import GRAVITY
from xl_trifunac.models import response_spectrum as model
from xl_trifunac.models.codes import HORIZONTAL
from xl_trifunac.models.site_classes import ground

from .pages import DOCS, mean_and_scatter, table

FITTED = "nga_west2_psa.csv"
FLATFILES = {
    FITTED: "NGA-West2, each earthquake left out of its fit",
    "kb2011_california.csv": "California, 2003 to 2010",
    "esm_sample.csv": "Greece and the Balkans",
}
REPORTED_PERIODS = (0.1, 0.2, 0.5, 1.0, 2.0, 5.0)
LEAST_MAGNITUDE, LONGEST_PERIOD = 4.0, 5.0
TERMS = ["offset", "tilt", "growth"]
IN_USE = np.array([model.OFFSET, model.TILT, model.TILT_GROWTH])
MECHANISMS = {
    **dict.fromkeys(("0", "ss", "strike-slip"), "strike-slip"),
    **dict.fromkeys(("1", "4", "nf", "normal"), "normal"),
    **dict.fromkeys(("2", "3", "tf", "reverse", "reverse-oblique"), "reverse"),
}


class Comparison(NamedTuple):
    """`residuals` has, for each flatfile's title, rows of `period`, `ours` and `boore`: log10(observed / predicted)."""

    fitted: FloatArray
    left_out: Any
    residuals: dict[str, Any]


def observations(path: Path) -> Any:
    """A row for each record and period, with the residual of plain theory and of Boore et al., and the fit's terms."""
    data = pd.read_csv(path).rename_axis("record").reset_index()
    inside = data.mw.between(LEAST_MAGNITUDE, model.MAGNITUDES.high) & data.repi_km.between(*model.DISTANCES)
    data = data[inside & (data.vs30_mps > 0) & (data.depth_km >= 0)]
    periods = [title for title in data if title.startswith("psa_")]
    rows = data.melt(data.columns.difference(periods), periods, "period", "observed")
    rows["period"] = rows.period.str.removeprefix("psa_").astype(float)
    rows = rows[(rows.observed > 0) & (rows.period <= LONGEST_PERIOD)].copy()

    magnitude, period, site = rows.mw.to_numpy(), rows.period.to_numpy(), ground(rows.vs30_mps.to_numpy())
    place = rows.repi_km.to_numpy(), rows.depth_km.to_numpy(), np.minimum(site.sediment_depth, 10), site.soil
    theory = model.by_theory(magnitude, *place, HORIZONTAL, period, model.USUAL_DAMPING)
    rows["theory"] = np.log10(rows.observed * GRAVITY / theory)
    for term, values in zip(TERMS, model.correction_terms(magnitude, period), strict=True):
        rows[term] = values
    mechanism = [MECHANISMS.get(str(each).lower().removesuffix(".0"), "unspecified") for each in rows.mech]
    distance = rows.rjb_km.where(rows.rjb_km >= 0, rows.repi_km)
    with warnings.catch_warnings(action="ignore"):
        boore = xl_trifunac.boore_psa(magnitude, distance, rows.vs30_mps, mechanism, 0.5, period, "g")
    return rows.assign(boore=np.log10(rows.observed / np.asarray(boore)))


def fit(rows: Any) -> FloatArray:
    """The three numbers by maximum likelihood, with a random effect for each earthquake at each period."""
    rows = rows[rows.mw >= model.MAGNITUDES.low]
    columns, groups = [*TERMS, "theory"], rows.groupby(["event", "period"])
    values, means = rows[columns].to_numpy(), groups[columns].transform("mean").to_numpy()
    sizes, size_of_row = groups.size().to_numpy(), groups.theory.transform("size").to_numpy()

    def solved(variance_ratio: float) -> tuple[float, FloatArray]:
        """Minus twice the log likelihood, and the numbers, for that ratio of between to within variance."""
        whitened = values - (1 - 1 / np.sqrt(1 + variance_ratio * size_of_row))[:, None] * means
        numbers, (squares,), *_ = np.linalg.lstsq(whitened[:, :-1], whitened[:, -1])
        return len(values) * np.log(squares) + np.log1p(variance_ratio * sizes).sum(), numbers

    return min(map(solved, np.geomspace(0.05, 5, 21)), key=lambda each: each[0])[1]


def compare(folder: Path) -> Comparison:
    found = {name: observations(folder / name) for name in FLATFILES}
    fitted = found[FITTED]
    left_out = pd.DataFrame({event: fit(fitted[fitted.event != event]) for event in fitted.event.unique()}, TERMS).T
    for name, rows in found.items():
        numbers = left_out.loc[rows.event].to_numpy() if name == FITTED else IN_USE
        rows["ours"] = rows.theory - (rows[TERMS].to_numpy() * numbers).sum(axis=1)
    return Comparison(fit(fitted), left_out, {FLATFILES[name]: rows for name, rows in found.items()})


def report(found: Comparison) -> str:
    spans = (f"{found.left_out[term].min():+.3f} to {found.left_out[term].max():+.3f}" for term in TERMS)
    numbers = [
        ["In use", *(f"{each:+.2f}" for each in IN_USE)],
        ["Fitted afresh", *(f"{each:+.3f}" for each in found.fitted)],
        [f"With each of {len(found.left_out)} earthquakes left out", *spans],
    ]
    lines = []
    for title, rows in found.residuals.items():
        for who, name in (("ours", f"**{title}** ({rows.record.nunique():,}): ours"), ("boore", "Boore et al.")):
            at = (rows[who][rows.period == period] for period in REPORTED_PERIODS)
            lines.append([name, *map(mean_and_scatter, at)])
    header = ["Records", *(f"{period:g} s" for period in REPORTED_PERIODS)]
    return f"{table(header, lines)}\n\n{table(['The three numbers', 'Offset', 'Tilt', 'Its growth'], numbers)}"


def plot(found: Comparison) -> None:
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 3.8), layout="constrained")
    axes = figure.subplots(1, len(found.residuals), sharey=True, sharex=True)
    for ax, (title, rows) in zip(axes, found.residuals.items(), strict=True):
        for who, name, colour in (("ours", "Our model", "#1F4E9E"), ("boore", "Boore et al.", "#D9730D")):
            mean, deviation = (rows.groupby("period")[who].agg(how) for how in ("mean", "std"))
            ax.fill_between(mean.index, mean - deviation, mean + deviation, color=colour, alpha=0.15, linewidth=0)
            ax.plot(mean.index, mean, "o-", color=colour, label=name, markersize=3)
        ax.axhline(0, color="black", linewidth=0.7)
        ax.set(xscale="log", xlabel="Period (s)")
        ax.set_title(title, fontsize=10)
    axes[0].set_ylabel("log10(observed / predicted)")
    axes[0].legend(loc="lower left")
    figure.suptitle("Mean and one standard deviation. Below zero, the model is too high")
    figure.savefig(DOCS / "images" / "response_validation.png", dpi=90, metadata={"Software": None})
