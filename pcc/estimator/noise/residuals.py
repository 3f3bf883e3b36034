"""Tests of whether what a pilot leaves is noise, or holds real features."""

import math

import numpy as np

from pcc.solver.arrays import Floats
from pcc.solver.noise import NORMAL_MEDIAN

SLIGHT = 0.06  # of the range of f, for the largest residual
LARGE = 0.03  # of the range of f, for a typical one
FEWEST_SWINGS = 30  # independent errors, before large ones can be told from drift
MOST_TESTED = 20_000  # rows


def largest_of_normal(count: int) -> float:
    """About how large the largest of so many normal errors is, in standard deviations."""
    return math.sqrt(2 * math.log(count))


def neighbours_correlation(residuals: Floats) -> float:
    sum_of_squares = residuals @ residuals or 1
    return float(residuals[1:] @ residuals[:-1] / sum_of_squares)


def holds_features(residuals: Floats) -> bool:
    if is_drift(residuals):
        return True
    is_slight = np.abs(residuals).max() < SLIGHT
    return not is_slight and has_long_tail(residuals)


def is_drift(residuals: Floats) -> bool:
    """Large and slow departures, as of a price or the weather, are the curve and no noise."""
    near, _ = _autocorrelations(residuals[:MOST_TESTED])
    rows_to_a_swing = 1 + 2 * near.sum()
    is_slow = len(residuals) < FEWEST_SWINGS * rows_to_a_swing
    return bool(residuals.std() > LARGE and is_slow)


def has_rhythm(residuals: Floats) -> bool:
    """Do they repeat, as seasons do? Bartlett's formula gives what chance alone would show."""
    # A few large residuals could resemble each other by chance.
    limit = 3 * np.median(np.abs(residuals)) / NORMAL_MEDIAN or np.inf
    tested = residuals[:MOST_TESTED].clip(-limit, limit)
    near, far = _autocorrelations(tested)
    standard_error = math.sqrt((1 + 2 * near @ near) / len(tested))
    most_by_chance = (largest_of_normal(len(far) + 2) + 0.5) * standard_error
    return bool(far.max(initial=0) > most_by_chance)


def has_long_tail(residuals: Floats) -> bool:
    """Are a few far larger than normal errors get, as bursts and small peaks are?"""
    sizes = np.abs(residuals - np.median(residuals))
    expected = largest_of_normal(len(sizes)) * np.median(sizes) / NORMAL_MEDIAN
    return bool(sizes.max() > 1.6 * expected)


def _autocorrelations(residuals: Floats) -> tuple[Floats, Floats]:
    """From lag 1 to half the length: those before the first negative one, and the rest."""
    n = len(residuals)
    centred = residuals - residuals.mean()
    spectrum = np.abs(np.fft.rfft(centred, 2 * n)) ** 2
    sums = np.fft.irfft(spectrum)[: n // 2]
    correlations = sums[1:] / (sums[0] or 1)
    negative = np.flatnonzero(correlations < 0)
    split = negative[0] if len(negative) else len(correlations)
    return correlations[:split], correlations[split:]
