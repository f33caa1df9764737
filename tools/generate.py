"""Regenerate the workbooks, type stubs, function reference and verification tables: python -m tools.generate"""

import textwrap
from pathlib import Path

from xl_trifunac.book.build import lay_out
from xl_trifunac.book.upgrade.outline import outline_of, outline_path
from xl_trifunac.catalog import ENTRIES, FUNCTIONS
from xl_trifunac.catalog.sheetcall import WORKSHEET_FUNCTIONS
from xl_trifunac.core.version import WORKBOOK_FORMAT, Edition
from xl_trifunac.files.scenarios.read import EXAMPLES, read_scenarios
from xl_trifunac.handoff.convert import convert, hand_off
from xl_trifunac.xlsx.calculator import Calculator
from xl_trifunac.xlsx.package import Package
from xl_trifunac.xlsx.sheets import Workbook

from .pages import DOCS, ROOT, table, with_block
from .stubs import api_stub, worksheet_stub
from .verification import PAGES

WORKBOOK = ROOT / "workbook"


def workbooks() -> dict[Path, bytes]:
    template = lay_out(read_scenarios().scenarios).to_bytes()
    return {
        WORKBOOK / "design.xlsx": template,
        WORKBOOK / "design_portable.xlsx": hand_off(template, values=False)[0],
    }


def _reference() -> str:
    sections = [" · ".join(f"[{name}](#{name.lower()})" for name in ENTRIES)]
    for name, entry in ENTRIES.items():
        result = Calculator(WORKSHEET_FUNCTIONS).evaluate(entry.example)
        shown = f"{result:.4g}" if isinstance(result, float) else f'"{result}"'
        rows = [(f"`{a.name}`", a.meaning, a.allowed, a.if_blank or "required") for a in entry.arguments]
        sections += [f"### {name}", f"`{entry.signature}`", f"{entry.summary} Source: {entry.source}."]
        sections += [
            table(("Argument", "Meaning", "Accepts", "If blank"), rows),
            f"`={entry.example}` → {shown}",
        ]
        if name in FUNCTIONS and FUNCTIONS[name].refusals:
            function = FUNCTIONS[name]
            reasons = (f"- `{each.problem.error}`: {function.in_words(each.problem)}" for each in function.refusals)
            sections += ["It gives an error in these cases too:", "\n".join(reasons)]
    return "\n\n".join(sections)


def _outlines() -> dict[Path, str]:
    """For each earlier format, the keys by which an upgrade tells our cells and names from a user's."""
    found = {}
    for number in range(1, WORKBOOK_FORMAT):
        keys: set[str] = set()
        for path in (ROOT / "tests" / "released").glob(f"format{number}_*.xlsx"):
            keys |= outline_of(Workbook(Package(convert(path.read_bytes(), Edition.addin)[0])))
        found[outline_path(number)] = textwrap.fill(" ".join(sorted(keys)), 117) + "\n"
    return found


def texts() -> dict[Path, str]:
    blocks = {DOCS / "functions.md": _reference()}
    for page, comparisons in PAGES.items():
        blocks[DOCS / "models" / f"{page}.md"] = "\n\n".join(each.markdown() for each in comparisons())
    pages = {page: with_block(page, block) for page, block in blocks.items()}
    pages |= {ROOT / "xl_trifunac" / "__init__.pyi": api_stub(), ROOT / "xl_trifunac" / "udfs.pyi": worksheet_stub()}
    return pages | _outlines() | {WORKBOOK / EXAMPLES.name: EXAMPLES.read_text("utf-8")}


def main() -> None:
    for path, data in workbooks().items():
        path.write_bytes(data)
    for path, text in texts().items():
        path.write_text(text, "utf-8", newline="\n")


if __name__ == "__main__":
    main()
