"""The picture of an estimate, over its slope or its residuals."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from pcc.estimator.bspline import subdivided
from pcc.estimator.measuring import Measurement, construction_of
from pcc.estimator.result import Model, Smoothed, model_of
from pcc.plots.construction import construction_traces
from pcc.plots.frame import BELOW, Trace, data_look, left_out_trace, outliers_trace, padded, panels
from pcc.plots.labels import PLOT, Placer
from pcc.plots.ruler import Ruler, ruler_for
from pcc.plots.style import COLOURS, apart, draw, line, plain, tint, upright_title
from pcc.plots.thinning import EVERYWHERE, Window, thin
from pcc.reports import measured
from pcc.reports.answers import named_landmarks
from pcc.reports.places import place_labels, time_unit
from pcc.solver.arrays import Floats, Ints, frozen
from pcc.solver.points import KINDS, Observations

MOST_MARKS, MOST_LABELS = 12, 4
SLIGHT = 0.1  # of the largest landmark's size. Smaller ones are left to the table.
LABEL = {"arrowcolor": COLOURS["join"], "arrowwidth": 1, "standoff": 5, "font": {"size": 12}}


class Caption(NamedTuple):
    point: Floats  # one row of t and the fitted f
    heading: str
    interval: str
    construction: tuple[Floats, ...] = ()  # lines that no label should cross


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
    data, ruler = model.data, ruler_for(model.data, time_unit(model.data))
    f, t = data.f.since(0), curve_places(model, ruler, window)
    rows = np.arange(len(f))[data.in_order()[0]]
    rows = rows[~model.is_spike[rows]]
    height = _height(model, f, rows, t)
    low, high = model.band(t)
    around = ruler.drawn(ruler.along(np.append(t, t[::-1])))
    traces = [
        _cloud(ruler, rows, f, window, model),
        draw("band", around, np.append(low, high[::-1]), hoverinfo="skip"),
        *_bends(model, ruler, t, 0),
    ]
    if len(estimate.spikes):
        traces.append(outliers_trace("spikes", ruler, f, model.is_spike, window, height))
    if left_out is not None:
        traces.append(left_out_trace(data, ruler, left_out, window, height))
    marks = _main_landmarks(estimate, ruler, window, chosen)
    if measures:
        marks = [] if chosen is None else [chosen]
    traces += _marks(model, ruler, marks)
    traces += [trace for each in measures for trace in construction_traces(model, ruler, each)]

    if lower == "slope":
        if model.slope_half_widths is not None:
            low, high = np.array(model.band(t, 1)) * time_unit(data).seconds
            look = {"hoverinfo": "skip", "showlegend": False}
            traces.append(draw("band", around, np.append(low, high[::-1]), **look) | BELOW)
        traces += [trace | BELOW for trace in _bends(model, ruler, t, 1)]
        unit = "log₁₀" if data.is_log else ""
        if data.x.is_time or time_unit(data).name:
            unit = f"{unit} per {time_unit(data).name or 'day'}".strip()
    elif lower:
        traces.append(_cloud(ruler, rows, f - estimate.y, window) | BELOW | {"name": "Residuals"})
        unit = "log₁₀" if data.f.is_log else ""
    axis = None
    if lower:
        title = upright_title(lower.capitalize() + (f" ({unit})" if unit else ""), 14)
        axis = {"title": title, "zeroline": True, "zerolinecolor": tint("data", 0.6), "nticks": 5}
        axis["rangemode"] = "tozero"
    captions = [*_measure_captions(measures, data), *_landmark_captions(estimate, marks)]
    labels = list(_labels(model, ruler, captions, window, height))
    return go.Figure(panels(data, ruler, traces, {"range": height}, axis, annotations=labels))


def estimate_trace(estimate: Smoothed, ruler: Ruler, window: Window) -> Trace:
    """The curve alone, to lay over another chart."""
    t = curve_places(model := model_of(estimate), ruler, window)
    return draw("estimate", ruler.drawn(ruler.along(t)), model.curve(t))


def landmark_window(estimate: Smoothed, mark: int) -> Window:
    """A range of x that shows the landmark's interval, and enough around it to place it."""
    model = model_of(estimate)
    low, high = model.landmarks.low[mark], model.landmarks.high[mark]
    margin = max(high - low, min(0.1, 1.5 / len(model.landmarks.t)))
    left, right = ruler_for(model.data, time_unit(model.data)).along(
        np.clip([low - margin, high + margin], 0, 1)
    )
    return float(left), float(right)


def curve_places(model: Model, ruler: Ruler, window: Window) -> Floats:
    """Enough t to draw the curve smoothly, with every inflection among them."""
    t = frozen(subdivided(model.knots, 800))
    y, x = frozen(model.curve(t)), frozen(ruler.along(t))
    left, right = np.interp(window, x, t)
    close_up = np.linspace(left, right, 0 if window == EVERYWHERE else 300)
    return np.unique(np.concatenate([t[thin(x, y, y, window)], close_up, model.landmarks.t[:2000]]))


def _height(model: Model, f: Floats, rows: Ints, t: Floats) -> list[float]:
    """Room for the data and the curve, for labels, and for spikes that would not squash them."""
    bars = (
        0
        if model.sigma is None
        else np.minimum(model.sigma[rows], 3 * np.median(model.sigma[rows]))
    )
    needed = [f[rows] - bars, f[rows] + bars, model.curve(t)]
    least, greatest = padded(*needed, share=0.5)
    near = f[model.is_spike & (f > least) & (f < greatest)]
    return padded(*needed, np.append(near, f[rows[0]]), share=0.11)


def _cloud(
    ruler: Ruler, rows: Ints, f: Floats, window: Window, model: Model | None = None
) -> Trace:
    x, values = frozen(ruler.by_row[rows]), frozen(f[rows])
    shown = rows[thin(x, values, values, window)]
    trace = draw(
        "data", ruler.drawn(ruler.by_row[shown]), f[shown], **data_look(x, window, len(shown))
    )
    if model and model.sigma is not None and trace["mode"] == "markers":
        # On a log scale the model's bars are relative, and the chart wants the data's units.
        factor = model.data.f.values[shown] * np.log(10) if model.data.f.is_log else 1
        bars = model.sigma[shown] * factor
        trace["error_y"] = {"array": bars, "width": 0, "thickness": 1, "color": tint("data", 0.4)}
    return trace


def _bends(model: Model, ruler: Ruler, t: Floats, nu: int) -> Iterator[Trace]:
    """The curve or its slope, in a colour for each bend. The two meet at each inflection."""
    inflections = model.landmarks.t[model.landmarks.is_inflection]
    x, y = ruler.drawn(ruler.along(t)), model.curve(t, nu) * time_unit(model.data).seconds ** nu
    before, after = (
        model.sides[0] * (-1) ** np.searchsorted(inflections, t, side) for side in ("left", "right")
    )
    for side, kind in KINDS.items():
        if (own := (before == side) | (after == side)).any():
            name = f"Estimate, {kind}" if len(inflections) else "Estimate"
            look = line(kind, 2 if nu or len(inflections) > 20 else 3)
            yield draw("estimate", x, np.where(own, y, np.nan), name=name, meta=kind, **look)


def _main_landmarks(
    estimate: Smoothed, ruler: Ruler, window: Window, chosen: int | None
) -> list[int]:
    table = named_landmarks(estimate)
    x = ruler.along(model_of(estimate).landmarks.t[table.index])
    table = table[(x >= window[0]) & (x <= window[1])]
    main = table.index[table["size"] >= SLIGHT * table["size"].max()][:MOST_MARKS].tolist()
    return main if chosen is None else [chosen, *(mark for mark in main if mark != chosen)]


def _marks(model: Model, ruler: Ruler, marks: list[int]) -> Iterator[Trace]:
    if marks:
        t, low, high = (
            values[marks]
            for values in (model.landmarks.t, model.landmarks.low, model.landmarks.high)
        )
        y, group = model.curve(t), {"legendgroup": "landmarks"}
        ends = ruler.drawn(ruler.along(apart(np.column_stack([low, high]), False)))
        look = line("join", 2.5) | {"showlegend": False, "hoverinfo": "skip"}
        yield draw(
            "landmarks",
            ends,
            apart(np.column_stack([y, y]), True),
            meta="intervals",
            **look,
            **group,
        )
        yield draw("landmarks", ruler.drawn(ruler.along(t)), y, **group)


def _measure_captions(measures: Sequence[Measurement], data: Observations) -> Iterator[Caption]:
    for each in measures:
        if (point := construction_of(each).point) is not None:
            value, low, high = measured.labels(each, data)
            heading = f"{measured.title(each)} {value} {measured.unit(each.name, data)}"
            yield Caption(point, heading.strip(), f"{low} to {high}", construction_of(each).lines)


def _landmark_captions(estimate: Smoothed, marks: list[int]) -> Iterator[Caption]:
    model, table = model_of(estimate), named_landmarks(estimate)
    for mark in marks[:MOST_LABELS]:
        t = model.landmarks.t[mark : mark + 1]
        name, place, least, greatest = table.loc[[mark], ["name", "x", "x_low", "x_high"]].iloc[0]
        x, low, high = place_labels([place, least, greatest], model.data)
        if isinstance(place, pd.Timestamp) and len(x) > 10 and low[:10] == high[:10]:
            low, high = low[11:], high[11:]
        yield Caption(np.column_stack([t, model.curve(t)]), f"{name} at {x}", f"{low} to {high}")


def _labels(
    model: Model, ruler: Ruler, captions: list[Caption], window: Window, height: list[float]
) -> Iterator[dict[str, Any]]:
    """Each goes where it covers least. It is placed by the axes, so it keeps clear at any size."""
    left, right = np.interp(window, ruler.by_point[[0, -1]], [0, 1])

    def in_pixels(t: Floats, y: Floats) -> Floats:
        shares = (t - left) / (right - left or 1), (y - height[0]) / (height[1] - height[0])
        return np.asarray(np.column_stack(shares) * PLOT)

    along, points = np.linspace(left, right, 1500), model.data.points
    some = slice(None, None, len(points) // 1000 + 1)
    placer = Placer(
        in_pixels(along, model.curve(along)),
        in_pixels(model.units.t(points.x[some]), points.low[some]),
    )
    for ends in (ends for caption in captions for ends in caption.construction):
        placer.avoid(in_pixels(*ends.T))
    for point, heading, interval, _ in captions:
        lines = heading, interval
        centre = placer.place(in_pixels(*point.T)[0], max(map(len, lines)))
        if centre is not None:
            across, up = centre / PLOT
            x, label_x = ruler.along(np.array([point[0, 0], left + across * (right - left)]))
            label_y = height[0] + up * (height[1] - height[0])
            place = {"x": x, "y": point[0, 1], "ax": label_x, "ay": label_y}
            text = "<b>{}</b><br>{}".format(*map(plain, lines))
            yield place | {"axref": "x", "ayref": "y", "text": text} | LABEL
