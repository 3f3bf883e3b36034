"""What every route to a fit arrives at: the vertices, the side of each, and h."""

from dataclasses import dataclass

import numpy as np

from pcc.solver.arrays import Floats, Immutable, Ints, frozen
from pcc.solver.compiling import compiled_when_needed
from pcc.solver.points import Points
from pcc.solver.rounded_x import blur


@dataclass(frozen=True, eq=False)
class Outline(Immutable):
    """A run of vertices on one side is a piece, and a change of side is a join."""

    vertices: Ints
    sides: Ints
    h: float

    def __post_init__(self) -> None:
        frozen(self.vertices)
        frozen(self.sides)

    @property
    def joins(self) -> Ints:
        """The place in `vertices` of each join's s. Its t comes next."""
        return np.flatnonzero(self.sides[1:] != self.sides[:-1])

    def heights(self, points: Points) -> Floats:
        """The fit at the vertices: convex pieces raised by h, and concave pieces lowered."""
        return frozen(points.values(self.vertices, self.sides) + self.sides * self.h)

    def blur(self, points: Points) -> float:
        """How far rounding in x may move h. Only a section that passes other points can set h."""
        if not points.epsilon:
            return 0.0
        is_section = (np.diff(self.sides) == 0) & (np.diff(self.vertices) > 1)
        places = np.flatnonzero(is_section)
        ends = self.vertices[np.array([places, places + 1])]
        fa, fb = points.values(ends, self.sides[places])
        xa, xb = points.x[ends]
        return float(blur(points.epsilon, xa, xb, fb - fa).max(initial=0))

    def curve(self, points: Points) -> Floats:
        """The fit at every point."""
        if self.h == 0:
            return points.low
        return frozen(through(points.x, self.vertices, self.heights(points)))


def through(x: Floats, vertices: Ints, heights: Floats) -> Floats:
    """The polygon through the vertices, at every x."""
    # NumPy asks for huge pages and numba does not, which at 10⁷ points is most of the time.
    return _fill(np.empty(len(x)), x, vertices, heights)


@compiled_when_needed
def _fill(y: Floats, x: Floats, vertices: Ints, heights: Floats) -> Floats:
    for v in range(len(vertices) - 1):
        a, b = vertices[v], vertices[v + 1]
        left = x[a]
        width = x[b] - left
        base = heights[v]
        rise = heights[v + 1] - base
        xs = x[a:b]
        ys = y[a:b]
        for j in range(len(xs)):
            ys[j] = base + rise * ((xs[j] - left) / width)
    y[-1] = heights[-1]
    return y
