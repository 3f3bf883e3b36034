"""Runs of rows in which x moves one way, as in a voltammogram or in heating and then cooling."""

from itertools import pairwise

import numpy as np

from pcc.solver.arrays import Flags, Floats, Ints, compiled

HOLD = -1
SHORTEST_HOLD, HOLD_SHARE = 10, 0.01  # A hold has this many rows, and this share of all rows.
# A hold stays within a band: this share of the range of x, or so many times its jitter.
BAND_SHARE, BAND_JITTERS = 0.02, 20
BEND_PER_JITTER = 1.65  # the median size of a second difference of normal noise
LINGERING = 2  # A hold stays in its band over so many times as long as x usually does.
FLAT = 0.25  # of the band, for the middle half of a hold's values. A ramp's or a turn's fill 0.5.
LEAST_TURN = 0.1  # of the range of x. A smaller way back is jitter.
FEWEST_STEPS = 3  # in a sweep. Shuffled rows seldom go one way for so long.
LEAST_COVERED = 0.9  # the share of rows that must lie in a sweep or a hold
NOTABLE_HOLD = 0.1  # the share of rows in holds that matters beside a single sweep


def sweep_numbers(x: Floats) -> Ints | None:
    """Each row's sweep, from 0, or HOLD. None if x is shuffled, or jumps back to start again.

    x has no NaN. A turning row ends the earlier sweep.
    """
    if (x[1:] > x[:-1]).all() or (x[1:] < x[:-1]).all():
        return np.zeros(len(x), np.int64)
    is_held, turn = _holds(x), LEAST_TURN * np.ptp(x)
    numbers, sweeps, jumps = np.full(len(x), HOLD), 0, 0
    stretches = np.flatnonzero(np.diff(~is_held, prepend=False, append=False)).reshape(-1, 2)
    for first, stop in stretches:
        ends = first + _turns(x[first:stop], turn)
        if len(ends) > (stop - first) / FEWEST_STEPS + 2:
            return None
        start = first
        for begin, end in pairwise(ends):
            travel = abs(x[end] - x[begin])
            if travel > turn and end - begin >= FEWEST_STEPS:
                numbers[start : end + 1] = sweeps
                sweeps, start = sweeps + 1, end + 1
            else:
                jumps, start = jumps + (travel > turn), end
    is_covered = (is_held | (numbers != HOLD)).mean() >= LEAST_COVERED
    return numbers if is_covered and sweeps and jumps < max(sweeps - 1, 1) else None


def count_sweeps(x: Floats) -> int:
    """How many sweeps x makes, if it turns back or holds still for long; or else 0."""
    if (numbers := sweep_numbers(x)) is None:
        return 0
    return int(numbers.max()) + 1 if numbers.max() or (numbers == HOLD).mean() > NOTABLE_HOLD else 0


def _holds(x: Floats) -> Flags:
    """The rows in which x lingers at one level. A slow ramp is no hold, however noisy."""
    is_held, fewest = np.zeros(len(x), bool), max(SHORTEST_HOLD, int(HOLD_SHARE * len(x)))
    if len(x) <= fewest:
        return is_held
    steps = np.diff(x)
    jitter = np.median(np.abs(np.diff(steps))) / BEND_PER_JITTER
    # An x that never steps back has no jitter, and may crowd at one end, as a logarithmic one does.
    steps_back = steps.min() < 0 < steps.max()
    band = max(BAND_SHARE * np.ptp(x), BAND_JITTERS * jitter) if steps_back else 0.0
    cuts = _stays(x, band)
    lengths = np.diff(cuts)
    is_long = (lengths >= fewest) & (lengths > LINGERING * np.median(lengths))
    for stay in np.flatnonzero(is_long).tolist():
        within = x[cuts[stay] : cuts[stay + 1]]
        low, level, high = np.percentile(within, [25, 50, 75])
        # The hold runs from when x first reaches its level, which may be in the stay before.
        start, stop = cuts[max(stay - 1, 0)], cuts[min(stay + 2, len(lengths))]
        scatter = np.median(np.abs(within - level))
        level_rows = start + np.flatnonzero(np.abs(x[start:stop] - level) <= scatter)
        if high - low <= FLAT * band and len(level_rows) and np.ptp(level_rows) + 1 >= fewest:
            first, last = level_rows[[0, -1]]
            is_held[first : last + 1] |= _is_aimless(steps[first:last])
    return is_held


def _is_aimless(steps: Floats) -> bool:
    """They make no steady progress. Nor does a smooth turn, but it changes direction only once."""
    falters = np.count_nonzero(steps[1:] * steps[:-1] <= 0)
    return bool(falters > 1 and abs(np.sign(steps).sum()) <= len(steps) / 2)


@compiled
def _stays(x: Floats, band: float) -> Ints:
    """The edges of the runs of rows within each of which x spans no more than `band`."""
    cuts, low, high = [0], x[0], x[0]
    for row in range(1, len(x)):
        low, high = min(low, x[row]), max(high, x[row])
        if high - low > band:
            cuts.append(row)
            low = high = x[row]
    return np.append(np.array(cuts), len(x))


@compiled
def _turns(x: Floats, least: float) -> Ints:
    """The first row, each extreme from which x then comes back by over `least`, and the last."""
    found, way, extreme = [0], 0.0, 0
    for row in range(1, len(x)):
        moved = x[row] - x[extreme]
        if way * moved > 0:
            extreme = row
        elif abs(moved) > least:
            if way:
                found.append(extreme)
            way, extreme = np.sign(moved), row
    return np.append(np.array(found), len(x) - 1)
