"""Many series in one figure: overlaid, or as small charts that are laid out like their plate."""

import math
from collections.abc import Iterator, Mapping
from itertools import cycle, product
from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go
from numpy.typing import NDArray

from pcc.data.wells import well_places
from pcc.estimator.measures.measuring import construction_of
from pcc.estimator.result import model_of
from pcc.plots.estimate_figure import curve_places
from pcc.plots.frame import padded, panels
from pcc.plots.ruler import Ruler, ruler_for
from pcc.plots.small_charts import Extent, SmallChart, extent_of, small_chart
from pcc.plots.style import (
    COLOURS,
    GRID,
    STYLE,
    Axis,
    Drawn,
    apart,
    dots,
    draw,
    figure,
    line,
    plain,
)
from pcc.reports.answers import worded
from pcc.reports.estimate_report import EstimateReport
from pcc.reports.estimated_series import Estimates
from pcc.reports.places import time_unit
from pcc.reports.report import Report
from pcc.reports.series import Batch
from pcc.solver.arrays import Floats

MOST_DOTS = 15_000  # in all the small charts together
MOST_SVG_DOTS = 3000  # More are drawn by WebGL.
MOST_OVERLAID_DOTS = 500  # of one series

# Each cell is a unit square. These are from its lower left corner.
SQUARE = np.array([(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)])
CHART_CORNER = np.array([0.07, 0.09])
CHART_SIZE = np.array([0.86, 0.64])
GAP = np.full((1, 2), np.nan)

CELLS = {"meta": "cells", "showlegend": False, "mode": "lines", "line": {"color": GRID}}
NAMES = {"meta": "names", "showlegend": False, "mode": "text", "textposition": "middle right"}
TARGETS = {"meta": "targets", "showlegend": False, "hoverinfo": "text"}
UNSEEN = {"opacity": 0, "color": COLOURS["convex"]}
HIDDEN_AXIS = {"visible": False, "fixedrange": True}


class Sizes(NamedTuple):
    """In pixels."""

    dot: float
    curve: float
    mark: float
    font: float


ROOMY = Sizes(dot=4, curve=2, mark=9, font=12)
CROWDED = Sizes(dot=2, curve=1.3, mark=6, font=9)


class Cell(NamedTuple):
    """A small chart in its place."""

    chart: SmallChart
    corner: Floats
    extent: Extent

    def placed(self, points: Floats) -> Floats:
        shares = self.extent.shares(points)
        return np.asarray(self.corner + CHART_CORNER + CHART_SIZE * shares)


def plate_figure(batch: Batch[Report], own_scales: bool = False) -> go.Figure:
    """A name with no report has an empty cell. Clicking a cell gives its place in `names`."""
    names = batch.names
    places = _grid_places(names, well_places(batch.names))
    rows = max(row for row, _ in places) + 1
    columns = max(column for _, column in places) + 1
    corners = np.array([(column, -row - 1) for row, column in places], float)
    sizes = ROOMY if columns <= 12 else CROWDED

    charts = {}
    mains = batch.main_inflections if isinstance(batch, Estimates) else {}
    for name, report in batch.reports.items():
        main = mains.get(name)
        charts[name] = small_chart(report, main, MOST_DOTS // len(names))

    sharing = [] if own_scales else _comparable(batch)
    extents = {}
    scales = "Each chart has its own scale."
    if sharing:
        shared = extent_of(charts[name] for name in sharing)
        extents = dict.fromkeys(sharing, shared)
        scales = plain(shared.in_words(batch.data))

    cells = []
    for name, chart in charts.items():
        extent = extents.get(name) or extent_of([chart])
        cells.append(Cell(chart, corners[names.index(name)], extent))

    traces = [
        _frames(corners),
        *_chart_traces(cells, sizes, _mark_name(batch.first)),
        _names(names, corners, columns, sizes),
    ]
    drawn = [trace | {"hoverinfo": "skip"} for trace in traces if np.isfinite(trace["y"]).any()]
    row_height = int(np.clip(700 / columns, 36, 170))
    return figure(
        [*drawn, _targets(names, corners, charts)],
        xaxis=HIDDEN_AXIS | {"range": [-0.02, columns + 0.02]},
        yaxis=HIDDEN_AXIS | {"range": [-rows - 0.02, 0.02]},
        height=50 + rows * row_height,
        margin={"l": 2, "r": 2, "b": 2},
        hoverdistance=-1,
        legend_title=scales,
    )


def _grid_places(names: list[str], wells: dict[str, tuple[int, int]]) -> list[tuple[int, int]]:
    """Each name's row and column. Series that are no wells, such as a temperature, go below."""
    places = {}
    if wells:
        top, left = np.min(list(wells.values()), axis=0).tolist()
        for name, (row, column) in wells.items():
            places[name] = row - top, column - left
        first_free_row = max(row for row, _ in places.values()) + 1
        columns = max(column for _, column in places.values()) + 1
    else:
        first_free_row = 0
        columns = min(math.ceil(math.sqrt(len(names) * 1.3)), 16)

    others = [name for name in names if name not in wells]
    for number, name in enumerate(others):
        row, column = divmod(number, columns)
        places[name] = first_free_row + row, column
    return [places[name] for name in names]


def _comparable(batch: Batch[Report]) -> list[str]:
    """The series that can share a scale. On a plate, those are the wells."""
    if batch.wells:
        return [name for name in batch.reports if name in batch.wells]
    return list(batch.reports)


def _mark_name(report: Report) -> str:
    if isinstance(report, EstimateReport) and report.measures:
        return worded(report.measures[0], report.data).title
    return "Main inflection"


def _frames(corners: Floats) -> Drawn:
    squares = corners[:, None] + SQUARE
    x, y = apart(squares[..., 0], squares[..., 1])
    return draw("data", x, y, **CELLS)


def _chart_traces(cells: list[Cell], sizes: Sizes, mark_name: str) -> Iterator[Drawn]:
    """One trace holds every cell's data, one every curve, and one every mark."""
    x, y = _end_to_end([cell.placed(cell.chart.data) for cell in cells])
    kind = "scattergl" if len(x) > MOST_SVG_DOTS else "scatter"
    yield draw("data", x, y, type=kind, opacity=0.8, **dots("data", sizes.dot))

    x, y = _end_to_end([cell.placed(cell.chart.curve) for cell in cells])
    yield draw("estimate", x, y, name="Curve", **line("convex", sizes.curve))

    x, y = _end_to_end([cell.placed(cell.chart.mark) for cell in cells])
    diamonds = dots("concave", sizes.mark, "diamond")
    yield draw("landmarks", x, y, name=mark_name, **diamonds)


def _end_to_end(shapes: list[Floats]) -> NDArray[np.float32]:
    """A row of x and a row of y, with a gap after each shape."""
    parts = []
    for shape in shapes:
        parts += [shape, GAP]
    return np.vstack(parts).T.astype(np.float32)


def _names(names: list[str], corners: Floats, columns: int, sizes: Sizes) -> Drawn:
    letters = max(4, 130 // columns)
    labels = [plain(_shortened(name, letters)) for name in names]
    x, y = corners.T
    return draw("data", x + 0.03, y + 0.86, text=labels, textfont={"size": sizes.font}, **NAMES)


def _shortened(name: str, letters: int) -> str:
    return name if len(name) <= letters else f"{name[: letters - 1]}…"


def _targets(names: list[str], corners: Floats, charts: dict[str, SmallChart]) -> Drawn:
    """An unseen point in each cell, to hover over and to click."""
    texts = []
    for name in names:
        text = f"<b>{plain(name)}</b>"
        says = charts[name].says if name in charts else "No result"
        if says:
            text += f"<br>{plain(says)}"
        texts.append(text)
    x, y = corners.T
    return draw("data", x + 0.5, y + 0.5, hovertext=texts, marker=UNSEEN, **TARGETS)


def overlay_figure(reports: Mapping[str, EstimateReport]) -> go.Figure:
    first, *_ = reports.values()
    unit = time_unit(first.data)
    looks = cycle(product(("solid", "dash", "dot"), STYLE["palette"]))
    traces: list[Drawn] = []
    heights = []
    for name, report in reports.items():
        dash, colour = next(looks)
        model = model_of(report.estimate)
        ruler = ruler_for(report.data, unit)
        t = curve_places(model, ruler)
        traces += _overlaid(name, report, ruler, t, colour, dash)
        rows, _, f = report.data.in_order()
        heights += [model.curve(t), f[~model.is_spike[rows]]]

    axis: Axis = {"range": padded(*heights)}
    f_names = {each.data.f.name for each in reports.values()}
    if len(f_names) > 1:
        axis["title"] = {"text": "Value"}
    # The series share their kind of x and their scales, so the last one's serve for all.
    return go.Figure(panels(report.data, ruler, traces, axis, lower=None))


def _overlaid(
    name: str, report: EstimateReport, ruler: Ruler, t: Floats, colour: str, dash: str
) -> Iterator[Drawn]:
    """One series' data, curve and measures, which share an entry in the legend."""
    listed = {"name": plain(name), "legendgroup": plain(name)}
    unlisted = listed | {"showlegend": False}

    rows, _, f = report.data.in_order()
    x = ruler.by_row[rows]
    stride = len(f) // MOST_OVERLAID_DOTS + 1
    dot = {"color": colour, "size": 4}
    yield draw("data", x[::stride], f[::stride], opacity=0.5, marker=dot, **unlisted)

    y = model_of(report.estimate).curve(t)
    stroke = {"color": colour, "dash": dash}
    yield draw("estimate", ruler.along(t), y, line=stroke, **listed)

    diamond = {"color": colour, "size": 12, "symbol": 2}
    for measure in report.measures:
        point = construction_of(measure).point
        if point is not None:
            at, height = point.T
            yield draw("landmarks", ruler.along(at), height, marker=diamond, **unlisted)
