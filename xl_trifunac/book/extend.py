"""Add records to a design workbook that a user has worked in, leaving the rest as it is."""

import re
from collections.abc import Sequence
from pathlib import Path

from ..core.errors import TrifunacError, about
from ..core.version import STATUS
from ..files.scenarios.read import read_scenarios
from ..xlsx.formula import literal
from ..xlsx.graft import graft
from ..xlsx.package import Package
from ..xlsx.sheets import Workbook
from .build import lay_out
from .sheets.record import Channel

SETTINGS = ("Unit_acc", "Unit_vel", "Unit_disp", "Unit_cm", "Fault_model")


def is_design_workbook(workbook: Workbook) -> bool:
    return all(workbook.name(name) is not None for name in (STATUS, "Scenario_labels", *SETTINGS))


def with_records(path: Path, channels: Sequence[Channel], macros: bool) -> bytes:
    with about(path):
        workbook = Workbook(Package.open(path))
        if not is_design_workbook(workbook):
            raise TrifunacError("this is not a design workbook; make one with xl-trifunac new")
        if not workbook.package.linked(workbook.package.main, "sheetMetadata"):
            raise TrifunacError("the workbook was saved without its live formulas; use the add-in or portable edition")
        if workbook.package.set_macros(macros):
            raise TrifunacError("the workbook has macros, so the copy must be named .xlsm")
    taken = " ".join([*workbook.sheets, *(name.get("name") for name in workbook.names)])
    last = max(map(int, re.findall(r"(?i)\brecord ?(\d{1,6})", taken)), default=0)
    channels = [channel._replace(number=last + channel.number) for channel in channels]
    book = lay_out(read_scenarios(path).scenarios, channels)
    for name in SETTINGS:  # so that the values stored in the new sheets follow the user's settings
        book.calculator.names[None, name.upper()] = literal(workbook.named_value(name) or "")
    donor = Workbook(Package(book.to_bytes()))
    graft(donor, [title for channel in channels for title in channel.sheets], workbook)
    return workbook.package.to_bytes()
