"""The rows to fit, in order of x and in standard units, with what is known of their errors."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from pcc.estimator.pilot.bspline import basis
from pcc.solver.arrays import Flags, Floats
from pcc.solver.banded import Equations, Factor, Rows, factorise

BATCH = 2**14  # rows at a time, which stay in the processor's cache
LEAST_SIGMA = 1e-6  # of the range of f. Data with no noise at all is given this much.


@dataclass(frozen=True, eq=False)
class WeightedData:
    """t runs from 0 to 1, and so does f but for spikes. An error's size is σ · scale."""

    t: Floats
    f: Floats
    scale: Floats
    kept: Flags
    least_sigma: float
    is_sigma_known: bool = False  # to be least_sigma
    correlation: float = 0.0  # of each error with the one before
    new_share: float = 1.0  # of the rows. The rest only repeat what their neighbours say.
    nil_sigma: float = LEAST_SIGMA  # A σ near this means that the data has no noise.

    @cached_property
    def count(self) -> int:
        """How many readings there are."""
        return round(self.new_share * np.count_nonzero(self.kept))

    @property
    def log_determinant(self) -> float:
        """Of the errors' correlation matrix."""
        return self.count * math.log(1 - self.correlation**2)

    def part(self, rows: slice) -> "WeightedData":
        t, f, scale, kept = self.t[rows], self.f[rows], self.scale[rows], self.kept[rows]
        return replace(self, t=t, f=f, scale=scale, kept=kept)

    def with_sigma(self, sigma: float) -> "WeightedData":
        return replace(self, least_sigma=sigma, is_sigma_known=True)

    def reduced(self, knots: Floats) -> Factor:
        """Least squares for a spline on these knots, in one equation for each coefficient."""
        parts = (self.part(slice(first, first + BATCH)) for first in range(0, len(self.t), BATCH))
        return factorise(len(knots) + 2, (_equations(part, knots) for part in parts))


@dataclass(frozen=True)
class Units:
    """The way between the solver's x and f and the standard ones."""

    left: float
    width: float
    bottom: float
    height: float

    def t(self, places: Floats) -> Floats:
        return (places - self.left) / self.width

    def f(self, standard: Any) -> Any:
        return self.bottom + self.height * standard


def relative(sizes: Floats) -> Floats:
    """Sizes of errors as multiples of their median. Beyond a million-fold, more changes nothing."""
    typical = np.median(sizes[:: len(sizes) // 10_000 + 1])
    return np.asarray(sizes.clip(typical * 1e-6, typical * 1e6) / typical)


def _equations(data: WeightedData, knots: Floats) -> Equations:
    """One for each row, less the part of its error that the one before predicts."""
    (first, entries), weights, f = basis(knots, data.t), data.kept / data.scale**2, data.f
    if not data.correlation:
        return Equations(Rows(first, entries), weights, f)
    before = np.maximum(np.arange(len(f)) - 1, 0)
    # A gap in x has knots of its own, and the errors on its two sides are unrelated.
    follows = np.append(False, data.kept[:-1]) & (first - first[before] <= 1)
    correlation = follows * data.correlation
    share = correlation * data.scale / data.scale[before]
    aligned = np.where(
        (follows & (first > first[before]))[:, None], np.roll(entries, 1, axis=1), entries
    )
    rows = Rows(np.where(follows, first[before], first), aligned - share[:, None] * entries[before])
    return Equations(rows, weights / (1 - correlation**2), f - share * f[before])
