"""pyOpenVBA's spreadsheet, which imitates Excel: typing, table edits, spills and plain cells."""

import sys

from pyopenvba.apps.excel import ExcelApplication

from .vba import ERRORS, _plain

DRIVER = """
Function Shown(sheet, address)
Shown = Worksheets(sheet).Range(address).Value
End Function
Sub TypeIn(sheet, address, text)
Worksheets(sheet).Range(address).Formula = text
End Sub
Sub InsertRow(sheet, number)
Dim drawn
Application.Calculation = xlCalculationManual
Worksheets(sheet).UsedRange.UnMerge ' this spreadsheet moves no rows on a sheet with merged cells or charts
For Each drawn In Worksheets(sheet).Shapes
drawn.Delete
Next
Worksheets(sheet).Rows(number).Insert
End Sub
Sub AddTableRow(sheet, position)
Worksheets(sheet).ListObjects(1).ListRows.Add position
End Sub
Function FormulaIn(sheet, address)
FormulaIn = Worksheets(sheet).Range(address).Formula
End Function
Function TableAddress(sheet)
TableAddress = Worksheets(sheet).ListObjects(1).Range.Address(False, False)
End Function
Function Fill(sheet, address)
Fill = Worksheets(sheet).Range(address).Interior.Color
End Function
"""


class Imitation:
    def __init__(self, path):
        sys.setrecursionlimit(20_000)
        self.app = ExcelApplication.open(path)
        self.app.add_module(DRIVER, name="Driver")

    def run(self, procedure, *arguments):
        return _plain(self.app.interpreter.run(procedure, list(arguments)), ERRORS.get, None)

    def value(self, sheet, address):
        return self.run("Shown", sheet, address)

    def type(self, sheet, address, text):
        """Enter text as a user would: it is parsed, and a formula is a plain one, not a dynamic array."""
        self.run("TypeIn", sheet, address, text)
