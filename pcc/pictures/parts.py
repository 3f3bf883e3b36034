"""What each piece and join of a fit is, for a viewer who clicks on it."""

from typing import Any

import numpy as np

from pcc.api import Fit
from pcc.plots.ruler import ruler_for
from pcc.solver.points import CONVEX, KINDS, x_labels
from pcc.solver.solution import workings_of
from pcc.words import count

MOST_JOINS = 200  # More are too narrow to click on.


def described_parts(fit: Fit) -> list[dict[str, Any]]:
    """From left to right: each one's first and last point, their x on the chart, and a sentence."""
    work = workings_of(fit)
    outline, x = work.outline, ruler_for(work.data).by_point
    if len(outline.joins) > MOST_JOINS:
        return []
    # Places in the outline. Each part runs from one of these to the next.
    edges = np.r_[0, np.column_stack([outline.joins, outline.joins + 1]).ravel(), -1]
    edges %= len(outline.vertices)
    points = outline.vertices[edges]
    labels, parts = x_labels(work.data, points), []
    for k in range(len(edges) - 1):
        first, last, number = int(points[k]), int(points[k + 1]), k // 2 + 1
        span = f"from x = {labels[k]} to {labels[k + 1]}" if last > first else f"at x = {labels[k]}"
        if k % 2:
            says = f"Join {number}, {span}. {_of_join(fit, number, last - first - 1)}"
        else:
            side, vertices = outline.sides[edges[k]], int(edges[k + 1] - edges[k]) + 1
            name = f"{KINDS[side].capitalize()} piece {number}"
            says = f"{name}, {span}. {_of_piece(fit, side, vertices)}"
        parts.append({"points": [first, last], "span": x[[first, last]], "says": says})
    return parts


def _of_join(fit: Fit, number: int, between: int) -> str:
    holds = f"holds the {count(between, 'point')}" if between else "has no point to hold"
    turn = " The curve changes its bend here." if fit.joins[number - 1].is_inflection else ""
    return f"It is straight, and its parallelogram Π(h) {holds} between its ends.{turn}"


def _of_piece(fit: Fit, side: int, vertices: int) -> str:
    hull, moved = ("lower", "raised") if side == CONVEX else ("upper", "lowered")
    shape = "one point" if vertices == 1 else f"the {hull} hull through {vertices:,} points"
    return f"It is {shape} of the data, {moved} by h = {fit.h:.4g}."
