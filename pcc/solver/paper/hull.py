"""Algorithm 1: the hull of a range of points, and the price of one of its sections."""

from typing import NamedTuple

import numpy as np

from pcc.solver.arrays import Floats, Ints
from pcc.solver.compiling import compiled_into_callers, compiled_when_needed
from pcc.solver.points import Points
from pcc.solver.rounded_x import blur


class Section(NamedTuple):
    """A stretch of hull between neighbouring vertices, the paper's k and k⁺."""

    left: int
    right: int
    price: float
    farthest: int  # The paper's j*; `left` if no point is off the section.


@compiled_into_callers
def sag(left: float, right: float, before: float, after: float) -> float:
    """How far a point hangs below the chord of two others: positive at a convex bend.

    They lie `left` and `right` of it, and are `before` and `after` higher. Taking differences
    keeps the result accurate at any offset, and exact at a tie in whole numbers.
    """
    return (before * right + after * left) / (left + right)


@compiled_when_needed
def scan_hull(x: Floats, f: Floats, s: int, t: int, side: int, removed_by: Ints | None) -> Ints:
    """The vertices of the lower (convex) or upper (concave) hull of points s to t.

    If given, removed_by[j − s] is set to the point whose arrival removed j.
    """
    kept = np.empty(t - s + 1, np.int64)
    size = 0
    for k in range(s, t + 1):
        while size >= 2:
            i = kept[size - 2]
            j = kept[size - 1]
            bend = side * sag(x[j] - x[i], x[k] - x[j], f[i] - f[j], f[k] - f[j])
            if bend > 0:
                break
            size -= 1
            if removed_by is not None:
                removed_by[j - s] = k
        kept[size] = k
        size += 1
    return kept[:size]


@compiled_when_needed
def widest_gap(
    x: Floats, near: Floats, far: Floats, a: int, b: int, side: int
) -> tuple[float, int]:
    """The greatest distance from the chord of near[a] and near[b] to `far`, and its point."""
    widest = 0.0
    farthest = a
    for j in range(a + 1, b):
        before = near[a] - far[j]
        after = near[b] - far[j]
        gap = -side * sag(x[j] - x[a], x[b] - x[j], before, after)
        if gap > widest:
            widest = gap
            farthest = j
    return float(widest), int(farthest)


def price_section(points: Points, left: int, right: int, side: int) -> Section:
    """A section's price is half the widest gap from it to the data."""
    near = points.followed_by(side)
    far = points.followed_by(-side)
    gap, farthest = widest_gap(points.x, near, far, left, right, side)
    price = gap / 2
    xa, fa = points.vertex(left, side)
    xb, fb = points.vertex(right, side)
    # Rounding in x alone must not lift h off the floor.
    if points.floor < price <= points.floor + blur(points.epsilon, xa, xb, fb - fa):
        price = points.floor
    return Section(left, right, price, farthest if price else left)
