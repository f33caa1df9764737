"""LibreOffice Calc with our functions bridged to xlwings' CallUDF. It keeps to a folder of its own."""

import json
import math
import os
import re
import shutil
import socketserver
import subprocess
import tempfile
import threading
import zipfile
from pathlib import Path

from xl_trifunac.catalog import ENTRIES, check
from xl_trifunac.catalog.cells import ERROR_NUMBERS
from xl_trifunac.xlsx.package import Package

from .com import MISSING

HERE = Path(__file__).parent
PROGRAM = Path("/usr/lib/libreoffice/program")
IDL_COMPILER = Path("/usr/lib/libreoffice/sdk/bin/unoidl-write")
UNO_PYTHON = "/usr/bin/python3"
SERVICE = "org.xltrifunac.Functions"
METHODS = {name: name.replace("_", "").lower() for name in ENTRIES}
FILES = {
    "types.rdb": "uno-typelibrary;type=RDB",
    "calc_addin.py": "uno-component;type=Python",
    "functions.xcu": "configuration-data",
}


def available():
    if not (shutil.which("soffice") and IDL_COMPILER.exists()):
        return False
    return subprocess.run([UNO_PYTHON, "-c", "import uno"], capture_output=True).returncode == 0


def _extension(folder):
    counts = {
        name: len(entry.arguments) + check.MOST_ARGUMENTS * (name == check.NAME) for name, entry in ENTRIES.items()
    }
    methods = "".join(
        f"sequence<sequence<any> > {METHODS[name]}({', '.join(f'[in] any a{n}' for n in range(count))});"
        for name, count in counts.items()
    )
    (folder / "types.idl").write_text(
        f"module org {{ module xltrifunac {{ interface XFunctions {{ {methods} }}; }}; }};"
    )
    subprocess.run([IDL_COMPILER, PROGRAM / "types.rdb", folder / "types.idl", folder / "types.rdb"], check=True)
    nodes = "".join(
        f'<node oor:name="{method}" oor:op="replace"><prop oor:name="DisplayName">'
        f'<value xml:lang="en">{name}</value></prop></node>'
        for name, method in METHODS.items()
    )
    entries = "".join(
        f'<m:file-entry m:media-type="application/vnd.sun.star.{kind}" m:full-path="{name}"/>'
        for name, kind in FILES.items()
    )
    with zipfile.ZipFile(folder / "bridge.oxt", "w") as archive:
        archive.write(folder / "types.rdb", "types.rdb")
        archive.write(HERE / "calc_addin.py", "calc_addin.py")
        archive.writestr(
            "functions.xcu",
            '<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" oor:name="CalcAddIns" '
            f'oor:package="org.openoffice.Office"><node oor:name="AddInInfo">'
            f'<node oor:name="{SERVICE}" oor:op="replace">'
            f'<node oor:name="AddInFunctions">{nodes}</node></node></node></oor:component-data>',
        )
        archive.writestr(
            "META-INF/manifest.xml",
            f'<m:manifest xmlns:m="http://openoffice.org/2001/manifest">{entries}</m:manifest>',
        )
    return folder / "bridge.oxt"


def _for_calc(result):
    """What the VBA wrapper does for Excel. Calc takes NaN as an error."""
    rows = [[result]] if not isinstance(result, list) else result if isinstance(result[0], list) else [result]
    return [[math.nan if cell in ERROR_NUMBERS else cell for cell in row] for row in rows]


def _full_name(match):
    """Text straight from an add-in never equals other text in LibreOffice 7.4, until it is joined to something."""
    name = match[1].decode()
    return b'""&amp;' * (name == check.NAME) + f"{SERVICE}.{METHODS[name]}(".encode()


class Calc:
    def __init__(self, folder, call_udf):
        self.folder, self.call_udf, self.calls = folder, call_udf, 0
        self.private = [f"-env:UserInstallation={(folder / 'profile').as_uri()}"]
        self.private.append(f"-env:UNO_SHARED_PACKAGES_CACHE={(folder / 'extensions').as_uri()}")
        self.environment = {**os.environ, "PATH": "/usr/bin:/bin", "XL_TRIFUNAC_NAMES": " ".join(ENTRIES)}
        subprocess.run(
            ["unopkg", "add", "--shared", _extension(folder), *self.private], check=True, env=self.environment
        )

    def _answer(self, line, *_):
        name, arguments = json.loads(line.makefile().readline())
        self.calls += 1
        result = self.call_udf("xl_trifunac.udfs", name, [MISSING if each is None else each for each in arguments])
        line.sendall(json.dumps(_for_calc(result)).encode() + b"\n")

    def run(self, data, steps, pdf=None):
        """For each step of (sheet, address, value) edits, every sheet's cells. An error reads as None."""
        package = Package(data)
        call = re.compile(rf"(?<![\w.])({'|'.join(ENTRIES)})\(".encode())
        for part in package.parts:
            if "worksheets/sheet" in part:  # this LibreOffice knows an add-in's functions only by their full names
                package.parts[part] = call.sub(_full_name, package.parts[part])
        (self.folder / "book.xlsx").write_bytes(package.to_bytes())
        job = {"office": ["soffice", "--headless", "--norestore", *self.private], "steps": steps}
        job |= {"url": (self.folder / "book.xlsx").as_uri(), "pdf": pdf and pdf.as_uri()}
        with (
            tempfile.TemporaryDirectory() as short,
            socketserver.UnixStreamServer(f"{short}/s", self._answer) as server,
        ):
            threading.Thread(target=server.serve_forever, daemon=True).start()
            try:
                done = subprocess.run(
                    [UNO_PYTHON, "-P", HERE / "calc_driver.py"],
                    input=json.dumps(job),
                    capture_output=True,
                    text=True,
                    timeout=900,
                    env={**self.environment, "XL_TRIFUNAC_SOCKET": f"{short}/s"},
                )
            finally:
                server.shutdown()
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)
