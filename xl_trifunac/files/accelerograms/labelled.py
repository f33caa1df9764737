"""Formats that are a header of labelled lines over the samples. Each is described here, and one reader serves all."""

import re
from typing import NamedTuple

from ...core.errors import TrifunacError
from ...records.record import Record
from .common import (
    NUMBER,
    UNCORRECTED,
    Options,
    counted,
    fixed_numbers,
    free_numbers,
    in_named_units,
    is_vertical,
    number,
)
from .origin import named

LONGEST_HEADER = 200
_SAMPLES = re.compile(rf"\s*(?:(?>{NUMBER})\s*)++")


class Format(NamedTuple):
    """Patterns, without regard to case, that find each fact in the header. A list of channels is split at `between`.

    A format gives a `step` in s or a `rate` in Hz. With `time`, the first column is time. `width` is that of a field.
    `spare` is the number of samples that its files may hold beyond their count.
    """

    name: str
    mark: str
    station: str
    event: str
    channels: str
    units: str
    length: str
    step: str = ""
    rate: str = ""
    between: str = r"\s+"
    time: bool = False
    width: int = 0
    spare: int = 0
    uncorrected: str = "uncorrected"


FORMATS = (
    Format(
        "Taiwan CWB",
        mark=r"^#\s*DataSequence:",
        station=r"^#StationCode:(.*)",
        event=r"^#Origin Time.*?:(.*)",
        channels=r"^#DataSequence:\s*Time(.*)",
        between=r"\([-+]\);?",
        units=r"^#AmplitudeUnit:\s*([^\s.]+)",
        length=r"^#RecordLength\(sec\):(.*)",
        rate=r"^#SampleRate\(Hz\):(.*)",
        time=True,
        uncorrected="DCoffset",
    ),
    Format(
        "AFAD",
        mark=r"^STRONG GROUND MOTION RECORDS OF T[UÜ]RK",
        station=r"^STATION ID\s*:(.*)",
        event=r"^EARTHQUAKE DATE\s*:(.*)",
        channels=r"^[ \t]*((?:(?:N-S|E-W|U-D)[ \t]*)+)$",
        units=r"PGA VALUES\s*\((.*?)\)",
        length=r"^NUMBER OF DATA\s*:(.*)",
        step=r"^SAMPLING INTERVAL.*?:(.*)",
        uncorrected="RAW PGA",
    ),
    Format(
        "ASA",
        mark=r"ARCHIVO ESTANDAR DE ACELERACION",
        station=r"^CLAVE DE LA ESTACION\s*:(.*)",
        event=r"^FECHA DEL SISMO.*?:(.*)|^HORA EPICENTRO.*?:(.*)",
        channels=r"^ORIENTACION C\d.*?\)\s*:(.*)",
        between="/",
        units=r"^UNIDADES DE LOS DATOS\s*:\s*([^\s(]+)",
        length=r"^NUM\. TOTAL DE MUESTRAS.*?:(.*)",
        step=r"^INTERVALO DE MUESTREO.*?:(.*)",
        width=10,
        spare=2,
        uncorrected="ARCHIVO",
    ),
    Format(
        "CSMNC",
        mark=r"^OBSERVING POINT:|^CSMNC\s*$",
        station=r"^STATION:\s*(\S*)",
        event=r"^(.*EARTHQUAKE.*)|^(EPICENTER.*)",
        channels=r"^COMP\.\s*(\S+)",
        units=r"UNIT:\s*(\S+)",
        length=r"^NO\. OF POINTS:\s*(\d+)",
        step=r"SPACED INTERVALS OF:?\s*(\S+)",
    ),
    Format(
        "ITACA",
        mark=r"^Station Code / Name\s*:",
        station=r"^Station Code / Name\s*:(.*)",
        event=r"^Event Date.*?:(.*)",
        channels=r"^Orientation\s*:\s*(\S+)",
        units=r"time series in (\S+)",
        length=r"^Number of Data\s*:(.*)",
        step=r"^Time Increment.*?:(.*)",
        uncorrected="uncorrected|unprocessed",
    ),
    Format(
        "SLIST",
        mark=r"^TIMESERIES .*, SLIST,",
        station=r"^TIMESERIES ([^_]*_[^_]*)",
        event=r"sps, (.{16})",
        channels=r"^TIMESERIES (?:[^_]*_){3}([^_,]*)",
        units=r"SLIST, \w+,?(.*)",
        length=r"(\d+) samples",
        rate=r"([\d.]+) sps",
    ),
)


def _found(pattern: str, header: str) -> list[str]:
    matches = re.finditer(pattern, header, re.IGNORECASE | re.MULTILINE)
    return [text for match in matches if (text := (match[match.lastindex or 0] or "").strip())]


def _format(lines: list[str]) -> Format | None:
    header = "\n".join(line[:200] for line in lines[:LONGEST_HEADER])
    return next((each for each in FORMATS if _found(each.mark, header)), None)


def detect(lines: list[str]) -> bool:
    return _format(lines) is not None


def _block(form: Format, lines: list[str], top: int, stop: int, options: Options) -> list[Record]:
    words = [at for at in range(top, min(top + LONGEST_HEADER, stop)) if not _SAMPLES.fullmatch(lines[at][:200] or "0")]
    start = max(words, default=top) + 1
    header = "\n".join(line.rstrip() for line in lines[top:start])

    def listed(pattern: str) -> list[str]:
        return [
            part.strip() for text in _found(pattern, header) for part in re.split(form.between, text) if part.strip()
        ]

    def figures(pattern: str, what: str) -> list[float]:
        found = [number(text, f"the {what}") for text in listed(pattern)]
        if not found or min(found) <= 0:
            raise TrifunacError(f"the {form.name} header gives no {what}; download the file again")
        return found

    channels = listed(form.channels) or [""]
    steps = figures(form.step, "time step") if form.step else [1 / rate for rate in figures(form.rate, "sampling rate")]
    count = max(figures(form.length, "length"))
    values = fixed_numbers(lines, start, stop, form.width) if form.width else free_numbers(lines, start, stop)
    width = len(channels) + form.time
    if len(values) % width:
        raise TrifunacError(
            f"the {form.name} header names {width} columns, but some lines hold another number; download the file again"
        )
    table = values.reshape(-1, width)
    promised = round(count / steps[0]) if form.time else count  # beside times, the length is in seconds
    if not promised <= len(table) <= promised + form.spare:
        counted(table[:, -1], promised)
    units = next(iter(_found(form.units, header)), None)
    station, event = (" ".join(_found(pattern, header)) for pattern in (form.station, form.event))
    records = []
    for n, channel in enumerate(channels):
        samples, notes, unit = in_named_units(table[:, n + form.time], units, options)
        notes += (UNCORRECTED,) if _found(form.uncorrected, header) else ()
        vertical = is_vertical(channel) or channel.upper() == "U"
        dt, title = steps[min(n, len(steps) - 1)], f"{station}, {channel}"
        origin = named(event, station, channel)
        records.append(
            Record(samples, dt, title, vertical, notes, recording=f"{event} {station}", origin=origin, unit=unit)
        )
    return records


def read(lines: list[str], options: Options) -> list[Record]:
    """Read every channel of a file in one of the `FORMATS`, in cm/s2."""
    form = _format(lines)
    assert form
    tops = [0, *(at for at, line in enumerate(lines) if at and line.startswith("TIMESERIES "))]
    blocks = zip(tops, [*tops[1:], len(lines)], strict=True)
    return [record for top, stop in blocks for record in _block(form, lines, top, stop, options)]
