"""What a user of the design workbook sees and does in LibreOffice's window: keystrokes, and the charts' titles."""

import shutil
from pathlib import Path

import numpy as np
import pytest
from books import recalculated
from conftest import need
from hosts.window import window

from xl_trifunac import jobs
from xl_trifunac.book.build import lay_out
from xl_trifunac.catalog import ENTRIES
from xl_trifunac.files.scenarios.read import read_scenarios
from xl_trifunac.files.sources import read_sources
from xl_trifunac.handoff.convert import hand_off
from xl_trifunac.hosts.parameters import parameters
from xl_trifunac.xlsx.formula import Area
from xl_trifunac.xlsx.package import Package

EDITS = [("Start", "B9", "in/s² and inches"), ("Hazard", "D6", 1.0), ("Intensity", "B4", "velocity")]


@pytest.fixture(scope="module")
def book(tmp_path_factory) -> Path:
    path = tmp_path_factory.mktemp("window") / "design.xlsx"
    path.write_bytes(lay_out(read_scenarios().scenarios, (), read_sources()).to_bytes())
    return path


def titles_in(data):
    """Each title in the file's charts, as its text and the reference that it follows, if any."""
    package = Package(data)
    titles = [
        title for part in package.parts if "/charts/chart" in part for title in package.xml(part).iter("{*}title")
    ]
    return [(title.findtext(".//{*}v") or title.findtext(".//{*}t"), title.findtext(".//{*}f")) for title in titles]


@pytest.mark.slow
def test_keys_pressed_during_a_calculation_reach_their_own_cells(calc, book):
    keys = ("keys", "Scenarios", "C8", "6\t55\t12\t")
    (found,) = calc.run(("open", book), ("pause",), keys, ("shown", "Scenarios", "C8:E8"))
    assert found == [[6, 55, 12]]


@pytest.mark.slow
def test_chart_titles_follow_their_cells_and_do_so_again_after_a_hand_off(calc, book, tmp_path):
    before, after, response = calc.run(
        ("open", book),
        ("titles", "Hazard"),
        ("retitle", "Response", "Pseudo-acceleration (g)", "My own words"),
        *(("set", *edit) for edit in EDITS),
        ("pause",),
        ("titles", "Hazard"),
        ("titles", "Response"),
        ("save", tmp_path / "saved.xlsx"),
    )
    assert "Level (g)" in before
    assert "Level (in/s²)" in after
    assert "My own words" in response

    values, expected = recalculated(book.read_bytes(), EDITS), []
    for text, reference in titles_in(book.read_bytes()):
        sheet, _, address = (reference or "").rpartition("!")
        expected.append((values[sheet.strip("'")][Area.of(address)[:2]], reference) if reference else (text, None))
    saved = (tmp_path / "saved.xlsx").read_bytes()
    assert {text for text, _ in titles_in(saved)} == {text for text, _ in expected} | {"My own words"}

    portable = hand_off(saved, values=False)[0]
    assert len(set(expected) - set(titles_in(portable))) == 1
    assert ("My own words", None) in titles_in(portable)
    assert titles_in(hand_off(portable, values=False)[0]) == titles_in(portable)


@pytest.mark.slow
def test_the_other_titles_follow_when_a_chart_is_deleted(calc, book):
    steps = ("open", book), ("delete_first_chart", "Hazard"), ("set", *EDITS[0]), ("pause",), ("titles", "Hazard")
    ((_, across, up),) = calc.run(*steps)
    assert (across, up) == ("Period (s)", "Pseudo-acceleration (in/s²)")


@pytest.mark.slow
def test_a_record_added_to_a_workbook_that_libreoffice_saved_is_drawn_unsmoothed(calc, book, tmp_path):
    saved, extended, samples = tmp_path / "saved.xlsx", tmp_path / "extended.xlsx", tmp_path / "samples.txt"
    np.savetxt(samples, np.random.default_rng(0).normal(size=500) * np.hanning(500))
    calc.run(("open", book), ("save", saved))
    jobs.add_records(saved, extended, jobs.Records([samples], "g", 0.02, scenario=1))
    straight_lines, leave_a_gap = 0, 0
    assert calc.run(("open", extended), ("drawing_styles", "Record 1")) == [[[straight_lines, leave_a_gap]] * 4]


@pytest.mark.slow
def test_the_wizard_names_each_argument_and_marks_the_required_ones(calc):
    need(shutil.which("Xvfb") and shutil.which("xdotool"), "Xvfb and xdotool")
    with window(calc, "--calc") as screen:
        screen.focus("^Untitled", pause=5)
        screen.xdotool("type", "--delay", 80, "=PEAK_ACC(6.5,")
        screen.keys("ctrl+F2")
        screen.focus("Function Wizard")
        words, listed = calc.run(("dialog_words", "Function Wizard"), ("wizard_help",))
    assert "PEAK_ACC( magnitude, distance, site, component, p, units )" in [" ".join(each.split()) for each in words]
    for name, entry in ENTRIES.items():
        assert listed[name] == [list(each) for each in parameters(entry)]
