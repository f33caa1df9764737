"""One channel of a recorded accelerogram."""

from dataclasses import dataclass

from ..models.base import Values


@dataclass(frozen=True)
class Record:
    """`acceleration` is in cm/s2 and `dt` in s. `notes` says what the reader did to the samples."""

    acceleration: Values
    dt: float
    title: str = ""
    vertical: bool = False
    notes: tuple[str, ...] = ()
