"""The value at which a formula is frozen: the one stored in the file, checked against a fresh calculation."""

import math
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import Any, NamedTuple

from ..catalog import check
from ..catalog.evaluate import MOST_CELLS
from ..catalog.sheetcall import WORKSHEET_FUNCTIONS
from ..core.errors import TrifunacError
from ..xlsx.calculator import Calculator, FormulaHome
from ..xlsx.formula import Area, Error, copied, quoted
from ..xlsx.package import Element, tag
from ..xlsx.parser import Unsupported
from ..xlsx.quick_builtins import QUICK_BUILTINS
from ..xlsx.sheets import Position, Workbook, cells, formula_cells, store, streamed_cells

DATA_TABLE = "a What-If data table"
RECALCULATE = "Open the workbook in Excel with the add-in, and save it"
AFTER_AN_EDIT = "Hand the workbook off as portable, open and save that copy, and then freeze it"


class Trust(Enum):
    """How far a file's stored results are trusted: just calculated, perhaps stale, or from wrong coefficients."""

    FULL = auto()
    USUAL = auto()
    NONE = auto()


class Formula(NamedTuple):
    """A formula and the cells that it fills. `text` is spelled for this cell, even where the file shares it."""

    cell: Element
    area: Area
    text: str
    as_array: bool = False


def formulas(sheet: Element) -> Iterator[Formula]:
    """Yield each formula of a sheet, but for What-If data tables."""
    shared: dict[str, tuple[str, Position]] = {}
    for (row, column), cell in formula_cells(sheet):
        element = cell.find(tag("f"))
        area, text, kind = Area(row, column, row, column), element.text, element.get("t")
        if kind == "array" and element.get("ref"):
            area = Area.of(element.get("ref"))
        elif kind == "shared" and text:
            shared[element.get("si")] = (text, (row, column))
        elif kind == "shared" and element.get("si") in shared:
            original, (top, left) = shared[element.get("si")]
            text = copied(original, row - top, column - left)
        if text and kind != "dataTable":
            yield Formula(cell, area, text, kind == "array")


def data_tables(sheet: Element) -> Iterator[Formula]:
    for element in sheet.iter(tag("f")):
        if element.get("t") == "dataTable":
            yield Formula(element.getparent(), Area.of(element.get("ref")), DATA_TABLE)


def _is_placeholder(value: object) -> bool:
    """What a program that cannot calculate leaves in a cell."""
    return value is None or (type(value) is float and value == 0) or (isinstance(value, Error) and value == "#NAME?")


def is_same(stored: object, fresh: object) -> bool:
    """Whether two results agree, to six figures if they are numbers."""
    if type(stored) is float and type(fresh) is float:
        return math.isclose(stored, fresh, rel_tol=1e-6, abs_tol=1e-12)
    return ("" if stored is None else stored) == ("" if fresh is None else fresh)


def _shows_a_check(formula: str) -> bool:
    """Whether a formula may show a check's own words. One that tests for "OK" shows the user's, which never change."""
    return check.NAME in formula.upper() and quoted(check.OK) not in formula.upper()


def _is_reworded(stored: object, fresh: object) -> bool:
    """Whether two results of a check are both warnings. Releases word those differently, but "OK" stays "OK"."""
    return all(type(each) is str and each not in ("", check.OK) for each in (stored, fresh))


class StoredValues(Calculator):
    """Calculates from a file's stored values, and works out those that are only placeholders, or not to be trusted.

    `trees` holds the parts that have been parsed already. `not_ours` names the functions that the user has redefined.
    """

    def __init__(
        self, workbook: Workbook, trees: dict[str, Element], trust: Trust = Trust.USUAL, not_ours: Iterable[str] = ()
    ) -> None:
        super().__init__({name: call for name, call in WORKSHEET_FUNCTIONS.items() if name not in not_ours})
        self.workbook, self.trees, self.trust = workbook, trees, trust
        self.filled = 0
        self.doubts: list[str] = []
        self._replaced: dict[str, dict[Position, object]] = {}
        self._parts = {name.lower(): part for name, part in workbook.sheets.items()}
        for each in workbook.names:
            scope = each.get("localSheetId")
            sheet = None if scope is None else dict(enumerate(self._parts)).get(int(scope), "")
            self.names[sheet, each.get("name").upper()] = each.text or ""

    def load(self, sheet: str) -> None:
        """Read a sheet's stored values, and mark for calculation the formulas whose values are not to be used."""
        part = self._parts.get(sheet.lower())
        if part is None:
            del self._sheets[sheet.lower()]
            raise Unsupported(f"the sheet {sheet}")
        tree, columns, package = self.trees.get(part), self.columns(sheet), self.workbook.package
        if tree is None and (b"<f" in package.parts[part] or b":f" in package.parts[part]):
            tree = package.xml(part)
        for (row, column), cell in streamed_cells(package.parts[part]) if tree is None else cells(tree):
            columns[column][row] = self.workbook.value(cell)
        replaced = self._replaced[sheet.lower()] = {}
        for formula in () if tree is None or self.trust == Trust.FULL else (*formulas(tree), *data_tables(tree)):
            if self.trust == Trust.NONE or _is_placeholder(columns[formula.area.left].get(formula.area.top)):
                if math.prod(formula.area.shape) > MOST_CELLS:
                    raise TrifunacError(f"{sheet}!{formula.area.address()} is over the limit of {MOST_CELLS:,} cells")
                replaced |= {(row, column): columns[column].get(row) for row, column in formula.area.cells()}
                self.set_formula(sheet, formula.area, formula.text, formula.as_array)

    def _stored(self, sheet: str, area: Area) -> list[object]:
        columns = self.columns(sheet)
        replaced = self._replaced[sheet.lower()]
        return [replaced.get((row, column), columns[column].get(row)) for row, column in area.cells()]

    def _zero_is_a_result(self) -> bool:
        """A zero is a placeholder only in a file that no spreadsheet has calculated."""
        return not self.workbook.never_calculated

    def cell(self, sheet: str, row: int, column: int) -> Any:
        """Return a cell's value, falling back on the stored one where its formula cannot be calculated here."""
        try:
            return super().cell(sheet, row, column)
        except Unsupported:
            stored = self._replaced.get(sheet.lower(), {}).get((row, column))
            is_result = self._zero_is_a_result() if stored == 0 else not _is_placeholder(stored)
            if self.trust == Trust.NONE or not is_result:
                raise
            return stored

    def _fresh(self, sheet: str, formula: Formula) -> list[object]:
        return list(self.values_of(formula.text, FormulaHome(sheet, formula.area, formula.as_array)).flat)

    def _as_stored(self, stored: list[object], place: str, reason: object) -> list[object]:
        """The stored values of what cannot be calculated here, if they are results."""
        if self.trust == Trust.NONE:
            raise TrifunacError(
                f"{place} may hold a result from the changed coefficients, and cannot be calculated here "
                f"({reason}). {AFTER_AN_EDIT}"
            )
        is_zero = stored[0] == 0 and self._zero_is_a_result()
        if stored[0] is None or (all(map(_is_placeholder, stored)) and not is_zero):
            raise TrifunacError(
                f"{place} has no stored result, and cannot be calculated here ({reason}). {RECALCULATE}"
            )
        return stored

    def of_data_table(self, sheet: str, table: Formula, place: str) -> list[object]:
        return self._as_stored(self._stored(sheet, table.area), place, DATA_TABLE)

    def to_freeze(self, sheet: str, formula: Formula, place: str) -> list[object]:
        """The values of the formula's cells."""
        if math.prod(formula.area.shape) > MOST_CELLS:
            raise TrifunacError(f"{place} is too large to freeze: the limit is {MOST_CELLS:,} cells a formula")
        stored = self._stored(sheet, formula.area)
        if self.trust == Trust.FULL:
            return stored
        try:
            fresh = self._fresh(sheet, formula)
        except (Unsupported, RecursionError) as reason:
            return self._as_stored(stored, place, reason)
        changes = [(old, new) for old, new in zip(stored, fresh, strict=True) if not is_same(old, new)]
        if self.trust == Trust.NONE:
            return fresh if changes else stored
        may_be_reworded = _shows_a_check(formula.text)
        differing = [old for old, new in changes if not (may_be_reworded and _is_reworded(old, new))]
        if not differing:
            return stored
        if stored[0] is None or all(_is_placeholder(old) or isinstance(old, Error) for old in differing):
            self.filled += 1
            return fresh
        self.doubts.append(place)
        return stored

    def refresh(self) -> None:
        """Store the fresh value of every formula that can be calculated, for programs that only show a file."""
        for sheet, part in self._parts.items():
            if part not in self.trees:
                continue
            existing = dict(cells(self.trees[part]))
            for formula in formulas(self.trees[part]):
                try:
                    values = [self.cell(sheet, *position) for position in formula.area.cells()]
                except (Unsupported, RecursionError):
                    continue
                for position, value in zip(formula.area.cells(), values, strict=True):
                    if position in existing and not is_same(self.workbook.value(existing[position]), value):
                        store(existing[position], value)


def fresh_then_stored(workbook: Workbook) -> Iterator[StoredValues]:
    """Yield a design workbook's values as calculated afresh, and then as stored.

    The stored ones may be stale, so take them only if the fresh ones raise `Unsupported`, as a user's formula can.
    """
    for trust in (Trust.NONE, Trust.USUAL):
        values = StoredValues(workbook, {}, trust)
        values.builtins = QUICK_BUILTINS
        yield values
