"""Reading a target spectrum from the tables that people keep."""

import numpy as np
import pytest
from conftest import ROOT
from pytest import approx

from xl_trifunac import TrifunacError
from xl_trifunac.files.targets import TargetOptions, read_target, read_target_table

G = 980.665
TARGET = "Period (s),PSA (g)\n0.1,1\n4,0.025\n"
CASES = ROOT / "tests" / "cases" / "selection"


@pytest.mark.parametrize(
    "content",
    [
        TARGET,
        "Frequency (Hz),PSA (g)\n10,1\n0.25,0.025\n",
        "# Site B (in g)\n#  T   Sa\n 0.1   1\n 4   0.025\n",
        "IM,value (g)\nPGA,0.4\nSA(0.1),1\nSA(4.0),0.025\n",
        "Period   Spectral acceleration   Sigma\n(s) (g) (-)\n0.1 1 0.6\n4 0.025 0.7\n",
        "#,generated_by='OpenQuake engine 3.7'\nlon,lat,0.1~PGA,0.1~SA(0.1),0.1~SA(4.0)\n13,46,0.4,1,0.025\n",
        "Site A\n\nT [s];Sa [m/s²]\n4;0,24516625\n0;4\n0,1;9,80665\n",
        "period\tSa\ns\tgal\n0.1\t980.665\n4\t24.516625\n",
        TARGET.replace("(g)\n", "（g）\ns,g\n"),
        "period_s,psa_g,PSV (cm/s)\n0.1,1,15\n4,0.025,15\n5,n/a,\n",
    ],
    ids=range(10),
)
def test_the_same_target_however_it_is_saved(tmp_path, content):
    (tmp_path / "target.csv").write_text(content, "utf-8")
    assert read_target(tmp_path / "target.csv").at(np.array([0.1, 1, 4])) == approx([G, G / 10, G / 40])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (TARGET.replace(" (g)", ""), "units"),
        (TARGET.replace("Period (s)", "Height (m)"), "no row names a period"),
        (TARGET.replace("(s)", "(ms)"), "in seconds"),
        (TARGET.replace("0.025", "0"), "row 3, column B"),
        (TARGET.replace(",1\n", ",981\n"), "must be wrong"),
        (TARGET + "4,0.03\n", "two values at 4 s"),
        ("T,DBE (g),MCE (g)\n1,1,2\n2,1,2\n", "could be the target"),
        ("T (s),Sa 2% (g)\n1,1\n2,0.5\n", "a damping or a probability"),
        ("T (s),Vertical (g)\n1,1\n2,0.5\n", "vertical motion"),
        ("T (s),Sd (cm)\n1,1\n2,0.5\n", "cannot be one"),
        ("# in g\n0.5,1\n50,0.5\n", "periods or frequencies"),
        ("T (s),logSa (g)\n1,1\n2,0.5\n", "logarithm"),
        ("T (s),Sa (g)\n1,1 m/s2\n2,0.5 m/s2\n", "row 2, column B"),
    ],
    ids=range(13),
)
def test_a_doubtful_target_is_refused(tmp_path, content, cause):
    (tmp_path / "target.csv").write_text(content)
    with pytest.raises(TrifunacError, match=cause):
        read_target(tmp_path / "target.csv")


@pytest.mark.parametrize(
    ("name", "refusal", "options"),
    [
        *((name, "", {}) for name in ("ok.csv", "spaces_shifted.txt", "spaces_two.txt", "spectral_period.csv")),
        *((name, "", {}) for name in ("pga_row.csv", "sd_ec8.csv", "2pct.csv")),
        ("ln.csv", "logarithm", {"units": "ln g"}),
        ("units_on_last.csv", "Horizontal.*Vertical.*`target_column`", {"column": "Horizontal", "units": "g"}),
        ("bare.txt", "`target_units`", {"units": "g"}),
        *(("two_levels.csv", "poe-0.02.*poe-0.1", {"column": each, "units": "g"}) for each in ("poe-0.02", "B", "2")),
    ],
)
def test_each_reported_target_is_read_or_its_advice_leads_to_it(name, refusal, options):
    if refusal:
        with pytest.raises(TrifunacError, match=refusal):
            read_target(CASES / f"target_{name}")
    target, _, reading = read_target_table(CASES / f"target_{name}", TargetOptions(**options))
    assert target.at(np.array([0.2, 0.5, 1, 2])) / G == approx([1.8, 1.6, 1.3, 1.1], rel=1e-3)
    assert target.damping == (0.02 if name == "2pct.csv" else 0.05)
    assert "column B" in reading
    assert f"{target.damping:.0%} damping" in reading
    assert "at 1 s it is 1.3 g" in reading


@pytest.mark.parametrize(
    ("name", "options", "period", "value"),
    [
        ("Iquique_uhs_values.txt", {"units": "g"}, 0.2, 2.373234),
        ("Response_120521.txt", {"column": "PS-Acc./Damp.=5.0%", "units": "g"}, 0.11, 0.4185),
        ("Target_Spectrum.csv", {"units": "g"}, 0.01, 0.100072506),
        ("UHS_CU_Event1.txt", {}, 0.03, 0.05828),
        ("conditional_spectrum_ln.txt", {"units": "ln g"}, 0.2, np.exp(0.77)),
        ("hazard_map-mean_36.csv", {"column": "5"}, 0.5, 0.9542353),
    ],
)
def test_real_targets(records, name, options, period, value):
    if options:
        with pytest.raises(TrifunacError, match="`target_"):
            read_target(records / "targets" / name)
    target = read_target_table(records / "targets" / name, TargetOptions(**options)).target
    assert target.at(np.array([period])) / G == approx([value])


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("2pct.csv", {"damping": 0.05}, "at 2% damping, but `damping` is 0.05"),
        ("ok.csv", {"units": "m/s2"}, "in g, but `target_units` is m/s2"),
        ("ok.csv", {"units": "cm"}, "must be a unit of acceleration"),
        ("ok.csv", {"column": "A"}, "is none of the values"),
        ("ln.csv", {"units": "g"}, "logarithm"),
        ("spaces_shifted.txt", {"column": "C"}, "cannot be one"),
    ],
)
def test_an_option_never_silently_contradicts_the_file(name, options, cause):
    with pytest.raises(TrifunacError, match=cause):
        read_target_table(CASES / f"target_{name}", TargetOptions(**options))


@pytest.mark.parametrize(
    ("title", "level"),
    [
        *((each, "MCE_R") for each in ("MCE_R", "MCEr Sa", "MCE_R = 1.5 x design level", "MCE_R (1.5 times DBE)")),
        *((each, "design") for each in ("DBE", "Design level", "MCE_R/1.5 Sa", "2/3 MCE_R", "DBE = MCE_R x")),
        *((each, "headed design") for each in ("Design Sa", "MCE_R design")),
        *((each, "not stated") for each in ("Sa", "MCE", "MCE_G", "2475 years")),
    ],
)
def test_a_title_gives_the_level_only_where_it_is_plain(tmp_path, title, level):
    (tmp_path / "target.csv").write_text("MCE_R values are in g\n" + TARGET.replace("PSA", title))
    assert read_target_table(tmp_path / "target.csv", TargetOptions()).basis.level == level


@pytest.mark.parametrize(
    ("above", "title", "direction"),
    [
        ("", "Sa", "not stated"),
        ("", "Sa RotD50", "RotD50"),
        ("Geometric mean", "Sa", "RotD50"),
        ("RotD50", "Sa RotD100", "RotD100"),
        ("From RotD50 to RotD100", "Sa", "not stated"),
        ("", "MCE_R", "RotD100"),
        ("", "MCE_R geomean", "RotD50"),
    ],
)
def test_the_direction_is_read_from_the_title_or_above_it(tmp_path, above, title, direction):
    (tmp_path / "target.csv").write_text(f"{above}\n" + TARGET.replace("PSA", title))
    assert read_target_table(tmp_path / "target.csv", TargetOptions()).basis.direction == direction
