"""COSMOS v1.20: blocks of text, integer and real headers, comments and one series; a file may hold several."""

import re

from ...core.arrays import FloatArray
from ...core.errors import TrifunacError
from ...records.record import Record
from .common import Options, counted, field_width, fixed_numbers, is_vertical, not_acceleration, scale

_FIRST = re.compile(r"\(format v0?1\.\d+ with\s+\d+ text lines\)", re.IGNORECASE)
_HEADER = re.compile(r"\s*(\d+)\s+(integer|real)[- ]header values follow on\s*(\d+)", re.IGNORECASE)
_SERIES = re.compile(r"\s*(\d+)\s+(.*?)\s*(?:pts|points|samples)\b.*?units\s*=\s*([^(,]*)", re.IGNORECASE)
_END = re.compile(r"\s*(end[- ]of[- ]data|/&)", re.IGNORECASE)
_PARAMETER, _AZIMUTH = 1, 53  # positions among the integers
_STEP_MS, _RAW_STEP = 61, 33  # and among the reals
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
        raise TrifunacError(f"the COSMOS header that starts on line {start + 1} is incomplete")
    return found


def _time_step(reals: FloatArray, count: int, line: str) -> float:
    """The series' own step. The recorder's serves in its absence, if it gives the stated length."""
    if reals[_STEP_MS] > 0:
        return float(reals[_STEP_MS] / 1000)
    length = re.search(r"approx\.?\s*(\d+)", line)
    if not length or abs(count * reals[_RAW_STEP] - float(length[1])) > 1:
        raise TrifunacError("the header gives no time step (real value 62)")
    return float(reals[_RAW_STEP])


def _block(lines: list[str], start: int, stop: int, options: Options) -> Record | str:
    """The block's record, or the name of what it holds instead."""
    at = next((at for at in range(start + 1, stop) if _SERIES.match(lines[at])), None)
    if at is None:
        raise TrifunacError(f"no samples follow the header on line {start + 1}; the file may be cut short")
    series = _SERIES.match(lines[at])
    assert series
    headers = _headers(lines, start, at)
    if headers["integer"][_PARAMETER] != 1:
        return series[2] or "another quantity"
    if "count" in series[3].lower():
        raise TrifunacError("the samples are raw counts (COSMOS Volume 0); use the V1 or V2 file")
    dt = _time_step(headers["real"], int(series[1]), lines[at])
    end = next((each for each in range(at + 1, stop) if _END.match(lines[each])), stop)
    samples = counted(fixed_numbers(lines, at + 1, end, field_width(lines[at])), int(series[1]))
    channel = lines[start + 8].partition("(")[0]
    title = " ".join(f"{lines[start + 4][40:]}, {channel}".split())
    named = " ".join(line for line in lines[start:at] if "<SCNL>" in line)
    vertical = headers["integer"][_AZIMUTH] in _VERTICAL_AZIMUTHS or is_vertical(f"{channel} {named}")
    notes = ("the file is uncorrected data",) if headers["integer"][0] < 2 else ()
    return Record(samples * scale(series[3].strip(), options), dt, title, vertical, notes)


def read(lines: list[str], options: Options) -> list[Record]:
    starts = [at for at, line in enumerate(lines) if "(" in line and _FIRST.search(line)]
    blocks = [_block(lines, at, stop, options) for at, stop in zip(starts, [*starts[1:], len(lines)], strict=True)]
    records = [block for block in blocks if isinstance(block, Record)]
    if not records:
        raise not_acceleration(str(blocks[0]))
    return records
