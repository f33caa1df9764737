"""Run the benchmarks: python -m benchmarks.run [--write] [predictions records suites hazard workbooks calc]"""

import os
import platform
import sys
from importlib import import_module, metadata

from tools.pages import DOCS, ROOT, table, with_block

MODULES = ("predictions", "records", "suites", "hazard", "workbooks", "calc")


def main() -> None:
    sys.path.append(str(ROOT / "tests"))  # for PEER's cases, and the driver of LibreOffice
    wanted = [name for name in MODULES if name in sys.argv] or MODULES
    parts = [part for name in wanted for part in import_module(f"{__package__}.{name}").PARTS]
    rows = []
    for result in (result for part in parts for result in part()):
        rows.append(result.row())
        print(*result.row(), sep=" | ", flush=True)
    versions = ", ".join(
        f"{name} {metadata.version(name)}" for name in ("numpy", "pygmm", "pyrvt", "eqsig", "pyrotd", "reqpy-m")
    )
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    report = f"{table(('Measure', 'Ours', 'Against', 'Ratio', 'Target', 'Met'), rows)}\n\n{machine}, {versions}."
    if "--write" in sys.argv:
        page = DOCS / "speed.md"
        page.write_text(with_block(page, report), "utf-8", newline="\n")


if __name__ == "__main__":
    main()
