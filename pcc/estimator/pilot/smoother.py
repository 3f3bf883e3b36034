"""The pilot: a penalised spline with no limit on its bends. `penalty.py` chooses its λ."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from pcc.estimator.pilot.bspline import Spline, basis, spline_of, values_of
from pcc.estimator.rows.weighted import WeightedData
from pcc.solver.arrays import Flags, Floats, Ints
from pcc.solver.banded import Equations, Factor, Rows, factorise, merged, misfits_and_determinants

MOST_PENALTY = 1e20  # times the data's weight. Beyond it, a penalty would act on rounding.
EXTRA_DOF_COST = 1.0  # beyond GCV's own 2, since GCV smooths too little
LEAST_DOF = 3  # of Student's t


class Stacked(NamedTuple):
    """The data's equations and the penalty's, in the order that the factorisation needs."""

    rows: Rows
    targets: Floats
    origins: Ints  # each one's place, were the data's to come first
    is_penalty: Flags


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
        prior = min(max(count / 6 - 1, 0), 1)
        return count - self.order - prior

    @cached_property
    def typical_weight(self) -> float:
        return float(self.reduced.equations.weights.mean())

    @cached_property
    def _stacked(self) -> Stacked:
        of_data = self.reduced.equations
        rows, origins = merged(of_data.rows, self.roughness)
        zeros = np.zeros(len(self.even_penalty))
        targets = np.append(of_data.targets, zeros)[origins]
        is_penalty = origins >= len(of_data.targets)
        return Stacked(rows, targets, origins, is_penalty)

    @property
    def _most_penalty(self) -> float:
        return MOST_PENALTY * self.typical_weight

    def _equations(self, penalty: Floats) -> Equations:
        stacked = self._stacked
        weights = np.append(self.reduced.equations.weights, penalty)
        return Equations(stacked.rows, weights[stacked.origins], stacked.targets)

    def solve(self, penalty: Floats) -> "Pilot":
        penalty = np.minimum(penalty, self._most_penalty)
        unknowns = len(self.knots) + 2
        posterior = factorise(unknowns, [self._equations(penalty)])
        return Pilot(self, penalty, posterior)

    def sigma(self, misfits: Floats) -> Floats:
        least = self.data.least_sigma
        if self.data.is_sigma_known:
            return np.full_like(misfits, least)
        return np.maximum(np.sqrt(misfits / self.residual_dof), least)

    def reml(self, penalty: Floats, log_factors: Floats) -> Floats:
        """−2 ln of the restricted likelihood, up to a constant, for these multiples of λ."""
        misfits, complexities = misfits_and_determinants(
            self._equations(penalty),
            self._stacked.is_penalty,
            np.exp(log_factors),
            self._most_penalty,
        )
        misfits += self.reduced.misfit
        sigmas = self.sigma(misfits)
        deviances: Floats = misfits / sigmas**2 + 2 * self.residual_dof * np.log(sigmas)
        return deviances + complexities + self.data.log_determinant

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
        (score,) = self.smoother.reml(self.penalty, log_factors=np.zeros(1))
        return float(score)

    @cached_property
    def local_dof(self) -> Floats:
        """The effective degrees of freedom that the curve spends on each row of roughness."""
        variances = self.posterior.variances(self.smoother.roughness)
        return (1 - self.penalty * variances).clip(1e-12)

    @property
    def effective_dof(self) -> float:
        return self.smoother.order + float(self.local_dof.sum())

    @property
    def cross_validation(self) -> float:
        """n ln GCV, and a cost for each degree of freedom. Unlike REML, it compares penalties."""
        n = self.data.count
        dof = self.effective_dof
        gcv = self.sigma**2 * n / max(n - dof, 1e-3)
        return n * math.log(gcv) + EXTRA_DOF_COST * dof

    @property
    def height(self) -> float:
        """The range of the curve."""
        return float(np.ptp(self.curve(self.knots)))

    def errors(self, rows: Ints | slice = slice(None)) -> Floats:
        """These rows' residuals, each over its own scale."""
        data = self.data
        residuals = data.f[rows] - values_of(self.curve, data.t[rows])
        return np.asarray(residuals / data.scale[rows])

    def kept_errors(self) -> Floats:
        """Those of all the rows but the spikes."""
        return self.errors()[self.data.kept]

    def quantile(self, share: float, rows_to_an_error: float = 0) -> float:
        """Of an error over its standard error: Student's t, since σ is an estimate too.

        Errors that are alike say less about their size: `rows_to_an_error` then count as one.
        """
        if self.data.is_sigma_known and not rows_to_an_error:
            return float(stdtrit(1e6, share))
        rows_to_spare = self.data.count - self.effective_dof
        dof = rows_to_spare / max(rows_to_an_error, 1)
        return float(stdtrit(max(dof, LEAST_DOF), share))

    def refitted(self, data: WeightedData, factor: float = 1.0) -> "Pilot":
        """To other data, with this λ or a multiple of it."""
        return self.smoother.on(data).solve(self.penalty * factor)

    def with_penalty(self, penalty: Floats) -> "Pilot":
        """With another λ, and the same σ."""
        return self.smoother.with_sigma(self.sigma).solve(penalty)

    def standard_errors(self, rows: Rows) -> Floats:
        return self.sigma * np.sqrt(self.posterior.variances(rows))

    def errors_of_curve(self, t: Floats, nu: int = 0) -> Floats:
        """The standard errors of the curve at these t, or of its derivative nu."""
        return self.standard_errors(basis(self.knots, t, nu))
