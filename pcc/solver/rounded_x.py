"""Rounding in x: how large it is, which x it alone tells apart, and how far it moves a point."""

from typing import Any

import numpy as np

from pcc.solver.arrays import Flags, Floats, Ints
from pcc.solver.compiling import compiled_when_needed

COARSEST = 0.01  # of the mean gap. Rounding beyond it would blur real bends.
# Neighbours are one x if they are an ulp or two apart, and this many times nearer than the rest.
ULPS_ISOLATION = 100
# Sums and differences leave more, and in proportion to the largest x. That needs clearer proof.
DRIFT = 1e-12
DRIFT_ISOLATION = 1e8
BLOCK = 256  # A loop with no branch in so many values is several times faster.


def epsilon_for(x: Floats, precision: float, left: float, right: float) -> float:
    """The rounding in x, as a share of each value. It is 0 where x is taken as exact."""
    ulp = precision * max(-left, right)
    is_coarse = ulp * len(x) > COARSEST * (right - left)
    if not ulp or is_coarse:
        return 0.0
    holds_every_integer = ulp <= 2
    return 0.0 if holds_every_integer and _are_whole(x) else precision


def blur(epsilon: float, xa: Any, xb: Any, rise: Any) -> Any:
    """How far rounding in x moves a point off a line that rises so much from xa to xb."""
    share = epsilon * np.maximum(-xa, xb) / (xb - xa)
    return share * abs(rise)


def repeats(x: Floats, epsilon: float) -> Ints:
    """The places in sorted x whose value is the next one's, but for rounding."""
    drift = max(DRIFT, 2 * epsilon) * max(-x[0], x[-1]) if epsilon else 0.0
    near = _gaps_within(x, drift)
    gaps = x[near + 1] - x[near]
    is_repeat: Flags = gaps == 0
    if not is_repeat.all():
        is_ulps = gaps <= 2 * epsilon * np.abs(x[near])
        is_repeat |= np.isin(near, _isolated(x, near[is_ulps], ULPS_ISOLATION))
        is_repeat |= np.isin(near, _isolated(x, near, DRIFT_ISOLATION))
    return near[is_repeat]


def _isolated(x: Floats, near: Ints, isolation: float) -> Ints:
    """Of these gaps, the runs that are far narrower than the gaps on both sides.

    So dense x is not chained together, and nor is the crowded end of log-spaced x.
    """
    end = len(x) - 1
    if len(near) == end:  # One run holds all of x, so there is no gap beside it.
        return near[:0]
    firsts = near[np.diff(near, prepend=-2) > 1]
    lasts = near[np.diff(near, append=len(x) + 1) > 1] + 1
    before = np.where(firsts > 0, x[firsts] - x[firsts - 1], np.inf)
    after = np.where(lasts < end, x[np.minimum(lasts + 1, end)] - x[lasts], np.inf)
    is_isolated = (x[lasts] - x[firsts]) * isolation <= np.minimum(before, after)
    return near[np.repeat(is_isolated, lasts - firsts)]


@compiled_when_needed
def _gaps_within(x: Floats, reach: float) -> Ints:
    # There is seldom any, and a loop with no branch proves that several times faster.
    lefts = x[:-1]
    rights = x[1:]
    size = 0
    for j in range(len(lefts)):
        size += rights[j] - lefts[j] <= reach
    if not size:
        return np.empty(0, np.int64)
    return np.flatnonzero(rights - lefts <= reach)


@compiled_when_needed
def _are_whole(x: Floats) -> bool:
    for first in range(0, len(x), BLOCK):
        block = x[first : first + BLOCK]
        fractions = 0
        for j in range(len(block)):
            fractions += block[j] > np.floor(block[j])
        if fractions:
            return False
    return True
