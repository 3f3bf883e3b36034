"""The estimate, stage by stage. docs/method.md gives the reasons."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pcc.errors import magnitude, one_of, switch, whole_number
from pcc.estimator.landmarks.finding import find_landmarks
from pcc.estimator.noise import settling
from pcc.estimator.noise.variance import sampled_errors
from pcc.estimator.pilot.bspline import basis, distinct, subdivided
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.result import Model
from pcc.estimator.rows import rounding
from pcc.estimator.rows.gaps import find_gaps, free_in_gaps
from pcc.estimator.rows.intake import error_bars, take_in
from pcc.estimator.shape import bends, curve
from pcc.solver.arrays import Floats
from pcc.solver.points import Observations

BAND_PENALTY = 0.5  # The band comes from a pilot with less λ, whose error is more chance than bias.
DIRECTIONS = {"increasing": 1, "decreasing": -1}
NORMAL_QUANTILE = 1.96
CLEARLY_OFF = 2  # radii of the tube


@dataclass
class EstimateOptions:
    """The arguments of `pcc.estimate`. sigma is checked later, against the data."""

    q: int | None = None
    sigma: ArrayLike | None = None
    correlated: bool | None = None
    keep_spikes: bool = False
    eps: float | None = None
    monotone: str | None = None

    def __post_init__(self) -> None:
        self.q = None if self.q is None else whole_number("q", self.q)
        self.correlated = None if self.correlated is None else switch("correlated", self.correlated)
        self.keep_spikes = switch("keep_spikes", self.keep_spikes)
        self.eps = None if self.eps is None else magnitude("eps", self.eps)
        if self.monotone is not None:
            one_of("monotone", self.monotone, DIRECTIONS)


def model_for(observed: Observations, options: EstimateOptions) -> Model:
    sigma = None if options.sigma is None else error_bars(options.sigma, observed)
    data, units, found, is_copy = take_in(observed, sigma, options.keep_spikes)
    pilot = settling.settled_pilot(data, options.correlated, found)
    found.describe(pilot, units.height, sigma, options.correlated)
    eps = min((options.eps or 0) / units.height, 1)
    least_radius = 0 if found.is_staircase else rounding.least_radius(data.f, found.step)
    found.supported_q = most = bends.count_bends(pilot, least_radius)
    if eps or (options.q is not None and options.q < most):
        most = bends.count_bends(pilot, max(least_radius, eps))
        most = most if options.q is None else min(most, options.q)
        automatic, pilot = pilot, settling.pilot_with_fewer_bends(pilot, data, most, eps)
        found.is_smoothed_further = pilot is not automatic

    radius = bends.tube_radius(pilot, max(least_radius, eps))
    direction, centre = DIRECTIONS.get(options.monotone or "", 0), pilot.curve
    if options.monotone:
        centre = curve.monotone_pilot(pilot, direction)
        if (np.abs(centre(pilot.knots) - pilot.curve(pilot.knots)) > CLEARLY_OFF * radius).any():
            found.disagrees_with = options.monotone
    sides = bends.sides_within(centre, radius)
    found.chosen_q = len(bends.changes(sides))
    # Beside eps, q is only a cap. Alone, it also asks for bends that the data leaves in doubt.
    q = found.chosen_q if options.q is None else options.q
    if q < found.chosen_q or (q > found.chosen_q and not eps):
        sides = bends.sides_for_q(centre, radius, q)

    found.power, variance = curve.best_power(pilot)
    margin = found.step / 2 if found.is_staircase else 0
    final = curve.final_curve(pilot, sides, direction, margin, found.power, variance)

    # An ℓp fit has less noise than the pilot, but no less bias: take half the gain.
    quantile = _quantile(pilot, found.is_filtered) * variance**0.25
    gaps = find_gaps(distinct(data.t))
    unsure = free_in_gaps(pilot, gaps)
    posterior = unsure.posterior.uncertainty(pilot.sigma * quantile / NORMAL_QUANTILE)
    is_spike = np.zeros(len(observed.f.values), bool)
    if not (kept := pilot.data.kept).all():
        is_spike[observed.in_order()[0]] = ~kept[np.cumsum(~is_copy) - 1]
    return Model(
        observed,
        units,
        final.x,
        final.c,
        sides,
        *_bands(unsure, quantile),
        find_landmarks(final, sides, radius, centre, posterior, gaps),
        is_spike,
        sigma,
        found,
        posterior,
        gaps,
    )


def _quantile(pilot: Pilot, is_filtered: bool) -> float:
    """For 95%, with allowance for errors that are alike."""
    if is_filtered:
        return pilot.quantile(0.975, 1 / sampled_errors(pilot).var())
    rho = pilot.data.correlation
    return pilot.quantile(0.975, (1 + rho) / (1 - rho) if rho else 0)


def _bands(pilot: Pilot, quantile: float) -> tuple[Floats, Floats, Floats]:
    """Some t, and at each the half width of the curve's band and of its slope's."""
    grid = subdivided(pilot.knots, max(2 * len(pilot.knots) - 1, 200))
    looser = pilot.with_penalty(pilot.penalty * BAND_PENALTY)
    errors = [looser.standard_errors(basis(pilot.knots, grid, nu)) for nu in (0, 1)]
    return grid, quantile * errors[0], quantile * errors[1]
