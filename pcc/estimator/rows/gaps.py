"""Stretches of x with no data, across which little is known of the curve."""

import numpy as np

from pcc.estimator.pilot.smoother import Pilot
from pcc.solver.arrays import Floats

LEAST_SHARE = 0.03  # of the range of x
LEAST_RATIO = 6  # to the usual step nearby, so that a log scale has no gaps
NEARBY = 3  # steps on each side
GROWING = 1.5  # from one step to the next


def find_gaps(places: Floats) -> Floats:
    """The two ends of each, among ascending and distinct t."""
    steps = np.diff(places)
    found = []
    for at in np.flatnonzero(steps > LEAST_SHARE):
        sides = steps[max(at - NEARBY, 0) : at], steps[at + 1 : at + 1 + NEARBY]
        usual = [np.median(side) for side in sides if len(side)]
        if at >= 2 and steps[at - 1] > GROWING * steps[at - 2] and at == len(steps) - 1:
            usual.append(steps[at - 1] ** 2 / steps[at - 2])  # the last of a dilution series
        if len(steps) > 2 * NEARBY and steps[at] > LEAST_RATIO * max(usual):
            found.append(places[at : at + 2])
    return np.reshape(found, (-1, 2))


def free_in_gaps(pilot: Pilot, gaps: Floats) -> Pilot:
    """Where nothing was measured, the curve may be as rough as it is anywhere else."""
    even = pilot.smoother.even_penalty
    t = pilot.knots[: len(even), None]
    is_inside = ((t >= gaps[:, 0]) & (t < gaps[:, 1])).any(axis=1)
    if not is_inside.any():
        return pilot
    least = even * (pilot.penalty / even).min()
    return pilot.with_penalty(np.where(is_inside, least, pilot.penalty))


def across_gaps(low: Floats, high: Floats, gaps: Floats) -> tuple[Floats, Floats]:
    """What may lie within a gap may lie anywhere in it."""
    for left, right in gaps:
        meets = (high > left) & (low < right)
        low = np.where(meets, low.clip(None, left), low)
        high = np.where(meets, high.clip(right), high)
    return low, high
