"""PEER .AT2: a few lines of text, a line with the count and the step, and samples in free format."""

import re

from ...records.record import Record
from .common import NUMBER, Options, counted, free_numbers, is_vertical, not_acceleration, number, scale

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
    found = _size_line(lines)
    assert found
    at, size = found
    header = "\n".join(lines[: at + 1])
    if kind := re.search(r"\b(velocity|displacement)\s+time", header, re.IGNORECASE):
        raise not_acceleration(kind[1])
    units = re.search(r"units\s*(?:of|are|[:=])\s*\(?([^\s,;)]+)", header, re.IGNORECASE)
    samples = counted(free_numbers(lines, at + 1), int(size[1]))
    title = lines[1 if "PEER" in lines[0].upper() else 0].strip()
    vertical = is_vertical(title.rpartition(",")[2])
    return [Record(samples * scale(units and units[1], options), number(size[2], "DT"), title, vertical)]
