"""Put the new design sheets into a user's workbook, and point the user's own formulas at them."""

from collections.abc import Iterator

from ...core.errors import TrifunacError
from ...handoff.calls import formula_elements, words_used
from ...handoff.convert import formula_parts
from ...handoff.stored import formulas
from ...xlsx.formula import Error
from ...xlsx.graft import allow_spills, graft
from ...xlsx.package import Element, tag
from ...xlsx.sheets import Workbook, cell_at, overwrite, store
from .addresses import BROKEN, Addresses, Cell, input_cells
from .entries import Entries
from .leftovers import Leftover
from .outline import key, names_of_a_suite, users_sheets


class Transplant:
    """Put the new design sheets into the user's workbook, in the places of the old ones."""

    def __init__(self, entries: Entries, new: Workbook, outline: set[str]) -> None:
        self.entries, self.old, self.new, self.outline = entries, entries.workbook, new, outline
        self.addresses = Addresses(entries, new)
        self.left: list[Leftover] = []
        self._words_in_use: set[str] = set()

    def _refuse_clashes(self) -> None:
        new_titles, new_names = (
            {title.lower() for title in self.new.sheets},
            {each.get("name").upper() for each in self.new.names},
        )
        for title in users_sheets(self.old):
            if title.lower() in new_titles:
                raise TrifunacError(f'your sheet "{title}" has the name of one of today\'s sheets; rename it')
        for name in (each.get("name") for each in self.old.names if each.get("localSheetId") is None):
            if name.upper() in new_names and key("", name.upper()) not in self.outline:
                raise TrifunacError(f"your name {name} is also one that today's workbook needs; rename it")

    def _rewritten(self, formula: str, place: str, own_sheet: str = "") -> str:
        rewritten = self.addresses.rewrite(formula, own_sheet)
        self._words_in_use |= words_used(formula)
        if rewritten.count(BROKEN) > formula.count(BROKEN):
            self.left.append(Leftover(place, f"={formula} read cells that are gone, and is now {BROKEN}"))
        return rewritten

    def _input_formulas(self) -> Iterator[tuple[Cell, str]]:
        """Yield each new input cell whose old one held a formula, with that formula."""
        new_cells = dict(input_cells(self.entries, self.new))
        for title in {title for title, _ in new_cells}:
            for each in formulas(self.old.package.xml(self.old.sheets[title])):
                if cell := new_cells.get((title, each.area[:2])):
                    yield cell, self._rewritten(each.text, f"{title}!{each.area.address()}", title)

    def _rewrite_part(self, part: str, tree: Element, title: str) -> None:
        """Point the formulas of one of the user's sheets, charts or tables at the new sheets."""
        for each in list(formulas(tree)):  # a shared formula may move differently in each of its cells
            element = each.cell.find(tag("f"))
            if element.get("t") == "shared" and self.addresses.are_read_by(each.text):
                overwrite(each.cell, self.old.value(each.cell), each.text)
        for element in formula_elements(tree):
            cell = element.getparent()
            is_cell = cell.tag == tag("c")
            element.text = self._rewritten(element.text, f"{title}!{cell.get('r')}" if is_cell else title)
            if is_cell and BROKEN in element.text:
                store(cell, Error(BROKEN))
        self.old.package.put(part, tree)

    def _rewrite_users_formulas(self) -> None:
        package, trees = self.old.package, formula_parts(self.old)
        for title, part in self.old.sheets.items():
            waiting = [] if title in self.addresses.sheets else [part]
            for each in waiting:
                waiting += [link.target for link in package.links(each) if link.kind in ("drawing", "chart", "table")]
                if each in trees:
                    self._rewrite_part(each, trees[each], title)

    def _settle_names(self) -> None:
        """Remove our old names, and point the user's at the new sheets. So too any of ours that only the user needs."""
        titles, theirs, ours = list(self.old.sheets), list[Element](), list[Element]()
        of_the_suite = names_of_a_suite(self.old)
        for each in self.old.names:
            name, scope = each.get("name"), each.get("localSheetId")
            if scope is not None and titles[int(scope)] in self.addresses.sheets:
                if not name.startswith("_xlnm."):
                    self.left.append(Leftover(f"the name {name}", f"={each.text}"))
                continue  # it goes with its sheet
            is_ours = scope is None and key("", name.upper()) in self.outline and name not in of_the_suite
            (ours if is_ours else theirs).append(each)
        for each in theirs:
            each.text = self._rewritten(each.text or "", f"the name {each.get('name')}")
        for each in ours:
            if self.new.name(each.get("name")) is None and each.get("name").upper() in self._words_in_use:
                each.text = self._rewritten(each.text or "", f"the name {each.get('name')}")
            else:
                each.getparent().remove(each)

    def _swap_sheets(self) -> None:
        retired = []
        for title in self.addresses.sheets:
            retired.append(self.old.free_sheet_name("Retired"))
            self.old.rename_sheet(title, retired[-1])
        allow_spills(self.new.package, self.old.package)
        graft(self.new, list(self.new.sheets), self.old)
        for title in retired:
            self.old.remove_sheet(title)
        self.old.put_first(list(self.new.sheets))

    def _enter(self, input_formulas: list[tuple[Cell, str]]) -> None:
        """Put formulas back in the input cells, which so far hold their values."""
        package = self.old.package
        for title in {title for (title, _), _ in input_formulas}:
            tree = package.xml(self.old.sheets[title])
            for position, formula in ((at, text) for (sheet, at), text in input_formulas if sheet == title):
                cell = cell_at(tree, position)
                overwrite(cell, Error(BROKEN) if BROKEN in formula else self.old.value(cell), formula)
            package.put(self.old.sheets[title], tree)

    def run(self) -> None:
        """Change the old workbook, in memory, into the new one."""
        self._refuse_clashes()
        input_formulas = list(self._input_formulas())
        self._rewrite_users_formulas()
        self._settle_names()
        self._swap_sheets()
        self._enter(input_formulas)
