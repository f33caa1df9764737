"""Turn degrees into km from the site, and a recurrence interval or a slip rate into a yearly rate."""

from dataclasses import replace
from typing import Any

from ...core import settings
from ...core.arguments import Number
from ...core.cells import Problem
from ...core.errors import TrifunacError
from ...core.wording import Words
from ...models.sources import Kind, read_source
from ..places import LATITUDE, LONGITUDE, Location, east_and_north

ALTERNATIVES = {
    **{f"lon{end}": replace(LONGITUDE, name=f"lon{end}") for end in ("", "2")},
    **{f"lat{end}": replace(LATITUDE, name=f"lat{end}") for end in ("", "2")},
    "recurrence": Number("recurrence", "Mean interval between earthquakes", 0.001, 1e9, "years"),
    "slip_rate": Number("slip_rate", "Slip rate of a fault", 0, 300, "mm a year", above=True),
}
"""The columns that may stand in for a source's own."""
Cells = dict[str, Any]


def _locate(cells: Cells, given: Cells, end: str, site: Location | None) -> list[str]:
    """Fill in x and y of one end, "" or "2", from its degrees. Return the words that say so."""
    longitude, latitude = given.get(f"lon{end}"), given.get(f"lat{end}")
    if longitude is None and latitude is None:
        return []
    if longitude is None or latitude is None:
        raise TrifunacError(f"lon{end} and lat{end} must both be given")
    if cells[f"x{end}"] is not None or cells[f"y{end}"] is not None:
        raise TrifunacError(f"both x{end}, y{end} and lon{end}, lat{end} are given; keep one pair")
    if site is None:
        raise TrifunacError(Words("a longitude and latitude need the site's own; give ", settings.AT, " LAT,LON"))
    east, north = (round(km, 2) + 0.0 for km in east_and_north(site, Location(latitude, longitude)))
    if max(abs(east), abs(north)) > 2000:
        cure = Words("check the signs, and that ", settings.AT, " gives the latitude first")
        raise TrifunacError(Words("it lies over 2000 km from the site; ", cure))
    cells[f"x{end}"], cells[f"y{end}"] = east, north
    return [f"lon{end} {longitude:.8g}, lat{end} {latitude:.8g}"]


def _set_rate(cells: Cells, given: Cells) -> list[str]:
    """Fill in the rate from a recurrence interval or a slip rate. Return the words that say so."""
    stated = [field for field in ("rate", "recurrence", "slip_rate") if (cells | given).get(field) is not None]
    if len(stated) > 1:
        raise TrifunacError(f"{' and '.join(stated)} are both given, and could disagree; keep one")
    if stated == ["recurrence"]:
        cells["rate"] = 1 / given["recurrence"]
        return [f"recurrence {given['recurrence']:g} years"]
    if stated == ["slip_rate"]:
        once_a_year = read_source(list((cells | {"rate": 1.0}).values()))
        if isinstance(once_a_year, Problem):
            raise TrifunacError(once_a_year.why)
        if once_a_year.kind != Kind.FAULT:
            raise TrifunacError("only a fault can have a slip_rate; give rate or recurrence")
        cells["rate"] = given["slip_rate"] / once_a_year.slip_rate
        return [f"slip rate {given['slip_rate']:g} mm a year"]
    return []


def convert(cells: Cells, given: Cells, site: Location | None) -> str:
    """Fill in a source's `cells` from the `ALTERNATIVES` that its row has `given`. Return what they were made from."""
    places = [*_locate(cells, given, "", site), *_locate(cells, given, "2", site)]
    if site and places:
        places.append(f"site at lon {site.longitude:.8g}, lat {site.latitude:.8g}")
    return "; ".join([*places, *_set_rate(cells, given)])
