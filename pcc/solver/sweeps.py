"""Runs of rows in which x moves one way, as in a voltammogram or in heating and then cooling."""

from itertools import pairwise

import numpy as np

from pcc.solver.arrays import Flags, Floats, Ints
from pcc.solver.compiling import compiled_when_needed

HOLD = -1
# A hold has at least this many rows, and this share of all rows.
SHORTEST_HOLD = 10
HOLD_SHARE = 0.01
# A hold stays within a band: this share of the range of x, or so many times its jitter.
BAND_SHARE = 0.02
BAND_JITTERS = 20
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
    is_held = _holds(x)
    turn = LEAST_TURN * np.ptp(x)
    numbers = np.full(len(x), HOLD)
    sweeps = 0
    jumps = 0
    for first, stop in _runs_of(~is_held):
        ends = first + _turns(x[first:stop], turn)
        if len(ends) > (stop - first) / FEWEST_STEPS + 2:
            return None
        start = first
        for begin, end in pairwise(ends):
            goes_far = abs(x[end] - x[begin]) > turn
            if goes_far and end - begin >= FEWEST_STEPS:
                numbers[start : end + 1] = sweeps
                sweeps += 1
                start = end + 1
            else:
                if goes_far:
                    jumps += 1
                start = end
    is_covered = (is_held | (numbers != HOLD)).mean() >= LEAST_COVERED
    starts_again = jumps >= max(sweeps - 1, 1)
    if not is_covered or not sweeps or starts_again:
        return None
    return numbers


def count_sweeps(x: Floats) -> int:
    """How many sweeps x makes, if it turns back or holds still for long; or else 0."""
    numbers = sweep_numbers(x)
    if numbers is None:
        return 0
    sweeps = int(numbers.max()) + 1
    holds_long = (numbers == HOLD).mean() > NOTABLE_HOLD
    return sweeps if sweeps > 1 or holds_long else 0


def _runs_of(flags: Flags) -> Ints:
    """The first row of each run of True, and the row after its last."""
    changes = np.diff(flags, prepend=False, append=False)
    return np.flatnonzero(changes).reshape(-1, 2)


def _holds(x: Floats) -> Flags:
    """The rows in which x lingers at one level. A slow ramp is no hold, however noisy."""
    is_held = np.zeros(len(x), bool)
    fewest = max(SHORTEST_HOLD, int(HOLD_SHARE * len(x)))
    if len(x) <= fewest:
        return is_held
    steps = np.diff(x)
    band = _band(x, steps)
    cuts = _stays(x, band)
    lengths = np.diff(cuts)
    is_long = (lengths >= fewest) & (lengths > LINGERING * np.median(lengths))
    for stay in np.flatnonzero(is_long).tolist():
        within = x[cuts[stay] : cuts[stay + 1]]
        low, level, high = np.percentile(within, [25, 50, 75])
        scatter = np.median(np.abs(within - level))
        # The hold runs from when x first reaches its level, which may be in the stay before.
        start = cuts[max(stay - 1, 0)]
        stop = cuts[min(stay + 2, len(lengths))]
        is_level = np.abs(x[start:stop] - level) <= scatter
        level_rows = start + np.flatnonzero(is_level)
        is_flat = high - low <= FLAT * band
        if not is_flat or not len(level_rows):
            continue
        first, last = level_rows[0], level_rows[-1]
        if last + 1 - first >= fewest and _is_aimless(steps[first:last]):
            is_held[first : last + 1] = True
    return is_held


def _band(x: Floats, steps: Floats) -> float:
    """How far x may wander within a hold."""
    # An x that never steps back has no jitter, and may crowd at one end, as a logarithmic one does.
    steps_back = steps.min() < 0 < steps.max()
    if not steps_back:
        return 0.0
    jitter = np.median(np.abs(np.diff(steps))) / BEND_PER_JITTER
    return float(max(BAND_SHARE * np.ptp(x), BAND_JITTERS * jitter))


def _is_aimless(steps: Floats) -> bool:
    """They make no steady progress. Nor does a smooth turn, but it changes direction only once."""
    falters = np.count_nonzero(steps[1:] * steps[:-1] <= 0)
    progress = abs(np.sign(steps).sum())
    return bool(falters > 1 and progress <= len(steps) / 2)


@compiled_when_needed
def _stays(x: Floats, band: float) -> Ints:
    """The edges of the runs of rows within each of which x spans no more than `band`."""
    cuts = [0]
    low = high = x[0]
    for row in range(1, len(x)):
        low = min(low, x[row])
        high = max(high, x[row])
        if high - low > band:
            cuts.append(row)
            low = high = x[row]
    return np.append(np.array(cuts), len(x))


@compiled_when_needed
def _turns(x: Floats, least: float) -> Ints:
    """The first row, each extreme from which x then comes back by over `least`, and the last."""
    found = [0]
    way = 0.0
    extreme = 0
    for row in range(1, len(x)):
        moved = x[row] - x[extreme]
        if way * moved > 0:
            extreme = row
        elif abs(moved) > least:
            if way:
                found.append(extreme)
            way = np.sign(moved)
            extreme = row
    return np.append(np.array(found), len(x) - 1)
