"""GeoNet V1A and V2A: for each channel 16 lines of text, 10 of numbers, then its series in mm and s."""

import re

from ...core.errors import TrifunacError
from ...records.record import Record, Series
from .common import NUMBER, UNCORRECTED, Options, counted, fixed_numbers, is_vertical
from .origin import named

_FIRST = re.compile(r"\s*(un)?corrected accelerogram\s+(\S+)", re.IGNORECASE)
_STEP = re.compile(rf"at\s+({NUMBER})\s*s\w* intervals|intervals of\s+({NUMBER})", re.IGNORECASE)
_UNIT = re.compile(rf"units of\s+({NUMBER})\s*mm/s/s", re.IGNORECASE)
_TEXT_LINES, _INTEGER_LINES, _HEADER_LINES, _WIDTH = 16, 4, 26, 8
_STEP_AMONG_REALS = 25
_CM_PER_MM = 0.1


def detect(lines: list[str]) -> bool:
    return bool(_FIRST.match(lines[0])) and any(line.lower().startswith("number of points") for line in lines[:16])


def _channel(lines: list[str], top: int, stop: int) -> Record:
    text = "\n".join(lines[top : top + _TEXT_LINES])
    first, step, count = _FIRST.match(text), _STEP.search(text), re.search(r"(?i)number of points\s+(\d+)", text)
    if not (first and step and count and stop > top + _HEADER_LINES):
        raise TrifunacError(
            f"the GeoNet header on line {top + 1} lacks its time step, its count or its samples; "
            "download the file again"
        )
    reals = fixed_numbers(lines, top + _TEXT_LINES + _INTEGER_LINES, top + _HEADER_LINES, _WIDTH)
    dt = float(step[1] or step[2])
    if len(reals) > _STEP_AMONG_REALS and abs(reals[_STEP_AMONG_REALS] - dt) < 0.00051:  # it has one more decimal
        dt = float(reals[_STEP_AMONG_REALS])
    unit = _UNIT.search(text)
    size = _CM_PER_MM * (float(unit[1]) if unit else 1)
    values = fixed_numbers(lines, top + _HEADER_LINES, stop, _WIDTH) * size
    has_all_three = len(values) == 3 * int(count[1])
    acceleration, *others = values.reshape(3, -1) if has_all_three else [counted(values, int(count[1]))]
    velocity, displacement = (Series(each, dt) for each in others) if others else (None, None)
    component = "".join(re.findall(r"(?im)^component\s+(\S+)", text))
    title = f"{' '.join(lines[top + 1].split()[:2])}, {component}"
    notes = (UNCORRECTED,) if first[1] else ()
    origin = named(" ".join(first[2].split("_")[:2]), " ".join(lines[top + 1].split()[1:2]), component)
    vertical = is_vertical(component)
    return Record(
        acceleration, dt, title, vertical, notes, velocity, displacement, recording=first[2], origin=origin, unit=size
    )


def read(lines: list[str], options: Options) -> list[Record]:
    tops = [at for at, line in enumerate(lines) if _FIRST.match(line)]
    return [_channel(lines, top, stop) for top, stop in zip(tops, [*tops[1:], len(lines)], strict=True)]
