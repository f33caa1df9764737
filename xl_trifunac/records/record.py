"""One channel of a recorded accelerogram."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..core.arrays import FloatArray

SCALED, MATCHED, SYNTHETIC = "SCALED", "MATCHED", "SYNTHETIC"


class Series(NamedTuple):
    """Samples in cm and s, that are `dt` s apart."""

    samples: FloatArray
    dt: float


class Origin(NamedTuple):
    """What is known of where a channel comes from. Text is empty, and a number None, where nothing is.

    `date` is year-month-day, or the year alone. `distance` is in km, to the rupture where that is given and else to
    the epicentre. `vs30` is in m/s, and `lowest_frequency` is the lowest usable one, in Hz. `number` is PEER's,
    such as RSN169. `pulse_period` is in s, and is 0 for a recording that is known to have no pulse.
    """

    event: str = ""
    date: str = ""
    station: str = ""
    component: str = ""
    magnitude: float | None = None
    distance: float | None = None
    vs30: float | None = None
    lowest_frequency: float | None = None
    number: str = ""
    mechanism: str = ""
    pulse_period: float | None = None

    def filled_from(self, other: "Origin") -> "Origin":
        """Return this origin, with the other's facts where it has none."""
        return Origin._make(theirs if ours in ("", None) else ours for ours, theirs in zip(self, other, strict=True))

    def is_usable_to(self, period: float) -> bool | None:
        """Whether the recording is usable up to a period in s, or None if that is not known."""
        return None if self.lowest_frequency is None else self.lowest_frequency * period <= 1

    @property
    def earthquake(self) -> str:
        """The event's name and date, which all the recordings of one earthquake share."""
        return " ".join(filter(None, (self.event, self.date)))


@dataclass(frozen=True)
class Record:
    """One channel of an accelerogram, with its `acceleration` in cm/s2 at steps of `dt` s.

    `notes` says what the reader did to the samples. `velocity` and `displacement` are the producer's own, where the
    file holds them; `initial` is the velocity (cm/s) and displacement (cm) at which it says they start. Channels that
    one instrument took of one earthquake share their `recording`. `member` is the file inside an archive.
    `altered` is SCALED, MATCHED or SYNTHETIC for a file that this program wrote, and so is no recording as it stands.
    `unit` is the cm/s2 in one of the units that the file's samples were read in.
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
    origin: Origin = field(default_factory=Origin)
    altered: str = ""
    unit: float = 1.0
    in_a_borehole: bool = False
