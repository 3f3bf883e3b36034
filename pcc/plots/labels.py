"""Room for two-line labels in a chart, clear of its curve, its data and each other."""

from itertools import product

import numpy as np

from pcc.solver.arrays import Flags, Floats

# In pixels. Labels that are clear in a plot this small stay clear in a larger one.
PLOT = np.array([760, 250])
LETTER, HEIGHT = 7, 34
DIRECTIONS = ((0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0))


class Placer:
    def __init__(self, curve: Floats, dots: Floats) -> None:
        self.ink = dots
        self.taken: list[tuple[Floats, Floats, Floats]] = []  # centres, half sizes and arrows
        self.avoid(curve)

    def avoid(self, line: Floats) -> None:
        # Fill in the line, so that a label cannot slip between its points.
        length = np.append(0, np.cumsum(np.hypot(*np.diff(line, axis=0).T)))
        along = np.linspace(0, length[-1], int(min(length[-1] / 3, 20_000)) + 1)
        filled = np.column_stack([np.interp(along, length, v) for v in line.T])
        self.ink = np.vstack([self.ink, filled])

    def place(self, point: Floats, letters: int) -> Floats | None:
        """The label's centre, or None if there is no room. Only the first may cover any data."""
        half = np.array([letters * LETTER, HEIGHT]) / 2
        costs = {}
        for gap, direction in product((12, 36, 64, 96), DIRECTIONS):
            centre = point + np.array(direction) * (half + gap)
            is_inside = (centre >= half).all() and (centre + half <= PLOT).all()
            if is_inside and not self._crosses(point, centre, half):
                covered = _within(self.ink, centre, half + 3).sum()
                if not (covered and self.taken):
                    costs[tuple(centre)] = covered + gap / 200
        if not costs:
            return None
        centre = np.array(min(costs, key=costs.__getitem__))
        self.taken.append((centre, half, _arrow(point, centre)))
        return centre

    def _crosses(self, point: Floats, centre: Floats, half: Floats) -> bool:
        own = _arrow(point, centre)
        return any(
            _within(other, centre, half + size)
            or _within(own, other, size).any()
            or _within(arrow, centre, half).any()
            or _within(own[:, None], arrow, np.full(2, 4)).any()
            for other, size, arrow in self.taken
        )


def _arrow(point: Floats, centre: Floats) -> Floats:
    return np.linspace(point, centre, 40)[2:]


def _within(points: Floats, centre: Floats, half: Floats) -> Flags:
    return np.asarray((np.abs(points - centre) < half).all(axis=-1))
