"""A response spectrum by random vibration theory, from Trifunac's Fourier spectrum and duration.

This is this project's own model, and not one of Trifunac's regressions. Three of its numbers are fitted to
NGA-West2 recordings, so it holds for California-like crust alone. Lengths are in km, and periods in s.
"""

from collections.abc import Iterator

import numpy as np

from ..core.arrays import Codes, FloatArray, Floats, clipped, normal_quantile
from ..core.tables import constant
from ..core.units import ACC
from .codes import HORIZONTAL, Site
from .interface import Case, Distance, GroundMotionModel, Span
from .trifunac_1976.near_fault import EULER
from .trifunac_1993 import spectra
from .trifunac_brady_1975.duration import duration

TOP_HZ = constant("psa_top", 25, "xl_trifunac's response spectrum: the highest frequency summed, Hz")
PER_DECADE = constant("psa_per_decade", 100, "xl_trifunac's response spectrum: frequencies summed in each decade")
DECADES = constant("psa_decades", 3, "xl_trifunac's response spectrum: decades summed")
SHORTEST_SHAKING = constant("psa_shortest", 2, "xl_trifunac's response spectrum: the least 5-95% duration taken, s")
STRONG_PART = constant(
    "psa_strong_part", 0.5, "xl_trifunac's response spectrum: the share of that duration that brings the energy"
)
FEWEST_CROSSINGS = constant(
    "psa_crossings", 1.33, "xl_trifunac's response spectrum: the fewest zero crossings in the peak factor"
)
OFFSET = constant("psa_offset", 0.10, "xl_trifunac's response spectrum, fitted to NGA-West2: offset, log10")
TILT = constant(
    "psa_tilt", -0.22, "xl_trifunac's response spectrum, fitted to NGA-West2: tilt for each decade of period"
)
TILT_GROWTH = constant(
    "psa_tilt_growth", 0.14, "xl_trifunac's response spectrum, fitted to NGA-West2: tilt for each unit of M"
)
TILT_FROM = constant("psa_tilt_from", 0.1, "xl_trifunac's response spectrum: the period at which the tilt starts, s")
TILT_TO = constant("psa_tilt_to", 3, "xl_trifunac's response spectrum: the period at which the tilt ends, s")
PIVOT = constant("psa_pivot", 6.5, "xl_trifunac's response spectrum: the magnitude at which the tilt is as fitted")
SCATTER = constant("psa_scatter", 0.29, "xl_trifunac's response spectrum: scatter at short periods, log10")
SCATTER_GROWTH = constant(
    "psa_scatter_growth", 0.04, "xl_trifunac's response spectrum: its growth for each decade of period"
)
MAGNITUDES = Span(
    constant("psa_least_m", 5, "xl_trifunac's response spectrum: the least magnitude fitted"),
    constant("psa_most_m", 7.5, "xl_trifunac's response spectrum: the greatest magnitude fitted"),
)
DISTANCES = Span(20, 200)
USUAL_DAMPING = 0.05

FREQUENCIES = TOP_HZ * 10.0 ** (-np.arange(DECADES * PER_DECADE + 1) / PER_DECADE)
_PERIODS, _SQUARED_FREQUENCIES = 1 / FREQUENCIES, FREQUENCIES**2
_TO_ENERGY = 2 * np.exp(EULER) * FREQUENCIES * np.log(10) / PER_DECADE
_AT_ONCE = 200


def _energies(
    magnitude: Floats, distance: Floats, depth: Floats, sediment_depth: Floats, soil: Codes, component: Codes
) -> FloatArray:
    """Return the energy in cm2/s3 in the band round each frequency, as a row for each scenario.

    The regression gives the mean of log amplitude. For random phases, the mean square is exp(Euler) times its square.
    """
    scenario = magnitude, distance, depth, sediment_depth, soil, component
    amplitude = spectra.fourier_amplitude(*scenario, 0.5, _PERIODS, spectra.USUAL_FAULT_MODEL)
    return np.asarray(amplitude**2 * _TO_ENERGY)


def _gains(periods: Floats, damping: Floats) -> FloatArray:
    """Return the square of each oscillator's transfer function, as a row over the frequencies."""
    ratio_squared = np.multiply.outer(periods**2, _SQUARED_FREQUENCIES)
    return 1 / ((1 - ratio_squared) ** 2 + 4 * np.asarray(damping)[..., None] ** 2 * ratio_squared)


def _in_chunks(count: int) -> Iterator[slice]:
    return (slice(first, first + _AT_ONCE) for first in range(0, count, _AT_ONCE))


def _moments(scenario: list[np.ndarray], oscillator: list[np.ndarray]) -> tuple[FloatArray, FloatArray]:
    """m0 and m2 of the response. Scenarios against oscillators make a grid, in which each spectrum is found once."""
    scenario, oscillator = list(np.broadcast_arrays(*scenario)), list(np.broadcast_arrays(*oscillator))
    shape = np.broadcast_shapes(scenario[0].shape, oscillator[0].shape)
    which_scenario, which_oscillator = (
        np.broadcast_to(np.arange(each.size).reshape(each.shape), shape).ravel()
        for each in (scenario[0], oscillator[0])
    )
    scenario, oscillator = [each.ravel() for each in scenario], [each.ravel() for each in oscillator]
    if scenario[0].size * oscillator[0].size == which_scenario.size:
        grid = np.empty((2, scenario[0].size, oscillator[0].size))
        for rows in _in_chunks(scenario[0].size):
            energies = _energies(*(each[rows, None] for each in scenario))
            for columns in _in_chunks(oscillator[0].size):
                gains = _gains(*(each[columns] for each in oscillator)).T
                grid[0, rows, columns] = energies @ gains
                grid[1, rows, columns] = (energies * _SQUARED_FREQUENCIES) @ gains
        moments = grid[:, which_scenario, which_oscillator]
    else:
        moments = np.empty((2, which_scenario.size))
        for part in _in_chunks(which_scenario.size):
            energies = _energies(*(each[which_scenario[part], None] for each in scenario))
            response = energies * _gains(*(each[which_oscillator[part]] for each in oscillator))
            moments[:, part] = response.sum(axis=1), response @ _SQUARED_FREQUENCIES
    return moments[0].reshape(shape), moments[1].reshape(shape)


def by_theory(
    magnitude: Floats,
    distance: Floats,
    depth: Floats,
    sediment_depth: Floats,
    soil: Codes,
    component: Codes,
    periods: Floats,
    damping: Floats,
) -> Floats:
    """The expected peak pseudo-acceleration in cm/s2, before the fitted correction; lengths in km, periods in s."""
    scenario = (magnitude, distance, depth, sediment_depth, soil, component)
    m0: Floats
    m2: Floats
    if any(isinstance(each, np.ndarray) for each in scenario) or np.size(periods) * np.size(damping) > _AT_ONCE:
        m0, m2 = _moments(list(map(np.asarray, scenario)), list(map(np.asarray, (periods, damping))))
    else:
        gains, energies = _gains(periods, damping), _energies(*scenario)
        m0, m2 = gains @ energies, gains @ (energies * _SQUARED_FREQUENCIES)
    site = Site.ROCK - soil  # the two codes run opposite ways
    shaking = STRONG_PART * np.maximum(duration(ACC, magnitude, distance, site, component, 0.5), SHORTEST_SHAKING)
    crossings = np.maximum(2 * shaking * np.sqrt(m2 / m0), FEWEST_CROSSINGS)
    root = np.sqrt(2 * np.log(crossings))
    peak_factor = root + EULER / root  # Davenport (1964)
    ringing = periods / (2 * np.pi * damping)  # Boore and Joyner (1984), in the limit of long motion
    return peak_factor * np.sqrt(m0 / (shaking + ringing))


def decades_tilted(periods: Floats) -> Floats:
    """x: the decades of period (s) over which the tilt has acted."""
    return np.log10(clipped(periods, TILT_FROM, TILT_TO) / TILT_FROM)


def correction_terms(magnitude: Floats, periods: Floats) -> tuple[Floats, Floats, Floats]:
    """What the offset, the tilt and its growth multiply, in log10, at periods in s."""
    x = decades_tilted(periods)
    return 1.0, x, (clipped(magnitude, *MAGNITUDES) - PIVOT) * x


def scatter(periods: Floats) -> Floats:
    """The standard deviation of log10, at periods in s."""
    return SCATTER + SCATTER_GROWTH * decades_tilted(periods)


def predicted_psa(
    magnitude: Floats,
    distance: Floats,
    depth: Floats,
    sediment_depth: Floats,
    soil: Codes,
    component: Codes,
    p: Floats,
    periods: Floats,
    damping: Floats,
) -> Floats:
    """Pseudo-acceleration in cm/s2 that is not exceeded with probability p; lengths in km, periods in s."""
    of_offset, of_tilt, of_growth = correction_terms(magnitude, periods)
    correction = OFFSET * of_offset + TILT * of_tilt + TILT_GROWTH * of_growth + scatter(periods) * normal_quantile(p)
    return by_theory(magnitude, distance, depth, sediment_depth, soil, component, periods, damping) * 10.0**correction


def model(periods: Floats) -> GroundMotionModel:
    """Pseudo-acceleration in cm/s2 at 5% damping, at periods in s that broadcast against the cases."""

    def median(case: Case) -> Floats:
        distance = spectra.nearest_valid_distance(case.magnitude, case.distance, case.depth)
        site = case.ground.sediment_depth, case.ground.soil
        return predicted_psa(case.magnitude, distance, case.depth, *site, HORIZONTAL, 0.5, periods, USUAL_DAMPING)

    return GroundMotionModel(
        median,
        lambda case: scatter(periods),
        Distance.EPICENTRAL,
        MAGNITUDES,
        DISTANCES,
        spectra.FARTHEST,
        uses_depth=True,
    )
