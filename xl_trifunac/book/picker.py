"""A drop-down of the scenarios, and the formulas that read the picked one from the table."""

from typing import NamedTuple

from .inputs import pick, starting_values
from .styles import CAUTION_INK
from .workings import Workings
from .writer import ArrayF, F, Sheet

UNPICKED = "(pick a scenario)"
GONE = "(renamed or deleted: pick again)"
PROMPT = "Pick a row of the Scenarios sheet. The pick keeps to that scenario when rows are sorted, inserted or deleted."


class Found(NamedTuple):
    """The cells that hold the `number` of the row that a label leads to, and whether the label's name `is_gone`."""

    number: str
    is_gone: str


class ScenarioTable(NamedTuple):
    """A format's names for the table's columns, the rows that they hold above the first scenario, and its labels."""

    prefix: str
    rows_above: int
    choices: str

    def input(self, field: str, number: str) -> F:
        """A scenario's input. A blank stays blank, where a plain reference would make it 0."""
        cell = f"INDEX({self.prefix}{field},{number}+{self.rows_above})"
        return F(f'IFERROR(IF({cell}="","",{cell}),"")')

    def _find(self, work: Workings, title: str, label: str) -> Found:
        """Lay out the search for the scenario whose label, such as "3: Castaic", is in a cell.

        A label stays as it was picked while rows are sorted, inserted and deleted. So the scenario is found by its
        name, and by its number only where that name is gone.
        """
        headers = ["Name", "Number", "Name now there", "Found at", "Name there", "Number in use", "Name is gone"]
        block, names = work.block(title, headers, 1), f"{self.prefix}name"
        name, number, there, found, found_name, in_use, is_gone = (block.cell(0, at) for at in range(len(headers)))
        place = f'MATCH(1,1*({names}&""={name}),0)'  # a name may be a number, or hold one of MATCH's wildcards
        formulas = (
            f'IFERROR(MID({label},FIND(":",{label})+2,255),"")',
            f'IFERROR(VALUE(LEFT({label},FIND(":",{label})-1)),NA())',
            f'{self.input("name", number)}&""',
            f'IF(OR({name}={there},{name}=""),{number},IFERROR({place}-{self.rows_above},{number}))',
            f'{self.input("name", found)}&""',
            f"IF({found_name}={name},{found},{number})",
            f"AND(ISNUMBER({in_use}),{found_name}<>{name})",
        )
        for at, formula in enumerate(formulas):
            block.fill(at, [ArrayF(formula) if place in formula else F(formula)], "cell shrink")
        return Found(in_use, is_gone)

    def following(self, work: Workings, input_name: str, label: str) -> F:
        """Return a formula for a drop-down to start with, which shows a scenario's label even after it is renamed."""
        (entered,) = starting_values(work.sheet, input_name, [label])
        first = work.notes(f"{input_name}: the scenario that it starts on", {"Label": entered})["Label"]
        number = self._find(work, f"{input_name}: where that scenario is now", first).number
        name, now = f"{input_name}_start", F(f'IFERROR({number}&": "&{self.input("name", number)},"")')
        work.notes(f"{input_name}: its label now", {name: now}, named=True)
        return F(name)

    def picker(self, sheet: Sheet, address: str, input_name: str, start: str, work: Workings) -> tuple[str, str]:
        """Write a named drop-down, and return the cells that hold the picked scenario's number and a remark on it.

        A picked label is plain text, which cannot follow a new name. Once its name is gone, a number format hides it.
        The cell is formatted as text, or Excel would take "2: 2475" for a time.
        """
        cell = address.partition(":")[0]
        pick(sheet, address, input_name, self.choices, start, "input text shrink", PROMPT)
        number, is_gone = self._find(work, f"{sheet.role}: the pick in {address}", sheet.ref(cell))
        remark = f'IF(ISERROR({number}),"No scenario is picked.",IF({is_gone},"Row "&{number}&" is used for now.",""))'
        notes = {f"{input_name}_is_gone": F(is_gone), f"{input_name}_remark": F(remark)}
        _, remark_cell = work.notes(f"{sheet.role}: the remark on that pick", notes, named=True).values()
        sheet.highlight(
            cell, f"{input_name}_is_gone", num_format=f'General;General;General;"{GONE}"', font_color=CAUTION_INK
        )
        return number, remark_cell


FORMAT_1 = ScenarioTable("Scenario_", 0, "Scenario_labels")
FORMAT_2 = ScenarioTable("Table_", 1, "OFFSET(Scenario_labels,0,0,MAX(1,Table_last),1)")
