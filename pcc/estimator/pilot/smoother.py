"""The pilot: a penalised spline with no limit on its bends, whose penalty λ is set by REML."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.ndimage import gaussian_filter1d, maximum_filter1d, minimum_filter1d
from scipy.special import stdtrit

from pcc.estimator.pilot.bspline import Spline, basis, spline_of
from pcc.estimator.rows.weighted import WeightedData
from pcc.solver.arrays import Flags, Floats, Ints
from pcc.solver.banded import Equations, Factor, Rows, factorise, merged, misfits_and_determinants
from pcc.solver.noise import NORMAL_MEDIAN

MOST_PENALTY = 1e20  # times the data's weight. Beyond it, a penalty would act on rounding.
EXTRA_DOF_COST = 1.0  # beyond GCV's own 2, since GCV smooths too little
CLEAR_LEAD = 3.0  # in n ln GCV
NEARLY_PARABOLA = 5  # effective degrees of freedom
CLEAR_MISS = 7  # standard deviations
LEAST_DOF = 3  # of Student's t


@dataclass(frozen=True, eq=False)
class Smoother:
    """The data's equations, and rows for the derivative that is penalised, each of length 1."""

    data: WeightedData
    knots: Floats
    reduced: Factor  # the data's equations, one for each coefficient
    order: int
    roughness: Rows
    even_penalty: Floats  # With this λ on each row, the penalty is the derivative's integral.

    @cached_property
    def residual_dof(self) -> float:
        """REML's count of errors, less one as a prior against σ = 0.

        A few dozen noisy rows are often likeliest on a curve through them all. Under a dozen the
        prior fades out, since there it would take the curve itself for noise.
        """
        count = self.data.count
        return count - self.order - min(max(count / 6 - 1, 0), 1)

    @cached_property
    def typical_weight(self) -> float:
        return float(self.reduced.equations.weights.mean())

    @cached_property
    def _merged(self) -> tuple[Rows, Ints, Floats, Flags]:
        rows, order = merged(self.reduced.equations.rows, self.roughness)
        targets = np.append(self.reduced.equations.targets, np.zeros(len(self.even_penalty)))
        return rows, order, targets[order], order >= len(self.knots) + 2

    def _equations(self, penalty: Floats) -> Equations:
        rows, order, targets, _ = self._merged
        return Equations(rows, np.append(self.reduced.equations.weights, penalty)[order], targets)

    def solve(self, penalty: Floats) -> "Pilot":
        penalty = np.minimum(penalty, MOST_PENALTY * self.typical_weight)
        return Pilot(self, penalty, factorise(len(self.knots) + 2, [self._equations(penalty)]))

    def sigma(self, misfits: Floats) -> Floats:
        if self.data.is_sigma_known:
            return np.full_like(misfits, self.data.least_sigma)
        return np.maximum(np.sqrt(misfits / self.residual_dof), self.data.least_sigma)

    def reml(self, penalty: Floats, log_factors: Floats) -> Floats:
        """−2 ln of the restricted likelihood, up to a constant, for these multiples of λ."""
        is_penalty, most = self._merged[3], MOST_PENALTY * self.typical_weight
        equations, factors = self._equations(penalty), np.exp(log_factors)
        misfits, complexities = misfits_and_determinants(equations, is_penalty, factors, most)
        misfits += self.reduced.misfit
        sigmas = self.sigma(misfits)
        scores: Floats = misfits / sigmas**2 + 2 * self.residual_dof * np.log(sigmas) + complexities
        return scores + self.data.log_determinant

    def on(self, data: WeightedData) -> "Smoother":
        return replace(self, data=data, reduced=data.reduced(self.knots))

    def with_sigma(self, sigma: float) -> "Smoother":
        return replace(self, data=self.data.with_sigma(sigma))


@dataclass(frozen=True, eq=False)
class Pilot:
    smoother: Smoother
    penalty: Floats  # λ, for each row of roughness
    posterior: Factor

    @property
    def knots(self) -> Floats:
        return self.smoother.knots

    @property
    def data(self) -> WeightedData:
        return self.smoother.data

    @cached_property
    def coefficients(self) -> Floats:
        return self.posterior.solve()

    @cached_property
    def curve(self) -> Spline:
        return spline_of(self.knots, self.coefficients)

    @cached_property
    def sigma(self) -> float:
        misfit = self.smoother.reduced.misfit + self.posterior.misfit
        return float(self.smoother.sigma(np.array(misfit)))

    @cached_property
    def reml(self) -> float:
        return float(self.smoother.reml(self.penalty, np.zeros(1))[0])

    @cached_property
    def local_dof(self) -> Floats:
        """The effective degrees of freedom that the curve spends on each row of roughness."""
        return (1 - self.penalty * self.posterior.variances(self.smoother.roughness)).clip(1e-12)

    @property
    def effective_dof(self) -> float:
        return self.smoother.order + float(self.local_dof.sum())

    @property
    def cross_validation(self) -> float:
        """n ln GCV, and a cost for each degree of freedom. Unlike REML, it compares penalties."""
        n, dof = self.data.count, self.effective_dof
        return n * math.log(self.sigma**2 * n / max(n - dof, 1e-3)) + EXTRA_DOF_COST * dof

    def errors(self, rows: Ints | slice = slice(None)) -> Floats:
        """These rows' residuals, each over its own scale."""
        data = self.data
        return np.asarray((data.f[rows] - self.curve(data.t[rows])) / data.scale[rows])

    def quantile(self, share: float, rows_to_an_error: float = 0) -> float:
        """Of an error over its standard error: Student's t, since σ is an estimate too.

        Errors that are alike say less about their size: `rows_to_an_error` then count as one.
        """
        dof = (self.data.count - self.effective_dof) / max(rows_to_an_error, 1)
        is_known = self.data.is_sigma_known and not rows_to_an_error
        return float(stdtrit(1e6 if is_known else max(dof, LEAST_DOF), share))

    def refitted(self, data: WeightedData, factor: float = 1.0) -> "Pilot":
        """To other data, with this λ or a multiple of it."""
        return self.smoother.on(data).solve(self.penalty * factor)

    def with_penalty(self, penalty: Floats) -> "Pilot":
        """With another λ, and the same σ."""
        return self.smoother.with_sigma(self.sigma).solve(penalty)

    def standard_errors(self, rows: Rows) -> Floats:
        return self.sigma * np.sqrt(self.posterior.variances(rows))


def even_pilots(data: WeightedData, knots: Floats, orders: tuple[int, ...] = (2, 3)) -> list[Pilot]:
    """A pilot for each of the penalties ∫g″² and ∫g‴². The first suits sharp curves."""
    reduced, pilots = data.reduced(knots), []
    orders = (3,) if data.correlation else orders  # The second order would mimic such noise.
    for order in orders if len(knots) > 4 else (2,):
        spans = _spans(knots, order)
        rows = basis(knots, knots[: len(spans)], order)
        lengths = np.linalg.norm(rows.entries, axis=1)
        roughness, penalty = rows.scaled(1 / lengths), spans * lengths**2
        pilots.append(even_pilot(Smoother(data, knots, reduced, order, roughness, penalty)))
    return pilots


def _spans(knots: Floats, order: int) -> Floats:
    """The length of t that each row of roughness stands for."""
    gaps = np.diff(knots)
    return gaps if order == 3 else (np.append(gaps, 0) + np.append(0, gaps)) / 2


def even_pilot(smoother: Smoother) -> Pilot:
    spans = _spans(smoother.knots, smoother.order)
    spacing = np.exp(gaussian_filter1d(np.log(spans), min(max(1, len(spans) / 30), 100)))
    found = [_likeliest(smoother, smoother.even_penalty)]
    # Where x is sampled far more finely, as on a log scale, the curve may change faster too.
    if spacing.max() > 4 * spacing.min():
        by_rank = smoother.even_penalty * spacing ** (2 * smoother.order - 1)
        found.append(_likeliest(smoother, by_rank))
    return min(found, key=lambda pilot: pilot.reml)


def best(pilots: list[Pilot]) -> Pilot:
    """The third order gives truer slopes, so the second is taken only if it is clearly better."""
    # That does not hold where the third is hardly more than a parabola, which has no inflection.
    lead = CLEAR_LEAD if pilots[-1].effective_dof > NEARLY_PARABOLA else 0
    return min(pilots, key=lambda each: each.cross_validation - lead * each.smoother.order)


def adapted(pilot: Pilot, rounds: int = 4) -> Pilot:
    """Raise λ where the curve is plain, and lower it at narrow peaks and corners."""
    for _ in range(rounds):
        smoother, dof = pilot.smoother, pilot.local_dof
        # REML makes these two sums equal over the whole curve. Make them so over each stretch
        # that spends about two degrees of freedom.
        costs = pilot.penalty * (smoother.roughness.times(pilot.coefficients) / pilot.sigma) ** 2
        places = 4 * np.cumsum(dof)  # in quarters of a degree of freedom
        spent, paid = (
            gaussian_filter1d(np.bincount(places.astype(int), values), 4) for values in (dof, costs)
        )
        changes = -np.log(paid / spent + 0.1)  # A round raises λ at most tenfold.
        change = np.interp(places - 0.5, np.arange(len(changes)), changes)
        pilot = _likeliest(smoother, pilot.penalty * np.exp(change), reach=2)
    return pilot


def freed_at_misses(pilot: Pilot) -> Pilot:
    """Drop λ round rows that are far from the curve, if that is likelier.

    From a very smooth start, `adapted` cannot find a peak that is only a few rows wide.
    """
    data, smoother = pilot.data, pilot.smoother
    sizes = np.abs(pilot.errors())[data.kept]
    sigma = max(np.median(sizes[:: len(sizes) // 50_000 + 1]) / NORMAL_MEDIAN, data.least_sigma)
    is_far = sizes > CLEAR_MISS * sigma
    if not data.kept.all():  # In data that has spikes, two far rows together are likelier two more.
        is_far = minimum_filter1d(is_far, 3)
    missed = data.t[data.kept][is_far]
    if not len(missed):
        return pilot
    is_missed = np.zeros(len(pilot.penalty), bool)
    is_missed[np.searchsorted(pilot.knots, missed).clip(0, len(is_missed) - 1)] = True
    is_near = maximum_filter1d(is_missed, 7)
    least = np.minimum(pilot.penalty, 0.01 * smoother.typical_weight)
    freed = adapted(smoother.solve(np.where(is_near, least, pilot.penalty)))
    return min(pilot, freed, key=lambda each: each.reml)


def _likeliest(smoother: Smoother, penalty: Floats, reach: float | None = None) -> Pilot:
    """The pilot with the multiple of this λ that REML prefers, within e^±reach if given."""
    if reach:
        least, most = -reach, reach
    else:  # From a curve through every point, to a polynomial.
        relative = np.log(penalty / smoother.typical_weight)
        least = -np.median(relative) - 16
        most = -relative.min() + min(2 * smoother.order * math.log(len(penalty)) + 5, 46)

    # The likelihood may have several peaks, so look everywhere before closing in.
    powers, step = np.linspace(least, most, 2 + int((most - least) / 3), retstep=True)
    scores = smoother.reml(penalty, powers)
    for halving in (2, 4, 8, 16):
        near = powers[scores.argmin()] + np.array([-step, step]) / halving
        powers, scores = np.append(powers, near), np.append(scores, smoother.reml(penalty, near))
    return smoother.solve(penalty * math.exp(powers[scores.argmin()]))
