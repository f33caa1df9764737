"""The target of a selection."""

from typing import NamedTuple

from ..records.target import Target


class Aim(NamedTuple):
    """`scenario` holds the magnitude, distance (km) and site that a record's duration is held against, if any."""

    target: Target
    title: str
    scenario: tuple[object, ...] = ()

    def duration_p(self, seconds: float) -> float | None:
        """The p at which a horizontal duration of acceleration falls."""
        if not self.scenario:
            return None
        from ..catalog.sheetcall import call  # slow to import, and a plain table does not need it

        found = call("DUR_PROB", "acc", seconds, *self.scenario)
        return found if isinstance(found, float) else None
