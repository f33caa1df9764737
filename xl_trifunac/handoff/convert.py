"""The hand-off itself: rewrite only the parts of a workbook that need it."""

import re

from lxml import etree

from ..catalog import ENTRIES
from ..core.errors import TrifunacError
from ..xlsx.formula import tokens
from ..xlsx.package import R_ID, Element, Package
from ..xlsx.sheets import Workbook
from . import twins
from .calls import NO_TWIN, Calls, formula_elements, link_number, renumbered, words_used
from .freeze import Freezer
from .report import Report, write_provenance
from .stored import formulas

_HOLDS_FORMULAS = re.compile(rb"<(\w+:)?(f|formula\d?|calculatedColumnFormula|totalsRowFormula)[ >]|=\"'?\[\d+\]")
_FORMULA_ATTRIBUTES = ("macro", "textlink", "link", "fmlaLink", "fmlaRange")


def _trees(workbook: Workbook) -> dict[str, Element]:
    package = workbook.package
    found = {
        part: package.xml(part)
        for part, data in package.parts.items()
        if part.endswith(".xml")
        and not part.startswith("customXml")
        and (_HOLDS_FORMULAS.search(data) or b"\x00" in data[:4])
    }
    for part in set(workbook.sheets.values()) - found.keys():
        package.xml(part)  # a damaged workbook is refused, not passed on
    return found | {package.main: workbook.root}


def _drop_links(workbook: Workbook, calls: Calls, trees: dict[str, Element]) -> bool:
    """Remove the add-in's links. Formulas know a link by its position, so the later ones are renumbered."""
    attributes = [
        (each, name)
        for tree in trees.values()
        for name in _FORMULA_ATTRIBUTES
        for each in tree.iterfind(f".//*[@{name}]")
    ]
    in_use = {link_number(token.text) for each, name in attributes for token in tokens(each.get(name))}
    removed = calls.addin_links - calls.other_uses - in_use
    for number in calls.addin_links - removed:
        calls.warnings[f"The link to {calls.files[number]} stays, because something else in the workbook uses it."] = (
            None
        )
    package = workbook.package
    for number in removed:
        reference = calls.references[number - 1]
        reference.getparent().remove(reference)
        package.unlink(
            package.main, next(link for link in package.links(package.main) if link.id == reference.get(R_ID))
        )
    if removed:
        for element in (element for tree in trees.values() for element in formula_elements(tree)):
            element.text = renumbered(element.text, removed)
        for each, name in attributes:
            each.set(name, renumbered(each.get(name), removed))
    return bool(removed)


def _convert(workbook: Workbook, report: Report) -> None:
    package, trees = workbook.package, _trees(workbook)
    before = {part: hash(etree.tostring(tree)) for part, tree in trees.items()}
    had_twins, ours = twins.names_in(workbook), {f"{name}(" for name in ENTRIES}
    if not had_twins and (
        clash := next((n for each in workbook.names if (n := each.get("name")).upper() in ENTRIES), None)
    ):
        raise TrifunacError(f"the workbook has its own name {clash}, which is also one of the functions; rename it")
    if report.values:
        for name in workbook.names:
            if name.get("name").upper() in had_twins:
                name.getparent().remove(name)
    calls, used = Calls(workbook), set()
    for tree in trees.values():
        for element in formula_elements(tree):
            if element.get("name", "").upper() not in had_twins:
                element.text = calls.plain(element.text)
                used |= words_used(element.text)
    doomed = (
        ours | {name + call for name in had_twins for call in ("", "(")}
        if report.values
        else {f"{name}(" for name in NO_TWIN}
    )
    if used & doomed:
        Freezer(workbook, trees, doomed, report).run()
    unlinked = _drop_links(workbook, calls, trees)
    report.warnings += calls.warnings
    changed = {part for part, tree in trees.items() if hash(etree.tostring(tree)) != before[part]}
    needs_twins = not report.values and not had_twins and bool(used & ours)
    report.changed = bool(changed or unlinked or needs_twins)
    if not report.changed:
        return

    report.live = sum(bool(words_used(formula.text) & ours) for tree in trees.values() for formula in formulas(tree))
    for part in changed:
        package.put(part, trees[part])
    if report.frozen:  # Excel's list of formula cells must not name a cell that has none
        for link in [link for link in package.links(package.main) if link.kind == "calcChain"]:
            package.unlink(package.main, link)
    write_provenance(workbook, report)
    if needs_twins:
        twins.add(workbook)
    workbook.forget_folder()
    workbook.calculate_on_load()
    workbook.save()


def hand_off(data: bytes, values: bool, macros: bool = False) -> tuple[bytes, Report]:
    """The portable or the values edition of a workbook. Without `macros`, it is a plain .xlsx."""
    package, report = Package(data), Report(values)
    original = dict(package.parts)
    try:
        _convert(Workbook(package), report)
    except (AttributeError, IndexError, KeyError, OverflowError, StopIteration, ValueError) as error:
        if isinstance(error, TrifunacError):
            raise
        raise TrifunacError(f"the workbook is damaged, or not as Excel writes it ({error!r})") from error
    if package.set_macros(macros):
        report.warnings.append("The macros were left out, as an .xlsx holds none. To keep them, name the copy .xlsm.")
    return data if package.parts == original else package.to_bytes(), report
