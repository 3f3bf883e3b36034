"""The rows to fit, in order of x and in standard units, with what is known of their errors."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from pcc.estimator.pilot.bspline import basis
from pcc.estimator.rows.thinning import thinned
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
        return replace(
            self,
            t=self.t[rows],
            f=self.f[rows],
            scale=self.scale[rows],
            kept=self.kept[rows],
        )

    def with_sigma(self, sigma: float) -> "WeightedData":
        return replace(self, least_sigma=sigma, is_sigma_known=True)

    def reduced(self, knots: Floats) -> Factor:
        """Least squares for a spline on these knots, in one equation for each coefficient."""
        equations = (_equations(batch, knots) for batch in self._batches())
        return factorise(len(knots) + 2, equations)

    def _batches(self) -> Iterator["WeightedData"]:
        for first in range(0, len(self.t), BATCH):
            yield self.part(slice(first, first + BATCH))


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
    typical = np.median(thinned(sizes, 10_000))
    bounded = sizes.clip(typical * 1e-6, typical * 1e6)
    return np.asarray(bounded / typical)


def _equations(data: WeightedData, knots: Floats) -> Equations:
    """One for each row, less the part of its error that the one before predicts."""
    first, entries = basis(knots, data.t)
    weights = data.kept / data.scale**2
    if not data.correlation:
        return Equations(Rows(first, entries), weights, data.f)

    before = np.maximum(np.arange(len(data.f)) - 1, 0)
    knots_passed = first - first[before]
    # A gap in x has knots of its own, and the errors on its two sides are unrelated.
    follows = np.append(False, data.kept[:-1]) & (knots_passed <= 1)
    correlation = np.where(follows, data.correlation, 0.0)
    share = correlation * data.scale / data.scale[before]

    # A row's entries must start at the same column as those of the row before.
    is_shifted = follows & (knots_passed > 0)
    shifted = np.roll(entries, 1, axis=1)
    aligned = np.where(is_shifted[:, None], shifted, entries)
    rows = Rows(
        first=np.where(follows, first[before], first),
        entries=aligned - share[:, None] * entries[before],
    )
    targets = data.f - share * data.f[before]
    return Equations(rows, weights / (1 - correlation**2), targets)
