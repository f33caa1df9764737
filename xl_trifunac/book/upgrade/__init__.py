"""Bring a design workbook of any format up to today's.

The user's own file is kept, with their sheets, styles, names and macros. Our sheets are written afresh from what was
entered on them, and take the places of the old ones.
"""

from typing import NamedTuple

from ...core.errors import TrifunacError
from ...core.version import WORKBOOK_FORMAT, Edition
from ...files.sources import read_sources
from ...handoff import provenance
from ...handoff.convert import convert
from ...handoff.plain_sheet import PlainSheet, head_every_page
from ...xlsx.package import Package
from ...xlsx.sheets import Workbook
from ..build import lay_out
from ..extend import check_is_live_design
from ..sheets.scenarios import SPARE
from ..writer import FORMAT_PROPERTY
from .entries import Entries
from .leftovers import Leftover, leftovers
from .outline import has_suite, keys_of_record_names, outlines_from, users_sheets
from .transplant import Transplant

NOT_CARRIED = "Not carried"
OLD_VERDICT = (
    "Note: the suite keeps the check of an earlier release, which said yes to some things that it had not checked. "
    "Make the suite again before you rely on its verdict."
)
LIVE_AGAIN = "The design sheets were written afresh by an upgrade, so what is listed above as frozen on them is live."


class Upgraded(NamedTuple):
    """The new file, the words for what it `carried`, what it could not carry, and any other warnings."""

    data: bytes
    carried: list[str]
    left: list[Leftover]
    warnings: list[str]


def _fresh_workbook(
    entries: Entries, add_hazard: bool, spare_rows: int | None
) -> tuple[Workbook, list[str], list[Leftover]]:
    """Lay out today's sheets with the user's entries. Also return the words for those, and any lost records."""
    (scenarios, rows), sources, (channels, failures) = entries.scenarios(), entries.sources(), entries.channels()
    counts = {"scenario rows": scenarios, "source rows": sources, "recorded channels": channels}
    carried = ["the project and every setting", *(f"{what} ({len(each)})" for what, each in counts.items() if each)]
    carried += ["the suite"] * has_suite(entries.workbook)
    if sources is None and add_hazard:
        sources = read_sources().rows
    spare = max(SPARE if spare_rows is None else spare_rows, rows - len(scenarios))
    data = lay_out(scenarios, channels, sources, entries, spare, not has_suite(entries.workbook)).to_bytes()
    return Workbook(Package(data)), carried, [Leftover(*failure.split(": ", 1)) for failure in failures]


def _write_notes(workbook: Workbook, left: list[Leftover]) -> None:
    """List on a sheet what was not carried, and tell a Provenance sheet that its frozen cells are live again."""
    if left:
        sheet, title = PlainSheet.new([32, 110]), workbook.free_sheet_name(NOT_CARRIED)
        sheet.title(NOT_CARRIED, "The upgrade had no place for these. Enter them again if you need them.")
        for each in left:
            sheet.row(*each)
        part = workbook.add_sheet(title, b"")
        head_every_page(workbook, title, sheet, 1)
        workbook.package.put(part, sheet.root)
    place = workbook.named_cell(provenance.MARK)
    if place and provenance.FROZEN_HEADING in workbook.values(place[0]).values():
        sheet = PlainSheet.of(workbook, place[0], {})
        sheet.heading(LIVE_AGAIN)
        workbook.package.put(workbook.sheets[place[0]], sheet.root)


def _mark_the_format(package: Package) -> None:
    if part := package.linked("", "custom-properties"):
        properties = package.xml(part)
        for value in properties.iterfind(f"*[@name='{FORMAT_PROPERTY}']/*"):
            value.text = str(WORKBOOK_FORMAT)
        package.put(part, properties)


def upgrade(data: bytes, add_hazard: bool = False, spare_rows: int | None = None, macros: bool = False) -> Upgraded:
    """Return today's add-in workbook, with all that the user entered in a design workbook of any live edition."""
    given = Workbook(Package(data))
    check_is_live_design(given)
    if given.package.set_macros(macros):
        raise TrifunacError("the workbook has macros, so the copy must be named .xlsm")
    data, report = convert(data, Edition.addin, macros)
    old = Workbook(Package(data))
    entries, own_sheets = Entries(old), users_sheets(old)
    new, carried, left = _fresh_workbook(entries, add_hazard, spare_rows)

    # A record's sheet may have been added by any release since the workbook's own.
    own, *later = outlines_from(entries.format, new)
    left += leftovers(entries, new, own.union(*later))
    transplant = Transplant(entries, new, own | keys_of_record_names(new))
    transplant.run()
    left += transplant.left

    _write_notes(old, left)
    _mark_the_format(old.package)
    old.package.drop(old.package.main, "calcChain")
    old.save()
    carried += [f"your own sheets ({', '.join(own_sheets)})"] if own_sheets else []
    warnings = [*report.warnings, *old.package.drop_signatures()]
    if has_suite(old) and old.name("Suite_upper_factor") is None:
        warnings.append(OLD_VERDICT)
    return Upgraded(old.package.to_bytes(), carried, left, warnings)
