"""Choose the few points that stand for many in a picture."""

import numpy as np

from pcc.solver.arrays import Floats, Ints, compiled

Window = tuple[float, float]
EVERYWHERE = (-np.inf, np.inf)
MOST_DOTS = 2500
# About one to a pixel, so a line through their extremes looks like all the points.
STRIPS = 1000


def in_view(x: Floats, window: Window) -> slice:
    """The ascending x inside the window, and one more on each side for lines to run to."""
    first, stop = np.searchsorted(x, window)
    return slice(max(int(first) - 1, 0), min(int(stop) + 1, len(x)))


def thin(x: Floats, low: Floats, high: Floats, window: Window = EVERYWHERE) -> Ints:
    """Everything if it is little, else each strip's extremes: finely in view, coarsely outside."""
    if len(x) <= MOST_DOTS:
        return np.arange(len(x))
    view = in_view(x, window)
    if view.stop - view.start <= MOST_DOTS:
        parts = [np.arange(view.start, view.stop)]
    else:
        parts = [_extremes(x, low, high, view.start, view.stop, STRIPS)]
    for first, stop in ((0, view.start), (view.stop, len(x))):
        if stop > first:
            parts.append(_extremes(x, low, high, first, stop, STRIPS // 20))
    return np.unique(np.concatenate(parts))


def _extremes(x: Floats, low: Floats, high: Floats, first: int, stop: int, strips: int) -> Ints:
    edges = np.searchsorted(x, np.linspace(x[first], x[stop - 1], strips, endpoint=False))
    found = _least_and_greatest(low, high, np.unique(np.append(edges.clip(first), stop)))
    return np.append(found, [first, stop - 1])


@compiled
def _least_and_greatest(low: Floats, high: Floats, edges: Ints) -> Ints:
    found = np.empty(2 * (len(edges) - 1), np.int64)
    for strip in range(len(edges) - 1):
        least = greatest = edges[strip]
        bottom, top = low[least], high[least]
        for j in range(edges[strip], edges[strip + 1]):
            if low[j] < bottom:
                least, bottom = j, low[j]
            if high[j] > top:
                greatest, top = j, high[j]
        found[2 * strip], found[2 * strip + 1] = least, greatest
    return found
