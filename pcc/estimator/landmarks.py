"""A curve's inflections, peaks and valleys: where they are, how sure that is, and how large."""

from typing import NamedTuple

import numpy as np

from pcc.estimator.pilot import Pilot
from pcc.estimator.shape import changes
from pcc.estimator.spline import Cubics, basis, subdivided
from pcc.solver.arrays import Floats, Ints, compiled

DRAWS = 200
# The posterior's curves have rougher slopes than real ones, so its own intervals are too wide.
SPREAD = 0.85


class Landmarks(NamedTuple):
    """In order of t. Each is the greatest (sign 1) or least (−1) of the derivative nu nearby."""

    nu: Ints
    sign: Ints
    t: Floats
    low: Floats
    high: Floats
    size: Floats


def find_landmarks(
    curve: Cubics, sides: Ints, radius: Floats, pilot: Pilot, sureness: float
) -> Landmarks:
    """`radius` is the tube's. Intervals come from the pilot's posterior, narrowed by `sureness`."""
    knots, at = curve.knots, changes(sides)
    bends = _roots(curve, 2, knots[at], knots[at + 1], sides[at])
    # The slope is monotone between inflections, so it has at most one root there.
    edges = np.concatenate([[0], bends, [1]])
    slopes = np.sign(curve(edges, 1)).astype(np.int64)
    turning = np.flatnonzero(slopes[:-1] * slopes[1:] < 0)
    ups = slopes[turning]
    tops = _roots(curve, 1, edges[turning], edges[turning + 1], ups)

    heights = curve(np.r_[0, tops, 1])
    prominences = np.where(ups > 0, _prominences(heights), _prominences(-heights))
    is_clear = prominences > 2 * np.interp(tops, knots, radius)
    draws = (
        pilot.posterior.draw_errors(DRAWS) * (SPREAD * sureness * pilot.sigma)
        + pilot.coefficients[:, None]
    )

    def group(nu: int, signs: Ints, t: Floats, sizes: Floats) -> Landmarks:
        blur = _blur(curve, t, sizes)
        reaches = _reaches(knots, draws, nu, signs, t)
        before, after = (np.hypot(reach.clip(0), blur) for reach in reaches)
        low, high = (t - before).clip(0), (t + after).clip(None, 1)
        return Landmarks(np.full(len(t), nu), signs, t, low, high, sizes)

    inflections = group(1, sides[at], bends, _steps(curve, bends, sides[at], tops))
    extremes = Landmarks._make(values[is_clear] for values in group(0, ups, tops, prominences))
    order = np.argsort(np.append(inflections.t, extremes.t), kind="stable")
    return Landmarks(*(np.append(a, b)[order] for a, b in zip(inflections, extremes, strict=True)))


def _roots(curve: Cubics, nu: int, left: Floats, right: Floats, sign_at_left: Ints) -> Floats:
    for _ in range(45 if len(left) else 0):
        middle = (left + right) / 2
        is_before = sign_at_left * curve(middle, nu) > 0
        left, right = np.where(is_before, middle, left), np.where(is_before, right, middle)
    return (left + right) / 2


def _steps(curve: Cubics, bends: Floats, signs: Ints, tops: Floats) -> Floats:
    """At a steepest point, the rise or fall around it. At a flattest, the depth of the pause."""
    marks = np.sort(np.concatenate([[0], bends, tops, [1]]))
    place = np.searchsorted(marks, bends).clip(1, len(marks) - 2)
    before, after, slopes = marks[place - 1], marks[place + 1], curve(bends, 1)
    off_tangent = [abs(curve(t) - curve(bends) - slopes * (t - bends)) for t in (before, after)]
    return np.where(signs * slopes > 0, abs(curve(after) - curve(before)), np.minimum(*off_tangent))


def _prominences(heights: Floats) -> Floats:
    """How far one must descend from each inner height to reach a greater one, or an end."""

    def descents(heights: Floats) -> Floats:
        found, higher = np.zeros(len(heights)), list[tuple[float, float]]()
        for place, height in enumerate(heights.tolist()):
            lowest = height
            while higher and higher[-1][0] <= height:
                lowest = min(lowest, higher.pop()[1])
            higher.append((height, lowest))
            found[place] = height - lowest
        return found

    return np.minimum(descents(heights), descents(heights[::-1])[::-1])[1:-1]


def _blur(curve: Cubics, t: Floats, sizes: Floats) -> Floats:
    """Even exact data does not say what the curve does between its points.

    The more of a landmark's size lies within one gap, the less is known: a jump may be anywhere.
    """
    gaps = np.diff(curve.knots)[np.searchsorted(curve.knots[1:-1], t)]
    moves = sum(np.abs(curve((t + way * gaps / 2).clip(0, 1)) - curve(t)) for way in (-1, 1))
    return np.asarray(gaps * np.clip(0.5 * moves / sizes.clip(1e-300), 0.1, 0.5))


def _reaches(
    knots: Floats, draws: Floats, nu: int, signs: Ints, t: Floats
) -> tuple[Floats, Floats]:
    """How far before and after t 95% of the drawn curves have each extreme, up to the next t."""
    if not len(t):
        return t, t
    grid = subdivided(knots, 200)
    values, rates = (basis(knots, grid, order).times(draws) for order in (nu, nu + 1))
    edges = np.concatenate([[0], t, [1]])
    firsts = np.searchsorted(grid, edges[:-2], "right") - 1
    lasts = np.searchsorted(grid, edges[2:])
    low, high = np.quantile(_extremes(grid, values, rates, firsts, lasts, signs), [0.025, 0.975], 1)
    return t - low, high - t


@compiled
def _extremes(
    grid: Floats, values: Floats, rates: Floats, firsts: Ints, lasts: Ints, signs: Ints
) -> Floats:
    found = np.empty((len(signs), values.shape[1]))
    for mark, sign in enumerate(signs):
        for draw in range(values.shape[1]):
            # The best of the local extremes. With none, this draw rises to one end of the range.
            first, last = firsts[mark], lasts[mark]
            rises = sign * (values[last, draw] - values[first, draw]) > 0
            best, found[mark, draw] = -np.inf, grid[last if rises else first]
            for j in range(first, last):
                before, after = sign * rates[j, draw], sign * rates[j + 1, draw]
                if before > 0 >= after and sign * values[j, draw] > best:
                    best, crossing = sign * values[j, draw], before / (before - after)
                    found[mark, draw] = grid[j] + crossing * (grid[j + 1] - grid[j])
    return found
