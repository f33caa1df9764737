"""Recognise the columns of a table of sources by their headers, and the units that those state."""

import re
from collections.abc import Sequence

from ...core import settings
from ...core.cells import column_letters
from ...core.errors import TrifunacError
from ...core.wording import Words
from ..tables.grids import TableKind
from ..tables.units import KM, ScaledColumn

SPELLINGS = {
    "name": "name source sourcename label id",
    "kind": "kind type sourcetype geometry",
    "x": "x x1 east easting",
    "y": "y y1 north northing",
    "x2": "x2 east2 xend",
    "y2": "y2 north2 yend",
    "lon": "lon lon1 long longitude longitude1",
    "lat": "lat lat1 latitude latitude1",
    "lon2": "lon2 long2 longitude2 lonend",
    "lat2": "lat2 latitude2 latend",
    "radius": "radius r",
    "top": "top ztop topdepth depthtop upperdepth mindepth",
    "bottom": "bottom zbottom zbot bottomdepth depthbottom lowerdepth maxdepth",
    "m_min": "mmin minm minmag magmin minmagnitude minimummagnitude",
    "m_max": "mmax maxm maxmag magmax maxmagnitude maximummagnitude",
    "b": "b bvalue",
    "rate": "rate annualrate yearlyrate rateperyear activityrate",
    "recurrence": "recurrence recurrenceinterval interval returnperiod",
    "slip_rate": "sliprate",
    "converted_from": "convertedfrom",
}
_FIELDS = {word: field for field, words in SPELLINGS.items() for word in words.split()}
_YEAR = "(y|yr|yrs|year|years|a)"
_UNITS = {
    **dict.fromkeys(("lon", "lat", "lon2", "lat2"), ("(deg|degrees)?[en]?", "degrees east or north")),
    "rate": (f"((1|events|earthquakes)?(per|a)?{_YEAR}1?|annual|yearly)?", "a number of earthquakes a year"),
    "recurrence": (f"{_YEAR}?", "in years"),
    "slip_rate": (f"(mm(per|a)?{_YEAR}1?)?", "in mm a year"),
}
"""For some fields, the pattern of the units that a header may state, and those units in words."""
_LENGTHS = ("x", "y", "x2", "y2", "radius", "top", "bottom")
REQUIRED = (
    *(("kind",), ("x", "lon"), ("y", "lat"), ("top",), ("bottom",), ("m_min",), ("m_max",)),
    ("rate", "recurrence", "slip_rate"),
)
"""A table needs one column from each of these groups."""


def _field_and_unit(cell: object) -> tuple[str | None, str]:
    """The field that a title names, and the unit that it gives."""
    title, *bracketed = re.split(r"[(\[]", str(cell or "").lower().replace("%", " percent "), maxsplit=1)
    words, unit = re.findall(r"[a-z0-9]+", title), re.sub(r"[^a-z0-9]", "", "".join(bracketed))
    most_unit_words = 0 if unit else 3 if words[:1] == ["slip"] else 1
    for count in range(len(words), max(len(words) - most_unit_words - 1, 0), -1):
        if field := _FIELDS.get("".join(words[:count])):
            return field, unit or "".join(words[count:])
    return None, unit


def _groups_met(row: Sequence[object]) -> int:
    fields = {_field_and_unit(cell)[0] for cell in row}
    return sum(not fields.isdisjoint(group) for group in REQUIRED)


SOURCES = TableKind("Sources", _groups_met, len(REQUIRED) - 2)


def _scale(field: str, unit: str, where: str) -> float:
    """The factor that turns a column's cells into km, or 1. Units that do not suit the field are refused."""
    if field in _LENGTHS and unit and unit not in KM:
        cure = Words("Head degrees lon and lat, and give ", settings.AT)
        raise TrifunacError(Words(f"{where} must be in km, m, miles or feet, measured from the site. ", cure))
    if field in _UNITS and not re.fullmatch(_UNITS[field][0], unit):
        others = ". Head an interval recurrence, and a slip rate slip_rate" if field == "rate" else ""
        raise TrifunacError(f"{where} must be {_UNITS[field][1]}{others}")
    return KM.get(unit, 1.0) if field in _LENGTHS else 1.0


def columns_of(header: Sequence[object], number: int) -> dict[str, ScaledColumn]:
    """Find each field's column in the header, which is the file's row of that number."""
    found: dict[str, ScaledColumn] = {}
    for position, cell in enumerate(header):
        field, unit = _field_and_unit(cell)
        if field is None or (field == "name" and (unit or field in found)):
            continue
        where = f'row {number}, column {column_letters(position)}: "{cell}"'
        if field in found:
            raise TrifunacError(f'{where} and "{header[found[field].position]}" both give {field}')
        found[field] = ScaledColumn(position, _scale(field, unit, where))
    if missing := [" or ".join(group) for group in REQUIRED if found.keys().isdisjoint(group)]:
        raise TrifunacError(f"the header in row {number} has no column for {'; '.join(missing)}")
    return found
