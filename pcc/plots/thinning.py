"""Choose the few points that stand for many in a picture."""

from itertools import pairwise

import numpy as np

from pcc.solver.arrays import Floats, Ints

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
    outside = (0, view.start), (view.stop, len(x))
    parts += [_extremes(x, low, high, a, b, STRIPS // 20) for a, b in outside if b > a]
    return np.unique(np.concatenate(parts))


def _extremes(x: Floats, low: Floats, high: Floats, first: int, stop: int, strips: int) -> Ints:
    edges = np.searchsorted(x, np.linspace(x[first], x[stop - 1], strips, endpoint=False))
    bounds = pairwise(np.unique(np.append(edges.clip(first), stop)))
    found = [(a + low[a:b].argmin(), a + high[a:b].argmax()) for a, b in bounds]
    return np.append(found, [first, stop - 1])
