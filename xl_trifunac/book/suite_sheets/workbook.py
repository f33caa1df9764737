"""Put a suite into a workbook of its own, or into a copy of its design workbook. Neither needs the add-in for it."""

from ...core.errors import TrifunacError
from ...handoff.stored import StoredValues, Trust
from ...suite.criteria import SuiteOptions
from ...suite.report import Suite
from ...xlsx.graft import graft
from ...xlsx.package import Package
from ...xlsx.parser import Unsupported
from ...xlsx.sheets import Workbook
from ..extend import check_is_live_design
from ..target_basis import basis_formulas
from ..upgrade.outline import SUITE_MARKS, suite_sheets
from ..writer import Book
from . import motions, settings
from .page import Host, Page


def _lay_out(book: Book, titles: list[str], suite: Suite, host: Host | None) -> None:
    page, data, *of_motions = (book.sheets[title] for title in titles)
    Page(page, data, suite, host).write()
    data.name("Suite_spectra", "A4")
    if of_motions:
        motions.write(of_motions[0], of_motions[1], suite)
    if host:
        data.page.hide()


def suite_workbook(suite: Suite) -> bytes:
    """Return a workbook that holds a suite and nothing else."""
    titles = ["Suite", "Spectra", *["Motions", "Traces"] * bool(suite.kinds)]
    book = Book(titles, project="")
    _lay_out(book, titles, suite, None)
    return book.to_bytes(f"Suite of {' and '.join(suite.kinds) or 'scaled recorded'} motions")


def _remove_the_old_suite(workbook: Workbook) -> tuple[str, int]:
    """Remove a workbook's suite sheets and our names on them. Return the Suite sheet's title and its position."""
    old = suite_sheets(workbook)
    position = list(workbook.sheets).index(old[0])
    ours = {name.upper() for name in (*settings.NAMES, *SUITE_MARKS.values(), "Suite_scales", "Suite_verdict")}
    for name in (each for each in workbook.names if each.get("name").upper() in ours):
        name.getparent().remove(name)
    for title in old:
        workbook.remove_sheet(title)
    workbook.package.drop(workbook.package.main, "calcChain")
    return old[0], position


def _donor(workbook: Workbook, titles: list[str], suite: Suite, options: SuiteOptions) -> Workbook:
    """Lay out the suite's sheets over a design workbook's own values, calculated afresh if they can be."""
    entered = settings.as_entries(options)
    for trust in (Trust.NONE, Trust.USUAL):
        values = StoredValues(workbook, {}, trust)
        book = Book(["Unused", *titles], values, {name: [value] for name, value in entered.items()})
        try:
            _lay_out(book, titles, suite, Host(entered, basis_formulas(workbook)))
            return Workbook(Package(book.to_bytes()))
        except Unsupported as reason:
            failure = reason
    raise TrifunacError(f"the design workbook has lost something that the Suite sheet needs: {failure}")


def with_suite(data: bytes, suite: Suite, options: SuiteOptions, macros: bool) -> tuple[bytes, list[str]]:
    """Return a design workbook with a suite in the place of any that it had, and what to say of it."""
    workbook = Workbook(Package(data))
    check_is_live_design(workbook)
    if workbook.package.set_macros(macros):
        raise TrifunacError("the workbook has macros, so the copy must be named .xlsm")
    page, position = _remove_the_old_suite(workbook)
    titles = [page, *map(workbook.free_sheet_name, list(SUITE_MARKS)[1 : 4 if suite.kinds else 2])]
    if not suite.members[0].candidate:  # that setting is for recordings
        options = options._replace(match=None)
    before = list(workbook.sheets)
    graft(_donor(workbook, titles, suite, options.over(suite.design.settings)), titles, workbook)
    workbook.put_first([*before[:position], page, *titles[2:3]])
    workbook.open_on(page)
    workbook.save()
    said = workbook.package.drop_signatures()
    return workbook.package.to_bytes(), said
