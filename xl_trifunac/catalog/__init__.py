"""Every worksheet function, declared once.

The VBA wrappers, wizard help, validation, TRIFUNAC_CHECK, the Python API, the LAMBDA wrappers, the
workbook's Functions sheet and the reference page are all made from these declarations.
"""

from typing import NamedTuple

from ..core.arguments import Argument
from . import check, design_spectra, durations, hazard, motions, peaks, records, spectra

FUNCTIONS = {
    function.name: function
    for module in (peaks, durations, spectra, design_spectra, records, motions, hazard)
    for function in module.FUNCTIONS
}
CHECKED_FUNCTION = check.function_argument(FUNCTIONS)


class Entry(NamedTuple):
    """What help and reference pages say of a function."""

    name: str
    signature: str
    summary: str
    arguments: tuple[Argument, ...]
    source: str
    example: str


ENTRIES = {
    **{f.name: Entry(f.name, f.signature, f.summary, f.arguments, f.source, f.example) for f in FUNCTIONS.values()},
    check.NAME: Entry(
        check.NAME,
        f"{check.NAME}(function, arguments…)",
        check.SUMMARY,
        (CHECKED_FUNCTION,),
        "The papers' data ranges, and NGA-West2 recordings",
        check.EXAMPLE,
    ),
}
