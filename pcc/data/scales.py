"""Whether values can have a log scale, and whether they want one."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

MOST_SAMPLED = 2000


def has_logarithms(values: NDArray[Any]) -> bool:
    return values.dtype.kind == "f" and bool((values > 0).any())


def wants_log_scale(values: NDArray[Any]) -> bool:
    """Do most values crowd at one end of a linear axis?"""
    if not has_logarithms(values):
        return False
    some = values[:: len(values) // MOST_SAMPLED + 1]
    levels = np.unique(some[some > 0])
    if (some < 0).any() or len(levels) < 5:
        return False
    ratios = levels[1:] / levels[:-1]
    is_dilution_series = ratios.min() > 1.4 and ratios.max() < 2 * ratios.min()
    low, middle, high = np.quantile(levels, [0.02, 0.5, 0.98])
    spans_decades = high > 100 * low and high > 5 * middle and middle > 4 * low
    return bool(is_dilution_series or (spans_decades and (some == 0).mean() < 0.2))
