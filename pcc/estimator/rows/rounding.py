"""Data that was rounded to a step. Where it changes level, it says just where the curve is."""

import math

import numpy as np

from pcc.estimator.rows.thinning import thinned
from pcc.estimator.rows.weighted import WeightedData
from pcc.solver.arrays import Floats, Ints


def step_of(f: Floats) -> float:
    """The step of the lattice that f lies on, or 0. Two levels are a jump, and no lattice."""
    some = thinned(f, 50_000)
    levels = np.unique(some)
    gaps = np.diff(levels)
    gaps = gaps[gaps > 1e-12 * np.abs(levels[1:])]
    if not 2 <= len(gaps) < len(some) - 1:
        return 0.0
    # Printed levels are rounded once more, so the small gaps together give the step best.
    small = gaps[gaps < 10 * gaps.min()]
    steps_in_small = np.round(small / gaps.min())
    step = small.sum() / steps_in_small.sum()
    steps = gaps.clip(0, 1e9 * step) / step
    is_whole = np.abs(steps - np.round(steps)) < 0.1
    return float(step) if is_whole.mean() >= 0.9 else 0.0


def sigma_of(step: float) -> float:
    """The standard deviation of the errors that rounding to this step makes."""
    return step / math.sqrt(12)


def is_staircase(t: Floats, f: Floats, step: float) -> bool:
    """Whether rounding is the only error: readings repeat, move by steps, and do not flicker."""
    changes, jumps = _changes_of_level(f, step)
    has_runs = 0 < len(changes) < 0.75 * (len(f) - 1)
    has_replicates = (np.diff(t) == 0).any()
    if has_replicates or not has_runs:
        return False
    signs = np.sign(jumps)
    turns_back = signs[1:] != signs[:-1]
    is_flicker = turns_back & (np.diff(changes) <= 2)
    if is_flicker.sum() > 0.1 * len(changes):
        return False
    is_single = np.abs(jumps) == 1
    return bool(is_single.mean() > 0.25)


def _changes_of_level(f: Floats, step: float) -> tuple[Ints, Floats]:
    """The rows after which the level changes, and by how many steps."""
    jumps = np.round(np.diff(f) / step)
    changes = np.flatnonzero(jumps)
    return changes, jumps[changes]


def with_crossings(data: WeightedData, step: float) -> WeightedData:
    """Add a reading halfway along each change of level, and trust the rest less."""
    changes, jumps = _changes_of_level(data.f, step)
    runs = np.diff(changes, prepend=-1, append=len(data.f) - 1)

    # The rows of a run share one error, so together they count as one reading. A run at an end
    # has only one crossing to hold it, and counts for more.
    scale_of_run = np.sqrt(runs)
    scale_of_run[[0, -1]] **= 0.5
    scale = np.repeat(scale_of_run, runs)
    # Only the rows on its two sides say where a leap is.
    leaps = changes[np.abs(jumps) > 1]
    scale[leaps] = 1
    scale[leaps + 1] = 1

    # The slower the curve, the less it moves between the two rows of a crossing.
    slowness = np.minimum(runs[:-1], runs[1:])
    is_sharp = (np.abs(jumps) == 1) & (slowness > 1)
    at = changes[is_sharp] + 1
    return WeightedData(
        t=_with_midpoints(data.t, at),
        f=_with_midpoints(data.f, at),
        scale=np.insert(scale, at, 1 / slowness[is_sharp]),
        kept=np.insert(data.kept, at, True),
        least_sigma=sigma_of(step),
        is_sigma_known=True,
    )


def _with_midpoints(values: Floats, at: Ints) -> Floats:
    midpoints = (values[at - 1] + values[at]) / 2
    return np.insert(values, at, midpoints)


def least_radius(f: Floats, step: float) -> float:
    """The error that averaging leaves. Long runs of one level may be off by half a step."""
    has_long_runs = bool(step) and np.count_nonzero(np.diff(f)) < len(f) / 4
    return step / 2 if has_long_runs else step / 4
