"""Damped oscillators on ground whose acceleration is linear between its samples.

The step from one sample to the next is the exact one of Nigam and Jennings (1969), Bull. Seism. Soc. Am. 59,
909-922, written in the oscillator's complex mode. The equation of motion

    u'' + 2 zeta omega u' + omega^2 u = -a(t)

becomes z' = root z + a(t), with root = omega (-zeta + i sqrt(1 - zeta^2)) and u = -Im z / Im root. One complex
number, the state z, thus holds both displacement and velocity, and free vibration multiplies it by exp(root t).
"""

from typing import NamedTuple

import numpy as np

from ..core.arrays import ComplexArray, FloatArray, IntArray


def powers(factors: ComplexArray, highest: int) -> ComplexArray:
    """A row for each power from 0."""
    table = np.ones((highest + 1, len(factors)), complex)
    table[1:] = factors
    return np.multiply.accumulate(table, out=table)


class Step(NamedTuple):
    """z at the end of a step is `of_state` z + `of_start` a + `of_end` a', with a and a' at its start and end."""

    of_state: ComplexArray
    of_start: ComplexArray
    of_end: ComplexArray


class Oscillators(NamedTuple):
    """Some oscillators, each known by its complex `root` in 1/s, on a record whose time step is `dt` s."""

    root: ComplexArray
    dt: float

    @classmethod
    def of(cls, periods: FloatArray, damping: FloatArray, dt: float) -> "Oscillators":
        """Make oscillators from their periods in s and their fractions of critical damping."""
        return cls(2 * np.pi / periods * (-damping + 1j * np.sqrt(1 - damping**2)), dt)

    def some(self, which: IntArray | slice) -> "Oscillators":
        return Oscillators(self.root[which], self.dt)

    @property
    def omega(self) -> FloatArray:
        return np.abs(self.root)

    def step(self) -> Step:
        exponent = self.root * self.dt
        growth = np.expm1(exponent)
        of_end = self.dt * (growth - exponent) / exponent**2
        return Step(growth + 1, self.dt * growth / exponent - of_end, of_end)

    def free(self, times: FloatArray) -> ComplexArray:
        """The factor on z after free vibration: a row for each oscillator, and a column for each time in s."""
        return np.exp(np.outer(self.root, times))

    def responses(self, times: FloatArray) -> tuple[ComplexArray, FloatArray, FloatArray]:
        """Return three responses at times in s: `free`, and Im z from rest under a unit step and a ramp t / dt."""
        exponent, inverse = np.outer(self.root, times), 1 / self.root[:, None]
        growth = np.expm1(exponent)
        return growth + 1, (growth * inverse).imag, ((growth - exponent) * (inverse**2 / self.dt)).imag

    def free_peak(self, state: ComplexArray) -> FloatArray:
        """|Im z| at the first turning point of the free vibration that starts from a state."""
        time = (-np.angle(self.root * state) % np.pi) / self.root.imag
        return np.abs((state * np.exp(self.root * time)).imag)

    def pseudo_acceleration(self, peak: FloatArray) -> FloatArray:
        """Omega squared times the displacement that a value of |Im z| stands for."""
        return self.omega**2 * peak / self.root.imag
