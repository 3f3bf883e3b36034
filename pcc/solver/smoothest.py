"""Of the curves as close as the paper's, with its pattern of bends, the one that bends least.

The unknown is d, the move away from the paper's curve in units of h, at some of the points: the
knots. The curve is straight between them.
"""

from dataclasses import replace

import numpy as np

from pcc.errors import InputError
from pcc.solver.arrays import Floats, Ints, frozen
from pcc.solver.banded import Equations, Rows, merged, rows_of
from pcc.solver.outline import Outline, through
from pcc.solver.paper.hull import scan_hull
from pcc.solver.points import CONCAVE, CONVEX, Points
from pcc.solver.quadratic import least_squares_within
from pcc.solver.routes import best_outline
from pcc.solver.solution import Curve, Solution, workings_of

ALL_KNOTS = 1000  # Up to this many points, each is a knot.
SPREAD_KNOTS = 400
KNOTS_PER_PIECE = 8
MOST_CONDITIONS = 150_000
# The witnesses leave no room inside the tube, and the optimiser needs some.
WIDENING = 5e-7
TOLERANCE = 1e-6


def smoothest(fit: Solution) -> Curve:
    work = workings_of(fit)
    data = work.data
    points = work.points
    if fit.h == 0 or len(points) < 3:
        return Curve(fit.y, fit.h, data, work.by_point, work.corners)
    knots = _knots(points, work.outline)
    move = _best_move(points, work.outline, work.by_point, knots)
    # The optimiser's signs are right only to its tolerance. A refit makes them exact.
    heights = frozen(work.by_point[knots] + fit.h * move)
    rough = replace(points, x=frozen(points.x[knots]), low=heights, high=heights, floor=0.0)
    refit = best_outline(rough, fit.q, (work.start,))
    y = frozen(through(points.x, knots, refit.curve(rough)))
    above = (points.high - y).max()
    below = (y - points.low).max()
    h = float(max(above, below))
    if not h <= fit.h * (1 + TOLERANCE) + 2 * work.slack:
        raise InputError("The optimiser could not find the smoothest fit for this data and this q.")
    return Curve(frozen(data.by_row(y)), h, data, y, knots)


def _knots(points: Points, outline: Outline) -> Ints:
    """The paper's vertices, so that its curve is among the candidates, and more between them."""
    n = len(points)
    x = points.x
    if n <= ALL_KNOTS:
        return frozen(np.arange(n))
    size = max(SPREAD_KNOTS, KNOTS_PER_PIECE * len(outline.joins))
    even_places = np.linspace(x[0], x[-1], min(size, n))
    spread = np.searchsorted(x, even_places).clip(0, n - 1)
    return frozen(np.union1d(outline.vertices, spread))


def _best_move(points: Points, outline: Outline, y: Floats, knots: Ints) -> Floats:
    """d at the knots."""
    x = points.x
    inner = len(knots) - 2
    gaps = np.diff(x[knots]) / (x[-1] - x[0])
    before, after = gaps[:-1], gaps[1:]
    widths = before + after
    # How far each inner knot sags below its neighbours' chord, in units of h.
    sags = rows_of(np.arange(inner), after / widths, -np.ones(inner), before / widths)
    sag_per_kink = before * after / widths
    papers_sags = _kinks(points, outline, knots, gaps) * sag_per_kink

    sides = _sides(points, outline, knots[1:-1])
    top, top_least = _tube_wall(points, outline.h, y, knots, CONVEX)
    bottom, bottom_least = _tube_wall(points, outline.h, y, knots, CONCAVE)
    conditions, order = merged(sags.scaled(sides), top, bottom)
    least = np.concatenate([-sides * papers_sags, top_least, bottom_least])[order]

    weights = 2 / widths / sag_per_kink**2
    # The paper's curve bends more than the answer, and so gives the energy a scale.
    papers_energy = weights @ papers_sags**2
    weights *= len(least) / (papers_energy or weights.min())
    energy = Equations(sags, weights, -papers_sags)
    return least_squares_within(energy, conditions, least, size=len(knots), tolerance=1e-9)


def _tube_wall(points: Points, h: float, y: Floats, knots: Ints, side: int) -> tuple[Rows, Floats]:
    """Conditions that keep d under the tube's top (convex side) or over its bottom."""
    x = points.x
    values = points.followed_by(side)
    # Between two knots, only a hull vertex can be the first to leave the tube.
    wide = np.flatnonzero(np.diff(knots) > 1)[:MOST_CONDITIONS]
    checked = [knots]
    for k in wide:
        hull = scan_hull(x, values, knots[k], knots[k + 1], side, None)
        checked.append(hull[1:-1])
    at = np.concatenate(checked)
    if len(at) > MOST_CONDITIONS:
        raise InputError(
            f"The smoothest fit would have to meet over {MOST_CONDITIONS:,} conditions. "
            "That happens with a huge q, or with long data that has almost no noise."
        )
    knot_before = np.searchsorted(knots, at, "right") - 1
    cell = np.minimum(knot_before, len(knots) - 2)
    widths = np.diff(x[knots])
    along = (x[at] - x[knots[cell]]) / widths[cell]
    to_wall = 1 + side * (values[at] - y[at]) / h
    room = np.maximum(to_wall, 0) + WIDENING
    return rows_of(cell, side * (along - 1), -side * along), -room


def _kinks(points: Points, outline: Outline, knots: Ints, gaps: Floats) -> Floats:
    """The paper's changes of slope at the inner knots: exactly 0, except at its vertices."""
    at = np.searchsorted(knots, outline.vertices)
    sides = outline.sides[1:-1]
    rises = np.diff(outline.heights(points)) / outline.h
    slopes = rises / np.add.reduceat(gaps, at[:-1])
    kinks = np.zeros(len(knots))
    kinks[at[1:-1]] = sides * np.maximum(sides * np.diff(slopes), 0)
    return kinks[1:-1]


def _sides(points: Points, outline: Outline, at: Ints) -> Ints:
    """The way that the curve may bend at these points. It changes at the middle of each join."""
    s = points.x[outline.vertices[outline.joins]]
    t = points.x[outline.vertices[outline.joins + 1]]
    # A point at the very middle goes with the piece before, however x is rounded.
    rounding = 2 * points.epsilon * np.maximum(-s, t)
    joins_passed = np.searchsorted(s + (t - s) / 2 + rounding, points.x[at])
    start = int(outline.sides[0])
    return np.where(joins_passed % 2, -start, start)
