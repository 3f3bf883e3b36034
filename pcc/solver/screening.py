"""The fast route: solve on a few points, check on all, and add the ones that the tube misses.

By the paper's Theorem 1 no subset needs a larger h than the whole. So once every point is inside
the subset's tube, its fit is exactly the fit of the whole.
"""

from collections.abc import Callable
from weakref import WeakKeyDictionary

import numpy as np

from pcc.solver.arrays import Floats, Ints
from pcc.solver.compiling import compiled_when_needed
from pcc.solver.outline import Outline
from pcc.solver.points import Points
from pcc.solver.taut import just_below, leap, relax, taut_string

BLOCK = 512
# Noisy data needs two or three scans. Past either limit, so many points matter that one whole pass
# is cheaper.
MOST_SCANS = 8
MOST_SHARE = 0.04
MANY_POINTS = 200_000
# Each search for q, and each start, begins from the same points.
_chosen = WeakKeyDictionary[Points, Ints]()


def screen(points: Points, q: int, start: int, beat: float = np.inf) -> Outline:
    """The best outline. It gives up, with any h of `beat` or more, once none can be less."""
    level = points.floor + points.slack
    last = -start if q % 2 else start

    def tighten(some: Points) -> Outline:
        nonlocal level
        string = taut_string(some, level, start, last)
        found, _ = relax(some, leap(some, string, q), q)
        # Just below the bound, so that the last pair of changes is seen to go.
        level = max(level, just_below(found.h, points))
        return found

    is_worth_it = len(points) > q * BLOCK / 8
    if not is_worth_it:
        return tighten(points)
    if len(points) > MANY_POINTS:
        # A level near h spares most of the work.
        tighten(points.subset(_first_chosen(points)[::15]))
    return screened(points, tighten, beat)


def outermost(points: Points) -> Points:
    """A few of many points, which need nearly as large an h as all of them do."""
    if len(points) <= MANY_POINTS:
        return points
    return points.subset(_first_chosen(points))


def _first_chosen(points: Points) -> Ints:
    if points not in _chosen:
        chosen = _off_each_chord(points.x, points.low, points.high, BLOCK)
        _chosen[points] = _distinct(chosen)
    return _chosen[points]


def _distinct(ascending: Ints) -> Ints:
    return ascending[np.diff(ascending, prepend=-1) > 0]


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
        heights = outline.heights(points)
        reach = found.h + points.slack
        missed = _outside(
            points.x, points.low, points.high, outline.vertices, heights, reach, BLOCK
        )
        if not len(missed):
            return outline
        chosen = _distinct(np.sort(np.append(chosen, missed)))  # np.union1d is many times slower.
        if len(chosen) > n * MOST_SHARE:
            break
    return solve(points)


@compiled_when_needed
def _off_each_chord(x: Floats, low: Floats, high: Floats, block: int) -> Ints:
    """The ends, and in each block the points farthest above and below its trend, in order."""
    n = len(x)
    blocks = (n + block - 1) // block
    found = np.empty(2 * blocks + 2, np.int64)
    found[0] = 0
    found[-1] = n - 1
    for b in range(blocks):
        first = b * block
        stop = min(first + block, n)
        # A long base keeps the noise out of the slope.
        before = max(first - 8 * block, 0)
        after = min(stop + 8 * block, n - 1)
        slope = (low[after] - low[before]) / (x[after] - x[before])
        left = x[first]
        xs = x[first:stop]
        lows = low[first:stop]
        highs = high[first:stop]
        above = highs[0]
        below = lows[0]
        top = 0
        bottom = 0
        for j in range(len(xs)):
            rise = slope * (xs[j] - left)
            if highs[j] - rise > above:
                above = highs[j] - rise
                top = j
            if lows[j] - rise < below:
                below = lows[j] - rise
                bottom = j
        found[2 * b + 1] = first + min(top, bottom)
        found[2 * b + 2] = first + max(top, bottom)
    return found


@compiled_when_needed
def _outside(
    x: Floats, low: Floats, high: Floats, vertices: Ints, heights: Floats, reach: float, block: int
) -> Ints:
    """In each block of each edge, the points farthest above and below it, if beyond reach."""
    missed = []
    for v in range(len(vertices) - 1):
        a, b = vertices[v], vertices[v + 1]
        left = x[a]
        base = heights[v]
        slope = (heights[v + 1] - base) / (x[b] - left)
        for first in range(a + 1, b, block):
            stop = min(first + block, b)
            xs = x[first:stop]
            lows = low[first:stop]
            highs = high[first:stop]

            # Most blocks are clean, and a loop with no branch proves that several times faster.
            beyond = 0
            for j in range(len(xs)):
                rise = slope * (xs[j] - left)
                above = highs[j] - base - rise
                below = base - lows[j] + rise
                beyond += (above > reach) | (below > reach)
            if not beyond:
                continue

            most_above = reach
            most_below = reach
            top = -1
            bottom = -1
            for j in range(len(xs)):
                rise = slope * (xs[j] - left)
                above = highs[j] - base - rise
                below = base - lows[j] + rise
                if above > most_above:
                    most_above = above
                    top = j
                if below > most_below:
                    most_below = below
                    bottom = j
            for j in (top, bottom):
                if j >= 0:
                    missed.append(first + j)
    return np.array(missed, np.int64)
