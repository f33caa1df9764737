"""How a table's numbers are laid out: which column is time, and whether the rest are channels or one series."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from ...core.arrays import FloatArray
from ...core.cells import column_letters
from ...core.errors import NotStated, TrifunacError
from . import heading
from .common import Layout, Options
from .table import TextTable

IN_MILLISECONDS = re.compile(r"(?<![a-z/])(ms|msec|milliseconds?)(?![a-z^\d-])")
NAMES_A_COMPONENT = re.compile(r"comp|orient|direction|chan|^\W*\w+\s+[a-z-]+\W*$")
USUALLY_WRAPPED = 5
"""From this many values a line, with no times and no titles, channels would be unusual."""
CLEARLY = 1.5
"""The factor by which one order of reading must be smoother than the other."""
UNEVEN_CURE = "Resample the record at an even step, or use the producer's corrected file"


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a file's numbers. `number` counts from 1, and `title` is in lower case."""

    number: int
    title: str
    samples: FloatArray

    @property
    def label(self) -> str:
        return self.title or f"column {self.number}"


def rises(values: FloatArray) -> bool:
    """Whether the values run on like a clock, if perhaps a rounded or faulty one."""
    steps = np.diff(values)
    return bool(values[-1] > values[0] and np.mean(steps >= 0) >= 0.95 and np.mean(steps > 0) >= 0.2)


def slope_ratio(samples: FloatArray, derivative: FloatArray, dt: float) -> float:
    """The samples' slope over that derivative, if the two keep in step; otherwise 0."""
    slope, middle = np.diff(samples) / dt, (derivative[1:] + derivative[:-1]) / 2
    in_step = len(slope) > 10 and slope @ middle > 0.95 * np.sqrt((slope @ slope) * (middle @ middle))
    return float(slope @ middle / (middle @ middle)) if in_step else 0.0


def even_step(times: FloatArray, typed: Sequence[str], lines: Sequence[int]) -> float:
    """The step of some times. They may be rounded as `typed` shows, but none may be missing, repeated or early."""
    dt = (times[-1] - times[0]) / (len(times) - 1)
    if not dt > 0:
        raise TrifunacError("the column of times does not rise; sort the rows by time, and remove any repeats")
    steps = np.diff(times)
    if np.abs(steps - dt).max() > 0.01 * dt:
        exponents = [Decimal(field.lower().replace("d", "e")).normalize().as_tuple().exponent for field in typed[-50:]]
        rounding = 10.0 ** np.clip(min(map(int, exponents)), -20, 20)
        allowed = max(0.01 * dt, min(1.01 * rounding, 0.3 * dt))
        off_grid = np.abs(times - times[0] - dt * np.arange(len(times))).max()
        if max(off_grid, np.abs(steps - dt).max()) > allowed:
            at = int(np.abs(steps - np.median(steps)).argmax())
            line = lines[(at + 1) * len(lines) // len(times)]
            raise TrifunacError(
                f"the time steps are uneven: {steps[at]:.6g} before line {line}, but mostly {np.median(steps):.6g}. "
                + UNEVEN_CURE
            )
    return float(f"{dt:.12g}")


def _smoother_order(values: FloatArray) -> Layout | None:
    """Neighbours in time are more alike than other samples. Are they side by side, or one under another?"""
    across = np.mean(np.diff(values, axis=1) ** 2)
    to_next_line = np.mean((values[1:, 0] - values[:-1, -1]) ** 2)
    down = np.mean(np.diff(values, axis=0) ** 2)
    if CLEARLY * max(across, to_next_line) < down:
        return Layout.wrapped
    return Layout.columns if CLEARLY * down < to_next_line else None


def _layout(table: TextTable, promised: int | None) -> Layout:
    """Decide whether several values on a line, with no times, are channels or one series."""
    rows, width = table.values.shape
    if table.short_row or (promised and rows < promised <= rows * width):
        return Layout.wrapped
    if table.titles or promised == rows:
        return Layout.columns
    smoother = _smoother_order(table.values) if rows > width else None
    if width >= USUALLY_WRAPPED and smoother != Layout.columns:
        return Layout.wrapped
    if width < USUALLY_WRAPPED and smoother:
        return smoother
    cause = f"it is ambiguous whether the {width} values on each line are channels, or one series read along the lines"
    raise NotStated(cause, "layout", "columns or wrapped")


def _time_column(columns: list[Column]) -> Column | None:
    titled = [column for column in columns if heading.is_time(column.title)]
    rising = [column for column in columns[:2] if rises(column.samples)]
    counts_rows = rising[:1] == columns[:1] and np.all(np.diff(columns[0].samples) == 1)
    if titled:
        return titled[0]
    if len(rising) == 2 and counts_rows and len(columns) > 2:
        return rising[1]
    return columns[0] if rising[:1] == columns[:1] else None


def arrange(table: TextTable, promised: int | None, options: Options) -> tuple[Column | None, list[Column]]:
    """The column of times, if there is one, and the others."""
    rows, width = table.values.shape
    titles = table.titles or [""] * width
    columns = [Column(n + 1, title, table.values[:, n]) for n, title in enumerate(titles)]
    if width == 1:
        steps = np.diff(columns[0].samples)
        if len(steps) > 5 and np.ptp(steps) < 0.01 * steps.mean():
            raise TrifunacError("the only column rises evenly, so it is time; the acceleration is missing")
        gaps = np.flatnonzero(np.diff(table.lines) > 1)
        if 0 < len(gaps) < rows - 1:
            raise TrifunacError(
                f"there is a gap in the samples after line {table.lines[gaps[0]]}; fill it in, or delete the blank line"
            )
        return None, columns
    in_order = np.concatenate([table.values.ravel(), table.short_row])
    if width > 2 and width % 2 == len(in_order) % 2 == 0 and np.all(np.diff(in_order[::2]) > 0):
        return Column(1, "", in_order[::2]), [Column(2, "", in_order[1::2])]  # pairs of time and value
    could_be_timed = rows > width or table.titles or width < USUALLY_WRAPPED
    time = _time_column(columns) if could_be_timed and options.layout != Layout.wrapped else None
    if (
        not time
        and (options.layout or (Layout.columns if options.column else _layout(table, promised))) == Layout.wrapped
    ):
        return None, [Column(1, "", in_order)]
    if table.short_row:
        raise TrifunacError(
            f"line {table.lines[-1] + 1} has {len(table.short_row)} values, but the others have {width}; "
            "complete that line, or delete it"
        )
    return time, [column for column in columns if column is not time and not (time and _counts(column, time))]


def _counts(column: Column, time: Column) -> bool:
    return column.number < time.number and bool(np.all(np.diff(column.samples) == 1))


def chosen(columns: list[Column], wanted: str | None) -> list[Column]:
    """The column that the user names by its title, number or letter."""
    if not wanted:
        return []
    name = wanted.strip().lower()
    tests = (
        lambda column: name in (column.title, re.split(r"\s*[(\[]", column.title)[0]),
        lambda column: name in (str(column.number), column_letters(column.number - 1).lower()),
    )
    for test in tests:
        if found := list(filter(test, columns)):
            return found[:1]
    listed = ", ".join(
        f"{column.number} ({column.title})" if column.title else str(column.number) for column in columns
    )
    raise TrifunacError(f'there is no column of samples "{wanted[:30]}"; the file has {listed[:200]}')
