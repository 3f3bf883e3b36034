"""Places, intervals and rates as text, in units and digits that suit the data."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pcc.data.dataset import SECONDS
from pcc.reports.describe import on_scale
from pcc.solver.arrays import Floats
from pcc.solver.points import Observations

MINUTE = 60
HOUR = 3600
DAY = 86400

# How many letters of 2024-01-31 23:59:59.000000 a date keeps
TO_MONTH = 7
TO_DAY = 10
TO_MINUTE = 16
TO_SECOND = 19
IN_FULL = 26
# Those that an interval, or the data's spacing, of at least so many seconds warrants
BY_INTERVAL = {90 * DAY: TO_MONTH, 3 * DAY: TO_DAY, 5 * MINUTE: TO_MINUTE, 5: TO_SECOND}
BY_SPACING = {28 * DAY: TO_MONTH, DAY: TO_DAY, MINUTE: TO_MINUTE, 1: TO_SECOND}


class TimeUnit(NamedTuple):
    name: str
    symbol: str
    seconds: int


NO_TIME = TimeUnit("", "", 1)
SECOND = TimeUnit("second", "s", 1)
LONGER = (
    TimeUnit("day", "d", DAY),
    TimeUnit("hour", "h", HOUR),
    TimeUnit("minute", "min", MINUTE),
)


def _unit_for(seconds: float) -> TimeUnit:
    """The longest that goes into this time five times."""
    for unit in LONGER:
        if seconds >= 5 * unit.seconds:
            return unit
    return SECOND


def time_unit(data: Observations) -> TimeUnit:
    """What elapsed times are shown in. Files that pcc writes keep them in seconds."""
    x = data.x
    is_duration = x.values.dtype.kind == "m"
    counts_seconds = x.unit == SECONDS and not x.is_log
    if is_duration or counts_seconds:
        span = data.points.x[-1] - data.points.x[0]
        return _unit_for(span / data.scale / x.slope_unit)
    return NO_TIME


def slope_unit(data: Observations, elapsed: TimeUnit = NO_TIME) -> str:
    """What a slope is measured in, where that is not plain from the names of x and f."""
    is_date = data.x.values.dtype.kind == "M"
    time = "day" if is_date else elapsed.name
    if time and data.f.is_log:
        return f"{on_scale(data.f)} per {time}"
    if time:
        return f"per {time}"
    if data.is_log:
        return f"{on_scale(data.f)} per {on_scale(data.x)}"
    return ""


def place_labels(places: Sequence[Any], data: Observations) -> list[str]:
    """A place or a width and its interval, no finer than that and the data's spacing warrant."""
    x, low, high = places
    if isinstance(x, pd.Timestamp):
        length = _date_length((high - low).total_seconds(), BY_INTERVAL)
        return [_date_label(date, data)[:length] for date in places]
    unit = time_unit(data)
    if isinstance(x, pd.Timedelta) and unit is NO_TIME:  # a width between dates
        unit = _unit_for(x.total_seconds())
    numbers = as_numbers(places) / unit.seconds
    return [f"{text} {unit.symbol}".strip() for text in value_labels(*numbers)]


def range_label(ends: Sequence[Any], data: Observations) -> str:
    if isinstance(ends[0], pd.Timestamp):
        return " to ".join(_date_label(end, data) for end in ends)
    unit = time_unit(data)
    left, right = rounded_ends(as_numbers(ends) / unit.seconds)
    return f"{left} to {right} {unit.symbol}".strip()


def rounded_ends(ends: Floats) -> list[str]:
    """The ends of a range, to about a thousandth of its length."""
    length = abs(float(ends[1]) - float(ends[0]))
    digits = 4
    if 0 < length < math.inf:
        digits += int(np.log10(1 + np.abs(ends).max() / length))
    rounded = [float(f"{end:.{digits}g}") for end in ends]
    return [f"{end:.15g}" for end in rounded]


def as_numbers(places: Sequence[Any]) -> Floats:
    """Durations are in seconds."""
    numbers = [x.total_seconds() if isinstance(x, pd.Timedelta) else x for x in places]
    return np.array(numbers, float)


def _date_label(date: pd.Timestamp, data: Observations) -> str:
    steps = np.diff(data.points.x[:1000]) / data.scale / data.x.slope_unit * DAY
    spacing = np.median(steps) if len(steps) else 0
    length = _date_length(spacing, BY_SPACING)
    return f"{date:%Y-%m-%d %H:%M:%S.%f}"[:length]


def _date_length(seconds: float, lengths: dict[int, int]) -> int:
    for least, length in lengths.items():
        if seconds >= least:
            return length
    return IN_FULL


def value_labels(x: float, low: float, high: float) -> list[str]:
    """A number and its interval, with the digits that the interval warrants."""
    if not math.isfinite(high - low):
        return [f"{value:.3g}" for value in (x, low, high)]
    decimals = _decimals(x, low, high)
    return [_fixed(value, decimals) for value in (x, low, high)]


def _decimals(x: float, low: float, high: float) -> int:
    """So many that the interval spans a few steps of the last digit, and fewer than 60."""
    width = high - low
    if low > 0:  # A positive end must not round to 0.
        width = min(width, 3 * low)
    if not width:
        width = abs(x) * 1e-4 or 1
    decimals = 1 - math.floor(math.log10(width / 0.3))
    steps = width * 10.0 ** min(decimals, 300)
    return decimals - 1 if steps >= 60 else decimals


def _fixed(value: float, decimals: int) -> str:
    """Rounded to this place, with an exponent if that is far from the decimal point."""
    if -5 <= decimals <= 7:
        rounded = round(value, decimals)
        return f"{rounded:z.{max(decimals, 0)}f}"
    digits = 0
    if value:
        exponent = math.floor(math.log10(abs(value)))
        digits = min(max(exponent + decimals, 0), 15)
    return f"{value:.{digits}e}"
