"""An estimate in words: its main landmarks, its spikes, and whether the paper's fit suits it."""

import math
from typing import Any

import numpy as np
import pandas as pd

from pcc.estimator.landmarks import Kind
from pcc.estimator.result import Smoothed, model_of
from pcc.reports.describe import logarithms, on_scale
from pcc.solver.arrays import Ints
from pcc.solver.points import Observations, x_labels
from pcc.words import count, listing, noun_for, number

FEW_ROWS = 100  # With more, drift shows as correlated noise, which has its own note.


def landmark_table(estimate: Smoothed) -> pd.DataFrame:
    """The landmarks, with y in the data's own units."""
    table = estimate.landmarks
    return table.assign(y=model_of(estimate).data.f.restored(table.y))


def named_landmarks(estimate: Smoothed) -> pd.DataFrame:
    """The same, largest first, each named Steepest, Flattest, Peak or Valley."""
    table, marks = landmark_table(estimate), model_of(estimate).landmarks
    table["name"] = pd.array([Kind(kind).name.capitalize() for kind in marks.kind], "str")
    return table.iloc[marks.ranking]


def readable(named: pd.DataFrame, data: Observations) -> pd.DataFrame:
    """Named landmarks as a page shows them: rounded, but still numbers that can be sorted."""
    places = named[["x", "x_low", "x_high"]]
    labels = [place_labels(*row) for row in places.itertuples(index=False)]
    shown = pd.DataFrame(labels, places.index, ["x", "95% from", "95% to"])
    shown = shown if data.x.is_time else shown.astype(float)
    in_full = {"Steepest": "Inflection, steepest", "Flattest": "Inflection, flattest"}
    shown.insert(0, "Landmark", named["name"].replace(in_full))
    unit = slope_unit(data)
    measures = {
        "y": "Value",
        "slope": f"Slope ({unit})" if unit else "Slope",
        "size": "Size (log10)" if data.f.is_log else "Size",
    }
    for column, heading in measures.items():
        shown[heading] = [float(number(value, 4)) for value in named[column]]
    return shown


def scatter(estimate: Smoothed) -> float:
    """The root-mean-square residual, without the spikes."""
    model = model_of(estimate)
    residuals = (model.data.f.since(0) - estimate.y)[~model.is_spike] / model.units.height
    return float(np.sqrt(np.nanmean(residuals**2)) * model.units.height)


def clear_landmarks(estimates: dict[str, Smoothed]) -> dict[str, Ints]:
    """Each series' landmarks, largest first, less those that a drifting baseline could explain.

    Those are slight beside both the other series and their own noise.
    """
    span = max((np.nanmax(each.y) - np.nanmin(each.y) for each in estimates.values()), default=0)
    found = {}
    for name, estimate in estimates.items():
        model = model_of(estimate)
        sizes = model.landmarks.size * model.units.height
        order = model.landmarks.ranking
        found[name] = order[sizes[order] >= min(0.05 * span, 15 * scatter(estimate))]
    return found


def main_inflections(estimates: dict[str, Smoothed]) -> dict[str, int]:
    """The place of the largest clear inflection, in each series that has one."""
    return {
        name: int(mark)
        for name, clear in clear_landmarks(estimates).items()
        for mark in clear[model_of(estimates[name]).landmarks.is_inflection[clear]][:1]
    }


def place_labels(x: Any, low: Any, high: Any) -> list[str]:
    """A place and its interval, with no more digits than the interval's width justifies."""
    if isinstance(x, pd.Timestamp):
        seconds = (high - low).total_seconds()
        length = next(
            (n for least, n in ((3 * 86400, 10), (300, 16), (5, 19)) if seconds >= least), 26
        )
        return [f"{date:%Y-%m-%d %H:%M:%S.%f}"[:length] for date in (x, low, high)]
    if isinstance(x, pd.Timedelta):
        return [f"{text} s" for text in place_labels(*(v.total_seconds() for v in (x, low, high)))]
    width = min(high - low, 3 * low if low > 0 else math.inf) or abs(x) * 1e-4 or 1
    decimals = 1 - math.floor(math.log10(width / 0.3))
    decimals -= 1 if width * 10.0 ** min(decimals, 300) >= 60 else 0
    return [_fixed(value, decimals) for value in (x, low, high)]


def _fixed(value: float, decimals: int) -> str:
    if -5 <= decimals <= 7:
        return f"{round(value, decimals):z.{max(decimals, 0)}f}"
    digits = math.floor(math.log10(abs(value))) + decimals if value else 0
    return f"{value:.{min(max(digits, 0), 15)}e}"


def slope_unit(data: Observations) -> str:
    """What a slope is measured in, where that is not plain from the names of x and f."""
    if data.x.is_time:
        per = "per day" if data.x.values.dtype.kind == "M" else "per second"
        return f"{on_scale(data.f)} {per}" if data.f.is_log else per
    return f"{on_scale(data.f)} per {on_scale(data.x)}" if data.is_log else ""


def landmark_sentences(estimate: Smoothed, most: int) -> list[str]:
    unit, sentences = slope_unit(model_of(estimate).data), []
    for mark in named_landmarks(estimate).head(most).to_dict("records"):
        x, low, high = place_labels(mark["x"], mark["x_low"], mark["x_high"])
        measure = f"the slope is {number(mark['slope'])} {unit}".strip()
        if mark["kind"] != "inflection":
            measure = f"the curve reaches {number(mark['y'], 4)}"
        sentences.append(f"{mark['name']} at {x} ({low} to {high}), where {measure}.")
    return sentences or ["No inflection, peak or valley stands out from the noise."]


def summary(estimate: Smoothed) -> str:
    kinds = estimate.landmarks.kind
    found = [count(int((kinds == kind).sum()), kind) for kind in ("inflection", "peak", "valley")]
    rows = int(np.isfinite(estimate.y).sum())
    lines = [f"{count(rows, 'row')} estimated: q = {estimate.q}, {listing(found)}."]
    if len(kinds):
        lines.append(
            f"{'The largest' if len(kinds) > 3 else 'In order of size'}, with 95% intervals:"
        )
        lines += [f"  {sentence}" for sentence in landmark_sentences(estimate, 3)]
    return "\n".join([*lines, *assumptions(estimate)])


def assumptions(estimate: Smoothed) -> list[str]:
    data, sentences = model_of(estimate).data, list(estimate.notes)
    if len(spikes := estimate.spikes):
        points = spikes if data.point_of_row is None else data.point_of_row[spikes]
        places = listing(x_labels(data, points[:5]), total=len(spikes))
        sentences.append(f"The {noun_for(len(spikes), 'spike is', 'spikes are')} at x = {places}.")
    sizes = estimate.landmarks["size"]
    if len(sizes) and len(estimate.y) < FEW_ROWS and sizes.max() < 8 * (noise := scatter(estimate)):
        sentences.append(
            f"The largest landmark is only {number(sizes.max() / noise, 1)} times the scatter, "
            "so a drifting baseline could explain it."
        )
    if data.is_log:
        sentences.append(logarithms(data, "slopes, sizes, residuals and the noise"))
    return sentences


def misfit_of_the_paper(estimate: Smoothed) -> str:
    """How the errors differ from the bounded ones that the paper's fit suits, if they do."""
    found = model_of(estimate).findings
    faults = {
        "unbounded": found.has_long_tails and not found.is_clean,
        "uneven (they vary in size)": bool(found.varies_with) and not found.is_clean,
        "spiky": len(estimate.spikes) > 0,
    }
    seen = [fault for fault, is_seen in faults.items() if is_seen]
    return f"The errors look {listing(seen)}" if seen else ""
