"""Plain text and CSV: one column of acceleration, or columns of time and acceleration."""

import re
from decimal import Decimal

import numpy as np

from ...core.arrays import FloatArray
from ...core.errors import NotStated, TrifunacError
from ...records.record import Record
from .common import Options, counted, not_acceleration, scale, unit_size
from .table import Table, split

_DECIMAL = r"(\d*[.,]?\d+(?:e[-+]?\d+)?)"
_STEP = re.compile(
    rf"\b(?:dt|time[ _]?step|sampling[ _]interval)\b\W*?(?:[(\[](m?s)\w*[)\]])?[\s:=,;]*{_DECIMAL}\s*(ms\b)?"
)
_COUNT = re.compile(r"\b(?:npts|number of (?:points|samples))\b[\s:=,;]*(\d+)")
_UNIT_PLACES = (
    r"[(\[]([^()\[\]]{1,24})[)\]]",
    r"\bunits?\b\s*(?:of|are|[:=,;])?\s*([^\s,;]+)",
    r"\bacc[a-z]*(?:[ _]in |[ _/,:]+)([^\s,;\"]+)",
)
_TIME_WORD = r"(?<![a-z])(time|t|tiempo|temps|zeit|sec|seconds)(?![a-z])"


def detect(lines: list[str]) -> bool:
    return True


def _stated_units(heading: list[str]) -> str | None:
    text = "\n".join(heading)
    last = heading[-1] if heading else ""
    other = re.search(r"(?<![a-z])(vel(ocity)?|disp(l|lacement)?)(?![a-z])", last if "acc" in text else text)
    if other and "acc" not in last:
        raise not_acceleration("velocity" if other[1].startswith("v") else "displacement")
    # A header's "PGA (g)" or "PGV (cm/s)" says nothing of the samples.
    text = "\n".join(line for line in heading if not re.search(r"\b(pg[avd]|peak|max)", line))
    candidates = [match for place in _UNIT_PLACES for match in re.findall(place, text)]
    sizes: dict[float, str] = {}
    units_row = re.fullmatch(r"[\s\"#]*(?:(?:m?s|sec|seconds)[\s,;\"]+)?([^\s,;\"]+)[\s,;\"]*", last)
    for candidate in [*candidates, *(units_row.groups() if units_row else ())]:
        try:
            if size := unit_size(candidate):
                sizes[size] = candidate
        except TrifunacError:
            if candidate in candidates and candidate in last and "/" in candidate:
                raise
    if len(sizes) > 1:
        raise TrifunacError(f"the heading names more than one unit ({', '.join(sizes.values())}); leave only one")
    return next(iter(sizes.values()), None)


def _even_step(times: FloatArray, table: Table) -> float:
    """The step of a time column. Times may be rounded, but no sample may be missing, repeated or early."""
    dt = (times[-1] - times[0]) / (len(times) - 1)
    if not dt > 0:
        raise TrifunacError("the first column does not rise, so it is not time; give one column, or time and one")
    steps = np.diff(times)
    if np.abs(steps - dt).max() > 0.01 * dt:
        exponents = [
            Decimal(field.lower().replace("d", "e")).normalize().as_tuple().exponent
            for field in table.first_column[-50:]
        ]
        rounding = 10.0 ** np.clip(min(map(int, exponents)), -20, 20)
        allowed = max(0.01 * dt, min(1.01 * rounding, 0.3 * dt))
        off_grid = np.abs(times - times[0] - dt * np.arange(len(times))).max()
        if max(off_grid, np.abs(steps - dt).max()) > allowed:
            at = int(np.abs(steps - np.median(steps)).argmax())
            raise TrifunacError(
                f"the time steps are uneven: {steps[at]:.6g} before line {table.lines[at + 1]}, "
                f"but mostly {np.median(steps):.6g}"
            )
    return float(f"{dt:.12g}")


def _header_step(table: Table, heading: str) -> float | None:
    if table.size_line:
        return table.size_line[1]
    if match := _STEP.search(heading):
        return float(match[2].replace(",", ".")) / (1000 if "ms" in (match[1], match[3]) else 1)
    return None


def _columns(table: Table, heading: list[str], options: Options) -> tuple[FloatArray, float]:
    values, text = table.values, "\n".join(heading)
    stated = _header_step(table, text)
    if values.shape[1] > 2:
        raise TrifunacError(f"the file has {values.shape[1]} columns; it must have one, or time and one")
    if values.shape[1] == 1:
        steps = np.diff(values[:, 0])
        if len(steps) > 5 and np.ptp(steps) < 0.01 * steps.mean():
            raise TrifunacError("the only column rises evenly, so it is time; the acceleration is missing")
        gaps = np.flatnonzero(np.diff(table.lines) > 1)
        if 0 < len(gaps) < len(table.lines) - 1:
            raise TrifunacError(f"there is a gap in the samples after line {table.lines[gaps[0]]}")
        if (dt := options.dt if stated is None else stated) is None:
            raise NotStated("the file has one column and does not state its time step", "dt", "in seconds")
        return values[:, 0], dt
    last = heading[-1] if heading else ""
    time_word, acceleration_word = re.search(_TIME_WORD, last), re.search("acc", last)
    if (
        time_word
        and acceleration_word
        and acceleration_word.start() < time_word.start()
        and not np.all(np.diff(values[:, 0]) >= 0)
    ):
        values = values[:, ::-1]
    dt = _even_step(values[:, 0], table)
    if re.search(r"(?<![a-z/])(ms|msec|milliseconds?)(?![a-z^\d-])", last) and not _STEP.search(last):
        dt /= 1000
    elif dt == 1 and (given := stated or options.dt):  # the first column only numbers the samples
        dt = given
    elif dt >= 1:
        raise TrifunacError(
            f"the first column advances by {dt:g}, too much for seconds; if it counts samples, give --dt"
        )
    if stated and abs(stated - dt) > 0.01 * dt:
        raise TrifunacError(f"the header gives a time step of {stated:g} s, but the times advance by {dt:g} s")
    return values[:, 1], dt


def read(lines: list[str], options: Options) -> list[Record]:
    table = split(lines)
    heading = [line.lower()[:500] for line in table.heading[-100:]]
    units = _stated_units(heading)
    samples, dt = _columns(table, heading, options)
    if table.size_line:
        counted(samples, table.size_line[0])
    elif match := _COUNT.search("\n".join(heading)):
        counted(samples, int(match[1]))
    return [Record(samples * scale(units, options), dt)]
