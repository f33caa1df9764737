"""The measures of a file's channels, as the `record` command reports them."""

import math
from pathlib import Path
from typing import Any

import numpy as np

from ..core.errors import TrifunacError
from ..core.phrases import readable
from ..core.wording import Door, worded
from ..files.accelerograms import Options, read_records
from ..records import measures, motion
from ..records.arguments import BAD_CORNER, DRIFT, HIGHPASS


def summarise(
    path: Path, units: str | None, dt: float | None, highpass: float, options: Options | None = None
) -> list[dict[str, Any]]:
    """One dictionary for each channel, in cm and s. A measure that drift has spoiled is None."""
    HIGHPASS.require(highpass)
    found = []
    for channel, record in enumerate(read_records(path, units, dt, options), 1):
        if highpass and not motion.can_filter(record.dt, highpass):
            raise TrifunacError(f"{path}: {BAD_CORNER}")
        with np.errstate(all="ignore"):
            figures = measures.of_record(record, highpass)
        values = {name: value if math.isfinite(value) else None for name, value in figures.items()}
        notes = [worded(note, Door.COMMAND) for note in record.notes]
        if record.displacement and not highpass:
            notes.append("velocity and displacement are the file's own")
        if None in values.values():
            notes.append(DRIFT)
        title = ": ".join(filter(None, (record.member, record.title)))
        about = {
            "file": readable(str(path)),
            "channel": channel,
            "title": title,
            "npts": len(record.acceleration),
            "dt": record.dt,
        }
        found.append(about | values | {"vertical": record.vertical, "notes": notes})
    return found


def as_text(channel: dict[str, Any]) -> str:
    """Lay out one channel's measures as lines to print."""
    title = f" ({channel['title']})" if channel["title"] else ""
    lines = [
        f"{channel['file']}, channel {channel['channel']}{title}: {channel['npts']} samples at {channel['dt']:g} s"
    ]
    for name, unit in measures.UNITS.items():
        lines.append(
            f"  {name:<14}" + (f"{'drifts':>12}" if channel[name] is None else f"{channel[name]:>12.5g} {unit}")
        )
    return "\n".join([*lines, *(f"  Note: {note}" for note in channel["notes"])])
