"""A quick look at whether the errors are those that the paper's fit suits: bounded, of one size.

A row's error is its distance from a parabola through its neighbours. docs/method.md has the tests.
"""

import math
from typing import Any, NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from pcc.solver.arrays import Flags, Floats, frozen
from pcc.solver.noise import NORMAL_MEDIAN, off_chords
from pcc.solver.points import Observations
from pcc.words import listing

LEAST_ROWS = 12
STRETCH = 150  # rows. A long series is judged by some stretches of it.
STRETCHES = 20
WIDTHS = (5, 7, 11, 17, 27, 45)  # of the parabolas, in rows
NEARBY = 21  # rows that choose a width together
MOST_GROWTH = 20  # of the errors' variance, from the first width to the third
SLIGHT = 2e-4  # of the range of f. Smaller errors would not show in any chart.
FAR = 4.5  # standard deviations
JUMP = 5  # standard deviations, between two neighbours
ROUND_A_JUMP = 7  # rows whose errors it spoils
GROUPS = (2, 3, 5, 8, 13)
LEAST_GROUP = 8  # rows
CLEAR_GAIN = 8  # in −2 ln L, beyond BIC's own cost


class Errors(NamedTuple):
    values: Floats  # scaled to have the noise's own variance
    own_shares: Floats  # of that variance. The rest comes from the row's neighbours.
    is_noise: Flags  # and not the curve's own bend


def misfit_of_the_paper(data: Observations) -> str:
    """How the errors differ from the bounded ones that the paper's fit suits, if they do."""
    _, x, f = data.in_order()
    if len(f) < LEAST_ROWS or not np.ptp(x) or not np.ptp(f):
        return ""
    count = len(f)
    x, f = _stretches(_standard(x), _standard(f))
    # Rounding is a bounded error, though the changes between its levels look like spikes.
    step = np.diff(np.unique(f)).min(initial=1)
    least = max(SLIGHT, step / 3)

    errors = _errors(x, f)
    is_spike = _spikes(f, errors, least, count)
    if is_spike.any():  # They spoil their neighbours' errors too.
        f = np.where(is_spike, f - errors.values / np.sqrt(errors.own_shares), f)
        errors = _errors(x, f)

    faults = []
    kept = errors.is_noise & ~is_spike & ~_near_jumps(errors.values, least)
    values = errors.values[kept]
    if len(values) >= LEAST_ROWS and values.std() > least:
        sizes = _sizes(values, x[kept], f[kept] - values)
        if _has_long_tails(values / sizes, errors.own_shares[kept]):
            faults.append("unbounded")
        if np.ptp(sizes):
            faults.append("uneven (they vary in size)")
    if is_spike.any():
        faults.append("spiky")
    return f"The errors look {listing(faults)}" if faults else ""


def _standard(values: Floats) -> Floats:
    """From 0 to 1."""
    return frozen(np.asarray((values - values.min()) / np.ptp(values)))


def _stretches(x: Floats, f: Floats) -> tuple[Floats, Floats]:
    """The rows to judge by, a stretch to a line. One is round the sharpest kink."""
    n = len(f)
    if n <= STRETCH * STRETCHES:
        return x[None], f[None]
    spread = np.linspace(0, n - STRETCH, STRETCHES).astype(int)
    round_kink = np.clip(off_chords(x, f).argmax() - STRETCH // 2, 0, n - STRETCH)
    rows = np.append(spread, round_kink)[:, None] + np.arange(STRETCH)
    return x[rows], f[rows]


def _around(values: NDArray[Any], width: int) -> NDArray[Any]:
    """Each value amid its neighbours, on a new last axis. Near an end the window stays inside."""
    n = values.shape[-1]
    width = min(width, n)
    firsts = (np.arange(n) - width // 2).clip(0, n - width)
    return sliding_window_view(values, width, axis=-1)[..., firsts, :]


def _errors(x: Floats, f: Floats) -> Errors:
    """Each is from the width that best predicts the rows nearby, when they are left out."""
    found = [_off_parabolas(x, f, width) for width in WIDTHS]
    values, shares = np.stack(found, axis=1)
    # The power is 1 for plain cross-validation. More favours the wide, steady parabolas.
    best = _around(values**2 / shares**1.5, NEARBY).mean(axis=-1).argmin(axis=0)
    chosen = (best, *np.indices(best.shape))
    # Noise is of one size at any width, and a bend that the parabolas miss grows with it.
    variances = _around(values**2, NEARBY).mean(axis=-1)
    is_noise = variances[2] < MOST_GROWTH * variances[0]
    return Errors(values[chosen], shares[chosen], is_noise)


def _off_parabolas(x: Floats, f: Floats, width: int) -> tuple[Floats, Floats]:
    """The studentised residuals, and 1 less each row's leverage."""
    t = _around(x, width) - x[..., None]
    rises = _around(f, width) - f[..., None]
    reach = np.abs(t).max(axis=-1, keepdims=True)
    t /= np.where(reach > 0, reach, 1)
    powers = np.stack([np.ones_like(t), t, t * t], axis=-2)
    ridge = np.diag([0, 1e-9, 1e-9])  # for rows that share an x
    at_row = np.linalg.inv(powers @ powers.mT + ridge)[..., :1, :]
    residuals = -(at_row @ powers @ rises[..., None])[..., 0, 0]
    shares = (1 - at_row[..., 0, 0]).clip(1e-6)
    return residuals / np.sqrt(shares), shares


def _local_sizes(errors: Floats, least: float) -> Floats:
    """Standard deviations that a few spikes do not swell."""
    sizes = np.median(_around(np.abs(errors), 2 * NEARBY), axis=-1) / NORMAL_MEDIAN
    return np.asarray(np.maximum(sizes, max(np.median(sizes), least)))


def _spikes(f: Floats, errors: Errors, least: float, count: int) -> Flags:
    far = max(FAR, math.sqrt(2 * math.log(count)) + 0.7)  # In long data, normal errors pass FAR.
    distances = np.abs(errors.values)
    is_far = distances > far * _local_sizes(errors.values, least)
    # A row at a jump is far too, but it is level with one of its neighbours.
    rises = np.diff(f)
    rises -= np.median(_around(rises, 7), axis=-1)
    rises = np.pad(rises, ((0, 0), (1, 1)))
    way = np.sign(errors.values)
    above_both = np.minimum(way * rises[:, :-1], -way * rises[:, 1:])
    is_farthest = distances == _around(distances, 5).max(axis=-1)
    stands_alone = is_farthest & (above_both > 0.6 * distances)
    return np.asarray(is_far & stands_alone & errors.is_noise)


def _near_jumps(errors: Floats, least: float) -> Flags:
    """A parabola passes midway between the two sides of a jump."""
    after = np.roll(errors, -1, axis=-1)
    is_jump = np.abs(errors - after) > JUMP * _local_sizes(errors, least)
    is_jump &= np.abs(errors + after) < np.abs(errors - after) / 3
    return np.asarray(_around(is_jump, ROUND_A_JUMP).any(axis=-1))


def _sizes(errors: Floats, x: Floats, levels: Floats) -> Floats:
    """Levene's test, on equal groups along x and along f. Unless they clearly differ, all are 1."""
    n = len(errors)
    distances = np.abs(errors) + SLIGHT**2
    best = np.ones(n)
    to_beat = distances.var() * math.exp(-CLEAR_GAIN / n)
    for places in (x, levels):
        ranks = places.argsort().argsort()
        for groups in GROUPS:
            if groups * LEAST_GROUP > n:
                break
            group = ranks * groups // n
            sizes = (np.bincount(group, distances) / np.bincount(group))[group]
            score = (distances - sizes).var() * n ** ((groups - 1) / n)
            if score < to_beat:
                best, to_beat = sizes, score
    return best


def _has_long_tails(errors: Floats, own_shares: Floats) -> bool:
    """The kurtosis is 1.8 for uniform errors and 3 for normal ones, as a mixture of many is."""
    if_uniform = 3 - 1.2 * np.mean(own_shares**2)
    margin = max(0.2, 4 / math.sqrt(len(errors)))
    return bool(np.mean(errors**4) > (if_uniform + margin) * np.mean(errors**2) ** 2)
