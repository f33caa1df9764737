"""A scenario's accelerogram follows the predicted spectrum and duration, and is the same everywhere."""

import itertools

import numpy as np
import pytest
from pytest import approx
from scipy import integrate

import xl_trifunac as x
from xl_trifunac import udfs as u
from xl_trifunac.records.synthesis import noise

pytestmark = pytest.mark.filterwarnings("ignore::xl_trifunac.ExtrapolationWarning")
PERIODS = np.geomspace(0.2, 5, 15)
SCENARIO = 6.5, 30, 10, 2, "deep"
GRID = [
    pytest.param(*each, marks=() if each == (6.25, 50, 2) else pytest.mark.slow)
    for each in itertools.product((5, 6.25, 7.5), (10, 50, 150), (0, 1, 2))
]


def test_the_noise_of_a_seed_is_fixed():
    assert noise(1, 0, 2) == approx([0.02963676, 1.64936633], abs=1e-8)


@pytest.mark.parametrize(("magnitude", "distance", "soil"), GRID)
def test_sixteen_seeds_follow_the_models_and_end_at_rest(magnitude, distance, soil):
    scenario, spectra, durations = (magnitude, distance, 10, soil, soil), [], []
    for seed in range(1, 17):
        time, acceleration = np.transpose(x.synth_acc(*scenario, seed=seed))
        velocity = integrate.cumulative_trapezoid(acceleration, time, initial=0)
        displacement = integrate.cumulative_trapezoid(velocity, time, initial=0)
        for series in (acceleration, velocity, displacement):
            assert max(abs(series[0]), abs(series[-1])) < 1e-9 * np.abs(series).max()
        measures = {row[0]: row[1] for row in u.RECORD_MEASURES(acceleration.tolist(), 0.01, "cm/s2")}
        assert all(isinstance(each, float) for each in measures.values())
        assert np.diff(time) == approx(0.01)
        spectra.append(x.record_psa(acceleration, 0.01, "cm/s2", PERIODS))
        durations.append(measures["dur_acc"])
    assert np.abs(np.log10(np.median(spectra, axis=0) / x.psa_spectrum(*scenario, periods=PERIODS))).max() < 0.06
    assert np.median(durations) == approx(x.dur_acc(magnitude, distance, 2 - soil), rel=0.03)


def test_units_scale_the_acceleration_alone_and_seeds_are_independent():
    usual, in_g, other = (np.array(u.SYNTH_ACC(*SCENARIO, None, None, *rest)) for rest in ((), (1, "g"), (2,)))
    assert in_g * [1, 980.665] == approx(usual)
    assert abs(np.corrcoef(usual[:, 1], other[:, 1])[0, 1]) < 0.2


def test_it_carries_the_spectrums_cautions_and_refuses_bad_seeds():
    near_rock = 6.5, 10, 10, 0, "rock"
    of_the_motion = u.TRIFUNAC_CHECK("SYNTH_ACC", *near_rock).lower().replace("its spectrum is ", "")
    assert of_the_motion == u.TRIFUNAC_CHECK("PSA_SPECTRUM", *near_rock, "H", 0.5, 3).lower()
    assert u.TRIFUNAC_CHECK("SYNTH_ACC", *SCENARIO) == "OK"
    assert "whole number" in u.TRIFUNAC_CHECK("SYNTH_ACC", *SCENARIO, "H", 0.5, 1.5)
    assert u.SYNTH_ACC([6, 7], *SCENARIO[1:]) == "#VALUE!"
