"""Choose the few points that stand for many in a picture."""

from itertools import pairwise

import numpy as np

from pcc.plots.style import STYLE
from pcc.solver.arrays import Floats, Ints

Window = tuple[float, float]
EVERYWHERE = (-np.inf, np.inf)
MOST_DOTS: int = STYLE["limits"]["most_dots"]
# About one to a pixel, so a line through their extremes looks like all the points.
STRIPS = 1000
STRIPS_OUT_OF_VIEW = 50  # on each side


def in_view(x: Floats, window: Window) -> slice:
    """The ascending x inside the window, and one more on each side for lines to run to."""
    first, stop = np.searchsorted(x, window)
    before = max(int(first) - 1, 0)
    after = min(int(stop) + 1, len(x))
    return slice(before, after)


def thin(x: Floats, low: Floats, high: Floats, window: Window = EVERYWHERE) -> Ints:
    """Everything if it is little, else each strip's extremes: finely in view, coarsely outside."""
    if len(x) <= MOST_DOTS:
        return np.arange(len(x))

    def extremes(first: int, stop: int, strips: int) -> Ints:
        """The lowest and the highest of each strip, and the two ends."""
        lefts = np.linspace(x[first], x[stop - 1], strips, endpoint=False)
        starts = np.searchsorted(x, lefts).clip(first)
        bounds = np.unique(np.append(starts, stop))
        found = [first, stop - 1]
        for start, end in pairwise(bounds):
            found.append(start + low[start:end].argmin())
            found.append(start + high[start:end].argmax())
        return np.array(found)

    view = in_view(x, window)
    if view.stop - view.start <= MOST_DOTS:
        parts = [np.arange(view.start, view.stop)]
    else:
        parts = [extremes(view.start, view.stop, STRIPS)]
    if view.start > 0:
        parts.append(extremes(0, view.start, STRIPS_OUT_OF_VIEW))
    if view.stop < len(x):
        parts.append(extremes(view.stop, len(x), STRIPS_OUT_OF_VIEW))
    return np.unique(np.concatenate(parts))
