"""How the errors vary in size."""

import math
from typing import NamedTuple

import numpy as np
from scipy.ndimage import median_filter

from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.rows.weighted import WeightedData, relative
from pcc.solver.arrays import Floats

MOST_SAMPLED = 20_000  # More rows would say little more about the noise.
GROUPS, LEAST_GROUP = (2, 3, 5, 8, 13, 21, 34), 8
LEAST_RATIO = 1.6  # between the largest and smallest errors. Less is not worth weights.
# A narrow peak is no noisy stretch, so a square counts for at most so many times the median nearby.
FAR_OUT, NEARBY = 20, 31
CLEAR_GAIN = 4  # in −2 ln L, beyond BIC's own cost, before the errors count as uneven


class Trend(NamedTuple):
    """The errors' log variance, as a polygon along "x" or along the level of "f"."""

    along: str
    centres: Floats
    log_variances: Floats

    def scale(self, pilot: Pilot) -> Floats:
        t = pilot.data.t
        places = t if self.along == "x" else pilot.curve(t)
        return relative(np.exp(np.interp(places, self.centres, self.log_variances / 2)))

    def cost(self, weighted: WeightedData) -> float:
        """What to add to a weighted pilot's REML score, to compare it with an unweighted one's."""
        logs = np.log(weighted.scale[weighted.kept])
        return float(2 * logs.sum() + (len(self.centres) - 1) * math.log(len(logs)))


def sampled_errors(pilot: Pilot) -> Floats:
    """Residuals in standard deviations, without the spikes."""
    kept = pilot.data.kept
    rows = slice(None, None, len(kept) // MOST_SAMPLED + 1)
    return np.asarray(pilot.errors(rows)[kept[rows]] / pilot.sigma)


def local_variances(pilot: Pilot) -> tuple[Floats, Floats]:
    """Some t, and at each an estimate of the errors' variance from two neighbouring residuals.

    Their difference holds the noise, and little of any feature that the pilot has missed.
    """
    data = pilot.data
    rows = np.flatnonzero(data.kept[1:] & data.kept[:-1])
    rows = rows[:: len(rows) // MOST_SAMPLED + 1]
    if data.new_share < 1:
        rows = rows[data.f[rows] != data.f[rows + 1]]
    before, after = (pilot.errors(at) for at in (rows, rows + 1))
    return (data.t[rows] + data.t[rows + 1]) / 2, (after - before) ** 2 / 2


def trend_in_size(pilot: Pilot) -> Trend | None:
    t, squares = local_variances(pilot)
    if len(t) < 2 * LEAST_GROUP:
        return None
    squares = np.minimum(squares, FAR_OUT * median_filter(squares, NEARBY, mode="mirror"))
    if not squares.any():
        return None
    least = max(pilot.data.least_sigma / pilot.sigma, 1e-3) ** 2
    squares = np.maximum(squares / squares.mean(), least)
    # Neighbouring differences share a residual, so they are worth fewer independent ones.
    worth = 0.6 * len(t)
    best, score_to_beat = None, worth * math.log(squares.mean()) - CLEAR_GAIN
    for along, places in (("x", t), ("f", pilot.curve(t))):
        order = np.argsort(places)
        for groups in (groups for groups in GROUPS if groups * LEAST_GROUP <= len(t)):
            firsts = np.arange(groups) * len(t) // groups
            sizes = np.diff(firsts, append=len(t))
            centres, means = (np.add.reduceat(v[order], firsts) / sizes for v in (places, squares))
            fitted = np.interp(places, centres, np.log(means))
            deviance = worth * (fitted.mean() + math.log(np.mean(squares / np.exp(fitted))))
            if (score := deviance + (groups - 1) * math.log(len(t))) < score_to_beat:
                best, score_to_beat = Trend(along, centres, np.log(means)), score
    return best if best and np.ptp(best.log_variances) > 2 * math.log(LEAST_RATIO) else None
