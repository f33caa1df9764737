"""Put the LAMBDA twins in a workbook, with the sheet of coefficients that they read."""

import math
import re
from functools import cache
from pathlib import Path

from ..catalog import ENTRIES
from ..core.errors import TrifunacError
from ..core.tables import CONSTANTS, TABLES
from ..core.units import UNIT_SPELLINGS
from ..xlsx.formula import NEWER_FUNCTIONS, Area, Token, sheet_prefix, tokens
from ..xlsx.sheets import Workbook
from .plain_sheet import Flush, PlainSheet
from .wrappers import generated

MARK = "tf.coefficients"
"""The defined name that shows a workbook to hold the twins."""


def _written() -> dict[str, str]:
    found: dict[str, str] = {}
    for path in sorted((Path(__file__).parent / "lambdas").glob("*.lambda")):
        text = re.sub(r"(?m)^\s*//.*$", "", path.read_text("utf-8"))
        found |= dict(re.findall(r"(?ms)^([\w.]+) = (.*?);$", text))
    return found


def _unlike_a_cell(token: Token) -> Token:
    """Excel would take a variable such as vs30 for a cell's address."""
    if token.kind == "range":
        return Token("name", f"{token.text}_")
    if token.kind == "columns" and tokens(token.text[1:-1])[0].kind == "range":
        return Token("columns", f"{token.text[:-1]}_]")
    return token


def stored_form(source: str) -> str:
    """A formula as a file holds it: without spaces, and with the prefixes of new functions and of variables."""
    parts = [_unlike_a_cell(token) for token in tokens(source) if token.kind != "space"]
    variables = {text for kind, text in parts if kind == "name" and "." not in text} - {"TRUE", "FALSE"}
    stored = []
    for kind, text in parts:
        if kind == "columns":
            text = f"_xlop.{text[1:-1]}"
        elif kind in ("name", "function") and text in variables:
            text = f"_xlpm.{text}"
        elif kind == "function" and text in NEWER_FUNCTIONS:
            text = f"_xlfn.{text}"
        stored.append(text)
    return "".join(stored)


@cache
def definitions() -> dict[str, str]:
    return {name: stored_form(source) for name, source in (_written() | generated()).items()}


def _coefficients() -> tuple[PlainSheet, dict[str, Area]]:
    sheet = PlainSheet([19, *[14] * 12])
    sheet.title(
        "Coefficients",
        "Every number that the functions take from the papers. The sheet is locked against slips, with no password.",
    )
    areas = {MARK: Area(0, 0, 0, 0)}
    tables = {
        name: (table.notes, {title: column.tolist() for title, column in table.columns.items()})
        for name, table in TABLES.items()
    }
    written, read_as = zip(*UNIT_SPELLINGS, strict=True)
    tables["spellings"] = (
        ["Spellings of units, replaced in this order."],
        {"written": list(written), "read_as": list(read_as)},
    )
    sheet.heading("Constants")
    for name, constant in sorted(CONSTANTS.items(), key=lambda item: item[1].meaning):
        row = sheet.row(name, constant.value, f"   {constant.meaning}")
        areas[f"tf.k.{name}"] = Area(row, 1, row, 1)
    for name, (notes, columns) in sorted(tables.items(), key=lambda item: item[1][0]):
        sheet.heading(notes[0])
        for note in notes[1:]:
            sheet.row(note)
        titles = (title if isinstance(cells[0], str) else Flush(title) for title, cells in columns.items())
        top = sheet.row(*titles, bold=True) + 1
        for cells in zip(*columns.values(), strict=True):
            bottom = sheet.row(
                *(Flush("-") if isinstance(cell, float) and math.isnan(cell) else cell for cell in cells)
            )
        areas |= {f"tf.{name}.{title}": Area(top, at, bottom, at) for at, title in enumerate(columns)}
    return sheet, areas


def present(workbook: Workbook) -> bool:
    return workbook.name(MARK) is not None


def add(workbook: Workbook) -> None:
    sheet, areas = _coefficients()
    taken = {each.get("name").upper() for each in workbook.names}
    if clash := next((name for name in [*definitions(), *areas] if name.upper() in taken), None):
        raise TrifunacError(f"the workbook has its own name {clash}, which the portable functions need; rename it")
    title = workbook.free_sheet_name("Coefficients")
    workbook.add_sheet(title, sheet.to_bytes(locked=True))
    for name, area in areas.items():
        workbook.define(name, sheet_prefix(title) + area.address(fixed=True))
    for name, formula in definitions().items():
        # Excel keeps a variable apart from a workbook's name that is spelled the same; IronCalc does not.
        formula = re.sub(r"_xl(?:pm|op)\.(\w+)", lambda m: m[0] + "_" * (m[1].upper() in taken), formula)
        workbook.define(name, formula, **({"comment": ENTRIES[name].summary} if name in ENTRIES else {}))


def names_in(workbook: Workbook) -> set[str]:
    """The twins and their helpers that the workbook holds, in capitals."""
    if not present(workbook):
        return set()
    formulas = {each.get("name").upper(): each.text or "" for each in workbook.names}
    return {
        name for name, text in formulas.items() if name in ENTRIES or (name.startswith("TF.") and "LAMBDA(" in text)
    }
