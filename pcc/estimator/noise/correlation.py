"""Noise whose errors are alike from row to row, as an instrument's averaging leaves them."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from pcc.estimator.pilot.bspline import distinct, spread
from pcc.estimator.pilot.penalty import adapted, even_pilot, even_pilots
from pcc.estimator.pilot.smoother import Pilot, Smoother
from pcc.estimator.rows.weighted import WeightedData
from pcc.estimator.shape.bends import PLAIN_RANGE, count_bends
from pcc.solver.arrays import Floats
from pcc.solver.noise import NORMAL_MEDIAN

CORRELATIONS = (0.3, 0.5, 0.65, 0.8, 0.88, 0.93, 0.97)
# In short data a high one would explain any curve, so it needs so many independent errors.
LEAST_INDEPENDENT, ANY_LENGTH = 20, 0.8
FEWEST_ROWS, MOST_ROWS, MOST_KNOTS = 24, 1500, 750
LEAST_GAIN = 2.0  # in −2 ln L, to be believed unasked
FAR_BEHIND = 4.0  # Higher correlations are not tried once the score is this much worse.

SIGMA_STEP = 1.6
STEADY_STEPS = 3  # A count of bends that lasts over so many more steps is the curve's own.
FEWEST_WIGGLES, CROWD = 3, 1 / 12  # bends; and bends to a row, which no smooth curve has
LEAST_ABOVE_WHITE = 2.0  # Filtered noise is this much larger than its independent part.
SLIGHT, LARGE = 0.06, 0.03  # of the range of f: the largest residual, and a typical one
FAINT = 0.003  # of the range of f
FEWEST_SWINGS = 30  # independent errors, before large ones can be told from drift
ROWS_TO_A_DOF = 5
NO_CORRELATION = 0.1
MOST_TESTED = 20_000  # rows


def likeliest_correlation(data: WeightedData, is_asked_for: bool) -> float:
    """Of first-order autoregressive errors, by REML on rows from the middle.

    Unasked, it must be clearly likelier than none, and leave residuals that look like noise.
    """
    if (even := _pilot_of_the_middle(data)) is None:
        return 0.0
    part = even.data
    found = independent = adapted(even)
    for rho in CORRELATIONS:
        if rho > ANY_LENGTH and len(data.t) * (1 - rho) < LEAST_INDEPENDENT:
            break
        trial = adapted(even_pilot(even.smoother.on(replace(part, correlation=rho))))
        is_drift = rho > ANY_LENGTH and not is_asked_for and _is_drift(trial.errors()[part.kept])
        if is_drift or trial.reml > found.reml + FAR_BEHIND:
            break
        found = min(found, trial, key=lambda pilot: pilot.reml)
    if is_asked_for or found is independent:
        return found.data.correlation
    residuals = found.errors()[part.kept]
    is_noise = not has_rhythm(residuals) and not has_long_tail(residuals)
    is_clear = independent.reml - found.reml > _least_gain(found, residuals.std())
    return found.data.correlation if is_noise and is_clear else 0.0


def _least_gain(pilot: Pilot, noise: float) -> float:
    """The larger the part of a plain curve that would be taken for noise, the surer it must be."""
    is_plain = np.ptp(pilot.curve(pilot.knots)) > PLAIN_RANGE * noise
    return LEAST_GAIN * max(pilot.sigma / LARGE, 1) ** 2 if is_plain else LEAST_GAIN


def size_of_smooth_noise(data: WeightedData) -> float:
    """The σ that smooths away the wiggles of the middle rows, or 0 if they are no noise."""
    even = _pilot_of_the_middle(data)
    found = even and without_wiggles(adapted(even), even.smoother)
    return found.sigma if found else 0.0


def _pilot_of_the_middle(data: WeightedData) -> Pilot | None:
    first = max((len(data.t) - MOST_ROWS) // 2, 0)
    part = data.part(slice(first, first + MOST_ROWS))
    if len(np.unique(part.t[part.kept])) < FEWEST_ROWS:
        return None
    part = replace(part, t=(part.t - part.t[0]) / (part.t[-1] - part.t[0]))
    return even_pilots(part, spread(distinct(part.t), MOST_KNOTS), orders=(3,))[0]


def ever_smoother(smoother: Smoother, sigma: float) -> Iterator[Pilot]:
    """Pilots that are told of more and more noise, from `sigma` on.

    To a smooth curve, any noise of short memory is like independent noise of some larger size.
    """
    while sigma < math.sqrt(len(smoother.data.t)) * 100:
        yield adapted(even_pilot(smoother.with_sigma(sigma)))
        sigma *= SIGMA_STEP


def _is_trusted(pilot: Pilot) -> bool:
    """The σ of a pilot that passes through the points says nothing, and nor does its count."""
    return pilot.effective_dof < pilot.data.count / 3


def _is_faint(pilot: Pilot) -> bool:
    """Then filtered noise, on few rows, may show as no more than a bend or two."""
    return pilot.sigma < FAINT and not _is_trusted(pilot)


def is_independent(pilot: Pilot) -> bool:
    """Whether independent noise explains the data already.

    A pilot that follows filtered noise needs many degrees of freedom, or leaves like errors.
    """
    is_smooth = pilot.effective_dof < pilot.data.count / ROWS_TO_A_DOF
    return is_smooth and neighbours_correlation(pilot) < NO_CORRELATION


def neighbours_correlation(pilot: Pilot) -> float:
    errors = pilot.errors(slice(MOST_TESTED))[pilot.data.kept[:MOST_TESTED]]
    return float(errors[1:] @ errors[:-1] / (errors @ errors or 1))


def may_be_filtered(pilot: Pilot) -> bool:
    if is_independent(pilot):
        return False
    return count_bends(pilot) >= (1 if _is_faint(pilot) else FEWEST_WIGGLES)


def without_filtered_noise(pilot: Pilot, smoother: Smoother) -> Pilot | None:
    """A smoother pilot, if some of this one's bends prove to be noise."""
    if (found := without_wiggles(pilot, smoother)) or not _is_faint(pilot):
        return found
    # Those are noise that go as soon as σ is doubted, if all the rest then last.
    first, *later = islice(ever_smoother(smoother, SIGMA_STEP**2 * pilot.sigma), STEADY_STEPS + 1)
    count = count_bends(first)
    is_steady = count < count_bends(pilot) and all(count_bends(each) == count for each in later)
    return first if is_steady else None


def without_wiggles(pilot: Pilot, smoother: Smoother) -> Pilot | None:
    """Noise that is itself smooth makes many bends of one size, which vanish together as σ grows.

    Returns a pilot with the count of bends that lasts longest, if what it leaves is noise.
    """
    bends, kept = count_bends(pilot), pilot.data.kept
    most = min(bends / 2, bends - FEWEST_WIGGLES)
    if bends < FEWEST_WIGGLES:
        return None
    is_crowd = bends > CROWD * len(kept)
    is_trusted = _is_trusted(pilot)
    runs: list[tuple[int, list[Pilot]]] = [(bends, [pilot])]
    for each in ever_smoother(smoother, SIGMA_STEP * pilot.sigma):
        if (count := count_bends(each)) < runs[-1][0]:
            runs.append((count, []))
        if len(runs) > 1 and _holds_features(each.errors()[kept]):
            break
        runs[-1][1].append(each)
        if len(runs[-1][1]) > STEADY_STEPS and (is_trusted or count <= bends / 2):
            break

    def is_noise(count: int, found: Pilot) -> bool:
        residuals = found.errors()[kept]
        if count > most or has_rhythm(residuals):
            return False
        if has_long_tail(residuals):
            return is_crowd and count > 0
        return is_crowd or bool(residuals.std() > LEAST_ABOVE_WHITE * pilot.errors()[kept].std())

    if is_trusted and len(runs[-1][1]) > STEADY_STEPS:
        runs = runs[-1:]
    lasting = [(count, run) for count, run in runs if len(run) > 1 and is_noise(count, run[0])]
    if not lasting:
        return None
    count, run = max(reversed(lasting), key=lambda each: len(each[1]))
    # Wiggles go when they are two standard errors high, so the noise is larger than that first σ.
    # A long tail is not that kind of noise, and gets no more smoothing than it needs.
    if has_long_tail(run[0].errors()[kept]):
        return run[0]
    return [each for each in run[:STEADY_STEPS] if count_bends(each) >= count][-1]


def _holds_features(residuals: Floats) -> bool:
    is_slight = np.abs(residuals).max() < SLIGHT
    return _is_drift(residuals) or (not is_slight and has_long_tail(residuals))


def _autocorrelations(residuals: Floats) -> tuple[Floats, Floats]:
    """From lag 1 to half the length: those before the first negative one, and the rest."""
    n = len(residuals := residuals - residuals.mean())
    sums = np.fft.irfft(np.abs(np.fft.rfft(residuals, 2 * n)) ** 2)[: n // 2]
    correlations = sums[1:] / (sums[0] or 1)
    near, far = np.split(correlations, [np.argmax(np.append(correlations, -1) < 0)])
    return near, far


def _is_drift(residuals: Floats) -> bool:
    """Large and slow departures, as of a price or the weather, are the curve and no noise."""
    memory = 1 + 2 * _autocorrelations(residuals[:MOST_TESTED])[0].sum()
    return bool(residuals.std() > LARGE and len(residuals) < FEWEST_SWINGS * memory)


def has_rhythm(residuals: Floats) -> bool:
    """Do they repeat, as seasons do? Bartlett's formula gives what chance alone would show."""
    # A few large residuals could resemble each other by chance.
    limit = 3 * np.median(np.abs(residuals)) / NORMAL_MEDIAN or np.inf
    near, far = _autocorrelations(residuals[:MOST_TESTED].clip(-limit, limit))
    chance = math.sqrt((1 + 2 * near @ near) / len(residuals[:MOST_TESTED]))
    largest_of_many = math.sqrt(2 * math.log(len(far) + 2)) + 0.5  # in standard deviations
    return bool(far.max(initial=0) > largest_of_many * chance)


def has_long_tail(residuals: Floats) -> bool:
    """Are a few far larger than normal errors get, as bursts and small peaks are?"""
    sizes = np.abs(residuals - np.median(residuals))
    expected = math.sqrt(2 * math.log(len(sizes))) * np.median(sizes) / NORMAL_MEDIAN
    return bool(sizes.max() > 1.6 * expected)
