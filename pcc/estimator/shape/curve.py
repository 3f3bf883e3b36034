"""The final curve: the pilot's least squares again, with the bend fixed at every knot."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pcc.errors import InputError
from pcc.estimator.noise.variance import sampled_errors
from pcc.estimator.pilot.bspline import Spline, basis, spline_of, values_of
from pcc.estimator.pilot.smoother import Pilot
from pcc.solver.arrays import Floats, Ints
from pcc.solver.banded import Equations, Rows, merged, rows_of
from pcc.solver.compiling import compiled
from pcc.solver.quadratic import MET, least_squares_within

POWERS = (4, 6, 8, 12, 16, 24)
LEAST_ROWS = 50  # Fewer do not show their tails.
WORTHWHILE = 0.8  # of the variance of least squares
DOUBT = 20  # over the number of rows, since few normal errors may look bounded by chance
MOST_NEWTON_STEPS = 6


class Norm(NamedTuple):
    p: int
    variance: float  # of the ℓp fit, over that of least squares


LEAST_SQUARES = Norm(p=2, variance=1.0)


class Conditions(NamedTuple):
    """Asks that rows · coefficients ≥ least."""

    rows: Rows
    least: Floats


def best_norm(pilot: Pilot) -> Norm:
    """The one whose fit suits the errors best."""
    data = pilot.data
    u = sampled_errors(pilot)
    if len(u) < LEAST_ROWS or data.correlation or data.is_sigma_known or u.std() < 0.7:
        return LEAST_SQUARES
    best = LEAST_SQUARES
    variance_to_beat = WORTHWHILE - DOUBT / len(u)
    most_p = data.count / pilot.effective_dof  # Only one row in about p counts in ℓp.
    for p in POWERS:
        if p > most_p:
            break
        variance = _relative_variance(u, p)
        if variance < variance_to_beat:
            best = Norm(p, variance)
            variance_to_beat = variance
    return best


def _relative_variance(u: Floats, p: int) -> float:
    """Of an ℓp fit to errors like these, by the sandwich formula."""
    mean_square_slope = np.mean(u ** (2 * p - 2))
    mean_curvature = (p - 1) * np.mean(u ** (p - 2))
    return float(mean_square_slope / mean_curvature**2 / u.var())


def monotone_pilot(pilot: Pilot, direction: int) -> Spline:
    """The nearest curve that only rises (1), or only falls (−1)."""
    coefficients = _nearest(pilot, _monotone(pilot.knots, direction))
    return spline_of(pilot.knots, coefficients)


def final_curve(pilot: Pilot, sides: Ints, direction: int, margin: float, norm: Norm) -> Spline:
    """The best curve with these bends. It leaves f's range only by `margin`, or at an end."""
    knots = pilot.knots
    bends = basis(knots, knots, 2).scaled(sides)
    conditions = _all_of(
        Conditions(bends, np.zeros(len(knots))),
        _monotone(knots, direction),
        *_floor_and_ceiling(pilot, margin),
    )
    coefficients = _nearest(pilot, conditions)
    if norm.p > 2:
        coefficients = _in_norm(pilot, conditions, coefficients, norm)

    rounding = 1e-10 * np.abs(bends.entries).sum(axis=1)
    has_its_side = bends.times(coefficients) >= -rounding
    if not has_its_side.all():
        raise InputError("The optimiser could not find the estimate for this data and this q.")
    return spline_of(knots, coefficients)


def _monotone(knots: Floats, direction: int) -> Conditions:
    """A spline is monotone if its coefficients are. With no direction there is no condition."""
    count = len(knots) + 1 if direction else 0
    ones = np.ones(count)
    steps = rows_of(np.arange(count), -direction * ones, direction * ones)
    return Conditions(steps, np.zeros(count))


def _floor_and_ceiling(pilot: Pilot, margin: float) -> tuple[Conditions, Conditions]:
    """On the values at the inner knots."""
    data = pilot.data
    f = data.f[data.kept]
    margin += data.nil_sigma
    inner = pilot.knots[1:-1]
    values = basis(pilot.knots, inner)
    negated = values.scaled(-np.ones(len(inner)))
    floor = Conditions(values, np.full(len(inner), f.min() - margin))
    ceiling = Conditions(negated, np.full(len(inner), -f.max() - margin))
    return floor, ceiling


def _all_of(*parts: Conditions) -> Conditions:
    rows, order = merged(*(part.rows for part in parts))
    least = np.concatenate([part.least for part in parts])
    return Conditions(rows, least[order])


def _nearest(pilot: Pilot, conditions: Conditions) -> Floats:
    """The coefficients nearest to the pilot's that meet the conditions.

    The unknown is the move from the pilot, and each condition is in its own standard errors.
    """
    errors = pilot.standard_errors(conditions.rows)
    shortfalls = conditions.least - conditions.rows.times(pilot.coefficients)
    breaches = shortfalls / errors
    if breaches.max() <= 0:
        return pilot.coefficients
    unit = max(1, breaches.max())
    rows, weights, _ = pilot.posterior.equations
    size = len(weights)
    distance = Equations(rows, weights / (unit * pilot.sigma) ** 2, np.zeros(size))
    scaled = conditions.rows.scaled(1 / errors / unit)
    least = breaches / unit + MET
    tolerance = 1e-4 / unit
    move = least_squares_within(distance, scaled, least, size, tolerance)
    return pilot.coefficients + move


class Iterate(NamedTuple):
    """One curve on the way to the ℓp fit."""

    coefficients: Floats
    loss: float
    u: Floats  # the residuals, in standard deviations
    weights: Floats  # of each row in the next Newton step


def _in_norm(pilot: Pilot, conditions: Conditions, start: Floats, norm: Norm) -> Floats:
    """Damped Newton steps on the ℓp loss, each of them a weighted least-squares fit."""
    data = pilot.data
    knots = pilot.knots
    p = norm.p
    size = pilot.sigma * data.scale
    # So scaled, the loss curves like least squares. Its fit is surer, and needs less smoothing.
    curvature = np.mean(sampled_errors(pilot) ** (p - 2))
    less_smoothing = norm.variance**0.5
    penalty = pilot.penalty * less_smoothing

    def assessed(coefficients: Floats) -> Iterate:
        residuals = data.f - values_of(spline_of(knots, coefficients), data.t)
        u = residuals / size * data.kept
        weights = _power(u, p - 2) / curvature
        misfit = 2 * (weights * u) @ u / (p * (p - 1))
        roughness = pilot.smoother.roughness.times(coefficients) / pilot.sigma
        loss = float(misfit + penalty @ roughness**2)
        return Iterate(coefficients, loss, u, weights)

    def newton_move(here: Iterate) -> Floats:
        targets = data.f - size * here.u * ((p - 2) / (p - 1))
        scale = data.scale / np.sqrt(here.weights + 1e-6)
        nearby = replace(data, f=targets, scale=scale).with_sigma(pilot.sigma)
        quadratic = pilot.refitted(nearby, less_smoothing)
        return _nearest(quadratic, conditions) - here.coefficients

    def damped(here: Iterate, move: Floats) -> Iterate:
        for length in (1, 0.5, 0.25, 0.1):
            there = assessed(here.coefficients + length * move)
            if there.loss < here.loss:
                return there
        return here

    current = assessed(start)
    if np.abs(current.u).max() > 4:
        return start  # The bends do not suit the data, and ℓp would chase the misfit.
    least_gain = 0.5 * norm.variance * pilot.effective_dof
    for _ in range(MOST_NEWTON_STEPS):
        move = newton_move(current)
        loss_before = current.loss
        current = damped(current, move)
        # Newton's quadratic is true to the loss over moves of well under σ/p.
        typical_move = basis(knots, knots).times(move).std()
        is_exact = p * typical_move < 0.2 * pilot.sigma
        if is_exact or loss_before - current.loss < least_gain:
            break
    return current.coefficients


@compiled
def _power(u: Floats, p: int) -> Floats:
    """By multiplying, which is several times quicker than NumPy's way."""
    return u**p
