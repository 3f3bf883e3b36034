"""The state of the paper's algorithm as it runs: its sets I and S, its price h, and a watcher."""

from collections import deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from pcc.solver.arrays import Ints
from pcc.solver.outline import Outline
from pcc.solver.paper.hull import Section, sag, scan_hull
from pcc.solver.points import Points

# Each is a level of detail. The recorder itself adds "data", "finish", "keep" and "drop".
RoundKind = Literal[
    "data", "first hull", "first join", "round", "dearest", "split", "new h", "finish"
]
JoinKind = Literal[
    "close", "hull", "offer", "accept", "refuse", "closed", "holds", "fails", "reopen"
]
ScanKind = Literal["scan", "keep", "drop"]
StepKind = Literal[RoundKind, JoinKind, ScanKind]

Triple = tuple[int, int, int]


class Event(NamedTuple):
    """One thing that has happened. docs/trace.md explains the fields."""

    kind: StepKind
    alpha: int | None = None
    side: int | None = None
    hull: Sequence[int] | None = None
    removed_by: Ints | None = None  # as `scan_hull` fills it
    section: Section | None = None
    triple: Triple | None = None
    trial_h: float | None = None
    bend: float | None = None
    added: Sequence[tuple[int, int]] = ()  # point and side
    removed: Sequence[int] = ()


Watcher = Callable[["Run", Event], None]


@dataclass
class Run:
    """Pieces alternate in side. Join α, counted from 0, lies between pieces α and α + 1."""

    points: Points
    start: int
    h: float
    watch: Watcher | None = None
    pieces: list[deque[int]] = field(default_factory=list)
    sections: dict[int, Section] = field(default_factory=dict)  # by left vertex

    def report(self, event: Event) -> None:
        if self.watch:
            self.watch(self, event)

    def side(self, alpha: int) -> int:
        return -self.start if alpha % 2 else self.start

    def ends(self, alpha: int) -> tuple[int, int]:
        """The s and t of a join."""
        return self.pieces[alpha][-1], self.pieces[alpha + 1][0]

    def hull(self, s: int, t: int, side: int) -> list[int]:
        f = self.points.followed_by(side)
        removed_by = np.zeros(t - s + 1, np.int64) if self.watch else None
        hull: list[int] = scan_hull(self.points.x, f, s, t, side, removed_by).tolist()
        self.report(Event("scan", side=side, hull=hull, removed_by=removed_by))
        return hull

    def bend(self, triple: Triple, sides: Triple, h: float) -> float:
        """How far the middle point bends its own way, with all three raised or lowered by h."""
        a, b, c = triple
        side_a, side_b, side_c = sides
        xa, fa = self.points.vertex(a, side_a)
        xb, fb = self.points.vertex(b, side_b)
        xc, fc = self.points.vertex(c, side_c)
        before = fa - fb + (side_a - side_b) * h
        after = fc - fb + (side_c - side_b) * h
        return side_b * sag(xb - xa, xc - xb, before, after)

    def costliest(self) -> Section:
        """Of equally costly sections, the leftmost."""
        return max(
            self.sections.values(),
            key=lambda section: (section.price, -section.left),
            default=Section(left=0, right=0, price=0.0, farthest=0),
        )

    def piece_of(self, section: Section) -> int:
        beta = 0
        while self.pieces[beta][-1] <= section.left:
            beta += 1
        return beta

    def price(self) -> float:
        """The paper's h(S)."""
        return max(self.points.floor, self.costliest().price)

    def outline(self) -> Outline:
        vertices: list[int] = []
        sides: list[int] = []
        for alpha, piece in enumerate(self.pieces):
            vertices += piece
            sides += [self.side(alpha)] * len(piece)
        return Outline(np.array(vertices), np.array(sides), self.h)
