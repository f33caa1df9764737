"""Run the quick tests on the lowest version of each dependency that we allow: python -m tools.lowest"""

import re
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

from .pages import ROOT

QUICK_TESTS = (
    "catalog/test_reading_cells.py",
    "files/test_accelerogram_formats.py",
    "files/test_source_files.py",
    "hazard/test_hazard_checks.py",
    "jobs/test_python_jobs.py",
    "models/test_design_spectra.py",
    "models/test_papers.py",
    "records/test_record_measures.py",
    "xlsx/test_writer_internals.py",
)
FOR_THE_TESTS = ("pytest", "pytest-xdist", "hypothesis")


def lowest_versions() -> list[str]:
    """Return each of the project's requirements, pinned to its floor."""
    requirements = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    return [re.sub(r">=([\d.]+).*", r"==\1", requirement) for requirement in requirements]


def main() -> int:
    """Install those in a temporary environment, and return the exit status of the tests there."""
    with tempfile.TemporaryDirectory() as folder:
        venv.create(folder, with_pip=True)
        python = Path(folder, "Scripts" if sys.platform == "win32" else "bin", "python")
        subprocess.run([python, "-m", "pip", "install", "--quiet", *lowest_versions(), *FOR_THE_TESTS], check=True)
        tests = [f"tests/{name}" for name in QUICK_TESTS]
        return subprocess.run([python, "-m", "pytest", "-q", "--numprocesses=2", *tests], cwd=ROOT).returncode


if __name__ == "__main__":
    sys.exit(main())
