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
    residuals = (model.data.f.since(0) - model.at_rows())[~model.is_spike] / model.units.height
    return float(np.sqrt(np.nanmean(residuals**2)) * model.units.height)


def doubtful_size(estimate: Smoothed) -> float | None:
    """The largest landmark's size over the scatter, if a drifting baseline could explain it."""
    model = model_of(estimate)
    if not len(model.landmarks.size) or len(estimate.y) >= FEW_ROWS:
        return None
    size, noise = float(model.landmarks.size.max() * model.units.height), scatter(estimate)
    return size / noise if size < DRIFT * noise else None


def _spans(estimates: Mapping[str, Smoothed]) -> dict[str, float]:
    curves = {name: model_of(each).at_rows() for name, each in estimates.items()}
    return {name: np.nanmax(y) - np.nanmin(y) for name, y in curves.items()}


def flat_wells(estimates: Mapping[str, Smoothed], wells: Collection[str]) -> set[str]:
    """Those so slight beside the widest that a drifting baseline could explain them."""
    spans = {name: span for name, span in _spans(estimates).items() if name in wells}
    least = LEAST_SHARE * max(spans.values(), default=0)
    return {name for name, span in spans.items() if span < least}


def clear_landmarks(estimates: Mapping[str, Smoothed], wells: Collection[str]) -> dict[str, Ints]:
    """Each series' landmarks, largest first, less those that a drifting baseline could explain.

    Wells share a unit, so only the widest well counts. Other series may each have their own.
    """
    spans = _spans(estimates)
    widest = max(spans.values(), default=0)
    widest_well = max((spans[name] for name in wells if name in spans), default=0)
    found = {}
    for name, estimate in estimates.items():
        model, least = model_of(estimate), LEAST_SHARE * widest_well
        if name not in wells:
            least = min(LEAST_SHARE * widest, LEAST_SCATTERS * scatter(estimate))
        order = model.landmarks.ranking
        found[name] = order[model.landmarks.size[order] * model.units.height >= least]
    return found


def common_direction(
    estimates: Mapping[str, Smoothed], wells: Collection[str], baseline: bool = False
) -> str:
    """The way that the series go furthest, taken together. With a baseline, less their drift."""
    lead = 0.0
    for name in estimates.keys() & wells or estimates:
        model = model_of(estimates[name])
        drift = np.median(model.spline(np.linspace(0, 1, EVEN_GRID), 1)) if baseline else 0
        lead += lead_of_rise(model.spline(model.knots) - drift * model.knots) * model.units.height
    return "rise" if lead >= 0 else "fall"


def main_inflections(estimates: Mapping[str, Smoothed], wells: Collection[str]) -> dict[str, int]:
    """The place of each series' largest clear inflection. In wells, all go the common way."""
    way, mains = 1 if common_direction(estimates, wells) == "rise" else -1, {}
    for name, clear in clear_landmarks(estimates, wells).items():
        model = model_of(estimates[name])
        clear = clear[model.landmarks.is_inflection[clear]]
        if name in wells:
            clear = clear[way * model.spline(model.landmarks.t[clear], 1) > 0]
        if len(clear):
            mains[name] = int(clear[0])
    return mains
