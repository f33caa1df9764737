"""Places on the earth, in degrees, and where they lie from the site, in km."""

import math
from typing import NamedTuple

from ..core import settings
from ..core.arguments import Number
from ..core.errors import TrifunacError
from ..core.wording import Words

EARTH_RADIUS = 6371.0
"""The mean, in km."""
LATITUDE = Number("latitude", "Latitude", -90, 90, "degrees")
LONGITUDE = Number("longitude", "Longitude", -180, 360, "degrees")


class Location(NamedTuple):
    """A latitude and a longitude, in degrees north and east."""

    latitude: float
    longitude: float


def read_place(text: str) -> Location:
    """Read the site's place from a text that is spelled "LAT,LON"."""
    north, comma, east = text.partition(",")
    if not comma or "," in east:
        raise TrifunacError(Words(settings.AT, " must be a latitude and a longitude in degrees, such as 34.05,-118.24"))
    return Location(LATITUDE.require(north), LONGITUDE.require(east))


def great_circle(one: tuple[float, float], other: tuple[float, float]) -> float:
    """The distance in km between two places, each a latitude and a longitude in degrees."""
    north, east, other_north, other_east = map(math.radians, (*one, *other))
    across = math.cos(north) * math.cos(other_north) * math.sin((east - other_east) / 2) ** 2
    return 2 * EARTH_RADIUS * math.asin(min(1.0, math.sqrt(math.sin((north - other_north) / 2) ** 2 + across)))


def east_and_north(site: Location, place: Location) -> tuple[float, float]:
    """The km east and north of the site at which a place lies, on a map that keeps its distance and bearing."""
    north, east, other_north, other_east = map(math.radians, (*site, *place))
    bearing = math.atan2(
        math.sin(other_east - east) * math.cos(other_north),
        math.cos(north) * math.sin(other_north) - math.sin(north) * math.cos(other_north) * math.cos(other_east - east),
    )
    distance = great_circle(site, place)
    return distance * math.sin(bearing), distance * math.cos(bearing)
