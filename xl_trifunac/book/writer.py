"""Lay out sheets by A1 address, then write them with the value of every formula stored."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

import xlsxwriter
from xlsxwriter.worksheet import Worksheet

from ..catalog import ENTRIES
from ..catalog.sheetcall import WORKSHEET_FUNCTIONS
from ..core.version import STATUS, WORKBOOK_FORMAT, __version__
from ..xlsx.calculator import Calculator
from ..xlsx.formula import Area, Error, sheet_prefix, tokens
from .styles import BASE, STYLES

FORMAT_PROPERTY = "xl_trifunac_format"


class F(str):
    """A formula, without its equals sign. Any other text stays text."""


class _Worksheet(Worksheet):
    """Stores text and errors as Excel does. XlsxWriter has no call for a spilled one, and leaves "" untyped."""

    elastic_rows = False

    def _xml_start_tag_unencoded(self, tag: str, attributes: Any = ()) -> None:
        """With `elastic_rows`, Excel refits a row to its text when the row is edited."""
        kept = [pair for pair in attributes if not (self.elastic_rows and pair[0] == "customHeight")]
        super()._xml_start_tag_unencoded(tag, kept)

    def _write_cell(self, row: int, col: int, cell: Any) -> None:
        if not (hasattr(cell, "formula") and isinstance(cell.value, str)):
            super()._write_cell(row, col, cell)
            return
        attributes = [("r", Area(row, col, row, col).address()), ("s", cell.format._get_xf_index())]
        attributes.append(("t", "e" if isinstance(cell.value, Error) else "str"))
        anchor = cell.formula and hasattr(cell, "range")
        self._xml_start_tag("c", [*attributes, ("cm", 1)] if anchor else attributes)
        if anchor:
            self._write_cell_array_formula(cell.formula, cell.range)
        elif cell.formula:
            self._xml_data_element("f", cell.formula)
        self._write_cell_value(cell.value)
        self._xml_end_tag("c")


class Sheet:
    """`page` is the XlsxWriter worksheet, for anything that is not a cell's content."""

    def __init__(self, book: "Book", name: str) -> None:
        self.book, self.title = book, name
        self.page = book.file.add_worksheet(name, worksheet_class=_Worksheet)
        self._restyled: dict[tuple[int, ...], Any] = {}
        self._formulas: list[tuple[Area, str, Any]] = []

    def set_up(
        self, heading: str, subtitle: str, widths: Sequence[float], landscape: bool = False, pages: int = 0
    ) -> None:
        """The top three rows, the columns and the printed page, fitted to the paper's width."""
        for column, width in enumerate(widths):
            self.page.set_column(column, column, width)
        self.page.set_row(0, 28)
        self.put("A1", heading, "title")
        self.put("A2", subtitle, "subtitle")
        self.put("A3", F(STATUS), "alarm")
        self.page.hide_gridlines(2)
        self.page.set_paper(9)
        self.page.set_margins(0.5, 0.5, 0.5, 0.7)
        self.page.center_horizontally()
        self.page.fit_to_pages(1, pages)
        self.page.set_footer(f"&L&8xl_trifunac {__version__}: not code design values&C&8&A&R&8Page &P of &N")
        if landscape:
            self.page.set_landscape()

    def put(self, address: str, content: object, style: str = "") -> None:
        """Fill a cell. A formula given a range spills over it."""
        area, look = Area.of(address), self.book.format(style)
        if isinstance(content, F):
            self.book.calculator.set_formula(self.title, area, content)
            self._formulas.append((area, content, look))
            return
        for row, column in area.cells():
            self._constant(row, column, content, look)

    def _constant(self, row: int, column: int, content: object, look: Any) -> None:
        if isinstance(content, int | float):
            content = float(content)
            self.page.write_number(row, column, content, look)
        elif content:
            self.page.write_string(row, column, content, look)
        else:
            self.page.write_blank(row, column, None, look)
        self.book.calculator.columns(self.title)[column][row] = None if content == "" else content

    def across(self, address: str, contents: Iterable[object], style: str = "") -> None:
        row, left, _, _ = Area.of(address)
        for column, content in enumerate(contents, left):
            self.put(Area(row, column, row, column).address(), content, style)

    def down(self, address: str, contents: Iterable[object], style: str = "") -> None:
        top, column, _, _ = Area.of(address)
        look = self.book.format(style)
        for row, content in enumerate(contents, top):
            if isinstance(content, F):
                self.put(Area(row, column, row, column).address(), content, style)
            else:
                self._constant(row, column, content, look)

    def span(self, address: str, content: object, style: str = "", height: float | None = None) -> None:
        """Merged cells. Excel allows no array formula in them, so no call to our functions."""
        area = Area.of(address)
        self.page.merge_range(*area, "", self.book.format(style))
        self.put(address.partition(":")[0], content, style)
        if height:
            self.page.set_row(area.top, height)

    def section(self, address: str, text: str) -> None:
        self.put(address, None, "section")
        self.put(address.partition(":")[0], text, "section")
        self.page.set_row(Area.of(address).top, 24)

    def restyle(self, address: str, style: str) -> None:
        """Give one cell of a spill another style than the rest."""
        self._restyled[Area.of(address)[:2]] = self.book.format(style)

    def ref(self, address: str) -> str:
        return sheet_prefix(self.title) + Area.of(address).address(fixed=True)

    def name(self, name: str, address: str) -> None:
        self.book.file.define_name(name, f"={self.ref(address)}")
        self.book.calculator.names[None, name.upper()] = self.ref(address)

    def highlight(self, address: str, condition: str, **look: object) -> None:
        rule = {"type": "formula", "criteria": f"={condition}", "format": self.book.file.add_format(look)}
        self.page.conditional_format(address, rule)

    def store_formulas(self) -> None:
        for area, formula, look in self._formulas:
            values = [self.book.calculator.cell(self.title, *position) for position in area.cells()]
            if len(values) == 1 and not any(token.text in ENTRIES for token in tokens(formula)):
                self.page.write_formula(area.top, area.left, f"={formula}", look, values[0])
                continue
            self.page.write_dynamic_array_formula(*area, f"={formula}", look, values[0])
            for (row, column), value in zip(area.cells()[1:], values[1:], strict=True):
                if isinstance(value, str):
                    spilled = self.page.table[area.top][area.left]._replace(formula="", value=value)
                    self.page.table[row][column] = spilled
                else:
                    self.page.write_number(row, column, value, self._restyled.get((row, column), look))


class Book:
    def __init__(self, names: Iterable[str]) -> None:
        self._buffer = io.BytesIO()
        self.file = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        self.calculator = Calculator(WORKSHEET_FUNCTIONS)
        self._formats: dict[str, Any] = {}
        self.sheets = {name: Sheet(self, name) for name in names}

    def format(self, style: str) -> Any:
        if style not in self._formats:
            properties = dict(BASE)
            for part in style.split():
                properties |= STYLES[part]
            self._formats[style] = self.file.add_format(properties)
        return self._formats[style]

    def to_bytes(self) -> bytes:
        for sheet in self.sheets.values():
            sheet.store_formulas()
        self.file.set_properties({"title": "Ground-motion design workbook"})
        self.file.set_custom_property(FORMAT_PROPERTY, WORKBOOK_FORMAT)
        self.file.close()
        return self._buffer.getvalue()
