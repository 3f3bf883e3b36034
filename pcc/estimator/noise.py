"""How the errors vary in size, and whether each follows the one before."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pcc.estimator.pilot import Pilot, even_pilots
from pcc.estimator.readings import Readings, relative
from pcc.estimator.spline import distinct, spread
from pcc.solver.arrays import Floats

MOST_SAMPLED = 20_000  # More rows would say little more about the noise.
GROUPS, LEAST_GROUP = (2, 3, 5, 8, 13, 21, 34), 8
CORRELATIONS = (0.0, 0.3, 0.5, 0.65, 0.75, 0.82, 0.88, 0.93, 0.97)
LEAST_INDEPENDENT = 20
LEAST_RATIO = 1.6  # between the largest and smallest errors. Less is not worth weights.
CLEAR_GAIN = 4  # in −2 ln L, beyond BIC's charge, before the errors count as uneven


class Trend(NamedTuple):
    """The errors' log variance, as a polygon along "x" or along the level of "f"."""

    along: str
    centres: Floats
    log_variances: Floats

    def scale(self, pilot: Pilot) -> Floats:
        t = pilot.problem.readings.t
        places = t if self.along == "x" else pilot.curve(t)
        return relative(np.exp(np.interp(places, self.centres, self.log_variances / 2)))

    def charge(self, weighted: Readings) -> float:
        """What to add to a weighted pilot's REML score, to compare it with an unweighted one's."""
        logs = np.log(weighted.scale[weighted.kept])
        return float(2 * logs.sum() + (len(self.centres) - 1) * math.log(len(logs)))


def sampled_errors(pilot: Pilot) -> Floats:
    """Residuals in standard deviations, without the spikes."""
    kept = pilot.problem.readings.kept
    rows = slice(None, None, len(kept) // MOST_SAMPLED + 1)
    return np.asarray(pilot.errors(rows)[kept[rows]] / pilot.sigma)


def scatter(pilot: Pilot) -> tuple[Floats, Floats]:
    """Some t, and at each an estimate of the errors' variance from two neighbouring residuals.

    Their difference holds the noise, and little of any feature that the pilot has missed.
    """
    readings = pilot.problem.readings
    rows = np.flatnonzero(readings.kept[1:] & readings.kept[:-1])
    rows = rows[:: len(rows) // MOST_SAMPLED + 1]
    before, after = (pilot.errors(at) for at in (rows, rows + 1))
    return (readings.t[rows] + readings.t[rows + 1]) / 2, (after - before) ** 2 / 2


def trend_in_size(pilot: Pilot) -> Trend | None:
    t, squares = scatter(pilot)
    if len(t) < 2 * LEAST_GROUP or not squares.any():
        return None
    least = max(pilot.problem.readings.least_sigma / pilot.sigma, 1e-3) ** 2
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
    is_marked = best is not None and np.ptp(best.log_variances) > 2 * math.log(LEAST_RATIO)
    return best if is_marked else None


def likeliest_correlation(readings: Readings) -> float:
    # A high one would explain any curve in short data, which then holds few independent errors.
    possible = [
        r for r in CORRELATIONS if r <= 0.5 or len(readings.t) * (1 - r) >= LEAST_INDEPENDENT
    ]
    return min(possible, key=lambda correlation: _reml(readings, correlation, 2000))


def seems_correlated(pilot: Pilot) -> bool:
    """Whether the pilot is busy, and correlated errors would explain that far better."""
    readings = pilot.problem.readings
    if pilot.freedom < 15 or len(readings.t) < 60 or pilot.sigma <= readings.least_sigma:
        return False
    return _reml(readings, 0.0, 600) - _reml(readings, 0.7, 600) > 20


def _reml(readings: Readings, correlation: float, rows: int) -> float:
    """Of so many rows from the middle, as if their errors had this correlation."""
    first = max((len(readings.t) - rows) // 2, 0)
    part = readings.part(slice(first, first + rows))
    if len(np.unique(part.t[part.kept])) < 8:
        return correlation
    t = (part.t - part.t[0]) / (part.t[-1] - part.t[0])
    part = replace(part, t=t, correlation=correlation)
    (pilot,) = even_pilots(part, spread(distinct(t), 500), orders=(3,))
    return pilot.reml + pilot.problem.count * math.log(1 - correlation**2)
