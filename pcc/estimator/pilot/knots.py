"""More knots, where long data has detail that the first thousand cannot follow."""

import math

import numpy as np

from pcc.estimator.noise.variance import local_variances
from pcc.estimator.pilot.bspline import distinct, spread
from pcc.estimator.pilot.smoother import Pilot, best, even_pilots
from pcc.estimator.rows.gaps import find_gaps
from pcc.estimator.rows.weighted import WeightedData
from pcc.estimator.shape.bends import least_visible
from pcc.solver.arrays import Floats

FIRST_KNOTS, MOST_KNOTS, KNOTS_IN_GAP = 1000, 32_000, 9
CLEAR_MISS = 6  # standard errors, which noise does not reach in any number of tries
LIKELY_MISS, BUSY = 2, 0.4  # standard errors; and effective degrees of freedom to a knot
SMOOTH_RESIDUALS = 1.5  # times the size that their differences suggest


def pilots_on_enough_knots(data: WeightedData) -> tuple[list[Pilot], bool]:
    """A pilot for each penalty, and whether they would need more knots than the limit."""
    places = distinct(data.t)
    gaps = find_gaps(places)
    # With no knots inside, one cubic would span a gap, and be as sure there as at its ends.
    in_gaps = np.linspace(gaps[:, 0], gaps[:, 1], KNOTS_IN_GAP).ravel()
    places = np.union1d(places, in_gaps) if len(gaps) else places
    pilots = even_pilots(data, np.union1d(spread(places, FIRST_KNOTS), in_gaps))
    while len(pilots[0].knots) < len(finer := _finer(best(pilots), places)):
        if len(pilots[0].knots) >= MOST_KNOTS:
            return pilots, True
        pilots = even_pilots(data, spread(finer, MOST_KNOTS))
    return pilots, False


def _finer(pilot: Pilot, places: Floats) -> Floats:
    """The knots, with each interval that the pilot clearly misses cut in four at these places."""
    data, knots = pilot.data, pilot.knots
    if len(knots) == len(places):
        return knots
    ranks = np.searchsorted(places, knots)
    quarters = np.interp(np.arange(4 * len(knots) - 4) / 4, np.arange(len(knots)), ranks)
    cuts = np.unique(places[quarters.astype(int)])
    firsts = np.searchsorted(data.t, cuts)
    roots = data.kept / data.scale
    weights = np.add.reduceat(roots**2, firsts).clip(1e-300)
    misses = np.abs(np.add.reduceat(roots * pilot.errors(), firsts)) / weights

    sigma = max(math.sqrt(local_variances(pilot)[1].mean()), data.least_sigma)
    # Correlation shrinks the differences that sigma comes from, and swells a mean's error.
    sigma *= math.sqrt(1 + data.correlation) / (1 - data.correlation)
    # So do rows that were held or interpolated, by up to the square of the rows to a reading.
    sigma = max(sigma, min(pilot.sigma, sigma / data.new_share**2))
    sigma = max(sigma, pilot.sigma) if data.is_sigma_known else sigma
    intervals = np.searchsorted(knots, cuts, "right")
    # Where the curve uses nearly all that its knots allow, it would use more.
    is_busy = pilot.local_dof[(intervals - 1).clip(0, len(knots) - 2)] > BUSY
    least = np.where(is_busy, LIKELY_MISS, CLEAR_MISS) * sigma / np.sqrt(weights)
    is_missed = misses > np.maximum(least, least_visible(sigma, data))
    if not is_missed.any() and pilot.sigma > SMOOTH_RESIDUALS * sigma:
        return np.union1d(knots, cuts)  # Whole waves fit between the cuts, and average to nothing.
    around = intervals[is_missed, None] + np.arange(-2, 3)
    return np.union1d(knots, cuts[np.isin(intervals, around)])
