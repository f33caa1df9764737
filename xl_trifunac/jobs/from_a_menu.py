"""Make a suite as a spreadsheet's menu does: by the workbook's own settings, into a copy of it and a new folder."""

from collections.abc import Sequence
from itertools import count
from pathlib import Path

from ..book.extend import is_design_workbook
from ..core.errors import TrifunacError
from ..files.accelerograms import Options
from ..xlsx.package import Package
from ..xlsx.sheets import Workbook
from .suite import NoSuite, SuiteSettings, make_suite
from .suite_files import Destination


def suite_for_workbook(workbook: Path, copy: Path, records: Sequence[Path] | None, of_records: Options) -> list[str]:
    """Choose a suite from `records`, or with None synthesize one. Write it, and return what to say."""
    if not is_design_workbook(Workbook(Package.open(workbook))):
        raise TrifunacError("Open a design workbook first: its Response sheet holds the target.")
    folders = (copy.with_name(f"{copy.stem} records {number}") for number in count(1))
    folder = next(each for each in folders if not each.exists())
    destination = Destination(folder, copy, force=True, or_alone=True)
    try:
        suite = make_suite(SuiteSettings(workbook, records, of_records=of_records, destination=destination)).suite
    except NoSuite as failure:
        questions = (each.question for each in failure.selection.suite.unread if each.question)
        raise next(questions, failure) from None
    return [f"The motions are in {folder}.", *suite.summary()]
