"""What the rows say against a finished curve, whatever was assumed of their noise."""

import math
from typing import NamedTuple

import numpy as np
from scipy.ndimage import minimum_filter1d

from pcc.estimator.noise.correlation import HIGH
from pcc.estimator.noise.residuals import (
    LARGE,
    MOST_TESTED,
    has_long_tail,
    has_rhythm,
    is_drift,
    largest_of_normal,
    neighbours_correlation,
)
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.rows.thinning import thinned
from pcc.estimator.rows.weighted import WeightedData
from pcc.solver.arrays import Flags, Floats
from pcc.solver.noise import NORMAL_MEDIAN, off_chords

FEWEST_KINKS = 6
FEWEST_FOR_CORRELATION = 20  # rows
ALIKE = 0.3  # A correlation of neighbours. Independent errors, however wild, stay below it.
LOPSIDED = 0.7  # a skewness, as of peaks on a baseline


class Wave(NamedTuple):
    period: float  # in rows
    noise: float  # the standard deviation of the rest


def quiet_noise(data: WeightedData, residuals: Floats, are_alike: bool) -> float:
    """The size of the noise in replicates and quiet rows, if the curve leaves far more; or 0.

    A row's kink, its distance from its neighbours' chord, holds its error and little else. So the
    median kink passes over the features that a curve has missed.
    """
    data = data.part(slice(MOST_TESTED))
    t = data.t[data.kept]
    if len(t) < FEWEST_KINKS + 2:
        return 0.0
    is_reading = _among_readings(data)
    if is_reading.sum() < FEWEST_KINKS:
        return 0.0
    residuals = residuals[:MOST_TESTED][data.kept]
    errors = residuals / data.scale[data.kept]
    kinks = off_chords(t, errors)[is_reading]
    quiet_error = max(_quiet(kinks), data.least_sigma)
    quiet = max(_quiet(off_chords(t, residuals)[is_reading]), data.least_sigma)
    by_chance = _ratio_by_chance(len(kinks))

    if are_alike:
        # Such noise has small kinks. But its steps are all of one size, and a jump is not.
        has_jumps = _rms(residuals) > LARGE and has_long_tail(np.diff(errors)[1:][is_reading])
        is_contradicted = has_jumps or (data.correlation > HIGH and is_drift(residuals))
    elif len(t) >= FEWEST_FOR_CORRELATION and neighbours_correlation(errors) < ALIKE:
        is_contradicted = False
    elif abs(np.mean(errors**3)) > LOPSIDED * _rms(errors) ** 3:
        # Crowded peaks may have been weighted down, as a noisy stretch is.
        is_contradicted = _rms(residuals) > by_chance * quiet
    else:
        is_contradicted = _rms(errors) > max(by_chance, 2.5) * quiet_error
    return quiet if is_contradicted else 0.0


def _among_readings(data: WeightedData) -> Flags:
    """For each kink: whether no row of it was held, interpolated or clipped."""
    f = data.f[data.kept]
    if data.new_share == 1:
        return np.ones(len(f) - 2, bool)
    is_corner = off_chords(data.t[data.kept], f) > data.least_sigma
    is_new = is_corner & (f[1:-1] != f[:-2])
    return np.asarray(minimum_filter1d(is_new, 3))


def regular_wave(data: WeightedData, residuals: Floats) -> Wave | None:
    """One that makes up most of the residuals. The median of their spectrum passes over it."""
    data = data.part(slice(MOST_TESTED))
    errors = residuals[:MOST_TESTED] * data.kept / data.scale  # Spikes keep their places.
    if data.count < FEWEST_FOR_CORRELATION:
        return None
    taper = np.hanning(len(errors))
    powers = np.abs(np.fft.rfft(taper * errors))[1:] ** 2 / (taper @ taper)
    noise = max(math.sqrt(np.median(powers) / math.log(2)), data.least_sigma)
    if math.sqrt(powers.mean()) < _ratio_by_chance(data.count) * noise or not has_rhythm(errors):
        return None
    cycles = 1 + int(powers.argmax())
    return Wave(period=len(errors) / cycles, noise=noise)


def _ratio_by_chance(count: int) -> float:
    """How far a root mean square may exceed what the median of so many errors suggests."""
    # On a few rows, a doubtful feature is kept.
    return min(1.4 * math.exp(3 / math.sqrt(count)), 3)


def missed_rows(pilot: Pilot, residuals: Floats, ignored: float) -> Flags:
    """The rows of the shortest intervals over which the residuals add up to more than noise would.

    That is Davies and Kovac's multiresolution test. The replicates at one x are never parted, and
    a miss of up to `ignored` does not count.
    """
    data = pilot.data
    weights = data.kept / data.scale**2
    sums = weights * residuals
    firsts = np.flatnonzero(np.append(True, data.t[1:] > data.t[:-1]))
    if len(firsts) < len(sums):
        sums = np.add.reduceat(sums, firsts)
        weights = np.add.reduceat(weights, firsts)

    far = largest_of_normal(len(sums) + 1) + 1
    rows_to_an_error = (1 + data.correlation) / (1 - data.correlation)
    is_missed = np.zeros(len(firsts), bool)
    length = 1
    while len(sums):
        sigma = pilot.sigma * math.sqrt(min(length, rows_to_an_error))
        if len(sums) > 30:  # Real noise often has a slow part, which swells all long sums.
            roots = np.sqrt(thinned(weights, 2000)).clip(1e-300)
            sigma = max(sigma, _typical(np.abs(thinned(sums, 2000)) / roots))
        at = np.flatnonzero(sums**2 > (far * sigma) ** 2 * weights)
        allowed = far * sigma * np.sqrt(weights[at]) + ignored * weights[at]
        starts = at[np.abs(sums[at]) > allowed] * max(length // 2, 1)
        intervals = starts[:, None] + np.arange(length)
        is_explained = is_missed[intervals].any(axis=1)
        is_missed[intervals[~is_explained]] = True
        sums = _doubled(sums, length)
        weights = _doubled(weights, length)
        length *= 2
    return np.isin(data.t, data.t[firsts[is_missed]])


def _doubled(sums: Floats, length: int) -> Floats:
    """From sums over intervals of this length, those over twice it. They overlap by half."""
    apart = sums if length == 1 else sums[::2]
    return apart[:-1] + apart[1:]


def _quiet(kinks: Floats) -> float:
    """Many features raise even the median, so it is taken again without them."""
    return _typical(kinks[kinks <= 3 * _typical(kinks)])


def _typical(sizes: Floats) -> float:
    return float(np.median(thinned(sizes, 2000))) / NORMAL_MEDIAN


def _rms(values: Floats) -> float:
    return math.sqrt(np.mean(values**2))
