"""COSMOS v1.20: blocks of text, integer and real headers, comments and one series; a file may hold several."""

import re
from dataclasses import replace

from ...core.arrays import FloatArray
from ...core.errors import TrifunacError
from ...core.units import VEL, Motion
from ...records.record import Record, Series
from .common import (
    UNCORRECTED,
    Options,
    counted,
    field_width,
    fixed_numbers,
    in_named_units,
    is_vertical,
    not_acceleration,
)
from .origin import named
from .units import read_unit

_FIRST = re.compile(r"\(format v0?1\.\d+ with\s+\d+ text lines\)", re.IGNORECASE)
_HEADER = re.compile(r"\s*(\d+)\s+(integer|real)[- ]header values follow on\s*(\d+)", re.IGNORECASE)
_SERIES = re.compile(r"\s*(\d+)\s+(.*?)\s*(?:pts|points|samples)\b.*?units\s*=\s*([^(,]*)", re.IGNORECASE)
_END = re.compile(r"\s*(end[- ]of[- ]data|/&)", re.IGNORECASE)
_PARAMETER, _AZIMUTH = 1, 53  # positions among the integers
_STEP_MS, _RAW_STEP = 61, 33  # and among the reals
_INITIAL_VALUES, _UNKNOWN = slice(67, 69), -999
_VERTICAL_AZIMUTHS = (400, 401, 402)


def detect(lines: list[str]) -> bool:
    return bool(_FIRST.search(lines[0]))


def _headers(lines: list[str], start: int, stop: int) -> dict[str, FloatArray]:
    found = {}
    for at in range(start, stop):
        if match := _HEADER.match(lines[at]):
            values = fixed_numbers(lines, at + 1, at + 1 + int(match[3]), field_width(lines[at]))
            if len(values) == int(match[1]) > _STEP_MS:
                found[match[2].lower()] = values
    if len(found) < 2:
        raise TrifunacError(f"the COSMOS header that starts on line {start + 1} is incomplete; download the file again")
    return found


def _time_step(reals: FloatArray, count: int, line: str) -> float:
    """The series' own step. The recorder's serves in its absence, if it gives the stated length."""
    if reals[_STEP_MS] > 0:
        return float(reals[_STEP_MS] / 1000)
    length = re.search(r"approx\.?\s*(\d+)", line)
    if not length or abs(count * reals[_RAW_STEP] - float(length[1])) > 1:
        raise TrifunacError("the header gives no time step (real value 62); use the corrected V2 file")
    return float(reals[_RAW_STEP])


def _block(lines: list[str], start: int, stop: int, options: Options) -> Record | tuple[Motion, Series] | str:
    """The block's record, or its velocity or displacement, or the name of what it holds instead."""
    at = next((at for at in range(start + 1, stop) if _SERIES.match(lines[at])), None)
    if at is None:
        raise TrifunacError(f"no samples follow the header on line {start + 1}; the file may be cut short")
    series = _SERIES.match(lines[at])
    assert series
    headers = _headers(lines, start, at)
    is_acceleration, unit = headers["integer"][_PARAMETER] == 1, read_unit(series[3])
    if not is_acceleration and not (unit and unit[0] >= VEL):
        return series[2] or "another quantity"
    if "count" in series[3].lower():
        raise TrifunacError("the samples are raw counts (COSMOS Volume 0); use the V1 or V2 file")
    dt = _time_step(headers["real"], int(series[1]), lines[at])
    end = next((each for each in range(at + 1, stop) if _END.match(lines[each])), stop)
    samples = counted(fixed_numbers(lines, at + 1, end, field_width(lines[at])), int(series[1]))
    if unit and not is_acceleration:
        return unit[0], Series(samples * unit[1], dt)
    channel = lines[start + 8].partition("(")[0]
    title = " ".join(f"{lines[start + 4][40:]}, {channel}".split())
    code = " ".join(line for line in lines[start:at] if "<SCNL>" in line)
    vertical = headers["integer"][_AZIMUTH] in _VERTICAL_AZIMUTHS or is_vertical(f"{channel} {code}")
    samples, notes, size = in_named_units(samples, series[3].strip(), options)
    notes += (UNCORRECTED,) if headers["integer"][0] < 2 else ()
    velocity, displacement = [*(0.0 if each == _UNKNOWN else each for each in headers["real"][_INITIAL_VALUES]), 0, 0][
        :2
    ]
    recording = " ".join(f"{lines[start + 1]} {lines[start + 4]}".split())
    azimuth = headers["integer"][_AZIMUTH]
    component = f"{azimuth:.0f}" if 0 <= azimuth <= 360 else channel.rpartition(":")[2]
    origin = named(lines[start + 1], lines[start + 4][40:], component)
    initial = velocity, displacement
    return Record(samples, dt, title, vertical, notes, initial=initial, recording=recording, origin=origin, unit=size)


def _fits(series: Series, record: Record) -> bool:
    """Whether a series spans the record before it, and so belongs to that."""
    return abs(len(series.samples) * series.dt / (len(record.acceleration) * record.dt) - 1) < 0.01


def read(lines: list[str], options: Options) -> list[Record]:
    """Read each block of acceleration as a channel, with the velocity and displacement that follow it."""
    starts = [at for at, line in enumerate(lines) if "(" in line and _FIRST.search(line)]
    blocks = [_block(lines, at, stop, options) for at, stop in zip(starts, [*starts[1:], len(lines)], strict=True)]
    records: list[Record] = []
    for block in blocks:
        if isinstance(block, Record):
            records.append(block)
        elif isinstance(block, tuple) and records and _fits(block[1], records[-1]):
            motion, series = block
            records[-1] = (
                replace(records[-1], velocity=series) if motion == VEL else replace(records[-1], displacement=series)
            )
    if not records:
        raise not_acceleration(blocks[0] if isinstance(blocks[0], str) else "velocity or displacement")
    return records
