"""What the pickles of pcc 0.2 hold of an estimate, and how that becomes today's model."""

import math
from typing import Any, NamedTuple

import numpy as np

from pcc.estimator.bspline import Spline
from pcc.estimator.landmarks import Landmarks, kinds_of
from pcc.solver.arrays import Floats


class Cubics(NamedTuple):
    knots: Floats
    derivatives: Floats  # 0 to 3, at the start of each interval


def migrated(state: dict[str, Any]) -> dict[str, Any]:
    state = dict(state)
    knots, derivatives = state.pop("cubics")
    powers = np.array([derivatives[:, nu] / math.factorial(nu) for nu in (3, 2, 1, 0)])
    nu, signs, t, *rest = state["landmarks"]  # nu was 1 for an inflection, and else 0.
    kinds = kinds_of(nu == 1, signs, Spline(powers, knots)(t, 1))
    landmarks = Landmarks(kinds, signs, t, *rest)
    lacking = {"slope_half_widths": None, "posterior": None, "gaps": np.empty((0, 2))}
    return state | lacking | {"knots": knots, "powers": powers, "landmarks": landmarks}
