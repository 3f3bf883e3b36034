"""The user's x as a chart measures it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pcc.plots.style import LOG_AXIS, Axis, plain
from pcc.plots.thinning import EVERYWHERE, Window
from pcc.reports.places import NO_TIME, TimeUnit
from pcc.solver.arrays import Floats
from pcc.solver.points import Observations


@dataclass(frozen=True, eq=False)
class Ruler:
    """Plotly has only floats, and measures dates in milliseconds since 1970.

    It takes a log axis's points as they are, but gives its ranges as logarithms.
    """

    by_row: Floats
    by_point: Floats
    title: str  # plain text
    is_date: bool
    is_log: bool
    window: Window  # the range that gets full detail

    def drawn(self, positions: Floats) -> Any:
        if self.is_log:
            return 10.0**positions
        if self.is_date:
            return (positions * 1000).astype("datetime64[us]")
        return positions

    def along(self, shares: Floats) -> Floats:
        """The positions at these shares of the way from the first point to the last."""
        first, last = self.by_point[[0, -1]]
        return np.asarray(first + shares * (last - first))

    def axis(self) -> Axis:
        title = {"text": plain(self.title)}
        if self.is_log:
            return {"title": title, **LOG_AXIS}
        if self.is_date:
            return {"title": title, "type": "date"}
        axis: Axis = {"title": title, "type": "linear"}
        first, last = self.by_point[[0, -1]]
        # Where every digit is needed, as in a clock's count, a power of ten only adds to them.
        if 1 < abs(first) < 1e16 and last - first < abs(first) / 1000:
            axis["exponentformat"] = "none"
        return axis


def ruler_for(data: Observations, unit: TimeUnit = NO_TIME, window: Window = EVERYWHERE) -> Ruler:
    """Elapsed times are in seconds, as links have them, unless `unit` is another."""
    by_row, title = _positions(data)
    if unit.name:
        by_row = by_row / unit.seconds
        title = f"{data.x.name} ({unit.name}s)"
    by_point = by_row if data.low_row is None else by_row[data.low_row]
    is_date = data.x.values.dtype.kind == "M"
    return Ruler(by_row, by_point, title, is_date, data.x.is_log, window)


def _positions(data: Observations) -> tuple[Floats, str]:
    """Each row's x as a float, and a title that says how it was made one."""
    x = data.x
    kind = x.values.dtype.kind
    if kind == "M":
        return _positions_of_dates(data)
    if kind == "m":
        return x.values / np.timedelta64(1, "s"), f"{x.name} (seconds)"
    if abs(float(data.origin)) > 2**52:  # Floats cannot tell such whole numbers apart.
        return x.since(data.origin), f"{x.name} − {data.origin}"
    return x.since(0), x.name


def _positions_of_dates(data: Observations) -> tuple[Floats, str]:
    x = data.x
    since_1970 = x.values - np.datetime64(0, "s")
    milliseconds = since_1970 / np.timedelta64(1, "ms")
    if not x.zone:
        return milliseconds, x.name
    # One offset throughout, or the curve would double back when the clocks change.
    first = data.x_at(np.array([0]))[0]
    offset = first.utcoffset().total_seconds() * 1000
    return milliseconds + offset, f"{x.name} ({first:%Z})"
