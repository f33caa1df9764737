"""A sheet of text and numbers that needs no cell styles, so that adding it leaves a workbook's own untouched."""

from collections.abc import Sequence

from lxml import etree

from ..xlsx.formula import Area
from ..xlsx.package import MAIN, Element, tag
from ..xlsx.sheets import store

NAVY, RED = "FF1F3864", "FFC00000"


class Flush(str):
    """Text set against the right of its column, as numbers are, by padding it in a fixed-width font."""


def _embolden(cell: Element, size: int, colour: str, typeface: str = "Calibri") -> None:
    holder = cell[0]
    run = etree.SubElement(holder, tag("r"))
    font = etree.SubElement(run, tag("rPr"))
    etree.SubElement(font, tag("b"))
    for name, attributes in (
        ("sz", {"val": str(size)}),
        ("color", {"rgb": colour}),
        ("rFont", {"val": typeface}),
    ):
        etree.SubElement(font, tag(name), attributes)
    run.append(holder[0])


class PlainSheet:
    def __init__(self, widths: Sequence[float]) -> None:
        self._widths = widths
        self._rows = etree.Element(tag("sheetData"))

    def row(self, *values: object, bold: bool = False, size: int = 11, colour: str = NAVY) -> int:
        """Add a row, and return its position."""
        at = len(self._rows)
        row = etree.SubElement(self._rows, tag("row"), r=str(at + 1))
        if size > 11:
            row.attrib.update({"ht": str(1.5 * size), "customHeight": "1"})
        for column, value in enumerate(values):
            if value != "":
                cell = etree.SubElement(row, tag("c"), r=Area(at, column, at, column).address())
                if isinstance(value, Flush):
                    store(cell, value.rjust(int(0.85 * self._widths[column])))
                    _embolden(cell, 10, colour, "Courier New")
                    continue
                store(cell, value)
                if bold:
                    _embolden(cell, size, colour)
        return at

    def title(self, text: str, subtitle: str) -> None:
        self.row(text, bold=True, size=18)
        self.row(subtitle)

    def heading(self, text: str) -> None:
        self.row()
        self.row(text, bold=True, size=12)

    def to_bytes(self, locked: bool = False, gridlines: bool = True) -> bytes:
        columns = "".join(
            f'<col min="{n}" max="{n}" width="{w}" customWidth="1"/>' for n, w in enumerate(self._widths, 1)
        )
        root = etree.fromstring(
            f'<worksheet xmlns="{MAIN}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>'
            f'<sheetViews><sheetView showGridLines="{gridlines:d}" workbookViewId="0"/></sheetViews>'
            f"<cols>{columns}</cols>"
            + '<sheetProtection sheet="1"/>'
            * locked
            + '<pageMargins left="0.5" right="0.5" top="0.5" bottom="0.5" header="0.3" footer="0.3"/>'
            '<pageSetup paperSize="9" fitToHeight="0" orientation="landscape"/></worksheet>'
        )
        root.insert(3, self._rows)
        return bytes(etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True))
