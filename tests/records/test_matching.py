"""Spectral matching, judged by a second solver on periods that the fit never saw."""

import numpy as np
import pytest
from peers import spectrum
from pytest import approx
from scipy import integrate

import xl_trifunac as x
from xl_trifunac import udfs as u
from xl_trifunac.records.matching import match
from xl_trifunac.records.target import Target

pytestmark = pytest.mark.filterwarnings("ignore::xl_trifunac.ExtrapolationWarning")
PERIODS = np.unique([*np.geomspace(0.1, 4, 60), 0.12, 0.15, 0.5, 0.6, 2])
JUDGED = np.geomspace(0.1, 4, 701)
TARGETS = {
    "ASCE": lambda periods: x.asce_spectrum(1.0, 0.6, 8, periods),
    "Eurocode": lambda periods: x.eurocode_spectrum(0.25, "B", periods=periods),
    "scenario": lambda periods: x.psa_spectrum(6.5, 30, 10, 2, "deep", periods=periods),
}


def shaking(seed):
    time = np.arange(2000) * 0.01
    noise = np.convolve(np.random.default_rng(seed).normal(size=len(time)), np.hanning(7), "same")
    return 30 * noise * time * np.exp(-time / 3)


def final_state(acceleration, dt):
    velocity = integrate.cumulative_trapezoid(acceleration, dx=dt, initial=0)
    return velocity[-1], integrate.trapezoid(velocity, dx=dt)


@pytest.mark.parametrize("damping", [0.05, 0.1])
def test_a_match_fits_in_the_callers_units_and_at_the_callers_damping(damping):
    wanted = TARGETS["ASCE"]
    given = (shaking(1) / 980.665).tolist(), 0.01, "g", PERIODS.tolist(), (wanted(PERIODS) / 100).tolist(), "m/s2"
    time, matched = np.transpose(u.RECORD_MATCH(*given, damping))
    assert time[-1] == approx(19.99 + 2 * 4)
    misfits = spectrum([980.665 * matched], 0.01, JUDGED[::5], damping) / wanted(JUDGED[::5]) - 1
    assert np.sqrt(np.mean(misfits**2)) < 0.02
    assert np.abs(misfits).max() < 0.1


def test_a_pair_is_matched_on_rotd100_and_gains_no_drift():
    wanted = TARGETS["Eurocode"]
    found = match(np.array([shaking(2), shaking(3)]), 0.01, Target(PERIODS, wanted(PERIODS)), 0.2, 2)
    periods = np.geomspace(0.2, 2, 83)
    misfits = np.abs(spectrum(found.motion, found.dt, periods) / wanted(periods) - 1)
    assert misfits.max() < 0.06
    assert misfits.max() <= found.misfit.largest + 0.005
    for matched, seed in zip(found.motion, found.seed, strict=True):
        assert final_state(matched, found.dt) == approx((0, final_state(seed, found.dt)[1]), abs=1e-6)


def test_rounding_in_the_last_digits_does_not_grow():
    """Processors round sums differently. A change in the seed's thirteenth digit stands for that on any machine."""
    seed, target = shaking(6)[None], Target(PERIODS, TARGETS["ASCE"](PERIODS))
    rounded = seed * (1 + 1e-13 * np.random.default_rng(0).normal(size=seed.shape))
    one, other = (match(each, 0.01, target, 0.1, 4).motion for each in (seed, rounded))
    assert np.abs(one - other).max() < 1e-8 * np.abs(one).max()


def test_highpass_takes_out_a_seeds_drift():
    given = shaking(4) + 0.5, 0.01, "cm/s2", [0.2, 2], [500, 100]
    drifting, filtered = (x.record_match(*given, highpass=corner)[:, 1] for corner in (0, 0.1))
    assert abs(final_state(drifting, 0.01)[1]) > 10
    assert final_state(filtered, 0.01) == approx((0, 0), abs=1e-6)


def test_a_match_that_falls_short_says_so_with_its_figure():
    """No motion has a notch this deep and narrow in its spectrum."""
    periods, notched = [0.2, 0.49, 0.5, 0.51, 1], [500, 500, 100, 500, 500]
    given = shaking(5).tolist(), 0.01, "cm/s2", periods, notched
    matched = np.array(u.RECORD_MATCH(*given))[:, 1]
    verdict = u.TRIFUNAC_CHECK("RECORD_MATCH", *given)
    quoted = float(verdict.partition("falls short: its misfit is ")[2].partition("reaches ")[2].partition("%")[0]) / 100
    assert quoted == approx(spectrum([matched], 0.01, [0.5])[0] / 100 - 1, rel=0.2)


@pytest.mark.parametrize(
    ("samples", "periods", "target", "cause"),
    [
        (shaking(1), [0.2, 2], [500], "differ in length"),
        (shaking(1), [0, 2], [500, 100], "two or more different"),
        (shaking(1), [1, 1, 2], [500, 400, 100], "two or more different"),
        (np.zeros(50), [0.2, 2], [500, 100], "flat"),
        (np.tile(shaking(1), 50), [0.2, 2], [500, 100], "too long"),
    ],
    ids=range(5),
)
def test_refusals(samples, periods, target, cause):
    assert cause in u.TRIFUNAC_CHECK("RECORD_MATCH", samples.tolist(), 0.01, "cm/s2", periods, target)


@pytest.mark.slow
def test_twenty_real_records_against_three_targets(records):
    pool = [each for each in x.read_records(records / "pool" / "peer_download.zip") if not each.vertical]
    largest, held = [], []
    for record in pool[::10][:20]:
        for wanted in TARGETS.values():
            time, matched = x.record_match(record.acceleration, record.dt, "cm/s2", PERIODS, wanted(PERIODS)).T
            misfits = x.record_psa(matched, time[1], "cm/s2", JUDGED) / wanted(JUDGED) - 1
            assert np.sqrt(np.mean(misfits**2)) < 0.02
            largest.append(np.abs(misfits).max())
            before = x.record_measures(record.acceleration, record.dt, "cm/s2", "dur_acc")
            held.append(x.record_measures(matched, time[1], "cm/s2", "dur_acc") == approx(before, rel=0.1))
    assert np.mean(np.less(largest, 0.1) & held) >= 0.9, (np.mean(np.less(largest, 0.1)), np.mean(held))
