"""The pictures of a fit: the curve over its residuals, and how h falls as q grows."""

from collections.abc import Collection, Iterator, Mapping

import numpy as np
import plotly.graph_objects as go

from pcc.estimator.result import Smoothed, model_of
from pcc.plots.estimate_figure import curve_places
from pcc.plots.frame import BELOW, Drawn, data_look, on_scale_of, outliers_trace, padded, panels
from pcc.plots.ruler import Ruler, ruler_for
from pcc.plots.style import QUIET, STYLE, Chart, apart, dots, draw, figure, line
from pcc.plots.thinning import EVERYWHERE, MOST_DOTS, Window, in_view, thin
from pcc.solver.arrays import Floats, Ints
from pcc.solver.points import CONCAVE, CONVEX, KINDS, Observations
from pcc.solver.solution import Curve, Solution, polygon_of, workings_of

LAYERS: dict[str, str] = STYLE["layers"]
USUAL_LAYERS = ("data", "convex", "concave", "joins", "parallelograms")
# More than this in view are each under a pixel wide, and only slow the browser down.
MOST_JOINS = 600
MOST_PRICES = 150  # that are drawn
MOST_MARKED = 40  # vertices. More would bury the data.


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
            trace["opacity"] = (
                1 if trace["meta"] in ("data", "truth", "witnesses", "envelope") else 0.4
            )
        traces.append(_curve("smoothest", smoothest, ruler))
    if estimate:
        t = curve_places(model := model_of(estimate), ruler)
        traces.append(draw("estimate", ruler.along(t), model.curve(t)))
    for look, y in (rivals or {}).items():
        traces.append(draw(look, ruler.by_point, y))
    if left_out is not None:
        heights = [trace["y"] for trace in traces if len(trace["y"])]
        if can_drag:
            heights.append(left_out)
        height = padded(*heights, data.points.low, data.points.high)
        traces.append(outliers_trace("left out", ruler, on_scale_of(data, left_out), height))
    traces += _residuals(smoothest or fit, ruler)
    title = "Residual (log₁₀)" if data.f.is_log else "Residual"
    lower: dict[str, object] = {"title": {"text": title}}
    if h := fit.h:
        lower |= {"tickvals": [-h, 0, h], "ticktext": ["−h", "0", "+h"]}
        lower["range"] = [-1.25 * h, 1.25 * h]
    return panels(data, ruler, traces, {}, lower)


def fit_traces(
    fit: Solution, ruler: Ruler, layers: Collection[str], truth: Floats | None = None
) -> Iterator[Drawn]:
    """The chosen layers, from back to front."""
    work = workings_of(fit)
    data, points, outline, x = work.data, work.points, work.outline, ruler.by_point
    shown = thin(x, points.low, points.high, ruler.window)
    if len(shown) < len(x) and fit.q < MOST_JOINS:
        shown = np.union1d(shown, work.witnesses[0])
    joins = outline.joins
    if len(joins) > MOST_JOINS:
        joins = joins[in_view(x[outline.vertices[joins]], ruler.window)]
    crowded = len(joins) > MOST_JOINS
    ends = np.column_stack([joins, joins + 1])

    if "tube" in layers:
        edges = np.append(points.low[shown] + fit.h, points.high[shown[::-1]] - fit.h)
        yield draw("tube", x[np.append(shown, shown[::-1])], edges, hoverinfo="skip")
    if "envelope" in layers:  # The browser fills it in.
        yield draw("envelope", np.empty(0), np.empty(0), hoverinfo="skip")
    if "parallelograms" in layers and len(joins) and not crowded:
        corners = ends[:, [0, 0, 1, 1, 0]]
        at, sides = outline.vertices[corners], outline.sides[corners]
        f = points.values(at, sides) + 2 * fit.h * sides * np.array([0, 1, 0, 1, 0])
        yield draw("parallelograms", *apart(x[at], f), hoverinfo="skip")
    if "data" in layers:
        yield _cloud(data, ruler, shown)
    if "truth" in layers and truth is not None:
        yield draw("truth", x[shown], on_scale_of(data, truth[data.rows(shown)]))
    if crowded:
        name = f"Fit (zoom in to see its {len(outline.joins):,} joins)"
        yield _curve("joins", fit, ruler) | line("join", 1) | {"name": name}
        return
    yield from _pieces(fit, ruler, layers, ends)
    if "witnesses" in layers:
        yield from _witnesses(fit, ruler)


def _pieces(fit: Solution, ruler: Ruler, layers: Collection[str], ends: Ints) -> Iterator[Drawn]:
    work = workings_of(fit)
    outline = work.outline
    x, heights = ruler.by_point[outline.vertices], outline.heights(work.points)
    if "joins" in layers and len(ends):
        yield draw("joins", *apart(x[ends], heights[ends]))
    places = np.union1d(thin(x, heights, heights, ruler.window), ends)
    look = {"mode": "lines"} if len(x[in_view(x, ruler.window)]) > MOST_MARKED else {}
    for side, hulls in ((CONVEX, "lower hulls"), (CONCAVE, "upper hulls")):
        if len(own := places[outline.sides[places] == side]):
            gaps = np.flatnonzero(np.diff(np.searchsorted(outline.joins, own))) + 1
            xs, ys = x[np.insert(own, gaps, own[gaps])], np.insert(heights[own], gaps, np.nan)
            if "hulls" in layers:
                yield draw(hulls, xs, ys - side * fit.h)
            if KINDS[side] in layers:
                yield draw(KINDS[side], xs, ys, **look)


def _witnesses(fit: Solution, ruler: Ruler) -> Iterator[Drawn]:
    work = workings_of(fit)
    triples, sides = work.witnesses
    if len(triples) > MOST_JOINS:
        view = in_view(ruler.by_point[triples[:, 1]], ruler.window)
        triples, sides = triples[view], sides[view]
    if len(triples):
        x, f = ruler.by_point[triples], work.points.values(triples, sides)
        chord = f[:, 0] + (f[:, 2] - f[:, 0]) * ((x[:, 1] - x[:, 0]) / (x[:, 2] - x[:, 0]))
        # Each triple's chord, with the gap from it to the middle witness.
        chords = apart(x[:, [0, 2, 1, 1]], np.column_stack([f[:, 0], f[:, 2], chord, f[:, 1]]))
        yield draw("chords", *chords, legendgroup="witnesses", meta="witnesses", **QUIET)
        yield draw("witnesses", x.ravel(), f.ravel(), legendgroup="witnesses")


def _curve(idea: str, curve: Curve, ruler: Ruler) -> Drawn:
    polygon = polygon_of(curve)
    x, y = ruler.by_point[polygon.corners], polygon.by_point[polygon.corners]
    shown = thin(x, y, y, ruler.window)
    return draw(idea, x[shown], y[shown])


def _cloud(data: Observations, ruler: Ruler, shown: Ints, base: Floats | None = None) -> Drawn:
    """The rows of the points shown, less any base, which has a value for each point."""
    at, f = shown, data.points.low[shown]
    if data.point_of_row is not None:
        rows = np.flatnonzero(np.isin(data.point_of_row, shown, kind="table"))
        if len(rows) > 2 * MOST_DOTS:
            rows = np.union1d(data.rows(shown, CONVEX), data.rows(shown, CONCAVE))
        rows = rows[np.argsort(data.point_of_row[rows], kind="stable")]
        at, f = data.point_of_row[rows], data.f.since(0)[rows]
    look = data_look(ruler.by_point, ruler.window, len(at))
    return draw("data", ruler.by_point[at], f if base is None else f - base[at], **look)


def _residuals(curve: Curve, ruler: Ruler) -> Iterator[Drawn]:
    polygon, h = polygon_of(curve), curve.h
    points, y, x = polygon.data.points, polygon.by_point, ruler.by_point
    shown = thin(x, points.low - y, points.high - y, ruler.window)
    below = BELOW | {"meta": "residuals"}
    yield _cloud(polygon.data, ruler, shown, y) | below | {"name": "Residuals f − y"}
    yield draw("limits", x[[0, -1, -1, 0, -1]], [h, h, np.nan, -h, -h], **below)


def price_figure(prices: Floats, q: int, eps: float, eps_name: str) -> go.Figure:
    last = len(prices) - 1
    qs = np.union1d(np.linspace(0, last, min(last + 1, MOST_PRICES)).round().astype(int), [q])
    look = dots("data", 7) | line("data", 1.5) | {"mode": "lines+markers"}
    hover = "q = %{x}, h = %{y:.4g}<extra></extra>"
    traces = [
        draw("data", qs, prices[qs], name="h for each q", hovertemplate=hover, **look),
        draw("data", [q], [prices[q]], name="This fit", **dots("join", 13), hoverinfo="skip"),
    ]
    if eps:
        bound = line("parallelogram", 1.5, "dash")
        traces.append(draw("data", [0, last], [eps, eps], name=eps_name, **bound, hoverinfo="skip"))
    positive = prices[prices > 0]
    scale: dict[str, object] = {"rangemode": "tozero"}
    if len(positive) and positive[0] > 8 * positive[-1]:
        decades = np.log10(positive[0] / positive[-1])
        scale = {"type": "log", "dtick": np.ceil(decades / 6) if decades > 2.5 else "D2"}
        scale |= {"tickformat": ".3~g", "minorloglabels": "complete"}
    return figure(
        traces,
        hovermode="x",
        xaxis={"title": {"text": "Changes of bend, q"}, "fixedrange": True, "tickformat": ",d"}
        | ({"dtick": 1} if last <= 20 else {}),
        yaxis={"title": {"text": "Largest deviation, h"}, "fixedrange": True} | scale,
    )
