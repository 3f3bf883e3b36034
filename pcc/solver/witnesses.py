"""The triples of points that prove that no fit with q sign changes can be closer."""

import numpy as np

from pcc.solver.arrays import Ints
from pcc.solver.hull import dearest_section
from pcc.solver.outline import Outline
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
