"""Room for two-line labels in a chart, clear of its curve, its data and each other."""

from itertools import product

import numpy as np

from pcc.solver.arrays import Floats

# In pixels. Labels that are clear in a plot this small stay clear in a larger one.
PLOT = np.array([760, 250])
LETTER, HEIGHT = 7, 34
DIRECTIONS = ((0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1), (1, 0), (-1, 0))


class Placer:
    def __init__(self, curve: Floats, dots: Floats) -> None:
        # Fill in the curve's steep stretches, so that a label cannot slip between its points.
        length = np.append(0, np.cumsum(np.hypot(*np.diff(curve, axis=0).T)))
        along = np.linspace(0, length[-1], int(min(length[-1] / 3, 20_000)) + 1)
        self.ink = np.vstack(
            [np.column_stack([np.interp(along, length, v) for v in curve.T]), dots]
        )
        self.taken: list[tuple[Floats, Floats]] = []

    def place(self, point: Floats, letters: int) -> dict[str, float] | None:
        """A Plotly annotation's offset from its point, or None if there is no room."""
        half = np.array([letters * LETTER, HEIGHT]) / 2
        costs = {}
        for gap, direction in product((12, 36, 64, 96), DIRECTIONS):
            offset = np.array(direction) * (half + gap)
            centre = point + offset
            is_inside = (centre >= half).all() and (centre + half <= PLOT).all()
            if is_inside and all((abs(centre - c) > half + h).any() for c, h in self.taken):
                covered = (np.abs(self.ink - centre) < half + 3).all(axis=1).sum()
                costs[tuple(offset)] = covered + gap / 20
        if not costs:
            return None
        across, up = min(costs, key=costs.__getitem__)
        self.taken.append((point + np.array([across, up]), half))
        return {"ax": across, "ay": -up}
