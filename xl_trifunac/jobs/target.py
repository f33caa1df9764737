"""The target of a selection: a design workbook's, with its scenario, or a plain table."""

from pathlib import Path

from ..core.disk import read_bytes
from ..core.errors import TrifunacError, about
from ..files.accelerograms.containers import is_zip
from ..files.targets import read_target
from ..suite.target import Aim
from ..xlsx.package import MOST_MEGABYTES, Package, damage_reported


def _of_design_workbook(data: bytes) -> Aim | None:
    """Return the target of a design workbook, or None if the file is anything else."""
    if not is_zip(data):
        return None
    from ..book.design_target import design_target  # slow to import, and a plain table does not need them
    from ..book.extend import is_design_workbook
    from ..xlsx.sheets import Workbook

    with damage_reported():
        workbook = Workbook(Package(data))
        return design_target(workbook) if is_design_workbook(workbook) else None


def read_aim(path: Path, damping: float | None = None) -> Aim:
    """`damping` is that of a plain table, 5% if None. A design workbook states its own."""
    with about(path):
        if aim := _of_design_workbook(read_bytes(path, MOST_MEGABYTES)):
            if damping not in (None, aim.target.damping):
                raise TrifunacError(f"the design target is for a damping of {aim.target.damping:g}, not --damping")
            return aim
    target = read_target(path)
    target = target._replace(damping=target.damping if damping is None else damping)
    return Aim(target, f"{path.name}, taken to be at {target.damping:.0%} damping")
