"""PEER's case 10 in OpenQuake's hazardlib, on several grids. It runs under a Python that has that, and not ours.

It reads the levels in g and the sites as JSON, and prints each grid's time and probabilities.
"""

import json
import math
import sys
import time
from importlib import metadata
from typing import Any

from openquake.hazardlib.calc.hazard_curve import calc_hazard_curves
from openquake.hazardlib.geo import NodalPlane, Point, Polygon
from openquake.hazardlib.gsim.sadigh_1997 import SadighEtAl1997
from openquake.hazardlib.mfd import TruncatedGRMFD
from openquake.hazardlib.pmf import PMF
from openquake.hazardlib.scalerel import PointMSR
from openquake.hazardlib.site import Site, SiteCollection
from openquake.hazardlib.source import AreaSource
from openquake.hazardlib.tom import PoissonTOM

REGION = "Active Shallow Crust"
GRIDS = ((20, 0.1), (10, 0.1), (5, 0.1), (2, 0.1))
"""Spacing in km, and width of magnitude bins. The first only warms up."""


def probabilities(question: dict[str, Any], spacing: float, bin_width: float) -> list[list[float]]:
    rim = Polygon([Point(-122, 38).point_at(100, 0, azimuth) for azimuth in range(0, 360, 4)])
    law = TruncatedGRMFD(5, 6.5, bin_width, math.log10(0.0395 / (10**-4.5 - 10**-5.85)), 0.9)
    plane, depth = PMF([(1, NodalPlane(0, 90, 0))]), PMF([(1, 5)])
    source = AreaSource("1", "area", REGION, law, 1, PointMSR(), 1, PoissonTOM(1), 0, 12, plane, depth, rim, spacing)
    sites = SiteCollection([Site(Point(*place), 800, 100, 1) for place in question["sites"]])
    curves = calc_hazard_curves([source], sites, {"PGA": question["levels"]}, {REGION: SadighEtAl1997()}, 99)
    return [row.tolist() for row in curves["PGA"]]


def main() -> None:
    question, runs = json.load(sys.stdin), []
    for spacing, bin_width in GRIDS:
        start = time.perf_counter()
        found = probabilities(question, spacing, bin_width)
        about = {"version": metadata.version("openquake.engine"), "grid": f"{spacing} km grid"}
        runs.append({**about, "seconds": time.perf_counter() - start, "probabilities": found})
    json.dump(runs[1:], sys.stdout)


if __name__ == "__main__":
    main()
