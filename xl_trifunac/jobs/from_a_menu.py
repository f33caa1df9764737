"""Make a suite as a spreadsheet's menu does: by the workbook's own settings, into a copy of it and a new folder."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path

from ..book.extend import is_design_workbook
from ..core.disk import check_target, write_whole
from ..core.errors import TrifunacError
from ..core.wording import Words, joined
from ..files.accelerograms import Options
from ..suite.criteria import SuiteOptions
from ..suite.members import WORKBOOK
from ..suite.reading import Refusal
from ..suite.report import Suite
from ..suite.target import DesignTarget
from ..xlsx.package import Package
from ..xlsx.sheets import Workbook
from .selection import select_records, synthesize
from .suite_files import write_into, write_suite
from .target import read_design_target


def _design(workbook: Path, copy: Path, inputs: Sequence[Path] = ()) -> DesignTarget:
    if not is_design_workbook(Workbook(Package.open(workbook))):
        raise TrifunacError("Open a design workbook first: its Response sheet holds the target.")
    check_target(copy, (".xlsx", ".xlsm"), True, inputs)
    return read_design_target(workbook)


def _write(suite: Suite, workbook: Path, copy: Path) -> list[str]:
    """Write the motions to a new folder beside the copy. Without a Suite sheet, the copy holds the suite alone."""
    folders = (copy.with_name(f"{copy.stem} records {number}") for number in count(1))
    folder = next(each for each in folders if not each.exists())
    if suite.design.has_suite_sheet:
        write_into(suite, SuiteOptions(), workbook, copy, force=True)
    else:
        check_target(copy, (".xlsx",), True)
    write_suite(suite, folder, force=False)
    if not suite.design.has_suite_sheet:
        write_whole(copy, (folder / WORKBOOK).read_bytes())
    return [f"The motions are in {folder}.", *suite.summary()]


def select_for_workbook(workbook: Path, paths: Sequence[Path], copy: Path, options: Options) -> list[str]:
    """Choose a suite from files and folders, write it, and return what to say."""
    design, bad = _design(workbook, copy, paths), list[Refusal]()
    selection = select_records(paths, design, design.criteria(SuiteOptions()), options, bad.append, skipped=[copy])
    left_out = [Words(f"Files left out: {len(bad)}. The first: ", bad[0].complaint)] if bad else []
    if not selection.suite.members:
        if question := next((each.question for each in bad if each.question), None):
            raise question
        raise TrifunacError(joined("\n", ["No record fits the target.", selection.tally, *left_out]))
    return [*_write(selection.suite, workbook, copy), *left_out, selection.tally]


def synthesize_for_workbook(workbook: Path, copy: Path) -> list[str]:
    """Make a matched synthetic suite, write it, and return what to say."""
    return _write(synthesize(_design(workbook, copy), SuiteOptions()), workbook, copy)
