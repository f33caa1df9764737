"""Volume 2 of CSMIP and of USC: for each channel a header, then acceleration, velocity and displacement."""

import re

import numpy as np

from ...core.errors import TrifunacError
from ...core.units import ACC, DISP, VEL, Motion
from ...records.record import Record, Series
from .common import NUMBER, Options, counted, field_width, fixed_numbers, in_named_units, is_vertical
from .origin import named
from .units import not_acceleration, read_unit

_TOP = re.compile(r"\s*corrected accelerogram", re.IGNORECASE)
_SERIES = re.compile(rf"\s*(\d+)\s+points of (acc|vel|dis)\w* data equally spaced at\s*({NUMBER})\s*sec", re.IGNORECASE)
_UNITS = re.compile(r"(?:\bin\s+(?:units\s+(?:of\s+)?)?|units:\s*)([a-z][\w/*^]*)", re.IGNORECASE)
_CHANNEL = re.compile(r"\b(chan\s*\d+:.*?)(?:\s+from)?\s*$|\b(comp\s+\S+)", re.IGNORECASE)
_INITIAL = re.compile(rf"initial velocity\s*=\s*({NUMBER}).*initial disp\w*\s*=\s*({NUMBER})", re.IGNORECASE)
_PEAK = re.compile(rf"peak\s+(acc|vel|dis)\w*\s*=\s*({NUMBER})\s*(\S+)", re.IGNORECASE)
_MOTIONS = {"acc": ACC, "vel": VEL, "dis": DISP}
_EVENT_LINES, _STATION_LINE = slice(2, 4), 6


def detect(lines: list[str]) -> bool:
    start = lines[0].lstrip().lower()
    is_spectra = start.startswith("response and fourier")
    return is_spectra or (bool(_TOP.match(start)) and len(lines) < 60) or any(map(_SERIES.match, lines[:60]))


def _units(line: str, header: str, motion: Motion, peak: float) -> str | None:
    """The series' own units. USC gives none, but those of the header's peak serve if the samples reach that peak."""
    if own := _UNITS.search(line, line.lower().index("sec")):
        return own[1]
    for kind, value, words in _PEAK.findall(header):
        if _MOTIONS[kind.lower()] == motion and np.isclose(abs(float(value)), peak, rtol=0.1, atol=0.002):
            return str(words)
    return None


def _channel(lines: list[str], top: int, stop: int, options: Options) -> Record:
    marks = [at for at in range(top, stop) if lines[at].startswith("/&") or _SERIES.match(lines[at])]
    header = "\n".join(lines[top : min(marks, default=stop)])
    found: dict[Motion, Series] = {}
    notes: tuple[str, ...] = ()
    for at, end in zip(marks, [*marks[1:], stop], strict=False):
        if not (series := _SERIES.match(lines[at])):
            continue
        motion = _MOTIONS[series[2].lower()]
        samples = counted(fixed_numbers(lines, at + 1, end, field_width(lines[at], 10)), int(series[1]))
        stated = _units(lines[at], header, motion, np.abs(samples).max(initial=0))
        if motion == ACC:
            samples, notes, size = in_named_units(samples, stated, options)
            found[ACC] = Series(samples, float(series[3]))
        elif stated and (unit := read_unit(stated)) and unit[0] == motion and len(samples) > 1:
            found[motion] = Series(samples * unit[1], float(series[3]))
    if ACC not in found:
        raise TrifunacError(
            f"the Volume 2 header on line {top + 1} is followed by no acceleration data; the file may be cut short"
        )
    numbered, initial = _CHANNEL.search(lines[top]), _INITIAL.search(header)
    channel = " ".join((numbered[1] or numbered[2]).split()) if numbered else ""
    text = header.split("\n")
    station = "".join(text[_STATION_LINE : _STATION_LINE + 1])[:40].strip(" ,")
    return Record(
        *found[ACC],
        f"{station}, {channel}".strip(", "),
        is_vertical(channel),
        notes,
        found.get(VEL),
        found.get(DISP),
        (float(initial[1]), float(initial[2])) if initial else (0.0, 0.0),
        recording=station and " ".join([station, *(line[:40].strip() for line in text[_EVENT_LINES])]),
        origin=named(" ".join(line[:40] for line in text[_EVENT_LINES]), station, channel.rpartition(":")[2]),
        unit=size,
    )


def read(lines: list[str], options: Options) -> list[Record]:
    if lines[0].lstrip().lower().startswith("response"):
        raise not_acceleration("spectra (CSMIP Volume 3)")
    tops = [at for at, line in enumerate(lines) if _TOP.match(line)] or [0]
    return [_channel(lines, top, stop, options) for top, stop in zip(tops, [*tops[1:], len(lines)], strict=True)]
