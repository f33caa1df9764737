"""CSMIP Volume 2: for each channel a header, then acceleration, velocity and displacement in fixed fields."""

import re

from ...core.errors import TrifunacError
from ...records.record import Record
from .common import NUMBER, Options, counted, field_width, fixed_numbers, is_vertical, not_acceleration, scale

_SERIES = re.compile(rf"\s*(\d+)\s+points of (\w+) data equally spaced at\s*({NUMBER})\s*sec", re.IGNORECASE)
_UNITS = re.compile(r"(?:\bin\s+|units:\s*)([a-z][\w/*^]*)", re.IGNORECASE)
_CHANNEL = re.compile(r"corrected accelerogram\s.*?\b(chan\s*\d+:.*?)(?:\s+from)?\s*$", re.IGNORECASE)


def detect(lines: list[str]) -> bool:
    start = lines[0].lstrip().lower()
    return start.startswith(("corrected accelerogram", "uncorrected accelerogram", "response and fourier")) or any(
        _SERIES.match(line) for line in lines[:60]
    )


def read(lines: list[str], options: Options) -> list[Record]:
    start = lines[0].lstrip().lower()
    if start.startswith("response"):
        raise not_acceleration("spectra (CSMIP Volume 3)")
    if start.startswith("uncorrected"):
        raise TrifunacError("this is uncorrected CSMIP data (Volume 1); use the .V2 file")
    marks = [at for at, line in enumerate(lines) if line.startswith("/&") or _SERIES.match(line)]
    headers = {at: match[1] for at, line in enumerate(lines) if (match := _CHANNEL.match(line))}
    records = []
    for at, stop in zip(marks, [*marks[1:], None], strict=False):
        series = _SERIES.match(lines[at])
        if not series or not series[2].lower().startswith("acc"):
            continue
        samples = counted(fixed_numbers(lines, at + 1, stop, field_width(lines[at], 10)), int(series[1]))
        units = _UNITS.search(lines[at], series.end())
        top = max((each for each in headers if each < at), default=None)
        channel = "" if top is None else " ".join(headers[top].split())
        station = "" if top is None else "".join(lines[top + 6 : top + 7])[:40].strip()
        samples = samples * scale(units and units[1], options)
        records.append(Record(samples, float(series[3]), f"{station}, {channel}".strip(", "), is_vertical(channel)))
    if not records or len(records) < len(headers):
        raise TrifunacError(f"channel {len(records) + 1} has no acceleration data; the file may be cut short")
    return records
