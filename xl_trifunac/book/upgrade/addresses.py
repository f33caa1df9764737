"""Follow the cells of the old design sheets to their places on the new ones, so that a user's formulas still hold."""

from collections import defaultdict
from collections.abc import Iterator

from ...xlsx.formula import LAST_ROW, Area, Token, sheet_prefix, tokens, unprefixed
from ...xlsx.sheets import Position, Workbook
from ..sheets import scenarios
from .entries import Entries
from .outline import contents, is_page, our_sheets

Cell = tuple[str, Position]
BROKEN = "#REF!"
_TABLES = {"Scenarios": "Table_name", "Sources": "Source_names"}
_FORMAT_1_INPUTS, _FORMAT_1_RESULTS = 10, 7
"""Format 1's scenario table has this many columns, and then these results, which today stand further right."""


def input_cells(entries: Entries, new: Workbook) -> Iterator[tuple[Cell, Cell]]:
    """Pair each input cell that was read with the new cell that took its value."""
    for name, cells in entries.taken.items():
        if place := new.named_area(name):
            title, area = place
            is_table = name.startswith(("Table_", "Source_names", "Source_table", "Source_origins"))
            positions = area._replace(top=area.top + is_table, bottom=area.bottom - is_table).cells()
            yield from zip(cells, ((title, position) for position in positions), strict=False)


def _by_signature(old: Workbook, title: str, new: Workbook, ours: str) -> Iterator[tuple[Cell, Cell]]:
    """Pair the like contents of a page in reading order, where both versions have equally many of them."""
    alike: dict[tuple[str, tuple[int, int]], tuple[list[Area], list[Area]]] = defaultdict(lambda: ([], []))
    for side, (workbook, sheet) in enumerate(((old, title), (new, ours))):
        for each in contents(workbook, sheet):
            alike[each.signature, each.area.shape][side].append(each.area)
    for before, after in alike.values():
        for one, other in zip(before, after, strict=True) if len(before) == len(after) else ():
            yield from (((title, a), (ours, b)) for a, b in zip(one.cells(), other.cells(), strict=True))


def _by_name(old: Workbook, new: Workbook) -> Iterator[tuple[Cell, Cell]]:
    """Pair the single cells that have one name in both versions."""
    for name in (each.get("name") for each in old.names):
        before, after = old.named_area(name), new.named_area(name)
        if before and after and before[1].shape == after[1].shape == (1, 1):
            yield (before[0], before[1][:2]), (after[0], after[1][:2])


class Addresses:
    """Rewrite references to the old design sheets. One whose cells have no like on the new sheets becomes #REF!."""

    def __init__(self, entries: Entries, new: Workbook) -> None:
        self.entries, self.new, old = entries, new, entries.workbook
        self.sheets = our_sheets(old)
        self._titles = {title.lower(): title for title in self.sheets}
        self._cells = dict([*_by_name(old, new), *input_cells(entries, new)])
        self._paired: set[str] = set()

    def _in_a_table(self, title: str, position: Position) -> Cell | None:
        """A table keeps its rows in their order, so it has only moved as a whole."""
        ours = self.sheets[title]
        first = next(iter(self.entries.taken.get(_TABLES.get(ours, ""), ())), None)
        if first is None or first not in self._cells:
            return None
        row, column = (position[at] - first[1][at] + self._cells[first][1][at] for at in (0, 1))
        if self.entries.format == 1 and column >= _FORMAT_1_INPUTS:
            if column >= _FORMAT_1_INPUTS + _FORMAT_1_RESULTS or row < scenarios.FIRST - 2:
                return None
            column += 1 + len(scenarios.INPUTS) - _FORMAT_1_INPUTS
        return (ours, (row, column)) if min(row, column) >= 0 else None

    def _moved(self, title: str, position: Position) -> Cell | None:
        ours = self.sheets[title]
        if ours in _TABLES:
            return self._in_a_table(title, position)
        if ours.endswith(" samples") and ours in self.new.sheets:
            return (ours, position) if position[1] == 0 else None
        if title not in self._paired and is_page(ours) and ours in self.new.sheets:
            self._paired.add(title)
            self._cells = dict(_by_signature(self.entries.workbook, title, self.new, ours)) | self._cells
        return self._cells.get((title, position))

    def _reference(self, title: str, address: str) -> str:
        area = Area.of(address)
        is_columns = (area.top, area.bottom) == (0, LAST_ROW)
        corners = area._replace(top=scenarios.FIRST, bottom=scenarios.FIRST) if is_columns else area
        first, last = self._moved(title, corners[:2]), self._moved(title, corners[2:])
        if not (first and last) or first[0] != last[0] or Area(*first[1], *last[1]).shape != corners.shape:
            return BROKEN
        moved = Area(*first[1], *last[1])
        if (first[0], moved) == (title, corners):
            return sheet_prefix(title) + address
        if is_columns:
            moved = moved._replace(top=0, bottom=LAST_ROW)
        return sheet_prefix(first[0]) + moved.address(fixed="$" in address)

    def are_read_by(self, formula: str) -> bool:
        """Whether a formula refers to any of the old design sheets."""
        return any(kind == "prefix" and unprefixed(text).lower() in self._titles for kind, text in tokens(formula))

    def rewrite(self, formula: str, own_sheet: str = "") -> str:
        """Return a formula for the new workbook. `own_sheet` is the old design sheet that it stands on, if any."""
        parts: list[Token] = []
        for token in tokens(formula):
            has_prefix = bool(parts) and parts[-1].kind == "prefix"
            title = self._titles.get((unprefixed(parts[-1].text) if has_prefix else own_sheet).lower())
            if title and (token.kind == "range" or (has_prefix and token.kind == "number")):
                del parts[len(parts) - has_prefix :]
                token = Token("range", self._reference(title, token.text) if token.kind == "range" else BROKEN)
            parts.append(token)
        return "".join(token.text for token in parts)
