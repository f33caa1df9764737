"""Draw the README's picture from the report of an ASCE 7 suite, with LibreOffice: python -m tools.picture"""

import os
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

import xl_trifunac
from xl_trifunac.book.build import lay_out
from xl_trifunac.files.scenarios.read import read_scenarios

from .pages import DOCS, ROOT

RECORDS = Path(os.environ.get("XL_TRIFUNAC_RECORDS", ROOT.parent / "shared" / "records"))
PROJECT: dict[str, list[object]] = {"Project": ["Example tower"], "Project_date": ["2026-12-24"]}
FOR_THE_CODE: dict[str, list[object]] = {
    "Response_target": ["Code"],
    "Code_level": ["MCE_R"],
    "Code_sds": [0.9],
    "Code_sd1": [0.55],
}
SUMMARY_PAGE, DESIGN_PAGE, CHECK_PAGE = 1, 2, 3


def _page(workbook: Path, number: int) -> Image.Image:
    """Return one page of a workbook's report."""
    report = xl_trifunac.print_report(workbook, workbook.with_suffix(".pdf"), force=True).path
    page, which = workbook.with_name("page"), ["-f", str(number), "-l", str(number), "-singlefile"]
    subprocess.run(["pdftoppm", "-r", "80", "-png", *which, report, page], check=True)
    return Image.open(page.with_suffix(".png")).copy()


def main() -> None:
    scenarios = read_scenarios().scenarios
    with tempfile.TemporaryDirectory() as folder:
        scenario, design, suite = (Path(folder, f"{name}.xlsx") for name in ("scenario", "design", "suite"))
        scenario.write_bytes(lay_out(scenarios, entered=PROJECT).to_bytes())
        design.write_bytes(lay_out(scenarios, entered=PROJECT | FOR_THE_CODE).to_bytes())
        xl_trifunac.select_suite(RECORDS / "pool", target=design, rule="asce7", into=suite)
        pages = [_page(scenario, DESIGN_PAGE), _page(suite, CHECK_PAGE), _page(suite, SUMMARY_PAGE)]
    picture = Image.new("RGB", (sum(page.width for page in pages), pages[0].height), "white")
    for place, page in enumerate(pages):
        picture.paste(page, (place * page.width, 0))
    picture.save(DOCS / "images" / "workbook.png", optimize=True)


if __name__ == "__main__":
    main()
