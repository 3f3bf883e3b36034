"""The traces of `Fit.plot()`. The pages' picture is made in static/drawing/fit_picture.js."""

from collections.abc import Iterator

import numpy as np

from pcc.plots.frame import BELOW, data_look
from pcc.plots.ruler import Ruler
from pcc.plots.style import STYLE, Drawn, apart, draw
from pcc.plots.thinning import MOST_DOTS, in_view, thin
from pcc.solver.arrays import Floats, Ints
from pcc.solver.outline import Outline
from pcc.solver.points import CONCAVE, CONVEX, KINDS, Observations
from pcc.solver.solution import Curve, Solution, polygon_of, workings_of

MOST_JOINS: int = STYLE["limits"]["most_joins"]
MOST_MARKED: int = STYLE["limits"]["most_marked"]


def fit_traces(fit: Solution, ruler: Ruler) -> Iterator[Drawn]:
    """From back to front."""
    work = workings_of(fit)
    joins = joins_shown(work.outline, ruler)
    is_crowded = len(joins) > MOST_JOINS
    if len(joins) and not is_crowded:
        yield _parallelograms(fit, ruler, joins)
    shown = thin(ruler.by_point, work.points.low, work.points.high)
    if fit.q < MOST_JOINS:  # Thinning must spare the witnesses.
        triples, _ = work.witnesses
        shown = np.union1d(shown, triples)
    yield _cloud(work.data, ruler, shown)
    if is_crowded:
        yield curve_trace("crowded", fit, ruler) | {"name": "Fit"}
    else:
        yield from _pieces(fit, ruler, joins)


def joins_shown(outline: Outline, ruler: Ruler) -> Ints:
    """A row for each: the places of its s and t among the vertices."""
    joins = outline.joins
    if len(joins) > MOST_JOINS:
        x = ruler.by_point[outline.vertices[joins]]
        joins = joins[in_view(x, ruler.window)]
    return np.column_stack([joins, joins + 1])


def _parallelograms(fit: Solution, ruler: Ruler, joins: Ints) -> Drawn:
    """Each goes round from the data at s: 2h off it, the data at t, 2h off that, and back."""
    work = workings_of(fit)
    corners = joins[:, [0, 0, 1, 1, 0]]
    offsets = 2 * fit.h * np.array([0, 1, 0, 1, 0])
    at = work.outline.vertices[corners]
    sides = work.outline.sides[corners]
    f = work.points.values(at, sides) + sides * offsets
    x, y = apart(ruler.by_point[at], f)
    return draw("parallelograms", x, y, hoverinfo="skip")


def _pieces(fit: Solution, ruler: Ruler, joins: Ints) -> Iterator[Drawn]:
    work = workings_of(fit)
    outline = work.outline
    x = ruler.by_point[outline.vertices]
    heights = outline.heights(work.points)
    if len(joins):
        yield draw("joins", *apart(x[joins], heights[joins]))

    shown = np.union1d(thin(x, heights, heights), joins)
    look = {"mode": "lines"} if len(x) > MOST_MARKED else {}
    for side in (CONVEX, CONCAVE):
        own = shown[outline.sides[shown] == side]
        if not len(own):
            continue
        # All of a side's pieces are one trace, with a gap before each new piece.
        piece_numbers = np.searchsorted(outline.joins, own)
        gaps = np.flatnonzero(np.diff(piece_numbers)) + 1
        own_x = x[np.insert(own, gaps, own[gaps])]
        own_y = np.insert(heights[own], gaps, np.nan)
        yield draw(KINDS[side], own_x, own_y, **look)


def curve_trace(idea: str, curve: Curve, ruler: Ruler) -> Drawn:
    """The whole curve, as one line."""
    polygon = polygon_of(curve)
    x = ruler.by_point[polygon.corners]
    y = polygon.by_point[polygon.corners]
    shown = thin(x, y, y, ruler.window)
    return draw(idea, x[shown], y[shown])


def residual_traces(curve: Curve, ruler: Ruler) -> Iterator[Drawn]:
    polygon = polygon_of(curve)
    points = polygon.data.points
    x = ruler.by_point
    y = polygon.by_point
    shown = thin(x, points.low - y, points.high - y, ruler.window)
    below = BELOW | {"meta": "residuals"}
    cloud = _cloud(polygon.data, ruler, shown, base=y)
    yield cloud | below | {"name": "Residuals f − y"}
    h = curve.h
    yield draw("limits", x[[0, -1, -1, 0, -1]], [h, h, np.nan, -h, -h], **below)


def rows_shown(data: Observations, shown: Ints) -> tuple[Ints, Ints]:
    """The rows of the points shown, in order of x, and the point of each."""
    if data.point_of_row is None:
        return shown, shown
    rows = np.flatnonzero(np.isin(data.point_of_row, shown, kind="table"))
    if len(rows) > 2 * MOST_DOTS:  # Then each point has only its lowest and its highest.
        rows = np.union1d(data.rows(shown, CONVEX), data.rows(shown, CONCAVE))
    rows = rows[np.argsort(data.point_of_row[rows], kind="stable")]
    return rows, data.point_of_row[rows]


def _cloud(data: Observations, ruler: Ruler, shown: Ints, base: Floats | None = None) -> Drawn:
    """The rows of the points shown, less any base, which has a value for each point."""
    rows, at = rows_shown(data, shown)
    f = data.f.since(0)[rows]
    if base is not None:
        f = f - base[at]
    look = data_look(ruler.by_point, ruler.window, len(at))
    return draw("data", ruler.by_point[at], f, **look)
