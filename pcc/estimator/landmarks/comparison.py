"""Which landmarks stand out, from their own noise and among the other series of a file."""

from collections.abc import Collection, Mapping

import numpy as np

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


def span_of_curve(estimate: Smoothed) -> float:
    y = model_of(estimate).at_rows()
    return float(np.nanmax(y) - np.nanmin(y))


def clear_landmarks(estimates: Mapping[str, Smoothed], wells: Collection[str]) -> dict[str, Ints]:
    """Each series' landmarks, largest first, less those that a drifting baseline could explain.

    Wells share a unit, so only the widest well counts. Other series may each have their own.
    """
    spans = {name: span_of_curve(each) for name, each in estimates.items()}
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


def main_inflections(
    estimates: Mapping[str, Smoothed], wells: Collection[str], direction: str
) -> dict[str, int]:
    """The place of each series' largest clear inflection. In wells, all go in this direction."""
    way = 1 if direction == "rise" else -1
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
