"""The few Excel operators and functions that the calculator knows. Arrays are 2-D numpy arrays of objects."""

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.cells import NA, NUM, VALUE, number_in
from .formula import Error
from .parser import Unsupported


class _Raised(Exception):
    """Carries an Excel error out of a calculation."""


def _checked(value: Any) -> Any:
    if isinstance(value, Error):
        raise _Raised(value)
    return value


def _number(value: Any) -> float:
    number = number_in(value) if isinstance(_checked(value), str) else float(value or 0)
    if number is None:
        raise _Raised(VALUE)
    return number


def _text(value: Any) -> str:
    if isinstance(_checked(value), bool):
        return str(value).upper()
    return f"{value:.15G}" if isinstance(value, float) else value or ""


def _catching(function: Callable[..., Any]) -> Callable[..., Any]:
    def caught(*values: Any) -> Any:
        try:
            return function(*values)
        except _Raised as raised:
            return Error(raised.args[0])
        except ZeroDivisionError:
            return Error("#DIV/0!")
        except (ValueError, OverflowError):
            return Error(NUM)

    return caught


def _each(function: Callable[..., Any]) -> Callable[..., Any]:
    """Apply a function of single values to arrays, element by element."""
    caught = _catching(function)

    def lifted(*values: Any) -> Any:
        if not any(isinstance(value, np.ndarray) for value in values):
            return caught(*values)
        try:
            return np.frompyfunc(caught, len(values), 1)(*(grid(value) for value in values))
        except ValueError as error:
            raise Unsupported("ranges of different sizes") from error

    return lifted


def grid(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return value
    cell = np.empty((1, 1), object)
    cell[0, 0] = value
    return cell


def _numeric(function: Callable[..., float]) -> Callable[..., Any]:
    return _each(lambda *values: float(function(*map(_number, values))))


def _ranked(value: Any, other: Any) -> tuple[int, Any]:
    """Excel orders numbers before text before booleans; a blank takes the other side's type."""
    if _checked(value) is None:
        value = type(other)() if other is not None else 0.0
    return (1, value.lower()) if isinstance(value, str) else (2 * isinstance(value, bool), value)


def _comparison(how: Callable[[Any, Any], bool]) -> Callable[..., Any]:
    return _each(lambda left, right: how(_ranked(left, right), _ranked(right, left)))


def _aggregate(how: Callable[[list[float]], float]) -> Callable[..., Any]:
    def aggregate(*values: Any) -> float:
        cells = [_checked(cell) for value in values for cell in grid(value).flat]
        return how([cell for cell in cells if type(cell) is float] or [0.0])

    return _catching(aggregate)


def _index(array: Any, row: Any, column: Any = None) -> Any:
    cells = grid(_checked(array))
    if column is None:
        row, column = (1.0, row) if len(cells) == 1 else (row, 1.0)
    i, j = int(_number(row)), int(_number(column))
    if min(i, j) < 1:
        raise Unsupported("INDEX of a whole row or column")
    return cells[i - 1, j - 1] if i <= cells.shape[0] and j <= cells.shape[1] else Error("#REF!")


def _match(wanted: Any, array: Any, mode: Any = 1) -> Any:
    if mode != 0 or (isinstance(_checked(wanted), str) and set(wanted) & set("*?~")):
        raise Unsupported("MATCH that is not exact")
    key = _ranked(wanted, None)
    for at, cell in enumerate(grid(array).flat, 1):
        if cell is not None and not isinstance(cell, Error) and _ranked(cell, None) == key:
            return float(at)
    return Error(NA)


def _find(wanted: Any, text: Any) -> Any:
    return float(_text(text).find(_text(wanted)) + 1) or Error(VALUE)


_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv, "^": math.pow}
_COMPARISONS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}
BUILTINS: dict[str, Callable[..., Any]] = {
    **{mark: _numeric(how) for mark, how in _ARITHMETIC.items()},
    **{mark: _comparison(how) for mark, how in _COMPARISONS.items()},
    "&": _each(lambda left, right: _text(left) + _text(right)),
    "IF": _each(lambda test, yes, no=False: yes if _number(test) else no),
    "IFERROR": _each(lambda value, instead: instead if isinstance(value, Error) else value),
    "ISERROR": _each(lambda value: isinstance(value, Error)),
    "ISNUMBER": _each(lambda value: type(value) is float),
    "NA": lambda: Error(NA),
    "ABS": _numeric(abs),
    "SQRT": _numeric(math.sqrt),
    "LOG10": _numeric(math.log10),
    "VALUE": _numeric(float),
    "ROUND": _numeric(lambda x, digits: math.copysign(math.floor(abs(x) * 10**digits + 0.5), x) / 10**digits),
    "LEFT": _each(lambda text, count: _text(text)[: int(_number(count))]),
    "FIND": _each(_find),
    "INDEX": _catching(_index),
    "MATCH": _catching(_match),
    "MAX": _aggregate(max),
    "MIN": _aggregate(min),
    "SUM": _aggregate(math.fsum),
    "COUNT": lambda *values: float(sum(type(cell) is float for value in values for cell in grid(value).flat)),
}
