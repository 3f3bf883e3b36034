"""Readings that belong to no curve: cosmic rays, dropouts, and codes such as −99.99."""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import maximum_filter1d, median_filter

from pcc.estimator.pilot.bspline import basis
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.shape.bends import VISIBLE
from pcc.solver.arrays import Flags, Floats
from pcc.solver.noise import NORMAL_MEDIAN, off_chords

LEAST_ROWS = 12  # With fewer, any point may be a feature.
REACH = 5  # neighbours on each side. Their median passes over three bad readings in a row.
BATCH = 2**12  # rows at a time, whose neighbours stay in the processor's cache
MOST_DOSES = 24  # distinct x, as along a row of the largest usual plate
LEAST_CODE = 200  # times the range of the other rows. No response is as large.
FAR = 4.5  # standard deviations


def suspects(x: Floats, f: Floats, step: float) -> Flags:
    """Rows far from their neighbours' trend, beside both the scatter and the curve's own moves."""
    found = np.zeros(len(f), bool)
    if len(f) < LEAST_ROWS:
        return found
    kinks = np.pad(off_chords(x, f), 1, "edge")
    sigma = median_filter(kinks, min(31, len(f)), mode="mirror").clip(step / 4) / NORMAL_MEDIAN
    kinked = np.flatnonzero(maximum_filter1d(kinks, 3) > 2.5 * sigma)
    xs, fs = (sliding_window_view(np.pad(v, REACH, "reflect"), 2 * REACH + 1) for v in (x, f))
    is_peak = np.zeros(len(f), bool)
    for rows in np.array_split(kinked, len(kinked) // BATCH + 1):
        is_inner = (rows >= REACH) & (rows < len(f) - REACH)
        around = _levelled(xs[rows], fs[rows], is_inner)
        found[rows] = far = _is_far(around, sigma[rows])
        is_peak[rows[far]] = _has_shoulders(around[far], sigma[rows[far]])
    found &= ~maximum_filter1d(is_peak, 5)
    return found & ~_end_doses(x, f, found)


def _end_doses(x: Floats, f: Floats, is_suspect: Flags) -> Flags:
    """The rows at an end of a short series, where the curve may only just have begun to move."""
    is_dose = np.zeros(len(x), bool)
    if np.count_nonzero(np.diff(x)) >= MOST_DOSES or is_suspect.all():
        return is_dose
    others = f[~is_suspect]
    is_code = np.abs(f - np.median(others)) > LEAST_CODE * (np.ptp(others) or np.inf)
    for is_at_end in (x == x[0], x == x[-1]):
        # One replicate that disagrees with the rest is still a spike.
        if is_suspect[is_at_end].mean() > 0.5:
            is_dose |= is_at_end & ~is_code
    return is_dose


def _is_far(around: Floats, sigma: Floats) -> Flags:
    moves = np.abs(np.diff(around))
    left, top, right = around[:, REACH - 1 : REACH + 2].T
    # Two or three high rows together are more often a feature, and must stand out more.
    is_alone = np.maximum(left, right) < np.maximum(0.3 * top, 2 * sigma)
    # They are measured against the moves beyond them, since their own would swell the median.
    beyond = np.delete(moves, range(REACH - 2, REACH + 2), axis=1)
    least = np.where(is_alone, 2.5 * _medians(moves), 7 * _medians(beyond))
    return np.asarray(top > np.maximum(3.3 * sigma, least))


def _medians(rows: Floats) -> Floats:
    """Of many short rows, for which a sort is several times quicker than `np.median`."""
    ordered, width = np.sort(rows), rows.shape[1]
    return (ordered[:, width // 2] + ordered[:, (width - 1) // 2]) / 2


def _levelled(xs: Floats, fs: Floats, is_inner: Flags) -> Floats:
    """Each row amid its neighbours, less their trend, and turned so that it sticks upward."""
    run = xs[:, -1 - REACH // 2] - xs[:, REACH // 2]
    rise = _medians(fs[:, -REACH:]) - _medians(fs[:, :REACH])
    shares = (xs - xs[:, [REACH]]) / np.where(is_inner & (run > 0), run, np.inf)[:, None]
    around = fs - rise[:, None] * shares
    around -= _medians(around)[:, None]
    return np.asarray(around * np.sign(around[:, [REACH]]))


def _has_shoulders(around: Floats, sigma: Floats) -> Flags:
    """Whether each row is the top of a narrow peak: its neighbours on both sides lean its way."""
    base = np.sort(around[:, [0, 1, -2, -1]])[:, 1]
    left, top, right = around[:, REACH - 1 : REACH + 2].T - base
    lower = np.minimum(left, right)
    is_leaning = (lower > np.maximum(2 * sigma, 0.1 * top)) & (left + right > 7 * sigma)
    # Three readings that are all alike are a code for "missing", and no peak.
    return np.asarray(is_leaning & (lower < 0.9 * top))


def confirmed(pilot: Pilot) -> Flags:
    """The rows left out of this pilot that are still too far from it to be noise."""
    data = pilot.data
    rows = np.flatnonzero(~data.kept)
    t = data.t[rows]
    doubt = np.hypot(pilot.sigma * data.scale[rows], pilot.standard_errors(basis(pilot.knots, t)))
    # In long data, even normal errors pass FAR.
    limit = max(FAR, math.sqrt(2 * math.log(len(data.t))) + 0.7) * doubt
    spikes = np.zeros(len(data.t), bool)
    spikes[rows] = np.abs(data.f[rows] - pilot.curve(t)) > np.maximum(limit, 4 * VISIBLE)
    return spikes
