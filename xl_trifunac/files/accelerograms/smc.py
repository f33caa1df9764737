"""USGS SMC: 11 lines of text, 48 integers, 50 reals, comments, and samples in cm/s2."""

import re

from ...core.errors import TrifunacError
from ...records.record import Record
from .common import UNCORRECTED, Options, counted, fixed_numbers, in_named_units, is_vertical, not_acceleration
from .origin import named

_KIND = re.compile(
    r"\s*\d\s+(unknown|(?:un)?corrected accelerogram|velocity|displacement|response spectra|fourier amplitude)",
    re.IGNORECASE,
)
_UNDEFINED_REAL = 1e38
_COMMENTS, _SAMPLES, _ANGLE_FROM_UP = 15, 16, 12  # positions among the integers
_RATE = 1  # and among the reals


def detect(lines: list[str]) -> bool:
    return bool(_KIND.match(lines[0]))


def _width(first: list[str]) -> int:
    """Eight fields of 10 are usual, but some files have five of 14 for more digits."""
    return 14 if first and re.match(r"[ -]\d\.\d{7}E[-+]\d\d", first[0], re.IGNORECASE) else 10


def read(lines: list[str], options: Options) -> list[Record]:
    """Read the one channel of an SMC file, in cm/s2."""
    kind = " ".join(lines[0].lower().split()[1:])
    if "accelerogram" not in kind:
        raise not_acceleration("data of an unknown kind" if kind.startswith("unknown") else kind)
    integers, reals = fixed_numbers(lines, 11, 17, 10), fixed_numbers(lines, 17, 27, 15)
    if (len(integers), len(reals)) != (48, 50):
        raise TrifunacError("the SMC header is incomplete: it needs 48 integers and 50 reals; download the file again")
    if not 0 < reals[_RATE] < _UNDEFINED_REAL:
        raise TrifunacError("the header gives no sampling rate, so the time steps are uneven; use the corrected file")
    start = 27 + int(max(integers[_COMMENTS], 0))
    samples = counted(fixed_numbers(lines, start, None, _width(lines[start:][:1])), integers[_SAMPLES])
    title = " ".join(re.sub(r"station\s*=|component\s*=", "", lines[5], flags=re.IGNORECASE).split())
    vertical = integers[_ANGLE_FROM_UP] in (0, 180) or is_vertical(lines[5].rpartition("=")[2])
    samples, notes, unit = in_named_units(samples, "cm/s2", options)
    notes += (UNCORRECTED,) if kind.startswith("un") else ()
    recording = " ".join([*lines[3].split(), lines[5].lower().partition("component")[0].strip()])
    station, *component = re.split(r"component\s*=", lines[5].partition("=")[2], flags=re.IGNORECASE)
    origin = named(lines[3], station, "".join(component))
    return [Record(samples, 1 / reals[_RATE], title, vertical, notes, recording=recording, origin=origin, unit=unit)]
