"""Motion at the fault itself: the three source comparisons of Trifunac (1976)."""

from enum import IntEnum

import numpy as np

from ...core.arrays import Codes, Floats
from ...core.tables import constant
from ...core.units import CM_PER_KM, DISP, DYNES_PER_BAR, VEL
from ..codes import HORIZONTAL
from .peaks import peak

SLIP_RATIO = constant("slip_ratio", 1.5, "1976 Eq. 9: average dislocation over peak displacement")
RIGIDITY = constant("fault_rigidity", 3e11, "1976 Eq. 13: rigidity, dyne/cm2")
SHEAR_VELOCITY = constant("fault_shear_velocity", 3, "1976 Eq. 13: shear-wave velocity, km/s")
SPECTRAL_WIDTH = constant("spectral_width", 0.9, "1976 Eq. 18: epsilon")
PEAKS_PER_SECOND = constant("peaks_per_second", 10, "1976 Eq. 18: N over the duration")
EULER = constant("euler", 0.5772, "1976 Eq. 18: Euler's constant")


class FromPeaks(IntEnum):
    DISLOCATION = 0
    STRESS_DROP = 1


def source_from_peaks(magnitude: Floats, site: Codes, name: Codes, p: Floats) -> Floats:
    """Dislocation in cm (Eq. 9) or stress drop in bar (Eq. 13)."""
    dislocation = SLIP_RATIO * peak(DISP, magnitude, 0.0, site, HORIZONTAL, p)
    stress = peak(VEL, magnitude, 0.0, site, HORIZONTAL, p) * RIGIDITY / (SHEAR_VELOCITY * CM_PER_KM)
    return np.where(name == FromPeaks.DISLOCATION, dislocation, stress / DYNES_PER_BAR)


def fault_peak_acceleration(
    stress_drop: Floats, duration: Floats, rigidity: Floats, shear_velocity: Floats, instrument_hz: Floats
) -> Floats:
    """Eqs. 18 to 21 with R = 1, in cm/s2, from bar, s, dyne/cm2, km/s and Hz."""
    omega_0 = 2 * (2 * np.pi * instrument_hz)  # Eq. 16
    velocity = stress_drop * DYNES_PER_BAR * shear_velocity * CM_PER_KM / rigidity  # Eq. 12
    rms = 0.5 * np.sqrt(omega_0 * np.pi / duration) * velocity  # Eq. 21
    root = np.sqrt(np.log(np.sqrt(1 - SPECTRAL_WIDTH**2) * PEAKS_PER_SECOND * duration))
    return rms * np.sqrt(2) * (root + 0.5 * EULER / root)  # Eq. 18
