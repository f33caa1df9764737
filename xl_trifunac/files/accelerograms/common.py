"""What the readers share: Fortran number fields, units, and the checks on a header's claims."""

import re
from collections.abc import Sequence
from contextlib import suppress
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from ...core import settings
from ...core.arrays import FloatArray
from ...core.errors import NotStated, TrifunacError, Unreadable
from ...core.units import ACC
from ...core.wording import Words
from ...records.arguments import DT, SAMPLE_UNITS
from .fixed_e import uniform_numbers
from .heading import Stated
from .units import RAW_COUNTS, not_acceleration, read_unit, unit_size

__all__ = ["not_acceleration", "unit_size"]

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[EeDd][-+]?\d+)?"
MOST_PADDING = 10
UNCORRECTED = "the file is uncorrected data, so it should be filtered before use"
_SOME_UNITS = "g, cm/s2, m/s2, ..."
_CLOSING = re.compile(r"[^\w#]*(?:(?:end|eof|stop|fin)\b.*)?", re.IGNORECASE)
_VERTICAL = re.compile(
    r"(?<![a-z])(up|down|dwn|dn|u[-/]?d\d?|ver|vrt|vert|vertical|[bhedsc][nhgl]z|(?<![/.'])[vz](?![/.\d])|a(cc)?z)(?![a-z])",
    re.IGNORECASE,
)


class Layout(StrEnum):
    """Several values on a line are channels, or one series that is read along the lines."""

    columns = "columns"
    wrapped = "wrapped"


class Options(NamedTuple):
    """What the user says of files. `units` and `dt` (s) fill in for a file's own, or with `override` replace them."""

    units: str | None = None
    dt: float | None = None
    override: bool = False
    layout: Layout | None = None
    column: str | None = None
    sheet: str | None = None

    def check(self) -> None:
        if self.units is not None and (read_unit(self.units) or (None,))[0] != ACC:
            SAMPLE_UNITS.require(self.units, settings.UNITS)
        if self.dt is not None:
            DT.require(self.dt, settings.DT)


class Converted(NamedTuple):
    """Samples in cm/s2, any note on their units, and the cm/s2 in one of the units that they were read in."""

    samples: FloatArray
    notes: tuple[str, ...]
    unit: float


def in_units(samples: FloatArray, stated: Stated | None, options: Options) -> Converted:
    """Convert samples to cm/s2, with a note where the file and the user disagree on the units."""
    unit, notes = _unit(stated, options)
    return Converted(samples * unit, notes, unit)


def _unit(stated: Stated | None, options: Options) -> tuple[float, tuple[str, ...]]:
    given = unit_size(options.units) if options.units else None
    if given and (options.override or not stated):
        if not stated:
            return given, ()
        return given, (Words(f'the file\'s "{stated.words[:60]}" gave way to ', settings.UNITS),)
    if not stated:
        raise NotStated("the file does not state its units", "units", _SOME_UNITS)
    if not (own := stated.readable and unit_size(stated.words)):
        if "count" in stated.words.lower():
            raise TrifunacError(RAW_COUNTS)
        raise Unreadable("units or a scale", stated.words, "units", _SOME_UNITS)
    if given and not np.isclose(given, own):
        return own, (Words(f"the file's own units ({stated.words}) were used, not ", settings.UNITS),)
    return own, ()


def in_named_units(samples: FloatArray, words: str | None, options: Options) -> Converted:
    """The same, for a format with a field that holds the units and nothing else."""
    return in_units(samples, Stated(words, bool(read_unit(words))) if words else None, options)


def scale(stated: str | None, options: Options) -> float:
    """cm/s2 in one unit of samples whose units are those words."""
    return in_named_units(np.ones(1), stated, options).unit


def is_vertical(component: str) -> bool:
    return bool(_VERTICAL.search(component))


def number(text: str, what: str) -> float:
    if not re.fullmatch(NUMBER, text.strip()):
        raise TrifunacError(
            f'{what} is "{text.strip()[:30]}", which is not a number; mend it, or download the file again'
        )
    return float(text.lower().replace("d", "e"))


def _numbers(fields: Sequence[Sequence[str]], first_line: int) -> FloatArray:
    """The fields of each line as one array. `first_line` counts from 0, and locates a bad field."""
    try:
        values = np.array([float(field) for line in fields for field in line])
        if np.isfinite(values).all():
            return values
    except ValueError:
        pass
    located = ((field, at) for at, line in enumerate(fields, first_line + 1) for field in line)
    return np.array([number(field, f"a value on line {at}") for field, at in located])


def free_numbers(lines: Sequence[str], start: int, stop: int | None = None) -> FloatArray:
    """Numbers apart from each other, or run together where a minus sign fills the gap."""
    if (values := uniform_numbers(list(lines[start:stop]))) is not None:
        return values
    with suppress(ValueError):
        values = np.array(" ".join(lines[start:stop]).split(), float)
        if np.isfinite(values).all():
            return values
    return _numbers([re.sub(r"(?<=[\d.])-", " -", line).split() for line in lines[start:stop]], start)


def fixed_numbers(lines: Sequence[str], start: int, stop: int | None, width: int) -> FloatArray:
    """Numbers in fields of a fixed width, which may run together."""
    trimmed = [line.rstrip() for line in lines[start:stop]]
    if any(len(line) % width for line in trimmed):  # the columns have been disturbed
        return free_numbers(lines, start, stop)
    return _numbers([[line[i : i + width] for i in range(0, len(line), width)] for line in trimmed], start)


def field_width(line: str, usual: int | None = None) -> int:
    """The width in a Fortran format such as (8F10.5)."""
    if match := re.search(r"\(\s*(?:\dP,?)?\d*\s*[IFEG]S?([1-9]\d?)(?:\.\d+)?\s*\)", line, re.IGNORECASE):
        return int(match[1])
    if usual is None:
        raise TrifunacError(f'the line "{line.strip()[:80]}" lacks a number format such as (8F10.5); download it again')
    return usual


def counted(samples: FloatArray, promised: float) -> FloatArray:
    """The samples, if they are as many as the header promises, but for zeros that fill up the last line."""
    if not promised <= len(samples) <= promised + MOST_PADDING or samples[int(promised) :].any():
        raise TrifunacError(
            f"the header promises {promised:.0f} samples, but the file holds {len(samples)}; download the file again"
        )
    return samples


def end_of_samples(lines: Sequence[str]) -> int:
    """Return the line at which the samples stop, before any blank lines and a closing one such as "*** End ***"."""
    end = len(lines)
    while end and _CLOSING.fullmatch(lines[end - 1]):
        end -= 1
    return end
