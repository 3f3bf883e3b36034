"""An error bound, estimated from how far each point lies off the line between its neighbours."""

import math

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pcc.solver.arrays import Floats, compiled, frozen
from pcc.solver.points import Observations
from pcc.solver.prices import least_q
from pcc.solver.routes import STARTS, best_outline
from pcc.solver.screening import outermost

NORMAL_MEDIAN = 0.6745  # of |error|, in standard deviations
SPARE_Q, POINTS_PER_Q = 4, 50
# A median of this many values is within about 1% of the median of them all.
MOST_SAMPLED = 20_000
# Differences of this order take out a coarse curve's own bend, and leave noise as it is.
HIGH_ORDER = 6


def estimate_eps(data: Observations) -> float:
    """About the largest of n normal errors of the size seen, and never below the rounding."""
    points = data.points
    x, f = data.in_order()[1:] if points.floor else (points.x, points.low)
    if len(x) < 3:
        return points.floor
    least = max(_rounding_step(f, points.slack) / 2, points.floor)
    eps = max(_sigma(x, f, not points.floor) * math.sqrt(2 * math.log(len(x))), least)
    # That is twice too much for bounded errors, and would hide weak features. Given points enough,
    # a fit with sign changes to spare shows how far the errors really reach.
    for some in dict.fromkeys([outermost(points), points]):
        q = least_q(some, eps, STARTS["auto"]) + SPARE_Q
        if len(some) >= POINTS_PER_Q * q:
            reach = best_outline(some, q, STARTS["auto"]).h
            # The margin covers the few largest normal errors, which the spare changes absorb.
            return max(min(eps, reach * (1.3 + 100 / len(points))), least)
    return eps


def _windows(values: Floats, width: int, most: int) -> Floats:
    """Rows of neighbours: all of them, or a sample that no period in the data can resonate with."""
    every = sliding_window_view(values, width)
    if len(every) <= most:
        return every
    return every[np.sort(np.random.default_rng(0).integers(len(every), size=most))]


def _sigma(x: Floats, f: Floats, is_distinct: bool) -> float:
    xs, fs = (frozen(_windows(values, 3, MOST_SAMPLED).flatten()) for values in (x, f))
    sigma = float(np.median(off_chords(xs, fs)[::3])) / NORMAL_MEDIAN
    if not is_distinct or len(x) < 2 * HIGH_ORDER:
        return sigma
    xs, fs = (_windows(values, HIGH_ORDER + 1, 500) for values in (x, f))
    with np.errstate(all="ignore"):
        gaps = (xs[:, :, None] - xs[:, None]) / np.ptp(xs, axis=1)[:, None, None]
        weights = 1 / (gaps + np.eye(HIGH_ORDER + 1)).prod(axis=2)
        weights /= np.linalg.norm(weights, axis=1, keepdims=True)
        differences = (weights * (fs - fs[:, :1])).sum(axis=1)
    without_bend = float(np.median(np.abs(differences))) / NORMAL_MEDIAN
    # It is the less steady of the two, so it counts only if chance cannot explain the gap.
    return without_bend if without_bend < sigma / 5 else sigma


def _rounding_step(f: Floats, slack: float) -> float:
    """The least gap between levels of f, if the levels look like multiples of it; or else 0."""
    some = _windows(f, 1, MOST_SAMPLED).ravel()
    gaps = np.diff(np.sort(some))
    gaps = gaps[gaps > slack]
    if len(gaps) == 1:  # Two levels are a clean step or box, unless f flickers between them.
        flickers = np.count_nonzero(np.diff(some)) > max(4, len(some) / 50)
        return float(gaps[0]) if flickers else 0.0
    step = float(gaps.min()) if len(gaps) else 0.0
    multiples = gaps[gaps < 10 * step] / (step or 1)
    is_lattice = len(gaps) > 5 or (np.abs(multiples - multiples.round()) < 0.2).all()
    return step if is_lattice else 0.0


@compiled
def off_chords(x: Floats, f: Floats) -> Floats:
    """Each distance from the neighbours' chord, scaled to have the errors' own variance."""
    found = np.empty(len(x) - 2)
    for j in range(len(found)):
        width = x[j + 2] - x[j]
        w = (x[j + 1] - x[j]) / width if width else 0.5
        off = (f[j + 1] - f[j]) - w * (f[j + 2] - f[j])
        found[j] = abs(off) / math.sqrt(1 + w * w + (1 - w) * (1 - w))
    return found
