"""The target of a suite: a design workbook's, with its scenario and its settings, or a plain table."""

from pathlib import Path

from ..core.disk import read_bytes
from ..core.errors import TrifunacError, about
from ..core.settings import DAMPING, TARGET_COLUMN, TARGET_UNITS
from ..core.wording import Words
from ..files.accelerograms.containers import is_zip
from ..files.targets import TargetOptions, read_target_table
from ..suite.target import DesignTarget
from ..xlsx.package import MOST_MEGABYTES, Package, damage_reported

AS_STATED = TargetOptions()
USE_THE_MCE_TABLE = "Use the MCE_R table instead, with MCE_R in its column's title."


def _of_design_workbook(data: bytes) -> DesignTarget | None:
    """Return the target of a design workbook, or None if the file is anything else."""
    if not is_zip(data):
        return None
    from ..book.design_target import design_target  # slow to import, and a plain table does not need them
    from ..book.extend import is_design_workbook
    from ..xlsx.sheets import Workbook

    with damage_reported():
        workbook = Workbook(Package(data))
        return design_target(workbook) if is_design_workbook(workbook) else None


def read_design_target(path: Path, options: TargetOptions = AS_STATED, may_be_a_table: bool = True) -> DesignTarget:
    """Read a target from a design workbook or a table. A workbook states all but a pasted table's level itself."""
    with about(path):
        if design := _of_design_workbook(read_bytes(path, MOST_MEGABYTES)):
            if options.damping not in (None, design.target.damping):
                raise TrifunacError(
                    Words(f"the design target is for a damping of {design.target.damping:g}, not ", DAMPING)
                )
            if options.column or options.units:
                raise TrifunacError(
                    Words(
                        TARGET_COLUMN, " and ", TARGET_UNITS, " are for a table; pick the target on the Response sheet"
                    )
                )
            return design._replace(basis=design.basis.stated_as(options.level))
    if not may_be_a_table:
        raise TrifunacError("Open a design workbook first: its Response sheet holds the target.")
    target, basis, reading = read_target_table(path, options)
    title = f"{path.name}, {reading}."
    return DesignTarget(target, title, basis=basis, cure_for_design_level=USE_THE_MCE_TABLE, is_a_file=True)
