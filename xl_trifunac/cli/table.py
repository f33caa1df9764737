"""Scenarios and their results as CSV, in cm and s."""

import csv
from typing import TextIO

from ..catalog import check
from ..catalog.sheetcall import call
from ..files.scenarios.read import FORMULA_START
from ..files.scenarios.scenario import Scenario

_SITE = ("magnitude", "distance", "site", "component", "p")
_SPECTRAL = ("magnitude", "distance", "depth", "sediment_depth", "soil", "component", "p")


def _column(result: object) -> list[object]:
    return [row[0] for row in result] if isinstance(result, list) else [result]


def _joined(verdicts: tuple[object, ...]) -> str:
    parts = dict.fromkeys(part for verdict in verdicts for part in str(verdict).split("; ") if part != check.OK)
    return "; ".join(parts) or check.OK


def write_table(scenarios: list[Scenario], out: TextIO) -> None:
    inputs = {field: [[getattr(scenario, field)] for scenario in scenarios] for field in Scenario._fields}
    site, spectral = [inputs[field] for field in _SITE], [inputs[field] for field in _SPECTRAL]
    groups: dict[str, dict[str, list[object]]] = {
        "check": {
            **{
                f"{kind}_{motion}": [f"{kind}_{motion}".upper(), *site]
                for kind in ("peak", "dur")
                for motion in ("acc", "vel", "disp")
            },
            "arias": ["ARIAS_INTENSITY", *site],
        },
        "spectrum_check": {
            "fs_1s": ["FS_SPECTRUM", *spectral, 1.0],
            "kappa": ["FS_DECAY", "kappa", *spectral],
        },
    }
    results: dict[str, list[object]] = {}
    for title, calls in groups.items():
        results |= {column: _column(call(str(name), *given)) for column, (name, *given) in calls.items()}
        verdicts = (_column(call(check.NAME, *given)) for given in calls.values())
        results[title] = [_joined(each) for each in zip(*verdicts, strict=True)]
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow([*Scenario._fields, *results])
    for (name, *given), *found in zip(scenarios, *results.values(), strict=True):
        # A spreadsheet would run a name that starts like a formula.
        guarded = f"'{name}" if str(name).startswith(FORMULA_START) else name
        writer.writerow([guarded, *(f"{cell:.12g}" if isinstance(cell, float) else cell for cell in (*given, *found))])
