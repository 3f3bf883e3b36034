"""More knots, where long data has detail that the first thousand cannot follow."""

import math

import numpy as np

from pcc.estimator.noise import scatter
from pcc.estimator.pilot import Pilot, best, even_pilots
from pcc.estimator.readings import Readings
from pcc.estimator.shape import VISIBLE
from pcc.estimator.spline import distinct, spread
from pcc.solver.arrays import Floats

FIRST_KNOTS, MOST_KNOTS = 1000, 32_000
CLEAR_MISS = 6  # standard errors, which noise does not reach in any number of tries


def pilots_on_enough_knots(readings: Readings) -> tuple[list[Pilot], bool]:
    """A pilot for each penalty, and whether they would need more knots than the limit."""
    places = distinct(readings.t)
    pilots = even_pilots(readings, spread(places, FIRST_KNOTS))
    while len(pilots[0].knots) < len(finer := _finer(best(pilots), places)):
        if len(pilots[0].knots) == MOST_KNOTS:
            return pilots, True
        pilots = even_pilots(readings, spread(finer, MOST_KNOTS))
    return pilots, False


def _finer(pilot: Pilot, places: Floats) -> Floats:
    """The knots, with each interval that the pilot clearly misses cut in four at these places."""
    readings, knots = pilot.problem.readings, pilot.knots
    if len(knots) == len(places):
        return knots
    ranks = np.searchsorted(places, knots)
    quarters = np.interp(np.arange(4 * len(knots) - 4) / 4, np.arange(len(knots)), ranks)
    cuts = np.unique(places[quarters.astype(int)])
    firsts = np.searchsorted(readings.t, cuts)
    roots = readings.kept / readings.scale
    weights = np.add.reduceat(roots**2, firsts).clip(1e-300)
    misses = np.abs(np.add.reduceat(roots * pilot.errors(), firsts)) / weights

    sigma = max(math.sqrt(scatter(pilot)[1].mean()), readings.least_sigma)
    # Correlation shrinks the differences that sigma comes from, and swells a mean's error.
    sigma *= math.sqrt(1 + readings.correlation) / (1 - readings.correlation)
    is_missed = misses > np.maximum(CLEAR_MISS * sigma / np.sqrt(weights), VISIBLE)
    intervals = np.searchsorted(knots, cuts, "right")
    around = intervals[is_missed, None] + np.arange(-2, 3)
    return np.union1d(knots, cuts[np.isin(intervals, around)])
