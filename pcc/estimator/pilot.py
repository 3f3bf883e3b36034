"""The pilot: a penalised spline with no limit on its bends, smoothed as much as REML asks."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.ndimage import gaussian_filter1d
from scipy.special import stdtrit

from pcc.estimator.readings import Readings
from pcc.estimator.spline import Cubics, basis, cubics
from pcc.solver.arrays import Floats, Ints
from pcc.solver.banded import Equations, Rows, Triangle, merged, triangle

STIFFEST = 1e20  # times the data's weight. Beyond it, a penalty would act on rounding.
FREEDOM_CHARGE = 1.0  # beyond GCV's own 2, since GCV smooths too little


@dataclass(frozen=True, eq=False)
class Problem:
    """The data's equations, and rows for the derivative that is penalised, each of length 1."""

    readings: Readings
    count: int
    knots: Floats
    data: Triangle
    order: int
    roughness: Rows

    @property
    def spare(self) -> float:
        """REML's count of errors, less one as a prior against σ = 0.

        A few dozen noisy rows are often likeliest on a curve through them all. Under a dozen the
        prior fades out, since there it would take the curve itself for noise.
        """
        return self.count - self.order - min(max(self.count / 6 - 1, 0), 1)

    @cached_property
    def _merged(self) -> tuple[Rows, Ints]:
        return merged(self.data.equations.rows, self.roughness)

    @cached_property
    def typical_weight(self) -> float:
        return float(self.data.equations.weights.mean())

    def solve(self, stiffness: Floats) -> "Pilot":
        stiffness = np.minimum(stiffness, STIFFEST * self.typical_weight)
        (rows, order), (_, weights, targets) = self._merged, self.data.equations
        weights = np.concatenate([weights, stiffness])[order]
        targets = np.concatenate([targets, np.zeros(len(stiffness))])[order]
        posterior = triangle(len(self.knots) + 2, [Equations(rows, weights, targets)])
        return Pilot(self, stiffness, posterior)


@dataclass(frozen=True, eq=False)
class Pilot:
    problem: Problem
    stiffness: Floats  # the penalty's weight on each row of roughness
    posterior: Triangle

    @property
    def knots(self) -> Floats:
        return self.problem.knots

    @cached_property
    def coefficients(self) -> Floats:
        return self.posterior.solve()

    @cached_property
    def curve(self) -> Cubics:
        return cubics(self.knots, self.coefficients)

    @property
    def misfit(self) -> float:
        return self.problem.data.misfit + self.posterior.misfit

    @property
    def sigma(self) -> float:
        readings = self.problem.readings
        if readings.is_sigma_known:
            return readings.least_sigma
        return max(math.sqrt(self.misfit / self.problem.spare), readings.least_sigma)

    @property
    def reml(self) -> float:
        """−2 ln of the restricted likelihood, up to a constant."""
        spare = self.problem.spare
        complexity = self.posterior.log_determinant() - float(np.log(self.stiffness).sum())
        return self.misfit / self.sigma**2 + 2 * spare * math.log(self.sigma) + complexity

    @cached_property
    def freedoms(self) -> Floats:
        """The degrees of freedom that the curve spends on each row of roughness."""
        return (1 - self.stiffness * self.posterior.variances(self.problem.roughness)).clip(1e-12)

    @property
    def freedom(self) -> float:
        return self.problem.order + float(self.freedoms.sum())

    @property
    def cross_validation(self) -> float:
        """n ln GCV, and a charge for freedom. Unlike REML, it compares different penalties."""
        n = self.problem.count
        spare = max(n - self.freedom, 1e-3)
        return n * math.log(self.sigma**2 * n / spare) + FREEDOM_CHARGE * self.freedom

    def errors(self, rows: Ints | slice = slice(None)) -> Floats:
        """These rows' residuals, each over its own scale."""
        readings = self.problem.readings
        return np.asarray((readings.f[rows] - self.curve(readings.t[rows])) / readings.scale[rows])

    def quantile(self, share: float) -> float:
        """Of an error over its standard error: Student's t, since σ is an estimate too."""
        is_known = self.problem.readings.is_sigma_known
        return float(stdtrit(1e6 if is_known else max(self.problem.count - self.freedom, 3), share))

    def refitted(self, readings: Readings, factor: float = 1.0) -> "Pilot":
        """To other readings, with this stiffness or a multiple of it."""
        count, data = int(readings.kept.sum()), readings.reduced(self.knots)
        problem = replace(self.problem, readings=readings, count=count, data=data)
        return problem.solve(self.stiffness * factor)

    def loosened(self, factor: float) -> "Pilot":
        """With less stiffness, and the same σ."""
        readings = self.problem.readings.with_sigma(self.sigma)
        return replace(self.problem, readings=readings).solve(self.stiffness * factor)

    def standard_errors(self, rows: Rows) -> Floats:
        return self.sigma * np.sqrt(self.posterior.variances(rows))


def even_pilots(readings: Readings, knots: Floats, orders: tuple[int, ...] = (2, 3)) -> list[Pilot]:
    """A pilot for each of the penalties ∫g″² and ∫g‴². The first suits sharp curves."""
    data, count, gaps = readings.reduced(knots), int(readings.kept.sum()), np.diff(knots)
    spans = {2: (np.append(gaps, 0) + np.append(0, gaps)) / 2, 3: gaps}
    pilots = []
    for order in orders if len(knots) > 4 else (2,):
        rows = basis(knots, knots[: len(spans[order])], order)
        lengths = np.linalg.norm(rows.entries, axis=1)
        problem = Problem(readings, count, knots, data, order, rows.scaled(1 / lengths))
        stiffness = spans[order] * lengths**2
        spacing = np.exp(gaussian_filter1d(np.log(spans[order]), max(1, len(knots) / 30)))
        found = [_likeliest(problem, stiffness)]
        # Where x is sampled far more finely, as on a log scale, the curve may change faster too.
        if spacing.max() > 4 * spacing.min():
            found.append(_likeliest(problem, stiffness * spacing ** (2 * order - 1)))
        pilots.append(min(found, key=lambda pilot: pilot.reml))
    return pilots


def best(pilots: list[Pilot]) -> Pilot:
    return min(pilots, key=lambda pilot: pilot.cross_validation)


def adapted(pilot: Pilot, rounds: int = 4) -> Pilot:
    """Stiffen the curve where it is plain, and loosen it at narrow peaks and corners."""
    for _ in range(rounds):
        problem, freedoms = pilot.problem, pilot.freedoms
        # REML makes these two sums equal over the whole curve. Make them so over each stretch
        # that spends about two degrees of freedom.
        costs = pilot.stiffness * (problem.roughness.times(pilot.coefficients) / pilot.sigma) ** 2
        places = 4 * np.cumsum(freedoms)  # in quarters of a degree of freedom
        spent, paid = (
            gaussian_filter1d(np.bincount(places.astype(int), values), 4)
            for values in (freedoms, costs)
        )
        changes = -np.log(paid / spent + 0.1)  # A round stiffens at most tenfold.
        change = np.interp(places - 0.5, np.arange(len(changes)), changes)
        pilot = _likeliest(problem, pilot.stiffness * np.exp(change), reach=2)
    return pilot


def _likeliest(problem: Problem, stiffness: Floats, reach: float | None = None) -> Pilot:
    """The pilot with the multiple of this stiffness that REML prefers, within e^±reach if given."""
    if reach:
        least, most = -reach, reach
    else:  # From a curve through every point, to a polynomial.
        relative = np.log(stiffness / problem.typical_weight)
        least = -np.median(relative) - 16
        most = -relative.min() + min(2 * problem.order * math.log(len(stiffness)) + 5, 46)

    def pilot_at(power: float) -> Pilot:
        return problem.solve(stiffness * math.exp(power))

    # The likelihood may have several peaks, so look everywhere before closing in.
    powers, step = np.linspace(least, most, 2 + int((most - least) / 3), retstep=True)
    scores = {power: pilot_at(power).reml for power in powers}
    for _ in range(4):
        power, step = min(scores, key=scores.__getitem__), step / 2
        scores |= {near: pilot_at(near).reml for near in (power - step, power + step)}
    return pilot_at(min(scores, key=scores.__getitem__))
