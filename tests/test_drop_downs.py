"""What a user can pick or type in the design workbook. Other tests write to cells past their validation."""

import io

import numpy as np
import openpyxl
import pytest
from books import live
from openpyxl.utils import range_to_tuple

from xl_trifunac.book.build import lay_out
from xl_trifunac.book.channels import Channel
from xl_trifunac.book.inputs import offer
from xl_trifunac.book.writer import Book
from xl_trifunac.files.scenarios.read import read_scenarios
from xl_trifunac.files.sources import read_sources
from xl_trifunac.records.record import Record

TARGETS = ["Prediction, middle p", "Prediction, high p", "Prediction, low p", "Boore et al.", "Code", "Envelope"]


def opened(data):
    return openpyxl.load_workbook(io.BytesIO(data), data_only=True)


@pytest.fixture(scope="module")
def plain():
    return lay_out(read_scenarios().scenarios).to_bytes()


@pytest.fixture(scope="module")
def with_every_sheet():
    channel = Channel(1, "A sine", Record(100 * np.sin(np.arange(500) / 5), 0.01), 0.0, 1)
    return opened(lay_out(read_scenarios().scenarios, [channel], read_sources()).to_bytes())


def choices(book, rule):
    """As a spreadsheet reads them: a list in quotes is cut at every comma."""
    if rule.formula1.startswith('"'):
        return rule.formula1.strip('"').split(",")
    name = rule.formula1.removeprefix("OFFSET(").partition(",")[0]
    sheet, (left, top, right, bottom) = range_to_tuple(book.defined_names[name].attr_text)
    return [str(value) for (value,) in book[sheet].iter_rows(top, bottom, left, right, values_only=True)]


def rule_at(book, sheet, address):
    return next(rule for rule in book[sheet].data_validations.dataValidation if address in rule.sqref)


def test_each_input_holds_what_its_validation_allows(with_every_sheet):
    book, checked, refused = with_every_sheet, 0, []
    for sheet in book:
        for rule in sheet.data_validations.dataValidation:
            cells = (sheet.cell(*position) for area in rule.sqref.ranges for position in area.cells)
            for cell in (cell for cell in cells if cell.value not in (None, "")):
                if rule.type == "list":
                    allowed = str(cell.value) in choices(book, rule)
                else:
                    allowed = float(rule.formula1) <= cell.value <= float(rule.formula2)
                checked += 1
                refused += [] if allowed else [(sheet.title, cell.coordinate, cell.value)]
    assert checked > 100 and not refused


def test_each_design_target_can_be_picked(plain, with_every_sheet):
    assert choices(with_every_sheet, rule_at(with_every_sheet, "Response", "B7")) == [*TARGETS, "Uniform hazard"]
    book = opened(plain)
    assert choices(book, rule_at(book, "Response", "B7")) == TARGETS
    for target, column in zip(TARGETS, "DECFGH", strict=True):
        cell = live(plain, Response_target=target).evaluate
        assert cell("Response!I17") == cell(f"Response!{column}17") > 0


def test_a_choice_with_a_comma_cannot_be_written_into_a_list():
    with pytest.raises(AssertionError, match="comma"):
        offer(Book(["Sheet"]).sheets["Sheet"], "A1", ["one, two"])


def test_every_validated_cell_has_a_prompt_and_distance_says_epicentral(portable_template):
    sheets = openpyxl.load_workbook(portable_template)
    rules = [rule for sheet in sheets for rule in sheet.data_validations.dataValidation]
    assert len(rules) > 40 and all(rule.prompt and len(rule.prompt) <= 255 for rule in rules)
    assert any(rule.prompt.startswith("Epicentral distance: from 0 to 590 km") for rule in rules)
