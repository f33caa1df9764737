"""Write a suite: as a folder of motions with their summary and charts, or into a copy of its design workbook."""

from collections.abc import Sequence
from pathlib import Path

from ..core.disk import check_target, read_bytes, write_all, write_whole
from ..core.errors import TrifunacError, about
from ..suite.criteria import SuiteOptions
from ..suite.members import SUMMARY, WORKBOOK
from ..suite.output import motion_files
from ..suite.report import Suite
from ..suite.target import DesignTarget
from ..xlsx.package import MOST_MEGABYTES, damage_reported


def check_folder(folder: Path, force: bool) -> None:
    """Refuse a folder for a suite before the slow work, as far as can be known then."""
    if folder.exists() and not folder.is_dir():
        raise TrifunacError(f"{folder} is a file, not a folder")
    for name in (SUMMARY, WORKBOOK) if folder.is_dir() else ():
        check_target(folder / name, (".csv", ".xlsx"), force)


def check_copy(source: Path, copy: Path, design: DesignTarget, options: SuiteOptions, force: bool) -> None:
    """Refuse to put a suite into a copy of its target's workbook, before the slow work."""
    if not design.has_suite_sheet:
        cure = "upgrade it first, with xl-trifunac upgrade" if design.for_synthesis else "--target is a table"
        raise TrifunacError(f"--into needs a design workbook that has a Suite sheet; {cure}")
    if options.structure not in (None, design.settings.structure):
        raise TrifunacError(
            "--structure differs from the workbook's own period, by which the copy is checked; change that on its "
            "Response sheet"
        )
    check_target(copy, (".xlsx", ".xlsm"), force, [source])


def write_suite(suite: Suite, folder: Path, force: bool, inputs: Sequence[Path] = ()) -> list[str]:
    """Write a suite's folder whole or not at all, and return what to say."""
    from ..book.suite_sheets.workbook import suite_workbook

    check_folder(folder, force)
    files = {**dict(motion_files(suite)), WORKBOOK: suite_workbook(suite)}
    read = [Path(part.channel.file) for each in suite.members for part in each.components if part.channel]
    for name in files if folder.exists() else ():
        check_target(folder / name, (Path(name).suffix.lower(),), force, [*inputs, *read])
    others = [path for path in folder.glob("[0-9][0-9]*_*.AT2") if path.name not in files]
    write_all(folder, files)
    what = f"{' and '.join(suite.kinds)} motions" if suite.kinds else "scaled records"
    said = [f"Wrote the {what}, in g, to {folder}. {SUMMARY} has their time steps, and {WORKBOOK} their charts."]
    if others:
        said.append(
            f"WARNING: that folder also holds {len(others)} records of another suite, such as {min(others).name}."
        )
    return said


def write_into(suite: Suite, options: SuiteOptions, source: Path, copy: Path, force: bool) -> list[str]:
    """Write a copy of a design workbook with the suite, and the options it was made by, on its Suite sheet."""
    from ..book.suite_sheets.workbook import with_suite

    check_copy(source, copy, suite.design, options, force)
    with about(source), damage_reported():
        data, said = with_suite(read_bytes(source, MOST_MEGABYTES), suite, options, copy.suffix.lower() == ".xlsm")
    write_whole(copy, data)
    return [*said, f"Wrote {copy}: a copy of the design workbook, whose Suite sheet is written afresh with this suite."]
