"""NIED K-NET and KiK-net ASCII: 17 labelled lines, then counts to be scaled and freed of their mean."""

import re

from ...core.errors import TrifunacError
from ...records.record import Record
from ..places import Location, great_circle
from .common import NUMBER, Options, counted, free_numbers, in_named_units, is_vertical, number
from .origin import named

_KIK_NET = {"1": "N-S borehole", "2": "E-W borehole", "4": "N-S", "5": "E-W"}
_IN_THE_BOREHOLE = ("1", "2", "3")


def detect(lines: list[str]) -> bool:
    return lines[0].lstrip().lower().startswith("origin time")


def _field(header: list[str], label: str) -> str:
    for line in header:
        if line.lstrip().lower().startswith(label.lower()):
            return line.lstrip()[len(label) :].strip()
    raise TrifunacError(f'the K-NET header has no "{label}" line; download the file again')


def _epicentral_distance(header: list[str]) -> float | None:
    """Return the distance in km between the header's epicentre and its station, if it gives both."""
    try:
        epicentre, station = (
            Location(float(_field(header, f"{which}Lat.")), float(_field(header, f"{which}Long.")))
            for which in ("", "Station ")
        )
    except ValueError:
        return None
    return round(great_circle(station, epicentre), 1)


def read(lines: list[str], options: Options) -> list[Record]:
    """Read the one channel of a K-NET file, scaled to cm/s2 and freed of its mean."""
    memo = next((at for at, line in enumerate(lines[:30]) if line.lstrip().lower().startswith("memo")), 16)
    header = lines[: memo + 1]
    rate = number(_field(header, "Sampling Freq(Hz)").lower().removesuffix("hz"), "the sampling frequency")
    seconds = number(_field(header, "Duration Time(s)"), "the duration")
    factor = re.fullmatch(rf"({NUMBER})\s*\((.+)\)\s*/\s*({NUMBER})", _field(header, "Scale Factor"))
    if not factor or number(factor[3], "the scale") == 0 or not 0 < rate * seconds < 1e9:
        raise TrifunacError(
            "the K-NET header needs a scale such as 3920(gal)/6182761, a rate and a duration; download the file again"
        )
    counts = counted(free_numbers(lines, memo + 1), max(round(rate * seconds), 1))
    size = number(factor[1], "the scale") / number(factor[3], "the scale")
    direction = _field(header, "Dir.")
    vertical = is_vertical(direction) or direction in ("3", "6")  # KiK-net numbers its channels
    title = f"{_field(header, 'Station Code')} {direction}"
    samples, notes, unit = in_named_units((counts - counts.mean()) * size, factor[2], options)
    recording = f"{_field(header, 'Origin Time')} {_field(header, 'Station Code')}"
    origin = named(_field(header, "Origin Time"), _field(header, "Station Code"), _KIK_NET.get(direction, direction))
    origin = origin._replace(distance=_epicentral_distance(header))
    notes += ("the mean was removed",)
    return [
        Record(
            samples,
            1 / rate,
            title,
            vertical,
            notes,
            recording=recording,
            origin=origin,
            unit=unit,
            in_a_borehole=direction in _IN_THE_BOREHOLE,
        )
    ]
