"""Copy sheets that XlsxWriter wrote into another workbook, with their styles, charts and names."""

import re
from copy import deepcopy

from ..core.errors import TrifunacError
from .chart_defaults import spell_out
from .formula import tokens, unprefixed
from .package import Element, Package, tag
from .sheets import Workbook, cells, child, store

_STYLE_ORDER = (
    *("numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs", "tableStyles"),
    *("colors", "extLst"),
)
_FIRST_CUSTOM_FORMAT = 164


def _shift(element: Element, attribute: str, by: int) -> None:
    element.set(attribute, str(int(element.get(attribute, 0)) + by))


def _merge_styles(donor: Package, target: Package) -> dict[str, int]:
    """Append all the donor's styles. Returns how far each of its lists has moved."""
    donor_part, part = donor.linked(donor.main, "styles"), target.linked(target.main, "styles")
    if not (donor_part and part):
        raise TrifunacError("the workbook is damaged: it has no styles")
    theirs, ours = donor.xml(donor_part), target.xml(part)
    numbers = [int(each.get("numFmtId")) for each in ours.iter(tag("numFmt"))]
    further = max(numbers, default=_FIRST_CUSTOM_FORMAT) + 1 - _FIRST_CUSTOM_FORMAT
    for each in theirs.iterfind(".//*[@numFmtId]"):
        if int(each.get("numFmtId")) >= _FIRST_CUSTOM_FORMAT:
            _shift(each, "numFmtId", further)
    moved = {}
    for name in ("numFmts", "fonts", "fills", "borders", "cellXfs", "dxfs"):
        into = child(ours, name, _STYLE_ORDER[_STYLE_ORDER.index(name) + 1 :])
        moved[name] = len(into)
        for each in map(deepcopy, theirs.find(tag(name))):
            for kind in ("font", "fill", "border") if name == "cellXfs" else ():
                _shift(each, f"{kind}Id", moved[f"{kind}s"])
            into.append(each)
        into.set("count", str(len(into)))
    target.put(part, ours)
    return moved


def _renumber_table(target: Package, part: str, formats_moved: int) -> None:
    """Give a copied table an id that no other has, and point its columns at their formats' new places."""
    others = [each for each in target.parts if each != part and re.search(r"/tables/[^/]+\.xml$", each)]
    table = target.xml(part)
    table.set("id", str(1 + max((int(target.xml(each).get("id", 0)) for each in others), default=0)))
    for column in table.iterfind(".//*[@dataDxfId]"):
        _shift(column, "dataDxfId", formats_moved)
    target.put(part, table)


def allow_spills(donor: Package, target: Package) -> None:
    """Give the target the donor's metadata for formulas that spill, if it has none of its own."""
    metadata = donor.linked(donor.main, "sheetMetadata")
    if metadata and not target.linked(target.main, "sheetMetadata"):
        copy = target.add("xl/metadata{}.xml", donor.parts[metadata], donor.content_type(metadata))
        target.link(target.main, "sheetMetadata", copy)


def _copy_linked(donor: Package, source: str, target: Package, part: str, formats_moved: int) -> None:
    """Copy the drawings, charts and tables that hang on a part."""
    for link in donor.links(source):
        pattern = link.target.removesuffix(".xml").rstrip("0123456789") + "{}.xml"
        copy = target.add(pattern, donor.parts[link.target], donor.content_type(link.target))
        if link.kind == "chart":
            spell_out(chart := target.xml(copy))
            target.put(copy, chart)
        if link.kind == "table":
            _renumber_table(target, copy, formats_moved)
        target.link(part, link.kind, copy, link.id)
        _copy_linked(donor, link.target, target, copy, formats_moved)


def graft(donor: Workbook, titles: list[str], target: Workbook) -> None:
    """Append some of the donor's sheets to the target, with their styles, charts, tables and names.

    Where the target has no metadata for formulas that spill, as LibreOffice saves it, arrays get a fixed size.
    """
    spills = target.package.linked(target.package.main, "sheetMetadata")
    moved = _merge_styles(donor.package, target.package)
    for title in titles:
        sheet = donor.package.xml(donor.sheets[title])
        for view in sheet.iter(tag("sheetView")):
            view.attrib.pop("tabSelected", None)
        for _, cell in cells(sheet):
            if cell.get("s"):
                _shift(cell, "s", moved["cellXfs"])
            if not spills:
                cell.attrib.pop("cm", None)
            if cell.get("t") == "s":
                store(cell, donor.value(cell))
        for rule in sheet.iter(tag("cfRule")):
            _shift(rule, "dxfId", moved["dxfs"])
        for column in sheet.iterfind(f"{tag('cols')}/*[@style]"):
            _shift(column, "style", moved["cellXfs"])
        part = target.add_sheet(title, b"", hidden=title in donor.hidden_sheets)
        target.package.put(part, sheet)
        _copy_linked(donor.package, donor.sheets[title], target.package, part, moved["dxfs"])
        for name in donor.names:
            if unprefixed(tokens(name.text)[0].text) == title:
                scope = {"localSheetId": str(len(target.sheets) - 1)} if name.get("localSheetId") else {}
                target.define(name.get("name"), name.text, **scope)
    target.calculate_on_load()
    target.save()
