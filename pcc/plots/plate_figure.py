"""Many series in one figure: overlaid, or as small charts that are laid out like their plate."""

import math
from collections.abc import Mapping
from itertools import cycle, product
from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go

from pcc.estimator.measures.measuring import construction_of
from pcc.estimator.result import model_of
from pcc.plots.estimate_figure import curve_places, landmark_mark
from pcc.plots.frame import padded, panels
from pcc.plots.ruler import ruler_for
from pcc.plots.style import COLOURS, GRID, STYLE, apart, dots, draw, figure, line, plain
from pcc.reports.answers import worded
from pcc.reports.places import range_label, time_unit
from pcc.reports.report import EstimateReport, FitReport, Report
from pcc.reports.series import Batch
from pcc.solver.arrays import Floats
from pcc.solver.points import Observations
from pcc.solver.solution import polygon_of
from pcc.words import number

MOST_DOTS, MOST_OVERLAID_DOTS = 15_000, 500  # in all the small charts together, and of one series
# The part of its cell that a small chart takes, from the cell's lower left corner.
CORNER, SIZE = np.array([0.07, 0.09]), np.array([0.86, 0.64])
NOTHING, GAP = np.empty((0, 2)), np.full((1, 2), np.nan)
CELLS = {"meta": "cells", "showlegend": False, "mode": "lines", "line": {"color": GRID}}
NAMES = {"meta": "names", "showlegend": False, "mode": "text", "textposition": "middle right"}
# An unseen point in each cell, to hover over and to click.
TARGETS = {"meta": "targets", "showlegend": False, "hoverinfo": "text"}
UNSEEN = {"opacity": 0, "color": COLOURS["convex"]}


class SmallChart(NamedTuple):
    """Rows of (x, f) on the solver's scales, and what hovering says."""

    data: Floats
    curve: Floats
    mark: Floats = NOTHING
    says: str = ""


def plate_figure(batch: Batch[Report], own_scales: bool = False) -> go.Figure:
    """A name with no report has an empty cell. Clicking a cell gives its place in `names`."""
    names, mains, wells = batch.names, batch.main_inflections, batch.wells
    corners = np.array([(column, -row - 1) for row, column in _grid_places(names, wells)], float)
    columns, rows = int(corners[:, 0].max()) + 1, -int(corners[:, 1].min())
    most = MOST_DOTS // len(names)
    small = {name: _small(report, mains.get(name), most) for name, report in batch.reports.items()}
    shared = [name for name in small if not own_scales and (name in wells or not wells)]
    extent = _extent(*(small[name].data for name in shared)) if shared else None
    layers: list[list[Floats]] = [[], [], []]
    for name, chart in small.items():
        origin, span = extent if extent and name in shared else _extent(chart.data)
        corner = corners[names.index(name)] + CORNER
        for layer, points in zip(layers, chart[:3], strict=True):
            layer += [corner + SIZE * ((points - origin) / span).clip(-0.1, 1.1), GAP]
    data, curves, marks = (np.vstack(layer).T.astype(np.float32) for layer in layers)

    first, marked = next(iter(batch.reports.values())), "Main inflection"
    if isinstance(first, EstimateReport) and first.measures:
        marked = worded(first.measures[0], first.data).title
    dot, width, diamond, font = (4, 2, 9, 12) if columns <= 12 else (2, 1.3, 6, 9)
    frames = corners[:, None] + [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
    letters, kind = max(4, 130 // columns), "scattergl" if data.shape[1] > 3000 else "scatter"
    labels = [plain(name if len(name) <= letters else f"{name[: letters - 1]}…") for name in names]
    x, y = corners.T
    traces = [
        draw("data", *apart(frames[..., 0], frames[..., 1]), **CELLS),
        draw("data", *data, type=kind, opacity=0.8, **dots("data", dot)),
        draw("estimate", *curves, name="Curve", **line("convex", width)),
        draw("landmarks", *marks, name=marked, **dots("concave", diamond, "diamond")),
        draw("data", x + 0.03, y + 0.86, text=labels, textfont={"size": font}, **NAMES),
    ]
    says = {name: chart.says and f"<br>{plain(chart.says)}" for name, chart in small.items()}
    texts = [f"<b>{plain(name)}</b>{says.get(name, '<br>No result')}" for name in names]
    targets = draw("data", x + 0.5, y + 0.5, hovertext=texts, marker=UNSEEN, **TARGETS)
    drawn = [each | {"hoverinfo": "skip"} for each in traces if np.isfinite(each["y"]).any()]
    hidden = {"visible": False, "fixedrange": True}
    return figure(
        [*drawn, targets],
        xaxis=hidden | {"range": [-0.02, columns + 0.02]},
        yaxis=hidden | {"range": [-rows - 0.02, 0.02]},
        height=50 + rows * int(np.clip(700 / columns, 36, 170)),
        margin={"l": 2, "r": 2, "b": 2},
        hoverdistance=-1,
        legend_title=_scales(batch.data, *extent) if extent else "Each chart has its own scale.",
    )


def _grid_places(names: list[str], wells: dict[str, tuple[int, int]]) -> list[tuple[int, int]]:
    """Series that are no wells, such as a temperature, go under the plate."""
    places, columns, below = dict(wells), min(math.ceil(math.sqrt(len(names) * 1.3)), 16), 0
    if places:
        corners = np.array(list(places.values()))
        corners -= corners.min(axis=0)
        places = dict(zip(places, map(tuple, corners.tolist()), strict=True))
        below, columns = (corners.max(axis=0) + 1).tolist()
    for place, name in enumerate([name for name in names if name not in places]):
        places[name] = below + place // columns, place % columns
    return [places[name] for name in names]


def _small(report: Report, main: int | None, most: int) -> SmallChart:
    data = report.data
    rows, x, f = data.in_order()

    def some(points: Floats) -> Floats:
        return points[:: len(points) // max(most, 10) + 1]

    if isinstance(report, FitReport):
        polygon = polygon_of(report.smoothest or report.fit)
        curve = np.column_stack([data.points.x, polygon.by_point])[polygon.corners]
        return SmallChart(some(np.column_stack([x, f])), curve)
    assert isinstance(report, EstimateReport)
    model, point, says = model_of(report.estimate), None, "No clear inflection"
    if report.measures:
        point = construction_of(report.measures[0]).point
        says = worded(report.measures[0], data).sentence
    elif main is not None:
        heading, doubt, point, *_ = landmark_mark(model, main)
        says = f"{heading} ({doubt})"
    mark = NOTHING if point is None else point * [model.units.width, 1] + [model.units.left, 0]
    along = np.linspace(x[0], x[-1], min(max(most, 30), 300))
    curve = np.column_stack([along, model.curve(model.units.t(along))])
    return SmallChart(some(np.column_stack([x, f])[~model.is_spike[rows]]), curve, mark, says)


def _extent(*charts: Floats) -> tuple[Floats, Floats]:
    points = np.vstack(charts)
    span = np.ptp(points, axis=0)
    return points.min(axis=0) - (span == 0) / 2, np.where(span > 0, span, 1)


def _scales(data: Observations, corner: Floats, span: Floats) -> str:
    """The small charts have no ticks, so say what they span."""
    x, f = np.column_stack([corner, corner + span])
    across, (low, high) = range_label(data.x_from(x).tolist(), data), data.f.restored(f)
    return plain(f"{data.x.name[:30]} from {across}; values from {number(low)} to {number(high)}.")


def overlay_figure(reports: Mapping[str, EstimateReport]) -> go.Figure:
    traces, heights, unit = [], [], time_unit(next(iter(reports.values())).data)
    looks = cycle(product(("solid", "dash", "dot"), STYLE["palette"]))
    for (name, report), (dash, colour) in zip(reports.items(), looks, strict=False):
        model, ruler = model_of(report.estimate), ruler_for(report.data, unit)
        rows, _, f = report.data.in_order()
        some, t = slice(None, None, len(f) // MOST_OVERLAID_DOTS + 1), curve_places(model, ruler)
        group = {"name": plain(name), "legendgroup": plain(name)}
        faint = {"showlegend": False, "opacity": 0.5, "marker": {"color": colour, "size": 4}}
        curve = group | {"line": {"color": colour, "dash": dash}}
        mark = group | {"showlegend": False, "marker": {"color": colour, "size": 12, "symbol": 2}}
        traces.append(draw("data", ruler.by_row[rows][some], f[some], **group, **faint))
        traces.append(draw("estimate", ruler.along(t), model.curve(t), **curve))
        heights += [model.curve(t), f[~model.is_spike[rows]]]
        for point in (construction_of(each).point for each in report.measures):
            if point is not None:
                traces.append(draw("landmarks", ruler.along(point[:, 0]), point[:, 1], **mark))
    axis: dict[str, object] = {"range": padded(*heights)}
    if len({each.data.f.name for each in reports.values()}) > 1:
        axis["title"] = {"text": "Value"}
    return go.Figure(panels(report.data, ruler, traces, axis, None))
