"""Accelerograms as engineers really have them: small made cases, and public files against their producers' figures."""

import csv
import json
import math
import shlex
import zipfile
from dataclasses import replace

import pytest
from conftest import CASES
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from xl_trifunac import TrifunacError
from xl_trifunac.cli.summary import summarise
from xl_trifunac.files.accelerograms import Options, heading, parse, read_records
from xl_trifunac.files.accelerograms.fixed_e import uniform_numbers
from xl_trifunac.records.measures import of_record

RECORDS = CASES / "records"
PEAK = 0.2 * 980.665
MISLEADING = {
    "cm/s2": ("units_gs.csv", "at2_in_g.AT2"),
    "g": ("units_mg.csv", "units_g_over_10.txt", "units_snake_ms2.csv"),
}
PLAIN = "scale_factor.txt acc_vel_disp.csv csmip_v1_even.V1 nul_padding.txt at2_end_marker.AT2"
SAME_RECORD = [
    *((name, units, None) for units, names in MISLEADING.items() for name in names),
    *((name, None, None) for name in (*PLAIN.split(), "at2_vertical_v.AT2", "record.xlsx", "download.zip")),
    *(("rate_hz.txt", None, 0.01), ("step_spacing.txt", None, 0.01), ("slist.txt", "g", 0.01)),
    *(("first_line_count.txt", "g", 0.02), ("eight_a_line.txt", "g", 0.02)),
    *(("double_tab.txt", "g", None), ("run_together.txt", None, 0.02)),
]


@pytest.mark.parametrize(("name", "units", "dt"), SAME_RECORD)
def test_one_record_in_many_guises(name, units, dt):
    (found,) = summarise(RECORDS / name, units, dt, 0)
    assert (found["npts"], found["dt"], found["peak_acc"]) == (16, approx(0.02), approx(PEAK, rel=1e-4))
    assert found["vertical"] == ("vertical" in name)
    contradicted = dt == 0.01 or any(name in names for names in MISLEADING.values())
    assert any("not --" in note for note in found["notes"]) == contradicted


def test_channels_padding_and_notes():
    assert [each["peak_acc"] for each in summarise(RECORDS / "three_components.csv", None, None, 0)] == approx(
        [PEAK, PEAK / 2, PEAK / 4], rel=1e-4
    )
    assert summarise(RECORDS / "at2_padded_zero.AT2", None, None, 0)[0]["npts"] == 14
    assert "units may be wrong" in read_records(RECORDS / "implausible_200g.txt", "g")[0].notes[0]
    assert "uncorrected" in "".join(read_records(RECORDS / "csmip_v1_even.V1")[0].notes)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("units_counts.csv", "counts"),
        ("spectrum_period_sa.csv", "spectrum"),
        ("velocidad.csv", "velocity"),
        ("units_times_1e-3.csv", "x 10.-3.*`override`"),
    ],
)
def test_what_is_no_accelerogram_is_named(name, cause):
    with pytest.raises(TrifunacError, match=cause):
        read_records(RECORDS / name, "g")


@pytest.mark.parametrize(
    ("content", "cause"), [(b"000001D STA  \0" + bytes(500), "miniSEED.*ObsPy"), (b"-12345 " * 99, "SAC.*ObsPy")]
)
def test_foreign_formats_are_named_with_a_way_out(content, cause):
    with pytest.raises(TrifunacError, match=cause):
        parse(content, Options())


def test_options_pick_a_column_and_override_a_heading(cli):
    def peaks(name, *options):
        return [each["peak_acc"] for each in json.loads(cli("record", RECORDS / name, "--json", *options).stdout)]

    assert peaks("three_components.csv", "--column", "3") == approx([PEAK / 2], rel=1e-4)
    assert peaks("units_gs.csv", "--units", "m/s2", "--override") == approx([20])
    assert "no sheet" in cli("record", RECORDS / "record.xlsx", "--sheet", "Absent").stderr


def test_a_zip_is_refused_beyond_its_limit(tmp_path):
    with zipfile.ZipFile(tmp_path / "many.zip", "w") as archive:
        for number in range(5001):
            archive.writestr(f"{number}.txt", "")
    with pytest.raises(TrifunacError, match="5,000 files"):
        read_records(tmp_path / "many.zip")


@pytest.mark.reference
@pytest.mark.parametrize("name", ["v2_small_drift.V2", "v2_initial_velocity.V2"])
def test_a_corrected_file_gives_its_own_displacement(name):
    found = of_record(read_records(RECORDS / name)[0])
    assert (found["peak_disp"], found["dur_disp"]) == approx((0.961, 4.31), rel=0.005)


def test_every_field_file(records):
    """Two figures in the list of expected values are not those of the samples."""
    corrected = {"elcentro.txt": {"npts": "6000;6000"}, "copiapo1002271.v1": {"peak_acc_cm_s2": "29.42;15.69;7.943"}}
    for row in csv.DictReader((records / "field" / "EXPECTED.tsv").read_text().splitlines(), delimiter="\t"):
        row |= corrected.get(row["file"], {})
        words = shlex.split(row["options"])
        options = dict(zip(words[::2], words[1::2], strict=True))
        arguments = records / "field" / row["file"], options.get("--units"), float(options.get("--dt", 0)) or None
        if row["npts"] == "-":
            with pytest.raises(TrifunacError, match="spectrum"):
                read_records(*arguments)
            continue
        found = summarise(*arguments, 0)
        for key, column in (("npts", "npts"), ("dt", "dt"), ("peak_acc", "peak_acc_cm_s2")):
            expected = list(map(float, row[column].split(";")))
            assert [each[key] for each in found] == approx(expected, rel=0.002 * (key != "npts")), row["file"]


@pytest.mark.reference
def test_what_we_integrate_is_within_a_tenth_of_the_producers_or_withheld(records):
    names = ("CIWLT.V2", "SYLMOVFF.V2", "ce14196p.zip", "20180212_211557_WPWS_20.V2A")
    paths = [*(records / "csmip_v2").iterdir(), *(records / "field" / name for name in names)]
    kept = 0
    for record in (record for path in paths for record in read_records(path)):
        theirs = of_record(record)
        for initial in ((0.0, 0.0), record.initial):
            ours = of_record(replace(record, velocity=None, displacement=None, initial=initial))
            for name in (f"{kind}_{motion}" for kind in ("peak", "dur", "integral") for motion in ("vel", "disp")):
                kept += math.isfinite(ours[name])
                assert math.isnan(ours[name]) or ours[name] == approx(theirs[name], rel=0.1), (record.title, name)
    assert kept > 120
    assert of_record(read_records(records / "field" / "CIWLT.V2")[2])["dur_disp"] == approx(20.6, abs=0.1)


@given(st.lists(st.floats(-1e30, 1e30).filter(lambda x: not 0 < abs(x) < 1e-90), min_size=1), st.integers(1, 12))
def test_the_quick_reading_of_e_formats_is_exact(values, decimals):
    fields = [f"{value:{decimals + 8}.{decimals}E}" for value in values]
    assert uniform_numbers(fields).tolist() == list(map(float, fields))
    assert uniform_numbers([f"{field}  " for field in fields]).tolist() == list(map(float, fields))
    assert uniform_numbers([*fields, fields[0].replace("E", "x")]) is None


def test_a_row_of_units_does_not_hide_a_vertical_channel():
    content = (RECORDS / "three_components.csv").read_bytes().replace(b"\n", b"\ns,-,-,-\n", 1)
    assert [each.vertical for each in parse(content, Options())] == [False, False, True]


@pytest.mark.parametrize(
    ("line", "units"),
    [
        ("g", "g"),
        ("# 0.001 g", "0.001 g"),
        ("chino hills, 7/29/2008, anaheim, cm/s2", "cm/s2"),
        ("kobe, takatori, gal", "gal"),
        ("north component, g/10", "g/10"),
        ("chino hills, 7/29/2008, building g, 90", None),
    ],
)
def test_units_that_no_word_announces(line, units):
    assert heading.stated_units([line]) == (units and heading.Stated(units, True))
