"""Measures in words, and how an estimate was made, for a methods section."""

import pandas as pd

import pcc
from pcc.estimator.measures import MEASURES, Quantity
from pcc.estimator.measuring import Measurement, construction_of
from pcc.estimator.result import Smoothed, model_of
from pcc.reports.places import place_labels, slope_unit, time_unit
from pcc.solver.points import Observations
from pcc.words import number

VALLEY_TITLES = {"peak": "Valley", "height": "Lowest value"}


def title(measurement: Measurement) -> str:
    usual = MEASURES[measurement.name].title
    is_upright = construction_of(measurement).way > 0
    return usual if is_upright else VALLEY_TITLES.get(measurement.name, usual)


def labels(measurement: Measurement, data: Observations) -> list[str]:
    """The value and its interval, rounded. A rate or an area is in the unit of time shown."""
    values = [measurement.value, measurement.low, measurement.high]
    power = {Quantity.SLOPE: 1, Quantity.AREA: -1}.get(MEASURES[measurement.name].quantity)
    if power:
        values = [value * time_unit(data).seconds ** power for value in values]
    value, low, high = values
    return place_labels(value, low, high, data)


def unit(name: str, data: Observations) -> str:
    quantity, elapsed = MEASURES[name].quantity, time_unit(data)
    if quantity is Quantity.AREA and data.x.is_time:
        return "× days" if data.x.values.dtype.kind == "M" else f"× {elapsed.name}s"
    return slope_unit(data, elapsed) if quantity is Quantity.SLOPE else ""


def sentence(measurement: Measurement, data: Observations) -> str:
    if pd.isna(measurement.value):
        return f"No {title(measurement).lower()}. {measurement.note}"
    value, low, high = labels(measurement, data)
    answer = f"{value} ({low} to {high}) {unit(measurement.name, data)}".strip()
    return f"{title(measurement)}: {answer}."


def caveat(measurement: Measurement) -> str:
    """The note of a measure that has a value. Otherwise it is in the sentence."""
    return "" if pd.isna(measurement.value) else measurement.note


def methods(estimate: Smoothed, settings: str, measurement: Measurement | None) -> str:
    model = model_of(estimate)
    logs = [column.name for column in (model.data.x, model.data.f) if column.is_log]
    parts = [
        f"The curve was estimated with pcc {pcc.__version__} ({settings or 'default settings'}), "
        "as a penalised cubic spline with the fewest changes of bend that the noise allows"
        + (f", on a log scale of {' and '.join(logs)}." if logs else "."),
        *estimate.notes,
    ]
    if measurement:
        ends = model.x(construction_of(measurement).span)
        first, last = (str(end) if model.data.x.is_time else number(end, 6) for end in ends)
        parts.append(
            f"The {title(measurement).lower()} was read from the curve between {first} and {last}, "
            "with a 95% interval from draws of the spline's posterior."
        )
    return " ".join(parts)
