"""Which route a fit takes, and which start wins."""

import math
from dataclasses import replace

import numpy as np

from pcc.errors import one_of
from pcc.solver.outline import Outline
from pcc.solver.paper.rounds import run_rounds
from pcc.solver.points import CONCAVE, CONVEX, Points
from pcc.solver.screening import screen
from pcc.solver.taut import own_bends

STARTS = {"auto": (CONVEX, CONCAVE), "convex": (CONVEX,), "concave": (CONCAVE,)}
# Up to these sizes the paper's algorithm takes milliseconds. The fast route has the same h and y.
PAPER_POINTS = 1000
PAPER_Q = 20
MANY_POINTS = 50_000


def sides_for(start: object) -> tuple[int, ...]:
    return STARTS[one_of("start", start, STARTS)]


def best_outline(points: Points, q: int, starts: tuple[int, ...]) -> Outline:
    """The closest fit from any of these starts. A tie within rounding goes to convex."""
    best: Outline | None = None
    for start in _likelier_first(points, q, starts):
        beat = _h_to_beat(best, start, points)
        if start == CONCAVE and beat <= points.floor + points.slack / 2:
            break
        found = _outline_from(points, q, start, beat)
        doubt = found.blur(points) if best and start == CONCAVE else 0.0
        if found.h + doubt < beat:
            best = found
    assert best
    return _without_rounding(points, best, q)


def _without_rounding(points: Points, best: Outline, q: int) -> Outline:
    """An h that only rounding lifts off the floor is the floor."""
    rounding = points.slack + best.blur(points)
    if points.floor:
        return replace(best, h=points.floor) if best.h <= points.floor + rounding else best
    if best.h > 4 * rounding:  # That is beyond the tube of `own_bends`.
        return best
    # A steep stretch has rounding that could pass for real bends elsewhere, so count them.
    own = _own_outline(points, best.sides[0])
    return own if len(own.joins) <= q else best


def _h_to_beat(best: Outline | None, start: int, points: Points) -> float:
    """Convex wins if it is within rounding of the other, and concave only if it is beyond it."""
    if best is None:
        return math.inf
    rounding = points.slack + best.blur(points)
    return math.nextafter(best.h + start * rounding, math.inf)


def _outline_from(points: Points, q: int, start: int, beat: float) -> Outline:
    n = len(points)
    if n <= PAPER_POINTS and q <= PAPER_Q:
        return run_rounds(points, q, start)
    if q > n:
        q = n + (q - n) % 2  # Of so many changes only the parity matters.
    return screen(points, q, start, beat)


def _likelier_first(points: Points, q: int, starts: tuple[int, ...]) -> tuple[int, ...]:
    """With the winner's h to beat, screening turns the other start down without a scan."""
    n = len(points)
    if len(starts) == 1 or n < MANY_POINTS:
        return starts
    some = points.subset(np.arange(0, n, n // 2000 + 2))
    winner = best_outline(some, q, starts).sides[0]
    return starts if winner == starts[0] else starts[::-1]


def _own_outline(points: Points, start: int) -> Outline:
    """Data that has the shape already is its own fit, and its runs of bends are the pieces."""
    inner, inner_sides = own_bends(points.x, points.low, points.slack, points.epsilon)
    sides = np.append(start, inner_sides)
    if len(points) == 1:
        return Outline(np.array([0]), sides, h=0.0)
    vertices = np.r_[0, inner, len(points) - 1]
    return Outline(vertices, np.append(sides, sides[-1]), h=0.0)
