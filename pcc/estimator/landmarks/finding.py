"""Where a curve's landmarks are, how sure that is, and how large."""

import numpy as np

from pcc.estimator.landmarks import Landmarks, kinds_of
from pcc.estimator.landmarks.sizes import inflection_sizes, prominences
from pcc.estimator.pilot.bspline import Spline, basis, subdivided
from pcc.estimator.rows.gaps import across_gaps
from pcc.estimator.shape.bends import changes
from pcc.solver.arrays import Floats, Ints, compiled
from pcc.solver.banded import Posterior

DRAWS = 200
# The posterior's curves have rougher slopes than real ones, so its own intervals are too wide.
SPREAD = 0.85


def find_landmarks(
    curve: Spline, sides: Ints, radius: Floats, centre: Spline, posterior: Posterior, gaps: Floats
) -> Landmarks:
    """`radius` and `centre` are the tube's. Intervals come from curves drawn around that centre."""
    knots, at = curve.x, changes(sides)
    bends = _roots(curve, 2, knots[at], knots[at + 1], sides[at])
    # The slope is monotone between inflections, so it has at most one root there.
    edges = np.concatenate([[0], bends, [1]])
    slopes = np.sign(curve(edges, 1)).astype(np.int64)
    turning = np.flatnonzero(slopes[:-1] * slopes[1:] < 0)
    ups = slopes[turning]
    turns = _roots(curve, 1, edges[turning], edges[turning + 1], ups)
    turn_sizes = prominences(curve(np.r_[0, turns, 1]), ups)
    is_clear = turn_sizes > 2 * np.interp(turns, knots, radius)
    errors, grid = SPREAD * posterior.errors(DRAWS), subdivided(knots, 200)

    def drawn(nu: int) -> Floats:
        return np.asarray(basis(knots, grid, nu).times(errors) + centre(grid, nu)[:, None])

    def group(nu: int, signs: Ints, t: Floats, sizes: Floats) -> Landmarks:
        low, high = t, t
        if len(t):
            unresolved = _within_a_step(curve, t, sizes)
            places = _drawn_extremes(grid, drawn(nu), drawn(nu + 1), signs, np.r_[0, t, 1])
            early, late = np.quantile(places, [0.025, 0.975], axis=1)
            before, after = np.hypot(np.clip([t - early, late - t], 0, None), unresolved)
            low, high = across_gaps((t - before).clip(0), (t + after).clip(None, 1), gaps)
        kinds = kinds_of(np.full(len(t), nu == 1), signs, curve(t, 1))
        return Landmarks(kinds, signs, t, low, high, sizes)

    sizes = inflection_sizes(curve, bends, sides[at], turns, turn_sizes)
    inflections = group(1, sides[at], bends, sizes)
    extremes = Landmarks._make(values[is_clear] for values in group(0, ups, turns, turn_sizes))
    order = np.argsort(np.append(inflections.t, extremes.t), kind="stable")
    return Landmarks(*(np.append(a, b)[order] for a, b in zip(inflections, extremes, strict=True)))


def _roots(curve: Spline, nu: int, left: Floats, right: Floats, sign_at_left: Ints) -> Floats:
    for _ in range(45 if len(left) else 0):
        middle = (left + right) / 2
        is_before = sign_at_left * curve(middle, nu) > 0
        left, right = np.where(is_before, middle, left), np.where(is_before, right, middle)
    return (left + right) / 2


def _within_a_step(curve: Spline, t: Floats, sizes: Floats) -> Floats:
    """Even exact data does not say what the curve does between its points.

    The more of a landmark's size lies within one gap, the less is known: a jump may be anywhere.
    """
    gaps = np.diff(curve.x)[np.searchsorted(curve.x[1:-1], t)]
    moves = sum(np.abs(curve((t + way * gaps / 2).clip(0, 1)) - curve(t)) for way in (-1, 1))
    return np.asarray(gaps * np.clip(0.5 * moves / sizes.clip(1e-300), 0.1, 0.5))


@compiled
def _drawn_extremes(grid: Floats, values: Floats, rates: Floats, signs: Ints, t: Floats) -> Floats:
    """Where each drawn curve has the extreme of each inner t, between the t on its two sides."""
    found = np.empty((len(signs), values.shape[1]))
    for mark, sign in enumerate(signs):
        first = np.searchsorted(grid, t[mark], "right") - 1
        last = np.searchsorted(grid, t[mark + 2])
        for draw in range(values.shape[1]):
            # The best of the local extremes. With none, this draw rises to one end of the range.
            rises = sign * (values[last, draw] - values[first, draw]) > 0
            best, found[mark, draw] = -np.inf, grid[last if rises else first]
            for j in range(first, last):
                before, after = sign * rates[j, draw], sign * rates[j + 1, draw]
                if before > 0 >= after and sign * values[j, draw] > best:
                    best, crossing = sign * values[j, draw], before / (before - after)
                    found[mark, draw] = grid[j] + crossing * (grid[j + 1] - grid[j])
    return found
