"""Noise that is real, though it is less than a millionth of the range of f."""

import numpy as np

from pcc.estimator.rows.weighted import LEAST_SIGMA
from pcc.solver.arrays import Floats
from pcc.solver.noise import MOST_SAMPLED, NORMAL_MEDIAN, off_chords

FAINTEST = 1e-9  # of the range of f. Less may be the rounding of a formula's arithmetic.
LEAST_ZIGZAGS = 0.25  # of the rows. Independent noise makes about half zigzag, and a curve none.


def nil_sigma(t: Floats, f: Floats) -> float:
    """The σ that counts as no noise. It lies well below any independent noise in the rows."""
    rows = slice(None, None, len(t) // MOST_SAMPLED + 1)
    t, f = t[rows], f[rows]
    if len(t) < 12:
        return LEAST_SIGMA
    runs, rises = np.diff(t), np.diff(f)
    turns = np.sign(rises[1:] * runs[:-1] - rises[:-1] * runs[1:])
    is_reversal = turns[1:] * turns[:-1] < 0
    is_zigzag = is_reversal[1:] & is_reversal[:-1]
    if is_zigzag.mean() < LEAST_ZIGZAGS:
        return LEAST_SIGMA
    sigma = float(np.median(off_chords(t, f)[1:-1][is_zigzag])) / NORMAL_MEDIAN
    return min(sigma / 20, LEAST_SIGMA) if sigma > FAINTEST else LEAST_SIGMA
