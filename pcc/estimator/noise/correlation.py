"""Noise whose errors are alike from row to row, as an instrument's averaging leaves them."""

from dataclasses import replace

import numpy as np

from pcc.estimator.noise.residuals import LARGE, has_long_tail, has_rhythm, is_drift
from pcc.estimator.pilot.bspline import distinct, spread
from pcc.estimator.pilot.penalty import adapted, even_pilot, even_pilots, likelier
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.rows.weighted import WeightedData
from pcc.estimator.shape.bends import PLAIN_RANGE, count_bends

CORRELATIONS = (0.3, 0.5, 0.65, 0.8, 0.88, 0.93, 0.97)
HIGH = 0.8  # In short data, a correlation above this would explain any curve.
LEAST_INDEPENDENT = 20  # errors, for a high one to be tried
LEAST_GAIN = 2.0  # in −2 ln L, to be believed unasked
PLAIN_BENDS = 3  # as of a step, a peak, or two steps
FAR_BEHIND = 4.0  # Higher correlations are not tried once the score is this much worse.

# The middle of the data, on which the noise is judged
FEWEST_ROWS = 24
MOST_ROWS = 1500
MOST_KNOTS = 750


def likeliest_correlation(data: WeightedData, is_asked_for: bool) -> float:
    """Of first-order autoregressive errors, by REML on rows from the middle.

    Unasked, it must be clearly likelier than none, and leave residuals that look like noise.
    """
    even = pilot_of_the_middle(data)
    if even is None:
        return 0.0
    independent = adapted(even)
    found = independent
    for rho in CORRELATIONS:
        is_high = rho > HIGH
        if is_high and len(data.t) * (1 - rho) < LEAST_INDEPENDENT:
            break
        smoother = even.smoother.on(replace(even.data, correlation=rho))
        trial = adapted(even_pilot(smoother))
        if is_high and not is_asked_for and is_drift(trial.kept_errors()):
            break
        if trial.reml > found.reml + FAR_BEHIND:
            break
        found = likelier(found, trial)

    if found is independent:
        return 0.0
    if is_asked_for or _is_convincing(found, independent):
        return found.data.correlation
    return 0.0


def _is_convincing(correlated: Pilot, independent: Pilot) -> bool:
    residuals = correlated.kept_errors()
    if has_rhythm(residuals) or has_long_tail(residuals):
        return False
    least_gain = LEAST_GAIN
    # The larger the part of a plain curve that would be taken for noise, the surer it must be.
    is_plain = count_bends(independent) <= PLAIN_BENDS and _stands_out(
        independent, independent.sigma
    )
    if is_plain or _stands_out(correlated, residuals.std()):
        least_gain *= max(correlated.sigma / LARGE, 1) ** 2
    return independent.reml - correlated.reml > least_gain


def _stands_out(pilot: Pilot, sigma: float) -> bool:
    return pilot.height > PLAIN_RANGE * sigma


def pilot_of_the_middle(data: WeightedData) -> Pilot | None:
    """None, if there are too few rows to judge the noise by."""
    first = max((len(data.t) - MOST_ROWS) // 2, 0)
    part = data.part(slice(first, first + MOST_ROWS))
    if len(np.unique(part.t[part.kept])) < FEWEST_ROWS:
        return None
    start, stop = part.t[0], part.t[-1]
    part = replace(part, t=(part.t - start) / (stop - start))
    knots = spread(distinct(part.t), MOST_KNOTS)
    (pilot,) = even_pilots(part, knots, orders=(3,))
    return pilot
