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
    if len(steps) > 2 * NEARBY:
        for at in np.flatnonzero(steps > LEAST_SHARE).tolist():
            if steps[at] > LEAST_RATIO * _usual_step(steps, at):
                found.append(places[at : at + 2])
    return np.reshape(found, (-1, 2))


def _usual_step(steps: Floats, at: int) -> float:
    """The longest that the steps on either side would lead one to expect here."""
    before = steps[max(at - NEARBY, 0) : at]
    after = steps[at + 1 : at + 1 + NEARBY]
    expected = [np.median(side) for side in (before, after) if len(side)]
    ends_dilution_series = not len(after) and before[-1] > GROWING * before[-2]
    if ends_dilution_series:
        expected.append(before[-1] ** 2 / before[-2])
    return float(max(expected))


def free_in_gaps(pilot: Pilot, gaps: Floats) -> Pilot:
    """Where nothing was measured, the curve may be as rough as it is anywhere else."""
    even = pilot.smoother.even_penalty
    t = pilot.knots[: len(even), None]
    lefts, rights = gaps.T
    is_inside = ((t >= lefts) & (t < rights)).any(axis=1)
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
