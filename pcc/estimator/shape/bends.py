"""The fewest bends, by the paper's method: a string pulled taut through a tube round the pilot."""

from itertools import product
from typing import NamedTuple

import numpy as np

from pcc.estimator.pilot.bspline import Spline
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


class Tube(NamedTuple):
    centre: Spline
    radius: Floats  # at each knot

    def widened(self, factor: float) -> "Tube":
        return Tube(self.centre, factor * self.radius)


def tube_round(pilot: Pilot, least_radius: float) -> Tube:
    # A long record has many chances to bend by accident, so about one of them may be outside.
    sure = max(SURE, 1 - 1 / pilot.effective_dof)
    if pilot.height > PLAIN_RANGE * pilot.sigma:
        # Few rows have few chances to bend by accident, so about one of them may be outside.
        all_but_one_row = 1 - 1 / pilot.data.count
        sure = min(max(all_but_one_row, LEAST_SURE), sure)
    radius = pilot.quantile(sure) * pilot.errors_of_curve(pilot.knots)
    least = max(least_radius, least_visible(pilot.sigma, pilot.data))
    return Tube(pilot.curve, np.maximum(radius, least))


def least_visible(sigma: float, data: WeightedData) -> float:
    """The slightest feature that counts. Noise sets it, or else the size of a chart does."""
    is_exact = sigma < CLEAR_OF_NOISE * data.nil_sigma
    return VISIBLE if is_exact else min(VISIBLE, CLEAR_OF_NOISE * sigma)


def count_bends(pilot: Pilot, least_radius: float = 0) -> int:
    sides = sides_within(tube_round(pilot, least_radius))
    return len(changes(sides))


def sides_within(tube: Tube) -> Ints:
    """The bend at each knot, convex or concave, with as few changes as the tube allows."""
    strings = _taut_strings(tube)
    fewest = min(len(string.joins) for string in strings)
    knots = tube.centre.x
    slopes = tube.centre(knots, 1)
    bends = tube.centre(knots, 2)
    choices = [_sides(string, slopes, bends) for string in strings if len(string.joins) == fewest]

    def agreement_with_centre(sides: Ints) -> float:
        return float(sides[1:] @ np.diff(slopes))

    return max(choices, key=agreement_with_centre)


def sides_for_q(tube: Tube, q: int) -> Ints:
    """The bends in the narrowest multiple of the tube that takes at most q changes."""
    narrow = 1e-3
    wide = 4 / tube.radius.min()
    while wide > 1.01 * narrow:
        middle = (narrow * wide) ** 0.5
        sides = sides_within(tube.widened(middle))
        if len(changes(sides)) <= q:
            wide = middle
        else:
            narrow = middle
    return sides_within(tube.widened(wide))


def changes(sides: Ints) -> Ints:
    """The knots after which the bend changes."""
    return np.flatnonzero(np.diff(sides))


def _taut_strings(tube: Tube) -> list[Outline]:
    """One for each choice of the first and the last bend."""
    knots = tube.centre.x
    centre = tube.centre(knots)
    # The string takes one h for all points, so the tube's varying width goes into their values.
    h = float(tube.radius.max())
    points = Points(
        x=frozen(knots.copy()),
        low=frozen(centre + tube.radius - h),
        high=frozen(centre - tube.radius + h),
        floor=0.0,
        slack=0.0,
    )
    return [taut_string(points, h, first, last) for first, last in product(KINDS, KINDS)]


def _sides(string: Outline, slopes: Floats, bends: Floats) -> Ints:
    """Each change of side goes where the pilot's slope is most extreme within the join."""
    flips = np.ones(len(slopes), np.int64)
    flips[0] = string.sides[0]
    for join in string.joins:
        s, t = string.vertices[join : join + 2]
        side = string.sides[join]
        extreme = s + np.argmax(side * slopes[s : t + 1])
        has_old_side = side * bends[extreme] > 0
        first_changed = extreme + 1 if has_old_side else extreme
        flips[np.clip(first_changed, s + 1, t)] = -1
    return np.cumprod(flips)
