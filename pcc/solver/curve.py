"""A fitted curve: values at the data's x, with straight lines between them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from pcc.solver.arrays import Floats, Immutable, Ints, frozen
from pcc.solver.columns import Place
from pcc.solver.points import Observations
from pcc.solver.taut import own_bends


@dataclass(frozen=True, eq=False)
class Polygon(Immutable):
    """A curve in the solver's terms. It is for pcc's own modules, which get it by `polygon_of`."""

    data: Observations
    by_point: Floats
    corners: Ints  # the points at which it may bend

    @cached_property
    def turns(self) -> Ints:
        """For each inflection, the last point that bends one way and the first the other."""
        points, corners = self.data.points, self.corners
        bends, sides = own_bends(points.x[corners], self.by_point[corners], points.slack)
        changes = np.flatnonzero(sides[1:] != sides[:-1])
        return frozen(corners[bends[np.column_stack([changes, changes + 1])]])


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
        lefts, rights = (self._data.x_at(ends) for ends in self._polygon.turns.T)
        return tuple(zip(lefts, rights, strict=True))


def polygon_of(curve: Curve) -> Polygon:
    return curve._polygon
