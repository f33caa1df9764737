"""Call a function as a worksheet does: cells or rows in, and a value or rows out, with errors as their text."""

from functools import partial
from typing import Any

import numpy as np

from ..core.arguments import gather
from ..core.cells import Problem
from . import CHECKED_FUNCTION, ENTRIES, FUNCTIONS, check
from .evaluate import Outcome, evaluate, first_column
from .function import Function


def _with_errors(outcome: Outcome) -> Any:
    if outcome.problems is None:
        return np.asarray(outcome.values, float)
    cells = outcome.values.astype(float).astype(object)
    cells[outcome.bad] = [problem.error for problem in outcome.problems[outcome.bad]]
    return cells


def _rows(function: Function, outcome: Outcome) -> Any:
    if outcome.failed:
        return outcome.problems.error
    if type(outcome.values) is float and not function.beside:
        return outcome.values
    cells = _with_errors(outcome)
    if function.listing and outcome.listed:
        columns = [function.listing.labels, cells.tolist(), function.listing.units]
        return [list(row) for row in zip(*filter(None, columns), strict=True)]
    if function.beside:
        first: Any = np.where(outcome.bad, cells, first_column(function, outcome))
        return np.column_stack([first.ravel(), cells.ravel()]).tolist()
    return cells.tolist()


def _error_text(verdict: object) -> object:
    return verdict.error if isinstance(verdict, Problem) else verdict


def call(name: str, *cells: object) -> Any:
    """Call a function by its name on cells or rows, and return a value or rows, with errors as their text."""
    given = [gather(cell) for cell in cells]
    if name != check.NAME:
        function = FUNCTIONS[name]
        return _rows(function, evaluate(function, given))
    verdicts = check.check(FUNCTIONS, CHECKED_FUNCTION, given[0] if given else None, given[1:])
    if isinstance(verdicts, np.ndarray):
        return [[_error_text(verdict) for verdict in row] for row in verdicts.tolist()]
    return _error_text(verdicts)


WORKSHEET_FUNCTIONS = {name: partial(call, name) for name in ENTRIES}
