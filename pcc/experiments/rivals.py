"""The usual smoothers, each tuned on the data alone by generalised cross-validation (GCV)."""

import numpy as np
from scipy.interpolate import make_smoothing_spline
from scipy.signal import savgol_coeffs, savgol_filter

from pcc.solver.arrays import Floats


def savitzky_golay(x: Floats, f: Floats) -> Floats:
    """The best of degrees 2 and 4, and of 20 windows from 7 points to all. x must be even."""
    n = len(x)
    windows = np.unique(np.geomspace(3, (n - 1) // 2, 20).astype(int)) * 2 + 1

    def tried(window: int, degree: int) -> tuple[float, Floats]:
        y = savgol_filter(f, window, degree)
        # The filter's trace: a weight for each inner point, and one polynomial at the ends.
        freedom = (n - window) * savgol_coeffs(window, degree)[window // 2] + degree + 1
        return float(np.sum((y - f) ** 2) / (n - freedom) ** 2), y

    trials = (tried(int(window), degree) for window in windows for degree in (2, 4))
    return min(trials, key=lambda trial: trial[0])[1]


def smoothing_spline(x: Floats, f: Floats) -> Floats:
    return np.asarray(make_smoothing_spline(x, f)(x))
