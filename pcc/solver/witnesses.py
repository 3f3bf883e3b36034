"""The triples of points that prove that no fit with q sign changes can be closer."""

import numpy as np

from pcc.solver.arrays import Floats, Ints, compiled
from pcc.solver.outline import Outline
from pcc.solver.paper.hull import widest_gap
from pcc.solver.points import Points


def find_witnesses(points: Points, outline: Outline) -> tuple[Ints, Ints]:
    """The points of q + 1 triples and the sides that they are taken from, a triple a row.

    Split the dearest section as the next round would. Each inner piece then gives a triple: one
    of its own vertices, between the nearest vertex of each neighbouring piece.
    """
    if outline.h <= points.floor:
        return np.empty((0, 3), np.int64), np.empty((0, 3), np.int64)
    k, farthest = dearest_section(
        points.x, points.low, points.high, outline.vertices, outline.sides
    )
    vertices = np.insert(outline.vertices, k + 1, farthest)
    sides = np.insert(outline.sides, k + 1, -outline.sides[k])
    joins = Outline(vertices, sides, outline.h).joins
    before, after = joins[:-1], joins[1:] + 1
    places = np.column_stack([before, (before + after) // 2, after])
    return vertices[places], sides[places]


@compiled
def dearest_section(
    x: Floats, low: Floats, high: Floats, vertices: Ints, sides: Ints
) -> tuple[int, int]:
    """The place in `vertices` of k, and the point j*, for the dearest section of any piece."""
    widest, place, farthest = -1.0, 0, 0
    for v in range(len(vertices) - 1):
        if sides[v] == sides[v + 1]:
            near, far = (low, high) if sides[v] > 0 else (high, low)
            gap, j = widest_gap(x, near, far, vertices[v], vertices[v + 1], sides[v])
            if gap > widest:
                widest, place, farthest = gap, v, j
    return place, farthest
