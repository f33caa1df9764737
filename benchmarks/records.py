"""Response spectra of records, and the selection of a suite, beside pyrotd and eqsig."""

import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import eqsig
import numpy as np
import pyrotd

from xl_trifunac import udfs
from xl_trifunac.core.arrays import FloatArray
from xl_trifunac.files.accelerograms.write import as_at2
from xl_trifunac.records import response

from .results import Comparison, Limit, Result
from .timing import best, command_cost

DT, SAMPLES, FILES = 0.005, 8000, 1000
Spectrum = Callable[[FloatArray, FloatArray], object]
PEERS: dict[str, Spectrum] = {
    "pyrotd": lambda samples, periods: pyrotd.calc_spec_accels(DT, samples, 1 / periods, 0.05).spec_accel,
    "eqsig": lambda samples, periods: eqsig.sdof.pseudo_response_spectra(samples, DT, periods, 0.05)[2],
}


def noise(seed: int, count: int = SAMPLES) -> FloatArray:
    return np.random.default_rng(seed).normal(size=count)


def shaking(seed: int, count: int = SAMPLES) -> FloatArray:
    """A made accelerogram, in cm/s2."""
    along = np.linspace(0, 10, count)
    return 300 * np.convolve(noise(seed, count), np.hanning(15), "same") * along**2 * np.exp(-1.6 * along)


def _from_cold(rows: object, periods: object) -> object:
    response.prepared.cache_clear()
    return udfs.RECORD_PSA(rows, DT, "cm/s2", periods)


def response_spectra() -> Iterator[Result]:
    periods = np.geomspace(0.01, 10, 100)
    for kind, samples in (("a made accelerogram", shaking(2)), ("steady white noise", noise(2))):
        ours, *theirs = best(
            partial(_from_cold, samples[:, None].tolist(), periods[:, None].tolist()),
            *(partial(peer, samples, periods) for peer in PEERS.values()),
        )
        fastest = min(zip(PEERS, theirs, strict=True), key=lambda each: each[1])
        yield Comparison(f"RECORD_PSA of {kind}", ours, *fastest, 6)


@contextmanager
def made_records(titles: Sequence[str], target_rows: str) -> Iterator[tuple[list[Path], Path]]:
    """Write a temporary folder with a made AT2 file for each title, and a target beside it. Yield their paths."""
    with tempfile.TemporaryDirectory() as name:
        folder, target = Path(name, "records"), Path(name, "target.csv")
        folder.mkdir()
        target.write_text(f"Period (s),PSA (g)\n{target_rows}\n")
        files = [folder / f"{seed:04d}.AT2" for seed in range(len(titles))]
        for seed, (file, title) in enumerate(zip(files, titles, strict=True)):
            file.write_bytes(as_at2(shaking(seed), DT, title, 1))
        yield files, target


def samples_in(file: Path) -> FloatArray:
    """Read a made AT2 file as a peer's user would, with no checks."""
    return np.array(file.read_text().split("\n", 4)[4].split(), float)


def _loop(files: list[Path], spectrum: Spectrum) -> float:
    """The seconds that a plain script takes to read and fit the files."""
    start, periods = time.perf_counter(), np.geomspace(0.2, 2, 50)
    for file in files:
        np.log(0.1 / periods / np.asarray(spectrum(samples_in(file), periods))).std()
    return time.perf_counter() - start


def selection() -> Iterator[Result]:
    titles = [f"Made, 1/1/2000, Station {seed}, 090" for seed in range(FILES)]
    with made_records(titles, "0.1,1\n4,0.025") as (files, target):
        folder = files[0].parent
        few = command_cost("select", *files[:100], "--target", target)
        in_turn = [
            (command_cost("select", folder, "--target", target), _loop(files, PEERS["pyrotd"])) for _ in range(5)
        ]
        many, rotd = min(cost for cost, _ in in_turn), min(seconds for _, seconds in in_turn)
        for peer, theirs in (("pyrotd", rotd), ("eqsig", 10 * _loop(files[::10], PEERS["eqsig"]))):
            yield Comparison(
                "Choosing 7 records from 1,000 files", many.seconds, f"a loop over {peer}", theirs, 1 / 0.33
            )

        yield Limit(
            "The memory of a selection from 1,000 files over that from 100", many.megabytes / few.megabytes, 1.1
        )


PARTS = (response_spectra, selection)
