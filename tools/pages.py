"""Markdown tables, and the generated blocks of the docs."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

ROOT = Path(__file__).parent.parent
DOCS = ROOT / "docs"


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def mean_and_scatter(residuals: Any) -> str:
    """Return the mean and standard deviation of a pandas series, or nothing if it holds no number."""
    return f"{residuals.mean():+.2f} ± {residuals.std():.2f}" if residuals.count() else ""


def with_block(page: Path, content: str) -> str:
    """The page's text, with what stands between its two marks replaced."""
    marks = r"(?s)(<!-- generated -->\n).*?(<!-- end -->)"
    text, count = re.subn(marks, lambda match: f"{match[1]}{content}\n{match[2]}", page.read_text("utf-8"))
    assert count == 1, f"{page} needs one generated block"
    return text
