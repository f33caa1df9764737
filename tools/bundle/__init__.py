"""Build the Windows folder that brings its own Python, as a zip. This works on any system."""

import re
import shutil
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from pathlib import Path

from xl_trifunac import __version__

from ..pages import DOCS, ROOT

MOST_MEGABYTES = 100
FOLDER = f"xl_trifunac-{__version__}"
"""Each version unzips to a folder of its own, so that none is ever mixed with an older one's files."""
ONLY_ON_WINDOWS = ("pywin32", "colorama")
ONLY_FOR_PYTHON_USERS = ("pandas",)
UNNEEDED = ("bin", "pythonwin", "adodbapi", "isapi", "PyWin32.chm", "*/**/tests", "win32*/test", "win32*/[Dd]emos")
SEARCHED = (r"Lib\site-packages", r"Lib\site-packages\win32", r"Lib\site-packages\win32\lib")
"""These join the embeddable Python's path. Its `import site` stays off, to keep out the user's own packages."""


def _pip(*arguments: str | Path) -> None:
    subprocess.run([sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check", *arguments], check=True)


def _install_packages(packages: Path, version: str, scratch: Path) -> None:
    """Install this project and all that it needs for 64-bit Windows and that version of Python."""
    dependencies = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    needed = [each for each in dependencies if not each.startswith(ONLY_FOR_PYTHON_USERS)]
    install = "install", "--no-compile", "--platform=win_amd64", f"--python-version={version}", "--only-binary=:all:"
    _pip("wheel", "--no-deps", f"--wheel-dir={scratch}", ROOT)
    _pip(*install, f"--target={packages}", "--ignore-requires-python", *needed, *ONLY_ON_WINDOWS)
    with zipfile.ZipFile(next(scratch.glob("xl_trifunac-*.whl"))) as wheel:
        wheel.extractall(packages)


def _drop_what_is_unneeded(packages: Path) -> None:
    """Remove the libraries' tests and extras. Their licences stay, in their .dist-info folders."""
    for path in [path for pattern in UNNEEDED for path in packages.glob(pattern)]:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def _lay_out(embeddable: Path, folder: Path, scratch: Path) -> None:
    python, packages = folder / "python", folder / "python" / "Lib" / "site-packages"
    with zipfile.ZipFile(embeddable) as archive:
        archive.extractall(scratch / "embeddable")
    if not (found := next((scratch / "embeddable").rglob("python3*._pth"), None)):
        raise ValueError(f"{embeddable} is not the embeddable zip from python.org: it has no ._pth file")
    path_file = shutil.copytree(found.parent, python) / found.name
    _install_packages(packages, re.sub(r"python3(\d+)", r"3.\1", path_file.stem), scratch)
    _drop_what_is_unneeded(packages)
    for library in (*packages.glob("xlwings*.dll"), *packages.glob("pywin32_system32/*.dll")):
        shutil.move(library, python / library.name)
    own = [line for line in path_file.read_text().splitlines() if line and not line.startswith(("#", "import"))]
    path_file.write_text("\n".join([*own, *SEARCHED, ""]), newline="\r\n")
    for script in Path(__file__).parent.glob("*.bat"):
        (folder / script.name).write_text(script.read_text(), newline="\r\n")
    shutil.copytree(DOCS, folder / "docs")


def build(embeddable: Path, out: Path) -> float:
    """Write the zip from python.org's embeddable one for 64-bit Windows, and return its size in MB."""
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        _lay_out(embeddable, scratch / FOLDER, scratch)
        packed = Path(shutil.make_archive(str(scratch / "packed"), "zip", scratch, FOLDER))
        if (megabytes := packed.stat().st_size / 1e6) > MOST_MEGABYTES:
            raise ValueError(f"the zip would be {megabytes:.0f} MB, and the limit is {MOST_MEGABYTES}")
        shutil.move(packed, out)
    return megabytes
