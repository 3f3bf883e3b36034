"""What the charts of a fit and of an estimate share: the data's look, and the two panels."""

import numpy as np

from pcc.plots.ruler import Ruler
from pcc.plots.style import LOG_AXIS, Axis, Chart, Drawn, chart, dots, draw, tint, upright_title
from pcc.plots.thinning import MOST_DOTS, Window, in_view, thin
from pcc.solver.arrays import Floats, Ints
from pcc.solver.points import Observations

BELOW = {"yaxis": "y2", "showlegend": False}
# For an outlier that is above the scale, on it, or below it
OUTLIER_SYMBOLS = {1: "triangle-up-open", 0: "x-thin-open", -1: "triangle-down-open"}


def data_look(x: Floats, window: Window, drawn: int) -> Drawn:
    """Dots, or a line through each strip's extremes if too many of the ascending x are in view."""
    if len(x[in_view(x, window)]) <= MOST_DOTS:
        return dots("data", 6 if drawn <= 200 else 4)
    stroke = {"color": tint("data", 0.55), "width": 1.2}
    return {"name": "Data (dense)", "mode": "lines", "line": stroke}


def padded(*values: Floats, share: float = 0.07) -> list[float]:
    """An axis range that holds all these values."""
    least = min(float(np.nanmin(v)) for v in values)
    greatest = max(float(np.nanmax(v)) for v in values)
    span = greatest - least or abs(greatest) or 1
    margin = share * span
    return [least - margin, greatest + margin]


def outliers_shown(ruler: Ruler, f: Floats) -> Ints:
    """The rows that have an f, thinned, in order of x."""
    x = ruler.by_row
    rows = np.flatnonzero(np.isfinite(f) & np.isfinite(x))
    rows = rows[np.argsort(x[rows], kind="stable")]
    return rows[thin(x[rows], f[rows], f[rows], ruler.window)]


def outliers_trace(idea: str, ruler: Ruler, f: Floats, height: list[float]) -> Drawn:
    """Rows that the curve ignores: f is NaN in the rest. Those off the scale are arrows."""
    x = ruler.by_row
    shown = outliers_shown(ruler, f)
    bottom, top = height
    inset = 0.02 * (top - bottom)
    y = f[shown].clip(bottom + inset, top - inset)
    trace = draw(idea, x[shown], y)
    beyond = np.sign(f[shown] - y)
    if beyond.any():
        trace["marker"]["symbol"] = [OUTLIER_SYMBOLS[side] for side in beyond]
        trace["name"] += " (△▽ off the scale)"
        trace["hoverinfo"] = "x+name"
    return trace


def on_scale_of(data: Observations, f: Floats) -> Floats:
    if not data.f.is_log:
        return f
    positive = np.where(f > 0, f, np.nan)
    return np.log10(positive)


def panels(
    data: Observations,
    ruler: Ruler,
    traces: list[Drawn],
    upper: Axis,
    lower: Axis | None,
) -> Chart:
    """A chart of f, over a low one if there is a `lower` axis.

    The traces have the ruler's positions for x, and the solver's scale for f.
    """
    for trace in traces:
        trace["x"] = ruler.drawn(trace["x"])
        if "yaxis" not in trace:
            trace["y"] = data.f.restored(np.asarray(trace["y"]))
    upper = {"title": upright_title(data.f.name), **upper}
    if data.f.is_log:
        upper |= LOG_AXIS
    if lower is None:
        return chart(traces, xaxis=ruler.axis(), yaxis=upper)
    return chart(
        traces,
        xaxis=ruler.axis() | {"anchor": "y2"},
        yaxis=upper | {"domain": [0.25, 1]},
        yaxis2=lower | {"domain": [0, 0.19]},
    )
