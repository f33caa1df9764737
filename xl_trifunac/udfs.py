"""The worksheet functions, as xlwings serves them to Excel. Python can call them in the same way.

None is written out here. Each is declared once in `catalog/`, such as PEAK_ACC in `catalog/peaks.py`, and the last line
below gives this module a function of that name. The equations are in `models/`.
"""

from collections.abc import Callable
from typing import Any

from .catalog import ENTRIES, Entry
from .catalog.sheetcall import WORKSHEET_FUNCTIONS
from .catalog.signatures import declared
from .hosts.excel.wings import xw

__all__ = list(ENTRIES)


def _udf(entry: Entry) -> Callable[..., Any]:
    function = xw.func(declared(entry, entry.name, __name__, WORKSHEET_FUNCTIONS[entry.name]))
    for name in function.__dict__["__signature__"].parameters:
        # Keep a row apart from a column, and an error apart from a blank.
        function = xw.arg(name, ndim=2, err_to_str=True)(function)
    return function


globals().update({name: _udf(entry) for name, entry in ENTRIES.items()})
