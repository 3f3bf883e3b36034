"""Data that was rounded to a step. Where it changes level, it says just where the curve is."""

import math

import numpy as np

from pcc.estimator.rows.weighted import WeightedData
from pcc.solver.arrays import Floats


def step_of(f: Floats) -> float:
    """The step of the lattice that f lies on, or 0. Two levels are a jump, and no lattice."""
    some = f[:: len(f) // 50_000 + 1]
    levels = np.unique(some)
    gaps = np.diff(levels)
    gaps = gaps[gaps > 1e-12 * np.abs(levels[1:])]
    if not 2 <= len(gaps) < len(some) - 1:
        return 0.0
    # Printed levels are rounded once more, so the small gaps together give the step best.
    small = gaps[gaps < 10 * gaps.min()]
    step = small.sum() / np.round(small / gaps.min()).sum()
    steps = gaps.clip(0, 1e9 * step) / step
    return float(step) if np.mean(np.abs(steps - np.round(steps)) < 0.1) >= 0.9 else 0.0


def is_staircase(t: Floats, f: Floats, step: float) -> bool:
    """Whether rounding is the only error: readings repeat, move by steps, and do not flicker."""
    jumps = np.round(np.diff(f) / step)
    changes = np.flatnonzero(jumps)
    if not 0 < len(changes) < 0.75 * len(jumps) or (np.diff(t) == 0).any():
        return False
    signs, is_single = np.sign(jumps[changes]), np.abs(jumps[changes]) == 1
    flickers = (signs[1:] != signs[:-1]) & (np.diff(changes) <= 2)
    return bool(flickers.sum() <= 0.1 * len(changes) and is_single.mean() > 0.25)


def with_crossings(data: WeightedData, step: float) -> WeightedData:
    """Add a reading halfway along each change of level, and trust the rest less."""
    t, f, kept = data.t, data.f, data.kept
    jumps = np.round(np.diff(f) / step)
    changes = np.flatnonzero(jumps)
    runs = np.diff(changes, prepend=-1, append=len(f) - 1)
    # The rows of a run share one error, so together they count as one reading. A run at an end
    # has only one crossing to hold it, and counts for more.
    scales = np.sqrt(runs)
    scales[[0, -1]] **= 0.5
    # The slower the curve, the less it moves between the two rows of a crossing.
    slowness = np.minimum(runs[:-1], runs[1:])
    is_sharp = (np.abs(jumps[changes]) == 1) & (slowness > 1)
    at, leaps = changes[is_sharp] + 1, changes[np.abs(jumps[changes]) > 1]
    scale = np.repeat(scales, runs)
    scale[leaps] = scale[leaps + 1] = 1  # Only these rows say where a leap is.
    t, f = (np.insert(values, at, (values[at - 1] + values[at]) / 2) for values in (t, f))
    scale = np.insert(scale, at, 1 / slowness[is_sharp])
    kept = np.insert(kept, at, True)
    return WeightedData(t, f, scale, kept, step / math.sqrt(12), is_sigma_known=True)


def least_radius(f: Floats, step: float) -> float:
    """The error that averaging leaves. Long runs of one level may be off by half a step."""
    has_long_runs = bool(step) and np.count_nonzero(np.diff(f)) < len(f) / 4
    return step / 2 if has_long_runs else step / 4
