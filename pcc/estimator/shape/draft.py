"""A finished curve, with all that it takes to fit it again."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pcc.estimator.pilot.bspline import Spline, values_of
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.shape.bends import Tube
from pcc.estimator.shape.curve import Norm, final_curve
from pcc.solver.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Draft:
    pilot: Pilot
    sides: Ints  # the bend at each of the pilot's knots
    tube: Tube
    ignored: float  # Slighter bends were passed over on purpose.
    direction: int
    margin: float
    norm: Norm

    @cached_property
    def curve(self) -> Spline:
        return final_curve(self.pilot, self.sides, self.direction, self.margin, self.norm)

    @cached_property
    def residuals(self) -> Floats:
        data = self.pilot.data
        return np.asarray(data.f - values_of(self.curve, data.t))
