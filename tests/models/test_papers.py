"""The models against the papers' printed figures and against equations worked here by hand."""

import math

import numpy as np
import pytest
from conftest import REFERENCE
from pytest import approx
from scipy.integrate import quad
from scipy.stats import norm

from tools import validate, validate_abroad, validate_fourier, verification
from xl_trifunac import udfs as u
from xl_trifunac.catalog.sheetcall import WORKSHEET_FUNCTIONS
from xl_trifunac.models.trifunac_1993.spectra import FOURIER
from xl_trifunac.models.trifunac_brady_1975.mercalli import CLASSES
from xl_trifunac.xlsx.calculator import Calculator

pytestmark = pytest.mark.reference

VALUES = [line.split("\t") for line in (REFERENCE / "values.tsv").read_text("utf-8").splitlines()[1:]]
COMPARISONS = [each for page in verification.PAGES.values() for each in page()]


@pytest.mark.parametrize("comparison", COMPARISONS, ids=lambda each: each.title)
def test_printed_figures(comparison):
    assert comparison.rows
    assert comparison.failures() == set(comparison.known)


@pytest.mark.parametrize("name", sorted({formula.partition("(")[0] for formula, _ in VALUES}))
def test_against_a_second_implementation(name):
    expected = {formula: float(value) for formula, value in VALUES if formula.startswith(f"{name}(")}
    found = {formula: Calculator(WORKSHEET_FUNCTIONS).evaluate(formula) for formula in expected}
    assert found == approx(expected, rel=0.002 if name.endswith("SPECTRUM") else 1e-6, abs=0)


def test_all_180_peaks_are_compared_with_four_corrected():
    rows = COMPARISONS[0].rows
    assert (len(rows), sum("reads" in row.case for row in rows)) == (180, 4)


def test_table_i_gives_its_own_magnitude_limits():
    rows = slice(0, 10)  # the limits of the last two periods were set by hand
    assert FOURIER.m_min[rows] == approx(-FOURIER.b1[rows] / (2 * FOURIER.b6[rows]), abs=0.02)
    assert FOURIER.m_max[rows] == approx(-(1 + FOURIER.b1[rows]) / (2 * FOURIER.b6[rows]), abs=0.035)


def test_record_counts_agree_across_the_six_mercalli_tables():
    for table in (2, 3, 5, 6, 8, 9):
        assert CLASSES.count[CLASSES.table == table].sum() == 563
    for level in range(1, 13):
        assert u.MMI_COUNT(level) == sum(u.MMI_COUNT(level, site) for site in range(3))


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("LOG_A0", (75,), -(2.805 + 2.920) / 2),
        ("LOG_A0", (50, "bilinear"), -1.4 - 50 / 50),
        ("LOG_A0", (200, "bilinear"), -1.4 - 1.125 - 200 / 200),
        ("DUR_ACC", (6.5, 30, 1), -4.88 + 2.33 * 6.5 + 0.149 * 30),
        ("DUR_VEL", (7, 100, 2, "V", 0.9), -6.51 * 2 + 4.5 * 7 + 10 + 12.13 * norm.ppf(0.9)),
        ("DUR_DISP", (5, 40, 0), 4.07 * 5 + 0.107 * 40),
        ("DUR_PROB", ("acc", 2.33 * 6 + 0.149 * 50 + 10.67, 6, 50, 0), norm.cdf(1)),
        ("ENERGY_INTEGRAL", ("vel", 6, 100, 1), 10 ** (-0.331 + 1.17 * 6 - 1.44 * 2 - 2.6)),
        (
            "ENERGY_RATE",
            ("disp", 6, 10, 2, "V", norm.cdf(1)),
            10 ** (-0.0562 * 2 + 4.2 - 0.67 - 3.29 + 0.481),
        ),
        ("ARIAS_INTENSITY", (6, 100, 0), math.pi / (2 * 980.665) * 10 ** (1.12 * 6 - 1.87 * 2 - 0.14)),
        ("RMS_MOTION", ("vel", 6, 100, 1, "H", 0.5, "m/s"), (0.9 * 10 ** (-0.197 + 7.26 - 3.4 - 3.86)) ** 0.5 / 100),
        ("SITE_CLASS", (399.9,), 0),
        ("SITE_CLASS", (400, "soil"), 1),
        ("SITE_CLASS", (760, "site"), 2),
        ("SITE_CLASS", (760, "soil"), 0),
        ("SITE_CLASS", (300, "sediment_depth"), math.exp(7.089) * 300**-1.144),
        ("SIGMA_TREND", ("duration", "acc", 0), 2.92),
        ("SIGMA_TREND", ("integral", "acc", 100, "V"), 0.681 - 0.2 * 2),
        ("SIGMA_TREND", ("rate", "vel", 10), 0.811 - 0.188),
        ("DUR_CLASSIC", ("esteva", 6, 20), 0.02 * math.exp(0.74 * 6) + 6),
        ("DUR_CLASSIC", ("source", 6), 10),
        ("MMI_ESTIMATE", ("duration", "acc", "VII", None, "H", 1), 15.87 + 7.03),
        ("MMI_ESTIMATE", ("rate", "disp", 6, "rock", "V", -1), 10 ** (-0.27 - 0.27)),
        ("MMI_ESTIMATE", ("integral", "acc", "X"), 10**5.7),
        ("MMI_TREND", ("integral", "acc", 6), 10 ** (0.72 + 0.47 * 6)),
        ("MMI_TREND", ("rate", "acc", 6), 10 ** (-1.17 + 0.56 * 6)),
        ("MMI_TREND", ("duration", "vel", 6, "V"), 55.5 - 2.75 * 6),
        ("PEAK_MEAN", ("vel", 6.5, 50, 1, "V", 1), 10 ** (6.5 - 2.517 - 3.21 + 0.288)),
        ("Q_AVERAGE", (10, 1, "V"), 18 + 51.5),
        ("FS_CUTOFF", (5.5,), math.sqrt(1.6 * 2.8)),
        ("SOURCE_PARAMS", (7, "b_value"), 0.515 + 0.245),
        ("SOURCE_PARAMS", (7, "patches"), 0.00931 * 0.132 * 10 ** (0.76 * 7) / 16),
    ],
)
def test_worked_by_hand(name, given, expected):
    assert getattr(u, name)(*given) == approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    ("name", "given", "error"),
    [
        ("DUR_ACC", (4, 0, "rock"), "#NUM!"),
        ("DUR_VEL", (5, 20, 1, "H", 0.05), "#NUM!"),
        ("FS_SPECTRUM", (3.5, 1, 1, 0, 0), "#NUM!"),
        ("SOURCE_PARAMS", (5, "patch_stress"), "#NUM!"),
        ("PEAK_MEAN", ("acc", 7.5, 30, "rock"), "#N/A"),
        ("PEAK_MEAN", ("acc", 3.5, 30, 0), "#N/A"),
        ("PEAK_PROB", ("acc", 9, 6, 50, 0, "H", "g"), "#NUM!"),
        ("PEAK_PROB", ("vel", 9, 6, 50, 0, "H", "g"), "#VALUE!"),
        ("MMI_ESTIMATE", ("duration", "acc", "IX"), "#N/A"),
        ("MMI_ESTIMATE", ("duration", "acc", "X", None, "V", 1), "#N/A"),
        ("MMI_ESTIMATE", ("duration", "acc", 5, None, "H", -2), "#NUM!"),
        ("DUR_CLASSIC", ("esteva", 6), "#N/A"),
        ("DUR_CLASSIC", ("housner", 4.5), "#NUM!"),
        ("ENERGY_RATE", ("acc", 6, 0, 0), "#NUM!"),
        ("SIGMA_TREND", ("rate", "acc", 0), "#NUM!"),
        ("FS_DECAY", ("q", 6, 0, 0, 0, 0), "#NUM!"),
    ],
)
def test_results_without_meaning(name, given, error):
    assert getattr(u, name)(*given) == error
    assert u.TRIFUNAC_CHECK(name, *given) != "OK"


def test_source_from_peaks_follows_tables_5_and_6():
    (_, dislocation, _), (_, stress, _) = u.SOURCE_FROM_PEAKS(6.5, "rock", None, 0.9)
    assert (math.log10(dislocation / 1.5), math.log10(stress)) == approx((1.96, 2.34), abs=0.012)


def test_fault_peak_against_the_integral_of_eq_21():
    omega = 2 * 2 * math.pi * 30
    m_0 = quad(lambda w: (omega**2 / (omega**2 + w**2)) ** 2, 0, math.inf)[0] / 25
    assert u.FAULT_PEAK_ACC(1) == approx(math.sqrt(2 * m_0) * 2.3, rel=0.001)


@pytest.mark.parametrize("distance", [30, 150])
def test_eq_1_at_one_period_on_both_branches_of_eq_2(distance):
    m, depth, h, period = 6.5, 10, 2, 0.9
    size, a0 = 0.2 + 8.51 * 3.5, -0.767 + 0.271 * math.log10(period) - 0.526 * math.log10(period) ** 2
    k = -200 * a0 * (1 - (period / 2 / size) ** 2) / math.log(10)
    r = min(distance, (k + math.sqrt(k * k - 4 * depth**2)) / 2)
    delta = size * math.log((r * r + depth**2 + size**2) / (r * r + depth**2 + (period / 2) ** 2)) ** -0.5
    attenuation = a0 * math.log10(delta) - (distance - r) / 200
    log = m + attenuation + 0.854 * m + 0.049 * h - 0.233 - 0.051 * h - 5.151 - 0.112 * m * m + 0.144
    expected = 10 ** (log - 0.002 + 0.338 * norm.ppf(0.9))
    assert u.FS_SPECTRUM(m, distance, depth, h, "deep", "V", 0.9, period, "in/s") == approx(expected)
    assert u.FS_PROB(expected, m, distance, depth, h, "deep", period, "V", "in/s") == approx(0.9)


def test_eq_30_beyond_the_cut_off():
    length, width, size = 0.00931 * 10 ** (0.515 * 6), 0.132 * 10 ** (0.245 * 6), 10
    tau, share = length / 2.2 + width / 6, math.exp(-0.75 * math.hypot(12, 15 - size) / size)

    def shapes(t):
        w = 2 * math.pi / t
        return np.array(
            [w / math.sqrt((w * tau) ** 2 + 1), w * w / math.sqrt(1 + (width / 2.2 / t) ** 2) / (1 + tau / t)]
        )

    ((at_cutoff, beyond),) = u.FS_SPECTRUM(6, 12, 15, 0, 0, "H", 0.5, [2.8, 20])
    assert beyond / at_cutoff == approx(shapes(20) / shapes(2.8) @ [share, 1 - share])


def test_eqs_57_and_58_above_25_hz():
    kappa, a_q = (u.FS_DECAY(name, 6, 30, 5, 1, 1) for name in ("kappa", "a_q"))
    for period in (0.065, 0.04, 0.02, 0.01):
        assert u.FS_SPECTRUM(6, 30, 5, 1, 1, "H", 0.5, period) == approx(a_q * math.exp(-math.pi * kappa / period))


def test_stresses_worked_by_hand_at_m_6():
    size, length, width = 0.2 + 8.51 * 3, 0.00931 * 10 ** (0.515 * 6), 0.132 * 10 ** (0.245 * 6)

    def at_fault(period, a0, b1, b5, b6, mu):
        delta = size / math.sqrt(math.log(size**2 / (period / 2) ** 2))
        return 2.54 * 10 ** (6 + a0 * math.log10(delta) + 6 * b1 + b5 + 36 * b6 + mu)

    a0 = -0.767 + 0.271 * math.log10(0.19) - 0.526 * math.log10(0.19) ** 2
    effective = at_fault(0.19, a0, 0.962, -4.532, -0.127, -0.001) * 1.3e11 / 3.5e5 / 1e6
    tau = length / 2.2 + width / 6
    slip = 2 * at_fault(2.8, -0.732, 0.940, -5.881, -0.113, 0.002) * math.hypot(tau, 2.8 / (2 * math.pi))
    expected = {
        "effective_stress": effective,
        "patch_stress": effective / math.sqrt(math.log(length * width / 16)),
        "strain_drop": slip / (0.85 * width * 1e5),
        "stress_drop": slip / (0.85 * width * 1e5) * 1e11 / 1e6,
        "rise_time": slip * 0.3e6 / (effective * 1e6),
    }
    assert {name: u.SOURCE_PARAMS(6, name) for name in expected} == approx(expected)


@pytest.mark.parametrize(
    ("distance", "d", "a0", "b0"), [(0.05, 4, 9, 8), (0.15, 4, 9, 8), (12, 4, 9, 8), (80, 50, 100, 4.1)]
)
def test_q_profile_averages_to_table_ix_over_the_ray(distance, d, a0, b0):
    radius = math.hypot(d, distance / 2)
    ((depth, q),) = u.Q_PROFILE(distance)
    slope = (q - a0) / (d + depth)
    total, area = (
        quad(lambda y, n=n: (a0 + slope * y) ** n * math.sqrt(radius**2 - y * y), d, radius, epsabs=0)[0]
        for n in (1, 0)
    )
    assert (depth, total / area) == approx(((radius - d) / 2, a0 + b0 * distance))


def test_residuals_against_nga_west2(records):
    data = validate.read_flatfile(records / "flatfiles" / "nga_west2_joined.csv")
    residuals, groups = validate.residuals(data, validate.ours(data, 0.5)), validate.groups(data)
    within = residuals[groups["20 to 200 km"]]
    assert list(within.mean()) == approx([0.04, 0.02, -0.09, -0.08], abs=0.006)
    assert list(within.std()) == approx([0.30, 0.40, 0.67, 0.19], abs=0.006)
    assert list(residuals[groups["under 20 km"]].mean()[["PGA", "PGD"]]) == approx([-0.25, -0.72], abs=0.01)
    assert list(residuals[groups["over M 7, 0 to 200 km"]].mean()[["PGV", "PGD"]]) == approx([0.27, 0.53], abs=0.01)


def test_residuals_against_new_zealand(records):
    """Against an independent computation: peak acceleration, velocity, duration, then the spectrum at four periods."""
    data = validate_abroad.recordings(records / "flatfiles")
    ours, boore = validate_abroad.residuals(data)
    assert list(ours.mean()) == approx([-0.06, -0.10, -0.01, -0.23, -0.20, -0.18, -0.22], abs=0.006)
    assert list(ours.std()) == approx([0.34, 0.34, 0.20, 0.35, 0.34, 0.33, 0.33], abs=0.006)
    assert list(boore.mean()) == approx([-0.13, -0.01, -0.17, -0.03, 0.03, 0.05], abs=0.006)
    assert data.event.nunique() == 39


def test_residuals_of_the_fourier_spectrum(records):
    """Against an independent computation, which had one channel more and gave two decimals."""
    found = validate_fourier.residuals(records / "flatfiles")
    assert list(found.mean()) == approx([0.25, 0.20, 0.01, 0.00, 0.00, -0.07, -0.05], abs=0.015)
    assert list(found.std()) == approx([0.45, 0.34, 0.27, 0.29, 0.32, 0.30, 0.40], abs=0.015)
    assert (len(found), found.index.nunique()) == (202, 19)
