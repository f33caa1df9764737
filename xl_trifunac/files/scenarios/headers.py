"""Recognise the columns of a scenario file by their headers, and the units that those state."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

from ...core.errors import TrifunacError
from .scenario import REQUIRED

_SYNONYMS = {
    "name": "name, scenario, scenario name, event, event name, earthquake, earthquake name, label, case, title",
    "magnitude": "magnitude, m, mag, ml, mw, ms, local magnitude, richter magnitude, moment magnitude, "
    "earthquake magnitude",
    "distance": "distance, dist, r, repi, epicentral distance, epicentral dist, epi dist, epi distance, "
    "distance epicentral",
    "depth": "depth, focal depth, hypocentral depth, hypocentre depth, hypocenter depth, hypo depth, source depth",
    "site": "site, s, site class, site classification, site geology, geology, site condition, "
    "site conditions, site type, site code",
    "sediment_depth": "sediment depth, sediments, sediment, sed depth, depth of sediments, depth of sediment, "
    "sediment thickness, basin depth, depth to basement, depth to basement rock, basement depth",
    "soil": "soil, sl, soil class, soil type, local soil, soil condition, soil conditions, soil code",
    "component": "component, comp, direction, component direction",
    "p": "p, prob, probability, confidence, confidence level, percentile, non exceedance, non exceedance probability, "
    "probability of non exceedance, probability of not being exceeded",
}
_FIELDS = {synonym.replace(" ", ""): field for field, listed in _SYNONYMS.items() for synonym in listed.split(",")}
_KM = {
    **dict.fromkeys(("km", "kms", "kilometres", "kilometers", "kilometre", "kilometer"), 1.0),
    **dict.fromkeys(("mi", "mile", "miles"), 1.609344),
    **dict.fromkeys(("m", "metres", "meters", "metre", "meter"), 0.001),
    **dict.fromkeys(("ft", "feet", "foot"), 0.0003048),
}
_PERCENT = ("%", "percent", "pct")
_LENGTHS = ("distance", "depth", "sediment_depth")
_FILLER = ("in", "epicentral", "focal", "r", "h")
_OTHER_DISTANCE = re.compile(r"rup|jb|hypo|fault|closest")


class Column(NamedTuple):
    """A cell times `scale` is in km, or a fraction."""

    position: int
    scale: float


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+|%", text.lower())


def _split(header: object) -> tuple[str, list[str], bool] | None:
    """The field that a header starts with, its remaining words, and whether it is surely that field."""
    if not isinstance(header, str):
        return None
    outside, *inside = re.split(r"[(\[（]", header[:200], maxsplit=1)
    words, bracketed = _words(outside), _words("".join(inside))
    for count in range(len(words), 0, -1):
        if field := _FIELDS.get("".join(words[:count])):
            rest = words[count:]
            sure = all(word in (*_KM, *_PERCENT, *_FILLER) or _FIELDS.get(word) == field for word in rest)
            return field, [word for word in rest + bracketed if word not in _FILLER], sure
    return None


def fields_in(row: Sequence[object]) -> set[str]:
    return {found[0] for header in row if (found := _split(header)) and found[2]}


def is_units_row(row: Sequence[object]) -> bool:
    """A row under the header that only states units."""
    words = [word for cell in row if cell is not None for word in _words(str(cell))]
    if any(character.isdigit() for character in "".join(words)):
        return False
    return any(word in _KM or word in _PERCENT for word in words) or "-" in row


def _scale(field: str, qualifiers: list[str], where: str) -> float:
    if field in _LENGTHS and qualifiers:
        if len(set(qualifiers)) > 1 or qualifiers[0] not in _KM:
            raise TrifunacError(f"{where}: {field} must be in km, m, miles or feet, and distance must be epicentral")
        return _KM[qualifiers[0]]
    if field == "p" and any(word.startswith("exceed") for word in qualifiers) and not {"non", "not"} & set(qualifiers):
        raise TrifunacError(f"{where}: p is the probability of NOT being exceeded")
    return 0.01 if field == "p" and set(qualifiers) & set(_PERCENT) else 1.0


def columns(row: Sequence[object], number: int) -> tuple[dict[str, Column], list[str]]:
    """The header row's known columns, and the headers of the others."""
    found: dict[str, Column] = {}
    doubtful: dict[str, str] = {}
    unknown = []
    for position, header in enumerate(row):
        where = f'row {number}, column {xl_col_to_name(position)} ("{str(header)[:40]}")'
        text, split = str(header or "").strip(), _split(header)
        if split and split[2]:
            field, qualifiers, _ = split
            if field in found:
                raise TrifunacError(f"{where} and column {xl_col_to_name(found[field].position)} both give {field}")
            found[field] = Column(position, _scale(field, qualifiers, where))
        elif text:
            unknown.append(text)
            if "exceed" in text.lower():
                doubtful["p"] = f"{where}: p is the probability of NOT being exceeded; give that, headed p"
            elif _OTHER_DISTANCE.search(text.lower()) and (not split or split[0] == "distance"):
                doubtful["distance"] = f"{where}: the models need the epicentral distance, headed distance"
            elif split and split[0] in (*_LENGTHS, "p"):
                doubtful[split[0]] = f"{where} may be {split[0]}, but its units or meaning are unclear; rename it"
    for field, doubt in doubtful.items():
        if field not in found:
            raise TrifunacError(doubt)
    if missing := [field for field in REQUIRED if field not in found]:
        raise TrifunacError(f"the header in row {number} has no column for {' or '.join(missing)}")
    return found, unknown
