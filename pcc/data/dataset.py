"""Two named columns that are ready to fit, and the scales that suit them."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pcc.solver.arrays import Floats, Immutable
from pcc.solver.points import Observations, observe

SECONDS = "s"
MOST_SAMPLED = 2000


@dataclass(frozen=True, eq=False)
class Dataset(Immutable):
    """x and f in the file's order, with NaN or NaT where a value is missing."""

    x: NDArray[Any]
    f: Floats
    x_name: str = "x"
    f_name: str = "f"
    notes: tuple[str, ...] = ()  # what was skipped, or in doubt
    summary: str = ""  # the reading, in a line
    sigma: Floats | None = None  # each row's error bar
    is_elapsed: bool = False  # x was written as times, and now counts seconds


def observed(data: Dataset, log_x: bool = False, log_f: bool = False) -> Observations:
    """The data, checked and sorted, with the names and the unit that its axes will have."""
    x = pd.Series(data.x, name=data.x_name, copy=False)
    f = pd.Series(data.f, name=data.f_name, copy=False)
    found = observe(x, f, log_x, log_f)
    if data.is_elapsed:
        return replace(found, x=replace(found.x, unit=SECONDS))
    return found


def has_logarithms(values: NDArray[Any]) -> bool:
    return values.dtype.kind == "f" and bool((values > 0).any())


def wants_log_scale(values: NDArray[Any]) -> bool:
    """Do most values crowd at one end of a linear axis?"""
    if not has_logarithms(values):
        return False
    stride = len(values) // MOST_SAMPLED + 1
    some = values[::stride]
    levels = np.unique(some[some > 0])
    if (some < 0).any() or len(levels) < 5:
        return False
    if _is_dilution_series(levels):
        return True
    has_few_zeros = bool((some == 0).mean() < 0.2)
    return has_few_zeros and _spans_decades(levels)


def _is_dilution_series(levels: Floats) -> bool:
    ratios = levels[1:] / levels[:-1]
    return bool(ratios.min() > 1.4 and ratios.max() < 2 * ratios.min())


def _spans_decades(levels: Floats) -> bool:
    low, middle, high = np.quantile(levels, [0.02, 0.5, 0.98])
    return bool(high > 100 * low and high > 5 * middle and middle > 4 * low)
