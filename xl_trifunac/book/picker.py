"""A drop-down of the scenarios, and the formulas that read the picked one from the table."""

from typing import NamedTuple

from .inputs import pick
from .workings import Workings
from .writer import ArrayF, F, Sheet

UNPICKED = "(pick a scenario)"


class ScenarioTable(NamedTuple):
    """A format's names for the table's columns, the rows that they hold above the first scenario, and its labels."""

    prefix: str
    rows_above: int
    choices: str

    def input(self, field: str, number: str) -> F:
        """A scenario's input. A blank stays blank, where a plain reference would make it 0."""
        cell = f"INDEX({self.prefix}{field},{number}+{self.rows_above})"
        return F(f'IFERROR(IF({cell}="","",{cell}),"")')

    def picker(self, sheet: Sheet, address: str, input_name: str, label: str, work: Workings) -> tuple[str, str]:
        """Write a named drop-down, and return the cells that hold the picked scenario's number and a remark on it.

        The label, such as "3: Castaic", stays as it was picked while rows are sorted, inserted and deleted. So the
        scenario is found by its name, and by its number only where that name is gone. The cell is formatted as text, or
        Excel would take "2: 2475" for a time.
        """
        pick(sheet, address, input_name, self.choices, label, "input text shrink")
        picked, names = sheet.ref(address.partition(":")[0]), f"{self.prefix}name"
        headers = ["Name", "Number", "Name now there", "Found at", "Name there", "Number in use", "Remark"]
        block = work.block(f"{sheet.title}: the pick in {address}", headers, 1)
        name, number, there, found, found_name, in_use, remark = (block.cell(0, at) for at in range(len(headers)))
        place = f'MATCH(1,1*({names}&""={name}),0)'  # a name may be a number, or hold one of MATCH's wildcards
        formulas = (
            f'IFERROR(MID({picked},FIND(":",{picked})+2,255),"")',
            f'IFERROR(VALUE(LEFT({picked},FIND(":",{picked})-1)),NA())',
            f'{self.input("name", number)}&""',
            f'IF(OR({name}={there},{name}=""),{number},IFERROR({place}-{self.rows_above},{number}))',
            f'{self.input("name", found)}&""',
            f"IF({found_name}={name},{found},{number})",
            f'IF(ISERROR({in_use}),"No scenario is picked.",'
            f'IF({found_name}={name},"","That name is gone: this is row "&{in_use}&"."))',
        )
        for at, formula in enumerate(formulas):
            block.fill(at, [ArrayF(formula) if place in formula else F(formula)], "cell shrink")
        return in_use, remark


FORMAT_1 = ScenarioTable("Scenario_", 0, "Scenario_labels")
FORMAT_2 = ScenarioTable("Table_", 1, "OFFSET(Scenario_labels,0,0,MAX(1,Table_last),1)")
