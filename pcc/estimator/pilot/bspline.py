"""Cubic B-splines on [0, 1]: where the knots go, and the rows that give values and derivatives."""

import math
from typing import TypeAlias

import numpy as np
from scipy.interpolate import PPoly

from pcc.solver.arrays import Floats, Ints
from pcc.solver.banded import WIDTH, Rows
from pcc.solver.compiling import compiled

Spline: TypeAlias = PPoly
LEAST_GAP = 1e-12  # Between closer knots, a derivative would be nothing but rounding.


def distinct(t: Floats) -> Floats:
    """The ascending t that could be knots."""
    inner = t[1:][np.diff(t) > LEAST_GAP]
    inner = inner[inner < 1 - LEAST_GAP]
    return np.concatenate([[0.0], inner, [1.0]])


def spread(places: Floats, most: int) -> Floats:
    """At most so many of the places, evenly by rank, with the first and the last."""
    count = min(most, len(places))
    ranks = np.linspace(0, len(places) - 1, count)
    return np.asarray(places[ranks.round().astype(int)])


def subdivided(knots: Floats, count: int) -> Floats:
    """At least so many t: the knots, with each interval cut into equal parts."""
    intervals = len(knots) - 1
    parts = math.ceil((count - 1) / intervals)
    ranks = np.arange(parts * intervals + 1) / parts
    return np.asarray(np.interp(ranks, np.arange(len(knots)), knots))


def basis(knots: Floats, t: Floats, nu: int = 0) -> Rows:
    """Rows whose product with a spline's coefficients is its derivative nu at each t."""
    padded = knots.take(np.arange(-3, len(knots) + 3), mode="clip")  # np.pad is slower.
    first, entries = _de_boor(padded, np.array(t), nu)
    return Rows(first, entries)


def spline_of(knots: Floats, coefficients: Floats) -> Spline:
    """As one cubic for each interval, which is quicker to evaluate."""
    powers = []
    for nu in (3, 2, 1, 0):
        derivative = basis(knots, knots[:-1], nu).times(coefficients)
        powers.append(derivative / math.factorial(nu))
    return Spline.construct_fast(np.array(powers), np.array(knots))


def values_of(spline: Spline, t: Floats) -> Floats:
    """As `spline(t)`, and several times quicker for many ascending t."""
    return _horner(spline.x, spline.c, np.array(t))


@compiled
def _horner(knots: Floats, powers: Floats, t: Floats) -> Floats:
    """It overwrites t."""
    at = 0
    for i in range(len(t)):
        if not knots[at] <= t[i] < knots[at + 1]:
            at = int(np.searchsorted(knots[1:-1], t[i], "right"))
        past = t[i] - knots[at]
        value = 0.0
        for power in range(4):
            value = value * past + powers[power, at]
        t[i] = value
    return t


@compiled
def _de_boor(padded: Floats, t: Floats, nu: int) -> tuple[Ints, Floats]:
    """The recurrence raises the degree from 0 to 3. Its last nu steps also differentiate."""
    first = np.empty(len(t), np.int64)
    entries = np.zeros((len(t), WIDTH))
    at = 0
    for i in range(len(t)):
        place = t[i]
        if not padded[at + 3] <= place < padded[at + 4]:  # Most share the last one's interval.
            at = int(np.searchsorted(padded[4:-4], place, "right"))
        first[i] = at
        entries[i, 0] = 1
        for degree in range(1, 4):
            carried = 0.0
            for j in range(degree):
                left = padded[at + j + 4 - degree]
                right = padded[at + j + 4]
                share = entries[i, j] / (right - left)
                if degree + nu > 3:
                    entries[i, j] = carried - degree * share
                    carried = degree * share
                else:
                    entries[i, j] = carried + (right - place) * share
                    carried = (place - left) * share
            entries[i, degree] = carried
    return first, entries
