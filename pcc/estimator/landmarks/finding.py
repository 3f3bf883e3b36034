"""Where a curve's landmarks are, how sure that is, and how large."""

import numpy as np

from pcc.estimator.landmarks import Landmarks, kinds_of
from pcc.estimator.landmarks.sizes import inflection_sizes, prominences
from pcc.estimator.pilot.bspline import Spline, basis, subdivided
from pcc.estimator.rows.gaps import across_gaps
from pcc.estimator.shape.bends import Tube, changes
from pcc.solver.arrays import Flags, Floats, Ints
from pcc.solver.banded import Posterior
from pcc.solver.compiling import compiled

DRAWS = 200
# The posterior's curves have rougher slopes than real ones, so its own intervals are too wide.
SPREAD = 0.85


def find_landmarks(
    curve: Spline, sides: Ints, tube: Tube, posterior: Posterior, gaps: Floats
) -> Landmarks:
    """Intervals come from curves drawn around the tube's centre."""
    bends, bend_signs = _inflections(curve, sides)
    turns, turn_signs = _turns(curve, bends)
    turn_sizes = prominences(curve(np.r_[0, turns, 1]), turn_signs)
    bend_sizes = inflection_sizes(curve, bends, bend_signs, turns, turn_sizes)
    errors = SPREAD * posterior.errors(DRAWS)

    def extremes_of(nu: int, t: Floats, signs: Ints, sizes: Floats) -> Landmarks:
        """A turn is an extreme of the value (nu = 0), and an inflection one of the slope."""
        low, high = t, t
        if len(t):
            places = _places_in_draws(tube.centre, errors, nu, t, signs)
            low, high = _intervals(t, places, _within_a_step(curve, tube.centre.x, t, sizes))
            low, high = across_gaps(low, high, gaps)
        is_inflection = np.full(len(t), nu == 1)
        kinds = kinds_of(is_inflection, signs, curve(t, 1))
        return Landmarks(kinds, signs, t, low, high, sizes)

    inflections = extremes_of(1, bends, bend_signs, bend_sizes)
    peaks_and_valleys = extremes_of(0, turns, turn_signs, turn_sizes)
    is_clear = turn_sizes > 2 * np.interp(turns, tube.centre.x, tube.radius)
    return _in_order(inflections, _only(peaks_and_valleys, is_clear))


def _only(marks: Landmarks, which: Flags | Ints) -> Landmarks:
    return Landmarks._make(column[which] for column in marks)


def _in_order(some: Landmarks, others: Landmarks) -> Landmarks:
    columns = zip(some, others, strict=True)
    together = Landmarks._make(np.concatenate(pair) for pair in columns)
    return _only(together, np.argsort(together.t, kind="stable"))


def _inflections(curve: Spline, sides: Ints) -> tuple[Floats, Ints]:
    """Their t, and the bend before each."""
    knots = curve.x
    at = changes(sides)
    signs = sides[at]
    return _roots(curve, 2, knots[at], knots[at + 1], signs), signs


def _turns(curve: Spline, inflections: Floats) -> tuple[Floats, Ints]:
    """Their t, and the sign of the slope before each."""
    # The slope is monotone between inflections, so it has at most one root there.
    edges = np.concatenate([[0], inflections, [1]])
    ways = np.sign(curve(edges, 1)).astype(np.int64)
    at = np.flatnonzero(ways[:-1] * ways[1:] < 0)
    signs = ways[at]
    return _roots(curve, 1, edges[at], edges[at + 1], signs), signs


def _roots(curve: Spline, nu: int, left: Floats, right: Floats, sign_at_left: Ints) -> Floats:
    """Of the derivative nu, by bisection."""
    if not len(left):
        return np.empty(0)
    for _ in range(45):
        middle = (left + right) / 2
        is_before = sign_at_left * curve(middle, nu) > 0
        left = np.where(is_before, middle, left)
        right = np.where(is_before, right, middle)
    return (left + right) / 2


def _intervals(t: Floats, drawn_places: Floats, unresolved: Floats) -> tuple[Floats, Floats]:
    early, late = np.quantile(drawn_places, [0.025, 0.975], axis=1)
    before = np.hypot((t - early).clip(0), unresolved)
    after = np.hypot((late - t).clip(0), unresolved)
    low = (t - before).clip(0)
    high = (t + after).clip(None, 1)
    return low, high


def _within_a_step(curve: Spline, knots: Floats, t: Floats, sizes: Floats) -> Floats:
    """Even exact data does not say what the curve does between its points.

    The more of a landmark's size lies within one step, the less is known: a jump may be anywhere.
    """
    steps = np.diff(knots)[np.searchsorted(knots[1:-1], t)]
    here = curve(t)
    before = curve((t - steps / 2).clip(0, 1))
    after = curve((t + steps / 2).clip(0, 1))
    moves = np.abs(before - here) + np.abs(after - here)
    shares = 0.5 * moves / sizes.clip(1e-300)
    return np.asarray(steps * shares.clip(0.1, 0.5))


def _places_in_draws(centre: Spline, errors: Floats, nu: int, t: Floats, signs: Ints) -> Floats:
    """A row for each extreme of the derivative nu, with its place in each drawn curve."""
    knots = centre.x
    grid = subdivided(knots, 200)

    def drawn(order: int) -> Floats:
        departures = basis(knots, grid, order).times(errors)
        return np.asarray(departures + centre(grid, order)[:, None])

    return _drawn_extremes(grid, drawn(nu), drawn(nu + 1), signs, np.r_[0, t, 1])


@compiled
def _drawn_extremes(grid: Floats, values: Floats, rates: Floats, signs: Ints, t: Floats) -> Floats:
    """Where each drawn curve has the extreme of each inner t, between the t on its two sides."""
    draws = values.shape[1]
    found = np.empty((len(signs), draws))
    for mark, sign in enumerate(signs):
        first = np.searchsorted(grid, t[mark], "right") - 1
        last = np.searchsorted(grid, t[mark + 2])
        for draw in range(draws):
            # The best of the local extremes. With none, this draw rises to one end of the range.
            rises = sign * (values[last, draw] - values[first, draw]) > 0
            found[mark, draw] = grid[last if rises else first]
            best = -np.inf
            for j in range(first, last):
                before = sign * rates[j, draw]
                after = sign * rates[j + 1, draw]
                if before > 0 >= after and sign * values[j, draw] > best:
                    best = sign * values[j, draw]
                    crossing = before / (before - after)
                    found[mark, draw] = grid[j] + crossing * (grid[j + 1] - grid[j])
    return found
