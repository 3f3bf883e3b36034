"""The fast route: solve on a few points, check on all, and add the ones that the tube misses.

By the paper's Theorem 1 no subset needs a larger h than the whole. So once every point is inside
the subset's tube, its fit is exactly the fit of the whole.
"""

from collections.abc import Callable
from weakref import WeakKeyDictionary

import numpy as np

from pcc.solver.arrays import Floats, Ints, compiled
from pcc.solver.outline import Outline
from pcc.solver.points import Points
from pcc.solver.taut import relax, taut_string

BLOCK = 512
# Noisy data needs two or three scans. Past either limit, so many points matter that one whole pass
# is cheaper.
MOST_SCANS, MOST_SHARE = 8, 0.04
MANY_POINTS = 200_000
# Each search for q, and each start, begins from the same points.
_chosen = WeakKeyDictionary[Points, Ints]()


def screen(points: Points, q: int, start: int, beat: float = np.inf) -> Outline:
    """The best outline. It gives up, with any h of `beat` or more, once none can be less."""
    level, last = points.floor + points.slack, -start if q % 2 else start

    def tighten(some: Points) -> Outline:
        nonlocal level
        found = relax(some, taut_string(some, level, start, last), q)[0]
        # Just below the bound, so that the last pair of changes is seen to go.
        level = max(level, found.h * (1 - 1e-9) - points.slack)
        return found

    is_worth_it = len(points) > q * BLOCK / 8
    if is_worth_it and len(points) > MANY_POINTS:
        # A level near h spares most of the work.
        tighten(points.subset(_first_chosen(points)[::15]))
    return screened(points, tighten, beat) if is_worth_it else tighten(points)


def outermost(points: Points) -> Points:
    """A few of many points, which need nearly as large an h as all of them do."""
    return points.subset(_first_chosen(points)) if len(points) > MANY_POINTS else points


def _first_chosen(points: Points) -> Ints:
    if points not in _chosen:
        chosen = _off_each_chord(points.x, points.low, points.high, BLOCK)
        _chosen[points] = chosen[np.diff(chosen, prepend=-1) > 0]
    return _chosen[points]


def screened(points: Points, solve: Callable[[Points], Outline], beat: float = np.inf) -> Outline:
    """`solve(points)`, from as few of them as will do. It gives up at an h of `beat` or more."""
    n = len(points)
    if n <= 8 * BLOCK:
        return solve(points)
    chosen = _first_chosen(points)
    for _ in range(MOST_SCANS):
        found = solve(points.subset(chosen))
        outline = Outline(chosen[found.vertices], found.sides, found.h)
        if found.h >= beat:
            return outline
        heights, reach = outline.heights(points), found.h + points.slack
        missed = _outside(
            points.x, points.low, points.high, outline.vertices, heights, reach, BLOCK
        )
        if not len(missed):
            return outline
        chosen = np.sort(np.append(chosen, missed))  # np.union1d is many times slower.
        chosen = chosen[np.diff(chosen, prepend=-1) > 0]
        if len(chosen) > n * MOST_SHARE:
            break
    return solve(points)


@compiled
def _off_each_chord(x: Floats, low: Floats, high: Floats, block: int) -> Ints:
    """The ends, and in each block the points farthest above and below its trend, in order."""
    n = len(x)
    blocks = -(-n // block)
    found = np.empty(2 * blocks + 2, np.int64)
    found[0], found[-1] = 0, n - 1
    for b in range(blocks):
        first, stop = b * block, min((b + 1) * block, n)
        # A long base keeps the noise out of the slope.
        before, after = max(first - 8 * block, 0), min(stop + 8 * block, n - 1)
        slope, left = (low[after] - low[before]) / (x[after] - x[before]), x[first]
        xs, lows, highs = x[first:stop], low[first:stop], high[first:stop]
        above, below, top, bottom = highs[0], lows[0], 0, 0
        for j in range(len(xs)):
            rise = slope * (xs[j] - left)
            if highs[j] - rise > above:
                above, top = highs[j] - rise, j
            if lows[j] - rise < below:
                below, bottom = lows[j] - rise, j
        found[2 * b + 1], found[2 * b + 2] = first + min(top, bottom), first + max(top, bottom)
    return found


@compiled
def _outside(
    x: Floats, low: Floats, high: Floats, vertices: Ints, heights: Floats, reach: float, block: int
) -> Ints:
    """In each block of each edge, the points farthest above and below it, if beyond reach."""
    missed = []
    for v in range(len(vertices) - 1):
        a, b = vertices[v], vertices[v + 1]
        left, base = x[a], heights[v]
        slope = (heights[v + 1] - base) / (x[b] - left)
        for first in range(a + 1, b, block):
            stop = min(first + block, b)
            xs, lows, highs = x[first:stop], low[first:stop], high[first:stop]
            # Most blocks are clean, and a loop with no branch proves that several times faster.
            beyond = 0
            for j in range(len(xs)):
                rise = slope * (xs[j] - left)
                beyond += (highs[j] - base - rise > reach) | (base - lows[j] + rise > reach)
            if not beyond:
                continue
            above, below, top, bottom = reach, reach, -1, -1
            for j in range(len(xs)):
                rise = slope * (xs[j] - left)
                if highs[j] - base - rise > above:
                    above, top = highs[j] - base - rise, j
                if base - lows[j] + rise > below:
                    below, bottom = base - lows[j] + rise, j
            for j in (top, bottom):
                if j >= 0:
                    missed.append(first + j)
    return np.array(missed, np.int64)
