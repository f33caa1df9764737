"""Read an accelerogram file. The format is told from the content, never from the name."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from ...core.arguments import Cells
from ...core.cells import Problem
from ...core.disk import read_bytes
from ...core.errors import TrifunacError, about
from ...records.arguments import ACCELERATION, DT, SAMPLE_UNITS
from ...records.record import Record
from ..text import decode
from . import at2, cosmos, csmip, esm, knet, smc, text
from .common import Options

MOST_MEGABYTES = 100
READERS = (cosmos, smc, csmip, knet, esm, at2, text)


def _checked(record: Record, options: Options) -> Record:
    samples = record.acceleration
    for problem in (ACCELERATION.parse(Cells(samples, samples.shape)).problems, DT.read(float(record.dt))):
        if isinstance(problem, Problem):
            raise TrifunacError(problem.why if len(samples) else "the file holds no samples")
    notes = record.notes
    if options.dt and abs(options.dt - record.dt) > 1e-3 * record.dt:
        notes += (f"the file's own time step of {record.dt:g} s was used, not --dt",)
    title = "".join(filter(str.isprintable, record.title))[:120]
    return replace(record, dt=float(record.dt), title=title, notes=notes)


def parse(data: bytes, options: Options) -> list[Record]:
    for argument, given in ((SAMPLE_UNITS, options.units), (DT, options.dt)):
        if given is not None:
            argument.require(given)
    if data.startswith((b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0")):
        raise TrifunacError("this is an archive or a workbook; unpack it, or save the samples as text")
    lines = decode(data).text.lstrip("\n").split("\n")
    reader = next(reader for reader in READERS if reader.detect(lines))
    with np.errstate(all="ignore"):
        return [_checked(record, options) for record in reader.read(lines, options)]


def read_records(path: Path, units: str | None = None, dt: float | None = None) -> list[Record]:
    """Every channel of a file. `units` and `dt` apply only where the file does not state its own."""
    with about(path):
        return parse(read_bytes(path, MOST_MEGABYTES), Options(units, dt))
