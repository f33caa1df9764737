"""Find why the functions do not work in LibreOffice, by loading and typing formulas in it."""

import json
import tempfile
from collections.abc import Iterator
from pathlib import Path

import xlsxwriter

from ...catalog import ENTRIES
from ...catalog.sheetcall import call
from ...core.errors import TrifunacError
from ...core.version import __version__
from ..commands import command
from ..diagnosis import Diagnosis, agree
from .build import SETTINGS
from .install import Office, module_path

GIVEN = (6.5, 30, "rock", None, 0.9)


def _write_probe(path: Path) -> None:
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_formula("A1", '=TRIFUNAC_CHECK("PEAK_ACC",6.5,30,"rock")')
        sheet.write_formula("A2", '=PEAK_ACC(6.5,30,"rock",,0.9)')
        sheet.write_string("B3", '=PEAK_ACC(6.5;30;"rock";;0.9)')


def diagnose(office: Office) -> Iterator[Diagnosis]:
    """Yield a finding for each step from the extension to a right answer in a cell."""
    reinstall = f"Close LibreOffice and run: {command('install')}"
    try:
        with tempfile.TemporaryDirectory() as folder:
            _write_probe(Path(folder) / "probe.xlsx")
            found = office.run("probe", Path(folder) / "probe.xlsx")
    except TrifunacError as error:
        yield Diagnosis("LibreOffice cannot be driven", str(error))
        return
    if not (found["extension"] and module_path(found["profile"]).exists()):
        yield Diagnosis(f"The LibreOffice extension is not installed in {found['profile']}", reinstall)
        return
    yield Diagnosis(f"The LibreOffice extension is in {found['profile']}")
    settings = json.loads((Path(found["extension"]) / SETTINGS).read_text("utf-8"))
    if (settings["version"], settings["functions"]) != (__version__, list(ENTRIES)):
        yield Diagnosis(f"It was built for another xl_trifunac ({settings['version']})", reinstall)
    verdict, loaded, typed = found["cells"]
    if verdict != "OK":
        yield Diagnosis(verdict or "Basic does not run: a macro in the Standard library may not compile", reinstall)
        return
    yield Diagnosis(f"Its interpreter is {settings['command'][0]}")
    expected = call("PEAK_ACC", *GIVEN)
    for how, value in (("in a loaded workbook", loaded), ("when typed", typed)):
        if agree(value, expected):
            yield Diagnosis(f"PEAK_ACC gives {expected:.4g} {how}, as in Python")
        else:
            yield Diagnosis(f"PEAK_ACC gives {value or 'an error'} {how}, but {expected:.4g} in Python", reinstall)
