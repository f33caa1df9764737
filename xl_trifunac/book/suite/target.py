"""The target of a selection: a design workbook's, with its scenario, or a plain table."""

from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from ...catalog.sheetcall import call
from ...core.disk import read_bytes
from ...core.errors import TrifunacError, about
from ...core.version import STATUS, TARGET
from ...files.targets import read_target, target_of, unit_size
from ...handoff import banner
from ...handoff.stored import StoredValues, Trust
from ...records.selection import Target
from ...xlsx.package import MOST_MEGABYTES, Package
from ...xlsx.parser import Unsupported
from ...xlsx.sheets import Workbook
from ...xlsx.trusting import FOR_OUR_OWN
from ..extend import is_design_workbook

SCENARIO = ("Design_name", "Design_magnitude", "Design_distance", "Design_site")
NAMES = (TARGET, STATUS, "Target_title", "Target_damping", *SCENARIO)
NO_TARGET = "this design workbook has no Response sheet; give it to xl-trifunac new --scenarios for one that has"


class Aim(NamedTuple):
    """`scenario` holds the magnitude, distance (km) and site that a record's duration is held against, if any."""

    target: Target
    title: str
    scenario: tuple[object, ...] = ()

    def duration_p(self, seconds: float) -> float | None:
        """The p at which a horizontal duration of acceleration falls."""
        found = call("DUR_PROB", "acc", seconds, *self.scenario) if self.scenario else None
        return found if isinstance(found, float) else None


def _named_values(workbook: Workbook) -> list[Any]:
    """Calculated afresh, in case the stored values are stale; or as stored, if they rest on a user's own formulas."""
    for trust in (Trust.NONE, Trust.USUAL):
        values = StoredValues(workbook, {}, trust)
        values.builtins = FOR_OUR_OWN
        with suppress(Unsupported):
            return list(map(values.evaluate, NAMES))
    raise TrifunacError("the design target has no stored values; open the workbook and save it")


def _from_workbook(workbook: Workbook) -> Aim:
    if workbook.named_area(TARGET) is None:
        raise TrifunacError(NO_TARGET)
    table, status, title, damping, name, *scenario = _named_values(workbook)
    (_, heading), *rows = table.tolist()
    if status in (banner.EDITED, banner.WRONG):
        raise TrifunacError(f'the workbook warns: "{status}"')
    points = [(period, value) for period, value in rows if type(period) is type(value) is float]
    if not points or not isinstance(damping, float):
        raise TrifunacError("the design target on the Response sheet is n/a; see the checks there")
    size = unit_size(str(heading))
    target = target_of([(period, value * size) for period, value in points], damping)
    return Aim(target, f"{title}; scenario {name}", tuple(scenario))


def read_aim(path: Path, damping: float | None = None) -> Aim:
    """`damping` is that of a plain table, 5% if None. A design workbook states its own."""
    with about(path):
        data = read_bytes(path, MOST_MEGABYTES)
        if data.startswith(b"PK\x03") and is_design_workbook(workbook := Workbook(Package(data))):
            aim = _from_workbook(workbook)
            if damping not in (None, aim.target.damping):
                raise TrifunacError(f"the design target is for a damping of {aim.target.damping:g}, not --damping")
            return aim
    target = read_target(path)
    target = target._replace(damping=target.damping if damping is None else damping)
    return Aim(target, f"{path.name}, taken to be at {target.damping:.0%} damping")
