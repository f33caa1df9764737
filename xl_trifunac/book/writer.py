"""Lay out sheets by A1 address, then write them with the value of every formula stored."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

import xlsxwriter

from ..catalog import ENTRIES
from ..catalog.sheetcall import WORKSHEET_FUNCTIONS
from ..core.version import STATUS, WORKBOOK_FORMAT, __version__
from ..xlsx.calculator import Calculator
from ..xlsx.formula import Area, runs, sheet_prefix, tokens
from ..xlsx.trusting import FOR_OUR_OWN
from .styles import BASE, STYLES
from .worksheet import LongColumn, Worksheet

FORMAT_PROPERTY = "xl_trifunac_format"


NUMBER_RULES = (("<", 1, "[<0.01]0.00E+00;[<0.1]0.0000;0.000"), (">=", 100_000, "0.00E+00"))
"""A number format has room for three sizes. These conditional formats keep three figures in the others."""


class F(str):
    """A formula, without its equals sign. Any other text stays text."""


class ArrayF(F):
    """A formula that works on whole ranges, though it gives one value."""


class Sheet:
    """`page` is the XlsxWriter worksheet, for anything that is not a cell's content."""

    def __init__(self, book: "Book", name: str) -> None:
        self.book, self.title = book, name
        self.page = book.file.add_worksheet(name, worksheet_class=Worksheet)
        self._formulas: list[tuple[Area, str, Any, bool]] = []
        self._long_formulas: list[tuple[Area, LongColumn]] = []
        self._numbers: list[Area] = []
        book.calculator.add_sheet(name)

    def set_up(
        self, heading: str, subtitle: str, widths: Sequence[float], landscape: bool = False, pages: int = 0
    ) -> None:
        """The top three rows, the columns and the printed page, fitted to the paper's width."""
        for column, width in enumerate(widths):
            self.page.set_column(column, column, width)
        self.page.set_row(0, 28)
        self.put("A1", heading, "title")
        self.put("A2", subtitle, "subtitle")
        if (None, STATUS.upper()) in self.book.calculator.names:
            self.put("A3", ArrayF(STATUS), "alarm")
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
        self._note_numbers(area, style)
        if isinstance(content, F):
            calls = any(token.text in ENTRIES for token in tokens(content))
            as_array = calls or area.shape != (1, 1) or isinstance(content, ArrayF)
            self.book.calculator.set_formula(self.title, area, content, as_array)
            self._formulas.append((area, content, look, as_array))
            return
        for row, column in area.cells():
            self._constant(row, column, content, look)

    def _note_numbers(self, area: Area, style: str) -> None:
        if "number" in style.split():
            self._numbers.append(area)

    def long(self, address: str, content: Sequence[object] | F, style: str = "", in_each_row: str = "") -> None:
        """A column that may have a million rows: constants, or one formula that spills down it.

        With `in_each_row`, every cell has that formula, and `content` is its values. A sheet's long columns all take
        the same rows, and nothing else may stand in those.
        """
        area = Area.of(address)
        self._note_numbers(area, style)
        column = LongColumn(area.left, self.book.format(style), [], in_each_row)
        if isinstance(content, F):
            self.book.calculator.set_formula(self.title, area, content)
            column.spilling = content
            self._long_formulas.append((area, column))
        else:
            column.values = [float(each) if type(each) is int else each for each in content]
            self.book.calculator.columns(self.title)[area.left].update(enumerate(column.values, area.top))
        self.page.add_long_column(area, column)

    def value(self, address: str) -> Any:
        """What a cell or a range holds, once calculated."""
        return self.book.calculator.evaluate(address, self.title)

    def _constant(self, row: int, column: int, content: object, look: Any) -> None:
        if isinstance(content, bool):
            self.page.write_boolean(row, column, content, look)
        elif isinstance(content, int | float):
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
        for row, content in enumerate(contents, top):
            self.put(Area(row, column, row, column).address(), content, style)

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

    def ref(self, address: str) -> str:
        return sheet_prefix(self.title) + Area.of(address).address(fixed=True)

    def name(self, name: str, address: str) -> None:
        self.book.file.define_name(name, f"={self.ref(address)}")
        self.book.calculator.names[None, name.upper()] = self.ref(address)

    def highlight(self, address: str, condition: str, **look: object) -> None:
        rule = {"type": "formula", "criteria": f"={condition}", "format": self.book.file.add_format(look)}
        self.page.conditional_format(address, rule)

    def highlight_numbers(self, address: str, condition: str, **look: object) -> None:
        """LibreOffice applies only the first rule that holds, so these keep three figures themselves."""
        first = address.partition(":")[0]
        for test, limit, pattern in NUMBER_RULES:
            self.highlight(address, f"AND({condition},{first}{test}{limit})", num_format=pattern, **look)
        self.highlight(address, condition, **look)

    def _three_figures(self) -> None:
        areas = runs(self._numbers)
        for test, limit, pattern in NUMBER_RULES if areas and not self.page.hidden else ():
            rule = {"type": "cell", "criteria": test, "value": limit, "multi_range": " ".join(map(Area.address, areas))}
            self.page.conditional_format(
                *areas[0], rule | {"format": self.book.file.add_format({"num_format": pattern})}
            )

    def finish(self) -> None:
        self._three_figures()
        for area, long in self._long_formulas:
            long.values = self.value(area.address()).ravel().tolist()
        self.page.share_long_texts()
        for area, formula, look, as_array in self._formulas:
            values = [self.book.calculator.cell(self.title, *position) for position in area.cells()]
            if not as_array:
                self.page.write_formula(area.top, area.left, f"={formula}", look, values[0])
                continue
            self.page.write_dynamic_array_formula(*area, f"={formula}", look, values[0])
            for (row, column), value in zip(area.cells()[1:], values[1:], strict=True):
                if isinstance(value, str):
                    spilled = self.page.table[area.top][area.left]._replace(formula="", value=value)
                    self.page.table[row][column] = spilled
                else:
                    self.page.write_number(row, column, value, look)


class Book:
    """With a `calculator` over another workbook, the sheets can read that workbook's names and cells."""

    def __init__(self, names: Iterable[str], calculator: Calculator | None = None) -> None:
        self._buffer = io.BytesIO()
        self.file = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        self.calculator = calculator or Calculator(WORKSHEET_FUNCTIONS)
        self.calculator.builtins = FOR_OUR_OWN
        self._formats: dict[str, Any] = {}
        self.sheets = {name: Sheet(self, name) for name in names}

    def format(self, style: str) -> Any:
        if style not in self._formats:
            properties = dict(BASE)
            for part in style.split():
                properties |= STYLES[part]
            self._formats[style] = self.file.add_format(properties)
        return self._formats[style]

    def to_bytes(self, title: str = "Ground-motion design workbook") -> bytes:
        for sheet in self.sheets.values():
            sheet.finish()
        self.file.set_properties({"title": title})
        self.file.set_custom_property(FORMAT_PROPERTY, WORKBOOK_FORMAT)
        self.file.close()
        return self._buffer.getvalue()
