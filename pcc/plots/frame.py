"""What the charts of a fit and of an estimate share: the data's look, and the two panels."""

from typing import Any

import numpy as np

from pcc.plots.ruler import Ruler
from pcc.plots.style import LOG_AXIS, Chart, chart, dots, draw, tint, upright_title
from pcc.plots.thinning import MOST_DOTS, Window, in_view, thin
from pcc.solver.arrays import Floats
from pcc.solver.points import Observations

Drawn = dict[str, Any]
BELOW = {"yaxis": "y2", "showlegend": False}


def data_look(x: Floats, window: Window, drawn: int) -> dict[str, Any]:
    """Dots, or a line through each strip's extremes if too many of the ascending x are in view."""
    if len(x[in_view(x, window)]) <= MOST_DOTS:
        return dots("data", 6 if drawn <= 200 else 4)
    stroke = {"color": tint("data", 0.55), "width": 1.2}
    return {"name": "Data (dense)", "mode": "lines", "line": stroke}


def padded(*values: Floats, share: float = 0.07) -> list[float]:
    """An axis range that holds all these values."""
    least = min(float(np.nanmin(v)) for v in values)
    greatest = max(float(np.nanmax(v)) for v in values)
    margin = share * (greatest - least or abs(greatest) or 1)
    return [least - margin, greatest + margin]


def outliers_trace(idea: str, ruler: Ruler, f: Floats, height: list[float]) -> Drawn:
    """Rows that the curve ignores: f is NaN in the rest. Those off the scale are arrows."""
    rows = np.flatnonzero(np.isfinite(f) & np.isfinite(ruler.by_row))
    rows = rows[np.argsort(ruler.by_row[rows], kind="stable")]
    rows = rows[thin(ruler.by_row[rows], f[rows], f[rows], ruler.window)]
    inset = 0.02 * (height[1] - height[0])
    y = f[rows].clip(height[0] + inset, height[1] - inset)
    trace = draw(idea, ruler.by_row[rows], y)
    if (beyond := np.sign(f[rows] - y)).any():
        symbols = {1: "triangle-up-open", 0: "x-thin-open", -1: "triangle-down-open"}
        trace["marker"] = trace["marker"] | {"symbol": [symbols[side] for side in beyond]}
        trace |= {"name": f"{trace['name']} (△▽ off the scale)", "hoverinfo": "x+name"}
    return trace


def on_scale_of(data: Observations, f: Floats) -> Floats:
    return np.log10(np.where(f > 0, f, np.nan)) if data.f.is_log else f


def panels(
    data: Observations,
    ruler: Ruler,
    traces: list[Drawn],
    upper: dict[str, Any],
    lower: dict[str, Any] | None,
) -> Chart:
    """A chart of f, over a low one if there is a `lower` axis.

    The traces have the ruler's positions for x, and the solver's scale for f.
    """
    for trace in traces:
        trace["x"] = ruler.drawn(trace["x"])
        if "yaxis" not in trace:
            trace["y"] = data.f.restored(np.asarray(trace["y"]))
    upper = {"title": upright_title(data.f.name)} | upper | (LOG_AXIS if data.f.is_log else {})
    if lower is None:
        return chart(traces, xaxis=ruler.axis(), yaxis=upper)
    upper, lower = upper | {"domain": [0.25, 1]}, lower | {"domain": [0, 0.19]}
    return chart(traces, xaxis=ruler.axis() | {"anchor": "y2"}, yaxis=upper, yaxis2=lower)
