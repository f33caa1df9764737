"""Small files that were once refused or misread: targets, tables, archives and headings."""

import gzip
import io
import tarfile

import numpy as np
import pytest
from conftest import CASES, ROOT
from pytest import approx

import xl_trifunac as x
from xl_trifunac.files.accelerograms import containers
from xl_trifunac.files.targets import TargetOptions, read_target_table
from xl_trifunac.files.targets.basis import Level
from xl_trifunac.records import matching

POOL, G = CASES / "pool", 980.665


def at_one_second(path, **options):
    return float(read_target_table(path, TargetOptions(**options)).target.at(np.array([1.0]))[0] / G)


def tar_of(files, mode="w"):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode=mode) as archive:
        for name, data in files.items():
            (entry := tarfile.TarInfo(name)).size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return buffer.getvalue()


def test_peers_report_is_a_target_whatever_its_name():
    assert at_one_second(POOL / "renamed_report" / "my_search.csv") == approx(0.375)
    assert at_one_second(POOL / "peer_report" / "_SearchResults.csv", column="Target pSa (g)") == approx(0.375)
    assert at_one_second(POOL / "peer_report" / "_SearchResults.csv", column="Arithmetic Mean") == approx(0.338)


def test_a_real_report_that_a_spreadsheet_saved(records):
    target, _, reading = read_target_table(records / "field" / "SearchResults.csv", TargetOptions())
    assert target.values[0] / G == approx(0.74433468)
    assert "5% damping (as the file states)" in reading


@pytest.mark.parametrize("header", ["", "Period (s),Sa (g)\n"])
@pytest.mark.parametrize("delimiter", [",", " ", "\t"])
def test_two_spectra_one_under_the_other(tmp_path, header, delimiter):
    text = (POOL / "two_blocks.txt").read_text().replace("spectrum\n", f"spectrum\n{header}").replace(",", delimiter)
    (path := tmp_path / "two.txt").write_text(text)
    with pytest.raises(x.TrifunacError, match=r'curve 1 \("Design spectrum.*curve 2 \("MCEr spectrum.*Pick one'):
        at_one_second(path, units="g")
    assert [at_one_second(path, units="g", column=each) for each in ("1", "MCEr")] == approx([0.375, 0.5625])
    assert read_target_table(path, TargetOptions("2", "g")).basis.level is Level.MCE


def test_sa_over_g_is_in_g():
    assert at_one_second(POOL / "sa_over_g.csv") == approx(0.375)


@pytest.mark.parametrize("title", ["rate (%)", "rate %", "rate (%/yr)"])
def test_a_rate_in_percent_is_refused(tmp_path, title):
    (path := tmp_path / "sources.csv").write_text((POOL / "rate_percent.csv").read_text().replace("rate (%)", title))
    with pytest.raises(x.TrifunacError, match="a number of earthquakes a year"):
        x.read_sources(path)


def test_hyp_depth_and_mechanism_s():
    table = x.scenario_table(POOL / "hyp_depth.csv")
    assert table["depth"].tolist() == [10, 10, 10]
    assert table["mechanism"].tolist() == ["strike-slip", "normal", "reverse"]


def test_a_line_that_lists_the_components():
    channels = x.read_records(POOL / "three_columns" / "site.txt")
    assert [(each.title, each.vertical) for each in channels] == [("e", False), ("n", False), ("z", True)]


@pytest.mark.parametrize("form", ["tar", "tar.gz", "tar of tars"])
def test_a_tar_reads_as_its_files_do(tmp_path, form):
    data = (POOL / "borehole.tar").read_bytes()
    packed = {"tar": data, "tar.gz": gzip.compress(data), "tar of tars": tar_of({"a.tar.gz": gzip.compress(data)})}
    (path := tmp_path / "download").write_bytes(packed[form])
    peaks = sorted(np.abs(each.acceleration).max() for each in x.read_records(path))
    assert peaks == sorted(np.abs(x.read_records(each)[0].acceleration).max() for each in (POOL / "borehole").iterdir())


def test_a_tar_has_the_limits_of_a_zip(monkeypatch):
    monkeypatch.setattr(containers, "MOST_MEMBERS", 3)
    monkeypatch.setattr(containers, "MOST_MEGABYTES", 1)
    assert len(list(containers.members(tar_of(dict.fromkeys("abc", bytes(10**6)), "w:gz")))) == 3
    for data, cause in (
        (tar_of(dict.fromkeys("abcd", b"1")), "may hold 3 files"),
        (tar_of({"inner.tar": tar_of(dict.fromkeys("abc", b"1"))}), "may hold 3 files"),
        (tar_of({"a": bytes(10**6 + 1)}, "w:gz"), "larger than the limit"),
        (tar_of({"a": bytes(5000)})[:2000], "tar file is damaged"),
    ):
        with pytest.raises(x.TrifunacError, match=cause):
            list(containers.members(data))


def test_the_advice_on_a_record_that_is_too_long_to_match_works():
    advice = matching.what_would_fit(60_000, 0.005, 0.02, 4)
    seconds, shortest = (float(advice.split(words)[1].split()[0]) for words in (" s to ", "period to "))
    assert not matching.is_too_long(round(seconds / 0.005), 0.005, 0.02, 4)
    assert matching.is_too_long(round((seconds + 2) / 0.005), 0.005, 0.02, 4)
    assert not matching.is_too_long(60_000, 0.005, shortest, 4)
    assert matching.is_too_long(60_000, 0.005, 0.85 * shortest, 4)


@pytest.mark.slow
def test_a_wide_sheet_raises_no_warning_of_pythons(cli, tmp_path):
    command = "synthesize", "--target", ROOT / "workbook" / "design.xlsx", "--count", 140, "--no-match"
    assert "Warning" not in cli(*command, "--out", tmp_path / "out").stderr
