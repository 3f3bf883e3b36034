"""Choosing q for a short table, in which the curve's own bends look like noise.

The prices tell the two apart. For clean data h falls off a cliff, and for noise it seldom does
until q nears half the number of readings.
"""

import numpy as np

from pcc.solver.points import Observations
from pcc.solver.prices import price_curve
from pcc.solver.routes import STARTS

MOST_POINTS = 40
READINGS_PER_Q = 3
# With 2q + 4 readings, noise alone often has h = 0 at q. With more, h must fall to this share of
# itself for each further reading, which about one noisy table in fifty does by chance.
FEWEST_SPARE = 4
SHARE_PER_SPARE = 0.04
GENTLEST_CLIFF = 0.15
# A fall that is no proof leaves a doubt, if the fit misses by this share of f's range.
NOTABLE_MISS = 0.05
DOUBTFUL_CLIFF = 0.2
PLAUSIBLE_Q = 3  # for however few readings


def bound_past_a_cliff(data: Observations, eps: float) -> float:
    """`eps`, or a smaller bound if a few more changes of bend fit far better than noise would."""
    if len(data.points) > MOST_POINTS:
        return eps
    readings = _readings(data)
    prices = price_curve(data.points, STARTS["auto"], readings // READINGS_PER_Q)
    h = prices[prices <= eps].max(initial=0)
    spare = readings - 2 * np.arange(len(prices)) - FEWEST_SPARE
    shares = np.minimum(SHARE_PER_SPARE * spare, GENTLEST_CLIFF)
    past = prices[prices < h * shares]
    # The errors reach somewhat farther than the closest fit's h.
    return 2 * float(past[0]) if len(past) else eps


def rival(data: Observations, h: float, starts: tuple[int, ...]) -> tuple[int, float] | None:
    """A plausible q and its h, far below that of the automatic fit, if the data cannot decide."""
    points = data.points
    if len(points) > MOST_POINTS or h <= NOTABLE_MISS * (points.high.max() - points.low.min()):
        return None
    most = max(_readings(data) // READINGS_PER_Q, PLAUSIBLE_Q)
    prices = price_curve(points, starts, most)
    closer = np.flatnonzero(prices < h * DOUBTFUL_CLIFF)
    if not len(closer):
        return None
    q = int(closer[0])
    return q, float(prices[q])


def _readings(data: Observations) -> int:
    """Rows that share an x count twice if they differ, since they too show the noise."""
    points = data.points
    return len(points) + int(np.count_nonzero(points.high - points.low > points.slack))
