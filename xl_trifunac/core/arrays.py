"""The types that the models compute with, and the normal distribution on them.

Each type is one value or a numpy array, and the arguments of a model broadcast against each other.
"""

import math
from collections.abc import Callable
from statistics import NormalDist
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

FloatArray: TypeAlias = NDArray[np.float64]
IntArray: TypeAlias = NDArray[np.intp]
ComplexArray: TypeAlias = NDArray[np.complex128]
Floats: TypeAlias = float | FloatArray
Codes: TypeAlias = int | IntArray
"""Members of an enumeration, such as `Motion` or `Site`, or their numbers."""
Mask: TypeAlias = bool | np.bool_ | NDArray[np.bool_]

_NORMAL = NormalDist()  # scipy.special takes longer to import than the whole of this package


def _elementwise(function: Callable[[float], float], x: Floats) -> Floats:
    if not isinstance(x, np.ndarray):
        return function(x)
    distinct, back = np.unique(x, return_inverse=True)
    return np.array([function(each) for each in distinct.tolist()])[back].reshape(x.shape)


def clipped(values: Floats, low: float, high: float) -> Floats:
    """Hold values between two limits. For a few values this takes a fraction of the time of `np.clip`."""
    return np.minimum(np.maximum(values, low), high)


def normal_quantile(p: Floats) -> Floats:
    """The number of standard deviations that is not exceeded with probability p."""
    return _elementwise(_NORMAL.inv_cdf, p)


def normal_probability(z: Floats) -> Floats:
    """The probability that z standard deviations are not exceeded."""
    return _elementwise(math.erfc, -z / math.sqrt(2)) / 2
