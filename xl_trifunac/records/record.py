"""One channel of a recorded accelerogram."""

from dataclasses import dataclass

from ..core.arrays import FloatArray


@dataclass(frozen=True)
class Record:
    """`acceleration` is in cm/s2 and `dt` in s. `notes` says what the reader did to the samples."""

    acceleration: FloatArray
    dt: float
    title: str = ""
    vertical: bool = False
    notes: tuple[str, ...] = ()
