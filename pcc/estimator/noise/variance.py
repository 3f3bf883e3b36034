"""How the errors vary in size."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.ndimage import median_filter

from pcc.estimator.pilot.bspline import values_of
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.rows.thinning import sample_of
from pcc.estimator.rows.weighted import relative
from pcc.solver.arrays import Floats

MOST_SAMPLED = 20_000  # More rows would say little more about the noise.
GROUPS = (2, 3, 5, 8, 13, 21, 34)
LEAST_GROUP = 8  # rows
# A narrow peak is no noisy stretch, so a square counts for at most so many times the median nearby.
FAR_OUT = 20
NEARBY = 31  # rows
CLEAR_GAIN = 4  # in −2 ln L, beyond BIC's own cost, before the errors count as uneven


class Trend(NamedTuple):
    """The errors' log variance, as a polygon along "x" or along the level of "f"."""

    along: str
    centres: Floats
    log_variances: Floats

    def scale(self, pilot: Pilot) -> Floats:
        t = pilot.data.t
        places = t if self.along == "x" else values_of(pilot.curve, t)
        log_sizes = np.interp(places, self.centres, self.log_variances / 2)
        return relative(np.exp(log_sizes))

    def cost(self, sizes: Floats) -> float:
        """What to add to a weighted pilot's REML score, to compare it with an unweighted one's."""
        logs = np.log(sizes)
        return float(2 * logs.sum() + self.complexity(len(logs)))

    def complexity(self, rows: int) -> float:
        """BIC's charge for its parameters."""
        return (len(self.centres) - 1) * math.log(rows)


def sampled_errors(pilot: Pilot) -> Floats:
    """Residuals in standard deviations, without the spikes."""
    kept = pilot.data.kept
    rows = sample_of(len(kept), MOST_SAMPLED)
    errors = pilot.errors(rows)[kept[rows]]
    return np.asarray(errors / pilot.sigma)


def local_variances(pilot: Pilot) -> tuple[Floats, Floats]:
    """Some t, and at each an estimate of the errors' variance from two neighbouring residuals.

    Their difference holds the noise, and little of any feature that the pilot has missed.
    """
    data = pilot.data
    rows = np.flatnonzero(data.kept[1:] & data.kept[:-1])
    rows = rows[sample_of(len(rows), MOST_SAMPLED)]
    # Equal rows were held or clipped. Taken for a quiet stretch, they would outweigh all the rest.
    is_repeat = data.f[rows] == data.f[rows + 1]
    if data.new_share == 1:  # Two may be equal by chance.
        is_repeat &= data.f[rows] == data.f[rows - 1]
    rows = rows[~is_repeat]
    middles = (data.t[rows] + data.t[rows + 1]) / 2
    differences = pilot.errors(rows + 1) - pilot.errors(rows)
    return middles, differences**2 / 2


def trend_in_size(pilot: Pilot) -> Trend | None:
    """The one with the best BIC, if that is clearly better than errors of one size."""
    t, squares = local_variances(pilot)
    if len(t) < 2 * LEAST_GROUP:
        return None
    usual = median_filter(squares, NEARBY, mode="mirror")
    squares = np.minimum(squares, FAR_OUT * usual)
    if not squares.any():
        return None
    least = max(pilot.data.least_sigma / pilot.sigma, 1e-3) ** 2
    squares = np.maximum(squares / squares.mean(), least)

    # Neighbouring differences share a residual, so they are worth fewer independent ones.
    worth = 0.6 * len(t)
    best = None
    score_to_beat = worth * math.log(squares.mean()) - CLEAR_GAIN
    for along, places in (("x", t), ("f", pilot.curve(t))):
        for trend in _trends(along, places, squares):
            deviance = worth * _mean_deviance(trend, places, squares)
            score = deviance + trend.complexity(len(t))
            if score < score_to_beat:
                best = trend
                score_to_beat = score
    return best


def _trends(along: str, places: Floats, squares: Floats) -> Iterator[Trend]:
    """Polygons through the means of equal groups of rows, for more and more groups."""
    n = len(places)
    order = np.argsort(places)
    for groups in GROUPS:
        if groups * LEAST_GROUP > n:
            return
        firsts = np.arange(groups) * n // groups
        sizes = np.diff(firsts, append=n)
        centres = np.add.reduceat(places[order], firsts) / sizes
        means = np.add.reduceat(squares[order], firsts) / sizes
        yield Trend(along, centres, np.log(means))


def _mean_deviance(trend: Trend, places: Floats, squares: Floats) -> float:
    """−2 ln L for each row, up to a constant, at the likeliest multiple of the trend."""
    log_variances = np.interp(places, trend.centres, trend.log_variances)
    multiple = np.mean(squares / np.exp(log_variances))
    return float(log_variances.mean() + math.log(multiple))
