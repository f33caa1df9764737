"""Scaling and selecting records."""

import csv
import gzip
import json
import shutil
import zipfile
from pathlib import Path

import numpy as np
import peers
import pytest
from books import stored, typed
from conftest import ROOT
from pytest import approx

from xl_trifunac import udfs as u
from xl_trifunac.files.accelerograms import read_records
from xl_trifunac.hosts.excel import ribbon
from xl_trifunac.jobs.target import read_design_target
from xl_trifunac.xlsx.package import Package

G = 980.665
PERIODS = np.geomspace(0.2, 2, 50)
CHECKED = np.geomspace(0.2, 2, 150).tolist()
TARGET = "Period (s),PSA (g)\n0.1,1\n4,0.025\n"
DESIGN = ROOT / "workbook" / "design.xlsx"


def shaking(seed, size=0.1):
    time = np.arange(2000) * 0.01
    noise = np.convolve(np.random.default_rng(seed).normal(size=len(time)), np.hanning(9), "same")
    return np.round(size * noise * time * np.exp(-time / 3), 6)


def write_at2(path, station, component, samples):
    heading = f"PEER NGA\nQuake, 1/1/2000, Station {station}, {component}\nACCELERATION IN UNITS OF G\n"
    path.write_text(f"{heading}NPTS= {len(samples)}, DT= 0.01 SEC\n" + " ".join(map(str, samples)))


@pytest.fixture
def folder(tmp_path):
    """Three stations with three components each, one that is too weak, and a bad file."""
    (records := tmp_path / "records").mkdir()
    for station in range(3):
        for n, component in enumerate(("000", "090", "UP")):
            write_at2(records / f"{station}_{component}.AT2", station, component, shaking(3 * station + n))
    write_at2(records / "weak.AT2", 9, "000", shaking(20, 0.001))
    (tmp_path / "target.csv").write_text(TARGET)
    return records


def test_scale_and_misfit_in_closed_form():
    samples = shaking(1).tolist()
    (own,) = u.RECORD_PSA(samples, 0.01, "g", [0.2, 1])
    target = [2 * own[0] / G, 8 * own[1] / G]
    assert u.RECORD_SCALE(samples, 0.01, "g", [0.2, 1], target, ["scale", "misfit"], "g") == [approx([4, np.log(2)])]
    assert u.RECORD_SCALE(samples, 0.01, "g", [0.2, 1], [1, 2, 3]) == "#VALUE!"


def test_rotd_of_motion_along_one_line():
    samples = shaking(2)
    along = u.RECORD_PSA(samples.tolist(), 0.01, "g", 0.5)
    pair = (0.5 * samples).tolist(), (0.75**0.5 * samples).tolist()
    assert u.RECORD_ROTD(*pair, 0.01, "g", 0.5, None, [50, 100]) == [approx([along * 0.5**0.5, along], rel=0.002)]


def test_rotd50_against_peer(records):
    peer = json.loads(gzip.decompress((records / "reference" / "peer_nga_west2.json.gz").read_bytes()))[0]
    pair = [read_records(records / "at2_nga" / name)[0].acceleration.tolist() for name in peer["fnames"]]
    for spectrum in peer["spectra"]:
        ours = u.RECORD_ROTD(*pair, 0.005, "cm/s2", peer["period"], spectrum["damping"], 50, "g")
        assert ours == [approx(spectrum["rotd50"], rel=0.02)]


def test_select_ranks_chooses_and_writes(cli, folder, tmp_path):
    (folder / "notes.AT2").write_text("Dear colleague")
    with zipfile.ZipFile(folder / "more.zip", "w") as archive:
        archive.write(folder / "0_000.AT2", "copy.AT2")
    command = ("select", folder, "--target", tmp_path / "target.csv", "--count", 4, "--out", tmp_path / "out", "--json")
    done = cli(*command)
    ranking = json.loads(done.stdout)
    assert done.returncode == 1
    assert "notes.AT2" in done.stderr
    assert "[12/12]" in done.stderr
    assert "only 3 of the 4" in done.stderr
    assert len(ranking) == 7
    assert [each["misfit"] for each in ranking] == sorted(each["misfit"] for each in ranking)
    chosen = [each for each in ranking if each["chosen"]]
    assert sorted(each["title"].split(",")[2] for each in chosen) == [" Station 0", " Station 1", " Station 2"]

    spectra, rows = [], list(csv.DictReader((tmp_path / "out" / "summary.csv").read_text().splitlines()))
    for each, row in zip(chosen, rows, strict=True):
        (original,) = read_records(tmp_path / each["file"])
        spectrum = np.array(u.RECORD_PSA(original.acceleration.tolist(), 0.01, "cm/s2", PERIODS.tolist())[0])
        shortfall = np.log(0.1 * G / PERIODS / spectrum)
        assert (each["scale"], each["misfit"]) == approx((np.exp(shortfall.mean()), shortfall.std()))
        for (written,) in (
            read_records(tmp_path / "out" / row["at2_file"]),
            read_records(tmp_path / "out" / row["text_file"], "g", 0.01),
        ):
            assert (written.acceleration, written.dt) == (approx(each["scale"] * original.acceleration, rel=1e-6), 0.01)
        spectra.append(each["scale"] * np.ravel(u.RECORD_PSA(original.acceleration.tolist(), 0.01, "cm/s2", CHECKED)))
    lowest = (np.mean(spectra, axis=0) * CHECKED / (0.1 * G)).min()
    assert f"lowest ratio is {lowest:.3f}" in done.stderr
    assert f"{0.9 / lowest:.3f}" in done.stderr
    chart = Package.open(tmp_path / "out" / "suite.xlsx").xml("xl/charts/chart1.xml")
    members, target_floor_and_mean, edges_of_the_band = 3, 3, 2
    assert len(chart.findall(".//{*}ser")) == members + target_floor_and_mean + edges_of_the_band
    assert all(each.find(".//{*}pt") is not None for each in chart.iter("{*}numRef"))
    names = Package.open(tmp_path / "out" / "suite.xlsx").xml("xl/workbook.xml").iter("{*}definedName")
    assert "Spectra!$4:$4" in [each.text for each in names if each.get("name") == "_xlnm.Print_Titles"]
    before = {path: path.read_bytes() for path in (tmp_path / "out").iterdir()}
    assert "--force" in cli(*command).stderr
    assert before == {path: path.read_bytes() for path in before}
    assert "Wrote" in cli(*command, "--force").stderr


@pytest.mark.parametrize("name", ["design.xlsx", "design_portable.xlsx"])
def test_a_design_workbook_as_the_target_judges_duration(cli, folder, name):
    best = json.loads(cli("select", folder, "--target", DESIGN.with_name(name), "--json").stdout)[0]
    samples = read_records(folder / best["file"])[0].acceleration.tolist()
    target = u.PSA_SPECTRUM(6.5, 30, 10, 2, "deep", "H", 0.5, PERIODS.tolist())
    assert best["scale"] == approx(u.RECORD_SCALE(samples, 0.01, "cm/s2", PERIODS.tolist(), target), rel=0.01)
    assert best["dur_p"] == approx(u.DUR_PROB("acc", u.RECORD_MEASURES(samples, 0.01, "cm/s2", "dur_acc"), 6.5, 30, 0))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--periods", 0.05, 2), "never extrapolated"),
        (("--periods", 2, 1), "shortest period must come first"),
        (("--max-scale", 0.5), "--max-scale is 0.5"),
        (("--count", 0), "--count is 0"),
        (("--target", ROOT / "tests/released/format1_addin.xlsx"), "no Response sheet"),
    ],
)
def test_refusals_write_nothing(cli, folder, tmp_path, options, cause):
    done = cli("select", folder, "--target", tmp_path / "target.csv", *options, "--out", tmp_path / "out")
    assert done.returncode == 1
    assert cause in done.stderr
    assert not (tmp_path / "out").exists()


def test_one_recording_in_two_formats_enters_the_suite_once(cli, folder, tmp_path):
    """The plain file holds station 0's second component at half the step, and the scaled one that of station 1."""
    finer = np.interp(np.arange(3999) / 2, np.arange(2000), shaking(1))
    for name, samples in (("plain", finer), ("scaled", 0.7 * np.repeat(shaking(3), 2))):
        (folder / f"{name}.txt").write_text("Acceleration (g), dt = 0.005 s\n" + "\n".join(map(str, samples)))
    (folder / "1_090.AT2").unlink()
    done = cli("select", folder, "--target", tmp_path / "target.csv", "--json")
    chosen = [Path(each["file"]).name[0] for each in json.loads(done.stdout) if each["chosen"]]
    assert sorted(chosen) == ["0", "1", "2", "s"]
    assert done.stderr.count("Passed over") == done.stderr.count("have nearly the same spectrum") == 1


def test_el_centro_as_at2_and_as_text_is_one_recording(cli, records, folder, tmp_path):
    files = [next(records.rglob(name)) for name in ("IELC180.AT2", "elcentro.txt", "A-ELC180.AT2")]
    said = cli("select", *files, "--target", tmp_path / "target.csv").stdout
    assert "only 2 of the 7" in said
    assert "Passed over: IELC180.AT2" in said


def test_another_digitisation_of_el_centro_is_put_to_the_user(cli, records, folder, tmp_path):
    files = [next(records.rglob(name)) for name in ("elCentro.AT2", "elcentro.txt")]
    assert "Check that no recording is in the suite twice" in cli("select", *files, "--target", DESIGN).stdout


def test_members_whose_files_name_no_recording_are_pointed_out(cli, folder, tmp_path):
    (bare := tmp_path / "bare").mkdir()
    for seed in range(7):
        np.savetxt(bare / f"{seed}.txt", shaking(30 + seed), header="Acceleration (g), dt = 0.01 s")

    def said(*paths):
        return cli("select", *paths, "--target", tmp_path / "target.csv", "--max-scale", 10).stdout

    assert "could be read for no. 1, 2, 3, 4, 5 and 2 more." in said(bare)
    mixed = said(folder, bare / "0.txt")
    (number,) = (line.split()[0] for line in mixed.splitlines() if line.endswith("0.txt, channel 1"))
    assert f"could be read for no. {number}." in mixed
    for no_doubt in (said(folder), said(bare / "0.txt")):
        assert "suite's mean" in no_doubt
        assert "could be read" not in no_doubt


@pytest.mark.parametrize("zipped", [False, True])
def test_velocity_and_displacement_beside_their_accelerogram_are_no_fault(cli, folder, tmp_path, zipped):
    def select():
        given = shutil.make_archive(tmp_path / "download", "zip", folder) if zipped else folder
        return cli("select", given, "--target", tmp_path / "target.csv", "--count", 3)

    clean, text = select(), (folder / "0_000.AT2").read_text()
    for name in ("0_000", "0_UP"):
        for ending, kind in (("VT2", "VELOCITY IN UNITS OF CM/S"), ("DT2", "DISPLACEMENT IN UNITS OF CM")):
            (folder / f"{name}.{ending}").write_text(text.replace("ACCELERATION IN UNITS OF G", kind))
    done = select()
    assert done.returncode == 0
    assert "Error" not in done.stderr
    assert "accelerogram (.dt2, .vt2): 4." in done.stdout
    assert done.stdout.splitlines()[1:] == clean.stdout.splitlines()[1:]

    (folder / "0_UP.AT2").unlink()
    done = cli("select", *folder.iterdir(), "--target", tmp_path / "target.csv", "--count", 3)
    assert (done.returncode, done.stderr.count("Error")) == (1, 2)
    assert "0_UP.VT2: the file holds velocity" in done.stderr


def test_a_cesmd_download_with_its_spectra_is_no_fault(cli, records, folder, tmp_path):
    done = cli("select", records / "field" / "ce14196p.zip", "--target", tmp_path / "target.csv", "--count", 1)
    assert (done.returncode, done.stderr) == (0, "")
    assert "accelerogram (.v3): 1." in done.stdout


def test_the_summary_has_each_members_duration(cli, tmp_path):
    """Under steady shaking the integral grows evenly, so 5% to 95% takes nine tenths of the length."""
    write_at2(tmp_path / "steady.AT2", 1, "000", np.tile([0.1, 0.1, -0.1, -0.1], 501)[:2001])
    done = cli("select", tmp_path / "steady.AT2", "--target", DESIGN, "--max-scale", 1e4, "--out", tmp_path / "out")
    (row,) = csv.DictReader((tmp_path / "out" / "summary.csv").read_text().splitlines())
    p = u.DUR_PROB("acc", 18, 6.5, 30, 0)
    assert (float(row["dur_acc"]), float(row["dur_p"])) == approx((18, p))
    assert f"18.0{p:6.2f}  steady.AT2" in done.stdout


def test_the_ribbon_selects_for_the_open_workbook(folder, tmp_path):
    files = str(folder)
    status, message = ribbon.select_records(str(DESIGN), files, str(tmp_path / "suite.xlsx"), "", "", "")
    assert status == "done"
    assert "NO: The mean is at least 90%" in message
    assert {"Response", "Suite data"} <= set(stored((tmp_path / "suite.xlsx").read_bytes()))
    assert len(list((tmp_path / "suite motions").glob("*.AT2"))) == 3
    np.savetxt(tmp_path / "bare.txt", shaking(4))
    asked = ribbon.select_records(str(DESIGN), str(tmp_path / "bare.txt"), str(tmp_path / "b.xlsx"), "g", "", "")
    assert asked[0] == "dt"


def test_the_ribbon_gives_a_workbook_of_format_2_a_suite_of_its_own(folder, tmp_path):
    files, old = "\n".join(map(str, folder.iterdir())), ROOT / "tests" / "released" / "format2_addin.xlsx"
    assert ribbon.select_records(str(old), files, str(tmp_path / "suite.xlsx"), "", "", "")[0] == "done"
    assert list(stored((tmp_path / "suite.xlsx").read_bytes())) == ["Suite", "Spectra", "Motions", "Traces", "Samples"]


def test_rotd_against_a_second_implementation():
    pair, periods = (G * shaking(5), G * shaking(6)[:1500]), [0.02, 0.1, 0.5, 3, 10]
    ours = u.RECORD_ROTD(*(each.tolist() for each in pair), 0.01, "cm/s2", periods, 0.02, 100)
    assert ours == [approx(peers.spectrum(pair, 0.01, periods, 0.02), rel=0.003)]


def test_a_stale_design_target_is_calculated_afresh(tmp_path):
    (tmp_path / "stale.xlsx").write_bytes(
        typed(DESIGN.read_bytes(), [("Scenarios", "C8", 7.0), ("Response", "D7", 0.1)])
    )
    target = read_design_target(tmp_path / "stale.xlsx").target
    assert (target.at(np.ones(1))[0], target.damping) == approx(
        (u.PSA_SPECTRUM(7, 30, 10, 2, 2, 0, 0.5, 1, None, 0.1), 0.1)
    )
