"""Which route a fit takes, and which start wins."""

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
PAPER_POINTS, PAPER_Q = 1000, 20
MANY_POINTS = 50_000


def sides_for(start: object) -> tuple[int, ...]:
    return STARTS[one_of("start", start, STARTS)]


def best_outline(points: Points, q: int, starts: tuple[int, ...]) -> Outline:
    """The closest fit from any of these starts. A tie within rounding goes to convex."""
    best = None
    for start in _likelier_first(points, q, starts):
        # Convex wins if it is within the slack of the other, and concave only if it is beyond it.
        beat = np.nextafter(best.h + start * points.slack, np.inf) if best else np.inf
        if start == CONCAVE and beat <= points.floor + points.slack / 2:
            break
        if len(points) <= PAPER_POINTS and q <= PAPER_Q:
            found = run_rounds(points, q, start)
        else:
            found = screen(points, min(q, len(points) + (q - len(points)) % 2), start, beat)
        if found.h < beat:
            best = found
    assert best
    if best.h > points.floor + points.slack:
        return best
    return replace(best, h=points.floor) if points.floor else _own_outline(points, best.sides[0])


def _likelier_first(points: Points, q: int, starts: tuple[int, ...]) -> tuple[int, ...]:
    """With the winner's h to beat, screening turns the other start down without a scan."""
    if len(starts) == 1 or len(points) < MANY_POINTS:
        return starts
    some = points.subset(np.arange(0, len(points), len(points) // 2000 + 2))
    return starts if best_outline(some, q, starts).sides[0] == starts[0] else starts[::-1]


def _own_outline(points: Points, start: int) -> Outline:
    """Data that has the shape already is its own fit, and its runs of bends are the pieces."""
    inner, sides = own_bends(points.x, points.low, points.slack)
    sides = np.append(start, sides)
    if len(points) == 1:
        return Outline(np.array([0]), sides, 0.0)
    return Outline(np.r_[0, inner, len(points) - 1], np.append(sides, sides[-1]), 0.0)
