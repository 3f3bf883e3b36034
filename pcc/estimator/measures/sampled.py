"""A curve on a fine grid, and what a measure reads from it.

Measures are written for rises and peaks. A fall or a valley is measured upside down.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pcc.estimator.landmarks import Landmarks
from pcc.solver.arrays import Floats

CLEAR = 1.5  # A difference is clear if it is this many times the band's half widths at its ends.
STILL_STEEP = 0.1  # of the greatest slope. A curve this steep at an end has not levelled off.
ROUNDING = 1e-7

Point = tuple[float, float]


@dataclass(frozen=True)
class Sampled:
    """In standard units. The grid covers the whole record, and the range is a part of it."""

    t: Floats
    y: Floats
    slope: Floats
    doubt: Floats  # the band's half width
    marks: Landmarks
    span: tuple[float, float]  # the range's ends, which are on the grid
    zero: float  # the y at which f is 0
    level: float  # the y of a crossing
    is_upside_down: bool = False

    @property
    def rise(self) -> str:
        """What a note calls a rise of this curve."""
        return "fall" if self.is_upside_down else "rise"

    @property
    def peak(self) -> str:
        """What a note calls a peak of this curve."""
        return "valley" if self.is_upside_down else "peak"

    def between(self, left: float, right: float) -> slice:
        """The least run of the grid that covers these t."""
        first = int(np.searchsorted(self.t, left, "right")) - 1
        last = int(np.searchsorted(self.t, right))
        return slice(max(first, 0), last + 1)

    def in_range(self) -> "Sampled":
        own = self.between(*self.span)
        return replace(
            self,
            t=self.t[own],
            y=self.y[own],
            slope=self.slope[own],
            doubt=self.doubt[own],
        )

    def facing(self, way: int) -> "Sampled":
        """This upright curve, turned upside down if way is −1."""
        return replace(
            self,
            y=way * self.y,
            slope=way * self.slope,
            marks=self.marks._replace(sign=way * self.marks.sign),
            zero=way * self.zero,
            level=way * self.level,
            is_upside_down=way < 0,
        )

    def at(self, t: float) -> Point:
        return t, float(np.interp(t, self.t, self.y))


class Note(NamedTuple):
    """In the text, {0} and {1} stand for the places' x."""

    text: str
    places: tuple[float, ...] = ()


class Answer(NamedTuple):
    """A width or a change runs from `start` to `value`. The rest says how it was found."""

    value: float
    point: Point
    lines: tuple[list[Point], ...] = ()
    start: float = 0.0
    notes: tuple[Note, ...] = ()
    baseline: tuple[list[Point], ...] = ()


class Absent(Exception):
    """The curve lacks what was asked for. Its message is the reason, for the note."""


def require_clear(difference: float, doubt: float, reason: str) -> None:
    if not difference > CLEAR * doubt + ROUNDING:
        raise Absent(reason)


def summit(t: Floats, values: Floats, k: int) -> float:
    """The t of a greatest value between grid points, by a parabola through three."""
    if not 0 < k < len(t) - 1:
        return float(t[k])
    before = (values[k] - values[k - 1]) / (t[k] - t[k - 1])
    after = (values[k + 1] - values[k]) / (t[k + 1] - t[k])
    if not before > 0 > after:
        return float(t[k])
    # The slope falls in a line, from the middle of one step to the middle of the next.
    first_middle = (t[k - 1] + t[k]) / 2
    between_middles = (t[k + 1] - t[k - 1]) / 2
    return float(first_middle + between_middles * before / (before - after))


def upward_zeros(t: Floats, values: Floats) -> Floats:
    """Each t at which the values rise through 0."""
    k = np.flatnonzero((values[:-1] < 0) & (values[1:] >= 0))
    share = values[k] / (values[k] - values[k + 1])
    return np.asarray(t[k] + share * (t[k + 1] - t[k]))


def greatest_rise(y: Floats) -> float:
    """From any low point to a later high one."""
    lowest_so_far = np.minimum.accumulate(y)
    return float((y - lowest_so_far).max())


def lead_of_rise(y: Floats) -> float:
    """How much larger the main rise is than the main fall."""
    return greatest_rise(y) - greatest_rise(-y)
