"""The fewest bends, by the paper's method: a string pulled taut through a tube round the pilot."""

import numpy as np

from pcc.estimator.pilot.bspline import Spline, basis
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.rows.weighted import WeightedData
from pcc.solver.arrays import Floats, Ints, frozen
from pcc.solver.outline import Outline
from pcc.solver.points import KINDS, Points
from pcc.solver.taut import taut_string

SURE = 0.98  # Each wall of the tube holds the true curve this often: about two standard errors.
LEAST_SURE = 0.92
PLAIN_RANGE = 7  # standard deviations. A flatter curve may be nothing but noise and drift.
VISIBLE = 5e-4  # of the range of f. A smaller bend would not show in any chart.
CLEAR_OF_NOISE = 4  # standard deviations


def tube_radius(pilot: Pilot, least: float) -> Floats:
    errors = pilot.standard_errors(basis(pilot.knots, pilot.knots))
    # A long record has many chances to bend by accident, so about one of them may be outside.
    sure = max(SURE, 1 - 1 / pilot.effective_dof)
    if np.ptp(pilot.curve(pilot.knots)) > PLAIN_RANGE * pilot.sigma:
        # Few rows have few chances to bend by accident, so about one of them may be outside.
        sure = min(max(1 - 1 / pilot.data.count, LEAST_SURE), sure)
    return np.maximum(
        pilot.quantile(sure) * errors, max(least, least_visible(pilot.sigma, pilot.data))
    )


def least_visible(sigma: float, data: WeightedData) -> float:
    """The slightest feature that counts. Noise sets it, or else the size of a chart does."""
    is_exact = sigma < CLEAR_OF_NOISE * data.nil_sigma
    return VISIBLE if is_exact else min(VISIBLE, CLEAR_OF_NOISE * sigma)


def count_bends(pilot: Pilot, least_radius: float = 0) -> int:
    return len(changes(sides_within(pilot.curve, tube_radius(pilot, least_radius))))


def sides_within(centre: Spline, radius: Floats) -> Ints:
    """The bend at each knot, convex or concave, with as few changes as the tube allows."""
    knots, g = centre.x, centre(centre.x)
    # The string takes one h for all points, so the tube's varying width goes into their values.
    h = float(radius.max())
    tube = Points(frozen(knots.copy()), frozen(g + radius - h), frozen(g - radius + h), 0.0, 0.0)
    strings = [taut_string(tube, h, first, last) for first in KINDS for last in KINDS]
    fewest = min(len(string.joins) for string in strings)
    slopes, bends = centre(knots, 1), centre(knots, 2)
    choices = [_sides(s, slopes, bends) for s in strings if len(s.joins) == fewest]
    return max(choices, key=lambda sides: float(sides[1:] @ np.diff(slopes)))


def sides_for_q(centre: Spline, radius: Floats, q: int) -> Ints:
    """The bends in the narrowest multiple of the tube that takes at most q changes."""
    narrow, wide = 1e-3, 4 / radius.min()
    while wide > 1.01 * narrow:
        middle = (narrow * wide) ** 0.5
        if changes(sides_within(centre, middle * radius)).size <= q:
            wide = middle
        else:
            narrow = middle
    return sides_within(centre, wide * radius)


def changes(sides: Ints) -> Ints:
    """The knots after which the bend changes."""
    return np.flatnonzero(np.diff(sides))


def _sides(string: Outline, slopes: Floats, bends: Floats) -> Ints:
    """Each change of side goes where the pilot's slope is most extreme within the join."""
    flips = np.ones(len(slopes), np.int64)
    flips[0] = string.sides[0]
    for join in string.joins:
        (s, t), side = string.vertices[join : join + 2], string.sides[join]
        extreme = s + np.argmax(side * slopes[s : t + 1])
        first_changed = extreme + 1 if side * bends[extreme] > 0 else extreme
        flips[np.clip(first_changed, s + 1, t)] = -1
    return np.cumprod(flips)
