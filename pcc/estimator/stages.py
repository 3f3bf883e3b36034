"""The estimate, stage by stage. docs/method.md gives the reasons."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pcc.errors import magnitude, one_of, switch, whole_number
from pcc.estimator.check.fallback import plainer_pilot
from pcc.estimator.check.sharpening import doubt_at_turns, sharpened
from pcc.estimator.findings import Findings
from pcc.estimator.landmarks.finding import find_landmarks
from pcc.estimator.noise import settling
from pcc.estimator.noise.variance import sampled_errors
from pcc.estimator.pilot.bspline import distinct, subdivided
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.result import Model
from pcc.estimator.rows import rounding
from pcc.estimator.rows.gaps import find_gaps, free_in_gaps
from pcc.estimator.rows.intake import error_bars, take_in
from pcc.estimator.rows.weighted import WeightedData
from pcc.estimator.shape import bends, curve
from pcc.estimator.shape.draft import Draft
from pcc.solver.arrays import Flags, Floats, Ints
from pcc.solver.compiling import stop_running_plain
from pcc.solver.points import Observations

BAND_PENALTY = 0.5  # The band comes from a pilot with less λ, whose error is more chance than bias.
DIRECTIONS = {"increasing": 1, "decreasing": -1}
NORMAL_QUANTILE = 1.96
CLEARLY_OFF = 2  # radii of the tube
MOST_PLAIN_POINTS = 300  # Fewer are not worth the wait for compiling, in a first run.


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
        if self.q is not None:
            self.q = whole_number("q", self.q)
        if self.correlated is not None:
            self.correlated = switch("correlated", self.correlated)
        self.keep_spikes = switch("keep_spikes", self.keep_spikes)
        if self.eps is not None:
            self.eps = magnitude("eps", self.eps)
        if self.monotone is not None:
            one_of("monotone", self.monotone, DIRECTIONS)


def model_for(observed: Observations, options: EstimateOptions) -> Model:
    # Each estimate pulls many strings taut, and loads the compiler whatever its size.
    if len(observed.points) > MOST_PLAIN_POINTS:
        stop_running_plain()

    # 1. Read the rows.
    sigma = None if options.sigma is None else error_bars(options.sigma, observed)
    data, units, found, is_copy = take_in(observed, sigma, options.keep_spikes)

    # 2. Settle the noise.
    pilot = settling.settled_pilot(data, options.correlated, found)

    # 3 and 4. Choose the bends, and fit the curve.
    eps = min((options.eps or 0) / units.height, 1)
    draft = _drafted(pilot, data, options, eps, found)

    # 5. Hold it against the rows, unless the user has said what is noise.
    is_overruled = options.correlated or found.is_smoothed_further or found.disagrees_with
    if not is_overruled and not data.is_sigma_known:
        plainer = plainer_pilot(draft, data, options.correlated, found)
        if plainer:
            pilot = plainer
            draft = _drafted(pilot, data, options, eps, found)
    found.describe(pilot, units.height, sigma, options.correlated)
    found.power = draft.norm.p
    final = draft if found.disagrees_with else sharpened(draft, found)

    # 6. Describe it. An ℓp fit has less noise than the pilot, but no less bias: take half the gain.
    pilot = draft.pilot
    quantile = _quantile(pilot, found.is_filtered) * draft.norm.variance**0.25
    gaps = find_gaps(distinct(data.t))
    unsure = free_in_gaps(pilot, gaps)
    posterior = unsure.posterior.uncertainty(pilot.sigma * quantile / NORMAL_QUANTILE)
    grid, half_widths, slope_half_widths = _bands(unsure, quantile)
    if final is not draft:
        half_widths = np.hypot(half_widths, doubt_at_turns(final, draft, grid))
    return Model(
        data=observed,
        units=units,
        knots=final.curve.x,
        powers=final.curve.c,
        sides=final.sides,
        grid=grid,
        half_widths=half_widths,
        slope_half_widths=slope_half_widths,
        landmarks=find_landmarks(final.curve, final.sides, draft.tube, posterior, gaps),
        is_spike=_spikes_by_row(observed, pilot.data.kept, is_copy),
        sigma=sigma,
        findings=found,
        posterior=posterior,
        posterior_knots=pilot.knots,
        gaps=gaps,
    )


def _drafted(
    pilot: Pilot, data: WeightedData, options: EstimateOptions, eps: float, found: Findings
) -> Draft:
    """`eps` is the user's, in standard units."""
    least_radius = 0 if found.is_staircase else rounding.least_radius(data.f, found.step)
    tube = bends.tube_round(pilot, least_radius)
    sides = bends.sides_within(tube)
    found.supported_q = len(bends.changes(sides))
    least_radius = max(least_radius, eps)
    is_q_low = options.q is not None and options.q < found.supported_q
    if eps or is_q_low:
        most = bends.count_bends(pilot, least_radius)
        if options.q is not None:
            most = min(most, options.q)
        calmer = settling.pilot_with_fewer_bends(pilot, data, most, eps)
        found.is_smoothed_further = calmer is not pilot
        pilot = calmer
    if eps or is_q_low or options.monotone:
        tube = _tube(pilot, least_radius, options.monotone, found)
        sides = bends.sides_within(tube)
    found.chosen_q = len(bends.changes(sides))
    margin = found.step / 2 if found.is_staircase else 0
    return Draft(
        pilot=pilot,
        sides=_with_users_q(sides, tube, options.q, eps),
        tube=tube,
        ignored=max(least_radius, margin, bends.least_visible(pilot.sigma, pilot.data)),
        direction=DIRECTIONS[options.monotone] if options.monotone else 0,
        margin=margin,
        norm=curve.best_norm(pilot),
    )


def _tube(pilot: Pilot, least_radius: float, monotone: str | None, found: Findings) -> bends.Tube:
    """Round the pilot, or round the nearest monotone curve if that was asked for."""
    tube = bends.tube_round(pilot, least_radius)
    if not monotone:
        return tube
    centre = curve.monotone_pilot(pilot, DIRECTIONS[monotone])
    moves = np.abs(centre(pilot.knots) - pilot.curve(pilot.knots))
    if (moves > CLEARLY_OFF * tube.radius).any():
        found.disagrees_with = monotone
    return bends.Tube(centre, tube.radius)


def _with_users_q(sides: Ints, tube: bends.Tube, q: int | None, eps: float) -> Ints:
    chosen = len(bends.changes(sides))
    if q is None or q == chosen:
        return sides
    # Beside eps, q is only a cap. Alone, it also asks for bends that the data leaves in doubt.
    if eps and q > chosen:
        return sides
    return bends.sides_for_q(tube, q)


def _quantile(pilot: Pilot, is_filtered: bool) -> float:
    """For 95%, with allowance for errors that are alike."""
    rho = pilot.data.correlation
    if is_filtered:
        rows_to_an_error = 1 / sampled_errors(pilot).var()
    elif rho:
        rows_to_an_error = (1 + rho) / (1 - rho)
    else:
        rows_to_an_error = 0
    return pilot.quantile(0.975, rows_to_an_error)


def _bands(pilot: Pilot, quantile: float) -> tuple[Floats, Floats, Floats]:
    """Some t, and at each the half width of the curve's band and of its slope's."""
    knots_and_middles = 2 * len(pilot.knots) - 1
    grid = subdivided(pilot.knots, max(knots_and_middles, 200))
    looser = pilot.with_penalty(pilot.penalty * BAND_PENALTY)
    of_curve = quantile * looser.errors_of_curve(grid)
    of_slope = quantile * looser.errors_of_curve(grid, nu=1)
    return grid, of_curve, of_slope


def _spikes_by_row(observed: Observations, kept: Flags, is_copy: Flags) -> Flags:
    """For each of the caller's rows. A copy of a spike is one too."""
    is_spike = np.zeros(len(observed.f.values), bool)
    if not kept.all():
        rows, _, _ = observed.in_order()
        reading_of_row = np.cumsum(~is_copy) - 1
        is_spike[rows] = ~kept[reading_of_row]
    return is_spike
