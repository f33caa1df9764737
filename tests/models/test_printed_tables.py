"""Every cell of every coefficient table, against the scanned papers. Each erratum is listed where it is applied."""

import csv
import re
from decimal import Decimal
from functools import cache

import pytest
from conftest import REFERENCE, shared

import xl_trifunac  # noqa: F401  (it registers the tables)
from xl_trifunac.core.tables import TABLES

pytestmark = pytest.mark.reference

NUMBER = r"-?\d*\.?\d+"
ROMAN = {"III": 3, "IV": 4, "V": 5, "VI": 6, "VII": 7, "VIII": 8, "X": 10}
MOTIONS = ("acc", "vel", "disp")
ROWS_1975 = [(motion, component) for motion in MOTIONS for component in ("vertical", "horizontal")]


@cache
def scan(paper):
    return (shared("papers") / f"{paper}.txt").read_text("utf-8")


def section(paper, title, last):
    """From a table's title to the words that follow it."""
    text = scan(paper)
    start = re.search(rf"(?m)^{title}", text).start()
    return text[start : text.index(last, start + len(title))]


def numbers(text):
    return [float(each) for each in re.findall(NUMBER, text)]


def fields(text, first):
    """The tab-separated lines that start in a certain way."""
    return [line.split("\t") for line in text.splitlines() if re.match(first, line)]


def corrected(text, *errata):
    for reads, should_be in errata:
        assert text.count(reads) == 1, reads
        text = text.replace(reads, should_be)
    return text


def richter():
    rows = fields(section("peaks-1976", r"TABLE I\b", "* Only"), r"\d+\t")
    return sorted([float(row[at]), float(row[at + 1])] for row in rows for at in (0, 2, 4))


def peaks():
    rows = fields(section("peaks-1976", "TABLE 3", "* Only"), r"\$\\log_\{10\} [avd]_0")
    return [[motion, *map(float, row[1:7] + row[8:10])] for motion, row in zip(MOTIONS, rows, strict=True)]


def regressions(title, last):
    """The rows of Tables 4, 7 and 10, without the scatter of the trend and the count."""
    rows = fields(section("duration-1975", title, last), "Vertical|Horizontal")[:6]
    return [[*key, *map(float, row[1:-2])] for key, row in zip(ROWS_1975, rows, strict=True)]


def duration():
    return regressions("TABLE 7", "TABLE 8")


def energy():
    tables = (("integral", "TABLE 4"), ("rate", "TABLE 10"))
    return [[quantity, *row] for quantity, title in tables for row in regressions(title, "*For site")]


def mercalli():
    found = []
    for table, quantity in ((2, 1), (3, 1), (5, 0), (6, 0), (8, 2), (9, 2)):
        text = section("duration-1975", f"TABLE {table}", "\n\\*")
        if table == 2:  # its two records are 1.90 and 0.30, in Table 3
            text = corrected(text, ("III\tVertical\t1.10\t0.30", "III\tVertical\t1.10\t0.80"))
        label = ""
        for first, component, *cells in fields(text, r"[IVX\d-]*\t(Vertical|Horizontal)"):
            label = first or label
            intensity, _, site = label.partition("-")
            if cells[0]:
                figures = [(numbers(cell) or [None])[0] for cell in cells]
                found.append([table, quantity, ROMAN[intensity], int(site or 3), component == "Vertical", *figures])
    return found


def mercalli_lines():
    found = []
    for quantity, first in (("duration", 17), ("integral", 12), ("rate", 28)):
        for equation, motion in enumerate(MOTIONS, first):
            line, after = re.search(
                rf"(?m)^(\$\$.*I_\{{MM.*\({equation}\)\$\$)$((?s:.*))", scan("duration-1975")
            ).groups()
            span = [ROMAN[each] for each in re.search(r"([IV]+) \\leq I_\{MM\} \\leq ([IV]+)", after).groups()]
            for component in ("vertical", "horizontal"):
                terms = re.search(rf"({NUMBER}) ([-+]) ({NUMBER}) I_\{{MM\}} &? ?\\text\{{ ?for {component}", line)
                found.append(
                    [equation, quantity, motion, component, float(terms[1]), float(terms[2] + terms[3]), *span]
                )
    return found


def peak_means():
    text = corrected(
        section("peak-means-1975", "Table II", "Figure 5"),
        ("4 log ao", "log ao"),
        ("U u 0 0 3090 0 368", "0.309 0.368"),
        ("0. 177 0101", "0.177 0.101"),
        ("2560 3260", "0.256 0.326"),
        ("^. 88", "2.88"),  # an illegible digit
        ("2. (i8", "2.68"),  # and another
    )
    lines = [numbers(re.sub(r"(?<=\d) ?\. ?(?=\d)", ".", line)) for line in text.splitlines()]
    *figures, vertical, horizontal = [line for line in lines if len(line) == 9]
    classes = [(magnitude, site) for magnitude in (4, 5, 6, 7) for site in (0, 1, 2)]
    classes = [each for each in classes if each not in ((4, 2), (7, 1), (7, 2))]
    found = []
    for column, key in enumerate(classes):
        for component, first, counts in ((1, 0, vertical), (0, 2, horizontal)):
            pairs = [figures[4 * motion + first + part][column] for motion in range(3) for part in (0, 1)]
            found.append([*key, component, *pairs, counts[column]])
    return found


def fourier():
    rows = fields(section("spectra-1993", r"Table I\.", "Fig. 1 Fourier"), r"(Period|\$b_|M_|\$\\mu|\$\\sigma).*\t")
    return [list(map(float, column)) for column in zip(*(row[1:] for row in rows), strict=True)]


def by_magnitude():
    cutoffs = fields(section("spectra-1993", r"Table II\.", "Table III"), r"\d\t")[:6]
    factors = fields(section("spectra-1993", r"Table VI$", "* $"), r"\d\t")
    rigidity = numbers(re.search(r"one can take \$\\mu = \((.*?)\) \\times 10\^\{11\}", scan("spectra-1993"))[1])
    rigidity.append(rigidity[-1])  # the report stops at M 7
    steps = re.search(r"We used \$k = (\S+)\$.*?\$k = (\S+)\$.*?\$k = (\S+)\$.*?\$k = (\S+)\$", scan("spectra-1993"))
    slopes = [float(steps[n]) for n in (1, 1, 2, 3, 4, 4)]  # our choice of the magnitudes that take each step
    return [
        [float(cutoff[0]), float(cutoff[1]), numbers(factor[2])[0], mu * 1e11, k]
        for cutoff, factor, mu, k in zip(cutoffs, factors, rigidity, slopes, strict=True)
    ]


def faults():
    text = corrected(section("spectra-1993", "Table IV", "* in the text"), ("1\t.0936", "1\t.00936"))
    lengths = [[float(cell) for cell in row[:3]] for row in fields(text, r"\d\t")]
    second, third, fourth, small = (numbers(pair) for pair in re.findall(r"\t(\.\d+\t\.\d+)\t\$M [<>] (?!4\.77)", text))
    blank = [None, None]
    widths = [blank + blank, second + blank, third + blank, fourth + small]
    return [length + width for length, width in zip(lengths, widths, strict=True)]


def magnitude_excess():
    rows = fields(section("spectra-1993", r"Table V\*", "* from"), r"\d\.\d\t")
    return sorted([float(row[at]), numbers(row[at + 1])[0]] for row in rows for at in (0, 2) if row[at])


def quality():
    rows = fields(section("spectra-1993", "Table IX", "Fig. 31"), r"(\w+ motion)?\t\$")
    profiles = re.findall(r"(?:assume|consider) \$v_0 = (\S+)\$ km/sec and \$v_1 = (\S+)\$", scan("spectra-1993"))
    keys = [(component, n) for component in ("horizontal", "vertical") for n in (0, 1)]
    return [
        [component, ("under 20 km", "20 to 200 km")[n], band, *map(float, (*row[2 * band :][:2], *profiles[n]))]
        for (component, n), row in zip(keys, rows, strict=True)
        for band in (1, 2, 3)
    ]


def units():
    """By definition: the standard gravity, the international inch, and twelve inches in a foot."""
    g, inch = Decimal("980.665"), Decimal("2.54")
    lengths = {"m": 100, "mm": Decimal("0.1"), "in": inch, "ft": 12 * inch}
    rows = [("cm and s", -1, 1), ("cm/s2", 0, 1), ("g", 0, g), ("gal", 0, 1)]
    rows += [(f"{unit}/s2", 0, size) for unit, size in lengths.items()]
    rows += [("cm/s", 1, 1), *((f"{unit}/s", 1, size) for unit, size in lengths.items()), ("g-s", 1, g)]
    rows += [("cm", 2, 1), *((unit, 2, size) for unit, size in lengths.items())]
    return [[unit, motion, float(size)] for unit, motion, size in rows]


def boore():
    titles = "e0 e1 e2 e3 e4 e5 e6 Mh c1 c2 c3 h c Vc f4 f5 R1 R2 dPhiR dPhiV phi1 phi2 tau1 tau2"
    rows = csv.DictReader((REFERENCE / "bssa14_coefficients_usgs.csv").read_text().splitlines())
    periods = {"PGV": -1, "PGA": 0}
    return sorted(
        [float(periods.get(row["T"], row["T"])), *(float(row[title]) for title in titles.split())] for row in rows
    )


def eurocode():
    """EN 1998-1:2004, Tables 3.2 and 3.3, by column."""
    first = (1.0, 1.2, 1.15, 1.35, 1.4), (0.15, 0.15, 0.2, 0.2, 0.15), (0.4, 0.5, 0.6, 0.8, 0.5), [2.0] * 5
    second = (1.0, 1.35, 1.5, 1.8, 1.6), (0.05, 0.05, 0.1, 0.1, 0.05), (0.25, 0.25, 0.25, 0.3, 0.25), [1.2] * 5
    return [[kind, *row] for kind, table in enumerate((first, second), 1) for row in zip("ABCDE", *table, strict=True)]


@pytest.mark.parametrize("name", TABLES)
def test_every_cell(name):
    columns = [column.tolist() for column in TABLES[name].columns.values()]
    ours = [[None if cell != cell else cell for cell in row] for row in zip(*columns, strict=True)]
    assert ours == globals()[name]()
