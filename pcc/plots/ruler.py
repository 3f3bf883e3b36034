"""The user's x as a chart measures it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pcc.plots.style import LOG_AXIS, plain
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
        return (positions * 1000).astype("datetime64[us]") if self.is_date else positions

    def along(self, shares: Floats) -> Floats:
        """The positions at these shares of the way from the first point to the last."""
        return np.asarray(self.by_point[0] + shares * (self.by_point[-1] - self.by_point[0]))

    def axis(self) -> dict[str, Any]:
        kind = LOG_AXIS if self.is_log else {"type": "date" if self.is_date else "linear"}
        return {"title": {"text": plain(self.title)}} | kind


def ruler_for(data: Observations, unit: TimeUnit = NO_TIME, window: Window = EVERYWHERE) -> Ruler:
    """Elapsed times are in seconds, as links have them, unless `unit` is another."""
    column, title = data.x, data.x.name
    kind = column.values.dtype.kind
    if kind == "M":
        by_row = (column.values - np.datetime64(0, "s")) / np.timedelta64(1, "ms")
        if column.zone:
            # One offset throughout, or the curve would double back when the clocks change.
            first = data.x_at(np.array([0]))[0]
            by_row += first.utcoffset().total_seconds() * 1000
            title = f"{title} ({first:%Z})"
    elif kind == "m":
        by_row, title = column.values / np.timedelta64(1, "s"), f"{title} (seconds)"
    elif abs(float(data.origin)) > 2**52:
        by_row, title = column.since(data.origin), f"{title} − {data.origin}"
    else:
        by_row = column.since(0)
    if unit.name:
        by_row, title = by_row / unit.seconds, f"{column.name} ({unit.name}s)"
    by_point = by_row if data.low_row is None else by_row[data.low_row]
    return Ruler(by_row, by_point, title, kind == "M", column.is_log, window)
