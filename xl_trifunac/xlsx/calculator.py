"""Work out the values of formulas, so that a file can store them.

It knows only the little of Excel that the design workbook uses, and says so of anything else.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.cells import ERROR_NUMBERS
from .builtins import BUILTINS, grid
from .formula import Area, Error
from .parser import Node, Unsupported, parse


@dataclass
class Pending:
    """A formula whose cells have no values yet."""

    formula: str
    area: Area
    started: bool = False


def _from_function(value: Any) -> Any:
    if isinstance(value, list):
        return np.array([[_from_function(cell) for cell in row] for row in value], object)
    return Error(value) if value in ERROR_NUMBERS else value


class Calculator:
    """Cells hold floats, text, booleans, `Error`s or `Pending` formulas, by sheet, column and row.

    `addin` holds further functions, which take and give values and rows, with errors as their text.
    """

    def __init__(self, addin: Mapping[str, Callable[..., Any]]) -> None:
        self.addin = addin
        self.names: dict[tuple[str | None, str], str] = {}
        self.calls = 0
        self._sheets: dict[str, dict[int, dict[int, Any]]] = {}

    def load(self, sheet: str) -> None:
        """Fill in a sheet that is met for the first time."""

    def columns(self, sheet: str) -> dict[int, dict[int, Any]]:
        if sheet.lower() not in self._sheets:
            self._sheets[sheet.lower()] = defaultdict(dict)
            self.load(sheet)
        return self._sheets[sheet.lower()]

    def set_formula(self, sheet: str, area: Area, formula: str) -> None:
        pending, columns = Pending(formula, area), self.columns(sheet)
        for row, column in area.cells():
            columns[column][row] = pending

    def cell(self, sheet: str, row: int, column: int) -> Any:
        columns = self.columns(sheet)
        if isinstance(pending := columns[column].get(row), Pending):
            if pending.started:
                raise Unsupported("a circular reference")
            pending.started = True
            try:
                result = grid(self.evaluate(pending.formula, sheet))
            finally:
                pending.started = False
            if result.size > 1 and result.shape != pending.area.shape:
                raise Unsupported(f"a result that does not fit {pending.area.address()}")
            for (r, c), value in zip(
                pending.area.cells(), np.broadcast_to(result, pending.area.shape).flat, strict=True
            ):
                columns[c][r] = 0.0 if value is None else value
        return columns[column].get(row)

    def evaluate(self, formula: str, sheet: str = "") -> Any:
        return self.value_of(parse(formula), sheet)

    def _resolved(self, node: Node, sheet: str) -> Node:
        for _ in range(50):
            if node[0] != "name":
                return node
            formula = self.names.get(((node[1] or sheet).lower(), node[2].upper())) or self.names.get(
                (None, node[2].upper())
            )
            if formula is None:
                break
            node = parse(formula)
        raise Unsupported(f"the name {node[2]}")

    def _range(self, sheet: str, area: Area) -> Any:
        if area.shape == (1, 1):
            return self.cell(sheet, area.top, area.left)
        if area.shape[0] * area.shape[1] > 5_000_000:
            raise Unsupported("so large a range")
        cells = np.empty(area.shape, object)
        for j, column in enumerate(range(area.left, area.right + 1)):
            rows = range(area.top, area.bottom + 1)
            values = list(map(self.columns(sheet)[column].get, rows))
            cells[:, j] = (
                [self.cell(sheet, row, column) for row in rows] if Pending in set(map(type, values)) else values
            )
        return cells

    def value_of(self, node: Node, sheet: str = "") -> Any:
        kind, *rest = self._resolved(node, sheet)
        if kind == "value":
            return rest[0]
        if kind == "array":
            return np.array(rest[0], object)
        if kind == "range":
            return self._range(rest[0] or sheet, rest[1])
        name, *nodes = rest
        if name == "ROW" and nodes and (target := self._resolved(nodes[0], sheet))[0] == "range":
            rows = np.arange(target[2].top + 1.0, target[2].bottom + 2).astype(object)
            return rows[:, None] if len(rows) > 1 else rows[0]
        if name not in self.addin and name not in BUILTINS:
            raise Unsupported(f"the function {name}")
        values = [self.value_of(each, sheet) for each in nodes]
        if name in BUILTINS:
            return BUILTINS[name](*values)
        self.calls += 1
        return _from_function(self.addin[name](*values))
