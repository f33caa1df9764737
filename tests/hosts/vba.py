"""Run the VBA of a built add-in. Only XLPy, the COM object, and a few members of Application are supplied."""

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBADate, VBAErrorValue

from xl_trifunac.catalog.cells import ERROR_NUMBERS
from xl_trifunac.xlsx.formula import Error

from . import com

ERRORS = {number: Error(text) for text, number in ERROR_NUMBERS.items()}
MACHINE = """Public Temp
Function Environ(name)
Environ = IIf(name = "TEMP", Temp, "cmd.exe")
End Function
Function Dir(path)
End Function"""


def _plain(value, error, missing):
    if isinstance(value, VBAArray):
        items = [_plain(item, error, missing) for item in value.items]
        if value.dimensions == 1:
            return tuple(items)
        height = value.bounds[0][1] - value.bounds[0][0] + 1
        return tuple(tuple(items[row::height]) for row in range(height))
    if isinstance(value, VBAErrorValue):
        return error(value.number)
    if isinstance(value, VBADate):
        return value.to_datetime()
    return None if value is EMPTY else missing if value is MISSING else value


def to_com(value):
    return _plain(value, lambda number: 0x800A0000 + number - 2**32, com.MISSING)


def from_com(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=value)
    items = [cell for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)


class Server(VBAObject):
    def __init__(self, call_udf):
        self.call_udf = call_udf

    @method
    def CallUDF(self, module, function, arguments, workbook, caller):
        return from_com(self.call_udf(module, function, to_com(arguments)))


class Excel:
    def __init__(self, addin, call_udf=None):
        """Without `call_udf`, the add-in keeps its own xlwings module, whose DLL cannot load here."""
        self.app = ExcelApplication.open(addin, with_vba=False)
        self.supply("Caller", lambda: EMPTY)
        self.supply("MacroOptions", lambda *_: EMPTY, "Macro", "Description", "Category", "ArgumentDescriptions")
        with ExcelFile(addin) as file:
            for name in file.module_names():
                if name.startswith("Trifunac") or (name == "xlwings" and not call_udf):
                    # The interpreter has no file system.
                    self.app.add_module(file.get_module(name).replace("Kill ", "Debug.Print "), name=name)
            self.app.add_module(file.get_module("ThisWorkbook"), name="ThisWorkbook", kind="document")
        if call_udf:
            self.app.add_module("Public XLPy\nSub Connect(server)\nSet XLPy = server\nEnd Sub", name="Edge")
            self.app.run("Connect", Server(call_udf))
        self.app.add_module(MACHINE, name="Machine")
        self._probes = 0

    def supply(self, name, function, *parameters):
        spec = MemberSpec(name=name, kind="method", getter=lambda _, *given: function(*given), parameters=parameters)
        application = self.app.application
        application._vba_members = {**application._vba_members, name.lower(): spec}

    def run(self, statements):
        """Run VBA statements, and return what they leave in `result`."""
        self._probes += 1
        name = f"Probe{self._probes}"
        self.app.add_module(
            f"Function {name}()\nDim result\n{statements}\n{name} = result\nEnd Function", name=f"M{name}"
        )
        return _plain(self.app.interpreter.run(name, []), ERRORS.get, None)

    def value(self, expression):
        return self.run(f"result = {expression}")
