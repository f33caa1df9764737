"""The papers' printed figures beside ours. The tests assert each comparison, and the docs print them."""

import csv
import math
from collections.abc import Callable, Iterator
from itertools import product
from pathlib import Path
from statistics import fmean, harmonic_mean
from typing import NamedTuple

from xl_trifunac import udfs as u
from xl_trifunac.models.trifunac_brady_1975.mercalli import ALL_SITES, CLASSES

from .pages import table

MOTIONS = ("acc", "vel", "disp")


class Row(NamedTuple):
    """`high` makes the printed figure a range."""

    case: str
    printed: float
    computed: float
    high: float | None = None


class Comparison(NamedTuple):
    """`allowed` is a difference, or if `relative` a share of the printed figure. The `known` rows exceed it."""

    title: str
    rows: list[Row]
    allowed: float
    relative: bool = False
    known: tuple[str, ...] = ()

    def miss(self, row: Row) -> float:
        if self.relative:
            return abs(row.computed / row.printed - 1)
        return max(row.printed - row.computed, row.computed - (row.printed if row.high is None else row.high), 0)

    def failures(self) -> set[str]:
        return {row.case for row in self.rows if self.miss(row) > self.allowed + 1e-12}

    def markdown(self) -> str:
        def amount(miss: float) -> str:
            return f"{miss:.1%}" if self.relative else f"{miss:.3f}"

        rows = [
            (
                row.case,
                f"{row.printed:.4g}" + ("" if row.high is None else f" to {row.high:.4g}"),
                f"{row.computed:.4g}",
                amount(self.miss(row)),
            )
            for row in self.rows
        ]
        agreeing = len(rows) - len(self.failures())
        summary = f"{self.title}: {agreeing} of {len(rows)} within {amount(self.allowed)}"
        body = table(("Case", "Printed", "Computed", "Off by"), rows)
        return f"<details><summary>{summary}</summary>\n\n{body}\n\n</details>"


def _printed(name: str) -> list[dict[str, str]]:
    with (Path(__file__).parent / "printed" / f"{name}.csv").open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def peaks() -> Iterator[Comparison]:
    rows = []
    for row in _printed("peaks_1976_tables_5_to_7"):
        peak = getattr(u, f"PEAK_{row['motion'].upper()}")(row["magnitude"], 0, row["site"], "H", row["p"])
        case = "{motion}, M {magnitude}, site {site}, p {p}".format(**row)
        if row["corrected"]:
            case += f" (reads {row['printed']})"
        rows.append(Row(case, float(row["corrected"] or row["printed"]), math.log10(peak)))
    yield Comparison("1976 Tables 5 to 7, log peak at the fault", rows, 0.012)
    rows = [
        Row(f"{sigmas:+d} σ", g, u.PEAK_MEAN("acc", 7.5, 0, 0, "H", sigmas, "g"))
        for sigmas, g in ((-1, 1.2), (0, 1.75), (1, 2.5))
    ]
    yield Comparison("1975b conclusions, class mean in g at the fault for M 7.5", rows, 0.02, True)
    rows = [Row(f"rigidity {mu:g}", printed, u.FAULT_PEAK_ACC(1, 25, mu)) for mu, printed in ((3e11, 13), (1e11, 33))]
    yield Comparison("1976 Eq. 22, cm/s² per bar", rows, 0.02, True, known=("rigidity 3e+11",))
    rows = [
        Row(f"{s} s", factor, u.FAULT_PEAK_ACC(1, s) / u.FAULT_PEAK_ACC(1, 25))
        for s, factor in ((10, 1.4), (5, 1.9), (2, 2.5))
    ]
    yield Comparison("1976, under Eq. 22: growth for shorter shaking", rows, 0.1)


def duration() -> Iterator[Comparison]:
    functions = dict(zip(MOTIONS, (u.DUR_ACC, u.DUR_VEL, u.DUR_DISP), strict=True))
    cases = [(f"{motion}, {component}", functions[motion], component) for motion, component in product(MOTIONS, "HV")]
    rows = [Row(case, 8, f(6, 50, 0, c) - f(6, 50, 2, c), 12) for case, f, c in cases]
    yield Comparison("Text on Table 7: s longer on alluvium than on rock", rows, 0.6, known=("vel, V",))
    rows = [Row(case, 2, f(7, 50, 0, c) - f(6, 50, 0, c), 5) for case, f, c in cases]
    yield Comparison("Conclusions: s for each unit of magnitude", rows, 0.5)
    rows = [Row(case, 1, f(6, 60, 0, c) - f(6, 50, 0, c), 1.5) for case, f, c in cases]
    yield Comparison("Conclusions: s for each 10 km", rows, 0.25, known=("disp, V",))
    rows = [Row("Housner's bound at M 8.5", 45, u.DUR_CLASSIC("housner", 8.5))]
    yield Comparison('Under Eq. 2: "about 45 sec" at M 8.5 and over', rows, 0.1, True)
    rows = [
        Row(
            case,
            math.log10(u.ENERGY_RATE(case[:-3], 6.4, 40, 0, c)),
            math.log10(u.ENERGY_INTEGRAL(case[:-3], 6.4, 40, 0, c) / f(6.4, 40, 0, c)),
        )
        for case, f, c in cases
    ]
    yield Comparison("Log rate by Table 10, against Table 4 over Table 7, at M 6.4 and 40 km", rows, 0.15)


def intensity() -> Iterator[Comparison]:
    t = CLASSES
    means, deviations = [], []
    for pooled in (t.site == ALL_SITES).nonzero()[0]:
        same = (
            (t.quantity == t.quantity[pooled])
            & (t.intensity == t.intensity[pooled])
            & (t.component == t.component[pooled])
        )
        sites = (same & (t.site != ALL_SITES)).nonzero()[0]
        for motion in MOTIONS if len(sites) > 1 else ():
            mean, sd = getattr(t, f"{motion}_mean"), getattr(t, f"{motion}_sd")
            component = "HV"[int(t.component[pooled])]
            case = f"Table {t.table[pooled]:g}, intensity {t.intensity[pooled]:g}, {motion}, {component}"
            weighted = fmean(mean[sites], t.count[sites])
            spread = [(0 if math.isnan(sd[i]) else sd[i]) ** 2 + (mean[i] - weighted) ** 2 for i in sites]
            means.append(Row(case, mean[pooled], weighted))
            deviations.append(Row(case, sd[pooled], math.sqrt(fmean(spread, t.count[sites]))))
    yield Comparison("Pooled means, from the rows by site", means, 0.01, known=("Table 5, intensity 6, vel, H",))
    yield Comparison(
        "Pooled deviations, from the rows by site", deviations, 0.01, known=("Table 5, intensity 5, vel, V",)
    )
    rows = []
    for quantity, motion, component, level in product(("duration", "integral", "rate"), MOTIONS, "HV", (5, 6, 7)):
        scale: Callable[[float], float] = float if quantity == "duration" else math.log10
        middle, above = (scale(u.MMI_ESTIMATE(quantity, motion, level, None, component, sigmas)) for sigmas in (0, 1))
        line = scale(u.MMI_TREND(quantity, motion, level, component))
        rows.append(Row(f"{quantity}, {motion}, {component}, intensity {level}", 2 * middle - above, line, above))
    yield Comparison("Fitted lines against mean ± σ of the tables, at the well-recorded intensities", rows, 0)


def spectra() -> Iterator[Comparison]:
    printed = {(2, 0): (1.51, 1.52), (2, 2): (0.85, 0.85), (0, 0): (1.16, 1.26), (0, 2): (0.65, 0.70)}
    rows = [
        Row(
            f"h {h} km, soil {soil}, {component}",
            value,
            u.FS_DECAY("a_q", 6, 100, 0, h, soil, component) / 2.54,
        )
        for (h, soil), pair in printed.items()
        for component, value in zip("HV", pair, strict=True)
    ]
    yield Comparison("Table VIII, A_Q in in/s", rows, 0.015, True)
    rows = []
    for component, band, km in product("HV", (1, 2, 3), (50, 100, 150, 200)):
        cases = product((5, 6), (0, 2), (0, 2))
        # The report averages kappa, to which Q is inversely proportional.
        q = harmonic_mean(u.FS_DECAY("q", m, km, 0, h, soil, component, 0.5, band) for m, h, soil in cases)
        rows.append(Row(f"{component}, band {band}, {km} km", u.Q_AVERAGE(km, band, component), q))
    yield Comparison("Table IX, Q from kappa averaged over M 5 and 6, h 0 and 2, soil 0 and 2", rows, 0.07, True)
    rows = [Row(f"band {band}, at the surface", 10, u.Q_PROFILE(1.5, band)[0][1], 50) for band in (1, 2, 3)]
    rows += [Row(f"band {band}, at 4 km", 300, u.Q_PROFILE(59, band)[0][1], 500) for band in (1, 2, 3)]
    yield Comparison("Section IV.4, Q against depth", rows, 0, known=("band 1, at 4 km", "band 2, at 4 km"))


def source() -> Iterator[Comparison]:
    rows: dict[str, list[Row]] = {}
    for row in _printed("spectra_1993_table_vii"):
        name, value = row["name"], u.SOURCE_PARAMS(row["magnitude"], row["name"], 0.5, row["model"])
        high = float(row["high"]) if row["high"] != row["low"] else None
        computed = value if name in ("f1", "f2") else math.log10(value)
        rows.setdefault(name, []).append(
            Row("M {magnitude}, model {model}".format(**row), float(row["low"]), computed, high)
        )
    yield Comparison("Table VII, log dislocation (cm)", rows["dislocation"], 0.01)
    yield Comparison("Table VII, log area (km²), to 2%", rows["area"], math.log10(1.02), known=("M 3, model 3",))
    known = {"f1": (), "f2": ("M 3, model 3",)}
    for name in known:  # at the two decimals, or two figures, that the table prints
        rounded = [row._replace(computed=round(row.computed, 2 if row.computed > 0.1 else 3)) for row in rows[name]]
        yield Comparison(f"Table VII, {name} (Hz), at print precision", rounded, 0.02, True, known[name])
    yield Comparison("Table VII, log moment (dyne·cm)", rows["moment"], 0.35)
    middle = [row for row in rows["moment"] if row.case[2] in "67" and not row.case.endswith("1")]
    yield Comparison("The same at M 6 and 7, for models 2 to 4", middle, 0.02)
    times = zip(range(3, 9), (0.05, 0.31, 0.73, 1.6, 5.4, 26.4), strict=True)
    logs = [Row(f"M {m}", math.log10(t), math.log10(u.SOURCE_PARAMS(m, "rise_time"))) for m, t in times]
    yield Comparison("Table VI, log rise time (s) for model 3, to a factor of 1.8", logs, math.log10(1.8))
    peaks_at = [Row(f"M {m}", hz, u.SOURCE_PARAMS(m, "peak_frequency")) for m, hz in ((3, 5), (8, 1))]
    yield Comparison("Section III.4, peak frequency (Hz), to the nearest period of Table I", peaks_at, 0.12, True)


PAGES = {"peaks": peaks, "duration": duration, "intensity": intensity, "spectra": spectra, "source": source}
