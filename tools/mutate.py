"""Change each coefficient in turn, and name the changes that no reference test notices: python -m tools.mutate

A change adds 1 to the last digit of one table cell or named constant, in a copy of the package. Give words to try
only the files whose paths hold them. It needs the papers and records that the tests use, and a system with fork.
"""

import ast
import importlib
import multiprocessing
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import pytest

from .pages import ROOT

PACKAGE = ROOT / "xl_trifunac"
SOURCES = ("models/**/*.py", "core/units.py", "records/measures.py", "records/motion.py")
"""Where named constants decide results. Those elsewhere set limits, layout and speed."""
PRELOADED = ("numpy", "pandas", "scipy.stats", "scipy.signal", "scipy.integrate", "xlwings", "hypothesis.strategies")
LIKELIEST_FIRST = ("tests/test_printed_tables.py", "tests/test_constants.py", "tests")


class Change(NamedTuple):
    """New text for some characters of a line, which counts from 0."""

    file: Path
    line: int
    start: int
    end: int
    new: str

    def applied(self, text: str) -> str:
        lines = text.split("\n")
        lines[self.line] = lines[self.line][: self.start] + self.new + lines[self.line][self.end :]
        return "\n".join(lines)

    def __str__(self) -> str:
        old = (PACKAGE / self.file).read_text("utf-8").split("\n")[self.line][self.start : self.end]
        return f"{self.file}:{self.line + 1}:{self.start + 1}: {old or 'blank'} to {self.new}"


def _nudged(cell: str) -> str:
    if not re.fullmatch(r"-?[\d_]*\.?\d+(e[-+]?\d+)?", cell):
        return f"{cell}1"
    number = Decimal(cell)
    return str(number + Decimal(1).scaleb(int(number.as_tuple().exponent)))


def _cell_changes(path: Path) -> Iterator[Change]:
    rows = [(at, line) for at, line in enumerate(path.read_text("utf-8").splitlines()) if not line.startswith("#")]
    for at, line in rows[1:]:
        start = 0
        for cell in line.split(","):
            yield Change(path.relative_to(PACKAGE), at, start, start + len(cell), _nudged(cell))
            start += len(cell) + 1


def _constant_changes(path: Path) -> Iterator[Change]:
    text = path.read_text("utf-8")
    for statement in ast.parse(text).body:
        if not isinstance(statement, ast.Assign) or not re.match(r"\(?[A-Z][A-Z_\d]*\b", ast.unparse(statement)):
            continue
        if re.match(r"\w*Table\(", ast.unparse(statement.value)):
            continue
        for node in ast.walk(statement.value):
            if isinstance(node, ast.Constant) and type(node.value) in (int, float) and node.end_col_offset:
                new = _nudged(ast.get_source_segment(text, node) or "")
                yield Change(path.relative_to(PACKAGE), node.lineno - 1, node.col_offset, node.end_col_offset, new)


def changes() -> Iterator[Change]:
    for path in sorted([*PACKAGE.glob("core/*.csv"), *PACKAGE.glob("models/**/*.csv")]):
        yield from _cell_changes(path)
    for path in sorted(path for pattern in SOURCES for path in PACKAGE.glob(pattern) if path.stem != "vocabulary"):
        yield from _constant_changes(path)


def _noticed(copy: Path) -> bool:
    """Whether a reference test fails on the package in that folder. Each group runs in a process of its own."""
    for tests in LIKELIEST_FIRST:
        if (child := os.fork()) == 0:
            silence = os.open(os.devnull, os.O_WRONLY)
            os.dup2(silence, sys.stdout.fileno())
            os.dup2(silence, sys.stderr.fileno())
            options = ["-x", "-m", "reference", "--assert=plain", "--tb=no", "-o", f"pythonpath={copy} . tests"]
            os._exit(pytest.main([*options, "-p", "no:cacheprovider", tests]))
        if os.waitpid(child, 0)[1]:
            return True
    return False


def _survivors(share: list[Change]) -> list[Change]:
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(shutil.copytree(PACKAGE, Path(folder) / PACKAGE.name))
        if _noticed(copy.parent):
            raise RuntimeError("the reference tests fail before any change")
        found = []
        for change in share:
            path = copy / change.file
            original = path.read_text("utf-8")
            path.write_text(change.applied(original), "utf-8")
            for cached in path.parent.glob(f"__pycache__/{path.stem}.*"):
                cached.unlink()
            if not _noticed(copy.parent):
                print(f"survived: {change}", flush=True)
                found.append(change)
            path.write_text(original, "utf-8")
        return found


def main(words: list[str]) -> int:
    os.environ |= {"CI": "true", "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}  # a test that cannot run must fail, not skip
    os.chdir(ROOT)
    for module in PRELOADED:
        importlib.import_module(module)
    sys.dont_write_bytecode = True
    wanted = [change for change in changes() if not words or any(word in str(change.file) for word in words)]
    workers = os.cpu_count() or 1
    with multiprocessing.get_context("fork").Pool(workers) as pool:
        survivors = sum(map(len, pool.map(_survivors, [wanted[each::workers] for each in range(workers)])))
    print(f"{len(wanted)} changes tried; {survivors} survived.")
    return int(survivors > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
