"""The one list of actions on Excel's Trifunac tab and LibreOffice's Trifunac menu."""

from typing import NamedTuple


class Action(NamedTuple):
    """One action. Its `name` is in its VBA callback and its address in LibreOffice."""

    name: str
    label: str
    picture: str
    tip: str


ACTIONS = (
    Action("New", "New design workbook", "FileNew", "Start a design workbook, with example scenarios."),
    Action("AddHazard", "Add hazard sheets", "SheetInsert", "Copy this workbook with sheets for faults and zones."),
    Action("Upgrade", "Upgrade", "Refresh", "Copy all that you entered here into today's design workbook."),
    Action("Import", "Import record", "ImportTextFile", "Copy this workbook with a sheet for an accelerogram."),
    Action("Select", "Select records", "Filter", "Choose a suite from a folder, by the Suite sheet's settings."),
    Action("Synthesize", "Synthesize", "ChartInsert", "Make a suite of synthetic motions, matched to the target."),
    Action("WriteMotions", "Write motions", "ExportTextFile", "Write the suite's files at the Suite sheet's scales."),
    Action("HandOff", "Hand off", "FileSendAsAttachment", "Copy this workbook so that it needs no add-in."),
    Action("TakeBack", "Take back", "ImportExcel", "Turn a portable workbook back into an add-in one."),
    Action("Help", "Help", "Help", "List every function with its arguments."),
    Action("Check", "Check set-up", "AcceptInvitation", "See that Python answers, and which version it runs."),
)
