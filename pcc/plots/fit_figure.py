"""The pictures of a fit: the curve over its residuals, and how h falls as q grows."""

from collections.abc import Collection, Mapping

import numpy as np
import plotly.graph_objects as go

from pcc.estimator.result import Smoothed, model_of
from pcc.plots.estimate_figure import curve_places
from pcc.plots.fit_layers import curve_trace, fit_traces, residual_traces
from pcc.plots.frame import on_scale_of, outliers_trace, padded, panels
from pcc.plots.ruler import ruler_for
from pcc.plots.style import STYLE, Axis, Chart, dots, draw, figure, line
from pcc.plots.thinning import EVERYWHERE, Window
from pcc.solver.arrays import Floats
from pcc.solver.solution import Curve, Solution, workings_of

LAYERS: dict[str, str] = STYLE["layers"]
USUAL_LAYERS = ("data", "convex", "concave", "joins", "parallelograms")
# These are as true of the smoothest fit as of the paper's, so they do not fade behind it.
UNFADED = ("data", "truth", "witnesses", "envelope")
MOST_PRICES = 150  # that are drawn


def fit_chart(
    fit: Solution,
    layers: Collection[str] = USUAL_LAYERS,
    window: Window = EVERYWHERE,
    truth: Floats | None = None,
    smoothest: Curve | None = None,
    left_out: Floats | None = None,
    estimate: Smoothed | None = None,
    rivals: Mapping[str, Floats] | None = None,
    can_drag: bool = False,
) -> Chart:
    """`window` is the range of x that gets full detail. `truth` and `left_out` go by row.

    `rivals` has other smoothers' values at each point, by their looks. Rows that are left out do
    not stretch the axis, unless the viewer can drag them.
    """
    data = workings_of(fit).data
    ruler = ruler_for(data, window=window)
    traces = list(fit_traces(fit, ruler, layers, truth))
    if smoothest:
        for trace in traces:
            trace["opacity"] = 1 if trace["meta"] in UNFADED else 0.4
        traces.append(curve_trace("smoothest", smoothest, ruler))
    if estimate:
        model = model_of(estimate)
        t = curve_places(model, ruler)
        traces.append(draw("estimate", ruler.along(t), model.curve(t)))
    if rivals:
        traces += [draw(look, ruler.by_point, y) for look, y in rivals.items()]
    if left_out is not None:
        heights = [trace["y"] for trace in traces if len(trace["y"])]
        if can_drag:
            heights.append(left_out)
        height = padded(*heights, data.points.low, data.points.high)
        omitted = on_scale_of(data, left_out)
        traces.append(outliers_trace("left out", ruler, omitted, height))
    traces += residual_traces(smoothest or fit, ruler)
    lower = _residual_axis(fit.h, data.f.is_log)
    return panels(data, ruler, traces, upper={}, lower=lower)


def _residual_axis(h: float, is_log: bool) -> Axis:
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
