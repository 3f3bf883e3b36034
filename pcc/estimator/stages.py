"""The estimate, stage by stage. docs/method.md gives the reasons."""

from dataclasses import replace

import numpy as np

from pcc.estimator import curve, knots, noise, shape, spikes
from pcc.estimator.findings import Findings
from pcc.estimator.intake import take_in
from pcc.estimator.landmarks import find_landmarks
from pcc.estimator.pilot import Pilot, adapted, best, even_pilots
from pcc.estimator.readings import Readings
from pcc.estimator.result import Model
from pcc.estimator.spline import basis, subdivided
from pcc.solver.arrays import Floats
from pcc.solver.noise import NORMAL_MEDIAN, off_chords
from pcc.solver.points import Observations

LOOSENING = 0.5  # The band comes from a less stiff pilot, whose error is more chance than bias.


def model_for(
    data: Observations, q: int | None, sigma: Floats | None, correlated: bool, keep_spikes: bool
) -> Model:
    readings, units, found = take_in(data, sigma, keep_spikes)
    if correlated and not readings.is_sigma_known:
        readings = replace(readings, correlation=noise.likeliest_correlation(readings))
    pilot = _pilot(readings, found)

    radius = shape.tube_radius(pilot, 0 if found.is_staircase else found.step / 4)
    sides = shape.sides_within(pilot, radius)
    found.supported_q = len(shape.changes(sides))
    if q is not None and q != found.supported_q:
        sides = shape.sides_for(pilot, radius, q)

    is_free = len(shape.changes(sides)) >= found.supported_q
    found.power, variance = curve.best_power(pilot) if is_free else (2, 1.0)
    margin = found.step / 2 if found.is_staircase else 0
    final = curve.final_curve(pilot, sides, margin, found.power, variance)

    # An ℓp fit has less noise than the pilot, but no less bias: take half the gain.
    sureness = variance**0.25
    landmarks = find_landmarks(final, sides, radius, pilot, sureness)
    grid, half_widths = _band(pilot)
    found.describe(pilot, units.height, sigma, correlated)
    is_spike = np.zeros(len(data.f.values), bool)
    if not (kept := pilot.problem.readings.kept).all():
        is_spike[data.in_order()[0]] = ~kept
    return Model(
        data,
        units,
        final,
        sides,
        grid,
        sureness * half_widths,
        landmarks,
        is_spike,
        sigma,
        found,
    )


def _pilot(readings: Readings, found: Findings) -> Pilot:
    """Find the knots, the errors' sizes and the spikes, each with a pilot that knows the last."""
    even, found.is_short_of_knots = knots.pilots_on_enough_knots(readings)
    pilots = [_adapted_from_both_sides(pilot) for pilot in even]

    is_size_open = not (found.has_error_bars or readings.is_sigma_known)
    if is_size_open and (trend := noise.trend_in_size(best(even))):
        weighted = replace(readings, scale=trend.scale(best(even)))
        rivals = [adapted(pilot) for pilot in even_pilots(weighted, even[0].knots)]
        # A sharp feature also looks like a noisy stretch, until the curve is free to follow it.
        charge = trend.charge(weighted)
        if all(
            rival.reml + charge < pilot.reml for rival, pilot in zip(rivals, pilots, strict=True)
        ):
            readings, pilots, found.varies_with = weighted, rivals, trend.along

    pilot = best(pilots)
    if (kept := ~spikes.confirmed(pilot)).sum() == pilot.problem.count:
        return pilot
    return adapted(pilot.refitted(replace(readings, kept=kept)), rounds=1)


def _adapted_from_both_sides(even: Pilot) -> Pilot:
    """One sharp turn can force an even pilot through every point, and then it sees no noise."""
    pilot, readings = adapted(even), even.problem.readings
    if readings.is_sigma_known or pilot.freedom < pilot.problem.count / 2:
        return pilot
    kinks = off_chords(readings.t[readings.kept], readings.f[readings.kept])
    told = readings.with_sigma(max(float(np.median(kinks)) / NORMAL_MEDIAN, even.sigma))
    (stiff,) = even_pilots(told, even.knots, (even.problem.order,))
    return min(pilot, adapted(adapted(stiff).refitted(readings)), key=lambda each: each.reml)


def _band(pilot: Pilot) -> tuple[Floats, Floats]:
    """Some t, and the band's half width at each."""
    grid = subdivided(pilot.knots, max(2 * len(pilot.knots) - 1, 200))
    errors = pilot.loosened(LOOSENING).standard_errors(basis(pilot.knots, grid))
    return grid, pilot.quantile(0.975) * errors
