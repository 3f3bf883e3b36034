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

DAY = 86400
# For an interval or a spacing of at least so many seconds, how many letters of a date to keep.
DATE_LENGTHS = ((90 * DAY, 7), (3 * DAY, 10), (300, 16), (5, 19), (0, 26))
SPACED_LENGTHS = ((28 * DAY, 7), (DAY, 10), (60, 16), (1, 19), (0, 26))


class TimeUnit(NamedTuple):
    name: str
    symbol: str
    seconds: int


NO_TIME, SECOND = TimeUnit("", "", 1), TimeUnit("second", "s", 1)
LONGER = TimeUnit("day", "d", DAY), TimeUnit("hour", "h", 3600), TimeUnit("minute", "min", 60)


def _unit_for(seconds: float) -> TimeUnit:
    return next((unit for unit in LONGER if seconds >= 5 * unit.seconds), SECOND)


def time_unit(data: Observations) -> TimeUnit:
    """What elapsed times are shown in. Files that pcc writes keep them in seconds."""
    x = data.x
    if x.values.dtype.kind == "m" or (x.unit == SECONDS and not x.is_log):
        return _unit_for(np.ptp(data.points.x[[0, -1]]) / data.scale / x.slope_unit)
    return NO_TIME


def slope_unit(data: Observations, elapsed: TimeUnit = NO_TIME) -> str:
    """What a slope is measured in, where that is not plain from the names of x and f."""
    if time := "day" if data.x.values.dtype.kind == "M" else elapsed.name:
        return f"{on_scale(data.f)} per {time}" if data.f.is_log else f"per {time}"
    return f"{on_scale(data.f)} per {on_scale(data.x)}" if data.is_log else ""


def place_labels(places: Sequence[Any], data: Observations) -> list[str]:
    """A place or a width and its interval, no finer than that and the data's spacing warrant."""
    x, low, high = places
    if isinstance(x, pd.Timestamp):
        length = next(n for least, n in DATE_LENGTHS if (high - low).total_seconds() >= least)
        return [_date_label(date, data)[:length] for date in places]
    unit, numbers = time_unit(data), as_numbers(places)
    if isinstance(x, pd.Timedelta) and unit is NO_TIME:  # a width between dates
        unit = _unit_for(x.total_seconds())
    return [f"{text} {unit.symbol}".strip() for text in value_labels(*numbers / unit.seconds)]


def range_label(ends: Sequence[Any], data: Observations) -> str:
    if isinstance(ends[0], pd.Timestamp):
        return " to ".join(_date_label(end, data) for end in ends)
    unit = time_unit(data)
    return f"{' to '.join(rounded_ends(as_numbers(ends) / unit.seconds))} {unit.symbol}".strip()


def rounded_ends(ends: Floats) -> list[str]:
    """The ends of a range, to about a thousandth of its length."""
    length = abs(float(ends[1]) - float(ends[0]))
    digits = 4
    if 0 < length < math.inf:
        digits += int(np.log10(1 + np.abs(ends).max() / length))
    return [f"{float(f'{end:.{digits}g}'):.15g}" for end in ends]


def as_numbers(places: Sequence[Any]) -> Floats:
    """Durations are in seconds."""
    numbers = [x.total_seconds() if isinstance(x, pd.Timedelta) else x for x in places]
    return np.array(numbers, float)


def _date_label(date: pd.Timestamp, data: Observations) -> str:
    steps = np.diff(data.points.x[:1000]) / data.scale / data.x.slope_unit * DAY
    spacing = np.median(steps) if len(steps) else 0
    length = next(n for least, n in SPACED_LENGTHS if spacing >= least)
    return f"{date:%Y-%m-%d %H:%M:%S.%f}"[:length]


def value_labels(x: float, low: float, high: float) -> list[str]:
    """A number and its interval, with the digits that the interval warrants."""
    if not math.isfinite(high - low):
        return [f"{value:.3g}" for value in (x, low, high)]
    width = min(high - low, 3 * low if low > 0 else math.inf) or abs(x) * 1e-4 or 1
    decimals = 1 - math.floor(math.log10(width / 0.3))
    decimals -= 1 if width * 10.0 ** min(decimals, 300) >= 60 else 0
    return [_fixed(value, decimals) for value in (x, low, high)]


def _fixed(value: float, decimals: int) -> str:
    if -5 <= decimals <= 7:
        return f"{round(value, decimals):z.{max(decimals, 0)}f}"
    digits = math.floor(math.log10(abs(value))) + decimals if value else 0
    return f"{value:.{min(max(digits, 0), 15)}e}"
