"""Write an accelerogram, in g, for analysis software."""

import re

from ...core.arrays import FloatArray
from ...core.units import GRAVITY

PER_LINE = 5


def as_column(acceleration: FloatArray) -> bytes:
    """One value a line and nothing else, as OpenSees reads a Path time series; from samples in cm/s2."""
    return "".join(f"{value:.7E}\n" for value in (acceleration / GRAVITY).tolist()).encode()


def as_at2(acceleration: FloatArray, dt: float, title: str, scale: float) -> bytes:
    """PEER's format, from samples in cm/s2 and `dt` in s. The title loses any words that could pass for a heading."""
    values = [f"{value:15.7E}" for value in (acceleration / GRAVITY).tolist()]
    plain = re.sub(r"(?i)[(\[].*?[)\]]|\b(npts|units?|velocity|displacement)\b.*", "", title)
    lines = [
        f"PEER FORMAT RECORD, SCALED BY {scale:.6g} WITH XL_TRIFUNAC",
        " ".join(plain.split()) or "Untitled",
        "ACCELERATION TIME SERIES IN UNITS OF G",
        f"NPTS= {len(values):6d}, DT= {dt:.10g} SEC",
        *("".join(values[at : at + PER_LINE]) for at in range(0, len(values), PER_LINE)),
    ]
    return ("\n".join(lines) + "\n").encode("ascii", "replace")
