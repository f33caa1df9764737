"""The Summary sheet, which opens a report: one page that a checker can sign."""

from itertools import count

from ...xlsx.package import Package
from ...xlsx.sheets import Workbook
from ..writer import Book, Sheet, text_height
from .job import NOT_STATED, Job, Result

TITLE = "Summary"
SUBTITLE = "The ground motion for design, every caution on it, and what was checked"
WIDTHS = [20, 22, 20, 22, 20]
SIGNING_HEIGHT = 30
"""In points."""


class _Page:
    """Write the sheet from the top down."""

    def __init__(self, sheet: Sheet, job: Job) -> None:
        self.sheet, self.job, self._rows = sheet, job, count(4)

    def _section(self, title: str) -> None:
        row = next(self._rows)
        self.sheet.section(f"A{row}:E{row}", title)

    def _line(self, label: str, words: str, style: str = "") -> None:
        row, size = next(self._rows), 9 if style == "caution" else 10
        height = max(text_height(len(words), sum(WIDTHS[1:]), size), text_height(len(label), WIDTHS[0] - 4))
        self.sheet.put(f"A{row}", label, "cell label wrap top")
        self.sheet.span(f"B{row}:E{row}", words, f"cell wrap top {style}", height)

    def _result(self, result: Result) -> None:
        row = next(self._rows)
        self.sheet.span(f"A{row}:B{row}", result.title, "cell label")
        self.sheet.put(f"C{row}", result.value, "governing number")

    def _signature(self) -> None:
        for label, words in zip(("Project", "Author", "Checker", "Date"), self.job.signature, strict=True):
            self._line(label, words)

    def _scenario(self) -> None:
        is_only_compared = self.job.target_is_code
        self._section("The scenario, for comparison alone" if is_only_compared else "The scenario")
        self._line("Name", self.job.scenario[0])
        self._line("Inputs", self.job.scenario[1])
        self._line("Models", "Trifunac (1976) for the peaks, and Trifunac and Brady (1975) for the duration.")
        for result in self.job.results:
            self._result(result)

    def _target(self) -> None:
        self._section("The design target")
        self._line("Where it is from", self.job.target[0])
        self._line("Beside the code", self.job.target[1])
        self._result(self.job.at_the_structure)

    def _suite(self) -> None:
        suite = self.job.suite
        self._section("The suite")
        if not suite:
            self._line("Verdict", "No suite of motions has been made.")
            return
        self._line("What it is", suite.description)
        self._line("Verdict", suite.verdict, "alarm" if suite.open_lines else "governing")
        for answer, words in suite.open_lines:
            self._line(answer, f"{words}.")

    def _cautions(self) -> None:
        self._section("Cautions")
        for subjects, words in self.job.cautions:
            self._line(", ".join(subjects), words, "caution")
        if not self.job.cautions:
            self._line("None", "No check gives a caution.")

    def _closing(self) -> None:
        self._section("Signatures")
        for duty, name in (("Prepared by", self.job.signature.author), ("Checked by", self.job.signature.checker)):
            row = next(self._rows)
            self.sheet.across(f"A{row}", (duty, "" if name == NOT_STATED else name), "label wrap bottom")
            self.sheet.span(f"C{row}:D{row}", "Signature", "note signing", SIGNING_HEIGHT)
            self.sheet.put(f"E{row}", "Date", "note signing")
        contents = f"These sheets follow: {', '.join(self.job.sheets.values())}."
        if self.job.users_sheets:
            contents += f" The workbook's other sheets are not printed or checked: {', '.join(self.job.users_sheets)}."
        row = next(self._rows)
        self.sheet.span(f"A{row}:E{row}", contents, "note wrap bottom", 8 + text_height(len(contents), sum(WIDTHS)))

    def write(self) -> None:
        """Write the sheet. A job whose target is the code's leads with that, and not with Trifunac's peaks."""
        self.sheet.set_up(TITLE, SUBTITLE, WIDTHS, pages=1)
        self.sheet.put("A3", self.job.status, "alarm")
        design = (self._target, self._suite)
        parts = (*design, self._scenario) if self.job.target_is_code else (self._scenario, *design)
        for write_part in (self._signature, *parts, self._cautions, self._closing):
            write_part()


def lay_out(job: Job, title: str) -> Workbook:
    """Return a workbook whose one sheet, of that title, is the Summary."""
    book = Book([TITLE], project="", titles={TITLE: title})
    _Page(book.sheets[TITLE], job).write()
    return Workbook(Package(book.to_bytes()))
