"""Read back what a user entered in a design workbook of any format."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from ...core.errors import TrifunacError
from ...files.scenarios.scenario import Scenario
from ...files.sources import SourceRow
from ...handoff.stored import StoredValues
from ...models.sources import COLUMNS
from ...records.record import Record
from ...xlsx.formula import Area, Error, sheet_prefix
from ...xlsx.parser import Unsupported
from ...xlsx.sheets import Position, Workbook
from ...xlsx.values import grid
from ..channels import Channel, FiledMeasures
from ..sheets import record, spectrum
from .outline import format_of, our_sheets, record_numbers

Place = tuple[str, Area]
_RANKS = ("first", "second", "third")


def _as_entry(value: object) -> object:
    """A cell's value as a new cell can hold it. An error or a truth value becomes its text."""
    return str(value).upper() if isinstance(value, bool | Error) else None if value == "" else value


def _without_blank_end(rows: Sequence[Sequence[Any]]) -> Sequence[Sequence[Any]]:
    used = [at for at, row in enumerate(rows, 1) if any(cell is not None for cell in row)]
    return rows[: max(used, default=0)]


class Entries(Mapping[str, Sequence[object]]):
    """The values of a workbook's inputs, by today's names for them.

    `taken` has the cells behind each input that has been read, in the order of its values.
    """

    def __init__(self, workbook: Workbook) -> None:
        self.workbook, self.format = workbook, format_of(workbook)
        self.titles = {ours: title for title, ours in our_sheets(workbook).items()}
        self.taken: dict[str, list[tuple[str, Position]]] = {}
        self._values = StoredValues(workbook, {})

    def _unnamed_picker(self, name: str) -> Place | None:
        """Find a drop-down of scenarios in a format that gave it no name, by its distance from a named input."""
        if match := re.fullmatch(r"Spectrum_pick_(\d)", name):
            anchor, usual, address = "Spectrum_component", "B6", spectrum.PICKERS[int(match[1]) - 1]
        elif match := re.fullmatch(r"(Record\d+)_pick", name):
            anchor, usual, address = f"{match[1]}_component", "B5", "B4"
        else:
            return None
        if not (place := self.workbook.named_area(anchor)):
            return None
        row, column = (Area.of(address)[at] + place[1][at] - Area.of(usual)[at] for at in (0, 1))
        return place[0], Area(row, column, row, column)

    def _cells_of(self, name: str) -> list[tuple[str, Position]]:
        place = self.workbook.named_area(name) or self._unnamed_picker(name)
        cells = [(place[0], position) for position in place[1].cells()] if place else []
        if name == "Hazard_years" and self.format == 2 and (rank := self.get("Hazard_rank", [None])[0]) in _RANKS:
            cells.insert(0, cells.pop(_RANKS.index(str(rank))))  # the one to design for now comes first
        return cells

    def _read(self, name: str, cells: list[tuple[str, Position]]) -> list[object]:
        self.taken[name] = cells
        try:
            return [_as_entry(self._values.cell(sheet, *position)) for sheet, position in cells]
        except Unsupported as reason:
            raise TrifunacError(f"a formula in {name} has no stored result; open the workbook and save it") from reason

    def __getitem__(self, name: str) -> list[object]:
        if not (cells := self._cells_of(name)):
            raise KeyError(name)
        return self._read(name, cells)

    def __iter__(self) -> Iterator[str]:
        return (name.get("name") for name in self.workbook.names)

    def __len__(self) -> int:
        return len(self.workbook.names)

    def _table(self, name: str, width: int = 1, named_before: str = "") -> list[object]:
        """The cells of a table between its header and its closing line. Format 1's names leave both out."""
        cells = self._cells_of(named_before or name)
        return self._read(name, cells if named_before else cells[width:-width])

    def scenarios(self) -> tuple[list[Scenario], int]:
        """Return the scenarios, each in its own row however it was filled in, and the number of rows in the table."""
        columns = [
            self._table(f"Table_{field}", named_before=f"Scenario_{field}" if self.format == 1 else "")
            for field in Scenario._fields
        ]
        if not columns[0]:
            raise TrifunacError("the workbook's Scenarios sheet is gone")
        rows = list(zip(*(column or [None] * len(columns[0]) for column in columns), strict=True))
        return [Scenario(*row) for row in _without_blank_end(rows)], len(rows)

    def sources(self) -> list[SourceRow] | None:
        """Return the rows of the Sources sheet, or None if there is none."""
        if not (names := self._table("Source_names")):
            return None
        cells, width = self._table("Source_table", len(COLUMNS)), len(COLUMNS)
        origins = self._table("Source_origins") or [None] * len(names)
        rows = [(name, *cells[at * width : (at + 1) * width], origins[at]) for at, name in enumerate(names)]
        return [SourceRow(name, rest, origin) for name, *rest, origin in _without_blank_end(rows)]

    def _filed_measures(self, number: int) -> FiledMeasures | None:
        """Return the measures that a channel took from its file's own velocity and displacement, if it did."""
        data, page = (self.titles.get(f"Record {number}{ending}") for ending in (" data", ""))
        values = self.workbook.values(data) if data else {}
        row, column = next((at for at, value in values.items() if value == record.FILED_COLUMN), (-2, -1))
        measures = [values.get((row + 1 + at, column)) for at in range(len(record.MEASURES))]
        if not (data and page and any(measures)):
            return None
        parts = self.workbook.package.parts
        dt = re.search(rb"_dt/([\d.E-]+)-1\)", parts[self.workbook.sheets[data]])
        are_the_producers = record.FILES_OWN[:12].encode() in parts[self.workbook.sheets[page]]
        return FiledMeasures(measures, float(dt[1]), are_the_producers) if dt else None

    def channel(self, number: int) -> Channel:
        """Return a recorded channel. Its time step, filter and scenario are among the named inputs."""
        place, page = self.workbook.named_area(f"Record{number}_samples"), self.titles.get(f"Record {number}")
        if not (place and page):
            raise TrifunacError("one of its sheets is gone")
        samples = grid(self._values.evaluate(sheet_prefix(place[0]) + place[1].address())).ravel().tolist()
        if set(map(type, samples)) != {float}:
            raise TrifunacError("some of its samples are no longer numbers")
        (description,) = self._read(f"Record{number}_description", [(page, (1, 0))])
        (dt,) = self[f"Record{number}_dt"]
        motion = Record(np.array(samples), dt if isinstance(dt, float) and dt > 0 else 1.0)
        return Channel(number, str(description or ""), motion, 0.0, filed=self._filed_measures(number))

    def channels(self) -> tuple[list[Channel], list[str]]:
        """Return the recorded channels, and the reason for each that cannot be read."""
        found, failures = [], []
        for number in record_numbers(self.workbook):
            try:
                found.append(self.channel(number))
            except TrifunacError as error:
                failures.append(f"Record {number}: {error}")
        return found, failures
