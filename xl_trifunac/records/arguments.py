"""What describes a record, in a formula and on the command line alike."""

from dataclasses import replace

from ..core.arguments import Number, Samples
from ..core.notes import Note
from ..core.units import ACC, GRAVITY
from ..models import vocabulary as v
from ..models.interface import Span

ACCELERATION = Samples("acceleration", "Samples of acceleration")
DT = Number("dt", "Time step", 1e-5, 1, "s", single=True)
SAMPLE_UNITS = replace(v.units(ACC, of="acceleration"), default=None, if_blank="", single=True)
RECORD = (ACCELERATION, DT, SAMPLE_UNITS)
HIGHPASS = v.optional(Number("highpass", "Corner of a zero-phase high-pass filter", 0, 100, "Hz"), 0, "no filter")
BAD_CORNER = "highpass does not suit this time step; it must be under 1/(2 dt), and over 0.000003/dt"
DRIFT = "the integrated motion drifts, so that a measure would be over 10% off; give highpass (0.1 Hz is usual)"
PLAUSIBLE_PEAKS = Span(1, 2 * GRAVITY)
"""In cm/s2. Few strong-motion records are weaker, and only a handful have been stronger."""
TOO_STRONG = Note("The units may be wrong", "the peak is over 2 g, which is almost never recorded", "Check them.")
TOO_WEAK = Note(
    "The units may be wrong", "the peak is under 0.001 g, which is too weak for strong motion", "Check them."
)
