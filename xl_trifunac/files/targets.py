"""Read a target spectrum: a table of period and pseudo-acceleration, with the units in its heading."""

import re
from pathlib import Path
from unicodedata import normalize

import numpy as np

from ..core.arguments import Number
from ..core.cells import Problem, column_letters, is_blank, number_in
from ..core.errors import TrifunacError, about
from ..core.units import ACC
from ..records.selection import Target
from .accelerograms.units import read_unit, units_within
from .tables.body import refuse_cells, under_header
from .tables.cells import uses_decimal_commas, value_in
from .tables.grids import Grid, TableKind, header_row, read_grid
from .workbook import Row

PERIOD = Number("period", "Period", 0, 1000, "s")
ORDINATE = Number("PSA", "Pseudo-acceleration", 0, 1e9, above=True)
PLAUSIBLE = 1.0, 20_000.0
"""In cm/s2, for a target's largest value."""
_PERIOD = re.compile(r"\W*(t|tn|periods?|periodo|période)(?![a-z0-9])", re.IGNORECASE)
_ORDINATE = re.compile(r"(?<![a-z])(p?s[_ ]?a|se|acc\w*|target|spectrum)(?![a-z])", re.IGNORECASE)
_OTHER_ORDINATE = re.compile(r"(?<![a-z])(p?sv|sd|vel\w*|disp\w*)(?![a-z])", re.IGNORECASE)
_SECONDS = re.compile(r"\W*(in )?((s|secs?|seconds?|seg)\W+)*(s|secs?|seconds?|seg)?", re.IGNORECASE)
HEADING = 'a heading such as "Period (s), PSA (g)"'


def _periods_in(row: Row) -> list[int]:
    return [at for at, cell in enumerate(row) if _PERIOD.match(str(cell))]


def _ordinates_in(row: Row) -> list[int]:
    titles = {at: str(cell) for at, cell in enumerate(row) if not is_blank(cell) and at not in _periods_in(row)}
    return [
        at
        for at, title in titles.items()
        if (_ORDINATE.search(title) or _units(title)) and not _OTHER_ORDINATE.search(title)
    ]


def _units(title: str) -> list[str]:
    return units_within(title) or units_within(title.replace("_", " "))


TARGETS = TableKind("Target", lambda row: bool(_periods_in(row)) + bool(_periods_in(row) and _ordinates_in(row)), 2)


def unit_size(title: str) -> float:
    """cm/s2 in the unit that a title gives."""
    bracketed = re.findall(r"[(\[]([^()\[\]]+)[)\]]", title)
    sizes = {unit[1] for words in (*bracketed, *_units(title)) if (unit := read_unit(words)) and unit[0] == ACC}
    if len(sizes) != 1 or re.search(r"[x×*/]\s*10", title.replace("g/10", "")):
        raise TrifunacError(f'"{title[:60]}" does not clearly give the units of the target; write {HEADING}')
    return sizes.pop()


def target_of(points: list[tuple[float, float]], damping: float = 0.05, linear: bool = False) -> Target:
    """Make a target from periods in s and values in cm/s2, in any order.

    Period 0 has no place on a logarithmic scale, so it is kept only where the points are joined by `linear` lines.
    """
    periods, values = np.array(sorted({point for point in points if linear or point[0] > 0})).reshape(-1, 2).T
    if len(periods) < 2:
        raise TrifunacError("the target needs values at two periods or more")
    if len(twice := periods[1:][np.diff(periods) == 0]):
        raise TrifunacError(f"the target has two values at {twice[0]:g} s")
    if not PLAUSIBLE[0] <= values.max() <= PLAUSIBLE[1]:
        raise TrifunacError(f"the target's peak is {values.max():.3g} cm/s², so the units in its heading must be wrong")
    if values.min() <= 0:
        raise TrifunacError(f"the target is 0 at {periods[values.argmin()]:g} s; leave that row out")
    return Target(periods, values, damping, linear)


def _number(argument: Number, cell: object, decimal_comma: bool) -> float | Problem:
    value = value_in(argument, cell, 1.0, decimal_comma)
    return value if isinstance(value, Problem) else argument.read(value)


def _target(grid: Grid) -> Target:
    grid = grid._replace(rows=[[normalize("NFKC", c) if isinstance(c, str) else c for c in row] for row in grid.rows])
    score, at = header_row(grid.rows, TARGETS)
    if score < TARGETS.enough:
        raise TrifunacError(f"no row names a period and a pseudo-acceleration; the target needs {HEADING}")
    body = under_header(grid, at, lambda row: any(_units(str(cell)) for cell in row))
    periods, ordinates = _periods_in(body.header), _ordinates_in(body.header)
    if len(periods) > 1 or len(ordinates) > 1:
        titles = ", ".join(f'"{body.header[each]}"' for each in (periods if len(periods) > 1 else ordinates))
        raise TrifunacError(f"any of {titles} could be the target; keep one period and one PSA")
    if not _SECONDS.fullmatch(_PERIOD.sub("", title := str(body.header[periods[0]]), 1).replace("_", " ").strip(" T")):
        raise TrifunacError(f'the periods must be in seconds, but their title is "{title}"')
    size, columns = unit_size(str(body.header[ordinates[0]])), ((PERIOD, periods[0]), (ORDINATE, ordinates[0]))
    rows = body.filled(position for _, position in columns)
    decimal_comma = uses_decimal_commas((row for _, row in rows), [*periods, *ordinates])
    points, problems = [], list(body.overlong(rows).values())
    for number, row in rows:
        cells = [row[position] if position < len(row) else None for _, position in columns]
        if str(cells[1]).strip() == "n/a" or (number == rows[-1][0] and all(number_in(cell) is None for cell in cells)):
            continue  # beyond the end of a design workbook's curve, or a closing remark
        values = [_number(each, cell, decimal_comma) for (each, _), cell in zip(columns, cells, strict=True)]
        for value, (_, position) in zip(values, columns, strict=True):
            if isinstance(value, Problem):
                problems.append(f"row {number}, column {column_letters(position)}: {value.why}")
        if isinstance(values[0], float) and isinstance(values[1], float):
            points.append((values[0], values[1] * size))
    if problems:
        raise refuse_cells(problems)
    return target_of(points)


def read_target(path: Path, encoding: str | None = None) -> Target:
    with about(path):
        return _target(read_grid(path, encoding, TARGETS))
