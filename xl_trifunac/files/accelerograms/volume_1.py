"""Uncorrected Volume 1 of CSMIP and of Chile's RENADIC: samples at a stated rate, or pairs of time and value."""

import re

from ...core.arrays import FloatArray
from ...core.errors import TrifunacError
from ...records.record import Record
from .common import NUMBER, UNCORRECTED, Options, counted, field_width, fixed_numbers, in_named_units, is_vertical
from .layout import even_step
from .origin import named

_TOP = re.compile(r"\s*(file\s+\d+ of )?uncorrected accelerogram", re.IGNORECASE)
_AT_A_RATE = re.compile(rf"\s*(\d+)\s+accelerogram points at\s+({NUMBER})\s*pts/sec in units of\s+(\S+)", re.IGNORECASE)
_COUNT = re.compile(r"no\. of points\s*=\s*(\d+)", re.IGNORECASE)
_UNITS = re.compile(r"units.*? are sec and\s+(\S+)", re.IGNORECASE)
_CHANNEL = re.compile(r"^(chan\s*\d+:\s*[^(\n]*|comp\s+\S+)", re.IGNORECASE | re.MULTILINE)
_HEADER_LINES, _PAIR_WIDTH = 27, 7
_EVENT_LINES, _STATION_LINE = slice(1, 3), 5


def detect(lines: list[str]) -> bool:
    first_lines = "\n".join(lines[: _HEADER_LINES + 2])
    return bool(_TOP.match(lines[0])) and bool(_UNITS.search(first_lines) or "pts/sec" in first_lines.lower())


def _samples(lines: list[str], top: int, stop: int, header: str) -> tuple[FloatArray, float, str]:
    """The samples, their time step in s, and their units."""
    for at in range(top, min(top + 2 * _HEADER_LINES, stop)):
        if (series := _AT_A_RATE.match(lines[at])) and float(series[2]) > 0:
            samples = fixed_numbers(lines, at + 1, stop, field_width(lines[at], 9))
            return counted(samples, int(series[1])), 1 / float(series[2]), series[3]
    count, units = _COUNT.search(header), _UNITS.search(header)
    if not (count and units and int(count[1]) > 1):
        raise TrifunacError(f"the Volume 1 header on line {top + 1} lacks its count or its units; use the V2 file")
    if "volume i" in lines[top].lower():
        raise TrifunacError("this is USC Volume I, whose time steps are uneven; use the corrected Volume II file")
    start = top + _HEADER_LINES
    pairs = fixed_numbers(lines, start, stop, _PAIR_WIDTH)
    samples = counted(pairs[1::2], int(count[1]))
    try:
        return samples, even_step(pairs[::2], ["0.001"], range(start + 1, stop + 1)), units[1]
    except TrifunacError as error:
        raise TrifunacError(f"this is uncorrected Volume 1 data, and {error} (.V2)") from error


def _channel(lines: list[str], top: int, stop: int, options: Options) -> Record:
    stop = next((at for at in range(top, stop) if lines[at].startswith("/&")), stop)
    text = [line for line in lines[top : min(top + _HEADER_LINES, stop)] if re.search("[a-z]{3}", line.lower())]
    header = "\n".join(text)
    samples, dt, units = _samples(lines, top, stop, header)
    samples, notes, unit = in_named_units(samples, units, options)
    channel = " ".join("".join(_CHANNEL.findall(header)[:1]).split())
    station = "".join(text[_STATION_LINE : _STATION_LINE + 1])[:40].strip()
    recording = station and " ".join([station, *(line[:40].strip() for line in text[_EVENT_LINES])])
    origin = named(" ".join(line[:40] for line in text[_EVENT_LINES]), station, channel.rpartition(":")[2])
    title = f"{station}, {channel}".strip(", ")
    return Record(
        samples, dt, title, is_vertical(channel), (*notes, UNCORRECTED), recording=recording, origin=origin, unit=unit
    )


def read(lines: list[str], options: Options) -> list[Record]:
    tops = [at for at, line in enumerate(lines) if _TOP.match(line)]
    return [_channel(lines, top, stop, options) for top, stop in zip(tops, [*tops[1:], len(lines)], strict=True)]
