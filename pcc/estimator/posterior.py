"""The spline's uncertainty, as plain arrays that any later version can unpickle."""

from dataclasses import dataclass

from pcc.solver.arrays import Floats, Immutable
from pcc.solver.banded import Factor, draw_errors


@dataclass(frozen=True, eq=False)
class Posterior(Immutable):
    """The triangular factor of the coefficients' inverse covariance."""

    upper: Floats
    precisions: Floats

    @classmethod
    def of(cls, factor: Factor, sigma: float) -> "Posterior":
        rows, weights, _ = factor.equations
        return cls(rows.entries.copy(), weights / sigma**2)

    def errors(self, count: int) -> Floats:
        """A column of the coefficients' errors for each draw."""
        return draw_errors(self.upper, self.precisions, count)
