"""Short stretches that are far noisier than the rows round them, as from a bubble or a knock."""

import numpy as np

from pcc.estimator.rows.thinning import thinned
from pcc.solver.arrays import Floats
from pcc.solver.noise import NORMAL_MEDIAN, off_chords

LEAST_ROWS = 7
QUIET_ROWS = 3
MOSTLY = 0.7
FAR = 4  # standard deviations of the usual noise


def sizes_in_patches(t: Floats, f: Floats, least_sigma: float) -> Floats | None:
    """Each row's error as a multiple of the usual one, or None if there is no patch."""
    if len(t) < 4 * LEAST_ROWS:
        return None
    kinks = np.pad(off_chords(t, f), 1, "edge")
    usual = max(np.median(thinned(kinks, 20_000)) / NORMAL_MEDIAN, least_sigma)
    rough = np.flatnonzero(kinks > FAR * usual)
    # Rough rows that come close to each other are one stretch, which has quiet rows on both sides.
    firsts = rough[np.diff(rough, prepend=-np.inf) > 2 * QUIET_ROWS + 1]
    lasts = rough[np.diff(rough, append=np.inf) > 2 * QUIET_ROWS + 1]
    counts = np.searchsorted(rough, lasts) - np.searchsorted(rough, firsts) + 1
    is_long = (lasts - firsts > LEAST_ROWS) & (counts > MOSTLY * (lasts - firsts))
    scale = np.ones(len(t))
    for first, last in zip(firsts[is_long], lasts[is_long], strict=True):
        rows = slice(max(first - QUIET_ROWS, 0), last + QUIET_ROWS + 1)
        chord = np.interp(t[rows], t[rows][[0, -1]], f[rows][[0, -1]])
        offsets = (f[rows] - chord)[QUIET_ROWS + 1 : -QUIET_ROWS - 1] / usual
        if _is_noise(offsets):
            scale[rows][1:-1] = offsets.std()
    return scale if scale.max() > 1 else None


def _is_noise(offsets: Floats) -> bool:
    """Peaks are one-sided, spikes few, and steps smooth. A wave's rows foretell the next."""
    sizes = np.abs(offsets)
    is_two_sided = min(np.sum(offsets > FAR), np.sum(offsets < -FAR)) >= 2
    is_throughout = np.median(sizes) > max(FAR, sizes.max() / 10)
    is_jagged = np.median(np.abs(np.diff(offsets, 2))) > 0.8 * np.median(sizes)
    if not (is_two_sided and is_throughout and is_jagged):
        return False
    earlier = np.column_stack([offsets[:-2], offsets[1:-1]])
    later = offsets[2:]
    factors, *_ = np.linalg.lstsq(earlier, later)
    unforeseen = later - earlier @ factors
    return bool(unforeseen @ unforeseen > 0.15 * later @ later)
