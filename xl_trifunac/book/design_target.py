"""Read the target on a design workbook's Response sheet."""

from contextlib import suppress
from typing import Any

from ..core.errors import TrifunacError
from ..core.version import STATUS, TARGET
from ..files.targets import target_of, unit_size
from ..handoff import banner
from ..handoff.stored import StoredValues, Trust
from ..records.selection import Target
from ..xlsx.package import Package
from ..xlsx.parser import Unsupported
from ..xlsx.sheets import Workbook
from ..xlsx.trusting import FOR_OUR_OWN
from .extend import is_design_workbook

SCENARIO = ("Design_name", "Design_magnitude", "Design_distance", "Design_site")
NAMES = (TARGET, STATUS, "Target_title", "Target_damping", *SCENARIO)
NO_TARGET = "this design workbook has no Response sheet; give it to xl-trifunac new --scenarios for one that has"


def _named_values(workbook: Workbook) -> list[Any]:
    """Calculated afresh, in case the stored values are stale; or as stored, if they rest on a user's own formulas."""
    for trust in (Trust.NONE, Trust.USUAL):
        values = StoredValues(workbook, {}, trust)
        values.builtins = FOR_OUR_OWN
        with suppress(Unsupported):
            return list(map(values.evaluate, NAMES))
    raise TrifunacError("the design target has no stored values; open the workbook and save it")


def design_target(data: bytes) -> tuple[Target, str, tuple[object, ...]] | None:
    """The target, its title and its scenario's magnitude, distance (km) and site; or None for another workbook."""
    workbook = Workbook(Package(data))
    if not is_design_workbook(workbook):
        return None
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
    return target, f"{title}; scenario {name}", tuple(scenario)
