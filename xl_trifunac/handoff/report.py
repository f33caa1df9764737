"""What a hand-off did: for the person who ran it, and on the Provenance sheet for the one who receives it."""

import textwrap
from dataclasses import dataclass, field
from typing import NamedTuple

from ..core.version import __version__
from ..models.limits import LIMITS, SOURCES
from ..xlsx.formula import sheet_prefix
from ..xlsx.sheets import Workbook
from .plain_sheet import RED, PlainSheet

MARK = "tf.provenance"
FROZEN_BANNER = "FROZEN VALUES: results do not follow the inputs. See the Provenance sheet."
FROZEN_HEADING = "Frozen formulas (shaded in their sheets)"
MOST_LISTED, MOST_PRINTED = 5000, 12


class Frozen(NamedTuple):
    place: str
    formula: str


@dataclass
class Report:
    values: bool
    live: int = 0
    changed: bool = False
    frozen: list[Frozen] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def lines(self) -> list[str]:
        if not self.changed:
            return ["The workbook needs no add-in, so its formulas were left as they are.", *self.warnings]
        if self.values:
            return [
                f"Formulas frozen as values, and listed on the Provenance sheet: {len(self.frozen)}.",
                *self.warnings,
            ]
        lines = [f"Formulas that stay live in Excel 365, 2024, Mac and the web: {self.live}."]
        if self.frozen:
            lines.append(
                f"Frozen, shaded and listed on the Provenance sheet, as they need the add-in: {len(self.frozen)}."
            )
            lines += [f"  {each.place}: {each.formula[:70]}" for each in self.frozen[:MOST_PRINTED]]
            lines += ["  and more"] * (len(self.frozen) > MOST_PRINTED)
        return lines + self.warnings


def _paragraph(sheet: PlainSheet, label: str, text: str) -> None:
    for n, line in enumerate(textwrap.wrap(text, 115)):
        sheet.row("" if n else label, line)


def _sheet(report: Report, earlier: list[Frozen]) -> PlainSheet:
    sheet = PlainSheet([32, 110])
    sheet.title("Provenance", f"Ground motions by xl_trifunac {__version__}, from Trifunac's empirical models")
    sheet.row()
    if report.values:
        sheet.row(
            "Values edition",
            "FROZEN: the xl_trifunac results are fixed, and do not follow their inputs.",
            bold=True,
            colour=RED,
        )
        sheet.row(
            "",
            "Other formulas are live. To change a scenario, go back to the workbook that this copy was made from.",
        )
    else:
        sheet.row("Portable edition", "The functions are named LAMBDAs that read the Coefficients sheet.", bold=True)
        sheet.row(
            "",
            "They need Excel 365, 2024, Mac or the web, and no add-in or macros. Older programs show #NAME? or n/a.",
        )
    for title, entries in (
        ("Limits", LIMITS),
        ("Sources", SOURCES),
        ("Warnings", dict(enumerate(report.warnings, 1))),
    ):
        if entries:
            sheet.heading(title)
        for label, text in entries.items():
            _paragraph(sheet, str(label), text)
    frozen = [*earlier, *report.frozen]
    if frozen:
        sheet.heading(FROZEN_HEADING)
        for each in frozen[:MOST_LISTED]:
            sheet.row(each.place, each.formula if len(each.formula) <= 110 else f"{each.formula[:109]}…")
        if len(frozen) > MOST_LISTED:
            sheet.row(f"and {len(frozen) - MOST_LISTED} more")
    return sheet


def write_provenance(workbook: Workbook, report: Report) -> None:
    """Add the sheet, or bring an earlier hand-off's up to date."""
    if place := workbook.named_cell(MARK):
        title = place[0]
        cells = workbook.values(title)
        start = next((row for (row, _), text in cells.items() if text == FROZEN_HEADING), len(cells))
        earlier = [
            Frozen(str(cells.get((row, 0))), str(text))
            for (row, column), text in cells.items()
            if row > start and column == 1
        ]
        workbook.package.parts[workbook.sheets[title]] = _sheet(report, earlier).to_bytes(gridlines=False)
        return
    if (mark := workbook.name(MARK)) is not None:  # the sheet was deleted
        mark.getparent().remove(mark)
    title = workbook.free_sheet_name("Provenance")
    workbook.add_sheet(title, _sheet(report, []).to_bytes(gridlines=False))
    workbook.define(MARK, f"{sheet_prefix(title)}$A$1")
