"""The usual smoothers, each tuned on the data alone by generalised cross-validation (GCV)."""

from functools import cache

import numpy as np
from scipy.signal import savgol_coeffs, savgol_filter

from pcc.solver.arrays import Floats


def savitzky_golay(x: Floats, f: Floats) -> Floats:
    """The best of degrees 2 and 4, and of 20 windows from 7 points to all. x must be even."""
    n = len(x)
    windows = np.unique(np.geomspace(3, (n - 1) // 2, 20).astype(int)) * 2 + 1

    def tried(window: int, degree: int) -> tuple[float, Floats]:
        y = savgol_filter(f, window, degree)
        # The hat matrix's trace: a leverage for each inner point, and one polynomial at the ends.
        leverage = savgol_coeffs(window, degree)[window // 2]
        degrees_of_freedom = (n - window) * leverage + degree + 1
        return float(np.sum((y - f) ** 2) / (n - degrees_of_freedom) ** 2), y

    trials = (tried(int(window), degree) for window in windows for degree in (2, 4))
    return min(trials, key=lambda trial: trial[0])[1]


def smoothing_spline(x: Floats, f: Floats) -> Floats:
    """The natural cubic one. x must be even, which lets every draw share the slow part."""
    roughness, modes = _modes(len(x))
    weights = 1 / (1 + np.geomspace(1e-3, len(x) ** 4, 300)[:, None] * roughness)
    amounts = modes.T @ f
    gcv = (((1 - weights) * amounts) ** 2).sum(axis=1) / (len(x) - weights.sum(axis=1)) ** 2
    return np.asarray(modes @ (weights[gcv.argmin()] * amounts))


@cache
def _modes(n: int) -> tuple[Floats, Floats]:
    """On n even points, the spline only scales these shapes, each by its roughness."""
    differences = np.diff(np.eye(n), 2, axis=0)
    overlaps = (4 * np.eye(n - 2) + np.eye(n - 2, k=1) + np.eye(n - 2, k=-1)) / 6
    roughness, modes = np.linalg.eigh(differences.T @ np.linalg.solve(overlaps, differences))
    return np.append([0, 0], roughness[2:]), modes
