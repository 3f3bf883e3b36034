"""More knots, where long data has detail that the first thousand cannot follow."""

import math

import numpy as np

from pcc.estimator.noise.variance import local_variances
from pcc.estimator.pilot.bspline import distinct, spread
from pcc.estimator.pilot.penalty import best, even_pilots
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.rows.gaps import find_gaps
from pcc.estimator.rows.weighted import WeightedData
from pcc.estimator.shape.bends import least_visible
from pcc.solver.arrays import Floats

FIRST_KNOTS = 1000
MOST_KNOTS = 32_000
KNOTS_IN_GAP = 9
CLEAR_MISS = 6  # standard errors, which noise does not reach in any number of tries
LIKELY_MISS = 2  # standard errors, where the curve is busy
BUSY = 0.4  # effective degrees of freedom to a knot
SMOOTH_RESIDUALS = 1.5  # times the size that their differences suggest


def pilots_on_enough_knots(data: WeightedData) -> tuple[list[Pilot], bool]:
    """A pilot for each penalty, and whether they would need more knots than the limit."""
    places = distinct(data.t)
    # With no knots inside, one cubic would span a gap, and be as sure there as at its ends.
    lefts, rights = find_gaps(places).T
    in_gaps = np.linspace(lefts, rights, KNOTS_IN_GAP).ravel()
    if len(in_gaps):
        places = np.union1d(places, in_gaps)

    knots = np.union1d(spread(places, FIRST_KNOTS), in_gaps)
    while True:
        pilots = even_pilots(data, knots)
        finer = _finer(best(pilots), places)
        if len(finer) <= len(knots):
            return pilots, False
        if len(knots) >= MOST_KNOTS:
            return pilots, True
        knots = spread(finer, MOST_KNOTS)


def _finer(pilot: Pilot, places: Floats) -> Floats:
    """The knots, with each interval that the pilot clearly misses cut in four at these places."""
    knots = pilot.knots
    if len(knots) == len(places):
        return knots
    cuts = _quarters(knots, places)
    intervals = np.searchsorted(knots, cuts, "right")
    misses, weights = _mean_misses(pilot, cuts)
    sigma = _sigma_for_means(pilot)

    # Where the curve uses nearly all that its knots allow, it would use more.
    knot_before = (intervals - 1).clip(0, len(knots) - 2)
    is_busy = pilot.local_dof[knot_before] > BUSY
    standard_errors_allowed = np.where(is_busy, LIKELY_MISS, CLEAR_MISS)
    allowed = standard_errors_allowed * sigma / np.sqrt(weights)
    is_missed = misses > np.maximum(allowed, least_visible(sigma, pilot.data))

    if not is_missed.any() and pilot.sigma > SMOOTH_RESIDUALS * sigma:
        return np.union1d(knots, cuts)  # Whole waves fit between the cuts, and average to nothing.
    near_misses = intervals[is_missed, None] + np.arange(-2, 3)
    is_wanted = np.isin(intervals, near_misses)
    return np.union1d(knots, cuts[is_wanted])


def _quarters(knots: Floats, places: Floats) -> Floats:
    """The places at which each quarter of each interval starts, by rank."""
    knot_ranks = np.searchsorted(places, knots)
    starts = np.arange(4 * len(knots) - 4) / 4
    ranks = np.interp(starts, np.arange(len(knots)), knot_ranks)
    return np.unique(places[ranks.astype(int)])


def _mean_misses(pilot: Pilot, cuts: Floats) -> tuple[Floats, Floats]:
    """From each cut to the next: the size of the residuals' weighted mean, and their weight."""
    data = pilot.data
    firsts = np.searchsorted(data.t, cuts)
    root_weights = data.kept / data.scale
    weights = np.add.reduceat(root_weights**2, firsts).clip(1e-300)
    sums = np.add.reduceat(root_weights * pilot.errors(), firsts)
    return np.abs(sums) / weights, weights


def _sigma_for_means(pilot: Pilot) -> float:
    """The σ of independent errors whose means would be as unsure as this data's."""
    data = pilot.data
    _, variances = local_variances(pilot)
    sigma = max(math.sqrt(variances.sum() / max(len(variances), 1)), data.least_sigma)
    # Correlation shrinks the differences that sigma comes from, and swells a mean's error.
    sigma *= math.sqrt(1 + data.correlation) / (1 - data.correlation)
    # So do rows that were held or interpolated, by up to the square of the rows to a reading.
    with_repeats = min(pilot.sigma, sigma / data.new_share**2)
    sigma = max(sigma, with_repeats)
    if data.is_sigma_known:
        return max(sigma, pilot.sigma)
    return sigma
