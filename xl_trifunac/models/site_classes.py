"""Trifunac's descriptions of a site, estimated from Vs30. The papers go by geology, so this is our choice."""

from enum import IntEnum

import numpy as np

from ..core.arrays import Codes, Floats
from ..core.tables import constant
from .codes import Site, Soil
from .interface import Ground

ALLUVIUM_BELOW = constant(
    "alluvium_below", 400, "xl_trifunac's choice: Vs30 under which a site is alluvium and deep soil, m/s"
)
ROCK_FROM = constant("rock_from", 760, "xl_trifunac's choice: Vs30 from which a site is rock, m/s")
BASIN_OFFSET = constant("basin_offset", 7.089, "Campbell and Bozorgnia (2014): ln of the depth Z2.5 in km, intercept")
BASIN_SLOPE = constant("basin_slope", -1.144, "Campbell and Bozorgnia (2014): ln of the depth Z2.5, slope on ln Vs30")
TYPICAL_VS30 = {"alluvium": 300.0, "intermediate": 550.0, "rock": 1000.0}
"""In m/s: round values well inside each class, for a scenario that gives no Vs30."""


class Description(IntEnum):
    SITE = 0
    SOIL = 1
    SEDIMENT_DEPTH = 2


def ground(vs30: Floats) -> Ground:
    """The site and soil classes and the sediment depth (km) for a Vs30 in m/s."""
    stiffness = np.digitize(vs30, (ALLUVIUM_BELOW, ROCK_FROM))
    site = np.array([Site.ALLUVIUM, Site.INTERMEDIATE, Site.ROCK])[stiffness]
    soil = np.array([Soil.DEEP, Soil.STIFF, Soil.ROCK])[stiffness]
    return Ground(vs30, site, soil, np.exp(BASIN_OFFSET + BASIN_SLOPE * np.log(vs30)))


def site_class(vs30: Floats, name: Codes) -> Floats:
    """The `Description` of a site whose Vs30 is given in m/s: a code, or a depth in km."""
    found = ground(vs30)
    return np.choose(name, np.array([found.site, found.soil, found.sediment_depth], float))
