"""Noise that is real, though it is less than a millionth of the range of f."""

import numpy as np

from pcc.estimator.rows.thinning import thinned
from pcc.estimator.rows.weighted import LEAST_SIGMA
from pcc.solver.arrays import Flags, Floats
from pcc.solver.noise import MOST_SAMPLED, NORMAL_MEDIAN, off_chords

LEAST_ROWS = 12
FAINTEST = 1e-9  # of the range of f. Less may be the rounding of a formula's arithmetic.
LEAST_ZIGZAGS = 0.25  # of the rows. Independent noise makes about half zigzag, and a curve none.


def nil_sigma(t: Floats, f: Floats) -> float:
    """The σ that counts as no noise. It lies well below any independent noise in the rows."""
    t = thinned(t, MOST_SAMPLED)
    f = thinned(f, MOST_SAMPLED)
    if len(t) < LEAST_ROWS:
        return LEAST_SIGMA
    is_zigzag = _zigzags(t, f)
    if is_zigzag.mean() < LEAST_ZIGZAGS:
        return LEAST_SIGMA
    kinks = off_chords(t, f)[1:-1]
    sigma = float(np.median(kinks[is_zigzag])) / NORMAL_MEDIAN
    if sigma > FAINTEST:
        return min(sigma / 20, LEAST_SIGMA)
    return LEAST_SIGMA


def _zigzags(t: Floats, f: Floats) -> Flags:
    """For all but two rows at each end: whether it turns the other way from both neighbours."""
    runs = np.diff(t)
    rises = np.diff(f)
    turns = np.sign(rises[1:] * runs[:-1] - rises[:-1] * runs[1:])
    is_reversal = turns[1:] * turns[:-1] < 0
    return np.asarray(is_reversal[1:] & is_reversal[:-1])
