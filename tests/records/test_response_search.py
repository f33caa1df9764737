"""The search for an oscillator's peak passes over most of a record. It must find what stepping through it all finds."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from pytest import approx
from scipy import signal

from xl_trifunac.records.measures import of_record
from xl_trifunac.records.record import Record
from xl_trifunac.records.response import pseudo_acceleration
from xl_trifunac.records.rotation import rotated_spectrum

DT, SPLITS = 0.01, 32
RECORDS = {
    "noise": lambda random, count: random.normal(size=count),
    "drifting": lambda random, count: np.cumsum(random.normal(size=count)),
    "sine": lambda random, count: np.sin(np.arange(count) * random.uniform(0.05, 3) + 1),
    "spike": lambda random, count: np.eye(1, count, random.integers(count))[0],
    "strongest last": lambda random, count: random.normal(size=count) * np.linspace(0.1, 1, count) ** 4,
}


def stepped(samples, period, damping):
    """scipy's exact steps for input that is linear between samples, at 32 times a sample and for a period beyond."""
    omega = 2 * np.pi / period
    samples = np.concatenate([samples, np.zeros(2 + int(period / DT))])
    fine = np.interp(np.arange((len(samples) - 1) * SPLITS + 1) / SPLITS, np.arange(len(samples)), samples)
    system = [omega**2], [1, 2 * damping * omega, omega**2]
    (of_input,), of_output, _ = signal.cont2discrete(system, DT / SPLITS, "foh")

    # The filter would ramp up to the first sample, so that sample's own value is applied as a step.
    times = np.arange(len(fine)) * DT / SPLITS
    turn, lean = omega * np.sqrt(1 - damping**2) * times, damping / np.sqrt(1 - damping**2)
    under_step = 1 - np.exp(-damping * omega * times) * (np.cos(turn) + lean * np.sin(turn))
    return np.abs(signal.lfilter(of_input, of_output, fine - fine[0]) + fine[0] * under_step).max()


@pytest.mark.parametrize("kind", RECORDS)
@pytest.mark.parametrize("count", [2, 15, 16, 17, 255, 256, 700, 2049])
def test_no_peak_is_passed_over(kind, count):
    random = np.random.default_rng(count)
    samples = RECORDS[kind](random, count)
    periods, dampings = DT * np.geomspace(2, 300, 24), random.choice([0, 0.02, 0.05, 0.3, 0.99], 24)
    expected = [stepped(samples, period, damping) for period, damping in zip(periods, dampings, strict=True)]
    # Both look at 32 times a step, so where the peak falls between those they may differ by 1 - cos(pi / 64).
    assert pseudo_acceleration(samples, DT, periods, dampings) == approx(expected, rel=1.3e-3)


@pytest.mark.parametrize("period", DT * np.array([6, 12, 24, 48, 96]))
def test_the_greater_of_two_like_peaks_is_found_wherever_it_falls(period):
    pulses = np.zeros((16, 1000))
    pulses[:, 5], pulses[np.arange(16), 800 + np.arange(16)] = 1, 1.01
    samples = np.concatenate([pulses, pulses[:, ::-1]])
    found = [float(pseudo_acceleration(each, DT, period, 0.2)) for each in samples]
    assert found == approx([stepped(each, period, 0.2) for each in samples], rel=2e-4)


def test_records_in_threads_do_not_disturb_each_other():
    random, periods = np.random.default_rng(0), np.geomspace(0.02, 5, 60)
    records = [random.normal(size=count) for count in random.integers(100, 6000, 24)]
    in_turn = [pseudo_acceleration(each, DT, periods, 0.05).tolist() for each in records]
    with ThreadPoolExecutor(4) as pool:
        at_once = pool.map(lambda each: pseudo_acceleration(each, DT, periods, 0.05).tolist(), records[::-1])
    assert list(at_once) == in_turn[::-1]


def test_integer_samples_give_what_floats_do():
    counts = np.random.default_rng(1).integers(-300, 300, 400).astype(np.int16)
    floats, periods = counts.astype(float), np.array([0, 0.1, 2])
    assert pseudo_acceleration(counts, DT, periods, 0.05)[1:] == approx(
        [stepped(floats, T, 0.05) for T in (0.1, 2)], rel=1e-3
    )
    assert of_record(Record(counts, DT)) == approx(of_record(Record(floats, DT)), nan_ok=True)
    assert rotated_spectrum(counts, counts[::-1], DT, periods, 0.05, 50) == approx(
        rotated_spectrum(floats, floats[::-1], DT, periods, 0.05, 50)
    )
