"""One channel of a recorded accelerogram."""

from dataclasses import dataclass
from typing import NamedTuple

from ..core.arrays import FloatArray


class Series(NamedTuple):
    """Samples in cm and s, that are `dt` s apart."""

    samples: FloatArray
    dt: float


@dataclass(frozen=True)
class Record:
    """One channel of an accelerogram, with its `acceleration` in cm/s2 at steps of `dt` s.

    `notes` says what the reader did to the samples. `velocity` and `displacement` are the producer's own, where the
    file holds them; `initial` is the velocity (cm/s) and displacement (cm) at which it says they start. Channels that
    one instrument took of one earthquake share their `recording`. `member` is the file inside an archive.
    """

    acceleration: FloatArray
    dt: float
    title: str = ""
    vertical: bool = False
    notes: tuple[str, ...] = ()
    velocity: Series | None = None
    displacement: Series | None = None
    initial: tuple[float, float] = (0.0, 0.0)
    recording: str = ""
    member: str = ""
