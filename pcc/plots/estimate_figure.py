"""The picture of an estimate, over its slope or its residuals."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pcc.estimator.landmarks import Kind
from pcc.estimator.measures.measuring import Construction, Measurement, construction_of
from pcc.estimator.pilot.bspline import subdivided
from pcc.estimator.result import Model, Smoothed, model_of
from pcc.plots.frame import BELOW, Drawn, data_look, on_scale_of, outliers_trace, padded, panels
from pcc.plots.labels import PLOT, Placer
from pcc.plots.ruler import Ruler, ruler_for
from pcc.plots.style import COLOURS, QUIET, apart, area, draw, line, plain, tint, upright_title
from pcc.plots.thinning import EVERYWHERE, Window, thin
from pcc.reports.answers import worded
from pcc.reports.places import place_labels, time_unit
from pcc.solver.arrays import Floats, Ints
from pcc.solver.points import KINDS

MOST_MARKS, MOST_LABELS = 12, 4
SLIGHT = 0.1  # of the largest landmark's size. Smaller ones are left to the table.
LABEL = {"arrowcolor": COLOURS["join"], "arrowwidth": 1, "standoff": 5, "font": {"size": 12}}


class Mark(NamedTuple):
    """A landmark or a measure, to draw and to label. Points are rows of t and the fitted f."""

    heading: str
    doubt: str  # the interval, in words
    point: Floats
    interval: Floats | None  # of a place
    lines: tuple[Floats, ...] = ()  # how it was found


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
    data, ruler = model.data, ruler_for(model.data, time_unit(model.data), window)
    f, t = data.f.since(0), curve_places(model, ruler)
    rows = np.arange(len(f))[data.in_order()[0]]
    rows = rows[~model.is_spike[rows]]
    height = _height(model, f, rows, t)
    traces = [_cloud(ruler, rows, f, model), *_curve(model, ruler, t, 0)]
    if len(estimate.spikes):
        traces.append(outliers_trace("spikes", ruler, np.where(model.is_spike, f, np.nan), height))
    if left_out is not None:
        traces.append(outliers_trace("left out", ruler, on_scale_of(data, left_out), height))
    listed = dict.fromkeys([chosen, *([] if measures else _main_landmarks(model, ruler))])
    landmarks = [landmark_mark(model, index) for index in listed if index is not None]
    traces += _mark_traces(ruler, landmarks, legendgroup="landmarks")
    marks = []
    for each in measures:
        found, words = construction_of(each), worded(each, data)
        if found.point is not None:
            value, low, high = words.labels
            heading, doubt = f"{words.title} {value} {words.unit}".strip(), f"{low} to {high}"
            marks.append(mark := Mark(heading, doubt, found.point, found.interval, found.lines))
            if found.baseline:
                traces.append(_baseline(ruler, found.baseline))
            if each.name == "area":
                traces.append(_shading(model, ruler, found))
            else:
                traces += _mark_traces(ruler, [mark], name=words.title, meta="measure")

    if lower == "slope":
        traces += [trace | BELOW for trace in _curve(model, ruler, t, 1)]
    elif lower:
        traces.append(_cloud(ruler, rows, f - model.at_rows()) | BELOW | {"name": "Residuals"})
    shown = panels(data, ruler, traces, {"range": height}, _axis(model, lower) if lower else None)
    labels = _labels(model, ruler, [*marks, *landmarks[:MOST_LABELS]], height)
    return go.Figure(shown).update_layout(annotations=list(labels))


def landmark_window(estimate: Smoothed, mark: int) -> Window:
    """A range of x that shows the landmark's interval, and enough around it to place it."""
    model = model_of(estimate)
    low, high = model.landmarks.low[mark], model.landmarks.high[mark]
    margin = max(high - low, min(0.1, 1.5 / len(model.landmarks.t)))
    ends = np.clip([low - margin, high + margin], 0, 1)
    return tuple(ruler_for(model.data, time_unit(model.data)).along(ends).tolist())


def curve_places(model: Model, ruler: Ruler) -> Floats:
    """Enough t to draw the curve smoothly, with every inflection among them."""
    t, window = subdivided(model.knots, 800), ruler.window
    y, x = model.curve(t), ruler.along(t)
    left, right = np.interp(window, x, t)
    close_up = np.linspace(left, right, 0 if window == EVERYWHERE else 300)
    return np.unique(np.concatenate([t[thin(x, y, y, window)], close_up, model.landmarks.t[:2000]]))


def _height(model: Model, f: Floats, rows: Ints, t: Floats) -> list[float]:
    """Room for the data and the curve, for labels, and for spikes that would not squash them."""
    bars = np.zeros(1) if model.sigma is None else model.sigma[rows]
    bars = np.minimum(bars, 3 * np.median(bars))
    needed = [f[rows] - bars, f[rows] + bars, model.curve(t)]
    least, greatest = padded(*needed, share=0.5)
    near = f[model.is_spike & (f > least) & (f < greatest)]
    return padded(*needed, np.append(near, f[rows[0]]), share=0.11)


def _axis(model: Model, lower: str) -> dict[str, Any]:
    data, elapsed = model.data, time_unit(model.data).name
    unit = "log₁₀" if (data.is_log if lower == "slope" else data.f.is_log) else ""
    if lower == "slope" and (data.x.is_time or elapsed):
        unit = f"{unit} per {elapsed or 'day'}".strip()
    title = upright_title(lower.capitalize() + (f" ({unit})" if unit else ""), 14)
    zero = {"zeroline": True, "zerolinecolor": tint("data", 0.6), "rangemode": "tozero"}
    return {"title": title, "nticks": 5} | zero


def _cloud(ruler: Ruler, rows: Ints, f: Floats, model: Model | None = None) -> Drawn:
    """With a model, it has that model's error bars."""
    x, values = ruler.by_row[rows], f[rows]
    shown = rows[thin(x, values, values, ruler.window)]
    trace = draw("data", ruler.by_row[shown], f[shown], **data_look(x, ruler.window, len(shown)))
    if model and model.sigma is not None and trace["mode"] == "markers":
        # On a log scale the model's bars are relative, and the chart wants the data's units.
        factor = model.data.f.values[shown] * np.log(10) if model.data.f.is_log else 1
        bars = model.sigma[shown] * factor
        trace["error_y"] = {"array": bars, "width": 0, "thickness": 1, "color": tint("data", 0.4)}
    return trace


def _curve(model: Model, ruler: Ruler, t: Floats, nu: int) -> Iterator[Drawn]:
    """The curve or its slope on its band, in a colour for each bend. They meet at inflections."""
    x, scale = ruler.along(t), time_unit(model.data).seconds ** nu
    if not nu or model.slope_half_widths is not None:
        low, high = np.array(model.band(t, nu)) * scale
        yield draw("band", np.append(x, x[::-1]), np.append(low, high[::-1]), hoverinfo="skip")
    y, inflections = model.curve(t, nu) * scale, model.landmarks.t[model.landmarks.is_inflection]
    passed = np.array([np.searchsorted(inflections, t, side) for side in ("left", "right")])
    for side, kind in KINDS.items():
        if (own := (model.sides[0] * (-1) ** passed == side).any(axis=0)).any():
            name = f"Estimate, {kind}" if len(inflections) else "Estimate"
            look = line(kind, 2 if nu or len(inflections) > 20 else 3)
            yield draw("estimate", x, np.where(own, y, np.nan), name=name, meta=kind, **look)


def _baseline(ruler: Ruler, polygons: tuple[Floats, ...]) -> Drawn:
    parted = [np.vstack([polygon, [polygon[-1, 0], np.nan]]) for polygon in polygons]
    t, y = np.vstack(parted).T
    look = line("witness", 2, "dash")
    return draw("landmarks", ruler.along(t), y, name="Baseline", meta="baseline", **look)


def _shading(model: Model, ruler: Ruler, found: Construction) -> Drawn:
    """Between the curve and its baseline, or else 0."""
    left, right = found.span
    inner = model.knots[(model.knots > left) & (model.knots < right)]
    t = subdivided(np.r_[left, inner, right], 400)
    floor = found.baseline[0] if found.baseline else np.array([[left, 0], [right, 0]])
    t, y = np.vstack([np.column_stack([t, model.curve(t)]), floor[::-1]]).T
    return draw("landmarks", ruler.along(t), y, name="Area", meta="measure", **area("join", 0.2, 0))


def _main_landmarks(model: Model, ruler: Ruler) -> list[int]:
    order = model.landmarks.ranking
    x = ruler.along(model.landmarks.t[order])
    order = order[(x >= ruler.window[0]) & (x <= ruler.window[1])]
    sizes = model.landmarks.size[order]
    return list(order[sizes >= SLIGHT * sizes.max(initial=0)][:MOST_MARKS])


def landmark_mark(model: Model, index: int) -> Mark:
    found = model.landmarks
    t = np.array([found.t[index], found.low[index], found.high[index]])
    x, low, high = place_labels(places := model.x(t).tolist(), model.data)
    if isinstance(places[0], pd.Timestamp) and len(x) > 10 and low[:10] == high[:10]:
        low, high = low[11:], high[11:]
    heading = f"{Kind(found.kind[index]).name.capitalize()} at {x}"
    return Mark(heading, f"{low} to {high}", np.column_stack([t, model.curve(t)])[:1], t[1:])


def _mark_traces(ruler: Ruler, marks: list[Mark], **look: str) -> Iterator[Drawn]:
    for t, y in (points.T for mark in marks for points in mark.lines):
        yield draw("landmarks", ruler.along(t), y, **line("join", 1.5, "dash"), **QUIET, **look)
    if places := [mark for mark in marks if mark.interval is not None]:
        ends = ruler.along(np.array([mark.interval for mark in places]))
        x, y = apart(ends, [mark.point[0, [1, 1]] for mark in places])
        yield draw("landmarks", x, y, **line("join", 3), **QUIET, **look)
    if marks:
        t, y = np.vstack([mark.point for mark in marks]).T
        yield draw("landmarks", ruler.along(t), y, **look)


def _labels(model: Model, ruler: Ruler, marks: list[Mark], height: list[float]) -> Iterator[Drawn]:
    """Each goes where it covers least. It is placed by the axes, so it keeps clear at any size."""
    left, right = np.interp(ruler.window, ruler.by_point[[0, -1]], [0, 1])
    corner, size = np.array([left, height[0]]), np.array([right - left or 1, np.ptp(height)])

    def in_pixels(t: Floats, y: Floats) -> Floats:
        return np.asarray((np.column_stack([t, y]) - corner) / size * PLOT)

    along, points = np.linspace(left, right, 1500), model.data.points
    some = slice(None, None, len(points) // 1000 + 1)
    dots = in_pixels(model.units.t(points.x[some]), points.low[some])
    placer = Placer(in_pixels(along, model.curve(along)), dots)
    for ends in (ends for mark in marks for ends in mark.lines):
        placer.avoid(in_pixels(*ends.T))
    for heading, doubt, point, *_ in marks:
        centre = placer.place(in_pixels(*point.T)[0], max(len(heading), len(doubt)))
        if centre is not None:
            t, (y, label_y) = np.vstack([point, corner + centre / PLOT * size]).T
            x, label_x = ruler.along(t)
            place = {"x": x, "y": y, "ax": label_x, "ay": label_y, "axref": "x", "ayref": "y"}
            yield place | LABEL | {"text": f"<b>{plain(heading)}</b><br>{plain(doubt)}"}
