"""Fitted curves in the caller's terms: their rows, and the paper's pieces, joins and witnesses."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from pcc.solver.arrays import Floats, Immutable, Ints, frozen
from pcc.solver.columns import Place
from pcc.solver.compiling import compiled_when_needed
from pcc.solver.outline import Outline
from pcc.solver.paper.hull import widest_gap
from pcc.solver.points import CONVEX, KINDS, Observations, Points
from pcc.solver.taut import own_bends

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False)
class Polygon(Immutable):
    """A curve in the solver's terms. It is for pcc's own modules, which get it by `polygon_of`."""

    data: Observations
    by_point: Floats
    corners: Ints  # the points at which it may bend

    @property
    def slack(self) -> float:
        """The rounding in its heights."""
        return self.data.points.slack

    @cached_property
    def turns(self) -> Ints:
        """For each inflection, the last point that bends one way and the first the other."""
        points = self.data.points
        corners = self.corners
        x = points.x[corners]
        bends, sides = own_bends(x, self.by_point[corners], self.slack, points.epsilon)
        changes = np.flatnonzero(sides[1:] != sides[:-1])
        pairs = np.column_stack([changes, changes + 1])
        return frozen(corners[bends[pairs]])


@dataclass(frozen=True, eq=False, repr=False)
class Curve(Immutable):
    """`y` is float64, in the caller's row order, and NaN where x or f is missing."""

    y: Floats
    h: float
    # Released pickles hold these names.
    _data: Observations
    _by_point: Floats
    _corners: Ints

    def __repr__(self) -> str:
        return f"Curve(n={len(self.y)}, h={self.h:.6g})"

    def __call__(self, x_new: Place | ArrayLike) -> float | Floats:
        """The curve at new x. It is NaN outside the data, about which a fit says nothing."""
        at = self._data.place(x_new)
        y = np.interp(at, self._data.points.x, self._by_point, left=np.nan, right=np.nan)
        return y if at.ndim else float(y)

    @cached_property
    def _polygon(self) -> Polygon:
        return Polygon(self._data, self._by_point, self._corners)

    @cached_property
    def inflections(self) -> tuple[tuple[Place, Place], ...]:
        """The ranges of x in which y really changes its bend."""
        turns = self._polygon.turns
        lefts = self._data.x_listed(turns[:, 0])
        rights = self._data.x_listed(turns[:, 1])
        return tuple(zip(lefts, rights, strict=True))

    def to_frame(self, *, keep_index: bool = True) -> "pd.DataFrame":
        """One line for each row: x, f, fit and residual (f − fit). A Fit adds its piece or join.

        Lines take f's index, if f was a Series. With `keep_index=False` they are numbered from 0.
        """
        frame = self._data.frame(**self._columns())
        return frame if keep_index else frame.reset_index(drop=True)

    def _columns(self) -> dict[str, object]:
        return {"fit": self.y, "residual": self._data.f.since(0) - self.y}


def polygon_of(curve: Curve) -> Polygon:
    return curve._polygon


@dataclass(frozen=True)
class Piece:
    """Part of a lower hull raised by h ("convex"), or of an upper hull lowered ("concave")."""

    kind: str
    rows: tuple[int, ...]  # its vertices, in order of x


@dataclass(frozen=True)
class Join:
    """The straight line between two pieces."""

    rows: tuple[int, int]  # s and t
    corners: tuple[tuple[Place, float], ...]  # of Π(h), going round from (x_s, f_s)
    is_inflection: bool  # False beside a piece that has no bend of its own


@dataclass(frozen=True, eq=False)
class Workings(Polygon):
    """A fit in the solver's terms. It is for pcc's own modules, which get it by `workings_of`."""

    outline: Outline

    @property
    def points(self) -> Points:
        return self.data.points

    @property
    def slack(self) -> float:
        """Its heights are moved by h, which has rounding of its own."""
        outline = self.outline
        return self.points.slack + (outline.blur(self.points) if outline.h else 0.0)

    @property
    def start(self) -> int:
        return int(self.outline.sides[0])

    @cached_property
    def witnesses(self) -> tuple[Ints, Ints]:
        """The points of q + 1 triples and the sides that they are taken from, a triple a row.

        Split the costliest section as the next round would. Each inner piece then gives a triple:
        one of its own vertices, between the nearest vertex of each neighbouring piece.
        """
        points = self.points
        outline = self.outline
        if outline.h <= points.floor:
            return np.empty((0, 3), np.int64), np.empty((0, 3), np.int64)
        k, farthest = costliest_section(
            points.x, points.low, points.high, outline.vertices, outline.sides
        )
        vertices = np.insert(outline.vertices, k + 1, farthest)
        sides = np.insert(outline.sides, k + 1, -outline.sides[k])
        joins = Outline(vertices, sides, outline.h).joins
        before = joins[:-1]
        after = joins[1:] + 1
        places = np.column_stack([before, (before + after) // 2, after])
        return vertices[places], sides[places]


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Curve):
    q: int
    start: str
    eps: float | None
    _outline: Outline

    def __repr__(self) -> str:
        return f"Fit(n={len(self.y)}, q={self.q}, start={self.start!r}, h={self.h:.6g})"

    @cached_property
    def pieces(self) -> tuple[Piece, ...]:
        """The convex and concave pieces, in order of x."""
        outline = self._outline
        rows = self._data.rows(outline.vertices, outline.sides).tolist()
        cuts = (outline.joins + 1).tolist()
        pieces = []
        for first, stop in pairwise([0, *cuts, len(rows)]):
            kind = KINDS[outline.sides[first]]
            pieces.append(Piece(kind, tuple(rows[first:stop])))
        return tuple(pieces)

    @cached_property
    def _polygon(self) -> Workings:
        return Workings(self._data, self._by_point, self._corners, self._outline)

    @cached_property
    def joins(self) -> tuple[Join, ...]:
        """The lines between the pieces, each with its parallelogram Π(h)."""
        outline = self._outline
        data = self._data
        # Each of these has a row for each join, with its s and its t.
        places = np.column_stack([outline.joins, outline.joins + 1])
        ends = outline.vertices[places]
        sides = outline.sides[places]

        rows = data.rows(ends, sides).tolist()
        x_of_s = data.x_listed(ends[:, 0])
        x_of_t = data.x_listed(ends[:, 1])
        values = data.points.values(ends, sides).tolist()
        depths = (2 * self.h * sides[:, 0]).tolist()
        # Of the joins in one inflection, the first stands for it.
        turn_starts = self._polygon.turns[:, 0]
        turning = set(np.searchsorted(ends[:, 0], turn_starts).tolist())

        joins = []
        for alpha, (s, t) in enumerate(rows):
            xs, xt = x_of_s[alpha], x_of_t[alpha]
            fs, ft = values[alpha]
            depth = depths[alpha]
            corners = ((xs, fs), (xs, fs + depth), (xt, ft), (xt, ft - depth))
            joins.append(Join((s, t), corners, is_inflection=alpha in turning))
        return tuple(joins)

    @cached_property
    def witnesses(self) -> tuple[tuple[int, int, int], ...]:
        """q + 1 triples of rows that force any closer curve to change its bend too often.

        There are none where h is 0, or is half the spread of rows that share an x.
        """
        triples, sides = self._polygon.witnesses
        rows = self._data.rows(triples, sides)
        return tuple((a, b, c) for a, b, c in rows.tolist())

    def _columns(self) -> dict[str, object]:
        from pcc.adapters.outgoing import as_categories

        parts, names = self._parts()
        piece = as_categories(self._data.by_row(parts, absent=-1), names)
        return super()._columns() | {"piece": piece}

    def _parts(self) -> tuple[Ints, list[str]]:
        """The part of the fit that each point is in, and the parts' names.

        Part 2α is piece α, and part 2α + 1 is the inside of the join after it.
        """
        outline = self._outline
        s = outline.vertices[outline.joins]
        t = outline.vertices[outline.joins + 1]
        firsts = np.column_stack([s + 1, t]).ravel()
        every_point = np.arange(len(self._data.points))
        parts = np.searchsorted(firsts, every_point, side="right")
        names = []
        for number, piece in enumerate(self.pieces, start=1):
            names += [f"{piece.kind} {number}", f"join {number}"]
        return parts, names[:-1]  # No join follows the last piece.


def workings_of(fit: Solution) -> Workings:
    return fit._polygon


@compiled_when_needed
def costliest_section(
    x: Floats, low: Floats, high: Floats, vertices: Ints, sides: Ints
) -> tuple[int, int]:
    """The place in `vertices` of k, and the point j*, for the costliest section of any piece."""
    widest = -1.0
    place = 0
    farthest = 0
    for v in range(len(vertices) - 1):
        side = sides[v]
        if side != sides[v + 1]:
            continue
        near = low if side == CONVEX else high
        far = high if side == CONVEX else low
        gap, j = widest_gap(x, near, far, vertices[v], vertices[v + 1], side)
        if gap > widest:
            widest = gap
            place = v
            farthest = j
    return place, farthest
