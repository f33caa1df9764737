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

DESIGN_AND_RESPONSE = (3, 4)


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
        select = [
            "select",
            records / "at2_nga",
            records / "csmip_v2",
            "--target",
            design,
            "--count",
            "5",
            "--out",
            folder,
        ]
        subprocess.run([sys.executable, "-m", "xl_trifunac", *map(str, select)], check=True)
        pages = [
            *(_page(design, number, folder) for number in DESIGN_AND_RESPONSE),
            _page(folder / "suite.xlsx", 1, folder),
        ]
    width, height = pages[0].size
    picture = Image.new("RGB", (len(pages) * width, int(0.93 * height)), "white")
    for n, page in enumerate(pages):
        picture.paste(page, (n * width, 0))
    picture.save(DOCS / "images" / "workbook.png", optimize=True)


if __name__ == "__main__":
    main()
