"""Measures in words."""

import pandas as pd

from pcc.estimator.measures import MEASURES, Quantity
from pcc.estimator.measuring import Measurement, construction_of
from pcc.reports.places import place_labels, slope_unit, time_unit, value_labels
from pcc.solver.points import Observations

VALLEY_TITLES = {"peak": "Valley", "height": "Lowest value"}


def title(measurement: Measurement) -> str:
    usual = MEASURES[measurement.name].title
    is_upright = construction_of(measurement).way > 0
    return usual if is_upright else VALLEY_TITLES.get(measurement.name, usual)


def labels(measurement: Measurement, data: Observations) -> list[str]:
    """The value and its interval, rounded. A rate or an area is in the unit of time shown."""
    values = [measurement.value, measurement.low, measurement.high]
    quantity = MEASURES[measurement.name].quantity
    if quantity in (Quantity.PLACE, Quantity.WIDTH):
        return place_labels(values, data)
    power = {Quantity.SLOPE: 1, Quantity.AREA: -1}.get(quantity, 0)
    return value_labels(*(value * time_unit(data).seconds ** power for value in values))


def unit(name: str, data: Observations) -> str:
    quantity, elapsed = MEASURES[name].quantity, time_unit(data)
    if quantity is Quantity.AREA and (data.x.is_time or elapsed.name):
        return f"× {elapsed.name or 'day'}s"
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
