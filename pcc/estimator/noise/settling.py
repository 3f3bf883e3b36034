"""The one stage that settles the noise, before any shape is chosen.

The model is in the pilot's data: each row's size of error, the correlation between neighbours, and
how many rows are new readings. docs/method.md gives the reasons.
"""

import math
from dataclasses import replace

import numpy as np

from pcc.estimator.findings import Findings
from pcc.estimator.noise import filtered
from pcc.estimator.noise.correlation import likeliest_correlation
from pcc.estimator.noise.variance import trend_in_size
from pcc.estimator.pilot.knots import pilots_on_enough_knots
from pcc.estimator.pilot.penalty import (
    adapted,
    best,
    even_pilots,
    freed_at_misses,
)
from pcc.estimator.pilot.smoother import Pilot, Smoother
from pcc.estimator.rows import spikes
from pcc.estimator.rows.weighted import WeightedData
from pcc.estimator.shape.bends import count_bends


def settled_pilot(data: WeightedData, correlated: bool | None, found: Findings) -> Pilot:
    """A pilot on the likeliest noise. What was decided goes into `found`."""
    may_be_alike = correlated is not False and not data.is_sigma_known
    # Rows that repeat their neighbours are counted already, and must not be taken for correlation.
    may_correlate = may_be_alike and data.new_share == 1
    rho = 0.0
    if may_correlate:
        rho = likeliest_correlation(data, is_asked_for=bool(correlated))
    even, found.is_short_of_knots = pilots_on_enough_knots(replace(data, correlation=rho))

    # Smooth noise in a long record uses up the knots, and then only a short part shows it as noise.
    if found.is_short_of_knots and may_correlate:
        sigma = filtered.size_of_smooth_noise(data)
        if sigma:
            even, found.is_short_of_knots = pilots_on_enough_knots(data.with_sigma(sigma))
            found.is_filtered = True

    pilot = _with_likeliest_sizes(even, found)
    pilot = with_false_suspects_restored(pilot)

    if may_be_alike and filtered.may_be_filtered(pilot):
        calmer = filtered.without_filtered_noise(pilot, _for_larger_noise(pilot, data))
        if calmer:
            found.is_filtered = True
            found.varies_with = ""
            return calmer
    return pilot


def pilot_with_fewer_bends(pilot: Pilot, data: WeightedData, most: int, eps: float) -> Pilot:
    """The first pilot, as σ grows, that needs at most so many bends: the rest is then noise."""
    least_sigma = eps / math.sqrt(2)  # that of a wave of this amplitude
    if pilot.sigma >= least_sigma and count_bends(pilot) <= most:
        return pilot
    smoother = _for_larger_noise(pilot, data)
    sigma = max(pilot.sigma, least_sigma)
    calmer = pilot
    for calmer in filtered.ever_smoother(smoother, sigma):
        if count_bends(calmer) <= most:
            break
    return calmer


def _for_larger_noise(pilot: Pilot, data: WeightedData) -> Smoother:
    """Noise that dwarfs what was found does not share its sizes or its correlation."""
    plain = replace(data, kept=pilot.data.kept)
    (even,) = even_pilots(plain, pilot.knots, orders=(3,))
    return even.smoother


def with_false_suspects_restored(pilot: Pilot) -> Pilot:
    kept = ~spikes.confirmed(pilot)
    if np.array_equal(kept, pilot.data.kept):
        return pilot
    refitted = pilot.refitted(replace(pilot.data, kept=kept))
    return adapted(refitted, rounds=1)


def _with_likeliest_sizes(even: list[Pilot], found: Findings) -> Pilot:
    """The best adapted pilot, with weights if the errors clearly vary in size."""
    data = even[0].data
    pilots = [freed_at_misses(adapted(pilot)) for pilot in even]
    if found.has_error_bars or data.is_sigma_known:
        return best(pilots)
    best_even = best(even)
    trend = trend_in_size(best_even)
    if trend is None:
        return best(pilots)

    # A sharp feature also looks like a noisy stretch, until the curve is free to follow it.
    sizes = trend.scale(best_even)
    weighted = replace(data, scale=data.scale * sizes)
    even_rivals = even_pilots(weighted, best_even.knots)
    rivals = [freed_at_misses(adapted(rival)) for rival in even_rivals]
    cost = trend.cost(sizes[data.kept])
    pairs = zip(rivals, pilots, strict=True)
    if all(rival.reml + cost < pilot.reml for rival, pilot in pairs):
        found.varies_with = trend.along
        return best(rivals)
    return best(pilots)
