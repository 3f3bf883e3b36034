"""Banded least squares under banded inequalities, by Mehrotra's interior-point method.

Each step is one pass over the rows, so the work is bounded, and it leaves the interpreter free.
"""

from typing import NamedTuple

import numpy as np

from pcc.solver.arrays import Floats
from pcc.solver.banded import Equations, Rows, factorise, merged

MOST_STEPS = 80
# The forces to start with. Small ones are quick, but crawl if the conditions fight the data hard.
PRESSURES = (1, 1e9)
MET = 1e-11  # A condition may be short by this much.
BOUNDARY = 0.995  # A step stops this far along the way to the nearest boundary.


class Change(NamedTuple):
    """A direction in which to step."""

    unknowns: Floats
    room: Floats
    force: Floats


def least_squares_within(
    problem: Equations, conditions: Rows, least: Floats, size: int, tolerance: float
) -> Floats:
    """The `size` unknowns that fit best while conditions · unknowns ≥ least.

    Scale each condition so that 1 is a moderate breach. The sum of squares comes within
    `tolerance` of its least, relative to 1 more than itself. Callers must check the result.
    """
    rows, order = merged(problem.rows, conditions)

    def newton_step(aim: Floats) -> Change:
        """From where the loop below stands, toward room · force = aim."""
        weights = np.concatenate([problem.weights, force / room])
        targets = np.concatenate([misses, aim / force + breach])
        equations = Equations(rows, weights[order], targets[order])
        move = factorise(size, [equations]).solve()
        more_room = conditions.times(move) - breach
        more_force = (aim - force * more_room) / room - force
        return Change(move, more_room, more_force)

    for pressure in PRESSURES:
        unknowns = np.zeros(size)
        room = np.maximum(np.abs(least), 1)
        force = pressure / room  # the Lagrange multipliers
        for _ in range(MOST_STEPS):
            misses = problem.targets - problem.rows.times(unknowns)
            breach = least + room - conditions.times(unknowns)
            gap = room @ force
            is_met = (breach - room).max() < MET
            if is_met and gap < tolerance * (1 + problem.weights @ misses**2):
                return unknowns

            # The predictor: how much of the gap would a step straight at the answer close?
            trial = newton_step(np.zeros(len(room)))
            length = _longest_step(trial, room, force)
            gap_after = (room + length * trial.room) @ (force + length * trial.force)
            progress = gap_after / gap

            # The corrector: the less that closes, the nearer to the middle the real step aims.
            middle = progress**3 * gap / len(room)
            change = newton_step(middle - length * trial.room * trial.force)
            if not np.isfinite(change.unknowns).all():
                break
            length = BOUNDARY * _longest_step(change, room, force)
            unknowns = unknowns + length * change.unknowns
            room = room + length * change.room
            force = force + length * change.force
    return unknowns


def _longest_step(change: Change, room: Floats, force: Floats) -> float:
    """The greatest share of the change, up to all of it, that leaves no room or force negative."""
    room_lost = -(change.room / room).min()
    force_lost = -(change.force / force).min()
    return float(1 / max(1, room_lost, force_lost))
