"""A check is a plain sentence on the quantity that was asked for, and never contradicts itself."""

import itertools
import re

import pytest
from conftest import ROOT
from pytest import approx

from xl_trifunac import ExtrapolationWarning, peak_vel
from xl_trifunac import udfs as u
from xl_trifunac.catalog import FUNCTIONS

MAGNITUDES = [3.5, 4.2, 5, 5.9, 6, 6.4, 6.9, 7.1, 7.6, 8]
DISTANCES = [0.5, 8, 19, 20, 60, 100, 101, 250, 590]
MOTIONS = {"acc": "acceleration", "vel": "velocity", "disp": "displacement"}
SITE = (MAGNITUDES, DISTANCES, [0, 2], "HV", [0.05, 0.5, 0.95])
SPECTRAL = (MAGNITUDES, DISTANCES, [10], [2], [0, 1, 2], "H", [0.5])


def verdicts(name, *choices):
    """Every different check of a function, over all combinations of some choices."""
    columns = [[[cell] for cell in column] for column in zip(*itertools.product(*choices), strict=True)]
    return {verdict for (verdict,) in u.TRIFUNAC_CHECK(name, *columns)}


def calls_on(motion):
    """The functions that speak of one motion, each with choices for its arguments."""
    return {
        f"PEAK_{motion.upper()}": SITE,
        f"DUR_{motion.upper()}": SITE,
        "PEAK_PROB": ([motion], [0.1, 1, 10, 100], *SITE[:4]),
        "PEAK_MEAN": ([motion], *SITE[:4]),
        "DUR_PROB": ([motion], [1, 20], *SITE[:4]),
        **{name: ([motion], *SITE) for name in ("ENERGY_INTEGRAL", "ENERGY_RATE", "RMS_MOTION")},
    }


def is_contradictory(verdict):
    said = set(re.findall("too (high|low|long|short)", verdict.lower()))
    return said >= {"high", "low"} or said >= {"long", "short"}


@pytest.mark.parametrize("motion", MOTIONS)
def test_a_check_names_no_other_motion_and_errs_in_one_direction(motion):
    others = [word for key, word in MOTIONS.items() if key != motion]
    for name, choices in calls_on(motion).items():
        found = verdicts(name, *choices)
        assert len(found) > 3
        assert not [each for each in found if is_contradictory(each) or any(word in each for word in others)], name


def test_a_spectrum_errs_in_one_direction_at_each_period():
    found = verdicts("PSA_SPECTRUM", *SPECTRAL, [0, 0.2, 1, 2, 3, 4, 5, 8])
    assert any("too high" in each for each in found)
    assert not any(map(is_contradictory, found))
    assert not any(map(is_contradictory, verdicts("FS_DECAY", ["kappa", "q"], *SPECTRAL)))


def test_m_7_1_at_8_km_is_told_only_that_its_velocity_is_too_high():
    assert u.TRIFUNAC_CHECK("PEAK_VEL", 7.1, 8, "alluvium") == (
        "Extrapolated and likely too high under 20 km: modern recordings average 0.4 times the predicted median "
        "velocity. Compare it with a modern model."
    )


@pytest.mark.parametrize(
    ("records", "call", "column"),
    [
        ("under 20 km", ("PEAK_ACC", 6.5, 10), "PGA"),
        ("under 20 km", ("PEAK_VEL", 6.5, 10), "PGV"),
        ("under 20 km", ("PEAK_DISP", 6.5, 10), "PGD"),
        ("under 20 km", ("DUR_ACC", 6.5, 10), "Duration"),
        ("100 to 200 km", ("PEAK_VEL", 6.5, 150), "PGV"),
        ("100 to 200 km", ("PEAK_DISP", 7.2, 150), "PGD"),
        ("M 4 to 6, 20 to 200 km", ("PEAK_DISP", 5.5, 50), "PGD"),
        ("M 6 to 6.5, 20 to 200 km", ("PEAK_DISP", 6.2, 50), "PGD"),
        ("over M 7, 0 to 200 km", ("PEAK_VEL", 7.2, 50), "PGV"),
        ("over M 7, 0 to 200 km", ("PEAK_DISP", 7.2, 50), "PGD"),
    ],
)
def test_each_factor_is_the_one_that_the_recordings_gave(records, call, column):
    lines = (ROOT / "docs" / "validation.md").read_text("utf-8").splitlines()
    header, row = (
        next(line for line in lines if line.startswith(f"| {first} |")).split(" | ") for first in ("Records", records)
    )
    (factor,) = re.findall(r"average ([\d.]+) times", u.TRIFUNAC_CHECK(*call, "alluvium"))
    assert float(factor) == approx(10 ** float(row[header.index(column)].split()[0]), abs=0.05)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_caution_is_a_sentence_that_says_what_to_do(name):
    for headline, reason, advice in (caution.note for caution in FUNCTIONS[name].cautions):
        assert headline[0].isupper()
        assert ":" not in headline + reason
        assert len(reason.split()) >= 4
        assert re.fullmatch(r"[A-Z].*\.", advice) or headline.endswith("is not used")


def test_advice_that_two_cautions_share_is_given_once():
    assert u.TRIFUNAC_CHECK("PEAK_ACC", 8, 250, 0).count("Compare it") == 1


def test_a_range_of_function_names_keeps_each_headline_within_excels_limit():
    given = 7.6, 8, 25, 7, "rock"
    ((fourier, response),) = u.TRIFUNAC_CHECK([["FS_SPECTRUM", "PSA_SPECTRUM"]], *given)
    assert len(u.TRIFUNAC_CHECK("FS_SPECTRUM", *given)) > 254
    assert max(len(fourier), len(response)) <= 254
    assert fourier == (
        "Extrapolated in magnitude. Extrapolated in distance. Extrapolated in focal depth. "
        "Extrapolated in sediment depth. Check this case alone for the reasons."
    )
    assert "likely too low under 20 km" in response


def test_pythons_warning_on_several_cases_says_that_its_notes_are_on_some_of_them():
    with pytest.warns(ExtrapolationWarning, match="some of these cases.*too high under 20 km.*too low above M 7"):
        peak_vel([7.2, 6], [50, 8], "rock")
