"""What the charts of a fit and of an estimate share: the data's look, and the two panels."""

from typing import Any

import numpy as np

from pcc.plots.ruler import Ruler
from pcc.plots.style import LOG_AXIS, Chart, chart, dots, draw, tint, upright_title
from pcc.plots.thinning import MOST_DOTS, Window, in_view, thin
from pcc.solver.arrays import Flags, Floats, frozen
from pcc.solver.points import Observations

Trace = dict[str, Any]
BELOW = {"yaxis": "y2", "showlegend": False}


def data_look(x: Floats, window: Window, drawn: int) -> dict[str, Any]:
    """Dots, or a line through each strip's extremes if too many of the ascending x are in view."""
    view = in_view(x, window)
    if view.stop - view.start <= MOST_DOTS:
        return dots("data", 6 if drawn <= 200 else 4)
    return {
        "name": "Data (dense)",
        "mode": "lines",
        "line": {"color": tint("data", 0.55), "width": 1.2},
    }


def padded(*values: Floats, share: float = 0.07) -> list[float]:
    """An axis range that holds all these values."""
    least = min(float(np.nanmin(v)) for v in values)
    greatest = max(float(np.nanmax(v)) for v in values)
    margin = share * (greatest - least or abs(greatest) or 1)
    return [least - margin, greatest + margin]


def outliers_trace(
    idea: str, ruler: Ruler, f: Floats, out: Flags, window: Window, height: list[float]
) -> Trace:
    """Rows that the curve ignores. Those beyond the axis's range are arrows at its edge."""
    rows = np.flatnonzero(out & np.isfinite(f) & np.isfinite(ruler.by_row))
    rows = rows[np.argsort(ruler.by_row[rows], kind="stable")]
    x, f = frozen(ruler.by_row[rows]), frozen(f[rows])
    shown = thin(x, f, f, window)
    inset = 0.02 * (height[1] - height[0])
    y = f[shown].clip(height[0] + inset, height[1] - inset)
    trace = draw(idea, ruler.drawn(x[shown]), y)
    is_above, is_below = f[shown] > y, f[shown] < y
    if (is_above | is_below).any():
        symbols = np.select(
            [is_above, is_below], ["triangle-up-open", "triangle-down-open"], "x-thin-open"
        )
        trace["marker"] = trace["marker"] | {"symbol": symbols.tolist()}
        trace |= {"name": f"{trace['name']} (△▽ off the scale)", "hoverinfo": "x+name"}
    return trace


def left_out_trace(
    data: Observations, ruler: Ruler, left_out: Floats, window: Window, height: list[float]
) -> Trace:
    return outliers_trace(
        "left out", ruler, on_scale_of(data, left_out), ~np.isnan(left_out), window, height
    )


def on_scale_of(data: Observations, f: Floats) -> Floats:
    return np.log10(np.where(f > 0, f, np.nan)) if data.f.is_log else f


def panels(
    data: Observations,
    ruler: Ruler,
    traces: list[Trace],
    upper: dict[str, Any],
    lower: dict[str, Any] | None,
    **layout: Any,
) -> Chart:
    """A chart of f, over a low one if there is a `lower` axis. Traces are on the solver's scale."""
    for trace in traces:
        if "yaxis" not in trace:
            trace["y"] = data.f.restored(np.asarray(trace["y"]))
    upper = {"title": upright_title(data.f.name)} | upper | (LOG_AXIS if data.f.is_log else {})
    if lower is None:
        return chart(traces, xaxis=ruler.axis(), yaxis=upper, **layout)
    return chart(
        traces,
        xaxis=ruler.axis() | {"anchor": "y2"},
        yaxis=upper | {"domain": [0.25, 1]},
        yaxis2=lower | {"domain": [0, 0.19]},
        **layout,
    )
