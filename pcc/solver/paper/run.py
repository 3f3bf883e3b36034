"""The state of the paper's algorithm as it runs: its sets I and S, its price h, and a watcher."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from pcc.solver.outline import Outline
from pcc.solver.paper.hull import Section, sag, scan_hull
from pcc.solver.points import Points


@dataclass
class Run:
    """Pieces alternate in side. Join α, counted from 0, lies between pieces α and α + 1."""

    points: Points
    start: int
    h: float
    # Called as watch(run, kind, alpha, **facts) after each thing that happens; see pcc/tracing.
    watch: Callable[..., None] | None = None
    pieces: list[deque[int]] = field(default_factory=list)
    sections: dict[int, Section] = field(default_factory=dict)  # by left vertex

    def side(self, alpha: int) -> int:
        return -self.start if alpha % 2 else self.start

    def ends(self, alpha: int) -> tuple[int, int]:
        """The s and t of a join."""
        return self.pieces[alpha][-1], self.pieces[alpha + 1][0]

    def hull(self, s: int, t: int, side: int) -> list[int]:
        removed_by = np.zeros(t - s + 1, np.int64) if self.watch else None
        found = scan_hull(self.points.x, self.points.followed_by(side), s, t, side, removed_by)
        if self.watch:
            self.watch(self, "scan", side=side, hull=found, removed_by=removed_by)
        vertices: list[int] = found.tolist()
        return vertices

    def bend(self, triple: tuple[int, int, int], sides: tuple[int, int, int], h: float) -> float:
        """How far the middle point bends its own way, with all three raised or lowered by h."""
        x, (a, b, c) = self.points.x, triple
        fa, fb, fc = (self.points.followed_by(s)[j] for j, s in zip(triple, sides, strict=True))
        before, after = fa - fb + (sides[0] - sides[1]) * h, fc - fb + (sides[2] - sides[1]) * h
        return sides[1] * sag(x[b] - x[a], x[c] - x[b], before, after)

    def costliest(self) -> Section:
        nothing = Section(0, 0, 0.0, 0)
        return max(self.sections.values(), key=lambda s: (s.price, -s.left), default=nothing)

    def piece_of(self, section: Section) -> int:
        return next(beta for beta, piece in enumerate(self.pieces) if piece[-1] > section.left)

    def price(self) -> float:
        """The paper's h(S)."""
        return max(self.points.floor, self.costliest().price)

    def outline(self) -> Outline:
        vertices = np.array([vertex for piece in self.pieces for vertex in piece])
        sides = [self.side(alpha) for alpha in range(len(self.pieces))]
        return Outline(vertices, np.repeat(sides, [len(piece) for piece in self.pieces]), self.h)
