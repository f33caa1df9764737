"""Fill in what a row leaves out: its distance from its epicentre, and its site from Vs30 or from the options."""

import math
from collections import Counter
from typing import Any, NamedTuple

from ...core.arguments import Number
from ...core.errors import TrifunacError
from ...models import vocabulary as v
from ...models.site_classes import ground

EARTH_RADIUS = 6371.0
"""The mean, in km."""
LATITUDE = Number("latitude", "Latitude", -90, 90, "degrees")
LONGITUDE = Number("longitude", "Longitude", -180, 360, "degrees")


class SiteOptions(NamedTuple):
    """What the user says of the site, for rows that do not: its class, its Vs30 (m/s), and "LAT,LON" in degrees."""

    site: str | None = None
    vs30: float | None = None
    at: str | None = None


NO_SITE = SiteOptions()


def great_circle(one: tuple[float, float], other: tuple[float, float]) -> float:
    """The distance in km between two places, each a latitude and a longitude in degrees."""
    north, east, other_north, other_east = map(math.radians, (*one, *other))
    across = math.cos(north) * math.cos(other_north) * math.sin((east - other_east) / 2) ** 2
    return 2 * EARTH_RADIUS * math.asin(min(1.0, math.sqrt(math.sin((north - other_north) / 2) ** 2 + across)))


class Filler:
    def __init__(self, options: SiteOptions) -> None:
        self.site = None if options.site is None else v.SITE.word(v.SITE.require(options.site))
        self.vs30 = None if options.vs30 is None else v.VS30.require(options.vs30)
        self.place: tuple[float, float] | None = None
        if options.at is not None:
            north, comma, east = options.at.partition(",")
            if not comma or "," in east:
                raise TrifunacError("--at must be a latitude and a longitude in degrees, such as 34.05,-118.24")
            self.place = LATITUDE.require(north), LONGITUDE.require(east)
        self.remarks: Counter[str] = Counter()

    def _give(self, row: dict[str, Any], field: str, value: object, how: str) -> None:
        if row.get(field) is None and value is not None:
            row[field] = value
            self.remarks[f"{field} was {how}"] += 1

    def fill(self, row: dict[str, Any]) -> None:
        epicentre = row.pop("latitude", None), row.pop("longitude", None)
        if self.place and None not in epicentre:
            self._give(row, "distance", round(great_circle(self.place, epicentre), 2), "measured from --at")
        if row.get("vs30") is None:
            self._give(row, "site", self.site, "taken from --site")
            self._give(row, "vs30", self.vs30, "taken from --vs30")
        if row.get("vs30") is not None and v.VS30.accepts(row["vs30"]):
            estimate = ground(row["vs30"])
            self._give(row, "site", v.SITE.word(int(estimate.site)), "estimated from Vs30")
            self._give(row, "soil", v.SOIL.word(int(estimate.soil)), "estimated from Vs30")
            self._give(row, "sediment_depth", float(f"{estimate.sediment_depth:.6g}"), "estimated from Vs30")
