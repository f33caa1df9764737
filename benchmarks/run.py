"""Run the benchmarks: python -m benchmarks.run [--write] [predictions records suites hazard workbooks calc]"""

import os
import platform
import sys
from importlib import import_module, metadata

from tools.pages import DOCS, ROOT, table, with_block

from .results import Comparison, Result, Wait

MODULES = ("predictions", "records", "suites", "hazard", "workbooks", "calc")


def _report(results: list[Result]) -> str:
    """Return the speed page's tables. The targets, and whether they are met, are in the printed output alone."""
    waits = (each.row() for each in results if isinstance(each, Wait))
    comparisons = (each.figures() for each in results if isinstance(each, Comparison))
    versions = ", ".join(
        f"{name} {metadata.version(name)}" for name in ("numpy", "pygmm", "pyrvt", "eqsig", "pyrotd", "reqpy-m")
    )
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    sections = (
        "## What you wait for",
        table(("For", "Time"), waits),
        "## Against other programs",
        table(("Work", "xl_trifunac", "The other", "Times faster"), comparisons),
        f"Measured on {machine}, with {versions}.",
    )
    return "\n\n".join(sections)


def main() -> None:
    sys.path.append(str(ROOT / "tests" / "support"))  # for PEER's cases, and the driver of LibreOffice
    wanted = [name for name in MODULES if name in sys.argv] or MODULES
    parts = [part for name in wanted for part in import_module(f"{__package__}.{name}").PARTS]
    results = []
    for result in (result for part in parts for result in part()):
        results.append(result)
        print(*result.row(), sep=" | ", flush=True)
    if "--write" in sys.argv:
        page = DOCS / "speed.md"
        page.write_text(with_block(page, _report(results)), "utf-8", newline="\n")


if __name__ == "__main__":
    main()
