"""Rows that were given more than once. They would look like replicates with no noise."""

import numpy as np

from pcc.solver.arrays import Flags, Floats


def find_copies(x: Floats, f: Floats, sigma: Floats | None) -> Flags:
    """Among rows in order of x, each that only repeats the one before it.

    True replicates can be alike too, as at a ceiling, so all count unless hardly any x has scatter.
    """
    is_repeat = np.append(False, x[1:] == x[:-1])
    if not is_repeat.any():
        return is_repeat
    differs = np.append(False, f[1:] != f[:-1])
    if sigma is not None:
        differs[1:] |= sigma[1:] != sigma[:-1]
    point_of_row = np.cumsum(~is_repeat) - 1
    has_scatter = np.bincount(point_of_row, is_repeat & differs) > 0
    repeated_points = np.unique(point_of_row[is_repeat])
    are_replicates = has_scatter[repeated_points].mean() > 0.1
    if are_replicates:
        return np.zeros(len(x), bool)
    return np.asarray(is_repeat & ~has_scatter[point_of_row])
