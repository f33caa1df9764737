"""Runs under the Python that has UNO: what a user does in Calc, one method a step."""

import json
import os
import signal
import sys
import time
import traceback
from pathlib import Path

import uno
from driver import desktop, office, properties


class User:
    def __init__(self, context):
        self.context, self.book = context, None

    def _cells(self, sheet, address):
        return self.book.Sheets[sheet].getCellRangeByName(address)

    def close(self):
        if self.book:
            self.book.close(True)

    def open(self, path=None, read_only=False):
        self.close()
        url = Path(path).as_uri() if path else "private:factory/scalc"
        self.book = desktop(self.context).loadComponentFromURL(url, "_blank", 0, properties(ReadOnly=read_only))

    def save(self, path, kind="Calc MS Excel 2007 XML"):
        self.book.storeToURL(Path(path).as_uri(), properties(FilterName=kind))

    def set(self, sheet, address, value):
        self._cells(sheet, address).setDataArray((("" if value is None else value,),))

    def type(self, sheet, address, formula):
        cells = self._cells(sheet, address)
        cells.setArrayFormula(formula) if ":" in address else cells.setFormula(formula)

    def menu(self, sheet, address, command):
        """Select cells and choose a command, such as DeleteRows."""
        view = self.book.CurrentController
        view.select(self._cells(sheet, address))
        helper = self.context.ServiceManager.createInstance("com.sun.star.frame.DispatchHelper")
        helper.executeDispatch(view.Frame, f".uno:{command}", "", 0, ())

    def sort(self, sheet, address, column):
        field = uno.createUnoStruct("com.sun.star.table.TableSortField")
        field.Field, field.IsAscending = column, True
        fields = uno.Any("[]com.sun.star.table.TableSortField", (field,))
        self._cells(sheet, address).sort(properties(SortFields=fields, ContainsHeader=False))

    def copy(self, sheet, address, corner):
        self.book.Sheets[sheet].copyRange(
            self._cells(sheet, corner).CellAddress, self._cells(sheet, address).RangeAddress
        )

    def clock(self):
        return time.perf_counter()

    def recalculate(self):
        self.book.calculateAll()

    def pause(self):
        """Let the office do what it has put off, as it does between two keystrokes."""
        self.context.ServiceManager.createInstance("com.sun.star.awt.Toolkit").processEventsToIdle()

    def shown(self, sheet, address):
        """Rows of numbers and texts; an error is its text."""
        cells = self._cells(sheet, address)
        return [
            [cells[r, c].String if value is None else value for c, value in enumerate(row)]
            for r, row in enumerate(cells.getDataArray())
        ]

    def everything(self):
        """Every sheet's cells. An error reads as None."""
        found = {}
        for sheet in self.book.Sheets:
            cursor = sheet.createCursor()
            cursor.gotoEndOfUsedArea(True)
            found[sheet.Name] = cursor.getDataArray()
        return found

    def servers(self):
        """The process numbers of this home's Pythons that compute the functions."""
        found = []
        for process in Path("/proc").glob("[0-9]*"):
            try:
                ours = f"HOME={os.environ['HOME']}\0".encode() in (process / "environ").read_bytes()
                if ours and b"hosts.calc.server" in (process / "cmdline").read_bytes():
                    found.append(int(process.name))
            except OSError:
                continue
        return found

    def end_servers(self):
        for number in self.servers():
            os.kill(number, signal.SIGKILL)
        time.sleep(0.2)


def main(soffice, steps):
    with office(soffice) as context:
        user = User(context)
        try:
            results = [getattr(user, name)(*given) for name, *given in steps]
        except Exception:  # UNO's own exceptions cannot pass through a context manager
            sys.exit(traceback.format_exc())
        finally:
            user.close()
    json.dump([each for each in results if each is not None], sys.stdout)


main(sys.argv[1], json.load(sys.stdin))
