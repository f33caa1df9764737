"""Made-up recordings for suites, and ways to read a suite back from its files and its sheet."""

import numpy as np
import pandas as pd
from pytest import approx

MEETS, FAILS = "The suite meets the rule as set out here.", "The suite does NOT meet the rule."
ANSWERS = "yes", "NO", "not checked", "CAUTION", "not known"
DT = 0.02


def shaking(seed):
    """Eight seconds of noise in g, with a spectrum much like a code's."""
    time = np.arange(400) * DT
    noise = np.convolve(np.random.default_rng(seed).normal(size=len(time)), np.exp(-np.arange(30) / 4), "same")
    return np.round(0.05 * noise * time * np.exp(-time / 1.5), 6)


def write_at2(path, title, samples, dt=DT):
    heading = f"PEER NGA\n{title}\nACCELERATION IN UNITS OF G\nNPTS= {len(samples)}, DT= {dt} SEC\n"
    path.write_text(heading + " ".join(map(str, samples)))


def write_pairs(folder, count, components=("000", "090"), lowest=0.1, magnitude=6.5, distance=30):
    """Write pairs as PEER gives them, each of an earthquake of its own, with their search results."""
    folder.mkdir(exist_ok=True)
    rows = [
        "Record Sequence Number,Earthquake Name,Magnitude,Rrup (km),Vs30 (m/sec),Lowest Useable Frequency (Hz),"
        "Horizontal-1 Acc. Filename,Horizontal-2 Acc. Filename"
    ]
    for number in range(1, count + 1):
        names = [f"RSN{number}_QUAKE_STA{component}.AT2" for component in components]
        for at, (name, component) in enumerate(zip(names, components, strict=True)):
            write_at2(
                folder / name, f"Quake {number}, 1/1/2000, Station {number}, {component}", shaking(2 * number + at)
            )
        rows.append(f"{number},Quake {number},{magnitude},{distance},400,{lowest},{','.join(names)}")
    (folder / "_SearchResults.csv").write_text("\n".join(rows))
    return folder


def written(folder):
    """Each member's components in g and their time step, read from the files by NumPy alone."""
    for _, rows in pd.read_csv(folder / "summary.csv").groupby("number"):
        series = [np.loadtxt(folder / name) for name in rows["time_file"]]
        for each, name in zip(series, rows["at2_file"], strict=True):
            assert np.array((folder / name).read_text().split("\n", 4)[4].split(), float) == approx(each[:, 1])
        yield [each[:, 1] for each in series], series[0][1, 0]


def lines_on(values):
    """Each line on a Suite sheet, by what it asks: its answer and what was found. `values` is a calculator."""
    rows = ([values.cell("Suite", row, column) for column in (1, 0, 6)] for row in range(3, 70))
    return {asked: (answer, found) for asked, answer, found in rows if answer in ANSWERS}


def answers_on(values):
    return {asked: answer for asked, (answer, _) in lines_on(values).items()}
