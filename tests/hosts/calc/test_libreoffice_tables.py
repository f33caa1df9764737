"""In LibreOffice, a table that is typed with a plain Enter fills the cells that it needs, or shows an error."""

import pytest
from pytest import approx

from xl_trifunac import udfs

pytestmark = pytest.mark.slow
S = "Sheet1"
SPECTRUM = '=FS_SPECTRUM(6.5;30;10;2;"deep")'
TABLE = [approx(row) for row in udfs.FS_SPECTRUM(6.5, 30, 10, 2, "deep")]
AREA = f"B2:C{len(TABLE) + 1}"
LAST_CELL = f"C{len(TABLE) + 1}"
PAUSE, LOOK = ("pause",), ("shown", S, AREA)


def typed(formula, address="B2"):
    return ("type", S, address, formula), PAUSE


def test_a_typed_table_fills_its_cells_is_saved_whole_and_is_undone_at_once(calc, tmp_path):
    saved = tmp_path / "table.xlsx"
    filled, formula, undone, opened = calc.run(
        ("open",),
        *typed(SPECTRUM),
        LOOK,
        ("formula", S, "B2"),
        ("save", saved),
        ("undo",),
        PAUSE,
        LOOK,
        ("open", saved),
        LOOK,
    )
    assert filled == opened == TABLE
    assert formula == f"{{{SPECTRUM}}}"
    assert {cell for row in undone for cell in row} == {""}


def test_the_whole_formula_decides_how_many_cells_are_filled(calc):
    peaks = [udfs.PEAK_ACC(magnitude, 30, 0) for magnitude in (5, 6)]
    found, formula = calc.run(
        ("open",),
        ("set", S, "A1", 5),
        ("set", S, "A2", 6),
        *typed("=PEAK_ACC(A1:A2;30;0)", "B1"),
        *typed("=2*PEAK_ACC(A1:A2;30;0;;Z9)", "C1"),
        *typed("=SUM(PEAK_ACC(A1:A2;30;0))", "D1"),
        *typed("=PEAK_ACC({9;6};30;0)", "B3"),
        ("shown", S, "B1:D3"),
        ("formula", S, "D1"),
    )
    assert found[0] == approx([peaks[0], 2 * peaks[0], sum(peaks)])
    assert found[1] == approx([peaks[1], 2 * peaks[1], ""])
    assert found[2] == approx(["#NUM!", peaks[1], ""])
    assert formula == "=SUM(PEAK_ACC(A1:A2;30;0))"


@pytest.mark.parametrize("is_reopened", [False, True])
def test_a_table_without_room_shows_an_error_until_the_room_is_made(calc, tmp_path, is_reopened):
    reopening = [("save", tmp_path / "book.xlsx"), ("open", tmp_path / "book.xlsx")] if is_reopened else []
    blocked, formula, filled = calc.run(
        ("open",),
        ("set", S, LAST_CELL, "mine"),
        *typed(SPECTRUM),
        *reopening,
        LOOK,
        ("formula", S, "B2"),
        ("menu", S, LAST_CELL, "ClearContents"),
        PAUSE,
        LOOK,
    )
    assert [cell for row in blocked for cell in row if cell != ""] == ["#N/A", "mine"]
    assert f"This table needs {AREA} to be free" in formula
    assert filled == TABLE


@pytest.mark.parametrize(
    ("obstacle", "address"),
    [([("merge", S, "C5:D5")], "B2"), ([("protect", S, "B2")], "B2"), ([], "B1048570")],
    ids=["merged cells", "locked cells", "the sheet's end"],
)
def test_empty_cells_that_cannot_be_filled_give_an_error_too(calc, obstacle, address):
    entering = ("type", S, address, SPECTRUM), ("recalculate",), PAUSE  # a cell off the screen is not calculated
    shown, formula = calc.run(("open",), *obstacle, *entering, ("shown", S, address), ("formula", S, address))
    assert shown == [["#N/A"]]
    assert "#SPILL!" in formula


@pytest.mark.parametrize("is_reopened", [False, True])
def test_a_table_typed_before_its_inputs_is_filled_when_they_come(calc, tmp_path, is_reopened):
    reopening = [("save", tmp_path / "book.xlsx"), ("open", tmp_path / "book.xlsx")] if is_reopened else []
    formula = SPECTRUM.replace("6.5", "A1")
    before, after = calc.run(
        ("open",), *typed(formula), *reopening, ("shown", S, "B2"), ("set", S, "A1", 6.5), PAUSE, LOOK
    )
    assert before == [["#N/A"]]
    assert after == TABLE


def test_a_formula_in_the_way_that_reads_the_table_does_not_keep_libreoffice_busy(calc):
    (found,) = calc.run(("open",), *typed(SPECTRUM), ("undo",), *typed("=LOG_A0(B2)", "C2"), *typed(SPECTRUM), LOOK)
    assert found[0] == ["#N/A", "#N/A"]
