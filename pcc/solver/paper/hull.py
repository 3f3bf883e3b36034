"""Algorithm 1: the hull of a range of points, and the price of one of its sections."""

from typing import NamedTuple

import numpy as np

from pcc.solver.arrays import Floats, Ints, compiled
from pcc.solver.points import Points


class Section(NamedTuple):
    """A stretch of hull between neighbouring vertices, the paper's k and k⁺."""

    left: int
    right: int
    price: float
    farthest: int  # The paper's j*; `left` if no point is off the section.


@compiled
def sag(left: float, right: float, before: float, after: float) -> float:
    """How far a point hangs below the chord of two others: positive at a convex bend.

    They lie `left` and `right` of it, and are `before` and `after` higher. Taking differences
    keeps the result accurate at any offset, and exact at a tie in whole numbers.
    """
    return (before * right + after * left) / (left + right)


@compiled
def scan_hull(x: Floats, f: Floats, s: int, t: int, side: int, removed_by: Ints | None) -> Ints:
    """The vertices of the lower (convex) or upper (concave) hull of points s to t.

    If given, removed_by[j − s] is set to the point whose arrival removed j.
    """
    kept = np.empty(t - s + 1, np.int64)
    size = 0
    for k in range(s, t + 1):
        while size >= 2:
            i, j = kept[size - 2], kept[size - 1]
            if side * sag(x[j] - x[i], x[k] - x[j], f[i] - f[j], f[k] - f[j]) > 0:
                break
            size -= 1
            if removed_by is not None:
                removed_by[j - s] = k
        kept[size] = k
        size += 1
    return kept[:size]


@compiled
def widest_gap(
    x: Floats, near: Floats, far: Floats, a: int, b: int, side: int
) -> tuple[float, int]:
    widest, farthest = 0.0, a
    for j in range(a + 1, b):
        gap = -side * sag(x[j] - x[a], x[b] - x[j], near[a] - far[j], near[b] - far[j])
        if gap > widest:
            widest, farthest = gap, j
    return widest, farthest


def price_section(points: Points, left: int, right: int, side: int) -> Section:
    """A section's price is half the widest gap from it to the data."""
    near, far = points.followed_by(side), points.followed_by(-side)
    gap, farthest = widest_gap(points.x, near, far, left, right, side)
    return Section(left, right, gap / 2, farthest)
