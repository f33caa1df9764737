"""The jobs that write a workbook. The command line and the ribbon both call these; each returns what to say."""

from pathlib import Path

from ..book.channels import Records, read_channels, remarks
from ..core.disk import check_target, read_bytes, write_whole
from ..core.errors import TrifunacError, about
from ..core.version import Edition
from ..files.scenarios.fill import NO_SITE, SiteOptions
from ..xlsx.package import MOST_MEGABYTES

__all__ = ["Edition", "Records", "add_records", "hand_off_file", "new_workbook"]
NO_RECORDS = Records()


def new_workbook(
    out: Path,
    scenarios: Path | None = None,
    records: Records = NO_RECORDS,
    edition: Edition = Edition.addin,
    force: bool = False,
    encoding: str | None = None,
    site: SiteOptions = NO_SITE,
    sources: Path | None = None,
) -> list[str]:
    from ..book.build import lay_out
    from ..files.scenarios.read import EXAMPLES, read_scenarios
    from ..files.sources import read_sources
    from ..handoff.convert import convert
    from ..handoff.stored import Trust

    check_target(out, (".xlsx",), force, [*records.paths, scenarios or EXAMPLES, sources or EXAMPLES])
    table = read_scenarios(scenarios or EXAMPLES, encoding, site)
    if records.scenario and not (records.paths and records.scenario <= len(table.scenarios)):
        lack = f"there are only {len(table.scenarios)} scenarios" if records.paths else "no --record is given"
        raise TrifunacError(f"--scenario is {records.scenario}, but {lack}")
    found, channels = read_sources(sources, encoding, site.at) if sources else None, read_channels(records)
    said = [*(f"Note: {note}." for note in (*table.notes, *(found.notes if found else ()))), *remarks(channels)]
    data = lay_out(table.scenarios, channels, found).to_bytes()
    if edition != Edition.addin:
        data, report = convert(data, Edition(edition), trust=Trust.FULL)
        if report.frozen and edition == Edition.portable:
            said.append(
                f"Note: {len(report.frozen)} formulas of records or hazard need the add-in, so they are frozen. "
                "The Provenance sheet lists them."
            )
    write_whole(out, data)
    return [*said, f"Wrote {out}: the {edition} edition, with {len(table.scenarios):,} scenarios."]


def hand_off_file(
    source: Path, out: Path, values: bool = False, force: bool = False, edition: Edition | None = None
) -> list[str]:
    """Without `edition`, the copy is the portable one, or with `values` the frozen one."""
    from ..handoff.convert import convert

    check_target(out, (".xlsx", ".xlsm"), force, [source])
    wanted = Edition(edition or (Edition.values if values else Edition.portable))
    with about(source):
        data, report = convert(read_bytes(source, MOST_MEGABYTES), wanted, macros=out.suffix.lower() == ".xlsm")
    write_whole(out, data)
    return [f"Wrote {out}.", *report.lines()]


def add_records(source: Path, out: Path, records: Records, force: bool = False) -> list[str]:
    from ..book.extend import with_records

    check_target(out, (".xlsx", ".xlsm"), force, [source, *records.paths])
    channels = read_channels(records)
    data, said = with_records(source, channels, macros=out.suffix.lower() == ".xlsm")
    write_whole(out, data)
    return [
        *remarks(channels),
        *said,
        f"Wrote {out}, with a sheet for each channel ({len(channels)}). Those need the add-in, or a hand-off.",
    ]
