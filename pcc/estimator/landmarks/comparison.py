"""Which landmarks stand out, from their own noise and among the other series of a file."""

from collections.abc import Collection, Mapping

import numpy as np

from pcc.estimator.measures.sampled import lead_of_rise
from pcc.estimator.measures.steps import EVEN_GRID
from pcc.estimator.result import Smoothed, model_of
from pcc.solver.arrays import Ints

LEAST_SHARE = 0.05  # of the widest curve's range
LEAST_SCATTERS = 15
FEW_ROWS = 100  # With more, drift shows as correlated noise, which has its own note.
DRIFT = 8  # scatters. A baseline may wander this far in a short series.


def scatter(estimate: Smoothed) -> float:
    """The root-mean-square residual, without the spikes."""
    model = model_of(estimate)
    height = model.units.height
    standard = model.residuals()[~model.is_spike] / height  # Their own squares could overflow.
    return float(np.sqrt(np.nanmean(standard**2)) * height)


def doubtful_size(estimate: Smoothed) -> float | None:
    """The largest landmark's size over the scatter, if a drifting baseline could explain it."""
    model = model_of(estimate)
    if not len(model.landmarks.size) or len(estimate.y) >= FEW_ROWS:
        return None
    size = float(model.landmarks.size.max() * model.units.height)
    noise = scatter(estimate)
    return size / noise if size < DRIFT * noise else None


def _spans(estimates: Mapping[str, Smoothed]) -> dict[str, float]:
    """The range of each curve."""
    spans: dict[str, float] = {}
    for name, estimate in estimates.items():
        y = model_of(estimate).at_rows()
        spans[name] = np.nanmax(y) - np.nanmin(y)
    return spans


def flat_wells(estimates: Mapping[str, Smoothed], wells: Collection[str]) -> set[str]:
    """Those so slight beside the widest that a drifting baseline could explain them."""
    spans = _spans({name: each for name, each in estimates.items() if name in wells})
    least = LEAST_SHARE * max(spans.values(), default=0)
    return {name for name, span in spans.items() if span < least}


def clear_landmarks(estimates: Mapping[str, Smoothed], wells: Collection[str]) -> dict[str, Ints]:
    """Each series' landmarks, largest first, less those that a drifting baseline could explain.

    Wells share a unit, so only the widest well counts. Other series may each have their own.
    """
    spans = _spans(estimates)
    widest = max(spans.values(), default=0)
    spans_of_wells = [spans[name] for name in wells if name in spans]
    widest_well = max(spans_of_wells, default=0)
    found = {}
    for name, estimate in estimates.items():
        if name in wells:
            least = LEAST_SHARE * widest_well
        else:
            least = min(LEAST_SHARE * widest, LEAST_SCATTERS * scatter(estimate))
        model = model_of(estimate)
        order = model.landmarks.ranking
        sizes = model.landmarks.size[order] * model.units.height
        found[name] = order[sizes >= least]
    return found


def common_direction(
    estimates: Mapping[str, Smoothed], wells: Collection[str], baseline: bool = False
) -> str:
    """The way that the series go furthest, taken together. With a baseline, less their drift."""
    estimated_wells = estimates.keys() & wells
    lead = 0.0
    for name in estimated_wells or estimates:
        model = model_of(estimates[name])
        y = model.spline(model.knots)
        if baseline:
            slopes = model.spline(np.linspace(0, 1, EVEN_GRID), 1)
            y = y - np.median(slopes) * model.knots
        lead += lead_of_rise(y) * model.units.height
    return "rise" if lead >= 0 else "fall"


def main_inflections(estimates: Mapping[str, Smoothed], wells: Collection[str]) -> dict[str, int]:
    """The place of each series' largest clear inflection. In wells, all go the common way."""
    way = 1 if common_direction(estimates, wells) == "rise" else -1
    mains = {}
    for name, clear in clear_landmarks(estimates, wells).items():
        model = model_of(estimates[name])
        clear = clear[model.landmarks.is_inflection[clear]]
        if name in wells:
            slopes = model.spline(model.landmarks.t[clear], 1)
            clear = clear[way * slopes > 0]
        if len(clear):
            mains[name] = int(clear[0])
    return mains
