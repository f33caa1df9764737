"""The jobs that write a workbook. The command line and the ribbon both call these; each returns what to say."""

from collections.abc import Sequence
from enum import StrEnum
from pathlib import Path
from typing import NamedTuple

from ..core.disk import check_target, read_bytes, write_whole
from ..core.errors import about
from ..xlsx.package import MOST_MEGABYTES


class Edition(StrEnum):
    addin = "addin"
    portable = "portable"
    values = "values"


class Records(NamedTuple):
    """Accelerogram files, and what the user says of them."""

    paths: Sequence[Path] = ()
    units: str | None = None
    dt: float | None = None
    highpass: float = 0.0


NO_RECORDS = Records()


def new_workbook(
    out: Path,
    scenarios: Path | None = None,
    records: Records = NO_RECORDS,
    edition: Edition = Edition.addin,
    force: bool = False,
    encoding: str | None = None,
) -> list[str]:
    from ..files.scenarios.read import EXAMPLES, read_scenarios
    from ..handoff.convert import hand_off
    from .build import lay_out, read_channels

    check_target(out, (".xlsx",), force, [*records.paths, scenarios or EXAMPLES])
    table = read_scenarios(scenarios or EXAMPLES, encoding)
    data = lay_out(table.scenarios, read_channels(*records)).to_bytes()
    if edition != Edition.addin:
        data, _ = hand_off(data, values=edition == Edition.values)
    write_whole(out, data)
    return [
        *(f"Note: {note}." for note in table.notes),
        f"Wrote {out}: the {edition} edition, with {len(table.scenarios):,} scenarios.",
    ]


def hand_off_file(source: Path, out: Path, values: bool = False, force: bool = False) -> list[str]:
    from ..handoff.convert import hand_off

    check_target(out, (".xlsx", ".xlsm"), force, [source])
    with about(source):
        data, report = hand_off(read_bytes(source, MOST_MEGABYTES), values, macros=out.suffix.lower() == ".xlsm")
    write_whole(out, data)
    return [f"Wrote {out}.", *report.lines()]


def add_records(source: Path, out: Path, records: Records, force: bool = False) -> list[str]:
    from .build import read_channels
    from .extend import with_records

    check_target(out, (".xlsx", ".xlsm"), force, [source, *records.paths])
    channels = read_channels(*records)
    write_whole(out, with_records(source, channels, macros=out.suffix.lower() == ".xlsm"))
    return [f"Wrote {out}, with {2 * len(channels)} more sheets. They need the add-in, or a hand-off."]
