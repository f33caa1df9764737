"""The Python API: numbers, arrays and pandas columns in and out, with exceptions and warnings."""

import os
import sys
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from ..core.arguments import Cells
from ..core.cells import Problem
from ..core.errors import ExtrapolationWarning, TrifunacError
from ..core.notes import Note, in_full
from ..core.wording import Words
from ..models.sources import Source, Sources, as_cells
from . import CHECKED_FUNCTION, ENTRIES, FUNCTIONS, check
from .evaluate import Outcome, cautions, evaluate, first_column
from .function import Function
from .signatures import declared


def _cells(given: object) -> object:
    if isinstance(given, list | tuple | range):
        array = np.array(given, object)
    elif hasattr(given, "__array__"):
        array = np.asarray(given)
    else:
        return given
    if array.dtype.kind in "mM":
        array = array.astype("datetime64[s]" if array.dtype.kind == "M" else "timedelta64[s]")
    if array.ndim == 0:
        return array.item()
    flat = array.ravel()
    return Cells(flat if flat.dtype.kind in "fiu" else flat.tolist(), array.shape)


def _source_rows(name: str, given: Any) -> object:
    """Return sources as rows of twelve cells. A DataFrame is read by its column labels, and a path as a file."""
    from ..files import sources  # slow to import, and only needed here
    from ..files.tables.frames import frame_grid, is_frame

    if isinstance(given, list | tuple) and given and all(isinstance(each, Source) for each in given):
        return list(map(as_cells, given))
    try:
        if isinstance(given, str | os.PathLike) and Path(given).suffix:
            found = sources.read_sources(Path(given))
        elif is_frame(given) and any(isinstance(label, str) for label in given.columns):
            found = sources.sources_in(frame_grid(given))
        else:
            return given
    except TrifunacError as error:
        raise TrifunacError(Words(f"{name}: ", error.words)) from error
    for note in found.unused:
        warnings.warn(f"{name}: {note}", ExtrapolationWarning, stacklevel=5)
    return list(map(as_cells, found.sources))


def _all_cells(name: str, function: Function | None, given: Sequence[object]) -> list[object]:
    """Return a call's arguments as single values and `Cells`."""
    if function and given and isinstance(function.arguments[0], Sources):
        given = [_source_rows(name, given[0]), *given[1:]]
    return list(map(_cells, given))


def _index(name: str, given: Sequence[object]) -> Any:
    """The index that the pandas columns among the arguments share, if there are any."""
    pandas = sys.modules.get("pandas")
    indexes = [each.index for each in given if pandas and isinstance(each, pandas.Series)]
    if any(not index.equals(indexes[0]) for index in indexes):
        raise TrifunacError(f"{name}: the pandas columns have different indexes; align them first")
    return indexes[0] if indexes else None


def _labelled(values: Any, index: Any, name: str) -> Any:
    if index is not None and np.shape(values) == (len(index),):
        return sys.modules["pandas"].Series(values, index=index, name=name)
    return values


def _table(function: Function, outcome: Outcome) -> Any:
    assert function.listing
    values = np.where(outcome.bad, np.nan, outcome.values)
    if function.listing.units:
        return dict(zip(function.listing.labels, values.tolist(), strict=True))
    return np.column_stack([function.listing.values, values])


def _call(function: Function, *given: object) -> Any:
    name = function.name.lower()
    index = _index(name, function.broadcast(given))
    outcome = evaluate(function, _all_cells(name, function, given), with_cautions=True)
    if outcome.failed:
        raise TrifunacError(f"{name}: {outcome.problems.why}")
    notes = [note for _, note in cautions(function, outcome)]
    is_table = outcome.listed or function.whole
    if np.any(outcome.bad):
        problems = outcome.problems[outcome.bad]
        if not is_table:
            position = np.argwhere(outcome.bad)[0].tolist()
            raise TrifunacError(f"{name}: {problems[0].why} (at position {position}; {len(problems)} in all)")
        notes += dict.fromkeys(Note("The table holds NaN", problem.why) for problem in problems)
    if notes:
        of_several = "some of these cases have cautions. " if np.size(outcome.values) > 1 and not is_table else ""
        warnings.warn(f"{name}: {of_several}{in_full(notes)}", ExtrapolationWarning, stacklevel=3)
    if outcome.listed:
        return _table(function, outcome)
    if function.whole:
        return np.where(outcome.bad, np.nan, outcome.values)
    if function.beside:
        return np.stack([first_column(function, outcome), outcome.values], axis=-1)
    if isinstance(outcome.values, float):
        return outcome.values
    return _labelled(outcome.values.astype(float), index, name)


def _check(function: object, *given: object) -> Any:
    code = CHECKED_FUNCTION.read(function) if isinstance(function, str) else None
    checked = list(FUNCTIONS.values())[code] if isinstance(code, int) else None
    verdicts = check.check(FUNCTIONS, CHECKED_FUNCTION, _cells(function), _all_cells("trifunac_check", checked, given))
    for verdict in np.ravel(verdicts):
        if isinstance(verdict, Problem):
            raise TrifunacError(f"trifunac_check: {verdict.why}")
    return _labelled(verdicts, _index("trifunac_check", given), "check")


API: dict[str, Callable[..., Any]] = {
    name.lower(): declared(
        entry, name.lower(), "xl_trifunac", _check if name == check.NAME else partial(_call, FUNCTIONS[name])
    )
    for name, entry in ENTRIES.items()
}
