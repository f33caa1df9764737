"""Draw the README's picture of the workbook with LibreOffice: python -m tools.picture"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

from xl_trifunac.xlsx.package import Package, tag
from xl_trifunac.xlsx.sheets import Workbook, cells

from .generate import WORKBOOK
from .pages import DOCS, ROOT

DESIGN_AND_RESPONSE, SUITE_AND_ITS_CHART = (3, 4), (1, 3)


def as_stored(path: Path) -> bytes:
    """The workbook with its stored values alone, as a preview shows it. LibreOffice would recalculate."""
    package = Package.open(path)
    for part in Workbook(package).sheets.values():
        sheet = package.xml(part)
        for _, cell in cells(sheet):
            cell[:] = [each for each in cell if each.tag != tag("f")]
        package.put(part, sheet)
    return package.to_bytes()


def _page(workbook: Path, number: int, folder: Path) -> Image.Image:
    (folder / "book.xlsx").write_bytes(as_stored(workbook))
    subprocess.run(["soffice", "--headless", "--convert-to", "pdf", "book.xlsx"], cwd=folder, check=True)
    pages = ["-f", str(number), "-l", str(number), "-singlefile"]
    subprocess.run(["pdftoppm", "-r", "80", "-png", *pages, "book.pdf", "page"], cwd=folder, check=True)
    return Image.open(folder / "page.png").copy()


def main() -> None:
    records, design = (
        Path(os.environ.get("XL_TRIFUNAC_RECORDS", ROOT.parent / "shared" / "records")),
        WORKBOOK / "design.xlsx",
    )
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        select = "select", records / "pool", "--target", design, "--rule", "ec8", "--out", folder
        subprocess.run([sys.executable, "-m", "xl_trifunac", *map(str, select)], check=True)
        pages = [
            *(_page(design, number, folder) for number in DESIGN_AND_RESPONSE),
            *(_page(folder / "suite.xlsx", number, folder) for number in SUITE_AND_ITS_CHART),
        ]
    height = pages[0].height
    picture = Image.new("RGB", (sum(page.width for page in pages[:2]) + pages[2].width, int(0.93 * height)), "white")
    for at, page in enumerate(pages[:3]):
        picture.paste(page, (at * pages[0].width, 0))
    picture.paste(pages[3], (2 * pages[0].width, int(0.38 * height)))
    picture.save(DOCS / "images" / "workbook.png", optimize=True)


if __name__ == "__main__":
    main()
