"""An estimate in words: its measures, landmarks and spikes."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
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
from pcc.solver.arrays import Floats, Ints
from pcc.solver.points import Observations, x_labels
from pcc.words import count, listing, noun_for, number

VALLEY_TITLES = {"peak": "Valley", "height": "Lowest value"}
FULL_NAMES = {"Steepest": "Inflection, steepest", "Flattest": "Inflection, flattest"}
MOST_LANDMARKS = 3  # in a summary
MOST_SPIKES = 5  # that are listed


class Wording(NamedTuple):
    """A measure as text, rounded. A rate or an area is in the unit of time that is shown."""

    title: str
    unit: str
    sentence: str
    labels: Sequence[str] = ()  # the value and the ends of its interval, if it has one
    caveat: str = ""


def worded(found: Measurement, data: Observations) -> Wording:
    quantity = MEASURES[found.name].quantity
    title = _title(found)
    unit, factor = _shown_unit(quantity, data)
    if pd.isna(found.value):
        return Wording(title, unit, f"No {title.lower()}. {found.note}")
    if quantity in (Quantity.PLACE, Quantity.WIDTH):
        labels = place_labels([found.value, found.low, found.high], data)
    else:
        labels = value_labels(found.value * factor, found.low * factor, found.high * factor)
    value, low, high = labels
    answer = f"{value} ({low} to {high}) {unit}".strip()
    return Wording(title, unit, f"{title}: {answer}.", labels, found.note)


def _title(found: Measurement) -> str:
    definition = MEASURES[found.name]
    construction = construction_of(found)
    if construction.baseline and definition.quantity is Quantity.VALUE:
        return "Height above the baseline" if construction.way > 0 else "Depth"
    if construction.way < 0:
        return VALLEY_TITLES.get(found.name, definition.title)
    return definition.title


def _shown_unit(quantity: Quantity, data: Observations) -> tuple[str, float]:
    """The unit of a rate or an area, and the factor that converts a measure to it."""
    elapsed = time_unit(data)
    if quantity is Quantity.SLOPE:
        return slope_unit(data, elapsed), elapsed.seconds
    if quantity is Quantity.AREA and (data.x.is_time or elapsed.name):
        return f"× {elapsed.name or 'day'}s", 1 / elapsed.seconds
    return "", 1


def named_landmarks(estimate: Smoothed) -> pd.DataFrame:
    """The landmarks, largest first, each named Steepest, Flattest, Peak or Valley."""
    marks = model_of(estimate).landmarks
    names = [Kind(kind).name.capitalize() for kind in marks.kind]
    table = estimate.landmarks
    table["name"] = pd.array(names, "str")
    return table.iloc[marks.ranking]


def interval_table(labels: Mapping[Any, Sequence[str]], heading: str) -> pd.DataFrame:
    """Rounded values and intervals. Numbers sort rightly, where text would not."""
    columns = [heading, "95% from", "95% to"]
    table = pd.DataFrame(list(labels.values()), index=list(labels), columns=columns)
    if unit := _shared_unit(labels.values()):
        table = table.replace(" .*", "", regex=True)
        table = table.add_suffix(f" ({unit})")
    with suppress(ValueError):
        return table.astype(float)
    return table


def _shared_unit(rows: Iterable[Sequence[str]]) -> str:
    """The word that follows every one of these numbers, if there is one."""
    endings = set()
    for label in chain.from_iterable(rows):
        _, _, ending = label.partition(" ")
        endings.add(ending)
    if len(endings) != 1:
        return ""
    ending = endings.pop()
    return ending if ending.isalpha() else ""


def readable(named: pd.DataFrame, data: Observations) -> pd.DataFrame:
    """Named landmarks as a page shows them."""
    rows = named[["x", "x_low", "x_high"]].itertuples()
    labels = {row: place_labels(places, data) for row, *places in rows}
    shown = interval_table(labels, "x")
    shown.insert(0, "Landmark", named["name"].replace(FULL_NAMES))

    elapsed = time_unit(data)
    unit = slope_unit(data, elapsed)
    if "series" in named and data.f.is_log:  # The unit is not the first series' alone.
        unit = unit.replace(on_scale(data.f), "log10 of the value", 1)
    slope_heading = f"Slope ({unit})" if unit else "Slope"
    size_heading = "Size (log10)" if data.f.is_log else "Size"
    shown["Value"] = _rounded(named["y"])
    shown[slope_heading] = _rounded(named["slope"] * elapsed.seconds)
    shown[size_heading] = _rounded(named["size"])
    return shown


def _rounded(values: Iterable[float]) -> list[float]:
    return [float(number(value, 4)) for value in values]


def landmark_sentences(estimate: Smoothed, most: int) -> list[str]:
    data = model_of(estimate).data
    elapsed = time_unit(data)
    unit = slope_unit(data, elapsed)
    largest = named_landmarks(estimate).head(most)
    sentences = []
    for mark in largest.to_dict("records"):
        places = mark["x"], mark["x_low"], mark["x_high"]
        x, low, high = place_labels(places, data)
        if mark["kind"] == "inflection":
            slope = number(mark["slope"] * elapsed.seconds)
            measure = f"the slope is {slope} {unit}".strip()
        else:
            measure = f"the curve reaches {number(mark['y'], 4)}"
        sentences.append(f"{mark['name']} at {x} ({low} to {high}), where {measure}.")
    return sentences or ["No inflection, peak or valley stands out from the noise."]


def summary(estimate: Smoothed) -> str:
    kinds = estimate.landmarks.kind.tolist()
    found = [count(kinds.count(kind), kind) for kind in ("inflection", "peak", "valley")]
    rows = int(np.isfinite(estimate.y).sum())
    lines = [f"{count(rows, 'row')} estimated: q = {estimate.q}, {listing(found)}."]
    if kinds:
        which = "The largest" if len(kinds) > MOST_LANDMARKS else "In order of size"
        lines.append(f"{which}, with 95% intervals:")
        for sentence in landmark_sentences(estimate, MOST_LANDMARKS):
            lines.append(f"  {sentence}")
    lines += assumptions(estimate)
    return "\n".join(lines)


def notes(estimate: Smoothed, left_out: Floats | None) -> list[str]:
    """The estimate's own notes, which took any points that were left out for missing ones."""
    if left_out is None:
        return list(estimate.notes)
    data = model_of(estimate).data
    is_out = ~np.isnan(left_out)
    truly_missing = data.f.missing & ~is_out
    whole = replace(data, f=replace(data.f, missing=truly_missing))
    others = [note for note in estimate.notes if note not in data.skipped()]
    omitted = count(int(is_out.sum()), "point was", "points were")
    return [*others, *whole.skipped(), f"{omitted} left out."]


def assumptions(estimate: Smoothed, left_out: Floats | None = None) -> list[str]:
    data = model_of(estimate).data
    sentences = notes(estimate, left_out)
    if len(estimate.spikes):
        sentences.append(_spikes_sentence(estimate.spikes, data))
    size = doubtful_size(estimate)
    if size is not None:
        sentences.append(
            f"The largest landmark is only {number(size, 1)} times the scatter, "
            "so a drifting baseline could explain it."
        )
    if data.is_log:
        sentences.append(logarithms(data, "slopes, sizes, residuals and the noise"))
    return sentences


def _spikes_sentence(rows: Ints, data: Observations) -> str:
    listed = rows[:MOST_SPIKES]
    points = listed if data.point_of_row is None else data.point_of_row[listed]
    unit = time_unit(data)
    if unit.name:
        times = as_numbers(data.x_at(points).tolist()) / unit.seconds
        labels = [f"{number(time, 4)} {unit.symbol}" for time in times]
    else:
        labels = x_labels(data, points)
    spikes_are = noun_for(len(rows), "spike is", "spikes are")
    places = listing(labels, total=len(rows))
    return f"The {spikes_are} at x = {places}."
