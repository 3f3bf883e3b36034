"""The units of measures in files, where durations are in seconds and spans of dates in days."""

import math

import pandas as pd

from pcc.estimator.measures.definitions import MEASURES, Quantity
from pcc.estimator.measures.measuring import Measurement
from pcc.reports.describe import on_scale
from pcc.reports.places import DAY, NO_TIME, time_unit
from pcc.solver.points import Observations


def _time_step(data: Observations) -> str:
    if data.x.values.dtype.kind == "M":
        return "day"
    return "" if time_unit(data) is NO_TIME else "second"


def unit_of(found: Measurement, data: Observations) -> str:
    """pcc knows the columns' names, and not their units, so the names stand for those."""
    step = _time_step(data)
    steps = f"{step}s" if step else ""
    match MEASURES[found.name].quantity:
        case Quantity.PLACE if step == "day":
            return "date"
        case Quantity.PLACE | Quantity.WIDTH:
            return steps or data.x.name
        case Quantity.VALUE | Quantity.CHANGE:
            return data.f.name
        case Quantity.SLOPE:
            return f"{on_scale(data.f)} per {step or on_scale(data.x)}"
        case Quantity.AREA:
            return f"{on_scale(data.f)} × {steps or on_scale(data.x)}"


def duration_as_numbers(found: Measurement, data: Observations) -> dict[str, float]:
    """A duration is written as text, which a spreadsheet cannot add up. Other values give none."""
    unit = unit_of(found, data)
    is_along_x = MEASURES[found.name].quantity in (Quantity.PLACE, Quantity.WIDTH)
    if not (data.x.is_time and is_along_x) or unit == "date":
        return {}
    seconds = DAY if unit == "days" else 1
    durations = {unit: found.value, f"{unit}_low": found.low, f"{unit}_high": found.high}
    return {
        key: math.nan if pd.isna(duration) else duration.total_seconds() / seconds
        for key, duration in durations.items()
    }
