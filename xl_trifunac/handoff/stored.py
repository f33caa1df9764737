"""The value at which a formula is frozen: the one stored in the file, checked against a fresh calculation."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from openpyxl.formula.translate import Translator

from ..catalog.evaluate import MOST_CELLS
from ..catalog.sheetcall import WORKSHEET_FUNCTIONS
from ..core.errors import TrifunacError
from ..xlsx.builtins import grid
from ..xlsx.calculator import Calculator
from ..xlsx.formula import Area, Error
from ..xlsx.package import Element, tag
from ..xlsx.parser import Unsupported
from ..xlsx.sheets import Workbook, cells, formula_cells


class Formula(NamedTuple):
    """`text` is spelled for this cell, even where the file shares it with another."""

    cell: Element
    area: Area
    text: str


def formulas(sheet: Element) -> Iterator[Formula]:
    shared: dict[str, tuple[str, str]] = {}
    for (row, column), cell in formula_cells(sheet):
        element = cell.find(tag("f"))
        area, text = Area(row, column, row, column), element.text
        if element.get("t") == "array" and element.get("ref"):
            area = Area.of(element.get("ref"))
        elif element.get("t") == "shared" and text:
            shared[element.get("si")] = (text, area.address())
        elif element.get("t") == "shared" and element.get("si") in shared:
            text = _moved(*shared[element.get("si")], area.address())
        if text:
            yield Formula(cell, area, text)


def _moved(text: str, origin: str, target: str) -> str:
    try:
        return str(Translator(f"={text}", origin).translate_formula(target))[1:]
    except Exception:  # openpyxl does not know every syntax; then keep the words, but let nothing calculate it
        return f"{text} (as in {origin})"


def _is_placeholder(value: object) -> bool:
    """What a program that cannot calculate leaves in a cell."""
    return value is None or (type(value) is float and value == 0) or (isinstance(value, Error) and value == "#NAME?")


def _same(stored: object, fresh: object) -> bool:
    if type(stored) is float and type(fresh) is float:
        return math.isclose(stored, fresh, rel_tol=1e-6, abs_tol=1e-12)
    return ("" if stored is None else stored) == ("" if fresh is None else fresh)


class StoredValues(Calculator):
    """Calculates from a file's stored values, and works out those that are only placeholders."""

    def __init__(self, workbook: Workbook, trees: dict[str, Element]) -> None:
        super().__init__(WORKSHEET_FUNCTIONS)
        self.workbook, self.trees = workbook, trees
        self.filled = 0
        self.doubts: list[str] = []
        self._stored: dict[str, dict[tuple[int, int], object]] = {}
        self._parts = {name.lower(): part for name, part in workbook.sheets.items()}
        for each in workbook.names:
            scope = each.get("localSheetId")
            sheet = None if scope is None else dict(enumerate(self._parts)).get(int(scope), "")
            self.names[sheet, each.get("name").upper()] = each.text or ""

    def load(self, sheet: str) -> None:
        part = self._parts.get(sheet.lower())
        if part is None:
            del self._sheets[sheet.lower()]
            raise Unsupported(f"the sheet {sheet}")
        tree = self.trees[part] if part in self.trees else self.workbook.package.xml(part)
        stored = self._stored[sheet.lower()] = {at: self.workbook.value(cell) for at, cell in cells(tree)}
        columns = self.columns(sheet)
        for (row, column), value in stored.items():
            columns[column][row] = value
        for formula in formulas(tree):
            if _is_placeholder(stored.get(formula.area[:2])):
                self.set_formula(sheet, formula.area, formula.text)

    def cell(self, sheet: str, row: int, column: int) -> Any:
        try:
            return super().cell(sheet, row, column)
        except Unsupported:
            # A zero is a placeholder only in a file that no spreadsheet has calculated.
            if self._stored.get(sheet.lower(), {}).get((row, column)) != 0 or self.workbook.never_calculated:
                raise
            return 0.0

    def to_freeze(self, sheet: str, formula: Formula, place: str) -> list[object]:
        """The values of the formula's cells."""
        if math.prod(formula.area.shape) > MOST_CELLS:
            raise TrifunacError(f"{place} is too large to freeze: the limit is {MOST_CELLS:,} cells a formula")
        self.columns(sheet)
        stored = [self._stored[sheet.lower()].get(position) for position in formula.area.cells()]
        missing = all(map(_is_placeholder, stored))
        try:
            result = grid(self.evaluate(formula.text, sheet))
            if result.size > 1 and result.shape != formula.area.shape:
                raise Unsupported("a result of another size than its cells")
        except (Unsupported, RecursionError, TypeError) as reason:
            if missing and (stored[0] != 0 or self.workbook.never_calculated):
                raise TrifunacError(
                    f"{place} has no stored result, and cannot be calculated here ({reason}). "
                    "Open the workbook in Excel with the add-in, and save it"
                ) from reason
            return stored
        fresh = list(np.broadcast_to(result, formula.area.shape).flat)
        differing = [old for old, new in zip(stored, fresh, strict=True) if not _same(old, new)]
        if not differing:
            return stored
        if all(_is_placeholder(old) or isinstance(old, Error) for old in differing):
            self.filled += 1
            return fresh
        self.doubts.append(place)
        return stored
