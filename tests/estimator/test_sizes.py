import numpy as np
import pytest
from scipy.signal import peak_prominences

from pcc.estimator.landmarks.sizes import prominences


@pytest.mark.parametrize("seed", range(5))
def test_prominences_are_scipys(seed):
    signs = np.tile([1, -1], 30)
    # Whole numbers, so that many peaks are of one height
    moves = np.random.default_rng(seed).integers(1, 5, len(signs) + 1) * np.r_[signs, 1]
    heights = np.r_[0.0, moves.cumsum()]
    found = prominences(heights, signs)
    for sign in (1, -1):
        at = np.flatnonzero(signs == sign)
        assert found[at].tolist() == peak_prominences(sign * heights, at + 1)[0].tolist()
