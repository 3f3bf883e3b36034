"""Many series as small charts in one figure, laid out as the plate if they are its wells."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import plotly.graph_objects as go

from pcc.data.wells import well_places
from pcc.estimator.measuring import construction_of
from pcc.estimator.result import model_of
from pcc.plots.style import COLOURS, GRID, apart, dots, draw, figure, line, plain
from pcc.reports import measured
from pcc.reports.places import place_labels, range_label
from pcc.reports.report import EstimateReport, FitReport, Report
from pcc.reports.series import Batch
from pcc.solver.arrays import Floats
from pcc.solver.curve import polygon_of
from pcc.words import number

MOST_DOTS = 15_000  # in all the charts together
# The part of its cell that a small chart takes, from the cell's lower left corner.
CORNER, SIZE = np.array([0.07, 0.09]), np.array([0.86, 0.64])


def grid_places(names: Sequence[str]) -> list[tuple[int, int]]:
    """Series that are no wells, such as a temperature, go under the plate."""
    places, columns, below = well_places(names), min(math.ceil(math.sqrt(len(names) * 1.3)), 16), 0
    if places:
        corners = np.array(list(places.values()))
        corners -= corners.min(axis=0)
        places = dict(zip(places, map(tuple, corners.tolist()), strict=True))
        below, columns = (corners.max(axis=0) + 1).tolist()
    for place, name in enumerate([name for name in names if name not in places]):
        places[name] = below + place // columns, place % columns
    return [places[name] for name in names]


def plate_figure(batch: Batch[Report], own_scales: bool = False) -> go.Figure:
    """A name with no report has an empty cell. Clicking a cell gives its place in `names`."""
    names, reports, mains, wells = batch.names, batch.reports, batch.main_inflections, batch.wells
    corners = np.array([(column, -row - 1) for row, column in grid_places(names)], float)
    columns, rows = int(corners[:, 0].max()) + 1, -int(corners[:, 1].min())
    measures = [m for r in reports.values() if isinstance(r, EstimateReport) for m in r.measures]
    small = {
        name: _small_chart(report, mains.get(name), MOST_DOTS // len(names))
        for name, report in reports.items()
    }
    shared = [name for name in small if not own_scales and (name in wells or not wells)]
    extent = _extent(*(small[name][0] for name in shared)) if shared else None
    parts: list[list[Floats]] = [[], [], []]
    for name, corner in zip(names, corners, strict=True):
        if name in small:
            origin, span = extent if extent and name in shared else _extent(small[name][0])
            for part, points in zip(parts, small[name], strict=True):
                part += [
                    corner + CORNER + SIZE * ((points - origin) / span).clip(-0.1, 1.1),
                    np.full((1, 2), np.nan),
                ]
    data, curves, marks = (
        np.vstack([np.empty((0, 2)), *part]).T.astype(np.float32) for part in parts
    )

    quiet, is_large = {"hoverinfo": "skip"}, columns <= 12
    frames = corners[:, None] + [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)]
    letters = max(4, 130 // columns)
    labels = [plain(name if len(name) <= letters else f"{name[: letters - 1]}…") for name in names]
    traces = [
        draw(
            "data",
            apart(frames[..., 0], False),
            apart(frames[..., 1], True),
            mode="lines",
            line={"color": GRID},
            showlegend=False,
            meta="cells",
            **quiet,
        ),
        draw(
            "data",
            data[0],
            data[1],
            type="scattergl" if data.shape[1] > 3000 else "scatter",
            opacity=0.8,
            **dots("data", 4 if is_large else 2),
            **quiet,
        ),
        draw(
            "estimate",
            curves[0],
            curves[1],
            name="Curve",
            **line("convex", 2 if is_large else 1.3),
            **quiet,
        ),
        draw(
            "landmarks",
            marks[0],
            marks[1],
            name=measured.title(measures[0]) if measures else "Main inflection",
            **dots("concave", 9 if is_large else 6, "diamond"),
            **quiet,
        ),
        draw(
            "data",
            corners[:, 0] + 0.03,
            corners[:, 1] + 0.86,
            mode="text",
            text=labels,
            textposition="middle right",
            textfont={"size": 12 if is_large else 9},
            showlegend=False,
            meta="names",
            **quiet,
        ),
        draw("data", corners[:, 0] + 0.5, corners[:, 1] + 0.5, **_targets(names, reports, mains)),
    ]
    hidden = {"visible": False, "fixedrange": True}
    return figure(
        traces,
        xaxis=hidden | {"range": [-0.02, columns + 0.02]},
        yaxis=hidden | {"range": [-rows - 0.02, 0.02]},
        height=50 + rows * int(np.clip(700 / columns, 36, 170)),
        margin={"l": 2, "r": 2, "b": 2},
        hoverdistance=-1,
        legend={"title": {"text": _scales(reports, extent)}},
    )


def _small_chart(report: Report, main: int | None, most: int) -> tuple[Floats, Floats, Floats]:
    """Rows of (x, f) for the data, the curve and the main inflection, on the solver's scales."""
    data = report.data
    rows, x, f = data.in_order()
    mark = np.empty((0, 2))
    if isinstance(report, EstimateReport):
        model = model_of(report.estimate)
        is_kept = ~model.is_spike[rows]
        x, f = x[is_kept], f[is_kept]
        if report.measures:
            point = construction_of(report.measures[0]).point
            mark = mark if point is None else point
        elif main is not None:
            mark = np.column_stack([t := model.landmarks.t[[main]], model.curve(t)])
        mark = mark * [model.units.width, 1] + [model.units.left, 0]
        along = np.linspace(data.points.x[0], data.points.x[-1], min(max(most, 30), 300))
        curve = np.column_stack([along, model.curve(model.units.t(along))])
    else:
        assert isinstance(report, FitReport)
        polygon = polygon_of(report.smoothest or report.fit)
        curve = np.column_stack([data.points.x, polygon.by_point])[polygon.corners]
    points = np.column_stack([x, f])[:: len(x) // max(most, 10) + 1]
    return points, curve, mark


def _scales(reports: dict[str, Report], extent: tuple[Floats, Floats] | None) -> str:
    """The small charts have no ticks, so say what they span."""
    if extent is None:
        return "Each chart has its own scale."
    data, (corner, span) = next(iter(reports.values())).data, extent
    low, high = (number(value) for value in data.f.restored(corner[1] + np.array([0, span[1]])))
    ends = data.x_from(corner[0] + np.array([0, span[0]]))
    across = range_label(ends.tolist(), data)
    return plain(f"{data.x.name[:30]} from {across}; values from {low} to {high}.")


def _extent(*charts: Floats) -> tuple[Floats, Floats]:
    points = np.vstack(charts)
    span = np.ptp(points, axis=0)
    return points.min(axis=0) - (span == 0) / 2, np.where(span > 0, span, 1)


def _targets(
    names: Sequence[str], reports: dict[str, Report], mains: dict[str, int]
) -> dict[str, Any]:
    """An unseen point in each cell, to hover over and to click."""
    texts = []
    for name in names:
        report, words = reports.get(name), "" if name in reports else "<br>No result"
        if isinstance(report, EstimateReport):
            words = "<br>No clear inflection"
            if report.measures:
                words = f"<br>{plain(measured.sentence(report.measures[0], report.data))}"
            elif (main := mains.get(name)) is not None:
                x, low, high = report.estimate.landmarks.loc[[main], ["x", "x_low", "x_high"]].iloc[
                    0
                ]
                words = "<br>Main inflection at {} ({} to {})".format(
                    *place_labels([x, low, high], report.data)
                )
        texts.append(f"<b>{plain(name)}</b>{words}")
    look = {"mode": "markers", "marker": {"opacity": 0, "color": COLOURS["convex"]}}
    return look | {"hovertext": texts, "hoverinfo": "text", "showlegend": False, "meta": "targets"}
