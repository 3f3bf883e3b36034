"""The pictures of a fit: the curve over its residuals, and how h falls as q grows."""

import numpy as np
import plotly.graph_objects as go

from pcc.plots.fit_layers import curve_trace, fit_traces, residual_traces
from pcc.plots.frame import panels
from pcc.plots.ruler import ruler_for
from pcc.plots.style import STYLE, Axis, Chart, dots, draw, figure, line
from pcc.solver.arrays import Floats
from pcc.solver.solution import Curve, Solution, workings_of

LAYERS: dict[str, str] = STYLE["layers"]
USUAL_LAYERS: tuple[str, ...] = tuple(STYLE["usual_layers"])
MOST_PRICES = 150  # that are drawn
# Over a narrow chart, the legend would grow into the title.
LEGEND_BELOW = {"yref": "container", "y": 0}


def fit_chart(fit: Solution, smoothest: Curve | None = None) -> Chart:
    """The paper's curve fades behind the smoothest."""
    data = workings_of(fit).data
    ruler = ruler_for(data)
    traces = list(fit_traces(fit, ruler))
    if smoothest:
        for trace in traces:
            trace["opacity"] = 1 if trace["meta"] == "data" else 0.4
        traces.append(curve_trace("smoothest", smoothest, ruler))
    traces += residual_traces(smoothest or fit, ruler)
    lower = residual_axis(fit.h, data.f.is_log)
    chart = panels(data, ruler, traces, upper={}, lower=lower)
    name = "Smoothest fit" if smoothest else "Closest fit"
    unit = " (log₁₀)" if data.f.is_log else ""
    words = f"{name}: q = {fit.q}, h = {fit.h:.4g}{unit}"
    chart["layout"] |= {"title": {"text": words}, "margin": {"t": 50}, "legend": LEGEND_BELOW}
    return chart


def residual_axis(h: float, is_log: bool) -> Axis:
    title = "Residual (log₁₀)" if is_log else "Residual"
    axis: Axis = {"title": {"text": title}}
    if h:
        axis["tickvals"] = [-h, 0, h]
        axis["ticktext"] = ["−h", "0", "+h"]
        axis["range"] = [-1.25 * h, 1.25 * h]
    return axis


def price_figure(prices: Floats, q: int, eps: float, eps_name: str) -> go.Figure:
    last = len(prices) - 1
    spaced = np.linspace(0, last, min(len(prices), MOST_PRICES))
    qs = np.union1d(spaced.round().astype(int), [q])
    dotted_line = dots("data", 7) | line("data", 1.5) | {"mode": "lines+markers"}
    hover = "q = %{x}, h = %{y:.4g}<extra></extra>"
    large_dot = dots("join", 13)
    traces = [
        draw("data", qs, prices[qs], name="h for each q", hovertemplate=hover, **dotted_line),
        draw("data", [q], [prices[q]], name="This fit", hoverinfo="skip", **large_dot),
    ]
    if eps:
        dashed = line("parallelogram", 1.5, "dash")
        bound = draw("data", [0, last], [eps, eps], name=eps_name, hoverinfo="skip", **dashed)
        traces.append(bound)
    return figure(traces, hovermode="x", xaxis=_q_axis(last), yaxis=_price_axis(prices))


def _q_axis(last: int) -> Axis:
    axis: Axis = {
        "title": {"text": "Changes of bend, q"},
        "fixedrange": True,
        "tickformat": ",d",
    }
    if last <= 20:
        axis["dtick"] = 1
    return axis


def _price_axis(prices: Floats) -> Axis:
    """It has a log scale if the prices fall steeply."""
    axis: Axis = {"title": {"text": "Largest deviation, h"}, "fixedrange": True}
    positive = prices[prices > 0]
    falls_steeply = len(positive) > 0 and positive[0] > 8 * positive[-1]
    if not falls_steeply:
        return axis | {"rangemode": "tozero"}
    decades = np.log10(positive[0] / positive[-1])
    return axis | {
        "type": "log",
        "dtick": np.ceil(decades / 6) if decades > 2.5 else "D2",  # D2 marks 1, 2 and 5.
        "tickformat": ".3~g",
        "minorloglabels": "complete",
    }
