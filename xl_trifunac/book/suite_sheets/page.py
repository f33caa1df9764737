"""The Suite sheet: the check of a suite, its members with their scales, and its chart."""

from collections.abc import Mapping

from ...core.arguments import Number
from ...core.wording import Door, worded
from ...suite.report import DOES_NOT_MEET, MEETS, Suite
from ...suite.rules import CAVEAT
from ..charts import Chart
from ..inputs import validate
from ..styles import BAND, CAUTION_FILL, SERIES
from ..writer import ArrayF, F, Sheet, text_height
from . import checks, settings
from .spectra import FIRST_MEMBER, MEAN, PERIOD, TARGET, Spectra

WIDTHS = [8, *[10.5] * 11, 26]
CHART_ROWS = 21
SCALE = Number("scale", "Scale", 0, 1e6, above=True)
SUBTITLE = "Motions for a response-history analysis, whose mean spectrum fits the design target on the Response sheet."
NONE_YET = (
    "No suite has been made yet. Fill in the settings, and then on the Trifunac tab or menu pick Select records, to "
    "choose from a folder of recordings, or Synthesize, which needs none. Either writes a copy of this workbook "
    "with the suite here."
)
OF_THE_TABLE = (
    "Change a yellow scale, and the check and the chart follow it; the written files do not. Duration is from 5% to "
    "95%. Distance is to the rupture where PEER's search results give it, and else to the epicentre."
)
RED = "#C00000"


def _paragraph(sheet: Sheet, row: int, text: object, style: str = "wrap", letters: int = 0) -> None:
    sheet.span(f"A{row}:M{row}", text, f"{style} top", text_height(letters or len(str(text)), sum(WIDTHS)))


def write_empty(sheet: Sheet) -> None:
    """Write the Suite sheet of a design workbook that has no suite yet."""
    sheet.set_up("Suite of motions", SUBTITLE, WIDTHS, landscape=True)
    settings.write(sheet)
    sheet.section(f"A{settings.LAST_ROW + 1}:M{settings.LAST_ROW + 1}", "The suite")
    _paragraph(sheet, settings.LAST_ROW + 2, NONE_YET)


class Page:
    """Write the Suite sheet for a suite. In a design workbook, `entered` has the settings that it was made by."""

    def __init__(self, sheet: Sheet, data: Sheet, suite: Suite, entered: Mapping[str, object] | None) -> None:
        self.sheet, self.suite, self.entered, self.is_live = sheet, suite, entered or {}, entered is not None
        self.heading = f"Suite of {' and '.join(suite.kinds) or 'scaled recorded'} motions"
        self.top = settings.LAST_ROW + 1 if self.is_live else 4
        self.first_member = self.top + 15
        self.rows = range(self.first_member, self.first_member + len(suite.members))
        self.scales, self.in_files = (f"${column}${self.rows[0]}:${column}${self.rows[-1]}" for column in "JK")
        self.spectra = Spectra(data, suite, [sheet.ref(f"J{row}") for row in self.rows], self.is_live)

    def _has_changed(self) -> F:
        """Return the formula that says what has changed since the suite was made, or nothing."""
        data, spectra, row = self.spectra.sheet, self.spectra, self.spectra.rows[-1] + 5
        limit = self.suite.criteria.max_scale if self.suite.members[0].candidate else SCALE.high
        scales, in_files = (self.sheet.ref(each.replace("$", "")) for each in (self.scales, self.in_files))
        tests = {
            "A scale differs from the one in the files: multiply that member's motions by the ratio of the two.": (
                f"MAX(ABS({scales}/{in_files}-1))>0.000001"
            ),
            f"A scale is beyond the limit of {limit:g}, or its inverse.": (
                f"OR(MAX({scales})>{limit}*1.000001,MIN({scales})<0.999999/{limit})"
            ),
        }
        if self.is_live:
            moved = f"MAX(ABS({spectra.checked(TARGET)}/{spectra.checked(spectra.as_chosen)}-1))>0.0001"
            tests["The target has changed since this suite was made. The check and the chart use the new one."] = moved
            for at, (name, value) in enumerate(self.entered.items(), row + len(tests) + 2):
                data.across(f"A{at}", (name, None, value))
            differences = (f'{name}&""<>C{at}&""' for at, name in enumerate(self.entered, row + len(tests) + 2))
            tests["The settings have changed since this suite was made, and do not apply to it."] = (
                f"OR({','.join(differences)})"
            )
        for at, (words, test) in enumerate(tests.items(), row):
            data.put(f"A{at}", ArrayF(f'IF(IFERROR({test},1=1),"{words} ","")'))
        return F("&".join(data.ref(f"A{at}") for at in range(row, row + len(tests))))

    def _check(self) -> None:
        sheet, top, rule = self.sheet, self.top, self.suite.criteria.rule
        lines = checks.lines(self.suite, self.spectra, self.scales, self.is_live)
        sheet.section(f"A{top}:M{top}", f"The check: {rule.title}" if rule else "The check: no rule was asked for")
        _paragraph(sheet, top + 1, f"Target when the suite was made: {self.suite.design.title}")
        _paragraph(sheet, top + 2, self._has_changed(), "alarm wrap", letters=200)
        first = top + 4
        for row, line in enumerate(lines, first):
            sheet.put(f"A{row}", F(f'IF(IFERROR({line.holds},1=0),"yes","NO")'), "cell label centre")
            sheet.span(f"B{row}:H{row}", line.asked, "cell")
            sheet.span(
                f"I{row}:M{row}", F(f'IFERROR({line.found},"n/a: see the scales and the target")'), "cell shrink"
            )
        for row in range(first + len(lines), self.first_member - 3):
            sheet.page.set_row(row - 1, options={"hidden": True})
        marks = f"A{first}:A{first + len(lines) - 1}"
        sheet.highlight(marks, f'A{first}="NO"', font_color=RED, bg_color=CAUTION_FILL)
        outcomes = (MEETS, DOES_NOT_MEET) if rule else ("The mean fits the target", "WARNING: the fit falls short")
        verdict = f'IF(ISERROR(MATCH("NO",{marks},0)),"{outcomes[0]}.","{outcomes[1]}.")'
        sheet.span(f"A{top + 3}:M{top + 3}", F(verdict), "governing", height=20)
        sheet.highlight(
            f"A{top + 3}",
            f'ISNUMBER(MATCH("NO",$A${first}:$A${first + len(lines) - 1},0))',
            font_color=RED,
            bg_color=CAUTION_FILL,
        )
        sheet.name("Suite_verdict", f"A{top + 3}")
        _paragraph(
            sheet,
            self.first_member - 3,
            CAVEAT if rule else "These two lines are common to most codes, but are not the whole rule of any.",
            "note wrap",
        )

    def _members(self) -> None:
        sheet, head = self.sheet, self.first_member - 1
        sheet.section(f"A{head - 1}:M{head - 1}", f"The {self.suite.criteria.members_word}")
        sheet.put(f"A{head}", "No.", "head")
        sheet.across(
            f"F{head}",
            ("Magnitude", "Distance (km)", "Vs30 (m/s)", "Duration (s)", "Scale", "Scale in the files"),
            "head",
        )
        sheet.page.set_row(head - 1, 28)
        source = "Source of x, and of y" if self.suite.criteria.pairs else "Source"
        for (left, right), title in (("BC", "Earthquake"), ("DE", "Station"), ("LM", source)):
            sheet.span(f"{left}{head}:{right}{head}", title, "head")
        for row, each in zip(self.rows, self.suite.members, strict=True):
            origin = each.origin
            sheet.put(f"A{row}", each.number, "cell centre")
            sheet.span(f"B{row}:C{row}", f"{origin.event}\n{origin.date}".strip() or "not stated", "cell wrap")
            sheet.span(f"D{row}:E{row}", origin.station or each.record.title or "not stated", "cell wrap")
            facts = (origin.magnitude, origin.distance, origin.vs30 and round(origin.vs30), round(each.duration, 1))
            sheet.across(f"F{row}", ("–" if fact is None else fact for fact in facts), "cell centre")
            sheet.put(f"J{row}", each.scale, "input scale")
            sheet.put(f"K{row}", each.scale, "cell scale")
            sources = [part.made or part.source for part in each.components]
            heights = [text_height(len(words), sum(WIDTHS[-2:]), size=9) for words in sources]
            sheet.span(f"L{row}:M{row}", "\n".join(sources), "cell note wrap indent", height=max(28, sum(heights)))
        validate(sheet, self.scales.replace("$", ""), SCALE, "Suite_scales")
        sheet.name("Suite_scales", self.scales.replace("$", ""))
        _paragraph(sheet, self.rows[-1] + 1, OF_THE_TABLE, "note wrap")

    def _chart(self, row: int) -> None:
        spectra, criteria = self.spectra, self.suite.criteria
        chart = Chart(self.sheet, f"{self.heading}, fitted from {criteria.low:g} to {criteria.high:g} s")
        periods, each = spectra.ref(PERIOD), "Each pair" if criteria.pairs else "Each motion"
        for at in range(spectra.count):
            chart.line(periods, spectra.ref(FIRST_MEMBER + at), each, BAND, 0.75, listed=not at)
        chart.line(periods, spectra.ref(TARGET), "Target", "#000000", 2.5)
        chart.line(periods, spectra.ref(MEAN), "Mean", SERIES[1], 2.5)
        chart.x("Period (s)", log=True)
        chart.y("RotD100 (g)" if criteria.on_rotd100 else "Pseudo-acceleration (g)", min=0)
        chart.place(f"A{row}", 1080, 20 * CHART_ROWS - 10)

    def write(self) -> None:
        """Write the sheet, with the check, the members and the chart each starting a printed page as they need."""
        sheet = self.sheet
        sheet.set_up(
            self.heading, SUBTITLE if self.is_live else SUBTITLE.partition(" on the ")[0] + ".", WIDTHS, landscape=True
        )
        if self.is_live:
            settings.write(sheet)
        self._members()
        self._check()
        self._chart(chart_row := self.rows[-1] + 2)
        sheet.page.set_h_pagebreaks([self.first_member - 3, chart_row - 1])
        if findings := self.suite.findings:
            sheet.section(f"A{chart_row + CHART_ROWS}:M{chart_row + CHART_ROWS}", "Notes from when the suite was made")
        for row, each in enumerate(findings, chart_row + CHART_ROWS + 1):
            _paragraph(sheet, row, worded(each.message, Door.MENU), "alarm wrap" if each.is_warning else "wrap")
