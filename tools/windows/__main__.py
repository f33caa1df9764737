"""Set the project up under Wine, in a folder with a space and an accent, and use it as Excel would."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from ..pages import ROOT
from .prefix import Prefix

FOLDER = "José García/xl"


def expect(done: subprocess.CompletedProcess[str], *words: str) -> None:
    print(done.stdout, flush=True)
    if done.returncode or not all(word in done.stdout for word in words):
        sys.exit(f"{done.args} ended with status {done.returncode}, where {words} was expected.\n{done.stderr}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        wine = Prefix(Path(folder))
        try:
            wine.build()
            project = shutil.copytree(ROOT, wine.drive / FOLDER, ignore=shutil.ignore_patterns(".*", "__pycache__"))
            expect(wine.run("cmd", "/C", "install\\setup.bat", cwd=project), "Installed", "COM server starts")
            python = project / ".venv" / "Scripts" / "python.exe"
            for command, said in (("uninstall", "Removed"), ("install", "Installed"), ("doctor", "COM server starts")):
                expect(wine.run(python, "-m", "xl_trifunac", command, cwd=wine.drive), said)
            expect(wine.run(python, "-P", "tools\\windows\\calls.py", cwd=project), "not waited for")
        finally:
            wine.stop()


main()
