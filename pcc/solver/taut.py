"""The fit as a string pulled taut through the tube f ± h, and how it straightens as h grows."""

import heapq

import numpy as np

from pcc.solver.arrays import Flags, Floats, Ints, frozen
from pcc.solver.compiling import compiled_into_callers, compiled_when_needed
from pcc.solver.outline import Outline
from pcc.solver.paper.hull import sag
from pcc.solver.points import CONCAVE, CONVEX, Points
from pcc.solver.rounded_x import blur

TOP = 0
BOTTOM = 1
MANY_CHANGES = 20_000  # Fewer are lost one pair at a time in milliseconds.
LEAST_GAIN = 0.1  # of the changes that a leap aims to lose


def taut_string(points: Points, h: float, first: int, last: int) -> Outline:
    """The shortest path through the tube, in O(n). h must be above the floor.

    `first` and `last` are the sides of the tube that its ends are tied to; 0 is the middle.
    """
    vertices, sides = _funnel(points.x, points.low, points.high, h, first, last)
    return Outline(vertices, sides, h)


def relax(points: Points, string: Outline, q: int) -> tuple[Outline, Floats]:
    """Widen the tube until the string changes side only q times, in O(n log n).

    Also returns the h at which each pair of changes was lost on the way.
    """
    vertices = string.vertices
    sides = string.sides
    pairs = (len(string.joins) - q) // 2
    f = points.values(vertices, sides)
    kept, levels = _drop_vertices(points.x[vertices], f, sides, pairs)
    h = float(levels.max(initial=string.h))
    return Outline(vertices[kept], sides[kept], h), levels


def leap(points: Points, string: Outline, q: int) -> Outline:
    """The string in a wider tube, with fewer changes of side, but still more than q.

    This spares `relax` most of its work. Widening only drops vertices, so each leap pulls the
    string taut through those that are left, and aims to lose about half of the spare changes.
    """
    changes = len(string.joins)
    while changes - q > MANY_CHANGES:
        vertices = string.vertices
        sides = string.sides
        due = _due(points.x[vertices], points.values(vertices, sides), sides)
        aim = (changes - q) // 2
        h = just_below(np.partition(due, aim)[aim], points)
        if not string.h < h < np.inf:
            break
        wider = taut_string(points.subset(vertices), h, sides[0], sides[-1])
        left = len(wider.joins)
        if left <= q:
            break
        string = Outline(vertices[wider.vertices], wider.sides, h)
        if changes - left < LEAST_GAIN * aim:
            break
        changes = left
    return string


def just_below(h: float, points: Points) -> float:
    """A level at which a vertex that straightens at h is still there, despite rounding."""
    return float(h * (1 - 1e-9) - points.slack)


def own_bends(x: Floats, y: Floats, slack: float, epsilon: float = 0.0) -> tuple[Ints, Ints]:
    """The points at which a curve bends by more than rounding, and the side of each.

    A string in a tube as thin as the rounding ignores the noise on a straight stretch, yet
    follows a curve so dense that no single second difference stands out from that noise.
    `slack` is the rounding in y, and `epsilon` that in x.
    """
    extra = np.zeros(len(x))
    if epsilon:
        # The gentler of a point's two edges counts, so that a jump hides no bend beside it.
        by_edge = blur(epsilon, x[:-1], x[1:], np.diff(y))
        extra[1:-1] = 3 * np.minimum(by_edge[:-1], by_edge[1:])
    points = Points(frozen(x), frozen(y + extra), frozen(y - extra), floor=0.0, slack=slack)
    string = taut_string(points, 3 * slack, first=0, last=0)
    return string.vertices[1:-1], string.sides[1:-1]


@compiled_when_needed
def _funnel(
    x: Floats, low: Floats, high: Floats, h: float, first: int, last: int
) -> tuple[Ints, Ints]:
    """The string's vertices and their sides, found in one pass from the left.

    The string is settled as far as the apex. From there two chains fan out: the shortest ways to
    the top and to the bottom of the tube at the latest point, k.

                                      o  the top at k, low + h
                                   .'
                           _ . - o       a convex chain
        settled    _ . - '
        o--------o  apex
                   ` ' - . _
                             ` - o       a concave chain
                                   `.
                                      o  the bottom at k, high − h

    A new end cuts corners off its own chain. If it cuts them all and then crosses the other
    chain, the string must wrap round that one, and the apex moves along it.
    """
    n = len(x)
    vertices = np.empty(n, np.int64)
    sides = np.empty(n, np.int64)
    vertices[0] = 0
    sides[0] = first
    size = 1
    apex_x = x[0]
    apex_f = high[0] if first == CONCAVE else low[0]
    apex_side = first
    # The chain c is chains[c, head[c] : tail[c]].
    chains = np.empty((2, n), np.int64)
    head = np.zeros(2, np.int64)
    tail = np.zeros(2, np.int64)

    for k in range(1, n):
        for own in range(2):
            other = 1 - own
            wall = CONVEX if own == TOP else CONCAVE
            side = wall if k < n - 1 else last
            xk = x[k]
            fk = high[k] if side == CONCAVE else low[k]

            # The new point cuts corners off its own chain.
            while tail[own] > head[own]:
                j = chains[own, tail[own] - 1]
                fj = low[j] if own == TOP else high[j]
                if tail[own] - head[own] > 1:
                    i = chains[own, tail[own] - 2]
                    fi = low[i] if own == TOP else high[i]
                    xi = x[i]
                    before = fi - fj
                else:
                    xi = apex_x
                    before = apex_f - fj + (apex_side - wall) * h
                after = fk - fj + (side - wall) * h
                if wall * sag(x[j] - xi, xk - x[j], before, after) > 0:
                    break
                tail[own] -= 1

            # If it crosses the other chain, the string wraps round that one for good.
            while tail[own] == head[own] and tail[other] > head[other]:
                j = chains[other, head[other]]
                fj = low[j] if other == TOP else high[j]
                before = apex_f - fj + (apex_side + wall) * h
                after = fk - fj + (side + wall) * h
                if j == k or wall * sag(x[j] - apex_x, xk - x[j], before, after) >= 0:
                    break
                apex_x = x[j]
                apex_f = fj
                apex_side = -wall
                vertices[size] = j
                sides[size] = apex_side
                size += 1
                head[other] += 1

            if k < n - 1:
                chains[own, tail[own]] = k
                tail[own] += 1

    # At most one chain is left between the apex and the end.
    for own in range(2):
        for place in range(head[own], tail[own]):
            vertices[size] = chains[own, place]
            sides[size] = CONVEX if own == TOP else CONCAVE
            size += 1
    if n > 1:
        vertices[size] = n - 1
        sides[size] = last
        size += 1
    return vertices[:size].copy(), sides[:size].copy()


@compiled_into_callers
def _straightens_at(x: Floats, f: Floats, sides: Ints, a: int, b: int, c: int) -> float:
    """The h at which vertex b comes into line with its neighbours a and c."""
    left = x[b] - x[a]
    right = x[c] - x[b]
    rate = sag(left, right, float(sides[b] - sides[a]), float(sides[b] - sides[c]))
    if rate == 0:
        return np.inf
    return sag(left, right, f[a] - f[b], f[c] - f[b]) / rate


@compiled_when_needed
def _due(x: Floats, f: Floats, sides: Ints) -> Floats:
    """The h at which each vertex straightens, if its neighbours stay. The ends never do."""
    due = np.full(len(x), np.inf)
    for b in range(1, len(x) - 1):
        due[b] = _straightens_at(x, f, sides, b - 1, b, b + 1)
    return due


@compiled_when_needed
def _drop_vertices(x: Floats, f: Floats, sides: Ints, pairs: int) -> tuple[Flags, Floats]:
    """Drop vertices in the order in which they straighten, until `pairs` pieces have gone."""
    n = len(x)
    kept = np.ones(n, np.bool_)
    levels = np.empty(max(pairs, 0))
    # Each vertex's neighbours among those that are kept
    before = np.arange(-1, n - 1)
    after = np.arange(1, n + 1)
    due = _due(x, f, sides)
    heap = [(due[b], b) for b in range(n) if due[b] < np.inf]
    heapq.heapify(heap)

    gone = 0
    while gone < pairs:
        level, b = heapq.heappop(heap)
        is_stale = not kept[b] or level != due[b]
        if is_stale:
            continue
        a = before[b]
        c = after[b]
        kept[b] = False
        after[a] = c
        before[c] = a
        was_a_whole_piece = sides[a] != sides[b] and sides[c] != sides[b]
        if was_a_whole_piece:
            levels[gone] = level
            gone += 1
        for v in (a, c):
            if 0 < v < n - 1:
                due[v] = _straightens_at(x, f, sides, before[v], v, after[v])
                if due[v] < np.inf:
                    heapq.heappush(heap, (due[v], v))
    return kept, levels
