"""The worksheet functions, as xlwings serves them to Excel. Python can call them in the same way."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import xlwings as xw

from .catalog import ENTRIES, Entry
from .sheetcall import call
from .signatures import declared

__all__ = list(ENTRIES)

if TYPE_CHECKING:

    def __getattr__(name: str) -> Callable[..., Any]: ...


def _udf(entry: Entry) -> Callable[..., Any]:
    function = xw.func(declared(entry, entry.name, __name__, partial(call, entry.name)))
    for name in function.__dict__["__signature__"].parameters:
        # Keep a row apart from a column, and an error apart from a blank.
        function = xw.arg(name, ndim=2, err_to_str=True)(function)
    return function


globals().update({name: _udf(entry) for name, entry in ENTRIES.items()})
