"""Of the curves as close as the paper's, with its pattern of bends, the one that bends least.

The unknown is d, the move away from the paper's curve in units of h, at some of the points: the
knots. The curve is straight between them.
"""

from collections.abc import Iterator

import numpy as np
import piqp
from scipy import sparse

from pcc.errors import InputError
from pcc.solver.arrays import Floats, Ints, compiled, frozen
from pcc.solver.curve import Curve
from pcc.solver.outline import Outline, through
from pcc.solver.paper.hull import scan_hull
from pcc.solver.points import CONCAVE, CONVEX, KINDS, Points
from pcc.solver.routes import best_outline
from pcc.solver.solution import Solution, workings_of

ALL_KNOTS, SPREAD_KNOTS, KNOTS_PER_PIECE = 1000, 400, 8
MOST_CONDITIONS = 150_000
# The witnesses leave no room inside the tube, and the optimiser needs some.
WIDENING, TOLERANCE = 5e-7, 1e-6
# A weight for the energy, and the optimiser's least regularisation and its tolerance. None moves
# the optimum, but the optimiser now and then stalls on one set and not on the next.
ATTEMPTS = (
    (1, 1e-10, 1e-9),
    (1, 1e-13, 1e-8),
    (1e3, 1e-10, 1e-8),
    (1e-3, 1e-13, 1e-9),
    (30, 1e-13, 1e-9),
    (1e-6, 1e-13, 1e-9),
    (1e-14, 1e-13, 1e-9),
)


def smoothest(fit: Solution) -> Curve:
    work = workings_of(fit)
    data, points, outline = work.data, work.points, work.outline
    if fit.h == 0 or len(points) < 3:
        return Curve(fit.y, fit.h, data, work.by_point, work.corners)
    knots = _knots(points, outline)
    for move in _moves(points, outline, work.by_point, knots):
        # The optimiser's signs are right only to its tolerance. A refit makes them exact.
        heights = frozen(work.by_point[knots] + fit.h * move)
        rough = Points(frozen(points.x[knots]), heights, heights, 0.0, points.slack)
        heights = best_outline(rough, fit.q, (int(outline.sides[0]),)).curve(rough)
        y = frozen(through(points.x, knots, heights))
        h = float(max((points.high - y).max(), (y - points.low).max()))
        if h <= fit.h * (1 + TOLERANCE) + 2 * points.slack:
            return Curve(frozen(data.by_row(y)), h, data, y, knots)
    raise InputError("The optimiser could not find the smoothest fit for this data and this q.")


def _knots(points: Points, outline: Outline) -> Ints:
    """The paper's vertices, so that its curve is among the candidates, and more between them."""
    n, x = len(points), points.x
    if n <= ALL_KNOTS:
        return frozen(np.arange(n))
    size = max(SPREAD_KNOTS, KNOTS_PER_PIECE * len(outline.joins))
    spread = np.searchsorted(x, np.linspace(x[0], x[-1], min(size, n))).clip(0, n - 1)
    return frozen(np.union1d(outline.vertices, spread))


def _moves(points: Points, outline: Outline, y: Floats, knots: Ints) -> Iterator[Floats]:
    """d at the knots, from each attempt that the optimiser calls solved.

    Its unknowns are d, then d's slopes, then the whole curve's bends.
    """
    m, x = len(knots), points.x

    def room(at: Ints, side: int) -> Floats:
        """The greatest d that a convex side's values allow, or the least that a concave's do."""
        free = 1 + side * (points.followed_by(side)[at] - y[at]) / outline.h
        return np.asarray(side * (np.maximum(free, 0) + WIDENING))

    # Between two knots, only a hull vertex can be the first to leave the tube.
    lows, highs = (_inner_hulls(x, points.followed_by(side), knots, side) for side in KINDS)
    inner = np.append(lows, highs)
    if m + len(inner) > MOST_CONDITIONS:
        raise InputError(
            f"The smoothest fit would have to meet over {MOST_CONDITIONS:,} conditions. "
            "That happens with a huge q, or with long data that has almost no noise."
        )
    cell = np.searchsorted(knots, inner) - 1
    along = (x[inner] - x[knots[cell]]) / np.diff(x[knots])[cell]
    places = np.tile(np.arange(len(inner)), 2), np.append(cell, cell + 1)
    tube = sparse.csc_matrix((np.append(1 - along, along), places), (len(inner), 3 * m - 3))
    below = np.append(np.full(len(lows), -np.inf), room(highs, CONCAVE))
    above = np.append(room(lows, CONVEX), np.full(len(highs), np.inf))

    is_convex, any_slope = _sides(points, outline, knots[1:-1]) == CONVEX, np.full(m - 1, np.inf)
    least = np.r_[room(knots, CONCAVE), -any_slope, np.where(is_convex, 0, -np.inf)]
    most = np.r_[room(knots, CONVEX), any_slope, np.where(is_convex, np.inf, 0)]
    gaps = np.diff(x[knots]) / (x[-1] - x[0]) * m
    links = _links(gaps), np.append(np.zeros(m - 1), -_kinks(points, outline, knots, gaps))
    energy = sparse.diags(np.append(np.zeros(2 * m - 1), np.ones(m - 2)), format="csc")
    for weight, regularisation, accuracy in ATTEMPTS:
        solver = piqp.SparseSolver()
        solver.settings.eps_abs, solver.settings.eps_rel = accuracy, accuracy / 10
        solver.settings.reg_lower_limit = regularisation
        solver.settings.reg_finetune_lower_limit = regularisation / 1000
        solver.settings.infeasibility_threshold = np.inf  # The paper's curve is feasible.
        solver.setup(weight * energy, np.zeros(3 * m - 3), *links, tube, below, above, least, most)
        if solver.solve() == piqp.PIQP_SOLVED:
            yield np.array(solver.result.x[:m])


def _kinks(points: Points, outline: Outline, knots: Ints, gaps: Floats) -> Floats:
    """The paper's changes of slope at the inner knots: exactly 0, except at its vertices."""
    at, sides = np.searchsorted(knots, outline.vertices), outline.sides[1:-1]
    slopes = np.diff(outline.heights(points)) / outline.h / np.add.reduceat(gaps, at[:-1])
    kinks = np.zeros(len(knots))
    kinks[at[1:-1]] = sides * np.maximum(sides * np.diff(slopes), 0)
    return kinks[1:-1]


def _links(gaps: Floats) -> sparse.csc_matrix:
    """Ties d to its slopes, and those to the bends, whose squares add up to the energy.

    Second differences of d alone would make the program too ill-conditioned to solve.
    """
    m = len(gaps) + 1
    steps, turns = (sparse.eye(k - 1, k, 1) - sparse.eye(k - 1, k) for k in (m, m - 1))
    widths = np.sqrt((gaps[1:] + gaps[:-1]) / 2)
    blocks = [[steps, -sparse.diags(gaps), None], [None, turns, -sparse.diags(widths)]]
    return sparse.csc_matrix(sparse.bmat(blocks))


def _sides(points: Points, outline: Outline, at: Ints) -> Ints:
    """The way that the curve may bend at these points. It changes at the middle of each join."""
    s, t = (points.x[outline.vertices[outline.joins + end]] for end in (0, 1))
    passed = np.searchsorted(s + (t - s) / 2, points.x[at])
    return np.where(passed % 2, -1, 1) * int(outline.sides[0])


@compiled
def _inner_hulls(x: Floats, f: Floats, knots: Ints, side: int) -> Ints:
    found, size = np.empty(len(x), np.int64), 0
    for cell in range(len(knots) - 1):
        inner = scan_hull(x, f, knots[cell], knots[cell + 1], side, None)[1:-1]
        found[size : size + len(inner)] = inner
        size += len(inner)
    return found[:size].copy()
