"""How cells are read, how ranges broadcast, and what the Python API does instead of returning errors."""

import inspect
import subprocess
import sys
import warnings
from datetime import date, datetime
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from xlsxwriter.utility import xl_col_to_name

import xl_trifunac as api
from xl_trifunac import udfs as u
from xl_trifunac.core.cells import column_letters

BASE = 10 ** (6.5 - 1.833 - (-0.898 * 0.5 - 1.789 * 6.5 + 6.217 + 0.186 * 6.5**2))
RELEASED = """PEAK_ACC magnitude distance site component p units; PEAK_VEL magnitude distance site component p units
PEAK_DISP magnitude distance site component p units; DUR_ACC magnitude distance site component p
DUR_VEL magnitude distance site component p; DUR_DISP magnitude distance site component p
FS_SPECTRUM magnitude distance depth sediment_depth soil component p periods units fault_model
SOURCE_PARAMS magnitude name p fault_model; TRIFUNAC_CHECK function arguments; LOG_A0 distance method
PEAK_PROB motion peak magnitude distance site component units; SOURCE_FROM_PEAKS magnitude site name p
PEAK_MEAN motion magnitude distance site component sigmas units; DUR_CLASSIC method magnitude distance
FAULT_PEAK_ACC stress_drop duration rigidity shear_velocity instrument_hz units; FS_CUTOFF magnitude
ENERGY_INTEGRAL motion magnitude distance site component p; ENERGY_RATE motion magnitude distance site component p
ARIAS_INTENSITY magnitude distance site component p units; SIGMA_TREND quantity motion distance component
MMI_ESTIMATE quantity motion intensity site component sigmas; MMI_TREND quantity motion intensity component
MMI_COUNT intensity site component; DUR_PROB motion seconds magnitude distance site component
FS_DECAY name magnitude distance depth sediment_depth soil component p band; Q_AVERAGE distance band component
Q_PROFILE distance band component; RECORD_MEASURES acceleration dt units name highpass
RECORD_HUSID acceleration dt units motion; RECORD_FS acceleration dt units periods smoothing
RECORD_PSA acceleration dt units periods damping; RECORD_TIME acceleration dt units share motion"""


def test_names_and_argument_order_are_as_released():
    for name, *arguments in (line.split() for line in RELEASED.replace(";", "\n").splitlines()):
        for function in (getattr(u, name), getattr(api, name.lower())):
            assert list(inspect.signature(function).parameters)[: len(arguments)] == arguments


@pytest.mark.parametrize(
    "given",
    [
        (6.5, 20, 0),
        ("6,5", " 20 ", " ALLUVIUM\xa0", "h", "50%", "cm/s²"),
        (Decimal("6.5"), "2e1", "0", None, "", "  "),
        ([[6.5]], [20], np.int64(0), 0.0, "0,500", "gal"),
    ],
)
def test_ways_to_write_the_same_call(given):
    assert u.PEAK_ACC(*given) == approx(BASE)


@pytest.mark.parametrize(
    ("units", "size"),
    [
        ("g", 980.665),
        ("m/s^2", 100),
        ("M/S²", 100),
        ("m/sec/sec", 100),
        ("m s-2", 100),
        ("in/s2", 2.54),
        ("feet per second squared", 30.48),
    ],
)
def test_units(units, size):
    assert u.PEAK_ACC(6.5, 20, 0, units=units) == approx(BASE / size)


@pytest.mark.parametrize(
    ("change", "error", "cause"),
    [
        ({0: None}, "#N/A", "magnitude is blank"),
        ({1: ""}, "#N/A", "distance is blank"),
        ({0: True}, "#VALUE!", "TRUE"),
        ({2: False}, "#VALUE!", "FALSE"),
        ({0: datetime(2020, 6, 5)}, "#VALUE!", "a date"),
        ({1: date(2020, 6, 5)}, "#VALUE!", "a date"),
        ({1: "1,234"}, "#VALUE!", "ambiguous"),
        ({1: "nan"}, "#VALUE!", "nan"),
        ({2: "granite"}, "#VALUE!", "alluvium"),
        ({5: "cm/s"}, "#VALUE!", "cm/s2"),
        ({0: 65}, "#NUM!", "from 3 to 8.5"),
        ({1: float("inf")}, "#NUM!", "distance"),
        ({2: 0.5}, "#NUM!", "site is 0.5"),
        ({4: 90}, "#NUM!", "fraction: try 0.9"),
        ({4: 0.99}, "#NUM!", "0.05 to 0.95"),
        ({3: "#DIV/0!"}, "#DIV/0!", "component holds"),
        ({0: -2146826243}, "#SPILL!", "#SPILL!"),
    ],
)
def test_a_bad_cell_spoils_only_its_own_element(change, error, cause):
    good = [6.5, 20.0, 0.0, "H", 0.5, "gal"]
    bad = [change.get(n, cell) for n, cell in enumerate(good)]
    assert u.PEAK_ACC(*bad) == error
    assert cause in u.TRIFUNAC_CHECK("PEAK_ACC", *bad)
    assert u.PEAK_ACC(*([[a], [b]] for a, b in zip(bad, good, strict=True))) == [[error], [approx(BASE)]]
    with pytest.raises(api.TrifunacError, match=cause):
        api.peak_acc(*bad)


def test_broadcasting():
    grid = u.PEAK_ACC([[6.5], [5]], [[20, 30, 40]], 0)
    assert np.shape(grid) == (2, 3)
    assert grid[0][0] == approx(BASE)
    assert u.PEAK_ACC([[6], [7]], [[1], [2], [3]], 0) == "#VALUE!"
    assert "differ in size" in u.TRIFUNAC_CHECK("PEAK_ACC", [[6], [7]], [[1], [2], [3]], 0)
    assert "2,000,000" in u.TRIFUNAC_CHECK("PEAK_ACC", [[6]] * 2000, [[20] * 2000], 0)


def test_site_and_soil_codes_run_opposite_ways():
    assert u.PEAK_VEL(6, 30, "rock") == u.PEAK_VEL(6, 30, "basement") == u.PEAK_VEL(6, 30, 2)
    assert u.FS_SPECTRUM(6, 30, 5, 0, "rock") == u.FS_SPECTRUM(6, 30, 5, 0, 0) != u.FS_SPECTRUM(6, 30, 5, 0, 2)


def test_tables():
    spectrum = np.array(u.FS_SPECTRUM(6, 30, 5, 1, 1))
    assert spectrum[:, 0] == approx(np.logspace(-2, 2, 61))
    assert u.FS_SPECTRUM(6, 30, 5, 1, 1, periods=[spectrum[:, 0].tolist()]) == [approx(spectrum[:, 1])]
    assert u.SOURCE_PARAMS(7)[0] == ["length", approx(0.00931 * 10 ** (0.515 * 7)), "km"]
    assert u.SOURCE_PARAMS([[6], [7]]) == u.FS_SPECTRUM([[6], [7]], 30, 5, 1, 1) == "#VALUE!"
    assert u.SOURCE_PARAMS(7, [["f1", None, "colour"]])[0][1:] == ["#N/A", "#VALUE!"]
    assert u.SOURCE_PARAMS(8.2) == "#NUM!"


def test_check_says_where_a_call_extrapolates():
    assert u.TRIFUNAC_CHECK("peak_acc", 7.5, 50, 0) == u.TRIFUNAC_CHECK("FS_SPECTRUM", 6, 30, 5, 1, 1) == "OK"
    for name in ("PEAK_VEL", "PEAK_DISP"):
        assert "above M 7" in u.TRIFUNAC_CHECK(name, 7.5, 50, 0)
    for name in ("PEAK_ACC", "PEAK_VEL", "PEAK_DISP", "DUR_ACC", "ARIAS_INTENSITY"):
        assert "under 20 km" in u.TRIFUNAC_CHECK(name, 6, 19, 0)
    by_period = u.TRIFUNAC_CHECK("FS_SPECTRUM", 6, 30, 5, 1, 1, "H", 0.5, [0.02, 2.8, 3])
    headlines = [verdict.partition(":")[0] for verdict in by_period[0]]
    assert headlines == ["Likely too low at 0.1 s and under", "OK", "Extended beyond the cut-off period"]
    assert "Extended above 25 Hz" in by_period[0][0]
    assert "only one or two" in u.TRIFUNAC_CHECK("MMI_ESTIMATE", "rate", "acc", "X")
    assert u.TRIFUNAC_CHECK([["PEAK_ACC", "SUM"]], 6, 50, 0) == [["OK", "#VALUE!"]]


def test_python_api():
    frame = pd.DataFrame({"m": [6.5, 7], "site": ["alluvium", "rock"]}, index=["a", "b"])
    with warnings.catch_warnings(action="error"):
        peaks = api.peak_acc(frame.m, 20, frame.site)
    assert list(peaks.index) == ["a", "b"]
    assert peaks["a"] == approx(BASE)
    assert api.peak_acc(np.full((2, 1, 1), 6.5), [20, 30], site=0).shape == (2, 1, 2)
    assert api.fs_spectrum(6, 30, 5, 1, 1).shape == (61, 2)
    assert np.isnan(api.source_params(5)["patches"])
    with pytest.warns(api.ExtrapolationWarning, match="under 20 km") as caught:
        api.peak_acc(6, [5, 50], 0)
    assert caught[0].filename == __file__
    with pytest.raises(ValueError, match=r"magnitude is 65; it must be from 3 to 8.5 \(at position \[1\]"):
        api.peak_acc(np.array([6, 65]), 20, 0)
    with pytest.raises(ValueError, match="p is nan"):
        api.dur_acc(6, 20, 0, p=pd.Series([0.5, None]))
    with pytest.raises(ValueError, match="different indexes"):
        api.peak_acc(frame.m, 20, frame.site[::-1])


def test_the_formula_path_imports_nothing_heavy():
    script = "import sys, xl_trifunac.udfs as u; u.DUR_ACC(6, 30, 0, 0, 0.9); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "xlwings" in loaded
    assert not {"scipy", "xlsxwriter", "typer", "pyopenvba", "lxml"} & set(loaded)


@pytest.mark.parametrize(
    "script",
    [
        "from xl_trifunac import *; peak_acc, TrifunacError",
        "import xl_trifunac; assert 'peak_acc' in dir(xl_trifunac)",
        "import xl_trifunac; xl_trifunac.models.vocabulary; assert not hasattr(xl_trifunac, 'peak')",
        "import sys, xl_trifunac.cli, xl_trifunac.jobs.selection; assert 'xl_trifunac.catalog' not in sys.modules",
    ],
)
def test_the_package_loads_its_functions_when_they_are_wanted(script):
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stderr == ""


def test_column_letters_are_a_spreadsheets():
    assert list(map(column_letters, range(16384))) == list(map(xl_col_to_name, range(16384)))
