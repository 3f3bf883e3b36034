"""Places, intervals and rates as text, in units and digits that suit the data."""

import math
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from pcc.reports.describe import on_scale
from pcc.solver.points import Observations

DAY = 86400
# For an interval or a spacing of at least so many seconds, how many letters of a date to keep.
DATE_LENGTHS = ((90 * DAY, 7), (3 * DAY, 10), (300, 16), (5, 19), (0, 26))
SPACED_LENGTHS = ((28 * DAY, 7), (DAY, 10), (60, 16), (0, 26))


class TimeUnit(NamedTuple):
    name: str
    symbol: str
    seconds: int


SECOND = TimeUnit("second", "s", 1)
LONGER = TimeUnit("day", "d", DAY), TimeUnit("hour", "h", 3600), TimeUnit("minute", "min", 60)


def unit_for(seconds: float) -> TimeUnit:
    return next((unit for unit in LONGER if seconds >= 5 * unit.seconds), SECOND)


def time_unit(data: Observations | None) -> TimeUnit:
    """What elapsed times are shown in. Files that pcc writes keep them in seconds."""
    if data is None or data.x.values.dtype.kind != "m":
        return SECOND
    return unit_for(np.ptp(data.points.x[[0, -1]]) / data.scale / data.x.slope_unit)


def slope_unit(data: Observations, elapsed: TimeUnit = SECOND) -> str:
    """What a slope is measured in, where that is not plain from the names of x and f."""
    if data.x.is_time:
        per = "per day" if data.x.values.dtype.kind == "M" else f"per {elapsed.name}"
        return f"{on_scale(data.f)} {per}" if data.f.is_log else per
    return f"{on_scale(data.f)} per {on_scale(data.x)}" if data.is_log else ""


def place_labels(x: Any, low: Any, high: Any, data: Observations | None = None) -> list[str]:
    """A value and its interval, no finer than the interval and the data's spacing warrant."""
    if isinstance(x, pd.Timestamp):
        length = next(n for least, n in DATE_LENGTHS if (high - low).total_seconds() >= least)
        if data is not None and len(data.points) > 1:
            days = np.median(np.diff(data.points.x[:1000])) / data.scale / data.x.slope_unit
            length = min(length, next(n for least, n in SPACED_LENGTHS if days * DAY >= least))
        return [f"{date:%Y-%m-%d %H:%M:%S.%f}"[:length] for date in (x, low, high)]
    if isinstance(x, pd.Timedelta):
        is_dated = data is not None and data.x.values.dtype.kind == "M"
        unit = unit_for(x.total_seconds()) if is_dated else time_unit(data)
        x, low, high = (value.total_seconds() / unit.seconds for value in (x, low, high))
        return [f"{text} {unit.symbol}" for text in place_labels(x, low, high)]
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
