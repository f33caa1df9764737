"""What the readers share: Fortran number fields, units, and the checks on a header's claims."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...core.arrays import FloatArray
from ...core.cells import Problem
from ...core.errors import NotStated, TrifunacError
from ...core.units import ACC, DISP, UNITS, VEL
from ...models import vocabulary

NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[EeDd][-+]?\d+)?"
_ANY_UNITS = vocabulary.units(ACC, VEL, DISP)
_VERTICAL = re.compile(r"(?<![a-z])(up|down|dwn|u-?d\d?|ver|vert|vertical|[bheds][nhgl]z)(?![a-z])", re.IGNORECASE)


class Options(NamedTuple):
    """What the user says of files that do not say it themselves."""

    units: str | None = None
    dt: float | None = None


def not_acceleration(what: str) -> TrifunacError:
    return TrifunacError(f"the file holds {what.lower()}, not acceleration")


def unit_size(text: str) -> float | None:
    """cm/s2 in one of these units, or None if they are unknown. Units of another motion are refused."""
    row = _ANY_UNITS.read(text)
    if isinstance(row, Problem) or row == 0:
        return None
    if (motion := int(UNITS.motion[row])) != ACC:
        raise not_acceleration(f"{vocabulary.MOTION_NAMES[motion][1]} (its units are {text})")
    return float(UNITS.size[row])


def scale(stated: str | None, options: Options) -> float:
    """cm/s2 in one unit of the samples. The file's own units count; the option fills in where it has none."""
    if stated and (size := unit_size(stated)):
        return size
    if options.units and (size := unit_size(options.units)):
        return size
    cause = f'the units "{stated[:30]}" are unknown' if stated else "the file does not state its units"
    raise NotStated(cause, "units", "g, cm/s2, m/s2, ...")


def is_vertical(component: str) -> bool:
    return bool(_VERTICAL.search(component))


def number(text: str, what: str) -> float:
    if not re.fullmatch(NUMBER, text.strip()):
        raise TrifunacError(f'{what} is "{text.strip()[:30]}", which is not a number')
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
    fields = [line.split() for line in lines[start:stop]]
    try:
        return _numbers(fields, start)
    except TrifunacError:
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
        raise TrifunacError(f'no number format such as (8F10.5) is in the line "{line.strip()[:80]}"')
    return usual


def counted(samples: FloatArray, promised: float) -> FloatArray:
    if len(samples) != promised:
        raise TrifunacError(f"the header promises {promised:.0f} samples, but the file holds {len(samples)}")
    return samples
