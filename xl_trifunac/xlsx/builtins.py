"""The few Excel operators and functions that the calculator knows. Arrays are 2-D numpy arrays of objects.

Each gives Excel's result, or raises `Unsupported` where that is in any doubt.
"""

import math
import operator
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

import numpy as np

from ..core.cells import NA, NUM, VALUE
from .formula import Error
from .parser import Unsupported
from .values import Raised, checked, grid, nearly_equal, number, ranked, text, truth

__all__ = ["BUILTINS", "ELEMENTWISE", "FOR_OUR_OWN", "OVER_RANGES", "grid"]
Builtin = Callable[..., Any]


def _catching(function: Builtin) -> Builtin:
    def caught(*values: Any) -> Any:
        try:
            return function(*values)
        except Raised as raised:
            return Error(raised.args[0])
        except ZeroDivisionError:
            return Error("#DIV/0!")
        except (ValueError, OverflowError):
            return Error(NUM)

    return caught


def _each(function: Builtin) -> Builtin:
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


def _numeric(function: Callable[..., float]) -> Builtin:
    def finite(*values: Any) -> Any:
        result = float(function(*map(number, values)))
        return result if math.isfinite(result) else Error(NUM)

    return _each(finite)


def _add(left: float, right: float) -> float:
    if nearly_equal(left, -right):
        raise Unsupported("a difference in the last digits")
    return left + right


def _power(base: float, exponent: float) -> float:
    if (base == 0 and exponent <= 0) or (base < 0 and not exponent.is_integer()):
        raise Unsupported("that power")
    return math.pow(base, exponent)


def _round(value: float, digits: float) -> float:
    """Excel rounds the fifteen decimal digits that it shows, not the binary number."""
    if abs(digits) > 12 or abs(value) > 1e15:
        raise Unsupported("so fine a ROUND")
    return float(Decimal(f"{value:.15g}").quantize(Decimal(1).scaleb(-int(digits)), ROUND_HALF_UP))


def _comparison(how: Callable[[Any, Any], bool], careful: bool = True) -> Builtin:
    def compare(left: Any, right: Any) -> bool:
        (kind, one), (other_kind, other) = ranked(left, right), ranked(right, left)
        if careful and kind == other_kind and one != other:
            if isinstance(one, float) and nearly_equal(one, other):
                raise Unsupported("a comparison in the last digits")
            if isinstance(one, str) and how not in (operator.eq, operator.ne):
                raise Unsupported("the alphabetical order")
        return how((kind, one), (other_kind, other))

    return _each(compare)


def _cells(values: tuple[Any, ...]) -> list[Any]:
    return [cell for value in values for cell in grid(value).ravel().tolist()]


def _aggregate(how: Callable[[list[float]], float]) -> Builtin:
    def aggregate(*values: Any) -> float:
        cells = _cells(values)
        if set(map(type, cells)) != {float}:
            cells = [cell for cell in cells if type(checked(cell)) is float]
        return how(cells or [0.0])

    return _catching(aggregate)


def _sum(cells: list[float]) -> float:
    total = math.fsum(cells)
    if 0 < abs(total) < 1e-12 * max(map(abs, cells)):
        raise Unsupported("a sum that cancels")
    return total


def _logical(how: Callable[[list[bool]], bool], careful: bool = True) -> Builtin:
    def joined(*values: Any) -> Any:
        if careful and any(isinstance(cell, Error) for cell in _cells(values)):
            raise Unsupported("an error among conditions, which some programs skip")
        cells = [bool(cell) for cell in _cells(values) if type(checked(cell)) in (float, bool)]
        return how(cells) if cells else Error(VALUE)

    return _catching(joined)


def place_in(shape: tuple[int, ...], row: Any, column: Any = None) -> tuple[int, int]:
    """The row and column, from 0, that INDEX's numbers choose."""
    if isinstance(row, np.ndarray) or isinstance(column, np.ndarray) or (column is None and min(shape) > 1):
        raise Unsupported("INDEX of several cells")
    if isinstance(row, bool) or isinstance(column, bool):
        raise Unsupported("INDEX by a boolean")
    if column is None:
        row, column = (1.0, row) if shape[0] == 1 else (row, 1.0)
    i, j = int(number(row)), int(number(column))
    if min(i, j) < 1:
        raise Unsupported("INDEX of a whole row or column")
    if i > shape[0] or j > shape[1]:
        raise Raised("#REF!")
    return i - 1, j - 1


def _index(array: Any, *place: Any) -> Any:
    cells = grid(checked(array))
    return cells[place_in(cells.shape, *place)]


def _last_not_above(wanted: Any, cells: list[Any]) -> Any:
    while cells and cells[-1] is None:
        cells.pop()
    if {type(wanted), *map(type, cells)} != {float} or any(map(operator.ge, cells, cells[1:])):
        raise Unsupported("MATCH in what is not a rising list of numbers")
    return float(sum(cell <= wanted for cell in cells)) or Error(NA)


def _match(wanted: Any, array: Any, mode: Any = 1.0) -> Any:
    if isinstance(checked(wanted), np.ndarray) or wanted is None or min(grid(checked(array)).shape) > 1:
        raise Unsupported("that MATCH")
    if mode == 1:
        return _last_not_above(wanted, _cells((array,)))
    if mode != 0 or (isinstance(wanted, str) and set(wanted) & set("*?~")):
        raise Unsupported("MATCH that is not exact")
    key = ranked(wanted)
    for at, cell in enumerate(_cells((array,)), 1):
        if cell is not None and not isinstance(cell, Error) and ranked(cell) == key:
            return float(at)
    return Error(NA)


def _small(array: Any, rank: Any) -> Any:
    if type(checked(rank)) is not float or not rank.is_integer() or not isinstance(array, np.ndarray):
        raise Unsupported("that SMALL")
    numbers = sorted(cell for cell in _cells((array,)) if type(checked(cell)) is float)
    return numbers[int(rank) - 1] if 1 <= rank <= len(numbers) else Error(NUM)


def _normal(deviate: float, cumulative: float) -> float:
    if not cumulative:
        raise Unsupported("the normal density")
    return math.erfc(-deviate / math.sqrt(2)) / 2


def _letters(value: Any) -> str:
    """Versions of Excel count the letters beyond Unicode's first plane differently."""
    if max(found := text(value), default="") > "\uffff":
        raise Unsupported("counting such letters")
    return found


def _mid(value: Any, start: Any, count: Any) -> Any:
    letters, first, length = _letters(value), number(start), number(count)
    return Error(VALUE) if first < 1 or length < 0 else letters[int(first) - 1 :][: int(length)]


def _find(wanted: Any, within: Any) -> Any:
    sought, letters = text(wanted), text(within)
    if not sought:
        raise Unsupported("FIND of nothing")
    return float(len(_letters(letters[: letters.index(sought)])) + 1) if sought in letters else Error(VALUE)


def _value(value: Any) -> float:
    if isinstance(value, bool):
        raise Unsupported("VALUE of a boolean")
    return number(value)


def _kinds(value: Any) -> set[type]:
    return set(map(type, grid(value).flat))


def _on_numbers(how: Builtin, otherwise: Builtin) -> Builtin:
    """A short cut for long ranges of nothing but numbers; or for arithmetic, of numbers and booleans."""
    plain = {float, bool} if how in _ARITHMETIC.values() else {float}

    def apply(left: Any, right: Any) -> Any:
        shapes = {grid(each).shape for each in (left, right)} - {(1, 1)}
        if len(shapes) == 1 and _kinds(left) | _kinds(right) <= plain:
            return how(grid(left).astype(float), grid(right).astype(float)).astype(object)
        return otherwise(left, right)

    return apply


def _or_blank_test(equals: Builtin) -> Builtin:
    """A short cut for a range held against ""."""
    is_blank = np.frompyfunc({None, ""}.__contains__, 1, 1)

    def apply(left: Any, right: Any) -> Any:
        if isinstance(left, np.ndarray) and isinstance(right, str) and not right and Error not in _kinds(left):
            return is_blank(left)
        return equals(left, right)

    return apply


_ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}
_COMPARISONS = {
    "=": operator.eq,
    "<>": operator.ne,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}
ELEMENTWISE: dict[str, Builtin] = {
    **{mark: _comparison(how) for mark, how in _COMPARISONS.items()},
    "+": _numeric(_add),
    "-": _numeric(lambda left, right: _add(left, -right)),
    "*": _numeric(operator.mul),
    "/": _numeric(operator.truediv),
    "^": _numeric(_power),
    "&": _each(lambda left, right: text(left) + text(right)),
    "IF": _each(lambda test, yes, no=False: yes if truth(test) else no),
    "IFERROR": _each(lambda value, instead: instead if isinstance(value, Error) else value),
    "NOT": _each(lambda value: not truth(value)),
    "ISERROR": _each(lambda value: isinstance(value, Error)),
    "ISNUMBER": _each(lambda value: type(value) is float),
    "ABS": _numeric(abs),
    "SQRT": _numeric(math.sqrt),
    "LOG10": _numeric(math.log10),
    "LN": _numeric(math.log),
    "EXP": _numeric(math.exp),
    "NORM.S.DIST": _numeric(_normal),
    "ROUND": _numeric(_round),
    "VALUE": _each(_value),
    "LEFT": _each(lambda value, count: _mid(value, 1.0, count)),
    "MID": _each(_mid),
    "FIND": _each(_find),
}
OVER_RANGES: dict[str, Builtin] = {
    "MAX": _aggregate(max),
    "MIN": _aggregate(min),
    "SUM": _aggregate(_sum),
    "AND": _logical(all),
    "OR": _logical(any),
    "COUNT": lambda *values: float(sum(type(cell) is float for cell in _cells(values))),
    "COUNTA": lambda *values: float(sum(cell is not None for cell in _cells(values))),
}
"""These skip text and booleans in a range, but not where they are given outright."""
BUILTINS: dict[str, Builtin] = {
    **ELEMENTWISE,
    **OVER_RANGES,
    "NA": lambda: Error(NA),
    "PI": lambda: math.pi,
    "INDEX": _catching(_index),
    "SMALL": _catching(_small),
    "MATCH": _catching(_match),
}
FOR_OUR_OWN: dict[str, Builtin] = {
    **BUILTINS,
    **{mark: _on_numbers(how, _comparison(how, careful=False)) for mark, how in _COMPARISONS.items()},
    **{mark: _on_numbers(how, _numeric(how)) for mark, how in _ARITHMETIC.items()},
    "=": _on_numbers(operator.eq, _or_blank_test(_comparison(operator.eq, careful=False))),
    "&": _each(lambda left, right: text(left, careful=False) + text(right, careful=False)),
    "SUM": _aggregate(math.fsum),
    "AND": _logical(all, careful=False),
    "OR": _logical(any, careful=False),
}
"""For formulas that we wrote, in which nothing hangs on a number's last digits."""
