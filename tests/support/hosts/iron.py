"""IronCalc, a spreadsheet engine that computes named LAMBDAs."""

import math

import ironcalc

from xl_trifunac.xlsx.formula import Area, Error


class Iron:
    def __init__(self, path):
        self.model = ironcalc.load_from_xlsx(str(path), "en", "UTC")

    def _at(self, sheet, row, column):
        names = [each["name"] for each in self.model.get_worksheets_properties()]
        return names.index(sheet), row + 1, column + 1

    def set(self, sheet, row, column, value):
        """Text that starts with = is a formula."""
        at = self._at(sheet, row, column)
        if value is None:
            self.model.clear_cell_contents(*at)
        elif isinstance(value, bool):
            self.model.update_cell_with_bool(*at, value)
        elif isinstance(value, Error) or str(value).startswith("="):
            self.model.set_user_input(*at, value)
        elif isinstance(value, str):
            self.model.update_cell_with_text(*at, value)
        else:
            self.model.update_cell_with_number(*at, value)

    def edit(self, edits):
        for sheet, address, value in edits:
            self.set(sheet, *Area.of(address)[:2], value)
        self.model.evaluate()
        return self

    def get(self, sheet, row, column):
        return self.model.get_cell_value(*self._at(sheet, row, column))

    def value(self, sheet, address):
        return self.get(sheet, *Area.of(address)[:2])


def agree(found, expected):
    if type(found) is float and type(expected) is float:
        return math.isclose(found, expected, rel_tol=1e-9, abs_tol=1e-300)
    return ("" if found is None else found) == ("" if expected is None else expected)
