"""The target of a suite: a design workbook's, with its scenario and its settings, or a plain table."""

import re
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
_DESIGN_LEVEL = re.compile(r"\bDBE\b|design[- ](level|basis)", re.IGNORECASE)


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


def read_design_target(path: Path, options: TargetOptions = AS_STATED) -> DesignTarget:
    """Read a target from a design workbook or a table. The options are for a table, as a workbook states all that."""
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
            return design
    table = read_target_table(path, options)
    cure = (
        "Multiply the table's values by 1.5, and head them MCE_R." if _DESIGN_LEVEL.search(table.column_title) else ""
    )
    return DesignTarget(table.target, f"{path.name}, {table.reading}.", cure_for_design_level=cure)
