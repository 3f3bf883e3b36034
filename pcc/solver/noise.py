"""An error bound, estimated from how far each point lies off the line between its neighbours."""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pcc.solver.arrays import Floats, frozen
from pcc.solver.compiling import compiled_when_needed
from pcc.solver.points import Observations, Points
from pcc.solver.prices import least_q
from pcc.solver.routes import STARTS, best_outline
from pcc.solver.screening import outermost
from pcc.solver.short import bound_past_a_cliff

NORMAL_MEDIAN = 0.6745  # of |error|, in standard deviations
SPARE_Q = 4
POINTS_PER_Q = 50
# A median of this many values is within about 1% of the median of them all.
MOST_SAMPLED = 20_000
# Differences of this order take out a coarse curve's own bend, and leave noise as it is.
HIGH_ORDER = 6
MOST_HIGH_DIFFERENCES = 500


def estimate_eps(data: Observations) -> float:
    """About the largest of n normal errors of the size seen, and never below the rounding."""
    points = data.points
    if points.floor:
        _, x, f = data.in_order()
    else:
        x, f = points.x, points.low
    if len(x) < 3:
        return points.floor
    least = max(_rounding_step(f, points.slack) / 2, points.floor)
    sigma = _sigma(x, f, is_distinct=not points.floor)
    largest_normal = sigma * math.sqrt(2 * math.log(len(x)))
    eps = max(largest_normal, least)
    # That is twice too much for bounded errors, and would hide weak features.
    eps = min(eps, _reach_of_errors(points, eps))
    return max(bound_past_a_cliff(data, eps), least)


def _reach_of_errors(points: Points, eps: float) -> float:
    """A fit with sign changes to spare shows how far they reach. With too few points it is inf."""
    few = outermost(points)
    tries = [points] if few is points else [few, points]
    for some in tries:
        q = least_q(some, eps, STARTS["auto"]) + SPARE_Q
        if len(some) >= POINTS_PER_Q * q:
            # The margin covers the few largest normal errors, which the spare changes absorb.
            margin = 1.3 + 100 / len(points)
            return best_outline(some, q, STARTS["auto"]).h * margin
    return math.inf


def _windows(values: Floats, width: int, most: int) -> Floats:
    """Rows of neighbours: all of them, or a sample that no period in the data can resonate with."""
    every = sliding_window_view(values, width)
    if len(every) <= most:
        return every
    chosen = np.random.default_rng(0).integers(len(every), size=most)
    return every[np.sort(chosen)]


def _sigma(x: Floats, f: Floats, is_distinct: bool) -> float:
    # The triples are laid end to end, so only every third chord is within one.
    xs = frozen(_windows(x, 3, MOST_SAMPLED).flatten())
    fs = frozen(_windows(f, 3, MOST_SAMPLED).flatten())
    distances = off_chords(xs, fs)[::3]
    sigma = float(np.median(distances)) / NORMAL_MEDIAN
    if not is_distinct or len(x) < 2 * HIGH_ORDER:
        return sigma
    without_bend = _sigma_without_bend(x, f)
    # It is the less steady of the two, so it counts only if chance cannot explain the gap.
    return without_bend if without_bend < sigma / 5 else sigma


def _sigma_without_bend(x: Floats, f: Floats) -> float:
    """From divided differences of a high order, each scaled to have the errors' own variance."""
    width = HIGH_ORDER + 1
    xs = _windows(x, width, MOST_HIGH_DIFFERENCES)
    fs = _windows(f, width, MOST_HIGH_DIFFERENCES)
    with np.errstate(all="ignore"):
        spans = np.ptp(xs, axis=1)
        gaps = (xs[:, :, None] - xs[:, None]) / spans[:, None, None]
        weights = 1 / (gaps + np.eye(width)).prod(axis=2)
        weights /= np.linalg.norm(weights, axis=1, keepdims=True)
        differences = (weights * (fs - fs[:, :1])).sum(axis=1)
    return float(np.median(np.abs(differences))) / NORMAL_MEDIAN


def _rounding_step(f: Floats, slack: float) -> float:
    """The least gap between levels of f, if the levels look like multiples of it; or else 0."""
    some = _windows(f, 1, MOST_SAMPLED).ravel()
    gaps = np.diff(np.sort(some))
    gaps = gaps[gaps > slack]
    if not len(gaps):
        return 0.0
    step = float(gaps.min())
    if len(gaps) == 1:  # Two levels are a clean step or box, unless f flickers between them.
        flickers = np.count_nonzero(np.diff(some)) > max(4, len(some) / 50)
        return step if flickers else 0.0
    multiples = gaps[gaps < 10 * step] / step
    are_whole = (np.abs(multiples - multiples.round()) < 0.2).all()
    return step if len(gaps) > 5 or are_whole else 0.0


@compiled_when_needed
def off_chords(x: Floats, f: Floats) -> Floats:
    """Each distance from the neighbours' chord, scaled to have the errors' own variance."""
    found = np.empty(len(x) - 2)
    for j in range(len(found)):
        width = x[j + 2] - x[j]
        w = (x[j + 1] - x[j]) / width if width else 0.5
        off = (f[j + 1] - f[j]) - w * (f[j + 2] - f[j])
        variance = 1 + w * w + (1 - w) * (1 - w)
        found[j] = abs(off) / math.sqrt(variance)
    return found
