"""Readings that belong to no curve: cosmic rays, dropouts, and codes such as −99.99."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.ndimage import maximum_filter1d, median_filter

from pcc.estimator.noise.residuals import largest_of_normal
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.rows.thinning import thinned
from pcc.estimator.shape.bends import VISIBLE
from pcc.solver.arrays import Flags, Floats, Ints
from pcc.solver.noise import NORMAL_MEDIAN, off_chords

LEAST_ROWS = 12  # With fewer, any point may be a feature.
REACH = 5  # neighbours on each side. Their median passes over three bad readings in a row.
BATCH = 2**12  # rows at a time, whose neighbours stay in the processor's cache
MOST_DOSES = 24  # distinct x, as along a row of the largest usual plate
LEAST_CODE = 200  # times the range of the other rows. No response is as large.
FAR = 4.5  # standard deviations


def suspects(x: Floats, f: Floats, step: float) -> Flags:
    """Rows far from their neighbours' trend, beside both the scatter and the curve's own moves."""
    if len(f) < LEAST_ROWS:
        return np.zeros(len(f), bool)
    kinks = np.pad(off_chords(x, f), 1, "edge")
    sigma = _running_median(kinks, 31).clip(step / 4) / NORMAL_MEDIAN
    quiet = np.quantile(thinned(sigma, 1000), 0.25)
    # Only a row at or beside a large kink needs a closer look.
    kinked = np.flatnonzero(maximum_filter1d(kinks, 3) > 2.5 * sigma)

    batches = np.array_split(kinked, len(kinked) // BATCH + 1)
    found = [_far_rows(x, f, rows, sigma[rows]) for rows in batches]
    rows = np.concatenate([rows for rows, _ in found])
    levelled = np.concatenate([levelled for _, levelled in found])

    is_suspect = np.zeros(len(f), bool)
    for way in (1, -1):
        is_own = way * levelled[:, REACH] > 0
        own = rows[is_own]
        peaks = own[_are_peaks(way * levelled[is_own], sigma[own], quiet)]
        is_suspect[own] = ~np.isin(own, peaks[:, None] + np.arange(-2, 3))
    return is_suspect & ~_end_doses(x, f, is_suspect)


def _far_rows(x: Floats, f: Floats, rows: Ints, sigma: Floats) -> tuple[Ints, Floats]:
    """Those of these rows, and each amid its neighbours."""
    levelled = _levelled(x, f, rows)
    is_far = _is_far(levelled * np.sign(levelled[:, [REACH]]), sigma)
    return rows[is_far], levelled[is_far]


def _are_peaks(around: Floats, sigma: Floats, quiet: float) -> Flags:
    """Where narrow peaks are usual, a row of their height needs only one shoulder to be another."""
    is_peak = _has_shoulders(around, sigma)
    if is_peak.sum() < 2:
        return is_peak
    left, top, right = around[:, REACH - 1 : REACH + 2].T
    has_a_shoulder = np.maximum(left, right) > np.maximum(2 * quiet, 0.1 * top)
    return np.asarray(is_peak | (has_a_shoulder & (top < 1.5 * top[is_peak].max())))


def _running_median(values: Floats, width: int) -> Floats:
    """Near an end the window stays inside the data. Reflected, it would hold a bad row twice."""
    reach = (min(width, len(values)) - 1) // 2
    medians = median_filter(values, 2 * reach + 1)
    return np.pad(medians[reach : len(values) - reach], reach, "edge")


def _levelled(x: Floats, f: Floats, rows: Ints) -> Floats:
    """Each row amid its neighbours, in the column REACH, less their trend."""
    width = 2 * REACH + 1
    firsts = (rows - REACH).clip(0, len(f) - width)
    xs = sliding_window_view(x, width)[firsts]
    fs = sliding_window_view(f, width)[firsts]
    # The trend runs from the median of the window's first rows to that of its last.
    middle = REACH // 2
    run = xs[:, -1 - middle] - xs[:, middle]
    rise = _medians(fs[:, -REACH:]) - _medians(fs[:, :REACH])
    run = np.where(run > 0, run, np.inf)
    shares = (xs - x[rows, None]) / run[:, None]

    around = fs - rise[:, None] * shares
    around -= _medians(around)[:, None]
    # Near an end, rows from farther in stand for the neighbours that are lacking.
    for at in np.flatnonzero(rows - firsts != REACH):
        around[at] = np.roll(around[at], REACH - rows[at] + firsts[at])
    return np.asarray(around)


def _is_far(around: Floats, sigma: Floats) -> Flags:
    left, top, right = around[:, REACH - 1 : REACH + 2].T
    moves = np.abs(np.diff(around))
    least_if_alone = 2.5 * _medians(moves)

    # Two or three high rows together are more often a feature, and must stand out more.
    # They are measured against the moves beyond them, since their own would swell the median.
    own_moves = range(REACH - 2, REACH + 2)
    moves_beyond = np.delete(moves, own_moves, axis=1)
    least_if_together = 7 * _medians(moves_beyond)

    higher_neighbour = np.maximum(left, right)
    is_alone = higher_neighbour < np.maximum(0.3 * top, 2 * sigma)
    least = np.where(is_alone, least_if_alone, least_if_together)

    # The first row after a jump is far too, but in line with the three that follow it.
    bends = np.abs(np.diff(around[:, REACH - 3 : REACH + 4], 2))
    off_line = np.minimum(bends[:, :2].max(axis=1), bends[:, -2:].max(axis=1))
    return np.asarray((top > np.maximum(3.3 * sigma, least)) & (off_line > 0.3 * top))


def _has_shoulders(around: Floats, sigma: Floats) -> Flags:
    """Whether each row is the top of a narrow peak: its neighbours on both sides lean its way."""
    outermost = around[:, [0, 1, -2, -1]]
    base = np.sort(outermost)[:, 1]
    left, top, right = around[:, REACH - 1 : REACH + 2].T - base
    lower = np.minimum(left, right)
    both_lean = lower > np.maximum(2 * sigma, 0.1 * top)
    are_clear = left + right > 7 * sigma
    # Three readings that are all alike are a code for "missing", and no peak.
    is_pointed = lower < 0.9 * top
    return np.asarray(both_lean & are_clear & is_pointed)


def _medians(rows: Floats) -> Floats:
    """Of many short rows, for which a sort is several times quicker than `np.median`."""
    ordered = np.sort(rows)
    width = rows.shape[1]
    lower = ordered[:, (width - 1) // 2]
    upper = ordered[:, width // 2]
    return (upper + lower) / 2


def _end_doses(x: Floats, f: Floats, is_suspect: Flags) -> Flags:
    """The rows at an end of a short series, where the curve may only just have begun to move."""
    is_dose = np.zeros(len(x), bool)
    doses = np.count_nonzero(np.diff(x)) + 1
    if doses > MOST_DOSES or is_suspect.all():
        return is_dose
    others = f[~is_suspect]
    their_range = np.ptp(others) or np.inf
    is_code = np.abs(f - np.median(others)) > LEAST_CODE * their_range
    is_inner = (x > x[0]) & (x < x[-1])
    is_code |= np.isin(f, f[is_suspect & is_inner])
    for end in (x[0], x[-1]):
        is_at_end = x == end
        # One replicate that disagrees with the rest is still a spike.
        if is_suspect[is_at_end].mean() > 0.5:
            is_dose |= is_at_end & ~is_code
    return is_dose


def confirmed(pilot: Pilot) -> Flags:
    """The rows left out of this pilot that are still too far from it to be noise."""
    data = pilot.data
    rows = np.flatnonzero(~data.kept)
    t = data.t[rows]
    misses = np.abs(data.f[rows] - pilot.curve(t))

    noise = pilot.sigma * data.scale[rows]
    doubt = np.hypot(noise, pilot.errors_of_curve(t))
    # In long data, even normal errors pass FAR.
    far = max(FAR, largest_of_normal(len(data.t)) + 0.7)
    spikes = np.zeros(len(data.t), bool)
    spikes[rows] = misses > np.maximum(far * doubt, 4 * VISIBLE)
    return spikes
