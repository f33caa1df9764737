"""What workbooks cost to build and to recalculate, beside the release that wrote format 1."""

import io
import subprocess
import tarfile
import tempfile
from collections.abc import Iterator
from pathlib import Path

import ironcalc
import numpy as np

from tools.pages import ROOT
from xl_trifunac.book.build import lay_out
from xl_trifunac.files.scenarios.read import read_scenarios
from xl_trifunac.handoff.twins import reach
from xl_trifunac.xlsx.package import Package
from xl_trifunac.xlsx.sheets import Workbook

from .records import DT, shaking
from .timing import Cost, Result, Work, best, command_cost, shown

FORMAT_1 = "8c58c75"
PORTABLES = (ROOT / "workbook" / "design_portable.xlsx", ROOT / "tests" / "released" / "format1_portable.xlsx")
IRONCALC_LOADS = 11
"""Its time to look up a name changes from one loading of a file to the next, so no single loading is typical."""


def _reaches(path: Path) -> tuple[int, int]:
    """That of TRIFUNAC_CHECK, and the greatest of any formula in the workbook's cells."""
    workbook = Workbook(Package.open(path))
    count = reach({each.get("name"): each.text for each in workbook.names})
    texts = {each.text for part in workbook.sheets.values() for each in workbook.package.xml(part).iter("{*}f")}
    return count("TRIFUNAC_CHECK()"), max(map(count, texts))


def _in_ironcalc(path: Path) -> Work:
    work: Work = ironcalc.load_from_xlsx(str(path), "en", "UTC").evaluate
    return work


def recalculation() -> Iterator[Result]:
    book = lay_out(read_scenarios().scenarios)
    book.to_bytes()
    yield Result("Calls in a full recalculation", str(book.calculator.calls), "", book.calculator.calls, 150)
    now, before = np.median([best(*map(_in_ironcalc, PORTABLES), rounds=1) for _ in range(IRONCALC_LOADS)], axis=0)
    yield Result("The portable workbook in IronCalc", shown(now), f"format 1 {shown(before)}", now / before, 1.25)
    titles = ("Names that TRIFUNAC_CHECK reaches", "Most names that one of its formulas reaches")
    for title, ours, earlier in zip(titles, *map(_reaches, PORTABLES), strict=True):
        yield Result(title, f"{ours:,}", f"format 1 {earlier:,}", ours / earlier)


def _both(folder: Path, *arguments: object) -> tuple[Cost, Cost]:
    def cost(tree: Path) -> Cost:
        return min(command_cost("new", folder / "out.xlsx", "--force", *arguments, tree=tree) for _ in range(2))

    return cost(ROOT), cost(folder / "earlier")


def building() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as name:
        folder, random = Path(name), np.random.default_rng(5)
        archive = subprocess.run(["git", "archive", FORMAT_1], cwd=ROOT, capture_output=True, check=True).stdout
        with tarfile.open(fileobj=io.BytesIO(archive)) as tree:
            tree.extractall(folder / "earlier", filter="data")
        for count, most in ((200_000, 250), (1_000_000, 600)):
            np.savetxt(folder / "record.txt", shaking(6, count), "%.6e", header=f"dt = {DT}\nunits: gal")
            now, before = _both(folder, "--record", folder / "record.txt", "--edition", "portable")
            what = f"Portable, with {count:,} samples"
            yield Result(
                f"{what}: time",
                shown(now.seconds),
                f"format 1 {shown(before.seconds)}",
                now.seconds / before.seconds,
                0.5,
            )
            yield Result(
                f"{what}: MB", f"{now.megabytes:.0f} MB", f"format 1 {before.megabytes:.0f} MB", now.megabytes, most
            )
        rows = (
            f"Event {n},{random.uniform(4, 7.5):.2f},{random.uniform(5, 200):.1f},10,{n % 3},2,{n % 3}"
            for n in range(50_000)
        )
        (folder / "scenarios.csv").write_text("\n".join(["name,M,R,depth,site,sediment_depth,soil", *rows]))
        now, before = _both(folder, "--scenarios", folder / "scenarios.csv")
        yield Result(
            "50,000 scenarios: time",
            shown(now.seconds),
            f"format 1 {shown(before.seconds)}",
            now.seconds / before.seconds,
            0.5,
        )
    scenarios = read_scenarios().scenarios[:5]
    short, long = best(
        lambda: lay_out(scenarios * 200).to_bytes(), lambda: lay_out(scenarios * 2000).to_bytes(), rounds=2
    )
    yield Result("10,000 scenarios over 1,000: time", shown(long), shown(short), long / short, 12)


PARTS = (recalculation, building)
