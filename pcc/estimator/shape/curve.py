"""The final curve: the pilot's least squares again, with the bend fixed at every knot."""

from dataclasses import replace

import numpy as np

from pcc.errors import InputError
from pcc.estimator.noise.variance import sampled_errors
from pcc.estimator.pilot.bspline import Spline, basis, spline_of
from pcc.estimator.pilot.smoother import Pilot
from pcc.solver.arrays import Floats, Ints, compiled
from pcc.solver.banded import Equations, Rows, merged, rows_of
from pcc.solver.quadratic import MET, least_squares_within

POWERS = (4, 6, 8, 12, 16, 24)
LEAST_ROWS = 50  # Fewer do not show their tails.
WORTHWHILE = 0.8  # of the variance of least squares
DOUBT = 20  # over the number of rows, since few normal errors may look bounded by chance
MOST_NEWTON_STEPS = 6


def best_power(pilot: Pilot) -> tuple[int, float]:
    """The p whose ℓp fit suits the errors best, and its variance over that of least squares."""
    data, u = pilot.data, sampled_errors(pilot)
    if len(u) < LEAST_ROWS or data.correlation or data.is_sigma_known or u.std() < 0.7:
        return 2, 1.0
    variances = {
        p: float(np.mean(u ** (2 * p - 2)) / ((p - 1) * np.mean(u ** (p - 2))) ** 2 / u.var())
        for p in POWERS
        if p <= pilot.data.count / pilot.effective_dof  # Only one row in about p counts in ℓp.
    }
    p = min(variances, key=variances.__getitem__, default=2)
    return (p, variances[p]) if variances.get(p, 1) < WORTHWHILE - DOUBT / len(u) else (2, 1.0)


def monotone_pilot(pilot: Pilot, direction: int) -> Spline:
    """The nearest curve that only rises (1), or only falls (−1)."""
    steps = _steps(pilot.knots, direction)
    return spline_of(pilot.knots, _within(pilot, steps, np.zeros(len(steps.first))))


def _steps(knots: Floats, direction: int) -> Rows:
    """A spline is monotone if its coefficients are. With no direction there is no condition."""
    ones = np.ones(len(knots) + 1 if direction else 0)
    return rows_of(np.arange(len(ones)), -direction * ones, direction * ones)


def final_curve(
    pilot: Pilot, sides: Ints, direction: int, margin: float, p: int, variance: float
) -> Spline:
    """The best curve in ℓp with these bends. It leaves f's range only by `margin`, or at an end."""
    knots, inner = pilot.knots, len(pilot.knots) - 2
    # The conditions: each knot's bend, the direction, and a floor and a ceiling on inner values.
    values, margin = basis(knots, knots[1:-1]), margin + pilot.data.nil_sigma
    bends, steps = basis(knots, knots, 2).scaled(sides), _steps(knots, direction)
    rows, order = merged(bends, steps, values, values.scaled(-np.ones(inner)))
    f, signed = pilot.data.f[pilot.data.kept], len(knots) + len(steps.first)
    least = np.repeat([0, f.min() - margin, -f.max() - margin], [signed, inner, inner])[order]
    coefficients = _within(pilot, rows, least)
    if p > 2:
        coefficients = _in_norm(pilot, rows, least, coefficients, p, variance)

    rounding = 1e-10 * np.abs(bends.entries).sum(axis=1)
    if not (bends.times(coefficients) >= -rounding).all():
        raise InputError("The optimiser could not find the estimate for this data and this q.")
    return spline_of(knots, coefficients)


def _within(pilot: Pilot, conditions: Rows, least: Floats) -> Floats:
    """The unknown is the move from the pilot, and each condition is in its own standard errors."""
    errors = pilot.standard_errors(conditions)
    breaches = (least - conditions.times(pilot.coefficients)) / errors
    if breaches.max() <= 0:
        return pilot.coefficients
    unit = max(1, breaches.max())
    rows, weights, _ = pilot.posterior.equations
    distance = Equations(rows, weights / (unit * pilot.sigma) ** 2, np.zeros(len(weights)))
    conditions = conditions.scaled(1 / errors / unit)
    least = breaches / unit + MET
    move = least_squares_within(distance, conditions, least, len(weights), 1e-4 / unit)
    return pilot.coefficients + move


def _in_norm(
    pilot: Pilot, conditions: Rows, least: Floats, coefficients: Floats, p: int, variance: float
) -> Floats:
    """Damped Newton steps on the ℓp loss, each of them a weighted least-squares fit."""
    smoother, data, knots = pilot.smoother, pilot.data, pilot.knots
    size = pilot.sigma * data.scale
    # So scaled, the loss curves like least squares. Its fit is surer, and needs less smoothing.
    curvature = np.mean(sampled_errors(pilot) ** (p - 2))
    lam = pilot.penalty * variance**0.5

    def assess(coefficients: Floats) -> tuple[float, Floats, Floats]:
        u = (data.f - spline_of(knots, coefficients)(data.t)) / size * data.kept
        weights = _power(u, p - 2) / curvature
        penalty = lam @ (smoother.roughness.times(coefficients) / pilot.sigma) ** 2
        return float(2 * (weights * u) @ u / (p * (p - 1)) + penalty), u, weights

    loss, u, weights = assess(coefficients)
    if np.abs(u).max() > 4:  # The bends do not suit the data, and ℓp would chase the misfit.
        return coefficients
    for _ in range(MOST_NEWTON_STEPS):
        targets = data.f - size * u * ((p - 2) / (p - 1))
        scale = data.scale / np.sqrt(weights + 1e-6)
        nearby = replace(data, f=targets, scale=scale).with_sigma(pilot.sigma)
        move = _within(pilot.refitted(nearby, variance**0.5), conditions, least) - coefficients
        before = loss
        for length in (1, 0.5, 0.25, 0.1):
            if (trial := assess(coefficients + length * move))[0] < loss:
                coefficients, (loss, u, weights) = coefficients + length * move, trial
                break
        # Newton's quadratic is true to the loss over moves of well under σ/p.
        is_exact = p * basis(knots, knots).times(move).std() < 0.2 * pilot.sigma
        if is_exact or before - loss < 0.5 * variance * pilot.effective_dof:
            break
    return coefficients


@compiled
def _power(u: Floats, p: int) -> Floats:
    """By multiplying, which is several times quicker than NumPy's way."""
    return u**p
