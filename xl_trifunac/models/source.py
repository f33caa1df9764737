"""Source parameters implied by the spectra: Trifunac (1993), chapters II and III.

All are for a rock site, horizontal motion and a source at the surface.
"""

from functools import cached_property

import numpy as np

from . import faults, spectra
from .base import CM_PER_KM, DYNES_PER_BAR, HORIZONTAL, Table, Values, constant
from .spectra import BY_MAGNITUDE

EXCESS = Table("magnitude_excess")

SIZE_FLOOR = constant("size_floor", 4, "Our choice: at zero distance, 1993 Eq. 4 takes at least this magnitude")
MOMENT_KM = constant("moment_distance", 100, "1993 Eq. 20: distance at which the moment is taken, km")
FAULT_BOTTOM = constant("fault_bottom", 10, "1993, under Eq. 28: depth of the fault's lower edge, km")
BETA_TOP = constant("beta_top", 0.5, "1993, under Eq. 28: shear-wave velocity at the surface, km/s")
BETA_BOTTOM = constant("beta_bottom", 4, "1993, under Eq. 28: shear-wave velocity at 10 km, km/s")
RHO_TOP = constant("rho_top", 2, "1993, under Eq. 28: density at the surface, g/cm3")
RHO_BOTTOM = constant("rho_bottom", 3, "1993, under Eq. 28: density at 10 km, g/cm3")
STRESS_RIGIDITY = constant("stress_rigidity", 1.3e11, "1993 Eq. 49: rigidity, dyne/cm2")
STRESS_BETA = constant("stress_beta", 3.5, "1993 Eq. 49: shear-wave velocity, km/s")
RISE_IMPEDANCE = constant("rise_impedance", 0.3e6, "1993 Eq. 33 and Table VI: rigidity over velocity, dyne s/cm3")
PATCH_AREA = constant("patch_area", 16, "1993 Eq. 55: area of one patch, km2")

UNITS = {
    "length": "km",
    "width": "km",
    "area": "km²",
    "f1": "Hz",
    "f2": "Hz",
    "peak_frequency": "Hz",
    "source_time": "s",
    "rise_time": "s",
    "dislocation": "cm",
    "moment": "dyne·cm",
    "stress_drop": "bar",
    "effective_stress": "bar",
    "patch_stress": "bar",
    "strain_drop": "-",
    "patches": "-",
    "b_value": "-",
}
NAMES = tuple(UNITS)


class Source:
    """One attribute for each of `NAMES`; the costly ones are computed on demand."""

    def __init__(self, magnitude: Values, p: Values, fault_model: Values) -> None:
        self.magnitude, self.fault_model = magnitude, fault_model
        self.length, self.width = faults.fault_size(magnitude, fault_model)
        self.area = self.length * self.width
        self.source_time = faults.source_time(self.length, self.width)
        self.f1 = 1 / self.source_time
        self.f2 = faults.RUPTURE_SPEED / self.width
        self.patches = self.area / PATCH_AREA
        self._cutoff = spectra.cutoff_period(magnitude)
        self._far = spectra.scenario(magnitude, MOMENT_KM, 0.0, 0.0, 0, HORIZONTAL, p)
        self._at_fault = self._far._replace(distance=0.0, size=spectra.source_size(np.maximum(magnitude, SIZE_FLOOR)))

    def _by_magnitude(self, column: Values) -> Values:
        return np.interp(self.magnitude, BY_MAGNITUDE.magnitude, column)

    @cached_property
    def dislocation(self) -> Values:
        """Twice d_p, from Eq. 13 matched to Eq. 1 at T(Nc)."""
        amplitude = spectra.empirical(self._cutoff, self._at_fault)
        return 2 * amplitude / spectra.near_field_shape(self._cutoff, self.source_time)

    @property
    def moment(self) -> Values:
        """Eqs. 27, 20 and 28."""
        amplitude = spectra.empirical(self._cutoff, self._far)
        c_s = amplitude / spectra.far_field_shape(self._cutoff, self.source_time, self.width)
        down = 1 - self.width / 2 / FAULT_BOTTOM
        rho = RHO_TOP + (RHO_BOTTOM - RHO_TOP) * down
        beta = (BETA_TOP + (BETA_BOTTOM - BETA_TOP) * down) * CM_PER_KM
        strong_motion = c_s * 4 * np.pi * rho * MOMENT_KM * CM_PER_KM * beta**3
        excess = np.interp(self.magnitude, EXCESS.magnitude, EXCESS.excess)
        return strong_motion * 10.0 ** (-self._by_magnitude(BY_MAGNITUDE.k) * excess)

    @property
    def strain_drop(self) -> Values:
        """Section III.6."""
        return self.dislocation / (self._by_magnitude(BY_MAGNITUDE.c0_star) * self.width * CM_PER_KM)

    @property
    def stress_drop(self) -> Values:
        """Eq. 50."""
        return self.strain_drop * self._by_magnitude(BY_MAGNITUDE.rigidity) / DYNES_PER_BAR

    @cached_property
    def _peak(self) -> tuple[Values, Values]:
        """Period and amplitude of the spectrum's peak up to T(Nc). It lies on a corner of the broken line."""
        best_period = best = np.zeros(())
        for corner in spectra.PERIODS:
            period = np.minimum(corner, self._cutoff)
            amplitude = spectra.empirical(period, self._at_fault)
            best_period, best = np.where(amplitude > best, period, best_period), np.maximum(amplitude, best)
        return best_period, best

    @property
    def peak_frequency(self) -> Values:
        return 1 / self._peak[0]

    @property
    def effective_stress(self) -> Values:
        """Eq. 49."""
        return self._peak[1] * STRESS_RIGIDITY / (STRESS_BETA * CM_PER_KM) / DYNES_PER_BAR

    @property
    def rise_time(self) -> Values:
        """Eq. 33."""
        return self.dislocation * RISE_IMPEDANCE / (self.effective_stress * DYNES_PER_BAR)

    @property
    def patch_stress(self) -> Values:
        """Eq. 55."""
        return self.effective_stress / np.sqrt(np.log(self.patches))

    @property
    def b_value(self) -> Values:
        return faults.area_slope(self.magnitude, self.fault_model)


def source_parameter(magnitude: Values, name: Values, p: Values, fault_model: Values) -> Values:
    """The parameter at position `name` in `NAMES`."""
    source = Source(magnitude, p, fault_model)
    result: Values = np.nan
    for position in np.unique(name):
        result = np.where(name == position, getattr(source, NAMES[position]), result)
    return result


def patch_count(magnitude: Values, fault_model: Values) -> Values:
    return Source(magnitude, 0.5, fault_model).patches
