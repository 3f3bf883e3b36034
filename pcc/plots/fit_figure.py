"""The picture of a fit, over its residuals."""

from collections.abc import Collection, Iterator
from typing import Any

import numpy as np

from pcc.estimator.result import Smoothed
from pcc.plots.estimate_figure import estimate_trace
from pcc.plots.frame import BELOW, Trace, data_look, left_out_trace, on_scale_of, padded, panels
from pcc.plots.ruler import Ruler, ruler_for
from pcc.plots.style import Chart, apart, draw, line
from pcc.plots.thinning import EVERYWHERE, MOST_DOTS, Window, in_view, thin
from pcc.solver.arrays import Floats, Ints, frozen
from pcc.solver.curve import Curve, polygon_of
from pcc.solver.points import CONCAVE, CONVEX, KINDS, Observations
from pcc.solver.solution import Solution, workings_of

LAYERS = {
    "data": "Data",
    "truth": "True curve",
    "convex": "Convex",
    "concave": "Concave",
    "hulls": "Hulls",
    "joins": "Joins",
    "parallelograms": "Parallelograms",
    "tube": "Tube",
    "witnesses": "Witnesses",
    "estimate": "Estimate",
}
USUAL_LAYERS = ("data", "convex", "concave", "joins", "parallelograms")
# More than this in view are each under a pixel wide, and only slow the browser down.
MOST_JOINS = 600
MOST_MARKED = 40  # vertices. More would bury the data.


def fit_chart(
    fit: Solution,
    layers: Collection[str] = USUAL_LAYERS,
    window: Window = EVERYWHERE,
    truth: Floats | None = None,
    smoothest: Curve | None = None,
    left_out: Floats | None = None,
    estimate: Smoothed | None = None,
) -> Chart:
    """`window` is the range of x that gets full detail. `truth` and `left_out` go by row."""
    work = workings_of(fit)
    ruler = ruler_for(work.data)
    traces = list(fit_traces(fit, ruler, layers, window, truth))
    if smoothest:
        for trace in traces:
            trace["opacity"] = 1 if trace["meta"] in ("data", "truth", "witnesses") else 0.4
        traces.append(curve_trace("smoothest", smoothest, ruler, window))
    if estimate:
        traces.append(estimate_trace(estimate, ruler, window))
    if left_out is not None:
        height = padded(
            *(np.asarray(trace["y"]) for trace in traces), work.points.low, work.points.high
        )
        traces.append(left_out_trace(work.data, ruler, left_out, window, height))
    traces += _residuals(smoothest or fit, ruler, window)
    ticks = {"tickvals": [-fit.h, 0, fit.h], "ticktext": ["−h", "0", "+h"]} if fit.h else {}
    if fit.h:
        ticks["range"] = [-1.25 * fit.h, 1.25 * fit.h]
    title = "Residual (log₁₀)" if work.data.f.is_log else "Residual"
    return panels(work.data, ruler, traces, {}, {"title": {"text": title}} | ticks)


def fit_traces(
    fit: Solution,
    ruler: Ruler,
    layers: Collection[str],
    window: Window = EVERYWHERE,
    truth: Floats | None = None,
) -> Iterator[Trace]:
    """The chosen layers, from back to front."""
    work = workings_of(fit)
    data, points, outline, x = work.data, work.points, work.outline, ruler.by_point
    shown = thin(x, points.low, points.high, window)
    if len(shown) < len(x) and fit.q < MOST_JOINS:
        shown = np.union1d(shown, work.witnesses[0])
    joins = outline.joins
    if len(joins) > MOST_JOINS:
        joins = joins[in_view(x[outline.vertices[joins]], window)]
    crowded = len(joins) > MOST_JOINS
    ends = np.column_stack([joins, joins + 1])

    if "tube" in layers:
        edges = np.append(points.low[shown] + fit.h, points.high[shown[::-1]] - fit.h)
        yield draw("tube", ruler.drawn(x[np.append(shown, shown[::-1])]), edges, hoverinfo="skip")
    if "parallelograms" in layers and len(joins) and not crowded:
        corners = ends[:, [0, 0, 1, 1, 0]]
        at, sides = outline.vertices[corners], outline.sides[corners]
        f = points.values(at, sides) + 2 * fit.h * sides * np.array([0, 1, 0, 1, 0])
        xs = ruler.drawn(x[apart(at, False)])
        yield draw("parallelograms", xs, apart(f, True), hoverinfo="skip")
    if "data" in layers:
        yield _cloud(data, ruler, shown, np.zeros(1), window)
    if "truth" in layers and truth is not None:
        yield draw("truth", ruler.drawn(x[shown]), on_scale_of(data, truth[data.rows(shown)]))
    if crowded:
        name = f"Fit (zoom in to see its {len(outline.joins):,} joins)"
        yield curve_trace("joins", fit, ruler, window, name=name, **line("join", 1))
        return
    yield from _pieces(fit, ruler, layers, window, ends)
    if "witnesses" in layers:
        yield from _witnesses(fit, ruler, window)


def _pieces(
    fit: Solution, ruler: Ruler, layers: Collection[str], window: Window, ends: Ints
) -> Iterator[Trace]:
    work = workings_of(fit)
    outline, x = work.outline, ruler.by_point
    heights = outline.heights(work.points)
    if "joins" in layers and len(ends):
        at = apart(outline.vertices[ends], False)
        yield draw("joins", ruler.drawn(x[at]), apart(heights[ends], True))
    places = np.union1d(thin(frozen(x[outline.vertices]), heights, heights, window), ends)
    seen = in_view(x[outline.vertices], window)
    for side, hulls in ((CONVEX, "lower hulls"), (CONCAVE, "upper hulls")):
        own = places[outline.sides[places] == side]
        if not len(own):
            continue
        gaps = np.flatnonzero(np.diff(np.searchsorted(outline.joins, own))) + 1
        xs = ruler.drawn(x[outline.vertices[np.insert(own, gaps, own[gaps])]])
        ys = np.insert(heights[own], gaps, np.nan)
        if "hulls" in layers:
            yield draw(hulls, xs, ys - side * fit.h)
        if KINDS[side] in layers:
            yield draw(
                KINDS[side],
                xs,
                ys,
                **({"mode": "lines"} if seen.stop - seen.start > MOST_MARKED else {}),
            )


def _witnesses(fit: Solution, ruler: Ruler, window: Window) -> Iterator[Trace]:
    work = workings_of(fit)
    triples, sides = work.witnesses
    if len(triples) > MOST_JOINS:
        view = in_view(ruler.by_point[triples[:, 1]], window)
        triples, sides = triples[view], sides[view]
    if len(triples):
        x, f = ruler.by_point[triples], work.points.values(triples, sides)
        chord = f[:, 0] + (f[:, 2] - f[:, 0]) * ((x[:, 1] - x[:, 0]) / (x[:, 2] - x[:, 0]))
        # Each triple's chord, with the gap from it to the middle witness.
        xs = ruler.drawn(apart(x[:, [0, 2, 1, 1]], False))
        ys = apart(np.column_stack([f[:, 0], f[:, 2], chord, f[:, 1]]), True)
        group = {"legendgroup": "witnesses"}
        chords = line("witness", 1) | {"showlegend": False, "hoverinfo": "skip"}
        yield draw("witnesses", xs, ys, name="Witnesses' chords", **chords, **group)
        yield draw("witnesses", ruler.drawn(x.ravel()), f.ravel(), **group)


def curve_trace(
    idea: str, curve: Curve, ruler: Ruler, window: Window = EVERYWHERE, **changes: Any
) -> Trace:
    polygon = polygon_of(curve)
    x, y = frozen(ruler.by_point[polygon.corners]), frozen(polygon.by_point[polygon.corners])
    shown = thin(x, y, y, window)
    return draw(idea, ruler.drawn(x[shown]), y[shown], **changes)


def data_trace(data: Observations, ruler: Ruler) -> Trace:
    shown = thin(ruler.by_point, data.points.low, data.points.high)
    return _cloud(data, ruler, shown, np.zeros(1), EVERYWHERE)


def _cloud(data: Observations, ruler: Ruler, shown: Ints, base: Floats, window: Window) -> Trace:
    """The data less a base, which is one value or one for each point."""
    points = data.points
    base = np.broadcast_to(base, len(points))
    if data.point_of_row is None:
        at, f = shown, points.low[shown]
    else:
        rows = np.flatnonzero(np.isin(data.point_of_row, shown, kind="table"))
        if len(rows) > 2 * MOST_DOTS:
            rows = np.union1d(data.rows(shown, CONVEX), data.rows(shown, CONCAVE))
        rows = rows[np.argsort(data.point_of_row[rows], kind="stable")]
        at, f = data.point_of_row[rows], data.f.since(0)[rows]
    look = data_look(ruler.by_point, window, len(at))
    return draw("data", ruler.drawn(ruler.by_point[at]), f - base[at], **look)


def _residuals(curve: Curve, ruler: Ruler, window: Window) -> Iterator[Trace]:
    polygon = polygon_of(curve)
    points, y, x = polygon.data.points, polygon.by_point, ruler.by_point
    low = frozen(points.low - y)
    shown = thin(x, low, low if points.high is points.low else frozen(points.high - y), window)
    below = BELOW | {"meta": "residuals"}
    yield _cloud(polygon.data, ruler, shown, y, window) | below | {"name": "Residuals f − y"}
    ends, h = ruler.drawn(x[[0, -1, -1, 0, -1]]), curve.h
    look = line("parallelogram", 1.5, "dash")
    yield draw("data", ends, [h, h, np.nan, -h, -h], name="±h", **look, **below)
