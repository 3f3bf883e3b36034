"""Cubic B-splines on [0, 1]: where the knots go, and the rows that give values and derivatives."""

import math
from typing import TypeAlias

import numpy as np
from scipy.interpolate import PPoly

from pcc.solver.arrays import Floats, Ints, compiled
from pcc.solver.banded import WIDTH, Rows

Spline: TypeAlias = PPoly
LEAST_GAP = 1e-12  # Between closer knots, a derivative would be nothing but rounding.


def distinct(t: Floats) -> Floats:
    """The ascending t that could be knots."""
    inner = t[1:][np.diff(t) > LEAST_GAP]
    return np.concatenate([[0.0], inner[inner < 1 - LEAST_GAP], [1.0]])


def spread(places: Floats, most: int) -> Floats:
    """At most so many of the places, evenly by rank, with the first and the last."""
    ranks = np.linspace(0, len(places) - 1, min(most, len(places)))
    return np.asarray(places[ranks.round().astype(int)])


def subdivided(knots: Floats, count: int) -> Floats:
    """At least so many t: the knots, with each interval cut into equal parts."""
    parts = math.ceil((count - 1) / (len(knots) - 1))
    ranks = np.arange(parts * (len(knots) - 1) + 1) / parts
    return np.asarray(np.interp(ranks, np.arange(len(knots)), knots))


def basis(knots: Floats, t: Floats, nu: int = 0) -> Rows:
    """Rows whose product with a spline's coefficients is its derivative nu at each t."""
    return Rows(*_de_boor(np.pad(knots, 3, "edge"), np.array(t), nu))


def spline_of(knots: Floats, coefficients: Floats) -> Spline:
    """As one cubic for each interval, which is quicker to evaluate."""
    derivatives = (basis(knots, knots[:-1], nu).times(coefficients) for nu in range(4))
    powers = [values / math.factorial(nu) for nu, values in enumerate(derivatives)]
    return Spline.construct_fast(np.array(powers[::-1]), np.array(knots))


@compiled
def _de_boor(padded: Floats, t: Floats, nu: int) -> tuple[Ints, Floats]:
    first, entries, at = np.empty(len(t), np.int64), np.zeros((len(t), WIDTH)), 0
    for i in range(len(t)):
        if not padded[at + 3] <= t[i] < padded[at + 4]:  # Most share the last one's interval.
            at = int(np.searchsorted(padded[4:-4], t[i], "right"))
        first[i], entries[i, 0] = at, 1
        for degree in range(1, 4):
            carried = 0.0
            for j in range(degree):
                left, right = padded[at + j + 4 - degree], padded[at + j + 4]
                share = entries[i, j] / (right - left)
                if degree + nu > 3:
                    entries[i, j], carried = carried - degree * share, degree * share
                else:
                    entries[i, j], carried = carried + (right - t[i]) * share, (t[i] - left) * share
            entries[i, degree] = carried
    return first, entries
