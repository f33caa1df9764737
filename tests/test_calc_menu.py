"""The whole job in a real LibreOffice window, by the Trifunac menu alone."""

import shutil

import numpy as np
import pytest
from conftest import need
from hosts import calc as host
from hosts.window import MESSAGE, window

from xl_trifunac.jobs.target import read_design_target
from xl_trifunac.xlsx.package import Package
from xl_trifunac.xlsx.sheets import Workbook


@pytest.mark.slow
def test_from_a_new_workbook_through_hazard_and_a_suite_to_a_hand_off(tmp_path):
    need(host.available() and shutil.which("Xvfb") and shutil.which("xdotool"), "LibreOffice, Xvfb and xdotool")
    calc = host.Calc(tmp_path)
    assert calc.command("install").returncode == 0
    (tmp_path / "records").mkdir()
    np.savetxt(tmp_path / "records" / "bare.txt", 0.1 * np.random.default_rng(1).normal(size=1000) * np.hanning(1000))

    with window(calc, "--calc") as screen:
        screen.pick("Untitled", "New")
        screen.save_as(tmp_path / "first.xlsx")
        screen.pick("first", "AddHazard")
        screen.save_as(tmp_path / "hazard.xlsx")
        screen.answer(MESSAGE)

        screen.enter("hazard", "Response_target", "Uniform hazard")
        screen.enter("hazard", "Suite_count", "2")
        screen.enter("hazard", "Suite_max_scale", "100")
        screen.pick("hazard", "Select")
        screen.answer("Select records", tmp_path / "records")

        screen.save_as(tmp_path / "recorded.xlsx")
        screen.answer(MESSAGE, "0.02")
        screen.answer(MESSAGE, "g")
        screen.answer(MESSAGE)

        screen.pick("recorded", "Synthesize")
        screen.save_as(tmp_path / "suite.xlsx")
        screen.answer(MESSAGE)
        screen.pick("suite", "HandOff")
        screen.answer(MESSAGE, key="alt+n")  # frozen values
        screen.save_as(tmp_path / "sent.xlsx")
        screen.answer(MESSAGE)
        screen.focus("^sent")

    sent = Workbook(Package.open(tmp_path / "sent.xlsx"))
    assert {"Hazard", "Suite motions", "Provenance"} <= set(sent.sheets) and "FROZEN" in sent.values("Suite")[2, 0]
    assert "The mean fits the target." in sent.values("Suite").values()
    assert "niform hazard" in read_design_target(tmp_path / "suite.xlsx").title
    assert len(list(tmp_path.glob("suite records 1/*.AT2"))) == 2 and any(
        tmp_path.glob("recorded records 1/01_bare.AT2")
    )
