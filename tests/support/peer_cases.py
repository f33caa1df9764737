"""Set 1 of PEER's verification tests for hazard codes (Hale et al. 2018), on a flat earth."""

import csv
import math
from pathlib import Path

import numpy as np

from xl_trifunac.hazard.curve import HazardCurve
from xl_trifunac.models.interface import Distance, GroundMotionModel, Span
from xl_trifunac.models.site_classes import ground
from xl_trifunac.models.sources import read_source

KM_IN_A_DEGREE = 6371 * math.pi / 180
GRAVITY = 980.665


def sadigh(with_scatter=True):
    """Sadigh et al. (1997): peak acceleration on rock, to M 6.5."""

    def median(case):
        m = case.magnitude
        return GRAVITY * np.exp(-0.624 + m - 2.1 * np.log(case.distance + np.exp(1.29649 + 0.25 * m)))

    def scatter(case):
        return (1.39 - 0.14 * case.magnitude) / math.log(10) if with_scatter else 0.0

    return GroundMotionModel(median, scatter, Distance.RUPTURE, Span(4, 6.5), Span(0, 100), 1000, uses_depth=True)


def source(case, longitude, latitude):
    x = (-122 - longitude) * KM_IN_A_DEGREE * math.cos(math.radians(latitude))
    y = (38 - latitude) * KM_IN_A_DEGREE
    if case in ("10", "11"):
        return read_source(["area", x, y, None, None, 100, 5, 5 if case == "10" else 10, 5, 6.5, 0.9, 0.0395])
    magnitude, rate = (6.5, 0.0028528) if case == "1" else (6, 0.0160425)
    return read_source(["fault", x, y, x, y + 25, None, 0, 12, magnitude, magnitude, None, rate])


def published(case):
    """The levels in g, and each site's longitude, latitude and yearly probabilities."""
    path = Path(__file__).parents[1] / "reference" / "peer" / f"Set1-Case{case}.csv"
    header, *rows = csv.reader(path.read_text().splitlines())
    return np.array(header[3:], float), [(float(row[1]), float(row[2]), np.array(row[3:], float)) for row in rows]


def probabilities(case, longitude, latitude, levels):
    truncation = {"8b": 2, "8c": 3}.get(case, math.inf)
    curve = HazardCurve.of([source(case, longitude, latitude)], sadigh(case != "1"), ground(760.0), truncation)
    return -np.expm1([-curve.rate(level * GRAVITY) for level in levels])
