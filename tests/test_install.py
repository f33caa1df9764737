"""Installing, removing and diagnosing the add-in, in a made-up Windows profile; and the package as a wheel."""

import os
import subprocess
import sys
import zipfile
from importlib import metadata
from pathlib import Path
from unittest import mock

import pytest
from conftest import ROOT

from xl_trifunac import TrifunacError
from xl_trifunac.addin import build, in_excel
from xl_trifunac.addin.doctor import diagnose
from xl_trifunac.addin.install import Host, install, uninstall

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="stands a shell script in for python.exe")


@pytest.fixture
def host(tmp_path):
    python = tmp_path / "José's env" / "Scripts" / "python.exe"
    python.parent.mkdir(parents=True)
    python.write_text(f'#!/bin/sh\nPYTHONPATH="{ROOT}" exec "{sys.executable}" "$@"\n')
    python.chmod(0o755)
    for bits in (32, 64):
        (python.parent.parent / f"xlwings{bits}-{metadata.version('xlwings')}.dll").touch()
    return Host(tmp_path / "App Data", str(python), "cp1252")


def problems(host):
    return [f"{what}: {cure}" for what, cure in diagnose(host) if cure]


def test_install_and_uninstall(host):
    assert "not installed" in problems(host)[0]
    install(host)
    assert host.addin.parent.name == "XLSTART"
    assert build.read_settings(host.addin)[build.INTERPRETER] == host.interpreter
    assert problems(host) == []
    assert "Removed" in uninstall(host) and not host.addin.exists()
    assert "not installed" in uninstall(host)


def test_excel_holds_the_old_file(host):
    install(host)
    old = host.addin.read_bytes()
    with (
        mock.patch.object(Path, "replace", side_effect=PermissionError),
        pytest.raises(TrifunacError, match="close Excel"),
    ):
        install(host)
    assert list(host.addin.parent.iterdir()) == [host.addin] and host.addin.read_bytes() == old
    with (
        mock.patch.object(Path, "unlink", side_effect=PermissionError),
        pytest.raises(TrifunacError, match="Close Excel"),
    ):
        uninstall(host)


def test_a_path_that_excel_cannot_start(host):
    with pytest.raises(TrifunacError, match="code page"):
        install(host._replace(interpreter="C:\\地震\\python.exe"))


def test_doctor_names_each_fault_and_its_cure(host):
    python = Path(host.interpreter)
    with mock.patch.object(build.metadata, "version", return_value="0.30.0"):
        install(host)
    next(python.parent.parent.glob("xlwings64*")).unlink()
    changed, missing = problems(host)
    assert "changed from 0.30.0" in changed and "xl-trifunac install" in changed
    assert "xlwings64" in missing and "--force-reinstall" in missing
    python.write_text("#!/bin/sh\necho No module named xlwings >&2; exit 1\n")
    assert "No module named xlwings" in problems(host)[0]
    python.unlink()
    assert "moved" in problems(host)[0]
    host.addin.write_text("junk")
    assert "unusable" in problems(host)[0]


def test_doctor_reports_what_a_made_up_excel_gets_wrong():
    with mock.patch.object(in_excel.xw, "App") as app:
        cell = app.return_value.__enter__.return_value.books.active.sheets[0].range.return_value
        cell.options.return_value.value = -3.044  # right for LOG_A0(100) alone
        assert [each.what for each in in_excel.compare(Path("a.xlam")) if not each.cure] == [
            "=LOG_A0(100) gives -3.044"
        ]


@pytest.mark.parametrize(
    ("command", "status"), [(["install"], 1), (["uninstall"], 0), (["doctor"], 0), (["doctor", "--excel"], 1)]
)
def test_other_systems_are_told_what_works(cli, command, status):
    done = cli(*command)
    assert done.returncode == status and "--edition portable" in done.stdout


def test_the_wheel_works_outside_the_checkout(tmp_path):
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True)
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "site")
    script = "import xl_trifunac.cli as cli; print(cli.__file__); cli.main()"
    for command in (["new", "a.xlsx", "--edition", "portable"], ["build-addin", "a.xlam"]):
        environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
        done = subprocess.run(
            [sys.executable, "-c", script, *command],
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            text=True,
        )
        assert done.stdout.startswith(str(tmp_path)) and (tmp_path / command[1]).exists(), done.stderr
