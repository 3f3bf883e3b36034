"""An error bound, estimated from how far each point lies off the line between its neighbours."""

import math

import numpy as np

from pcc.solver.arrays import Floats, compiled
from pcc.solver.points import Observations
from pcc.solver.prices import least_q
from pcc.solver.routes import STARTS, best_outline

NORMAL_MEDIAN = 0.6745  # of |error|, in standard deviations
SPARE_Q, POINTS_PER_Q = 4, 50


def estimate_eps(data: Observations) -> float:
    """About the largest of n normal errors of the size seen, and never below the rounding."""
    x, f = _rows_in_order(data)
    if len(x) < 3:
        return data.points.floor
    sigma = np.median(_scatter(x, f)) / NORMAL_MEDIAN
    gaps = np.diff(np.sort(f))
    step = gaps.min(where=gaps > data.points.slack, initial=gaps.max())
    least = float(max(step / 2, data.points.floor))
    eps = max(float(sigma) * math.sqrt(2 * math.log(len(x))), least)
    # That is twice too much for bounded errors, and would hide weak features. Given points enough,
    # a fit with sign changes to spare shows how far the errors really reach.
    q = least_q(data.points, eps, STARTS["auto"]) + SPARE_Q
    if len(data.points) < POINTS_PER_Q * q:
        return eps
    reach = best_outline(data.points, q, STARTS["auto"]).h
    # The margin covers the few largest normal errors, which the spare changes have absorbed.
    return max(min(eps, reach * (1.3 + 100 / len(data.points))), least)


def _rows_in_order(data: Observations) -> tuple[Floats, Floats]:
    points = data.points
    if data.point_of_row is None or not points.floor:
        return points.x, points.low
    rows = np.flatnonzero(data.point_of_row >= 0)
    at, f = data.point_of_row[rows], data.f.since(0)[rows]
    # Sorted values at one x would look smooth, so shuffle them, in the same way for any row order.
    order = np.lexsort((f, at))
    order = order[np.lexsort((np.random.default_rng(0).random(len(at)), at[order]))]
    return points.x[at[order]], f[order]


@compiled
def _scatter(x: Floats, f: Floats) -> Floats:
    """Each distance from the neighbours' chord, scaled to have the errors' own variance."""
    found = np.empty(len(x) - 2)
    for j in range(len(found)):
        width = x[j + 2] - x[j]
        w = (x[j + 1] - x[j]) / width if width else 0.5
        off = (f[j + 1] - f[j]) - w * (f[j + 2] - f[j])
        found[j] = abs(off) / math.sqrt(1 + w * w + (1 - w) * (1 - w))
    return found
