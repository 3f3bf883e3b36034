"""Runs of rows in which x moves one way, as in a voltammogram or in heating and then cooling."""

from itertools import pairwise

import numpy as np
import pandas as pd

from pcc.solver.arrays import Floats, Ints, compiled

HOLD = -1
SHORTEST_HOLD, HOLD_SHARE = 10, 0.01  # A hold has this many rows, and this share of all rows.
HOLD_SPEED = 0.15  # of a sweep's. Jitter around a set value stays well below this.
LEAST_TURN = 0.1  # of the range of x. A smaller way back is jitter.
FEWEST_STEPS = 3  # in a sweep. Shuffled rows seldom go one way for so long.
LEAST_COVERED = 0.9  # the share of rows that must lie in a sweep or a hold
NOTABLE_HOLD = 0.1  # the share of rows in holds that matters beside a single sweep


def sweep_numbers(x: Floats) -> Ints | None:
    """Each row's sweep, from 0, or HOLD. None if x is shuffled, or jumps back to start again.

    x has no NaN. A turning row ends the earlier sweep.
    """
    steps = np.diff(x)
    if (steps > 0).all() or (steps < 0).all():
        return np.zeros(len(x), np.int64)
    is_held, turn = _holds(x, steps), LEAST_TURN * np.ptp(x)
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


def _holds(x: Floats, steps: Floats) -> np.ndarray:
    """The rows of each window in which x covers little ground, and makes no steady progress."""
    rows = max(SHORTEST_HOLD, int(HOLD_SHARE * len(x)))
    if len(x) <= rows:
        return np.zeros(len(x), bool)
    windows = pd.Series(x).rolling(rows)
    ground = (windows.max() - windows.min()).to_numpy()[rows - 1 :]
    # The usual speed is weighted by the ground covered, so that long holds do not set it.
    speeds = np.sort(ground)
    usual = speeds[np.searchsorted(np.cumsum(speeds), speeds.sum() / 2)]
    net, moves = (_window_sums(signs, rows - 1) for signs in (np.sign(steps), steps != 0))
    # A smooth turn makes no progress either, but it changes direction only once.
    falters = _window_sums(steps[1:] * steps[:-1] <= 0, rows - 2) > 1
    is_still = (ground <= HOLD_SPEED * usual) & (np.abs(net) <= moves / 2) & falters
    return _window_sums(np.pad(is_still, rows - 1), rows) > 0


def _window_sums(values: np.ndarray, width: int) -> Floats:
    sums: Floats = np.append(0.0, np.cumsum(values))
    return sums[width:] - sums[:-width]


@compiled
def _turns(x: Floats, least: float) -> Ints:
    """The first row, each extreme from which x then comes back by over `least`, and the last."""
    found, size = np.zeros(len(x) + 1, np.int64), 1
    way, extreme = 0.0, 0
    for row in range(1, len(x)):
        moved = x[row] - x[extreme]
        if way * moved > 0:
            extreme = row
        elif abs(moved) > least:
            if way:
                found[size] = extreme
                size += 1
            way, extreme = np.sign(moved), row
    found[size] = len(x) - 1
    return found[: size + 1]
