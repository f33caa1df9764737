"""PEER .AT2: a few lines of text, a line with the count and the step, and samples in free format."""

import re

from ...records.record import MATCHED, SCALED, SYNTHETIC, Record
from . import heading
from .common import (
    NUMBER,
    Options,
    counted,
    end_of_samples,
    free_numbers,
    in_units,
    is_vertical,
    not_acceleration,
    number,
)
from .origin import in_peer_title

NO_DATE = "00/00/0000"
"""What a title that we write holds in the place of an unknown date, since other readers insist on one."""
_OUR_HEADING = re.compile(
    rf"PEER FORMAT \w+, (?P<how>{SCALED}|{MATCHED}|{SYNTHETIC})\b(?: BY (?P<scale>\S+))?.*XL_TRIFUNAC"
)
_SIZE_LINES = (
    re.compile(rf"NPTS\s*=\s*(\d+)\s*[,;]?\s*DT\s*=\s*({NUMBER})(?![\d]|,\d)", re.IGNORECASE),
    re.compile(rf"^\s*(\d+)[\s,]+({NUMBER})[\s,]+NPTS\s*,?\s*DT", re.IGNORECASE),
)


def _size_line(lines: list[str]) -> tuple[int, re.Match[str]] | None:
    for at, line in enumerate(lines[:12]):
        for pattern in _SIZE_LINES:
            if match := pattern.search(line):
                return at, match
    return None


def detect(lines: list[str]) -> bool:
    """A table of times and values that merely borrows the size line is left to the text reader."""
    found = _size_line(lines)
    return found is not None and ("PEER" in lines[0].upper() or not _is_narrow(lines[found[0] + 1 : found[0] + 6]))


def _is_narrow(lines: list[str]) -> bool:
    return all(len(re.findall(NUMBER, line)) <= 2 for line in lines)


def read(lines: list[str], options: Options) -> list[Record]:
    """Read the one channel of an AT2 file, in cm/s2."""
    found = _size_line(lines)
    assert found
    at, size = found
    header = [line.lower() for line in lines[: at + 1]]
    ours = _OUR_HEADING.match(lines[0])
    has_peers_title = at > 2 and bool(ours or in_peer_title(lines[1]).event)
    if has_peers_title:  # names say nothing of the samples, though a station may well be called Unit 2
        header = header[2:] if ours else [header[0], *header[2:]]
    if kind := re.search(r"\b(velocity|displacement)\s+time", "\n".join(header)):
        raise not_acceleration(kind[1])
    values = free_numbers(lines, at + 1, end_of_samples(lines))
    samples, notes, unit = in_units(
        counted(values, int(size[1]))[: int(size[1])], heading.stated_units(header), options
    )
    if scaling := next((line.strip() for line in lines[:at] if "scale factor" in line.lower()), None):
        notes += (f'"{scaling[:120]}" was taken to be in the samples already',)
    title = lines[
        1 if has_peers_title or "PEER" in lines[0].upper() or "".join(header[1:at]).count(",") > 2 else 0
    ].strip()
    recording, _, component = re.sub(r"\([^()]*\)$", "", title).rpartition(",")
    vertical = is_vertical(component if recording else "".join(component.split()[-1:]))
    is_peers = bool(re.search(r"\d+/\d+/\d+", recording))
    origin = in_peer_title(title)
    altered = ours["how"] if ours and (ours["how"] != SCALED or ours["scale"] != "1") else ""
    if altered in (MATCHED, SYNTHETIC):
        notes += (f"this motion is {altered}, so it is not a recording",)
    recording = recording if is_peers and NO_DATE not in recording else ""
    dt = number(size[2], "DT")
    return [Record(samples, dt, title, vertical, notes, recording=recording, origin=origin, unit=unit, altered=altered)]
