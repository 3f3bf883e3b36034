"""An estimate in words: its measures, landmarks and spikes, and if the paper's fit suits it."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pcc.estimator.landmarks import Kind
from pcc.estimator.landmarks.comparison import doubtful_size
from pcc.estimator.measures.definitions import MEASURES, Quantity
from pcc.estimator.measures.measuring import Measurement, construction_of
from pcc.estimator.result import Smoothed, model_of
from pcc.reports.describe import logarithms, on_scale
from pcc.reports.places import as_numbers, place_labels, slope_unit, time_unit, value_labels
from pcc.solver.arrays import Floats
from pcc.solver.points import Observations, x_labels
from pcc.words import count, listing, noun_for, number

VALLEY_TITLES = {"peak": "Valley", "height": "Lowest value"}


class Wording(NamedTuple):
    """A measure as text, rounded. A rate or an area is in the unit of time that is shown."""

    title: str
    unit: str
    sentence: str
    labels: Sequence[str] = ()  # the value and the ends of its interval, if it has one
    caveat: str = ""


def worded(found: Measurement, data: Observations) -> Wording:
    definition, elapsed = MEASURES[found.name], time_unit(data)
    title, unit, power = definition.title, "", 0
    if construction_of(found).way < 0:
        title = VALLEY_TITLES.get(found.name, title)
    if construction_of(found).baseline and definition.quantity is Quantity.VALUE:
        title = "Height above the baseline" if construction_of(found).way > 0 else "Depth"
    if definition.quantity is Quantity.SLOPE:
        unit, power = slope_unit(data, elapsed), 1
    elif definition.quantity is Quantity.AREA and (data.x.is_time or elapsed.name):
        unit, power = f"× {elapsed.name or 'day'}s", -1
    if pd.isna(found.value):
        return Wording(title, unit, f"No {title.lower()}. {found.note}")
    values = found.value, found.low, found.high
    if definition.quantity in (Quantity.PLACE, Quantity.WIDTH):
        labels = place_labels(values, data)
    else:
        labels = value_labels(*(value * elapsed.seconds**power for value in values))
    answer = "{} ({} to {}) {}".format(*labels, unit).strip()
    return Wording(title, unit, f"{title}: {answer}.", labels, found.note)


def named_landmarks(estimate: Smoothed) -> pd.DataFrame:
    """The landmarks, largest first, each named Steepest, Flattest, Peak or Valley."""
    table, marks = estimate.landmarks, model_of(estimate).landmarks
    table["name"] = pd.array([Kind(kind).name.capitalize() for kind in marks.kind], "str")
    return table.iloc[marks.ranking]


def interval_table(labels: Mapping[Any, Sequence[str]], heading: str) -> pd.DataFrame:
    """Rounded values and intervals. Numbers sort rightly, where text would not."""
    table = pd.DataFrame(list(labels.values()), list(labels), [heading, "95% from", "95% to"])
    units = {text.partition(" ")[2] for row in labels.values() for text in row}
    if len(units) == 1 and (unit := units.pop()).isalpha():
        table = table.replace(" .*", "", regex=True).add_suffix(f" ({unit})")
    with suppress(ValueError):
        return table.astype(float)
    return table


def readable(named: pd.DataFrame, data: Observations) -> pd.DataFrame:
    """Named landmarks as a page shows them."""
    rows = named[["x", "x_low", "x_high"]].itertuples()
    shown = interval_table({row: place_labels(places, data) for row, *places in rows}, "x")
    in_full = {"Steepest": "Inflection, steepest", "Flattest": "Inflection, flattest"}
    shown.insert(0, "Landmark", named["name"].replace(in_full))
    elapsed = time_unit(data)
    named, unit = named.assign(slope=named.slope * elapsed.seconds), slope_unit(data, elapsed)
    if "series" in named and data.f.is_log:  # The unit is not the first series' alone.
        unit = unit.replace(on_scale(data.f), "log10 of the value", 1)
    measures = {
        "y": "Value",
        "slope": f"Slope ({unit})" if unit else "Slope",
        "size": "Size (log10)" if data.f.is_log else "Size",
    }
    for column, heading in measures.items():
        shown[heading] = [float(number(value, 4)) for value in named[column]]
    return shown


def landmark_sentences(estimate: Smoothed, most: int) -> list[str]:
    elapsed = time_unit(data := model_of(estimate).data)
    unit, sentences = slope_unit(data, elapsed), []
    for mark in named_landmarks(estimate).head(most).to_dict("records"):
        x, low, high = place_labels([mark["x"], mark["x_low"], mark["x_high"]], data)
        measure = f"the slope is {number(mark['slope'] * elapsed.seconds)} {unit}".strip()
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
        which = "The largest" if len(kinds) > 3 else "In order of size"
        lines.append(f"{which}, with 95% intervals:")
        lines += [f"  {sentence}" for sentence in landmark_sentences(estimate, 3)]
    return "\n".join([*lines, *assumptions(estimate)])


def notes(estimate: Smoothed, left_out: Floats | None) -> list[str]:
    """The estimate's own notes, which took any points that were left out for missing ones."""
    if left_out is None:
        return list(estimate.notes)
    data, is_out = model_of(estimate).data, ~np.isnan(left_out)
    whole = replace(data, f=replace(data.f, missing=data.f.missing & ~is_out))
    others = [note for note in estimate.notes if note not in data.skipped()]
    omitted = count(int(is_out.sum()), "point was", "points were")
    return [*others, *whole.skipped(), f"{omitted} left out."]


def assumptions(estimate: Smoothed, left_out: Floats | None = None) -> list[str]:
    data, sentences = model_of(estimate).data, notes(estimate, left_out)
    if len(spikes := estimate.spikes):
        points = spikes if data.point_of_row is None else data.point_of_row[spikes]
        labels, unit = x_labels(data, points[:5]), time_unit(data)
        if unit.name:
            times = as_numbers(data.x_at(points[:5]).tolist()) / unit.seconds
            labels = [f"{number(time, 4)} {unit.symbol}" for time in times]
        places = listing(labels, total=len(spikes))
        sentences.append(f"The {noun_for(len(spikes), 'spike is', 'spikes are')} at x = {places}.")
    if (size := doubtful_size(estimate)) is not None:
        sentences.append(
            f"The largest landmark is only {number(size, 1)} times the scatter, "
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
