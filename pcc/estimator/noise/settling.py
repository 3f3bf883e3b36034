"""The one stage that settles the noise, before any shape is chosen.

The model is in the pilot's data: each row's size of error, the correlation between neighbours, and
how many rows are new readings. docs/method.md gives the reasons.
"""

import math
from dataclasses import replace
from itertools import chain

import numpy as np

from pcc.estimator.findings import Findings
from pcc.estimator.noise import correlation
from pcc.estimator.noise.variance import trend_in_size
from pcc.estimator.pilot import knots
from pcc.estimator.pilot.penalty import adapted, best, even_pilot, even_pilots, freed_at_misses
from pcc.estimator.pilot.smoother import Pilot, Smoother
from pcc.estimator.rows import spikes
from pcc.estimator.rows.weighted import WeightedData
from pcc.estimator.shape.bends import count_bends
from pcc.solver.noise import NORMAL_MEDIAN, off_chords


def settled_pilot(data: WeightedData, correlated: bool | None, found: Findings) -> Pilot:
    """A pilot on the likeliest noise. What was decided goes into `found`."""
    may_correlate = correlated is not False and not data.is_sigma_known
    # Rows that repeat their neighbours are counted already, and must not be taken for correlation.
    is_open = may_correlate and data.new_share == 1
    rho = correlation.likeliest_correlation(data, bool(correlated)) if is_open else 0.0
    even, found.is_short_of_knots = knots.pilots_on_enough_knots(replace(data, correlation=rho))
    # Smooth noise in a long record uses up the knots, and then only a short part shows it as noise.
    if found.is_short_of_knots and is_open and (sigma := correlation.size_of_smooth_noise(data)):
        even, found.is_short_of_knots = knots.pilots_on_enough_knots(data.with_sigma(sigma))
        found.is_filtered = True
    pilot = _with_likeliest_sizes(even, found)
    if ((kept := ~spikes.confirmed(pilot)) != data.kept).any():
        pilot = adapted(pilot.refitted(replace(pilot.data, kept=kept)), rounds=1)
    if not (may_correlate and correlation.may_be_filtered(pilot)):
        return pilot
    if calmer := correlation.without_filtered_noise(pilot, _for_larger_noise(pilot, data)):
        found.is_filtered, found.varies_with = True, ""
    return calmer or pilot


def pilot_with_fewer_bends(pilot: Pilot, data: WeightedData, most: int, eps: float) -> Pilot:
    """The first pilot, as σ grows, that needs at most so many bends: the rest is then noise."""
    least_sigma = eps / math.sqrt(2)  # that of a wave of this amplitude
    sigma = max(pilot.sigma, least_sigma)
    first = [pilot] if least_sigma <= pilot.sigma else []
    for each in chain(first, correlation.ever_smoother(_for_larger_noise(pilot, data), sigma)):
        if count_bends(each) <= most:
            break
    return each


def _for_larger_noise(pilot: Pilot, data: WeightedData) -> Smoother:
    """Noise that dwarfs what was found does not share its sizes or its correlation."""
    return even_pilots(replace(data, kept=pilot.data.kept), pilot.knots, (3,))[0].smoother


def _with_likeliest_sizes(even: list[Pilot], found: Findings) -> Pilot:
    data, pilots = (
        even[0].data,
        [freed_at_misses(_adapted_from_both_sides(pilot)) for pilot in even],
    )
    is_size_open = not (found.has_error_bars or data.is_sigma_known)
    if is_size_open and (trend := trend_in_size(best(even))):
        weighted = replace(data, scale=trend.scale(best(even)))
        rivals = [freed_at_misses(adapted(pilot)) for pilot in even_pilots(weighted, even[0].knots)]
        # A sharp feature also looks like a noisy stretch, until the curve is free to follow it.
        cost = trend.cost(weighted)
        if all(rival.reml + cost < pilot.reml for rival, pilot in zip(rivals, pilots, strict=True)):
            pilots, found.varies_with = rivals, trend.along
    return best(pilots)


def _adapted_from_both_sides(even: Pilot) -> Pilot:
    """One sharp turn can force an even pilot through every point, and then it sees no noise."""
    pilot, data = adapted(even), even.data
    if data.is_sigma_known or pilot.effective_dof < data.count / 2:
        return pilot
    kinks = off_chords(data.t[data.kept], data.f[data.kept])
    sigma = max(float(np.median(kinks)) / NORMAL_MEDIAN, even.sigma)
    smoother = adapted(even_pilot(even.smoother.with_sigma(sigma)))
    return min(pilot, adapted(even.smoother.solve(smoother.penalty)), key=lambda each: each.reml)
