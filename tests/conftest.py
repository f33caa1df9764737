import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).parent.parent
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def need(present, what):
    """Skip a test whose outside needs are missing, except in CI."""
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")


@pytest.fixture(scope="session")
def records():
    folder = Path(os.environ.get("XL_TRIFUNAC_RECORDS", ROOT.parent / "shared" / "records"))
    need(folder.is_dir(), "the public records: set XL_TRIFUNAC_RECORDS to their folder")
    return folder


@pytest.fixture(scope="session")
def cli():
    def run(*arguments):
        command = [sys.executable, "-m", "xl_trifunac", *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", cwd=ROOT)
        assert "Traceback" not in done.stderr
        return done

    return run


@pytest.fixture(scope="session")
def call_udf():
    from hosts.com import start

    return start()


@pytest.fixture(scope="session")
def portable_template():
    return ROOT / "workbook" / "design_portable.xlsx"
