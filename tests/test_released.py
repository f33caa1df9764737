"""Files made by released versions open whole. The files in released/ are never regenerated."""

from pathlib import Path

import pytest
from hosts.iron import Iron
from pytest import approx

from xl_trifunac import udfs
from xl_trifunac.book import jobs
from xl_trifunac.files.scenarios.read import read_scenarios

RELEASED = Path(__file__).with_name("released")


@pytest.mark.parametrize("name", ["format1_addin.xlsx", "format1_portable.xlsx"])
def test_a_released_workbook_takes_a_record_hands_off_and_calculates(tmp_path, name):
    samples, extended, out = tmp_path / "samples.txt", tmp_path / "extended.xlsx", tmp_path / "out.xlsx"
    samples.write_text("0\n0.1\n0\n-0.2\n0\n0.1\n0\n")
    assert read_scenarios(RELEASED / name) == read_scenarios(RELEASED / "format1_scenarios.csv")
    jobs.add_records(RELEASED / name, extended, jobs.Records([samples], "g", 0.02))
    jobs.hand_off_file(extended, out)
    iron = Iron(out).edit([("Scenarios", "D8", 40.0)])
    expected = udfs.PEAK_ACC(6.7, 40, "alluvium", units="g")
    assert (iron.value("Design", "D14"), iron.value("Record 1", "D13")) == approx((expected, expected))
