"""The fit as a string pulled taut through the tube f ± h, and how it straightens as h grows."""

import heapq

import numpy as np

from pcc.solver.arrays import Flags, Floats, Ints, compiled, frozen
from pcc.solver.outline import Outline
from pcc.solver.paper.hull import sag
from pcc.solver.points import Points


def taut_string(points: Points, h: float, first: int, last: int) -> Outline:
    """The shortest path through the tube, in O(n). h must be above the floor.

    `first` and `last` are the sides of the tube that its ends are tied to; 0 is the middle.
    """
    return Outline(*_funnel(points.x, points.low, points.high, h, first, last), h)


def relax(points: Points, string: Outline, q: int) -> tuple[Outline, Floats]:
    """Widen the tube until the string changes side only q times, in O(n log n).

    Also returns the h at which each pair of changes was lost on the way.
    """
    vertices, sides = string.vertices, string.sides
    pairs = (len(string.joins) - q) // 2
    kept, levels = _drop_vertices(points.x[vertices], points.values(vertices, sides), sides, pairs)
    return Outline(vertices[kept], sides[kept], float(levels.max(initial=string.h))), levels


def own_bends(x: Floats, y: Floats, slack: float) -> tuple[Ints, Ints]:
    """The points at which a curve bends by more than rounding, and the side of each.

    A string in a tube as thin as the rounding ignores the noise on a straight stretch, yet
    follows a curve so dense that no single second difference stands out from that noise.
    """
    points = Points(frozen(x), frozen(y), y, 0.0, slack)
    string = taut_string(points, 3 * slack, 0, 0)
    return string.vertices[1:-1], string.sides[1:-1]


@compiled
def _funnel(
    x: Floats, low: Floats, high: Floats, h: float, first: int, last: int
) -> tuple[Ints, Ints]:
    n = len(x)
    vertices, sides = np.empty(n, np.int64), np.empty(n, np.int64)
    vertices[0], sides[0], size = 0, first, 1
    # From the last settled vertex, the apex, chain 0 hugs the tube's top and chain 1 its bottom.
    apex_x, apex_f, apex_side = x[0], high[0] if first < 0 else low[0], first
    chains = np.empty((2, n), np.int64)
    head, tail = np.zeros(2, np.int64), np.zeros(2, np.int64)
    for k in range(1, n):
        for turn in range(2):
            wall = 1 - 2 * turn
            side = wall if k < n - 1 else last
            xk, fk = x[k], high[k] if side < 0 else low[k]
            # The new point cuts corners off its own chain.
            while tail[turn] > head[turn]:
                j = chains[turn, tail[turn] - 1]
                fj = low[j] if turn == 0 else high[j]
                xi, before = apex_x, apex_f - fj + (apex_side - wall) * h
                if tail[turn] - head[turn] > 1:
                    i = chains[turn, tail[turn] - 2]
                    xi, before = x[i], (low[i] if turn == 0 else high[i]) - fj
                if wall * sag(x[j] - xi, xk - x[j], before, fk - fj + (side - wall) * h) > 0:
                    break
                tail[turn] -= 1
            # If it crosses the other chain, the string wraps round that one for good.
            other = 1 - turn
            while tail[turn] == head[turn] and tail[other] > head[other]:
                j = chains[other, head[other]]
                fj = high[j] if turn == 0 else low[j]
                before, after = apex_f - fj + (apex_side + wall) * h, fk - fj + (side + wall) * h
                if j == k or wall * sag(x[j] - apex_x, xk - x[j], before, after) >= 0:
                    break
                vertices[size], sides[size] = j, -wall
                size += 1
                apex_x, apex_f, apex_side = x[j], fj, -wall
                head[other] += 1
            if k < n - 1:
                chains[turn, tail[turn]] = k
                tail[turn] += 1
    # At most one chain is left between the apex and the end.
    for turn in range(2):
        for place in range(head[turn], tail[turn]):
            vertices[size], sides[size] = chains[turn, place], 1 - 2 * turn
            size += 1
    if n > 1:
        vertices[size], sides[size] = n - 1, last
        size += 1
    return vertices[:size].copy(), sides[:size].copy()


@compiled
def _straightens_at(x: Floats, f: Floats, sides: Ints, a: int, b: int, c: int) -> float:
    """The h at which vertex b comes into line with its neighbours a and c."""
    left, right = x[b] - x[a], x[c] - x[b]
    rate = sag(left, right, float(sides[b] - sides[a]), float(sides[b] - sides[c]))
    return sag(left, right, f[a] - f[b], f[c] - f[b]) / rate if rate else np.inf


@compiled
def _drop_vertices(x: Floats, f: Floats, sides: Ints, pairs: int) -> tuple[Flags, Floats]:
    """Drop vertices in the order in which they straighten, until `pairs` pieces have gone."""
    n = len(x)
    kept, levels = np.ones(n, np.bool_), np.empty(max(pairs, 0))
    before, after = np.arange(-1, n - 1), np.arange(1, n + 1)
    due = np.full(n, np.inf)
    for b in range(1, n - 1):
        due[b] = _straightens_at(x, f, sides, b - 1, b, b + 1)
    heap = [(due[b], b) for b in range(n) if due[b] < np.inf]
    heapq.heapify(heap)
    gone = 0
    while gone < pairs:
        level, b = heapq.heappop(heap)
        if not kept[b] or level != due[b]:
            continue
        a, c = before[b], after[b]
        kept[b], after[a], before[c] = False, c, a
        if sides[a] != sides[b] and sides[c] != sides[b]:
            levels[gone] = level
            gone += 1
        for v in (a, c):
            if 0 < v < n - 1:
                due[v] = _straightens_at(x, f, sides, before[v], v, after[v])
                if due[v] < np.inf:
                    heapq.heappush(heap, (due[v], v))
    return kept, levels
