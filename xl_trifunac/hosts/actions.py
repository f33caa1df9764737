"""What both menus call. The menu has already asked where to save, and has confirmed any replacing.

Each takes paths as text. `snapshot` is a copy of the open workbook. Each replies with a status and a message: "done",
"failed", or the name of an option that the user must be asked for.
"""

import sys
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

from .. import jobs
from ..book.extend import is_design_workbook
from ..catalog.sheetcall import call
from ..core import settings
from ..core.errors import NO_MEMORY, NotStated, TrifunacError
from ..core.phrases import sentence
from ..core.version import __version__
from ..core.wording import Door, joined, worded
from ..files.accelerograms.common import Layout, Options
from ..jobs import from_a_menu, motions
from ..records.arguments import DT
from ..suite.members import SUMMARY
from ..xlsx.package import Package
from ..xlsx.sheets import Workbook
from .commands import command
from .help_page import write_help

LONGEST_MESSAGE = 1000
"""Excel's message box shows no more letters than this."""


def _for_a_message_box(message: str) -> str:
    return worded(message, Door.MENU)[:LONGEST_MESSAGE]


def _replying(action: Callable[..., list[str]]) -> Callable[..., list[str]]:
    @wraps(action)
    def replied(*given: Any) -> list[str]:
        try:
            return ["done", _for_a_message_box(joined("\n", action(*given)))]
        except NotStated as error:
            return [error.option, error.question]
        except TrifunacError as error:
            return ["failed", sentence(_for_a_message_box(error.words))]
        except MemoryError:
            return ["failed", sentence(NO_MEMORY)]
        except OSError as error:
            return ["failed", _for_a_message_box(str(error))]

    return replied


@_replying
def new_workbook(target: str) -> list[str]:
    jobs.new_workbook(Path(target), force=True)
    return []


@_replying
def hand_off(snapshot: str, target: str, values: bool) -> list[str]:
    return jobs.hand_off_file(Path(snapshot), Path(target), values, force=True)


@_replying
def take_back(snapshot: str, target: str) -> list[str]:
    return jobs.hand_off_file(Path(snapshot), Path(target), force=True, edition=jobs.Edition.addin)


def _answers(paths: list[Path], units: str | None, dt: str | None, layout: str | None) -> jobs.Records:
    """What the user typed, when asked. That may be for words in the file that could not be read, so it overrides."""
    word = (layout or "").strip().lower()
    if word and word not in tuple(Layout):
        raise TrifunacError(f'the layout is "{layout}"; it must be {" or ".join(Layout)}')
    step = DT.require(dt, settings.DT) if dt else None
    return jobs.Records(paths, units or None, step, override=len(paths) == 1, layout=Layout(word) if word else None)


@_replying
def import_record(
    snapshot: str, record: str, target: str, units: str | None, dt: str | None, layout: str | None = None
) -> list[str]:
    """Add a record to a copy of the open design workbook, or else to a new one."""
    records = _answers([Path(record)], units, dt, layout)
    if is_design_workbook(Workbook(Package.open(Path(snapshot)))):
        return jobs.add_records(Path(snapshot), Path(target), records, force=True)
    jobs.new_workbook(Path(target), records=records, force=True)
    return ["The open workbook is not a design workbook, so the record is in a new one."]


@_replying
def select_records(
    snapshot: str, records: str, target: str, units: str | None, dt: str | None, layout: str | None
) -> list[str]:
    """Choose a suite for the open workbook. `records` has a folder or a file on each line."""
    paths = list(map(Path, records.splitlines()))
    options = _answers(paths, units, dt, layout).options._replace(override=False)
    return from_a_menu.suite_for_workbook(Path(snapshot), Path(target), paths, options)


@_replying
def synthesize(snapshot: str, target: str) -> list[str]:
    return from_a_menu.suite_for_workbook(Path(snapshot), Path(target), None, Options())


@_replying
def write_motions(snapshot: str, folder: str) -> list[str]:
    """Write the open workbook's motions into a folder that is empty or holds a suite, or else into one within it."""
    picked = Path(folder)
    is_for_motions = (picked / SUMMARY).exists() and any(picked.glob("01_*.AT2")) or not any(picked.iterdir())
    return motions.write_motions(Path(snapshot), picked if is_for_motions else picked / "Motions", force=True).said


@_replying
def upgrade(snapshot: str, target: str) -> list[str]:
    return jobs.upgrade_workbook(Path(snapshot), Path(target), force=True)


@_replying
def add_hazard(snapshot: str, target: str) -> list[str]:
    """Copy the open design workbook with the hazard sheets added."""
    if Workbook(Package.open(Path(snapshot))).name("Source_table") is not None:
        raise TrifunacError("This workbook has the hazard sheets already: see Sources and Hazard.")
    said = jobs.upgrade_workbook(Path(snapshot), Path(target), hazard=True, force=True)
    return [*said, "The Sources sheet holds made-up examples. Type your own faults and zones over them."]


@_replying
def help_page(folder: str) -> list[str]:
    """Write the help page and reply with its path. The menu opens it, as a browser of Python's would end with Excel."""
    return [str(write_help(folder))]


@_replying
def check_set_up(installed_version: str) -> list[str]:
    """Say which Python answers, and whether it is of the version that the add-in was installed with."""
    if installed_version != __version__:
        raise TrifunacError(
            f"The add-in was installed with xl_trifunac {installed_version}, but its Python now has {__version__}. "
            "Close this program and run the set-up again."
        )
    trial = call("PEAK_ACC", 6.5, 30.0, "alluvium", "H", 0.9, "g")
    return [
        f"xl_trifunac {__version__} is working, with the Python at {sys.executable}.",
        f'It gives {trial:.3f} for PEAK_ACC(6.5,30,"alluvium","H",0.9,"g"), which should be 0.619.',
        f"For a fuller check, run: {command('doctor')}",
    ]
