"""What workbooks cost to build and to recalculate."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import ironcalc
import numpy as np

from tools.pages import ROOT
from xl_trifunac.book.build import lay_out
from xl_trifunac.files.scenarios.read import read_scenarios

from .records import DT, shaking
from .results import Limit, Result, Wait
from .timing import Cost, best, command_cost

IRONCALC_LOADS = 5
"""Its time to look up a name changes from one loading of a file to the next, so no single loading is typical."""


def recalculation() -> Iterator[Result]:
    book = lay_out(read_scenarios().scenarios)
    book.to_bytes()
    yield Limit("Calls in a full recalculation of the design workbook", book.calculator.calls, 150)
    portable = str(ROOT / "workbook" / "design_portable.xlsx")
    loadings = (ironcalc.load_from_xlsx(portable, "en", "UTC") for _ in range(IRONCALC_LOADS))
    seconds = float(np.median([best(each.evaluate, rounds=1) for each in loadings]))
    yield Wait("In IronCalc, recalculating the whole portable workbook", seconds)


def building() -> Iterator[Result]:
    with tempfile.TemporaryDirectory() as name:
        folder, random = Path(name), np.random.default_rng(5)

        def new(*arguments: object) -> Cost:
            return command_cost("new", folder / "out.xlsx", "--force", *arguments)

        yield Wait("Writing a new design workbook", new().seconds)
        suite = command_cost("synthesize", "--target", folder / "out.xlsx", "--into", folder / "suite.xlsx")
        yield Wait("Making seven matched synthetic motions, into a copy of it", suite.seconds)
        np.savetxt(folder / "record.txt", shaking(6, 200_000), "%.6e", header=f"dt = {DT}\nunits: gal")
        cost = new("--record", folder / "record.txt", "--edition", "portable")
        yield Wait("Writing a portable workbook with a record of 200,000 samples", cost.seconds)
        yield Limit("The memory of writing a portable workbook with 200,000 samples (MB)", cost.megabytes, 250)
        rows = (
            f"Event {n},{random.uniform(4, 7.5):.2f},{random.uniform(5, 200):.1f},10,{n % 3},2,{n % 3}"
            for n in range(50_000)
        )
        (folder / "scenarios.csv").write_text("\n".join(["name,M,R,depth,site,sediment_depth,soil", *rows]))
        yield Wait("Writing a workbook with 50,000 scenarios", new("--scenarios", folder / "scenarios.csv").seconds)


PARTS = (recalculation, building)
