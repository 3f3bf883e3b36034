"""More knots, where the finished curve cannot turn as fast as the rows do.

A spline that has a knot only at each x, and may not overshoot, needs several steps to turn.
"""

from dataclasses import replace

import numpy as np
from scipy.ndimage import find_objects, label, maximum_filter1d

from pcc.estimator.check.evidence import missed_rows
from pcc.estimator.findings import Findings
from pcc.estimator.pilot.bspline import distinct
from pcc.estimator.pilot.knots import MOST_KNOTS
from pcc.estimator.pilot.penalty import smoother_for
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.shape.bends import changes
from pcc.estimator.shape.draft import Draft
from pcc.solver.arrays import Flags, Floats, Ints

WILD = 3  # standard deviations. One row counts for no more against the pilot.
ROUNDS = 6
LOOSER = 0.1  # what a round multiplies λ by, where the curve misses
KNOTS_TO_A_STEP = 4
WORTH_A_NOTE = 0.005  # of the range of f


def sharpened(draft: Draft, found: Findings) -> Draft:
    """The same bends, with more knots and less λ wherever the curve misses the rows."""
    pilot = draft.pilot
    if not missed_rows(pilot, draft.residuals, draft.ignored).any():
        return draft
    errors = pilot.errors()
    most = WILD * pilot.sigma
    excess = (errors - errors.clip(-most, most)) * pilot.data.scale

    def missed_by(each: Draft) -> Flags:
        return missed_rows(pilot, each.residuals - excess, draft.ignored)

    final = draft
    is_missed = missed_by(draft)
    for _ in range(ROUNDS):
        if not is_missed.any():
            break
        suppler = _loosened(final.pilot, is_missed)
        sharper = replace(final, pilot=suppler, sides=_sides_on(suppler, final))
        before = np.sum(final.residuals[is_missed] ** 2)
        after = np.sum(sharper.residuals[is_missed] ** 2)
        if after > 0.9 * before:  # Its bends are in the way, and no knots will help.
            break
        final = sharper
        is_missed = missed_by(final)

    moves = np.abs(final.residuals - draft.residuals)
    is_clear = moves > most * pilot.data.scale
    found.sharp_turns = _worst_places(pilot.data.t, moves * is_clear)
    found.misses = _worst_places(pilot.data.t, np.abs(final.residuals - excess) * is_missed)
    return final


def _worst_places(t: Floats, sizes: Floats) -> tuple[float, ...]:
    """The t of the largest size in each stretch of rows where it would show in a chart."""
    stretches, _ = label(maximum_filter1d(sizes > WORTH_A_NOTE, 7))
    return tuple(float(t[rows][sizes[rows].argmax()]) for rows in find_objects(stretches))


def doubt_at_turns(final: Draft, draft: Draft, t: Floats) -> Floats:
    """Between two rows that needed more knots, the curve might make its whole move at once."""
    knots = draft.pilot.knots
    is_cut = np.diff(np.searchsorted(final.pilot.knots, knots)) > 1
    moves = np.abs(np.diff(final.curve(knots))) * is_cut
    shares = np.interp(t, knots, np.arange(len(knots))) % 1
    return 2 * shares * (1 - shares) * _in_intervals(moves, knots, t)


def _loosened(pilot: Pilot, is_missed: Flags) -> Pilot:
    """With less λ round these rows, and with knots there."""
    data = pilot.data
    places = distinct(data.t)
    is_place_missed = np.isin(places, data.t[is_missed])
    is_step_near = maximum_filter1d(is_place_missed[1:] | is_place_missed[:-1], 3)
    lefts = places[:-1][is_step_near]
    rights = places[1:][is_step_near]
    inner = np.linspace(lefts, rights, KNOTS_TO_A_STEP + 1).ravel()
    knots = distinct(np.union1d(pilot.knots, inner))
    if len(knots) > MOST_KNOTS:
        knots = pilot.knots

    old = pilot.smoother
    new = smoother_for(data, knots, data.reduced(knots), old.order)
    at = knots[: len(new.even_penalty)]
    multiples = _in_intervals(pilot.penalty / old.even_penalty, pilot.knots, at)
    factors = np.where(_in_intervals(is_step_near, places, at), LOOSER, 1)
    return new.solve(new.even_penalty * multiples * factors)


def _in_intervals(values: Floats | Flags | Ints, edges: Floats, t: Floats) -> Floats:
    """The value of the interval that each t lies in."""
    intervals = np.searchsorted(edges, t, "right") - 1
    return np.asarray(values[intervals.clip(0, len(values) - 1)])


def _sides_on(finer: Pilot, draft: Draft) -> Ints:
    """The draft's bends on more knots. Each changes where the slope is most extreme nearby."""
    old = draft.pilot.knots
    knots = finer.knots
    sides = _in_intervals(draft.sides, old, knots).astype(np.int64)
    slopes = finer.curve((knots[1:] + knots[:-1]) / 2, 1)
    at = changes(draft.sides)
    firsts = np.searchsorted(knots, old[at])
    lasts = np.searchsorted(knots, old[at + 1])
    for first, last in zip(firsts, lasts, strict=True):
        side = sides[first]
        extreme = first + np.argmax(side * slopes[first:last])
        sides[extreme + 1 : last] = -side
    return sides
