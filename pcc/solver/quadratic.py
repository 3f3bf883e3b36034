"""Banded least squares under banded inequalities, by Mehrotra's interior-point method.

Each step is one pass over the rows, so the work is bounded, and it leaves the interpreter free.
"""

import numpy as np

from pcc.solver.arrays import Floats
from pcc.solver.banded import Equations, Rows, factorise, merged

MOST_STEPS = 80
# The forces to start with. Small ones are quick, but crawl if the conditions fight the data hard.
PRESSURES = (1, 1e9)
MET = 1e-11  # A condition may be short by this much.
BOUNDARY = 0.995  # A step stops this far along the way to the nearest boundary.


def least_squares_within(
    problem: Equations, conditions: Rows, least: Floats, size: int, tolerance: float
) -> Floats:
    """The `size` unknowns that fit best while conditions · unknowns ≥ least.

    Scale each condition so that 1 is a moderate breach. The sum of squares comes within
    `tolerance` of its least, relative to 1 more than itself. Callers must check the result.
    """
    rows, order = merged(problem.rows, conditions)

    def direction(aim: Floats) -> tuple[Floats, Floats, Floats]:
        """Newton's step toward room · force = aim."""
        weights = np.concatenate([problem.weights, force / room])[order]
        targets = np.concatenate([misses, aim / force + breach])[order]
        move = factorise(size, [Equations(rows, weights, targets)]).solve()
        more_room = conditions.times(move) - breach
        return move, more_room, (aim - force * more_room) / room - force

    def longest(more_room: Floats, more_force: Floats) -> float:
        return float(1 / max(1, -(more_room / room).min(), -(more_force / force).min()))

    for pressure in PRESSURES:
        unknowns, room = np.zeros(size), np.maximum(np.abs(least), 1)
        force = pressure / room  # the Lagrange multipliers
        for _ in range(MOST_STEPS):
            misses = problem.targets - problem.rows.times(unknowns)
            breach = least + room - conditions.times(unknowns)
            gap = room @ force
            is_met = (breach - room).max() < MET
            if is_met and gap < tolerance * (1 + problem.weights @ misses**2):
                return unknowns
            _, more_room, more_force = direction(np.zeros(len(room)))
            length = longest(more_room, more_force)
            progress = (room + length * more_room) @ (force + length * more_force) / gap
            aim = progress**3 * gap / len(room) - length * more_room * more_force
            move, more_room, more_force = direction(aim)
            if not np.isfinite(move).all():
                break
            length = BOUNDARY * longest(more_room, more_force)
            unknowns = unknowns + length * move
            room, force = room + length * more_room, force + length * more_force
    return unknowns
