"""The picture of an estimate, over its slope or its residuals."""

from collections.abc import Iterator, Sequence

import numpy as np
import plotly.graph_objects as go

from pcc.estimator.measures.measuring import Measurement
from pcc.estimator.pilot.bspline import subdivided
from pcc.estimator.result import Model, Smoothed, model_of
from pcc.plots.frame import BELOW, data_look, on_scale_of, outliers_trace, padded, panels
from pcc.plots.marks import (
    labels,
    landmark_mark,
    main_landmarks,
    mark_traces,
    measure_mark,
    measure_traces,
)
from pcc.plots.ruler import Ruler, ruler_for
from pcc.plots.style import Axis, Drawn, draw, line, tint, upright_title
from pcc.plots.thinning import EVERYWHERE, Window, thin
from pcc.reports.places import time_unit
from pcc.solver.arrays import Flags, Floats, Ints
from pcc.solver.points import KINDS

MOST_LABELS = 4  # of landmarks


def estimate_figure(
    estimate: Smoothed,
    lower: str | None = "slope",
    window: Window = EVERYWHERE,
    chosen: int | None = None,
    left_out: Floats | None = None,
    measures: Sequence[Measurement] = (),
) -> go.Figure:
    """`chosen` is a landmark to label whatever its size. `left_out` is as in a report.

    Measures take the place of the other landmarks.
    """
    model = model_of(estimate)
    data = model.data
    ruler = ruler_for(data, time_unit(data), window)
    f = data.f.since(0)
    t = curve_places(model, ruler)
    rows = _rows_fitted(model)
    height = _height(model, f, rows, t)

    traces = [_cloud(ruler, rows, f, model), *_curve(model, ruler, t, nu=0)]
    if len(estimate.spikes):
        spikes = np.where(model.is_spike, f, np.nan)
        traces.append(outliers_trace("spikes", ruler, spikes, height))
    if left_out is not None:
        omitted = on_scale_of(data, left_out)
        traces.append(outliers_trace("left out", ruler, omitted, height))

    listed = [] if chosen is None else [chosen]
    if not measures:
        listed += main_landmarks(model, ruler)
    landmarks = [landmark_mark(model, index) for index in dict.fromkeys(listed)]
    traces += mark_traces(ruler, landmarks, legendgroup="landmarks")

    labelled = []
    for measure in measures:
        if mark := measure_mark(model, measure):
            labelled.append(mark)
            traces += measure_traces(model, ruler, measure, mark)
    labelled += landmarks[:MOST_LABELS]

    if lower == "slope":
        traces += [trace | BELOW for trace in _curve(model, ruler, t, nu=1)]
    elif lower:
        residuals = _cloud(ruler, rows, f - model.at_rows())
        traces.append(residuals | BELOW | {"name": "Residuals"})
    lower_axis = _lower_axis(model, lower) if lower else None

    chart = panels(data, ruler, traces, {"range": height}, lower_axis)
    annotations = list(labels(model, ruler, labelled, height))
    return go.Figure(chart).update_layout(annotations=annotations)


def landmark_window(estimate: Smoothed, mark: int) -> Window:
    """A range of x that shows the landmark's interval, and enough around it to place it."""
    model = model_of(estimate)
    landmarks = model.landmarks
    low, high = landmarks.low[mark], landmarks.high[mark]
    least_margin = min(0.1, 1.5 / len(landmarks.t))
    margin = max(high - low, least_margin)
    ends = np.clip([low - margin, high + margin], 0, 1)
    ruler = ruler_for(model.data, time_unit(model.data))
    return tuple(ruler.along(ends).tolist())


def curve_places(model: Model, ruler: Ruler) -> Floats:
    """Enough t to draw the curve smoothly, with every inflection among them."""
    t = subdivided(model.knots, 800)
    x = ruler.along(t)
    y = model.curve(t)
    shown = thin(x, y, y, ruler.window)
    parts = [t[shown], model.landmarks.t[:2000]]
    if ruler.window != EVERYWHERE:
        left, right = np.interp(ruler.window, x, t)
        parts.append(np.linspace(left, right, 300))
    return np.unique(np.concatenate(parts))


def _rows_fitted(model: Model) -> Ints:
    """All but the spikes and the missing, in order of x."""
    order, _, _ = model.data.in_order()
    rows: Ints = np.arange(len(model.is_spike))[order]
    return rows[~model.is_spike[rows]]


def _height(model: Model, f: Floats, rows: Ints, t: Floats) -> list[float]:
    """Room for the data and the curve, for labels, and for spikes that would not squash them."""
    bars = np.zeros(1) if model.sigma is None else model.sigma[rows]
    bars = np.minimum(bars, 3 * np.median(bars))
    needed = [f[rows] - bars, f[rows] + bars, model.curve(t)]
    least, greatest = padded(*needed, share=0.5)
    near_spikes = f[model.is_spike & (f > least) & (f < greatest)]
    if len(near_spikes):
        needed.append(near_spikes)
    return padded(*needed, share=0.11)


def _lower_axis(model: Model, lower: str) -> Axis:
    title = lower.capitalize()
    if unit := _lower_unit(model, lower):
        title += f" ({unit})"
    return {
        "title": upright_title(title, width=14),
        "nticks": 5,
        "zeroline": True,
        "zerolinecolor": tint("data", 0.6),
        "rangemode": "tozero",
    }


def _lower_unit(model: Model, lower: str) -> str:
    data = model.data
    if lower != "slope":
        return "log₁₀" if data.f.is_log else ""
    scale = "log₁₀" if data.is_log else ""
    elapsed = time_unit(data).name
    if data.x.is_time or elapsed:
        return f"{scale} per {elapsed or 'day'}".strip()
    return scale


def _cloud(ruler: Ruler, rows: Ints, f: Floats, model: Model | None = None) -> Drawn:
    """With a model, it has that model's error bars."""
    x = ruler.by_row[rows]
    values = f[rows]
    shown = rows[thin(x, values, values, ruler.window)]
    look = data_look(x, ruler.window, len(shown))
    trace = draw("data", ruler.by_row[shown], f[shown], **look)
    if model and model.sigma is not None and trace["mode"] == "markers":
        bars = model.sigma[shown]
        if model.data.f.is_log:  # The model's bars are relative. The chart wants the data's units.
            bars = bars * (model.data.f.values[shown] * np.log(10))
        trace["error_y"] = {
            "array": bars,
            "width": 0,
            "thickness": 1,
            "color": tint("data", 0.4),
        }
    return trace


def _curve(model: Model, ruler: Ruler, t: Floats, nu: int) -> Iterator[Drawn]:
    """The curve, or with nu = 1 its slope, on its band, in a colour for each bend."""
    x = ruler.along(t)
    is_slope = nu == 1
    scale = time_unit(model.data).seconds if is_slope else 1
    has_band = not is_slope or model.slope_half_widths is not None
    if has_band:
        low, high = np.array(model.band(t, nu)) * scale
        there_and_back = np.append(x, x[::-1])
        edges = np.append(low, high[::-1])
        yield draw("band", there_and_back, edges, hoverinfo="skip")

    y = model.curve(t, nu) * scale
    inflections = model.landmarks.t[model.landmarks.is_inflection]
    width = 2 if is_slope or len(inflections) > 20 else 3
    for side, kind in KINDS.items():
        is_own = _bends_to(side, t, inflections, model.sides[0])
        if is_own.any():
            name = f"Estimate, {kind}" if len(inflections) else "Estimate"
            own_y = np.where(is_own, y, np.nan)
            yield draw("estimate", x, own_y, name=name, meta=kind, **line(kind, width))


def _bends_to(side: int, t: Floats, inflections: Floats, first_side: int) -> Flags:
    """An inflection belongs to both sides, so that the two colours meet there."""
    just_before = first_side * (-1) ** np.searchsorted(inflections, t, "left")
    just_after = first_side * (-1) ** np.searchsorted(inflections, t, "right")
    return np.asarray((just_before == side) | (just_after == side))
