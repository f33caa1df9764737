"""Motion at the fault itself: the three source comparisons of Trifunac (1976)."""

import numpy as np

from .base import CM_PER_KM, DISP, DYNES_PER_BAR, HORIZONTAL, VEL, Values, constant
from .peaks import peak

SLIP_RATIO = constant("slip_ratio", 1.5, "1976 Eq. 9: average dislocation over peak displacement")
RIGIDITY = constant("fault_rigidity", 3e11, "1976 Eq. 13: rigidity, dyne/cm2")
SHEAR_VELOCITY = constant("fault_shear_velocity", 3, "1976 Eq. 13: shear-wave velocity, km/s")
SPECTRAL_WIDTH = constant("spectral_width", 0.9, "1976 Eq. 18: epsilon")
PEAKS_PER_SECOND = constant("peaks_per_second", 10, "1976 Eq. 18: N over the duration")
EULER = constant("euler", 0.5772, "1976 Eq. 18: Euler's constant")


def source_from_peaks(magnitude: Values, site: Values, name: Values, p: Values) -> Values:
    """Dislocation in cm (name 0, Eq. 9) or stress drop in bar (name 1, Eq. 13)."""
    dislocation = SLIP_RATIO * peak(DISP, magnitude, 0.0, site, HORIZONTAL, p)
    stress = peak(VEL, magnitude, 0.0, site, HORIZONTAL, p) * RIGIDITY / (SHEAR_VELOCITY * CM_PER_KM)
    return np.where(name == 0, dislocation, stress / DYNES_PER_BAR)


def fault_peak_acceleration(
    stress_drop: Values, duration: Values, rigidity: Values, shear_velocity: Values, instrument_hz: Values
) -> Values:
    """Eqs. 18 to 21 with R = 1, in cm/s2, from bar, s, dyne/cm2, km/s and Hz."""
    omega_0 = 2 * (2 * np.pi * instrument_hz)  # Eq. 16
    velocity = stress_drop * DYNES_PER_BAR * shear_velocity * CM_PER_KM / rigidity  # Eq. 12
    rms = 0.5 * np.sqrt(omega_0 * np.pi / duration) * velocity  # Eq. 21
    root = np.sqrt(np.log(np.sqrt(1 - SPECTRAL_WIDTH**2) * PEAKS_PER_SECOND * duration))
    return rms * np.sqrt(2) * (root + 0.5 * EULER / root)  # Eq. 18
