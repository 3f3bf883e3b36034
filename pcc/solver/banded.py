"""Weighted least squares in which each equation touches only a few neighbouring unknowns.

Equations are folded in one by one, by Gentleman's rotations without square roots. Unlike the
normal equations, that stays accurate when weights differ by many powers of ten.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pcc.solver.arrays import Flags, Floats, Immutable, Ints
from pcc.solver.compiling import compiled

WIDTH = 5  # A cubic spline's value touches four unknowns, and a difference of two values five.


class Rows(NamedTuple):
    """A banded matrix: each row has WIDTH entries, from the column `first` on."""

    first: Ints
    entries: Floats

    def times(self, unknowns: Floats) -> Floats:
        """The product with one vector, or with each column of a matrix."""
        columns = unknowns.reshape(len(unknowns), -1).copy()
        product = _product(self.first, self.entries, columns)
        return product.reshape(-1, *unknowns.shape[1:])

    def scaled(self, factors: Floats | Ints) -> "Rows":
        return Rows(self.first, self.entries * factors[:, None])


def rows_of(first: Ints, *columns: Floats) -> Rows:
    entries = np.zeros((len(first), WIDTH))
    entries[:, : len(columns)] = np.column_stack(columns)
    return Rows(first.astype(np.int64), entries)


def merged(*parts: Rows) -> tuple[Rows, Ints]:
    """All the rows in order of their first column, and the place that each came from."""
    first = np.concatenate([part.first for part in parts])
    entries = np.concatenate([part.entries for part in parts])
    order = np.argsort(first, kind="stable")
    return Rows(first[order], entries[order]), order


class Equations(NamedTuple):
    """Asks for the least Σ weights · (rows · unknowns − targets)². Rows ascend in `first`."""

    rows: Rows
    weights: Floats
    targets: Floats


class Factor(NamedTuple):
    """The triangular factor: an equivalent problem with one equation for each unknown."""

    equations: Equations
    misfit: float  # the part of the sum of squares that no choice of unknowns removes

    @property
    def upper(self) -> Floats:
        return self.equations.rows.entries

    def solve(self) -> Floats:
        goals = self.equations.targets[:, None]
        return _substitute(self.upper, goals).ravel()

    def variances(self, rows: Rows) -> Floats:
        """The variance of each of rows · solution, if weights are inverse variances."""
        roots = _covariance_roots(self.upper, self.equations.weights)
        spread = np.einsum("ri,rij->rj", rows.entries, roots[rows.first])
        return np.asarray(np.einsum("rj,rj->r", spread, spread))

    def uncertainty(self, sigma: float) -> "Posterior":
        precisions = self.equations.weights / sigma**2
        return Posterior(self.upper.copy(), precisions)


@dataclass(frozen=True, eq=False)
class Posterior(Immutable):
    """The triangular factor of a solution's inverse covariance, as arrays that pickles hold."""

    upper: Floats
    precisions: Floats

    def errors(self, count: int) -> Floats:
        """A column of the unknowns' errors for each draw. They are the same each time."""
        noise = np.random.default_rng(0).standard_normal((len(self.precisions), count))
        goals = noise / np.sqrt(self.precisions)[:, None]
        return _substitute(self.upper.copy(), goals)


def factorise(size: int, batches: Iterable[Equations]) -> Factor:
    """Reduce equations in `size` unknowns. Batches keep long data from filling the memory."""
    upper = np.zeros((size, WIDTH))
    upper[:, 0] = 1
    pivots = np.zeros(size)
    goals = np.zeros(size)
    misfit = sum(_fold(upper, pivots, goals, batch) for batch in batches)
    rows = Rows(np.arange(size), upper)
    return Factor(Equations(rows, pivots, goals), misfit)


@compiled
def misfits_and_determinants(
    equations: Equations, is_penalty: Flags, factors: Floats, most: float
) -> tuple[Floats, Floats]:
    """For each multiple of the penalties' weights, up to `most`: the misfit, and the logarithm of
    the normal matrix's determinant over the product of those weights."""
    rows, weights, targets = equations
    size = rows.first[-1] + 1
    scaled = weights.copy()
    misfits = np.zeros(len(factors))
    logs = np.zeros(len(factors))
    for k, factor in enumerate(factors):
        for r in range(len(scaled)):
            if is_penalty[r]:
                scaled[r] = min(weights[r] * factor, most)
                logs[k] -= math.log(scaled[r])
        upper = np.zeros((size, WIDTH))
        pivots = np.zeros(size)
        goals = np.zeros(size)
        misfits[k] = _fold(upper, pivots, goals, Equations(rows, scaled, targets))
        for pivot in pivots:
            logs[k] += math.log(pivot)
    return misfits, logs


@compiled
def _fold(upper: Floats, pivots: Floats, goals: Floats, equations: Equations) -> float:
    """Rotate the equations into the factor, in place. Returns the misfit that they add."""
    rows, weights, targets = equations
    first, entries = rows
    misfit = 0.0
    row = np.empty(WIDTH)
    for r in range(len(first)):
        weight = weights[r]
        target = targets[r]
        for k in range(WIDTH):
            row[k] = entries[r, k]
        for k in range(WIDTH):
            lead = row[k]
            i = first[r] + k
            gain = weight * lead * lead
            if gain < 1e-290 or i >= len(pivots):
                continue
            inverse = 1 / (pivots[i] + gain)
            # The factor's row i becomes a mix of its old self and the new equation.
            old = pivots[i] * inverse
            new = weight * lead * inverse
            pivots[i] += gain
            weight *= old
            for j in range(1, WIDTH - k):
                entry = row[k + j]
                row[k + j] = entry - lead * upper[i, j]
                upper[i, j] = old * upper[i, j] + new * entry
            goal = goals[i]
            goals[i] = old * goal + new * target
            target -= lead * goal
        misfit += weight * target * target
    return misfit


@compiled
def _substitute(upper: Floats, goals: Floats) -> Floats:
    unknowns = goals.copy()
    size = len(goals)
    for i in range(size - 1, -1, -1):
        for j in range(1, min(WIDTH, size - i)):
            for column in range(goals.shape[1]):
                unknowns[i, column] -= upper[i, j] * unknowns[i + j, column]
    return unknowns


@compiled
def _product(first: Ints, entries: Floats, unknowns: Floats) -> Floats:
    product = np.zeros((len(first), unknowns.shape[1]))
    for r in range(len(first)):
        for j in range(min(WIDTH, len(unknowns) - first[r])):
            for column in range(unknowns.shape[1]):
                product[r, column] += entries[r, j] * unknowns[first[r] + j, column]
    return product


@compiled
def _covariance_roots(upper: Floats, pivots: Floats) -> Floats:
    """For each i, a lower triangular square root of the covariance of WIDTH unknowns from i on."""
    roots = np.zeros((len(pivots) + 1, WIDTH, WIDTH))
    for i in range(len(pivots) - 1, -1, -1):
        # Unknown i is an error of its own, less a mix of those after it.
        root = roots[i]
        root[0, WIDTH - 1] = 1 / math.sqrt(pivots[i])
        for j in range(1, WIDTH):
            for k in range(j):
                root[j, k] = roots[i + 1, j - 1, k]
                root[0, k] -= upper[i, j] * root[j, k]
        # Rotating neighbouring columns makes it triangular again.
        for k in range(WIDTH - 1, 0, -1):
            length = math.sqrt(root[0, k - 1] ** 2 + root[0, k] ** 2)
            cos = root[0, k - 1] / length
            sin = root[0, k] / length
            for j in range(WIDTH):
                left, right = root[j, k - 1], root[j, k]
                root[j, k - 1] = cos * left + sin * right
                root[j, k] = cos * right - sin * left
    return roots
