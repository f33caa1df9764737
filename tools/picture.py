"""Draw the README's picture of the workbook with LibreOffice: python -m tools.picture"""

import subprocess
import tempfile
from pathlib import Path

from PIL import Image

from xl_trifunac.xlsx.package import Package, tag
from xl_trifunac.xlsx.sheets import Workbook, cells

from .generate import WORKBOOK
from .pages import DOCS

DESIGN_AND_SPECTRUM = (3, 5)


def as_stored(path: Path) -> bytes:
    """The workbook with its stored values alone, as a preview shows it. LibreOffice would recalculate."""
    package = Package.open(path)
    for part in Workbook(package).sheets.values():
        sheet = package.xml(part)
        for _, cell in cells(sheet):
            cell[:] = [each for each in cell if each.tag != tag("f")]
        package.put(part, sheet)
    return package.to_bytes()


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "book.xlsx").write_bytes(as_stored(WORKBOOK / "design.xlsx"))
        subprocess.run(["soffice", "--headless", "--convert-to", "pdf", "book.xlsx"], cwd=folder, check=True)
        subprocess.run(["pdftoppm", "-r", "90", "-png", "book.pdf", "page"], cwd=folder, check=True)
        pages = [Image.open(sorted(folder.glob("page*"))[number - 1]) for number in DESIGN_AND_SPECTRUM]
        width, height = pages[0].size
        picture = Image.new("RGB", (2 * width, int(0.92 * height)), "white")
        for n, page in enumerate(pages):
            picture.paste(page, (n * width, 0))
        picture.save(DOCS / "images" / "workbook.png", optimize=True)


if __name__ == "__main__":
    main()
