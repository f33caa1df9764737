"""ESM and ITACA ASCII (DYNA 1.2): lines of KEY: value, then one sample a line."""

import re
from dataclasses import replace

from ...core.cells import number_in
from ...core.errors import TrifunacError
from ...records.record import Record
from .common import NUMBER, Options, counted, free_numbers, in_named_units, is_vertical, not_acceleration, number
from .origin import named

DEEPEST_VAULT = 10
"""In m. A sensor that lies deeper is taken to be in a borehole."""


def detect(lines: list[str]) -> bool:
    labelled = (line.lstrip().upper() for line in lines[:70] if ":" in line)
    return any(line.startswith(("EVENT_NAME:", "SAMPLING_INTERVAL_S:")) for line in labelled)


def read(lines: list[str], options: Options) -> list[Record]:
    """Read the one channel of an ESM file, in cm/s2."""
    start = next(
        (at for at, line in enumerate(lines) if ":" not in line and re.match(rf"\s*{NUMBER}", line)),
        len(lines),
    )
    header = {key.strip().upper(): value.strip() for key, _, value in (line.partition(":") for line in lines[:start])}
    kind = header.get("DATA_TYPE", "").lower()
    if kind and ("acceleration" not in kind or "spectr" in kind):
        raise not_acceleration(kind[:60])
    for key in ("NDATA", "SAMPLING_INTERVAL_S"):
        if not header.get(key):
            raise TrifunacError(f"the ESM header has no {key}; download the file again")
    samples = counted(free_numbers(lines, start), number(header["NDATA"], "NDATA"))
    dt = number(header["SAMPLING_INTERVAL_S"], "SAMPLING_INTERVAL_S")
    stream = header.get("STREAM", "")
    title = " ".join(f"{header.get('EVENT_NAME', '')} {header.get('STATION_CODE', '')} {stream}".split())
    samples, notes, unit = in_named_units(samples, header.get("UNITS"), options)
    recording = " ".join(header.get(key, "") for key in ("EVENT_ID", "EVENT_DATE_YYYYMMDD", "STATION_CODE"))
    event = (
        f"{header.get('EVENT_NAME', '')} {header.get('EVENT_DATE_YYYYMMDD', '')} {header.get('EVENT_TIME_HHMMSS', '')}"
    )
    origin = named(event, header.get("STATION_CODE", ""), stream)
    record = Record(
        samples, dt, title, is_vertical(stream), notes, recording=recording.strip(), origin=origin, unit=unit
    )
    return [replace(record, in_a_borehole=(number_in(header.get("SENSOR_DEPTH_M")) or 0) > DEEPEST_VAULT)]
