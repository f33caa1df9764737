"""What a hand-off did, for the person who ran it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ..core.version import Edition
from ..core.wording import unless_in_a_menu

FROZEN_BANNER = "FROZEN VALUES: results do not follow the inputs. See the Provenance sheet."
HIDDEN = "(hidden by the workbook's author)"
MOST_PRINTED = 12


class Frozen(NamedTuple):
    place: str
    formula: str


@dataclass
class Report:
    """What a hand-off did to a workbook.

    `concerned` says whether the workbook had anything of ours, and `frozen_earlier` whether a hand-off froze some.
    """

    edition: Edition
    live: int = 0
    concerned: bool = False
    frozen_earlier: bool = False
    frozen: list[Frozen] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def values(self) -> bool:
        return self.edition == Edition.values

    def lines(self) -> list[str]:
        """Return the report as lines to print."""
        if not self.concerned:
            return ["The workbook needs no add-in, so its formulas were left as they are.", *self.warnings]
        if self.values:
            return [
                f"Formulas frozen as values, and listed on the Provenance sheet: {len(self.frozen)}.",
                *self.warnings,
            ]
        if self.edition == Edition.addin:
            lines = [f"Formulas that now calculate with the add-in, in Excel or LibreOffice: {self.live}."]
        else:
            lines = [f"Formulas that stay live in Excel 365, 2024, Mac and the web: {self.live}."]
        if self.frozen:
            lines.append(f"Frozen, shaded and listed on the Provenance sheet, as they cannot run: {len(self.frozen)}.")
            lines += [unless_in_a_menu(f"  {each.place}: {each.formula[:70]}") for each in self.frozen[:MOST_PRINTED]]
        if len(self.frozen) > MOST_PRINTED:
            lines.append(unless_in_a_menu("  and more"))
        if self.frozen_earlier:
            lines.append("What an earlier hand-off froze stays frozen; the Provenance sheet lists it.")
        return lines + self.warnings
