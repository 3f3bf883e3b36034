"""Room for two-line labels in a chart, clear of its curve, its data and each other."""

from itertools import product
from typing import NamedTuple

import numpy as np

from pcc.solver.arrays import Flags, Floats

# In pixels. Labels that are clear in a plot this small stay clear in a larger one.
PLOT = np.array([760, 250])
LETTER_WIDTH = 7
LABEL_HEIGHT = 34
GAPS = (12, 36, 64, 96)  # from a point to its label
DIRECTIONS = ((0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0))
CLEAR_OF_INK = 3
CLEAR_OF_ARROWS = 4


class Label(NamedTuple):
    centre: Floats
    half: Floats  # of its width and height
    arrow: Floats  # points along it

    def is_inside_plot(self) -> bool:
        lower_left = self.centre - self.half
        upper_right = self.centre + self.half
        return bool((lower_left >= 0).all() and (upper_right <= PLOT).all())

    def covers(self, points: Floats, margin: float = 0) -> Flags:
        return _within(points, self.centre, self.half + margin)

    def crosses(self, other: "Label") -> bool:
        """Whether the box or the arrow of one meets the box or the arrow of the other."""
        return bool(
            _within(other.centre, self.centre, self.half + other.half)
            or other.covers(self.arrow).any()
            or self.covers(other.arrow).any()
            or _within(self.arrow[:, None], other.arrow, CLEAR_OF_ARROWS).any()
        )


class Placer:
    def __init__(self, curve: Floats, dots: Floats) -> None:
        self.ink = dots
        self.taken: list[Label] = []
        self.avoid(curve)

    def avoid(self, line: Floats) -> None:
        # Fill in the line, so that a label cannot slip between its points.
        x, y = line.T
        steps = np.hypot(np.diff(x), np.diff(y))
        distances = np.append(0, np.cumsum(steps))
        length = distances[-1]
        how_many = int(min(length / 3, 20_000)) + 1
        along = np.linspace(0, length, how_many)
        filled_x = np.interp(along, distances, x)
        filled_y = np.interp(along, distances, y)
        self.ink = np.vstack([self.ink, np.column_stack([filled_x, filled_y])])

    def place(self, point: Floats, letters: int) -> Floats | None:
        """The label's centre, or None if there is no room. Only the first may cover any data."""
        half = np.array([letters * LETTER_WIDTH, LABEL_HEIGHT]) / 2
        best = None
        least_cost = np.inf
        for gap, direction in product(GAPS, DIRECTIONS):
            centre = point + np.array(direction) * (half + gap)
            label = Label(centre, half, _arrow(point, centre))
            if not self._has_room_for(label):
                continue
            covered = label.covers(self.ink, CLEAR_OF_INK).sum()
            if covered and self.taken:
                continue
            cost = covered + gap / 200
            if cost < least_cost:
                best = label
                least_cost = cost
        if best is None:
            return None
        self.taken.append(best)
        return best.centre

    def _has_room_for(self, label: Label) -> bool:
        return label.is_inside_plot() and not any(label.crosses(other) for other in self.taken)


def _arrow(point: Floats, centre: Floats) -> Floats:
    return np.linspace(point, centre, 40)[2:]


def _within(points: Floats, centre: Floats, half: Floats | float) -> Flags:
    is_near = np.abs(points - centre) < half
    return np.asarray(is_near.all(axis=-1))
